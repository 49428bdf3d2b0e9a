"""A braced office frame of three storeys: three bays of 6 m by two of 5 m.

Slabs span the 5 m onto the main beams, and cross beams tie the columns. The forces are unfactored and come from hand
formulas: a continuous beam of equal spans with all of them loaded, and each column's share of the floors above it.
"""

from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

from rcbridge.examples.workbook import write_tables
from rcbridge.locales import words
from rcbridge.model.forces import Forces
from rcbridge.model.placement import Placement, Vector
from rcbridge.model.project import Model
from rcbridge.model.settings import Settings, parse_settings
from rcbridge.model.stated import StatedMember
from rcbridge.structure.admit import admit
from rcbridge.structure.resolve import resolve

Rows = list[dict[str, Any]]

STOREYS, HEIGHT = 3, 3200.0
GRID_X, BAY_X = "1234", 6000.0
GRID_Y, BAY_Y = "ABC", 5000.0
FLOOR = {"G": 6.5e-3, "Q": 2.5e-3}  # MPa: a slab of 200 mm with its finishes, and offices
FACADE, UNIT_WEIGHT = 6.0, 25e-6  # N/mm and N/mm³
MAIN_BEAM, CROSS_BEAM, COLUMN, ROUND_COLUMN = (300.0, 600.0), (250.0, 400.0), 350.0, 450.0
# The hogging moment over each support in wL², for two and for three equal spans.
SUPPORT_MOMENTS = {2: (0, 1 / 8, 0), 3: (0, 1 / 10, 1 / 10, 0)}
STATIONS = 10
X, Y, Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
MATERIALS = {"concrete": "C30/37", "steel": "B500B"}


def building(lang: str) -> Model:
    members = [item for level in range(1, STOREYS + 1) for item in _storey(level, lang)]
    settings = {"project": words("example.building_title", lang), **MATERIALS, "exposure": "XC1", "braced": True}
    settings |= {"lang": lang, "annex": "fr" if lang == "fr" else "recommended", "use_category": "B"}
    return resolve(
        tuple(member for member, _ in members),
        {member.id: Forces.of(rows) for member, rows in members},
        Settings().with_values(parse_settings(settings)),
    )


def _storey(level: int, lang: str) -> Iterator[tuple[StatedMember, Rows]]:
    storey, floor = words("example.storey", lang, number=level), level * HEIGHT
    for (j, row), (i, line) in product(enumerate(GRID_Y), enumerate(GRID_X)):
        given = {"D": ROUND_COLUMN} if _inner(i, GRID_X) and _inner(j, GRID_Y) else {"b": COLUMN, "h": COLUMN}
        place = Placement((i * BAY_X, j * BAY_Y, floor - HEIGHT), Z, X, Y)
        sizes = given | {"L": HEIGHT, "l0": 0.75 * HEIGHT}
        column = StatedMember(f"C{level}-{row}{line}", "column", sizes, storey=storey, placement=place)
        yield column, _column_forces(column, i, j, STOREYS - level + 1)
    for (j, row), i in product(enumerate(GRID_Y), range(len(GRID_X) - 1)):
        name, start = f"B{level}-{row}{GRID_X[i]}{GRID_X[i + 1]}", (i * BAY_X, j * BAY_Y, floor)
        beam = _beam(name, storey, MAIN_BEAM, BAY_X, _inner(i, GRID_X[1:]), start, X, Y)
        yield beam, _beam_forces(_main_load(j), BAY_X, SUPPORT_MOMENTS[len(GRID_X) - 1][i : i + 2])
    for (i, line), j in product(enumerate(GRID_X), range(len(GRID_Y) - 1)):
        name, start = f"B{level}-{GRID_Y[j]}{GRID_Y[j + 1]}{line}", (i * BAY_X, j * BAY_Y, floor)
        beam = _beam(name, storey, CROSS_BEAM, BAY_Y, _inner(j, GRID_Y[1:]), start, Y, (-1.0, 0.0, 0.0))
        yield beam, _beam_forces(_cross_load(i), BAY_Y, SUPPORT_MOMENTS[len(GRID_Y) - 1][j : j + 2])


def _inner(place: int, grid: str) -> bool:
    return 0 < place < len(grid) - 1


def _beam(
    name: str, storey: str, size: tuple[float, float], span: float, inner: bool, top: Vector, x: Vector, y: Vector
) -> StatedMember:
    given = {"b": size[0], "h": size[1], "L": span, "span_type": "interior" if inner else "end"}
    place = Placement((top[0], top[1], top[2] - size[1] / 2), x, y, Z)
    return StatedMember(name, "beam", given, storey=storey, placement=place)


def _main_load(j: int) -> dict[str, float]:
    return _line_load(MAIN_BEAM, BAY_Y if _inner(j, GRID_Y) else BAY_Y / 2, _inner(j, GRID_Y))


def _cross_load(i: int) -> dict[str, float]:
    """A cross beam takes a strip of slab one metre wide."""
    return _line_load(CROSS_BEAM, 1000.0, _inner(i, GRID_X))


def _line_load(size: tuple[float, float], width: float, inner: bool) -> dict[str, float]:
    weight = UNIT_WEIGHT * size[0] * size[1] + (0 if inner else FACADE)
    return {"G": FLOOR["G"] * width + weight, "Q": FLOOR["Q"] * width}


def _beam_forces(loads: dict[str, float], span: float, supports: tuple[float, ...]) -> Rows:
    left, right = supports
    return [
        {
            "case": action,
            "state": action,
            "x": t * span,
            "Vz": round(w * span * (0.5 - t + left - right), -1),
            "My": round(w * span**2 * (t * (1 - t) / 2 - left * (1 - t) - right * t), -4),
        }
        for action, w in loads.items()
        for t in (step / STATIONS for step in range(STATIONS + 1))
    ]


def _column_forces(column: StatedMember, i: int, j: int, floors: int) -> Rows:
    weight = {"G": UNIT_WEIGHT * HEIGHT * (section.area if (section := admit(column).section) else 0), "Q": 0.0}
    along, across = _reaction(i, len(GRID_X) - 1) * BAY_X, _reaction(j, len(GRID_Y) - 1) * BAY_Y
    loads = {
        action: along * _main_load(j)[action] + across * _cross_load(i)[action] + weight[action] for action in FLOOR
    }
    return [{"case": action, "state": action, "N": round(floors * load, -2)} for action, load in loads.items()]


def _reaction(support: int, spans: int) -> float:
    """In wL."""
    moments = SUPPORT_MOMENTS[spans]
    return sum(0.5 + moments[support] - moments[other] for other in (support - 1, support + 1) if 0 <= other <= spans)


def write_workbook(path: Path, lang: str) -> None:
    write_tables(building(lang), path, lang)


def write_ifc(path: Path, lang: str) -> None:
    from rcbridge.writers import write

    write(building(lang), path, lang)


FILES = {"building.xlsx": write_workbook, "building.ifc": write_ifc}

"""A braced office block: a basement car park and four storeys, on five bays by three.

It is given by its spans and loads, so each code finds its own forces. Two-way slabs rest on continuous beams, columns
take their floors down to pad footings, and walls retain the earth. The bracing core is left out. The plan is symmetric
both ways: a row also stands, by its `count`, for mirror images.
"""

from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from rcbridge.examples.workbook import write_tables
from rcbridge.locales import words
from rcbridge.model.forces import Forces
from rcbridge.model.project import Model
from rcbridge.model.settings import Settings, parse_settings
from rcbridge.model.stated import StatedMember
from rcbridge.structure.resolve import resolve


class Level(NamedTuple):
    """A storey, and the floor above it. Loads are in MPa."""

    height: float
    finishes: float
    q: float
    use: str
    exposure: str
    inner_column: float
    outer_column: float

    @property
    def g(self) -> float:
        return self.finishes + UNIT_WEIGHT * SLAB


class Axes(NamedTuple):
    names: str
    bays: tuple[float, ...]
    beam: tuple[float, float]  # the section of the beams that span these bays

    def outer(self, axis: int) -> bool:
        return axis in (0, len(self.bays))

    def beside(self, axis: int) -> tuple[float, ...]:
        return self.bays[max(axis - 1, 0) : axis + 1]


LEVELS = {
    -1: Level(2900, 2.0e-3, 3.5e-3, "B", "XC3", 450, 350),
    0: Level(3800, 2.0e-3, 2.5e-3, "B", "XC1", 400, 350),
    1: Level(3200, 2.0e-3, 2.5e-3, "B", "XC1", 350, 300),
    2: Level(3200, 2.0e-3, 2.5e-3, "B", "XC1", 300, 300),
    3: Level(3200, 2.7e-3, 1.0e-3, "H", "XC1", 300, 300),
}
X = Axes("123456", (5400.0, 6000.0, 6600.0, 6000.0, 5400.0), (300.0, 550.0))
Y = Axes("ABCD", (5000.0, 4200.0, 5000.0), (250.0, 450.0))
SLAB, WALL, UNIT_WEIGHT = 180.0, 200.0, 25e-6
FACADE, PARAPET = 7.0, 3.0  # N/mm
WIND = 30e3  # N, along the top of each basement wall
CONTINUITY = 1.1  # what continuous beams add to their inner supports
SETTINGS = {
    "annex": "fr",
    "concrete": "C25/30",
    "steel": "B500B",
    "exposure": "XC1",
    "braced": True,
    "use_category": "B",
    "redistribution": 15,
    "soil_pressure": "300 kPa",
    "soil_state": "service",
    "steel_price": 1500,
    "concrete_price": 160,
    "formwork_price": 45,
    "currency": "EUR",
    "steel_waste": 4,
    "concrete_waste": 2,
    "steel_carbon": 800,
    "concrete_carbon": 250,
}


def offices(lang: str) -> Model:
    walls = list(_walls(lang))
    wind = Forces.of([{"case": "W", "state": "W", "Vz": WIND, "My": WIND * LEVELS[-1].height}])
    members = [member for number in LEVELS for part in (_columns, _beams, _slabs) for member in part(number, lang)]
    settings = SETTINGS | {"project": words("example.offices_title", lang), "lang": lang}
    return resolve(
        (*_footings(lang), *walls, *members),
        {wall.id: wind for wall in walls},
        Settings().with_values(parse_settings(settings)),
    )


def _member(kind: str, name: str, number: int, lang: str, given: dict[str, Any], count: int = 1) -> StatedMember:
    level, prefix = LEVELS[number], words(f"example.prefix_{kind}", lang)
    own = {"exposure": level.exposure, "use_category": level.use if kind == "column" else "B"}
    own = {key: value for key, value in own.items() if value != SETTINGS[key]}
    storey = words(f"example.{'basement' if number < 0 else 'upper' if number else 'ground'}", lang, number=number)
    return StatedMember(f"{prefix}{'S' if number < 0 else number}-{name}", kind, given, own, storey=storey, count=count)


def _nodes() -> Iterator[tuple[int, int, str]]:
    """On one side of the long axis: each stands for two."""
    for (j, _), (i, line) in product(_half(len(Y.names)), enumerate(X.names)):
        yield i, j, Y.names[j] + line


def _half(places: int) -> Iterator[tuple[int, int]]:
    """The first half of some places, each with the number that it stands for."""
    return ((place, 1 if 2 * place + 1 == places else 2) for place in range((places + 1) // 2))


def _columns(number: int, lang: str) -> Iterator[StatedMember]:
    level = LEVELS[number]
    for i, j, name in _nodes():
        along, across, side = sum(X.beside(i)) / 2, sum(Y.beside(j)) / 2, _side(level, X.outer(i) or Y.outer(j))
        beams = along * _line_weight(number, X, Y.outer(j)) + across * _line_weight(number, Y, X.outer(i))
        given = {"b": side, "h": side, "L": level.height, "l0": 0.75 * level.height, "stack": name}
        given |= {"tributary_area": along * across, "g_floor": level.g, "q_floor": level.q, "Pg": round(beams, -2)}
        given["continuity_factor"] = 1.0 if X.outer(i) and Y.outer(j) else CONTINUITY
        yield _member("column", name, number, lang, given, 2)


def _beams(number: int, lang: str) -> Iterator[StatedMember]:
    level = LEVELS[number]
    for along, across in ((X, Y), (Y, X)):
        for (axis, count), (i, bay) in product(_half(len(across.names)), enumerate(along.bays)):
            line, outer, ends = across.names[axis], across.outer(axis), along.names[i : i + 2]
            supports = [_side(level, outer or along.outer(end)) for end in (i, i + 1)]
            width = sum(_loaded_width(bay, other) for other in across.beside(axis))
            given = {"b": along.beam[0], "h": along.beam[1], "ln": bay - sum(supports) / 2, "line": line}
            given |= {"g": round(level.g * width + _facade(number, outer), 1), "q": round(level.q * width, 1)}
            given["support_width"] = min(supports)
            yield _member("beam", line + ends if along is X else ends + line, number, lang, given, count)


def _loaded_width(span: float, other_side: float) -> float:
    """The width of floor that gives a beam the moment of its triangle or trapezium of a two-way panel."""
    short = min(span, other_side)
    return short / 2 * (1 - (short / span) ** 2 / 3)


def _slabs(number: int, lang: str) -> Iterator[StatedMember]:
    level = LEVELS[number]
    for (j, across), (i, along) in product(_half(len(Y.bays)), _half(len(X.bays))):
        edges = " ".join(edge for edge, held in (("x0", j), ("x1", True), ("y0", i), ("y1", True)) if held)
        given = {"h": SLAB, "lx": Y.bays[j] - X.beam[0], "ly": X.bays[i] - Y.beam[0], "continuous_edges": edges}
        given |= {"g": level.finishes, "q": level.q}
        yield _member("slab", Y.names[j : j + 2] + X.names[i : i + 2], number, lang, given, along * across)


def _walls(lang: str) -> Iterator[StatedMember]:
    """Round the basement, between the columns."""
    level = LEVELS[-1]
    for along, line in ((X, Y.names[0]), (Y, X.names[0])):
        for i, count in _half(len(along.bays)):
            ends = along.names[i : i + 2]
            given = {"b": WALL, "h": level.height, "L": along.bays[i] - level.outer_column, "l0": level.height}
            given |= {"earth_height": level.height - 300, "surcharge": 5e-3, "Pg": FACADE * given["L"]}
            yield _member("wall", line + ends if along is X else ends + line, -1, lang, given, 2 * count)


def _footings(lang: str) -> Iterator[StatedMember]:
    prefix, storey = words("example.prefix_footing", lang), words("example.foundations", lang)
    for i, j, name in _nodes():
        side = _side(LEVELS[-1], X.outer(i) or Y.outer(j))
        yield StatedMember(
            f"{prefix}-{name}",
            "footing",
            {"cx": side, "cy": side, "stack": name},
            {"exposure": "XC2"},
            storey=storey,
            count=2,
        )


def _side(level: Level, outer: bool) -> float:
    return float(level.outer_column if outer else level.inner_column)


def _facade(number: int, outer: bool) -> float:
    return outer * (PARAPET if number == max(LEVELS) else FACADE)


def _line_weight(number: int, along: Axes, outer: bool) -> float:
    return UNIT_WEIGHT * along.beam[0] * along.beam[1] + _facade(number, outer)


def write_workbook(path: Path, lang: str) -> None:
    write_tables(offices(lang), path, lang)


FILES = {"offices.xlsx": write_workbook}

"""The five members of Tanzi (2022), ULPGL Goma, with the sizes and forces that it prints.

The study gives peaks, not diagrams or fields. A peak whose place is not given holds over the whole member, so the
masses of the beam, the raft and the slab are not its own. docs/goma.md sets the results beside the study's.
"""

from pathlib import Path
from typing import Any

from rcbridge.examples.workbook import write_tables
from rcbridge.locales import words
from rcbridge.model.forces import Forces
from rcbridge.model.project import Model
from rcbridge.model.settings import Settings, parse_settings
from rcbridge.model.stated import StatedMember
from rcbridge.model.units import FACTOR
from rcbridge.structure.resolve import resolve
from rcbridge.writers.flat import BAR_UNITS, PLATE_UNITS

SETTINGS = {
    "annex": "fr",
    "concrete": "C25/30",
    "steel": "HA400",
    "exposure": "XC1",
    "braced": True,
    "diameters": "8 10 12 14 16 20 25 32",
    "steel_price": 1250,
    "currency": "USD",
}
# Kind, sizes in mm, and own settings.
MEMBERS: dict[str, tuple[str, dict[str, Any], dict[str, Any]]] = {
    "beam": ("beam", {"b": 200, "h": 500, "ln": 6100, "support_width": 650}, {}),
    "column": ("column", {"b": 650, "h": 650, "L": 3000, "l0": 3000}, {}),
    "wall": ("wall", {"L": 6750, "h": 3000, "b": 200, "l0": 2550}, {"half_load_age": 28}),
    "raft": ("slab", {"lx": 38080, "ly": 18500, "h": 1200, "raft_under": "columns"}, {"exposure": "XC2"}),
    "slab": ("slab", {"lx": 7350, "ly": 5460, "h": 150, "span_type": "interior"}, {}),
}
# In kN, kN.m and mm. The study loads its column differently under each code; both take the heavier load here.
FORCES: dict[str, list[tuple[str, dict[str, float]]]] = {
    "beam": [
        ("uls", {"My": 44.77, "Vz": 174.14}),
        ("uls", {"My": -10.29}),
        ("characteristic", {"My": 32.73}),
    ],
    "column": [
        ("uls", {"x": 0, "N": 6804.5, "My": 0.78, "Mz": -17.02}),
        ("uls", {"x": 3000, "N": 6804.5, "My": -9.34, "Mz": 71.77}),
        ("characteristic", {"N": 4970.58}),
        ("quasi_permanent", {"N": 4530.94}),
    ],
    "wall": [("uls", {"N": 2779.37, "Vz": 58.39})],
    "raft": [
        ("uls", {"Mxx": 1681.93, "Myy": 1628.26, "Mxy": 7.23}),
        ("characteristic", {"Mxx": 1229.81, "Myy": 1189.52, "Mxy": 5.22}),
    ],
    "slab": [("uls", {"Mxx": -32.57, "Myy": -19.53, "Mxy": 7.72}), ("uls", {"Mxx": 16.30, "Myy": 16.64})],
}
_CASES = {"uls": "ULS", "characteristic": "SLS", "quasi_permanent": "QP"}


def goma(lang: str) -> Model:
    names = {key: words(f"example.goma_{key}", lang) for key in MEMBERS}
    members = tuple(
        StatedMember(names[key], kind, given, parse_settings(own)) for key, (kind, given, own) in MEMBERS.items()
    )
    forces = {names[key]: Forces.of([_row(*row) for row in rows]) for key, rows in FORCES.items()}
    settings = SETTINGS | {"project": words("example.goma_title", lang), "lang": lang}
    return resolve(members, forces, Settings().with_values(parse_settings(settings)))


def _row(state: str, forces: dict[str, float]) -> dict[str, object]:
    units = BAR_UNITS | PLATE_UNITS
    return {"case": _CASES[state], "state": state, **{name: v * FACTOR[units[name]] for name, v in forces.items()}}


def write_workbook(path: Path, lang: str) -> None:
    write_tables(goma(lang), path, lang)


FILES = {"goma.xlsx": write_workbook}

"""The workbook of `rcbridge new`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from rcbridge.model.messages import InputError, say
from rcbridge.model.settings import Settings, parse_settings
from rcbridge.writers.flat import Value
from rcbridge.writers.input_tables import FORCE_COLUMNS, table_of
from rcbridge.writers.labels import kind_label, label
from rcbridge.writers.workbook.graft import put_sheets
from rcbridge.writers.workbook.inputs import guide_sheet, project_sheet, table_sheet

Row = Mapping[str, Value]

_MEMBER_COLUMNS = (
    "id", "kind", "storey", "count", "b", "h", "D", "beff", "hf", "L", "l0", "span_type",
    "NEd", "MEd", "MzEd", "VEd", "Nser", "Mser", "Ng", "Nq", "Mg", "Mq", "Vg", "Vq", "g", "q",
    "concrete", "cover", "bars_bottom", "bars_top", "bars", "links",
    "lx", "ly", "continuous_edges", "earth_height", "cx", "cy", "wall_thickness", "soil_pressure", "soil_state",
)  # fmt: skip
_BEAM: Row = {"kind": "beam", "b": 300, "h": 600, "L": 6000}
_COLUMN: Row = {"kind": "column", "L": 3000, "l0": 2100}
_WALL: Row = {"kind": "wall", "L": 6000, "h": 3000}
_FOOTING: Row = {"kind": "footing", "soil_pressure": 250, "soil_state": "service"}
# One row for each way of giving forces, under names that no real member has: it would inherit their forces.
_MEMBERS: tuple[Row, ...] = (
    {**_BEAM, "id": "ex-B1", "span_type": "simple", "MEd": 210, "VEd": 140, "Mser": 150},
    {**_BEAM, "id": "ex-B2", "span_type": "simple", "beff": 1200, "hf": 150, "Mg": 140, "Mq": 60, "Vg": 93, "Vq": 40},
    {**_BEAM, "id": "ex-B3", "span_type": "interior", "h": 500},
    {**_BEAM, "id": "ex-B4", "span_type": "simple", "h": 500, "L": 4500, "MEd": 110, "VEd": 98, "Mser": 78}
    | {"bars_bottom": "3HA20", "bars_top": "2HA12", "links": "2HA8@200"},
    {**_COLUMN, "id": "ex-C1", "count": 4, "b": 300, "h": 300, "Ng": 620, "Nq": 210},
    {
        **_COLUMN,
        "id": "ex-C2",
        "b": 300,
        "h": 450,
        "NEd": 1100,
        "MEd": 150,
        "VEd": 50,
        "Nser": 790,
        "Mser": 107,
        "concrete": "C30/37",
    },
    {**_COLUMN, "id": "ex-C3", "D": 400, "NEd": 1500, "Nser": 1080},
    {"kind": "slab", "id": "ex-S1", "h": 180, "lx": 4500, "ly": 6000, "continuous_edges": "x1 y0 y1", "g": 2, "q": 2.5},
    {**_WALL, "id": "ex-W1", "b": 200, "NEd": 2400, "VEd": 0},
    {**_WALL, "id": "ex-W2", "b": 250, "earth_height": 2800, "Ng": 900, "Nq": 250},
    {**_FOOTING, "id": "ex-F1", "count": 4, "cx": 300, "cy": 300, "Ng": 630, "Nq": 210},
    {**_FOOTING, "id": "ex-F2", "L": 6000, "wall_thickness": 250, "Ng": 1000, "Nq": 250},
)
# ex-B3 is 6 m long and fixed at both ends: its ends take wL²/12 and its middle wL²/24.
_FORCES: tuple[Row, ...] = tuple(
    {"member": "ex-B3", "case": case, "state": state, "x": 1000 * x, "Vz": w * (3 - x), "My": w * (x * (6 - x) / 2 - 3)}
    for case, state, w in (("ULS", "uls", 42), ("SLS", "characteristic", 30))
    for x in (0, 1.5, 3, 4.5, 6)
)
_SETTINGS = {"code": Settings.code, "concrete": "C25/30", "steel": "B500B", "exposure": "XC1", "cracking": "fpp"}


def write_template(path: Path, lang: str, settings: Mapping[str, Any]) -> None:
    """`settings` are parsed, and go into the project sheet."""
    if path.suffix.lower() != ".xlsx":
        raise InputError(say("write.template_extension"), path.name)
    if path.exists():
        raise InputError(say("write.exists"), path.name)
    usual = parse_settings(_SETTINGS | {"annex": "fr" if lang == "fr" else "recommended"})
    members = [{**row, "kind": kind_label(str(row["kind"]), lang)} for row in _MEMBERS]
    forces = [{**row, "case": label("sheet", f"case_{row['case']}", lang)} for row in _FORCES]
    sheets = [
        table_sheet("members", table_of(members, _MEMBER_COLUMNS, lang), lang),
        table_sheet("forces", table_of(forces, FORCE_COLUMNS, lang), lang),
        project_sheet(Settings().with_values(usual | dict(settings)), lang, every_setting=True),
        guide_sheet(lang),
    ]
    put_sheets(path, sheets, None)

"""What a new model's solids cannot say of its members: their other data, and their forces."""

import math
from dataclasses import fields

from rcbridge.ifc import FORCE_PROPERTIES, FORCES_SET, INPUT_SET, Entity
from rcbridge.model.columns import COLUMNS
from rcbridge.model.forces import Forces
from rcbridge.model.member import Member
from rcbridge.model.settings import SPECS, Settings, as_typed
from rcbridge.model.settings.reading import ReadingSettings
from rcbridge.model.units import DEFAULT_UNIT
from rcbridge.writers.flat import column_unit, given_as_typed, plain_value
from rcbridge.writers.ifc.editor import Editor
from rcbridge.writers.ifc.property_sets import add_set, plain_properties

# The columns of the member table that hold a force, by state and by property of a force row.
FORCE_COLUMNS = {
    "uls": {
        "N_kN": "NEd_kN", "My_kNm": "MEd_kNm", "Mz_kNm": "MzEd_kNm", "Vz_kN": "VEd_kN", "Vy_kN": "VyEd_kN",
        "T_kNm": "TEd_kNm",
    },
    "characteristic": {"N_kN": "Nser_kN", "My_kNm": "Mser_kNm"},
    "quasi_permanent": {"N_kN": "Nqp_kN", "My_kNm": "Mqp_kNm"},
    "G": {"N_kN": "Ng_kN", "My_kNm": "Mg_kNm", "Vz_kN": "Vg_kN"},
    "Q": {"N_kN": "Nq_kN", "My_kNm": "Mq_kNm", "Vz_kN": "Vq_kN"},
}  # fmt: skip


def with_unit(name: str, unit: str) -> str:
    """`l0_mm`, `MEd_kNm`, `g_kN_m`."""
    return f"{name}_{unit.replace('.', '').replace('/', '_')}" if unit else name


def write_settings(editor: Editor, project: Entity, settings: Settings) -> None:
    """On the project, where they weigh as a workbook's `Project` sheet does."""
    spent = {"analyse", *(each.name for each in fields(ReadingSettings))}  # they spoke of the old sources
    stated = {key: value for key, value in settings.typed().items() if key in settings.stated - spent}
    add_set(editor, project, INPUT_SET, plain_properties(editor, stated))


def write_inputs(editor: Editor, element: Entity, member: Member, forces: Forces, in_solid: set[str]) -> None:
    values: dict[str, object] = {
        # A cell that could not be read is not in the member, which would pass for a sound one with a blank there.
        "kind": "?" if member.problems else member.kind,
        "count": member.count if member.count != 1 else None,
        "column_axes": None if member.axes_known else "unknown",
    }
    for name, value in member.by_column.items():
        if name in COLUMNS and name not in in_solid:
            values[with_unit(name, column_unit(name, member.kind))] = given_as_typed(name, value, member.kind)
    for key, value in member.overrides.items():
        values[with_unit(key, DEFAULT_UNIT[SPECS[key].dimension])] = as_typed(key, value)
    rows = _rows(forces)
    states = forces.state.tolist()
    fit = all(row.keys() <= FORCE_COLUMNS.get(state, {}).keys() for state, row in zip(states, rows, strict=True))
    if fit and len(set(states)) == len(states):
        values |= {
            FORCE_COLUMNS[s][name]: value for s, row in zip(states, rows, strict=True) for name, value in row.items()
        }
    else:
        cells = [
            {"case": case, "state": state, **row} for case, state, row in zip(forces.case, states, rows, strict=True)
        ]
        add_set(editor, element, FORCES_SET, [
            editor.new("IfcComplexProperty", str(number), None, "forces", plain_properties(editor, row))
            for number, row in enumerate(cells, 1)
        ])  # fmt: skip
    add_set(editor, element, INPUT_SET, plain_properties(editor, values))


def _rows(forces: Forces) -> list[dict[str, object]]:
    columns = {
        name: (forces[key] / size).tolist() for name, (key, size) in FORCE_PROPERTIES.items() if key in forces.data
    }
    return [
        {name: plain_value(column[row]) for name, column in columns.items() if not math.isnan(column[row])}
        for row in range(len(forces))
    ]

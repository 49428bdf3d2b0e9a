"""A model as the tables that a user would type, so that the readers take it back."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache
from typing import NamedTuple

import numpy as np

import rcbridge.codes  # noqa: F401  (gives the settings `code` and `seismic` their choices)
from rcbridge.locales import has, render, words
from rcbridge.model.columns import COLUMNS
from rcbridge.model.forces import ACTIONS, BAR_FORCES, SERVICE, ULTIMATE, Forces
from rcbridge.model.kinds import KINDS
from rcbridge.model.member import Member
from rcbridge.model.messages import InputError
from rcbridge.model.project import Model
from rcbridge.model.settings import SPECS, as_typed
from rcbridge.model.units import DEFAULT_UNIT, FACTOR
from rcbridge.writers.flat import (
    BAR_UNITS,
    PLATE_UNITS,
    Value,
    column_unit,
    given_as_typed,
    given_columns,
    h_direction,
    numbers,
)
from rcbridge.writers.labels import kind_label, label

IDENTITY = ("id", "kind", "storey", "count", "global_id")
MEMBER_FORCES = {
    name: "kN" if name[0] in "NV" else "kN.m"
    for name in (
        *("NEd", "MEd", "MzEd", "VEd", "VyEd", "TEd", "M_span", "M_support"),
        *("Nser", "Mser", "Nqp", "Mqp", "Ng", "Nq", "Mg", "Mq", "Vg", "Vq"),
    )
}
FORCES_TO_FILL = ("NEd", "MEd", "MzEd", "VEd", "M_span", "M_support", "Nser", "Mser")
FORCE_COLUMNS = ("member", "case", "state", "x", *BAR_FORCES)
STATES = (*ULTIMATE, *SERVICE, *ACTIONS)
_SELDOM_MODELLED = {"column": ("l0",), "slab": ("g", "q"), "footing": ("cx", "cy", "wall_thickness")}
_TEXTS = ("id", "kind", "storey", "global_id", "member", "case", "state", "name", "remarks", "extreme")


class Field(NamedTuple):
    name: str
    header: str
    title: str
    help: str
    choices: tuple[str, ...]
    is_text: bool


class Table(NamedTuple):
    fields: list[Field]
    rows: Sequence[Sequence[Value]]


def typed_word(name: str, value: Value, lang: str) -> Value:
    """A flag or a choice of the column or setting `name`, in the user's language where the readers know the word."""
    word = str(value).lower() if isinstance(value, bool) else value
    return _own_words(name, lang).get(word, word) if isinstance(word, str) else word


@cache
def _own_words(name: str, lang: str) -> dict[str, str]:
    spec = COLUMNS.get(name) or SPECS.get(name)
    found = {}
    for choice in spec.choices if spec else STATES if name == "state" else ():
        word = label("sheet", f"typed_{choice}", lang).removeprefix("typed_")
        with suppress(InputError):
            if not spec or (spec.parse and spec.parse(word) == spec.parse(choice)):
                found[choice] = word
    return found


def field_of(name: str, lang: str) -> Field:
    """A column of the member table or of the force table. A setting of the member's own is one too."""
    area, unit = "column", (MEMBER_FORCES | BAR_UNITS | PLATE_UNITS).get(name, "")
    choices: tuple[str, ...] = ()
    is_text = name in _TEXTS
    if name in COLUMNS:
        unit, choices, is_text = column_unit(name), COLUMNS[name].choices, COLUMNS[name].dimension == "text"
    elif name in SPECS:
        area, unit, choices = "setting", DEFAULT_UNIT[SPECS[name].dimension], tuple(SPECS[name].choices)
    elif name in ("kind", "state"):
        choices = STATES if name == "state" else tuple(kind_label(kind, lang) for kind in KINDS)
    header = label("sheet", f"header_{name}", lang).removeprefix("header_") + f" [{unit}]" * bool(unit)
    guidance = words(f"{area}_help.{name}", lang) if has(f"{area}_help.{name}") else ""
    listed = tuple(str(typed_word(name, choice, lang)) for choice in choices)
    return Field(name, header, label(area, name, lang), guidance, listed, is_text)


def member_table(model: Model, lang: str, to_fill: bool = False) -> Table:
    """With `to_fill`, it has blank columns for the forces and for the data that a model seldom holds."""
    members = model.members
    given = set(given_columns(members))
    own = {key for member in members for key in member.overrides}
    if to_fill:
        given |= {"b", "h", "L"} | {name for member in members for name in _SELDOM_MODELLED.get(member.kind or "", ())}
        own |= {"concrete"}
    cells = [_member_cells(member, lang) for member in members]
    filled = {"id", "kind", *(name for row in cells for name, value in row.items() if value is not None)}
    names = [name for name in IDENTITY if name in filled]
    names += [name for name in COLUMNS if name in given] + [key for key in SPECS if key in own]
    names += FORCES_TO_FILL if to_fill else ()
    names += [name for name in ("h_direction", "remarks") if name in filled]
    return table_of(cells, names, lang)


def table_of(rows: Sequence[Mapping[str, Value]], names: Sequence[str], lang: str) -> Table:
    fields = [field_of(name, lang) for name in names]
    cells = [[typed_word(name, row.get(name), lang) for name in names] for row in rows]
    return Table(fields, cells)


def force_table(model: Model, lang: str) -> Table:
    """Without the rows of skipped elements, which would come back as members that have no section."""
    skipped = {name for item in model.skipped for name in (item.id, item.global_id)} - {m.id for m in model.members}
    kept = {name: rows for name, rows in model.forces.items() if name not in skipped}
    forces, sizes = Forces.join(list(kept.values())), list(map(len, kept.values()))
    columns: dict[str, Sequence[Value]] = {
        "member": np.repeat(np.array(list(kept), object), sizes).tolist(),
        "case": forces.case.tolist(),
        "state": [typed_word("state", state, lang) for state in forces.state],
    }
    for name, unit in (BAR_UNITS | PLATE_UNITS | {"xi": ""}).items():
        if name in BAR_UNITS or not np.isnan(forces[name]).all():
            columns[name] = numbers(forces[name] / FACTOR[unit])
    if (np.abs(forces["extreme"]) > 0).any():
        columns["extreme"] = [{1: "max", -1: "min"}.get(sign) for sign in forces["extreme"].tolist()]
    return Table([field_of(name, lang) for name in columns], list(zip(*columns.values(), strict=True)))


def reads_back_alike(model: Model) -> bool:
    """A table cannot say that a column's forces may not follow its axes, nor hold a frame to analyse."""
    turnable = (m for m in model.members if m.kind in ("column", "tie") and not m.axes_known and m.section)
    return not model.settings.analyse and not any(m.section.b != m.section.h for m in turnable if m.section)


def _member_cells(member: Member, lang: str) -> dict[str, Value]:
    # A cell that could not be read is not in the model, so the row would pass for a sound one with a blank there.
    # Its kind is withheld until someone has dealt with the remark.
    kind = "?" if member.problems else kind_label(member.kind, lang)
    return {
        "id": member.id,
        "kind": kind or None,
        "storey": member.storey,
        "count": member.count if member.count != 1 else None,
        "global_id": member.global_id,
        **{
            name: given_as_typed(name, value, member.kind)
            for name, value in member.by_column.items()
            if name in COLUMNS
        },
        **{key: as_typed(key, value) for key, value in member.overrides.items()},
        "h_direction": h_direction(member),
        "remarks": " ".join(render(text, lang) for text in (*(p.text for p in member.problems), *member.assumed))
        or None,
    }

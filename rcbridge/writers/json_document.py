"""The JSON document: the same bytes for the same data, with no time and no folder."""

import json
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from rcbridge.locales import render
from rcbridge.model.bars import BarSet
from rcbridge.model.columns import COLUMNS
from rcbridge.model.forces import Forces
from rcbridge.model.member import Member
from rcbridge.model.messages import Message
from rcbridge.model.project import Model
from rcbridge.model.results import Check, Design, MemberResult, Zone
from rcbridge.model.section import Section
from rcbridge.model.settings import as_typed
from rcbridge.model.units import FACTOR
from rcbridge.writers import find, kind_of
from rcbridge.writers.files import replace_file
from rcbridge.writers.flat import BAR_UNITS, PLATE_UNITS, column_unit, given_as_typed, h_direction, numbers, plain_value
from rcbridge.writers.summary import listed_forces

FORMAT = 1
Document = dict[str, Any]
# By the class of the result: `module:function`, called with (result, lang).
DOCUMENTS = {
    "Model": "json_document:model_document",
    "Design": "json_document:design_document",
    "Comparison": "comparison.document:comparison_document",
}


def document_of(result: object, lang: str) -> Document:
    document: Document = find(DOCUMENTS[kind_of(result)])(result, lang)
    return document


def write_json(result: object, path: Path, lang: str) -> None:
    document = document_of(result, lang)
    with replace_file(path) as temporary, temporary.open("w", encoding="ascii", newline="\n") as file:
        file.writelines(json_lines(document))


def json_lines(document: Document, indent: str = "") -> Iterator[str]:
    """ASCII text with one member, message or force row a line, so that two runs compare line by line."""
    encode = json.JSONEncoder(allow_nan=False).encode
    yield "{"
    for place, (key, value) in enumerate(document.items()):
        yield f"{',' * bool(place)}\n{indent} {encode(key)}: "
        if isinstance(value, list) and value:
            yield from (f"{',' if i else '['}\n{indent}  {encode(item)}" for i, item in enumerate(value))
            yield f"\n{indent} ]"
        elif isinstance(value, dict) and ("format" in value or key == "comparison"):
            yield from json_lines(value, f"{indent} ")
        else:
            yield encode(value)
    yield f"\n{indent}}}" if indent else "\n}\n"


def model_document(model: Model, lang: str) -> Document:
    lengths = {member.id: member.L for member in model.members}
    return {
        **_head(model, all_messages(model), lang),
        "forces": [
            row for name, rows in listed_forces(model).items() for row in _forces(name, rows, lengths.get(name))
        ],
        "members": [_member(m) | {"assumed": [render(text, lang) for text in m.assumed]} for m in model.members],
    }


def design_document(design: Design, lang: str) -> Document:
    return {**_head(design.model, design.messages, lang), "members": [_result(r, lang) for r in design.members]}


def all_messages(model: Model) -> tuple[Message, ...]:
    """The model's messages, and the faults that its members carry."""
    return tuple(dict.fromkeys((*model.messages, *(fault for member in model.members for fault in member.problems))))


def keyed(name: str, unit: str) -> str:
    """`My` in `kN.m` is `My_kNm`."""
    return f"{name}_{unit.replace('.', '').replace('/', '_')}" if unit else name


def _head(model: Model, messages: Iterable[Message], lang: str) -> Document:
    return {
        "format": FORMAT,
        "settings": model.settings.typed(),
        "messages": [
            {"code": m.code, "level": m.level, "text": render(m.text, lang), "member": m.member, "where": m.where}
            for m in messages
        ],
        "skipped": [{"id": s.id, "global_id": s.global_id, "reason": render(s.reason, lang)} for s in model.skipped],
    }


def _forces(member: str, forces: Forces, length: float | None) -> Iterator[Document]:
    columns: dict[str, Iterable[Any]] = {"member": [member] * len(forces), "case": forces.case, "state": forces.state}
    place = np.where(np.isnan(forces["x"]), forces["xi"] * (length or np.nan), forces["x"])
    for name, unit in (BAR_UNITS | PLATE_UNITS).items():
        if name in BAR_UNITS or not np.isnan(forces[name]).all():
            columns[keyed(name, unit)] = numbers((place if name == "x" else forces[name]) / FACTOR[unit])
    if not np.isnan(forces["xi"]).all():
        columns["xi"] = numbers(forces["xi"])
    if (np.abs(forces["extreme"]) > 0).any():
        columns["extreme"] = [{1: "max", -1: "min"}.get(sign) for sign in forces["extreme"].tolist()]
    return (dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True))


def _member(member: Member) -> Document:
    found = {
        "id": member.id,
        "global_id": member.global_id,
        "name": member.name,
        "kind": member.kind,
        "storey": member.storey,
        "count": member.count,
        "length_mm": plain_value(member.L),
        "section": _section(member.section),
        "given": {
            keyed(name, column_unit(name, member.kind)): given_as_typed(name, member.by_column[name], member.kind)
            for name in COLUMNS
            if name in member.by_column
        },
        "settings": {key: as_typed(key, value) for key, value in sorted(member.overrides.items())},
    }
    if (direction := h_direction(member)) is not None:
        found["h_direction_deg"] = plain_value(direction)
    return found


def _section(section: Section | None) -> Document:
    if section is None:
        return {"shape": None, "b_mm": None, "h_mm": None}
    found: Document = {"shape": section.shape, "b_mm": plain_value(section.b), "h_mm": plain_value(section.h)}
    if section.shape == "tee":
        found |= {"beff_mm": plain_value(section.beff), "hf_mm": plain_value(section.hf)}
    if section.outline:
        found["outline_mm"] = [_points(ring) for ring in section.outline]
    return found


def _points(points: Iterable[Iterable[float]]) -> list[list[Any]]:
    return [[plain_value(number) for number in point] for point in points]


def _result(result: MemberResult, lang: str) -> Document:
    quantities = result.quantities
    return _member(result.member) | {
        "status": result.status,
        "reason": render(result.reason, lang) if result.reason else None,
        "utilisation": plain_value(result.utilisation),
        "assumed": [render(text, lang) for text in result.assumed],
        "not_checked": [render(text, lang) for text in result.not_checked],
        "values": {key: plain_value(value) for key, value in result.values.items()},
        "checks": [_check(check) for check in result.checks],
        "zones": [_zone(zone) for zone in result.zones],
        "schedule": [_bar_set(bars) for bars in result.schedule],
        "quantities": {key: plain_value(value) for key, value in quantities._asdict().items()} if quantities else None,
    }


def _check(check: Check) -> Document:
    return {
        "name": check.name,
        "clause": check.clause,
        "case": check.case,
        "x_mm": plain_value(check.x),
        "demand": plain_value(check.demand),
        "capacity": plain_value(check.capacity),
        "unit": check.unit,
        "utilisation": plain_value(check.utilisation),
        "ok": bool(check.ok),
    }


def _zone(zone: Zone) -> Document:
    links = None
    if zone.links and zone.links.legs:
        links = dict(zip(("diameter_mm", "legs", "spacing_mm"), map(plain_value, zone.links), strict=True))
    ends = {"from_mm": plain_value(zone.start), "to_mm": plain_value(zone.end)}
    return ends | {"bars": _points(zone.bars), "links": links}


def _bar_set(bars: BarSet) -> Document:
    return {
        "mark": bars.mark,
        "role": bars.role,
        "shape": bars.shape,
        "diameter_mm": plain_value(bars.diameter),
        "count": plain_value(bars.count),
        "length_mm": plain_value(bars.length),
        "dimensions_mm": [plain_value(size) for size in bars.dimensions],
        "mass_kg": plain_value(bars.mass),
    }

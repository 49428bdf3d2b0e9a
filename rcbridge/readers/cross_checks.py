"""What can only be settled once every source has spoken of a member."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from rcbridge.model.forces import BAR_FORCES, PLATE_FORCES, Forces
from rcbridge.model.messages import Message, Text, say
from rcbridge.model.settings import Settings
from rcbridge.model.stated import StatedMember
from rcbridge.readers.diagrams import is_always_in_tension, kind_by_weight
from rcbridge.readers.table.typed_forces import PER_METRE
from rcbridge.readers.table.typed_members import AS_LINE_LOAD, AS_PRESSURE
from rcbridge.structure.admit import admit

_STRIP = 1000.0
_STOREY = 2000.0
_BEYOND = 1.5  # an analysis runs from axis to axis, so a little past the ends of the concrete


def cross_checked(
    member: StatedMember, forces: Forces, settings: Settings, messages: list[Message]
) -> tuple[StatedMember, Forces]:
    problems: list[Text] = []
    if member.kind is None and (kind := _likely_kind(member, forces)):
        member = replace(member, kind=kind, assumed=(*member.assumed, say(f"read.taken_as_{kind}")))
    if any(":" in name for name in member.given):
        places = {name.partition(":")[0]: place for name, place in member.places.items()}
        member = replace(member, given=_with_loads(member, problems), places=places)
    if member.kind == "slab" or any(name in PLATE_FORCES for name in forces.data):
        forces = _for_kind(member, forces, problems)
    given = member.given
    if "D" in given and ("b" in given or "h" in given) and member.kind in ("beam", "column", "tie"):
        problems.append(say("read.two_shapes"))
    if member.kind in ("column", "tie") and _depth_is_a_height(given):
        problems.append(say("read.depth_or_height", h=given["h"]))
    if member.kind == "beam" and "My" not in forces.data and _has(forces, "Mz"):
        problems.append(say("read.lateral_only"))
    if member.kind == "column" and is_always_in_tension(forces):
        member = replace(member, assumed=(*member.assumed, say("read.column_in_tension")))
        messages.append(Message(member.assumed[-1], "warning", member.id, member.where))
    if (length := given.get("L")) and member.kind in ("beam", "column", "tie") and "x" in forces.data:
        farthest = np.fmax.reduce(forces["x"])
        if farthest > _BEYOND * length:
            problems.append(say("read.beyond_the_end", x=float(farthest), length=length))
    kept = [problem for problem in member.problems if not _is_cured(problem, member, settings)]
    kept += [Message(text, "error", None, member.where) for text in problems]
    if kept or member.problems:
        member = replace(member, problems=tuple(replace(problem, member=member.id) for problem in kept))
    return member, forces


def _is_cured(problem: Message, member: StatedMember, settings: Settings) -> bool:
    """What an export lacks, another source may have given."""
    if problem.code in ("table.unknown_grade", "table.no_grade"):
        return "concrete" in member.overrides or "concrete" in settings.stated
    return problem.code == "table.unknown_section" and admit(member).section is not None


def _depth_is_a_height(given: Mapping[str, Any]) -> bool:
    """A storey's height taken for a side would let any column pass."""
    h = given.get("h", 0)
    return bool(h > given.get("L", 0) and (h >= _STOREY or h >= max(_STOREY / 2, 5 * given.get("b", 0))))


def _has(forces: Forces, *names: str) -> bool:
    return any(np.any(np.abs(forces.data[name]) > 0) for name in names if name in forces.data)


def _likely_kind(member: StatedMember, forces: Forces) -> str | None:
    """Only where the data leave one reading: bending alone is a beam's, and compression alone a column's."""
    given = member.given
    if "b" not in given and "D" not in given and "outline" not in given:
        return "slab" if "h" in given and _has(forces, *PLATE_FORCES) else None
    bending = _has(forces, "My", "Vz") or any(name.endswith(AS_LINE_LOAD) for name in given)
    if not _has(forces, "N"):
        return "beam" if bending else None
    if given.keys() & {"l0", "l0y", "l0z"} or (not bending and not np.any(forces["N"] < 0)):
        return "column"
    return kind_by_weight(forces)


def _with_loads(member: StatedMember, problems: list[Text]) -> dict[str, Any]:
    """A slab's load is a pressure, even under a header in kN/m: it is then the load of a strip one metre wide."""
    given = {name: value for name, value in member.given.items() if ":" not in name}
    for key, value in member.given.items():
        name = key.partition(":")[0]
        spread = member.kind == "slab" and name in ("g", "q")
        if key.endswith(AS_LINE_LOAD):
            given[name] = value / _STRIP if spread else value
        elif key.endswith(AS_PRESSURE) and spread:
            given[name] = value
        elif key.endswith(AS_PRESSURE):
            problems.append(say("read.pressure_on_bar", name=name))
    return given


def _for_kind(member: StatedMember, forces: Forces, problems: list[Text]) -> Forces:
    """A slab's forces are per metre, a wall's are for its whole length, and a bar's are never per metre."""
    data = dict(forces.data)
    if member.kind == "slab":
        for whole, spread in PER_METRE.items():
            if whole in data:
                data[spread] = np.where(np.isnan(forces[spread]), data.pop(whole) / _STRIP, forces[spread])
        if _has(forces, "Mz", "Vy", "T"):
            problems.append(say("read.bar_forces_on_slab"))
        data = {name: column for name, column in data.items() if name not in BAR_FORCES}
    elif member.kind == "wall":
        if "Nxx" in data and "L" in member.given and not _has(forces, "Nyy", "Myy"):
            data["N"] = np.where(np.isnan(forces["N"]), data.pop("Nxx") * member.given["L"], forces["N"])
    elif member.kind in ("beam", "column", "tie") and _has(forces, *PLATE_FORCES):
        problems.append(say("read.plate_forces_on_bar"))
    return Forces(forces.case, forces.state, data)

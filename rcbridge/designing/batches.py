"""Designs members in batches: those of one kind and one set of settings go through the clauses together."""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

import numpy as np

from rcbridge.detailing.beam_cage import core_of
from rcbridge.members import beam, column, footing, slab, wall
from rcbridge.members.admission import objection
from rcbridge.model.forces import NO_FORCES, Forces
from rcbridge.model.kinds import Beam, Footing, Framed, Slab, Wall
from rcbridge.model.member import Member
from rcbridge.model.memory import collector_paused
from rcbridge.model.messages import InputError, Refusal, Text, say
from rcbridge.model.results import MemberResult, refused
from rcbridge.model.settings import Settings

BATCH = 800  # enough to spread numpy's cost a call, and few enough to stay in the processor's cache
Overrides = tuple[tuple[str, object], ...]
M = TypeVar("M", bound=Member)
Progress = Callable[[int, int], None]


@collector_paused()
def design_members(
    members: Sequence[Member], forces: Mapping[str, Forces], settings: Settings, progress: Progress | None = None
) -> list[MemberResult]:
    """One result a member, in their order. `forces` is keyed by id, and holds combinations."""
    results: dict[int, MemberResult] = {}
    groups: dict[tuple[Overrides, object], list[int]] = {}
    own: dict[Overrides, Settings] = {}
    for i, member in enumerate(members):
        key: Overrides = tuple(sorted(member.overrides.items()))
        if key not in own:
            own[key] = settings.with_values(member.overrides)
        if reason := _objection(member, forces.get(member.id), own[key]):
            results[i] = refused(member, own[key], reason)
        else:
            groups.setdefault((key, _batch_key(member)), []).append(i)
    for (key, _), indices in groups.items():
        indices.sort(key=lambda i: section.area if (section := members[i].section) else 0)
        for start in range(0, len(indices), BATCH):
            batch = indices[start : start + BATCH]
            some = [members[i] for i in batch]
            found = _guarded(some, [forces.get(member.id, NO_FORCES) for member in some], own[key])
            results.update(zip(batch, found, strict=True))
            if progress:
                progress(len(results), len(members))
    return [results[i] for i in range(len(members))]


def _objection(member: Member, forces: Forces | None, settings: Settings) -> Text | None:
    if member.problems:
        problem = member.problems[0]
        return say("design.at", where=problem.where, cause=problem.text) if problem.where else problem.text
    return objection(member, forces, settings)


def _batch_key(member: Member) -> object:
    """What the members of a batch have in common, beside their settings."""
    if not isinstance(member, Framed) or member.section is None:
        return member.kind
    if _has_faces(member):
        return member.kind, member.section.shape == "outline"
    return member.kind, member.section.shape


def _has_faces(member: Member) -> bool:
    """A beam with a top and a bottom face. Other beams have their bars round the edge, as columns do."""
    return isinstance(member, Beam) and member.section is not None and bool(core_of(member.section))


def _designed(members: list[Member], forces: list[Forces], settings: Settings) -> list[MemberResult]:
    match members[0]:
        case Slab():
            return slab.design(_all(members, Slab), forces, settings)
        case Wall():
            return wall.design(_all(members, Wall), forces, settings)
        case Footing():
            return footing.design(_all(members, Footing), forces, settings)
        case Beam() if _has_faces(members[0]):
            return beam.design(_all(members, Beam), forces, settings)
    return column.design(_all(members, Framed), forces, settings)


def _all(members: list[Member], kind: type[M]) -> list[M]:
    return [member for member in members if isinstance(member, kind)]


def _guarded(members: list[Member], forces: list[Forces], settings: Settings) -> list[MemberResult]:
    """A refusal or a fault halves the batch until it has found its member, so that the others are still designed."""
    try:
        with np.errstate(all="ignore"):
            return _designed(members, forces, settings)
    except (Refusal, InputError) as refusal:
        reason = refusal.text
    except (ArithmeticError, LookupError, ValueError) as fault:
        reason = say("design.fault", fault=f"{type(fault).__name__}: {fault}")
    if len(members) == 1:
        return [refused(members[0], settings, reason)]
    half = len(members) // 2
    return _guarded(members[:half], forces[:half], settings) + _guarded(members[half:], forces[half:], settings)

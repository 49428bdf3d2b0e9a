"""Finds the lines and the stacks that a table names, and the order of their members."""

import math
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import TypeVar

import numpy as np

from rcbridge.model.kinds import Beam, Footing, Upright
from rcbridge.model.kinds.shared import Carrying, InLine
from rcbridge.model.member import Member
from rcbridge.model.messages import Refusal, Text, say
from rcbridge.model.settings.spec import plain
from rcbridge.model.structure import Line, Stack, Structure, Support
from rcbridge.structure.storeys import storeys_of

OFF_LINE = 1000.0  # mm sideways, past which the places of spans say nothing of their order
Levels = Mapping[str | None, float | None]  # by storey
C = TypeVar("C", bound=Carrying)
M = TypeVar("M", bound=Member)


def structure_of(members: Sequence[Member]) -> Structure:
    """A line's name holds within its storey, since every floor may have its own line A."""
    lines: dict[tuple[str, str], list[InLine]] = defaultdict(list)
    stacks: dict[tuple[str, str], list[Upright]] = defaultdict(list)
    for member in members:
        if isinstance(member, InLine) and member.line:
            lines[plain(member.line), plain(member.storey or "")].append(member)
        elif isinstance(member, Upright) and member.stack:
            stacks[plain(member.stack), ""].append(member)
        elif isinstance(member, Upright) and member.kind and _carries_a_floor(member):
            stacks["", member.id].append(member)
    storeys, unread = storeys_of(members), [member for member in members if member.unread]
    levels: Levels = {storey.name: storey.level for storey in storeys}
    on_storeys = {name for name, storey in lines if storey}
    chains: list[Line | Stack] = [
        _line(spans, _may_belong("line", unread) or _off_storey(lines.get((name, "")) if name in on_storeys else None))
        for (name, _), spans in lines.items()
    ]
    chains += [_stack(own, levels, _may_belong("stack", unread) if name else None) for (name, _), own in stacks.items()]
    row = {member.id: i for i, member in enumerate(members)} if chains else {}
    return Structure(storeys, tuple(sorted(chains, key=lambda chain: row[chain.listed[0]])))


def sound(members: Sequence[Member], kind: type[M]) -> list[M]:
    """The members of a chain. A value that could not be read in one of them would falsify the forces of the others."""
    if unsound := tuple(member.id for member in members if member.problems or not member.kind):
        raise Refusal(say("analysis.neighbour_unusable", members=unsound))
    return [member for member in members if isinstance(member, kind)]


def _carries_a_floor(member: Upright) -> bool:
    return any(
        each is not None for each in (member.tributary_area, member.g_floor, member.q_floor, member.Pg, member.Pq)
    )


def _may_belong(column: str, unread: Sequence[Member]) -> Text | None:
    """A span or a storey that fell out of its chain would leave the others with too little load."""
    return next((say("analysis.may_belong", member=m.id, column=column) for m in unread if column in m.unread), None)


def _off_storey(spans: Sequence[InLine] | None) -> Text | None:
    return say("analysis.line_without_storey", member=spans[0].id, name=spans[0].line) if spans else None


def _line(spans: list[InLine], incomplete: Text | None) -> Line:
    order, disorder = _tried(_along_line, spans)
    supports = tuple(Support(left.id, right.id, _support_width(left, right)) for left, right in pairwise(order))
    return Line(spans[0].line or "", _ids(spans), _ids(order), disorder, incomplete, supports)


def _stack(members: list[Upright], levels: Levels, incomplete: Text | None) -> Stack:
    order, disorder = _tried(partial(_from_the_top, levels=levels), members)
    return Stack(members[0].stack or "", _ids(members), _ids(order), disorder, incomplete)


def _tried(ordering: Callable[[list[C]], list[C]], members: list[C]) -> tuple[list[C], Text | None]:
    try:
        return ordering(members), None
    except Refusal as refusal:
        return [], refusal.text


def _ids(members: Sequence[Member]) -> tuple[str, ...]:
    return tuple(member.id for member in members)


def _support_width(*spans: InLine) -> float | None:
    return max((span.support_width for span in spans if isinstance(span, Beam) and span.support_width), default=None)


def _along_line(members: list[InLine]) -> list[InLine]:
    """By `rank`, else by their places in a model, else as the rows come."""
    placements = [member.placement for member in members if member.placement]
    if len(placements) == len(members):
        axis = np.array(placements[0].x)
        if any(axis @ placement.x < 0.99 for placement in placements):
            raise Refusal(say("analysis.line_not_straight"))
        origins = np.array([placement.origin for placement in placements])
        if np.ptp(origins @ placements[0].y) <= OFF_LINE:
            return _ranked(members) or _sorted(members, (origins @ axis).tolist())
    return _ranked(members) or members


def _from_the_top(members: list[Upright], levels: Levels) -> list[Upright]:
    """By `rank`, else by their heights in a model, else by their storeys' names, else as the rows come."""
    if ranked := _ranked(members):
        return ranked
    above = [member for member in members if not isinstance(member, Footing)]
    heights = [member.placement.origin[2] if member.placement else None for member in above]
    for found in (heights, [levels.get(member.storey) for member in above]):
        if None not in found and len(set(found)) == len(above):
            above = _sorted(above, [-(level or 0.0) for level in found])
            break
    else:
        if isinstance(members[0], Footing):
            above.reverse()
        if not _may_descend([levels.get(member.storey) for member in above]):
            raise Refusal(say("analysis.order_in_doubt", members=_ids(above)))
    return above + [member for member in members if isinstance(member, Footing)]


def _may_descend(levels: list[float | None]) -> bool:
    """The order of the rows stands only if no storey's name speaks against it."""
    known = [level for level in levels if level is not None]
    from_ground = known and None in levels and levels[0] is not None and levels[0] <= 0 and min(known) == levels[0]
    under_roof = math.inf not in levels[levels.count(math.inf) :]
    return known == sorted(known, reverse=True) and under_roof and not from_ground


def _ranked(members: list[C]) -> list[C]:
    ranks = [member.rank for member in members if member.rank is not None]
    if ranks and len(set(ranks)) < len(members):
        raise Refusal(say("analysis.bad_ranks", members=_ids(members)))
    return _sorted(members, ranks) if ranks else []


def _sorted(members: list[C], keys: list[float]) -> list[C]:
    return [members[i] for i in sorted(range(len(members)), key=keys.__getitem__)]

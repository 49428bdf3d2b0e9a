"""Load take-down: what each column, wall and footing of a stack carries, from the top."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from rcbridge.analysis.sizing import with_column_size
from rcbridge.codes.actions import Floor, action_rules
from rcbridge.model.forces import Forces
from rcbridge.model.kinds import Column, Footing, Upright
from rcbridge.model.member import Member
from rcbridge.model.messages import Refusal, Text, say, warn
from rcbridge.model.settings import Settings
from rcbridge.structure.chains import sound

MOST_FLOORS = 200


class Carried(NamedTuple):
    member: Upright
    rows: Forces  # unfactored, at its foot; a footing's leave out its own weight
    reductions: dict[str, float]  # by case


def take_down(members: list[Member], project: Settings, given: Mapping[str, Forces]) -> Iterator[Carried]:
    """From the top down. A Refusal stops it at the first member whose load cannot be found: those below need it."""
    if any(isinstance(member, Footing) for member in members[:-1]):
        raise Refusal(say("analysis.footing_not_last"))
    G, floors, extra = 0.0, [], defaultdict[str, float](float)
    typed = {member.id for member in members if member.id in given and np.nan_to_num(given[member.id]["N"]).any()}
    for index, listed in enumerate(members):
        (member,) = sound([listed], Upright)
        if index and members[index - 1].id in typed and member.id not in typed:
            raise Refusal(say("analysis.force_not_carried", member=members[index - 1].id))
        settings = project.with_values(member.overrides)
        rules = action_rules(settings)
        count, factor, area = _floor_count(member), member.continuity_factor or 1.0, member.tributary_area
        if area:
            G += count * factor * area * (member.g_floor or 0.0)
            floors += [Floor(settings.use_category, factor * area * (member.q_floor or 0.0), factor * area)] * count
        G += count * (member.Pg or 0.0)
        extra[settings.use_category] += count * (member.Pq or 0.0)

        Q = defaultdict(float, extra)
        for floor in floors:
            Q[floor.category] += floor.load
        reduced = rules.reduced_imposed(floors) if settings.reduce_imposed else None
        shares = {c: (reduced.get(c, 0.0) + extra[c]) / load if reduced else 1.0 for c, load in Q.items() if load}
        if isinstance(member, Column):
            imposed = sum(Q[category] * share for category, share in shares.items())
            member = with_column_size(member, settings, rules.gravity.on_G * G + rules.gravity.on_Q * imposed)
        if not G and not shares and member.id not in typed:
            raise Refusal(say("analysis.nothing_carried", member=member.id))
        G += count * _own_weight(member, settings)

        rows = [{"case": "g", "state": "G", "N": G}]
        rows += [{"case": f"q{category}", "state": f"Q:{category}", "N": Q[category]} for category in shares]
        above = tuple(each.id for each in members[: index + 1])
        notes = _notes(member, settings, above, G, Q, shares)
        if (
            index
            and isinstance(member, Footing)
            and _is_bent(members[index - 1], given)
            and not _is_bent(member, given)
        ):
            notes.append(warn("analysis.moment_not_carried", member=members[index - 1].id))
        yield Carried(member.assuming(notes), Forces.of(rows), {f"q{c}": round(s, 6) for c, s in shares.items()})


def _is_bent(member: Member, given: Mapping[str, Forces]) -> bool:
    return member.id in given and bool(np.nan_to_num([given[member.id][name] for name in ("My", "Mz")]).any())


def _floor_count(member: Upright) -> int:
    count = member.floors or 1
    if count != int(count) or count > MOST_FLOORS:
        raise Refusal(say("analysis.bad_floors", member=member.id, most=MOST_FLOORS))
    if not 1 <= (member.continuity_factor or 1) <= 1.5:
        raise Refusal(say("analysis.bad_continuity", member=member.id))
    given = [each is not None for each in (member.tributary_area, member.g_floor, member.q_floor)]
    if any(given) and not all(given):
        raise Refusal(say("analysis.floor_incomplete", member=member.id))
    return int(count)


def _own_weight(member: Member, settings: Settings) -> float:
    if isinstance(member, Footing) or not settings.self_weight:
        return 0.0
    if not member.section or not member.L:
        raise Refusal(say("analysis.no_weight", member=member.id))
    if shapes := [name for name in ("outline", "beff") if name in member.left_over]:  # a wall that may weigh more
        raise Refusal(say("analysis.weight_in_doubt", member=member.id, name=shapes[0]))
    return member.section.area * member.L * settings.unit_weight  # a wall's b x h x L too


def _notes(
    member: Upright, settings: Settings, above: tuple[str, ...], G: float, Q: dict[str, float], shares: dict[str, float]
) -> list[Text]:
    weighed = "analysis.with_weights" if settings.self_weight else "analysis.without_weights"
    notes = [say("analysis.taken_down", members=above, G=G / 1e3, Q=sum(Q.values()) / 1e3, weights=say(weighed))]
    notes += [say("analysis.reduced", category=c, share=share) for c, share in shares.items() if share < 1 - 1e-9]
    if not isinstance(member, Footing) and not member.has_loads:
        notes.append(warn("analysis.no_floor"))
    if member.tributary_area and not member.continuity_factor:
        notes.append(say("analysis.no_continuity"))
    return notes

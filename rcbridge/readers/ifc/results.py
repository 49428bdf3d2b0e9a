"""Forces stored in an analysis model.

IFC does not say which face of a cut a result acts on, and files mislabel their axes. So each possible reading is tried
against the statics of the members and their loads, and the file is read in the way that balances most of them.
"""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely

from rcbridge.ifc import Entity
from rcbridge.ifc.vectors import Frame, dot
from rcbridge.mechanics.bar_statics import carried, effect
from rcbridge.model.arrays import Array
from rcbridge.model.forces import Forces
from rcbridge.model.frame import SpanLoad
from rcbridge.model.messages import Refusal, say
from rcbridge.model.placement import Placement
from rcbridge.readers.ifc.curve_members import CurveMember, CurveMembers
from rcbridge.readers.ifc.load_groups import LoadGroup, load_groups
from rcbridge.readers.ifc.span_loads import SpanLoads, turning
from rcbridge.readers.ifc.survey import STEEP

TOLERANCE = 0.02
STATIONS = 41
FEWEST_STORED = 5  # stations, for a diagram that statics cannot confirm
VOTERS = 60
UNIT_WEIGHTS = (22e-6, 26.5e-6)  # N/mm³: the range of what programs take for concrete


class Reading(NamedTuple):
    other_axes: bool  # the flag for global or local axes is wrong
    on_ends: bool  # a pair of values are the forces on the member's two ends, not a diagram
    signs: tuple[int, ...]


class Stored(NamedTuple):
    member: CurveMember
    group: LoadGroup
    x: Array
    values: Array
    turns: tuple[Array, Array]  # to the member's axes: as flagged, then the other way
    loads: list[SpanLoad]
    weight: list[SpanLoad]  # for a unit weight of one
    effects: tuple[Array, Array]  # of those two, at `x`

    def read(self, reading: Reading) -> Array:
        values = self.values @ self.turns[reading.other_axes] * reading.signs
        if reading.on_ends and len(values) == 2:
            values[0] *= -1
        return values

    def balance(self, values: Array) -> float | None:
        """The unit weight with which the values are in equilibrium, or None."""
        loads, weight = (part - carried(part[0], self.x - self.x[0]) for part in self.effects)
        rest = values - carried(values[0], self.x - self.x[0]) - loads
        square = float((weight[:, :3] ** 2).sum())
        unit_weight = float(np.clip((rest[:, :3] * weight[:, :3]).sum() / square, *UNIT_WEIGHTS)) if square else 0.0
        lever = np.repeat((self.member.length / 4, 1), 3)
        errors, sizes = (np.abs(part * lever).max(axis=0) for part in (rest - unit_weight * weight, values))
        planes = ([0], [2, 4], [1, 5])
        holds = all(errors[p].max() <= TOLERANCE * sizes[p].max() + 1e-4 * sizes.max() for p in planes)
        return unit_weight if holds else None


_VECTORS = [(1,) * 6, (-1,) * 6]
_DIAGRAMS = _VECTORS + [(n, v, v, 1, my, mz) for n, v, my, mz in product((1, -1), repeat=4)]
READINGS = [
    Reading(other_axes, on_ends, signs)
    for other_axes, on_ends in product((False, True), (True, False))
    for signs in (_VECTORS if on_ends else _DIAGRAMS)
]


class Results:
    def __init__(self, members: CurveMembers, bars: Mapping[int, CurveMember]) -> None:
        self.stored: dict[int, list[Stored]] = {}
        if members.context.all("IfcStructuralCurveReaction"):
            self.groups = load_groups(members.context)
            self.members, self.loads = members, SpanLoads(members)
            self.stored = {key: found for key, bar in bars.items() if (found := list(self._stored(bar)))}
            self.reading, self.certain = _best_reading([each for found in self.stored.values() for each in found])

    def forces(self, key: int, placement: Placement, length: float) -> Forces:
        """The rows of an analysis member, in the axes and signs of the member that it belongs to."""
        stored = self.stored[key]
        bar, x = stored[0].member, _grid(stored)
        diagrams = {each.group.entity.id(): (each.group, self._diagram(each, x)) for each in stored}
        linear = {each.group.entity.id() for each in stored}.difference(self._not_linear())
        for number, group in self.groups.items():
            cases = [
                (case, k) for case, k in group.cases if self.groups[case].actions or any(self.groups[case].self_weight)
            ]
            if number not in diagrams and cases and all(case in linear for case, _ in cases):
                diagrams[number] = group, np.sum([diagrams[case][1] * k for case, k in cases], axis=0)
        target = Frame(placement.origin, placement.x, placement.y, placement.z)
        along = dot(bar.frame.x, target.x)
        values = np.concatenate([diagram for _, diagram in diagrams.values()]) @ turning(bar.frame, target)
        values *= np.sign(along) * np.array((-1, -1, -1, 1, -1, 1))
        places = np.clip(target.local_point(bar.frame.origin)[0] + along * x, 0, length)
        return Forces(
            np.repeat(np.array([group.name for group, _ in diagrams.values()], object), len(x)),
            np.repeat(np.array([group.state for group, _ in diagrams.values()], object), len(x)),
            {"x": np.tile(places, len(diagrams))}
            | dict(zip(("N", "Vy", "Vz", "T", "My", "Mz"), np.round(values.T, 3) + 0.0, strict=True)),
        )

    def confirmed(self, key: int) -> bool:
        return self.certain and all(each.balance(each.read(self.reading)) is not None for each in self.stored[key])

    def _not_linear(self) -> list[int]:
        groups = self.members.context.all("IfcStructuralResultGroup")
        return [g.ResultForLoadGroup.id() for g in groups if g.ResultForLoadGroup is not None and not g.IsLinear]

    def _diagram(self, stored: Stored, x: Array) -> Array:
        values = stored.read(self.reading)
        unit_weight = stored.balance(values)
        if unit_weight is None:
            if len(stored.x) < FEWEST_STORED:
                raise Refusal(say("ifc.unbalanced", case=stored.group.name, count=len(stored.x)))
            return _interpolated(x, stored.x, values)
        loads, weight = stored.effects
        start = values[0] - loads[0] - unit_weight * weight[0]

        def statics(at: Array) -> Array:
            return carried(start, at - stored.x[0]) + effect(stored.loads, at) + unit_weight * effect(stored.weight, at)

        return statics(x) + _interpolated(x, stored.x, values - statics(stored.x))

    def _stored(self, bar: CurveMember) -> Iterator[Stored]:
        axes = self.members.global_axes(bar.entity)
        turns = turning(axes, bar.frame), np.eye(6)
        for reaction in self.loads.activities[bar.entity.id()]:
            load = reaction.AppliedLoad
            if not reaction.is_a("IfcStructuralCurveReaction") or not load.is_a("IfcStructuralLoadConfiguration"):
                continue
            if not all(value.is_a("IfcStructuralLoadSingleForce") for value in load.Values):
                continue
            x, group = _apart(self.loads.stations(bar, load)), self._group(reaction)
            loads, weight = self.loads.of(bar, group), []
            if any(group.self_weight) and bar.profile and bar.profile.rings:
                area = shapely.Polygon(bar.profile.rings[0], bar.profile.rings[1:]).area
                line = np.array([*group.self_weight, 0, 0, 0]) @ turns[0] * area
                weight = [SpanLoad(0.0, bar.length, line, line)]
            yield Stored(
                bar, group, x, np.array([self.loads.six(value) for value in load.Values]),
                turns if reaction.GlobalOrLocal == "GLOBAL_COORDS" else (turns[1], turns[0]),
                loads, weight, (effect(loads, x), effect(weight, x)),
            )  # fmt: skip

    def _group(self, reaction: Entity) -> LoadGroup:
        groups = [rel.RelatingGroup for rel in reaction.HasAssignments if rel.is_a("IfcRelAssignsToGroup")]
        for group in groups:
            if getattr(group, "ResultForLoadGroup", None) is not None:
                return self.groups[group.ResultForLoadGroup.id()]
        owner = groups[0] if groups else reaction
        return LoadGroup(owner, owner.Name or f"#{owner.id()}", False, "unknown", (), (0.0, 0.0, 0.0), ())


def _best_reading(stored: list[Stored]) -> tuple[Reading, bool]:
    """Also whether statics alone settled it. If not, the most natural reading wins, then the most literal."""
    voters = sorted(stored, key=lambda each: not (each.loads or each.weight))[: VOTERS // 2]
    voters += stored[:: 1 + 2 * len(stored) // VOTERS]
    balanced = [sum(each.balance(each.read(reading)) is not None for each in voters) for reading in READINGS]
    rivals = [reading for reading, count in zip(READINGS, balanced, strict=True) if count == max(balanced)]
    best = max(rivals, key=lambda reading: sum(_natural(each, each.read(reading)) for each in voters))
    gaps = (np.delete(each.read(rival) - each.read(best), 3, axis=1) for rival in rivals for each in voters)
    return best, all(np.abs(gap).max() < 1 for gap in gaps)  # the sign of torsion is of no account


def _natural(stored: Stored, values: Array) -> float:
    """1 for a column in compression or a beam that hogs more at its ends than in its span, -1 for the reverse."""
    frame = stored.member.frame
    if abs(frame.x[2]) >= STEEP:
        return -float(np.sign(values[:, 0].mean()))
    span = values[len(values) // 2, 4] if len(values) > 2 else 0.0
    return float(np.sign(round((values[[0, -1], 4].mean() - span) * frame.z[2])))


def _apart(x: Array) -> Array:
    """A diagram gives one station twice where a point load acts: before it, then after it."""
    twice = np.flatnonzero(np.diff(x) < 1e-6)
    x[twice] -= 1e-3
    x[twice + 1] += 1e-3
    return x


def _grid(stored: list[Stored]) -> Array:
    """One set of stations for all of a member's cases, so that they can be combined."""
    length = stored[0].member.length
    loads = [load for each in stored for load in (*each.loads, *each.weight)]
    places = [np.linspace(0, length, STATIONS if loads else 2), *(each.x for each in stored)]
    places += [np.array((load.x0 - 1e-3, load.x0 + 1e-3)) for load in loads if load.x1 <= load.x0]
    return np.unique(np.round(np.clip(np.concatenate(places), 0, length), 4))


def _interpolated(x: Array, known: Array, values: Array) -> Array:
    order = np.argsort(known, kind="stable")
    return np.stack([np.interp(x, known[order], column) for column in values[order].T], axis=1)

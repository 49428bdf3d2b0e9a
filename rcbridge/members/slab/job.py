"""A batch of slabs: their force rows, and the strips that each layer of bars must resist.

Layers are numbered as LAYERS: `layer ^ 1` crosses it on the same face, and `layer ^ 2` faces it.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from rcbridge.codes.slab import STRIP
from rcbridge.mechanics.plates import membrane_force, wood_armer
from rcbridge.members.common import job as common
from rcbridge.members.common.job import floats
from rcbridge.members.common.report import Report
from rcbridge.members.common.rows import (
    PERMANENT,
    QUASI_PERMANENT,
    STATES,
    Cases,
    idle_frequent,
    lasting_rows,
)
from rcbridge.members.common.rules import Rules
from rcbridge.members.common.strips import Strips
from rcbridge.members.slab.blanks import say_blanks
from rcbridge.members.slab.plan import Plan, lay_out
from rcbridge.model.arrays import Array, group_argmax, group_max
from rcbridge.model.forces import PLATE_FORCES, Forces
from rcbridge.model.kinds import Slab
from rcbridge.model.messages import Refusal, say

NOISE = 0.01  # MPa: a face that is stretched less needs no bars
FELT_COMPRESSION = 0.5  # MPa
# The ratio of moments from which a slab spans both ways: well above Poisson's ratio, which a one-way slab shows too.
SPREADING_MOMENTS = 0.35


@dataclass(frozen=True)
class Points(Cases):
    """Forces per mm. One that was not given is zero."""

    spot: Array
    x: Array
    y: Array
    has_M: Array
    has_V: Array
    Mxx: Array
    Myy: Array
    Mxy: Array
    Nxx: Array
    Nyy: Array
    Nxy: Array
    Vxz: Array
    Vyz: Array

    def moment(self, layer: Array | int) -> Array:
        side, along_y = np.where(layer < 2, 1, -1), layer % 2 == 1
        own, other = np.where(along_y, self.Myy, self.Mxx), np.where(along_y, self.Mxx, self.Myy)
        return wood_armer(side * own, side * other, self.Mxy)


@dataclass(frozen=True)
class LayerStrips(Strips):
    layer: Array
    spot: Array
    point: Array
    has_quasi_permanent: Array  # at its spot and in its layer

    def lasting(self, count: int) -> Array:
        """`lasting_rows`, place by place: a slab may have quasi-permanent rows for only a part of it."""
        return lasting_rows(self.state, self.has_quasi_permanent)


@dataclass(frozen=True)
class Job(common.Job[Slab]):
    plans: list[Plan]
    h: Array
    d: Array  # as stated
    first: Array  # each slab's spot 0, and the number of spots at the end
    owner: Array  # of each spot
    points: Points
    strips: LayerStrips
    spreads: Array  # whether its load can spread sideways
    stiffening: Array  # [slab, layer]: the steel that its deflection has been found to need

    def spots(self, i: int) -> slice:
        return slice(self.first[i], self.first[i + 1])

    def any(self, members: Array) -> Array:
        return np.bincount(members, minlength=len(self)) > 0

    def by_layer(self, strips: LayerStrips, values: Array) -> Array:
        """[slab, layer]: the largest."""
        return group_max(values, 4 * strips.member + strips.layer, 4 * len(self)).reshape(-1, 4)


def prepare(members: Sequence[Slab], forces: Sequence[Forces], rules: Rules, report: Report) -> Job:
    settings = rules.settings
    whole, plans = Forces.join(forces), []
    member = np.repeat(np.arange(len(members)), [len(part) for part in forces])
    state = np.fromiter((STATES.get(name, PERMANENT) for name in whole.state.tolist()), int, len(whole))
    kept = (state != PERMANENT) & ~np.isnan([whole[name] for name in PLATE_FORCES]).all(0)
    kept[kept] = ~idle_frequent(state[kept], member[kept], rules.service.crack_limit)
    whole, member, state = whole.take(kept), member[kept], state[kept]
    if any(np.isinf(column).any() for column in whole.data.values()):
        raise Refusal(say("design.no_forces"))
    x, y, spot = whole["x"], whole["y"], np.zeros(len(whole), int)
    starts, first = np.searchsorted(member, np.arange(len(members) + 1)), [0]
    for i, each in enumerate(members):
        rows = slice(starts[i], starts[i + 1])
        plan, own = lay_out(each, x[rows], y[rows], settings)
        spot[rows] = first[-1] + own
        plans.append(plan)
        first.append(first[-1] + plan.spots)
        report.drafts[i].assumed += plan.notes

    def has(*names: str) -> Array:
        return np.asarray(~np.isnan([whole[name] for name in names]).all(0))

    values = {name: np.nan_to_num(whole[name]) for name in PLATE_FORCES}
    points = Points(member, whole.case, state, spot, x, y, has("Mxx", "Myy", "Mxy"), has("Vxz", "Vyz"), **values)
    h, count = floats(each.h for each in members), len(members)
    if len(enveloped := np.flatnonzero(np.nan_to_num(whole["extreme"]))):
        points = _paired(points, enveloped)
        report.assume(np.bincount(member[enveloped], minlength=count) > 0, say("design.extremes_paired"))
    two_way = np.bincount(member[has("Myy") & has("Mxx")], minlength=count) > 0
    twisted = (np.bincount(member[has("Mxy")], minlength=count) > 0) | [bool(plan.panel) for plan in plans]
    report.assume(two_way & ~twisted, say("design.no_twist"))
    owner = np.repeat(np.arange(count), np.diff(first))
    spreads = _spreads(points, plans, rules.slab.two_way_spans)
    say_blanks(report, rules, whole, member, state, h)
    points = _also_turned(points, np.array([plan.either_way for plan in plans]))
    strips = _strips(points, h, np.array(first))
    return Job(
        rules,
        members,
        plans,
        h,
        floats(each.d for each in members),
        np.array(first),
        owner,
        points,
        strips,
        spreads,
        np.zeros((count, 4)),
    )


def _spreads(points: Points, plans: list[Plan], least_ratio: float) -> Array:
    uls = points.ultimate
    peaks = [group_max(np.abs(M) * uls, points.member, len(plans)) for M in (points.Mxx, points.Myy)]
    both_ways = np.minimum(*peaks) > SPREADING_MOMENTS * np.maximum(*peaks)
    return np.array([p.panel.ratio >= least_ratio if p.panel else b for p, b in zip(plans, both_ways, strict=True)])


def _also_turned(points: Points, either_way: Array) -> Points:
    """Where x may be y, each row acts both ways."""
    if not either_way.any():
        return points
    count = len(points.member)
    both = points.take(np.concatenate([np.arange(count), np.flatnonzero(either_way[points.member])]))
    turned, changed = np.arange(len(both.member)) >= count, {}
    for pair in (("Mxx", "Myy"), ("Nxx", "Nyy"), ("Vxz", "Vyz")):
        for name, other in (pair, pair[::-1]):
            changed[name] = np.where(turned, getattr(both, other), getattr(both, name))
    return replace(both, **changed)


def _paired(points: Points, rows: Array) -> Points:
    """An envelope's moments meet the worst of the other forces at their place, with no relief from compression."""
    some = points.take(rows)
    keys = np.column_stack([some.member, some.state, np.nan_to_num(some.x), np.nan_to_num(some.y)])
    place = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
    changed = {name: getattr(points, name).copy() for name in PLATE_FORCES[2:]}
    for name, column in changed.items():
        pull = name in ("Nxx", "Nyy")
        worst = group_max(-column[rows] if pull else np.abs(column[rows]), place, len(rows))[place]
        column[rows] = -worst if pull else worst
    return replace(points, **changed)


def _strips(points: Points, depths: Array, first: Array) -> LayerStrips:
    """Without axial force, only the largest moment of each spot, layer and state can govern."""
    h, spots, parts = depths[points.member], first[-1], []
    for layer in range(4):
        M, own = np.maximum(points.moment(layer), 0), points.Nyy if layer % 2 else points.Nxx
        N = membrane_force(own, points.Nxy)
        N = np.where(np.abs(N) > NOISE * h, N, 0)
        bent = NOISE * h**2 < 6 * M
        if layer == 0:  # a slab whose moments are all nil still gets a bottom mesh
            felt = 6 * np.maximum.reduce([np.abs(points.Mxx), np.abs(points.Myy), np.abs(points.Mxy)]) > NOISE * h**2
            bent |= points.has_M & (np.bincount(points.member[felt], minlength=len(depths)) == 0)[points.member]
        largest = group_argmax(np.where(bent & (N == 0), M, -np.inf), 6 * points.spot + points.state, 6 * spots)
        rows = np.concatenate([largest[largest >= 0], np.flatnonzero((N < 0) | (bent & (N > 0)))])
        pushed = own + np.abs(points.Nxy)
        twins = np.flatnonzero(bent & (points.Nxy != 0) & (pushed > FELT_COMPRESSION * h))
        parts += [(rows, N[rows], M[rows], layer + 0 * rows), (twins, pushed[twins], M[twins], layer + 0 * twins)]
    point, N, M, layers = map(np.concatenate, zip(*parts, strict=True))
    at = points.take(point)
    # A quasi-permanent row at a point serves all four layers. One with no position serves only those it stretches.
    lasting = np.zeros((spots, 4), bool)
    lasting[points.spot[points.state == QUASI_PERMANENT]] = True
    lasting[first[:-1]] = False
    own = at.state == QUASI_PERMANENT
    lasting[at.spot[own], layers[own]] = True
    has_own = lasting[at.spot, layers]
    return LayerStrips(
        at.member, at.case, at.state, at.x, STRIP * N, STRIP * M, h[point], layers, at.spot, point, has_own
    )

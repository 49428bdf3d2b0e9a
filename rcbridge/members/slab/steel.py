"""The steel that each spot of each layer needs, and the bars that give it."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from rcbridge.codes.placing import bar_stock
from rcbridge.codes.slab import STRIP
from rcbridge.detailing.meshes import NO_MESH, Meshes, meshes, usable_sizes
from rcbridge.detailing.patches import Field, Patch, with_added_bars
from rcbridge.members.common.settle import settle
from rcbridge.members.common.strips import Steel, service_steel, strength_steel
from rcbridge.members.slab.job import Job, LayerStrips
from rcbridge.members.slab.plan import Plan, filled
from rcbridge.model.arrays import Array, group_max
from rcbridge.model.bars import Links

CROSS = [1, 0, 3, 2]
FIRST_GUESS = Links(10.0, 1, 200.0)


@dataclass
class Layout:
    """One slab's bars. The arrays are [spot, layer]."""

    mesh: list[Links]
    area: Array
    diameter: Array  # the sum of the squares over the sum, where they differ
    pitch: Array
    patches: list[list[Patch]] = field(default_factory=lambda: [[], [], [], []])

    @staticmethod
    def of(mesh: list[Links], spots: int) -> "Layout":
        area, diameter, pitch = np.tile([(STRIP * m.area, m.diameter, m.spacing) for m in mesh], (spots, 1, 1)).T.copy()
        return Layout(mesh, area.T, diameter.T, pitch.T)

    def is_like(self, other: "Layout") -> bool:
        return self.mesh == other.mesh and self.patches == other.patches and np.array_equal(self.area, other.area)

    def bars(self, layer: int) -> list[Links]:
        return [bars for bars in (self.mesh[layer], *(patch.bars for patch in self.patches[layer])) if bars.legs]

    def thickest(self, layer: int) -> float:
        return max((bars.diameter for bars in self.bars(layer)), default=0.0)


class Placed:
    """The bars of a batch. Those of one layer share an axis, which its thickest sets."""

    def __init__(self, job: Job, layouts: list[Layout], y_outside: Array) -> None:
        self.job, self.layouts, self.y_outside = job, layouts, y_outside
        self.area, self.diameter, self.pitch = (
            np.concatenate([getattr(layout, name) for layout in layouts]) for name in ("area", "diameter", "pitch")
        )
        self.thickest = np.array([[layout.thickest(layer) for layer in range(4)] for layout in layouts])
        self.cover = np.array(
            [_cover(job, plan, size) for plan, size in zip(job.plans, self.thickest.max(1), strict=True)]
        )
        inside = np.repeat(y_outside, 2, 1) == [True, False, True, False]
        self.clear = self.cover[:, None] + inside * self.thickest[:, CROSS]
        self.axis = self.clear + np.where(self.thickest > 0, self.thickest, FIRST_GUESS.diameter) / 2
        self.d = np.maximum(job.h[:, None] - self.axis, 0.51 * job.h[:, None])

    def steel(self, strips: LayerStrips, stated: bool = False) -> Steel:
        member, spot, layer = strips.member, strips.spot, strips.layer
        d, bare = self.d[member, layer], self.area[spot, layer] == 0
        return Steel(
            self.area[spot, layer],
            np.where(np.isnan(self.job.d[member]), d, self.job.d[member]) if stated else d,
            np.where(bare, FIRST_GUESS.diameter, self.diameter[spot, layer]),
            self.clear[member, layer],
            np.where(bare, FIRST_GUESS.spacing, self.pitch[spot, layer]),
            self.area[spot, layer ^ 2],
            strips.h - self.d[member, layer ^ 2],
        )


class Needs(NamedTuple):
    """[spot, layer], per metre."""

    uls: Array
    least: Array
    stress: Array
    crack: Array
    stiffness: Array

    @property
    def total(self) -> Array:
        return np.maximum.reduce(list(self))


def needs(job: Job, placed: Placed, stated: bool = False) -> Needs:
    strips, rules, count = job.strips, job.rules, len(job.owner)
    steel = placed.steel(strips, stated)
    rows = np.flatnonzero(strips.ultimate)
    uls = strips.take(rows)
    main = strength_steel(rules, uls, steel.d[rows], steel.d2[rows])

    def by_spot(some: LayerStrips, values: Array, facing: int = 0) -> Array:
        table = group_max(values, 4 * some.spot + (some.layer ^ facing), 4 * count).reshape(-1, 4)
        return np.minimum(table, rules.beam.most_steel(STRIP * job.h[job.owner, None]) * 1.01)

    strength = np.maximum(by_spot(uls, main.tension), by_spot(uls, main.compression * (main.x <= 0), 2))
    stress, crack = (by_spot(strips, values) for values in service_steel(rules, strips, steel, len(job)))
    least = by_spot(strips, least_steel(job, strips, steel.d))
    # A layer that is stretched anywhere has its minimum everywhere, but for the bars along a panel's edges.
    whole = job.by_layer(strips, least_steel(job, replace(strips, N=0 * strips.N), steel.d))
    least[job.first[:-1]] = np.maximum(least[job.first[:-1]], whole * [[not plan.panel] for plan in job.plans])
    stiffness = np.zeros(least.shape)
    stiffness[job.first[:-1]] = job.stiffening
    crossing = np.maximum.reduce([strength, least, stress, crack, stiffness])[:, CROSS]
    share = np.where(
        [plan.punched for plan in job.plans], job.rules.slab.point_load_share, job.rules.slab.transverse_share
    )
    least = np.maximum(least, share[job.owner, None] * crossing)
    across = (crossing[job.first[:-1]] > 0) * job.rules.slab.least_transverse(job.h)[:, None]
    least[job.first[:-1]] = np.maximum(least[job.first[:-1]], across)
    return Needs(strength, least, stress, crack, stiffness)


def least_steel(job: Job, strips: LayerStrips, d: Array) -> Array:
    ratio = np.array([p.panel.ratio if p.panel and p.panel.two_way else np.nan for p in job.plans])[strips.member]
    short = np.array([p.panel.short_axis if p.panel else 0 for p in job.plans])[strips.member] == strips.layer % 2
    pull = np.minimum(strips.N, 0) * ~strips.accidental / (STRIP * strips.h)
    against_cracks = job.rules.service.crack_steel(STRIP * strips.h / 2, strips.h, pull)
    return np.maximum(job.rules.slab.least_steel(strips.h, d, ratio, short), against_cracks)


def main_layers(job: Job) -> Array:
    """[slab, layer]: those that a moment stretches, and by no less than half as much as the layer across."""
    peak = job.by_layer(job.strips, job.strips.M + np.maximum(-job.strips.N, 0) * job.strips.h / 2 + 1)
    return (peak > 0) & (peak >= peak[:, CROSS] / 2)


def widest_pitch(job: Job, plan: Plan, main: bool) -> float:
    return job.rules.slab.largest_pitch(plan.h, main, plan.member.on_columns)


def choose(job: Job) -> tuple[Placed, Needs]:
    """Depths depend on the bars, and cracks on their spacing: the choice is repeated until it stands."""
    peak, main = job.by_layer(job.strips, job.strips.M), main_layers(job)
    lead = peak[:, 1::2] - peak[:, ::2]
    y_outside = np.where(lead == 0, lead[:, ::-1], lead) > 0
    seen = np.bincount(job.points.spot, minlength=len(job.owner)) > 0
    close = np.zeros((len(job), 4), bool)  # the layers whose cracks have asked for close bars

    def place(placed: Placed, need: Needs, wanted: Array, free: bool) -> Placed | None:
        close[group_max(need.crack > np.maximum(need.uls, need.least), job.owner, len(job)) > 0] = True
        short = group_max(need.total > placed.area, job.owner, len(job)).any(1)
        layouts = list(placed.layouts)
        for i in np.flatnonzero(short | free).tolist():
            allowed = [
                _allowed(job, job.plans[i], main[i, k], placed.clear[i, k] if close[i, k] else None) for k in range(4)
            ]
            layouts[i] = _layout(job, job.plans[i], wanted[job.spots(i)], seen[job.spots(i)], allowed, placed.d[i])
        return None if all(map(Layout.is_like, layouts, placed.layouts)) else Placed(job, layouts, y_outside)

    guess = Placed(job, [Layout.of([FIRST_GUESS] * 4, plan.spots) for plan in job.plans], y_outside)
    return settle(guess, lambda placed: needs(job, placed), place, free_rounds=3, most_rounds=10)


def ground_cover(job: Job, plan: Plan) -> float:
    return job.rules.footing.cover if plan.member.is_raft else 0.0


def _cover(job: Job, plan: Plan, thickest: float) -> float:
    nominal = job.rules.placing.nominal_cover(thickest or FIRST_GUESS.diameter)
    return job.settings.cover or max(nominal, ground_cover(job, plan))


def _allowed(job: Job, plan: Plan, main: bool, cracked_cover: float | None) -> Meshes:
    rules = job.rules
    sizes = usable_sizes(bar_stock(rules.settings), rules.service.smallest_bar(), plan.h / 10)
    widest = widest_pitch(job, plan, main)
    if cracked_cover:
        widest = min(widest, max(job.rules.slab.close_pitch(cracked_cover), 100))
    return meshes(sizes, widest, rules.placing, rules.service)


def _layout(job: Job, plan: Plan, need: Array, seen: Array, allowed: list[Meshes], d: Array) -> Layout:
    peak, imposed = need.max(0), plan.member.imposed_bars
    if plan.either_way:
        peak = np.maximum(peak, peak[CROSS])
    mesh = [imposed[k] or (allowed[k].lightest(peak[k]) if peak[k] else NO_MESH) for k in range(4)]
    free = [k for k in range(4) if imposed[k] is None and peak[k]]
    layout = Layout.of(mesh, len(need))
    if not job.settings.curtail:
        return layout
    if plan.panel and not plan.panel.cantilever:
        x_layer = 0 if plan.panel.raft else 2
        if {x_layer, x_layer + 1} <= set(free) and not need[0, x_layer : x_layer + 2].any():
            _edge_bars(job, plan, layout, need, allowed, x_layer, d)
    elif plan.nodes:
        for layer in free:
            _field_bars(job, plan, layout, need[:, layer], seen, allowed[layer], layer, d[layer])
    return layout


def anchorage(job: Job, plan: Plan, layer: int, diameter: float, lap: bool = False) -> float:
    placing = job.rules.placing
    good_bond = layer < 2 or placing.good_bond(plan.h, plan.h - placing.nominal_cover(diameter))
    return (placing.lap if lap else placing.anchorage)(diameter, good_bond)


def _field_bars(
    job: Job, plan: Plan, layout: Layout, need: Array, seen: Array, allowed: Meshes, layer: int, d: float
) -> None:
    assert plan.nodes and plan.length and plan.width
    shape, turned = tuple(map(len, plan.nodes)), -1 if layer % 2 else 1
    grid = filled(need[1:].reshape(shape), seen[1:].reshape(shape))
    (along, across), (length, width) = plan.nodes[::turned], (plan.length, plan.width)[::turned]
    found = Field(grid.T if layer % 2 else grid, along, across, length, width)
    shift = float(job.rules.shear.shift(d, plan.h))
    overruns = {size: shift + anchorage(job, plan, layer, size) for size in set(allowed.diameter.tolist())}
    gap = job.rules.placing.gaps(0.0)[0]
    mesh, patches, added = with_added_bars(found, need[0], allowed, gap, overruns.__getitem__)
    added = np.concatenate([[0.0], (added.T if layer % 2 else added).ravel()])
    squares = mesh.diameter**2 + added**2
    layout.mesh[layer], layout.patches[layer] = mesh, patches
    layout.area[:, layer] = STRIP * np.pi / 4 * squares / mesh.spacing
    layout.diameter[:, layer] = squares / (mesh.diameter + added)
    layout.pitch[:, layer] = mesh.spacing / (1 + (added > 0))


def _edge_bars(
    job: Job, plan: Plan, layout: Layout, need: Array, allowed: list[Meshes], x_layer: int, d: Array
) -> None:
    """Bars across each edge, tied by others along it. Where those of two edges would meet, the meshes stay whole."""
    assert plan.panel
    sides, reach, bars = (plan.panel.lx, plan.panel.ly or STRIP), [0.0] * 4, {}
    for edge in np.flatnonzero(need[1:, x_layer]).tolist():
        layer = x_layer + edge // 2
        ties = _allowed(job, plan, False, None).lightest(need[1 + edge, layer ^ 1])
        bars[edge] = {layer: allowed[layer].lightest(need[1 + edge, layer]), layer ^ 1: ties}
        held = anchorage(job, plan, layer, bars[edge][layer].diameter)
        reach[edge] = np.ceil((max(plan.panel.hogging_length(edge), held) + d[layer]) / 50) * 50
    if reach[0] + reach[1] >= sides[0] or reach[2] + reach[3] >= sides[1]:
        return
    for layer in (x_layer, x_layer + 1):
        layout.mesh[layer] = NO_MESH
        layout.area[:, layer] = 0
    for edge, both in bars.items():
        axis = edge // 2
        band = (float(sides[axis] - reach[edge]), sides[axis]) if edge % 2 else (0.0, float(reach[edge]))
        between = float(reach[2 - 2 * axis]), float(sides[1 - axis] - reach[3 - 2 * axis])
        for layer, mesh in both.items():
            across_edge = layer % 2 == axis
            patch = (
                Patch(*band, 0.0, sides[1 - axis], mesh, False)
                if across_edge
                else Patch(*between, *band, mesh, False, True)
            )
            layout.patches[layer].append(patch)
            layout.area[1 + edge, layer] = STRIP * mesh.area
            layout.diameter[1 + edge, layer], layout.pitch[1 + edge, layer] = mesh.diameter, mesh.spacing

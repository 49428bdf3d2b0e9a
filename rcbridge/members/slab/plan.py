"""A slab in plan, and the spots at which its steel is chosen.

Spot 0 holds everywhere. A panel's spots 1 to 4 are its edges; a field's are the nodes of a grid.
"""

import math
from dataclasses import dataclass, field

import numpy as np

from rcbridge.codes.slab import STRIP
from rcbridge.model.arrays import Array
from rcbridge.model.kinds import Slab
from rcbridge.model.kinds.slab import LONGEST_SIDE
from rcbridge.model.messages import Refusal, Text, say
from rcbridge.model.settings import Settings
from rcbridge.structure.panels import Panel, panel_of

FEWEST_NODES, MOST_NODES = 5, 81
COVERED = 0.8  # of a side: points that span less do not describe the slab
OVERRUN = 1.15  # points run to the supports' axes, and a model's solid to their faces


@dataclass
class Plan:
    member: Slab
    h: float
    length: float | None
    width: float | None
    panel: Panel | None = None
    nodes: tuple[Array, Array] | None = None  # along x and along y, from a corner
    origin: tuple[float, float] = (0.0, 0.0)  # that corner, among the places of the force rows
    either_way: bool = False  # the rows' x may be the slab's y
    notes: list[Text] = field(default_factory=list)

    @property
    def spots(self) -> int:
        return 5 if self.panel else 1 + (len(self.nodes[0]) * len(self.nodes[1]) if self.nodes else 0)

    @property
    def punched(self) -> bool:
        """Whether the force of each of its columns is known."""
        return self.member.punching_force is not None

    def node_of(self, x: Array, y: Array) -> Array:
        """The spot nearest to each place."""
        if self.nodes is None:
            return np.zeros(len(x), int)
        places = x - self.origin[0], y - self.origin[1]
        i, j = (np.searchsorted((n[1:] + n[:-1]) / 2, at) for n, at in zip(self.nodes, places, strict=True))
        lost = (np.isnan(x) & (len(self.nodes[0]) > 1)) | (np.isnan(y) & (len(self.nodes[1]) > 1))
        return np.where(lost | (np.isnan(x) & np.isnan(y)), 0, 1 + i * len(self.nodes[1]) + j)


def lay_out(member: Slab, x: Array, y: Array, settings: Settings) -> tuple[Plan, Array]:
    """Also the spot of each row."""
    plan, spot = Plan(member, member.h or 0.0, member.lx, member.ly, panel_of(member, settings)), np.zeros(len(x), int)
    if (member.b or 0.0) > STRIP:
        plan.notes.append(say("design.slab_per_metre"))
    if plan.panel:
        plan.length = plan.panel.lx
        for edge, (px, py) in enumerate(plan.panel.places[: 4 if plan.panel.four_sides else 2]):
            spot[(x == px) & (y == py)] = 1 + edge
        return plan, spot
    if not member.axes_known and member.placement and settings.column_axes != "model" and len(x):
        plan.either_way = True
        plan.notes.append(say("design.slab_either_way"))
        return plan, spot
    if not (np.isfinite(x).any() or np.isfinite(y).any()):
        return plan, spot
    _lay_grid(plan, x, y)
    if np.isfinite(y).any():
        plan.notes.append(say("design.slab_field_axes"))
    return plan, plan.node_of(x, y)


def _lay_grid(plan: Plan, x: Array, y: Array) -> None:
    known = [np.unique(np.round(at[np.isfinite(at)])) for at in (x, y)]
    spans = [float(np.ptp(at)) if len(at) else 0.0 for at in known]
    if max(spans) > LONGEST_SIDE:
        raise Refusal(say("design.odd_length", name="x, y", value=max(spans), least=0, most=LONGEST_SIDE))
    if not (plan.length and plan.width) and min(map(len, known)) >= FEWEST_NODES and min(spans) >= 500:
        plan.length, plan.width = plan.length or spans[0], plan.width or spans[1]
        plan.notes.append(say("design.slab_from_points", lx=plan.length, ly=plan.width))
    sizes = plan.length or 0.0, plan.width or 0.0
    if all(sizes) and any(span > OVERRUN * size for span, size in zip(spans, sizes, strict=True)):
        raise Refusal(say("design.points_outside", x=spans[0], y=spans[1], lx=sizes[0], ly=sizes[1]))
    described = [
        len(at) >= FEWEST_NODES and span >= COVERED * size and np.diff(at).max() <= size / 3
        for at, span, size in zip(known, spans, sizes, strict=True)
    ]
    if not all(sizes) or not any(described):
        plan.notes.append(say("design.slab_peak_everywhere"))
        return
    points = len(np.unique(np.round(np.nan_to_num(x)) + 1j * np.round(np.nan_to_num(y))))
    scattered = all(described) and points < 0.5 * len(known[0]) * len(known[1])
    origin, nodes = [], []
    for at, span, size, fine in zip(known, spans, sizes, described, strict=True):
        inside = not len(at) or (at[0] >= 0 and at[-1] <= size)
        origin.append(0.0 if inside else float(at[0] + at[-1] - size) / 2)
        count = math.ceil(span / math.sqrt(spans[0] * spans[1] / points)) if scattered else len(at)
        if fine and (scattered or count > MOST_NODES):
            at = np.linspace(at[0], at[-1], min(max(count, 2), MOST_NODES))
        nodes.append(np.unique(np.clip(at - origin[-1], 0, size)) if fine else np.array([size / 2]))
    plan.nodes, plan.origin = (nodes[0], nodes[1]), (origin[0], origin[1])


def filled(values: Array, seen: Array) -> Array:
    """[x, y, ...]: a node with no point of its own takes the largest of its neighbours, from two nodes away at most."""
    for _ in range(2 * (not seen.all())):
        wide, near = np.pad(values, [(1, 1), (1, 1)] + [(0, 0)] * (values.ndim - 2)), np.pad(seen, 1)
        around = [(slice(i, i + seen.shape[0]), slice(j, j + seen.shape[1])) for i in range(3) for j in range(3)]
        values = values.copy()
        values[~seen] = np.maximum.reduce([wide[each] for each in around])[~seen]
        seen = np.logical_or.reduce([near[each] for each in around])
    return values

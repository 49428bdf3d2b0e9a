"""A rectangular panel that is given by its spans and its loads."""

from typing import NamedTuple

from rcbridge.codes.actions import Factors, action_rules
from rcbridge.codes.slab import ONE_WAY
from rcbridge.model.kinds import Slab
from rcbridge.model.kinds.slab import EDGES
from rcbridge.model.messages import Refusal, say
from rcbridge.model.settings import Settings

SHORTEST_TOP, SIMPLE_TOP = 0.25, 0.2  # of the span: the top bars of a continuous edge, and of a simple one


class Panel(NamedTuple):
    lx: float
    ly: float | None
    four_sides: bool
    cantilever: bool  # from the edge x0
    continuous: tuple[bool, ...]  # by EDGES
    g: float  # with its own weight
    q: float
    raft: bool  # then its loads act upwards
    factors: Factors  # the code's, on g and q

    @property
    def span(self) -> float:
        return min(self.lx, self.ly) if self.four_sides and self.ly else self.lx

    @property
    def short_axis(self) -> int:
        return int(self.span < self.lx)

    @property
    def ratio(self) -> float:
        """Of the spans; 0 on two supports."""
        return self.span / max(self.lx, self.ly) if self.four_sides and self.ly else 0.0

    @property
    def two_way(self) -> bool:
        return self.ratio >= ONE_WAY

    @property
    def places(self) -> list[tuple[float, float]]:
        """Of its force rows: the middle of each edge, then the centre."""
        x, y = self.lx, self.ly or 0.0
        return [(0.0, y / 2), (x, y / 2), (x / 2, 0.0), (x / 2, y), (x / 2, y / 2)]

    def hogging_length(self, edge: int) -> float:
        """Beside a continuous edge, as far as hogging goes when the neighbour alone has its imposed load."""
        if not self.continuous[edge]:
            return SIMPLE_TOP * self.span
        excess = 1 + self.factors.on_Q * self.q / (2 * self.factors.on_G * self.g)
        between_two = 0.5 - max(0.25 - excess / 6, 0) ** 0.5
        share = between_two if self.continuous[edge ^ 1] else excess / 4
        return max(share, SHORTEST_TOP) * self.span


def panel_of(slab: Slab, settings: Settings) -> Panel | None:
    """None for a slab with no loads."""
    if not slab.is_panel:
        return None
    lx, ly, span_type, g, q = slab.lx or slab.L, slab.ly, slab.span_type, slab.g or 0.0, slab.q or 0.0
    if not lx:
        raise Refusal(say("design.panel_no_span"))
    if (slab.L or lx) != lx:
        raise Refusal(say("design.panel_two_spans", L=slab.L, lx=lx))
    if slab.raft_under == "columns" or slab.column_points or slab.punching_relief:
        raise Refusal(say("design.panel_on_columns"))
    four_sides = bool(ly) and not slab.is_cantilever and slab.supports != "two_sides"
    if slab.supports == "four_sides" and not four_sides:
        raise Refusal(say("design.panel_no_span"))
    weight = (slab.h or 0.0) * settings.unit_weight * (settings.self_weight and not slab.is_raft)
    if g < 0 or q < 0 or g + weight <= 0:
        raise Refusal(say("design.panel_uplift"))
    if slab.tip_load and not slab.is_cantilever:
        raise Refusal(say("design.tip_load_alone"))
    factors = action_rules(settings).gravity
    panel = Panel(lx, ly, four_sides, slab.is_cantilever, (False,) * 4, g + weight, q, slab.is_raft, factors)
    edges = slab.continuous_edges
    if edges is None and span_type == "end" and four_sides:
        raise Refusal(say("design.panel_which_edges"))
    if edges is None:
        edges = {"interior": " ".join(EDGES), "end": "x1"}.get(span_type or "", "")
    supported = EDGES if four_sides else EDGES[:2]
    return panel._replace(continuous=tuple(edge in edges and edge in supported for edge in EDGES))

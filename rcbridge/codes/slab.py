"""What any code says of a slab, on a strip one metre wide."""

from typing import NamedTuple, Protocol

from rcbridge.codes.limits import Limit
from rcbridge.codes.shear import Web
from rcbridge.codes.subject import Subject
from rcbridge.mechanics.curvature import Span
from rcbridge.mechanics.plates import Ends, Moments, panel_moments, panel_shears, strip_moments
from rcbridge.model.arrays import Array, Number
from rcbridge.model.messages import Text, say

STRIP = 1000.0
ONE_WAY = 0.4  # the ratio of spans under which a panel on four sides spans one way
FIXITY = 0.15  # of the span's moment, resisted on top at an edge taken as simple (EN 1992-1-1 9.3.1.2, BAEL E.1)
POISSON = 0.2
CONTINUOUS_PEAK = 1.35  # the shear at the middle of a plate's fixed edge, over that of a simple edge
Shears = tuple[float, ...]  # over p l, by edge as `Moments.edges`


class Continuity(NamedTuple):
    """A panel among others like it. `ratio` is the shorter span over the longer, and 0 on two supports."""

    ratio: float
    short: Ends
    long: Ends
    g: float
    q: float


class PanelMoments(NamedTuple):
    permanent: Moments
    imposed: Moments
    shears: tuple[Shears, Shears]  # under each of those loads
    method: Text


class SlabRules(Protocol):
    least_reference: str
    pitch_reference: str
    transverse_share: float
    point_load_share: float  # the same, in a slab under point loads
    two_way_spans: float  # a panel's shorter span over its longer, from which its load spreads both ways
    shear_objection: Text | None  # why no slab may go without links

    def least_steel(self, h: Array, d: Array, ratio: Array, short: Array) -> Array:
        """Of a stretched layer. `ratio` is that of a two-way panel's spans, and NaN for any other slab."""

    def least_transverse(self, h: Number) -> Number: ...

    def largest_pitch(self, h: float, main: bool, point_loads: bool = False) -> float: ...

    def largest_bar(self, h: float) -> float: ...

    def close_pitch(self, cover: float) -> float:
        """Within which the bars, and not the depth, set the spacing of cracks."""

    def shear(self, web: Web, spreads: Number = False, wall: bool = False) -> Limit:
        """Without links. `spreads` is true where the load can spread sideways."""

    def strut_strength(self, accidental: Number) -> Number:
        """Of concrete that is cracked along its struts."""

    def depth_rule(self, span: Span) -> Limit: ...

    def panel(self, panel: Continuity, ultimate: bool) -> PanelMoments: ...


slab_rules = Subject[SlabRules]()


def elastic_panel(panel: Continuity) -> PanelMoments:
    both = _plate_moments(panel)
    long, short = panel_shears(max(panel.ratio, ONE_WAY))
    if panel.ratio < ONE_WAY:
        strips = strip_moments(panel.short)
        ends = [plate.edges[2:] if panel.ratio else (0.0, 0.0) for plate in both]
        long, both = 0.5, [s._replace(edges=(*s.edges[:2], *e)) for s, e in zip(strips, ends, strict=True)]
    # The largest shears of a beam of any number of equal spans: in an end span, and in another.
    shears = edge_shears(panel, long, short, 0.625, 0.536), edge_shears(panel, long, short, 0.625, 0.604)
    return PanelMoments(_with_fixity(both[0], panel), _with_fixity(both[1], panel), shears, say("design.panel_elastic"))


def edge_shears(panel: Continuity, long: float, short: float, end_span: float, inner_span: float) -> Shears:
    """From those of a simple long edge and short edge. A continuous one takes more, up to what a beam's would."""
    return tuple(
        min(CONTINUOUS_PEAK * simple, inner_span if all(ends) else end_span) if fixed else simple
        for simple, ends in ((long, panel.short), (short, panel.long))
        for fixed in ends
    )


def _plate_moments(panel: Continuity) -> list[Moments]:
    """Under the permanent load, and under an imposed load on alternate panels or on the two beside an edge."""
    free, edges = (False, False), (*panel.short, *panel.long)

    def moments(short: Ends, long: Ends) -> Moments:
        return panel_moments(round(max(panel.ratio, ONE_WAY), 3), short, long, POISSON)

    real, simple = moments(panel.short, panel.long), moments(free, free)
    alone = [moments((i == 0, i == 1), (i == 2, i == 3)).edges[i] if fixed else 0.0 for i, fixed in enumerate(edges)]
    span = tuple(max((a + b) / 2, a) for a, b in zip(real.span, simple.span, strict=True))
    held = tuple(max((a + b) / 2, a) for a, b in zip(real.edges, alone, strict=True))
    return [real, Moments(span, held)]  # type: ignore[arg-type]


def _with_fixity(moments: Moments, panel: Continuity) -> Moments:
    supported = (True, True, panel.ratio > 0, panel.ratio > 0)
    edges = tuple(max(edge, FIXITY * moments.span[0]) * on for edge, on in zip(moments.edges, supported, strict=True))
    return moments._replace(edges=edges)  # type: ignore[arg-type]

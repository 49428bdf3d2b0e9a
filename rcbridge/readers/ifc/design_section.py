"""The design section of a beam or a column, where its solid varies or disagrees with its name."""

import math
from collections.abc import Callable
from typing import Any

import shapely

from rcbridge.ifc.vectors import cross, plus, times
from rcbridge.model.messages import Refusal, Text, say
from rcbridge.model.placement import Placement, Vector
from rcbridge.readers.ifc.measured import LARGEST_SIZE, Measured
from rcbridge.readers.ifc.named_sizes import NamedSize
from rcbridge.readers.ifc.sections import SLIVER, Shape, recognise, rings_of
from rcbridge.readers.ifc.survey import Cut, Survey

WIDEST_BEAM = 3000.0
LONGEST_CORBEL = 1000.0  # what stands further out of a beam is another leg of it
LARGEST_SECTION = 10_000.0
SLIGHT_LOSS, LARGE_OPENING = 0.10, 0.25  # shares of the section's area
SLEEVE = 100.0  # mm along the member, up to which an opening is only a sleeve
STEP_SHARE = 0.15  # of the length, from which a smaller section is a step rather than a notch
SLOPING_SHARE = 0.25  # of the length, past which a member is tapered or curved
SOLID_LENGTH, SIMPLIFIED = say("ifc.solid_length"), say("ifc.simplified")

Filled = Callable[[Vector], bool]  # whether another concrete element is at this point


def measure(survey: Survey, named: NamedSize | None, filled: Filled) -> Measured:
    doubts: list[Text] = []
    problems: list[Text] = []
    inner = _inner(survey) if survey.cuts else []
    shape = _made_whole(survey, inner, named, filled, doubts)
    area, restored = None, shape.depth if shape else None
    if shape is None:
        area = _design_area(inner, doubts, problems) if inner else None
        shape = recognise(rings_of(area) if inner else survey.rings, survey.kind == "beam")
        if named and "outline" not in shape.sizes and not named.fits(shape):
            doubts.append(say("ifc.stale_name", name=named.text, b=shape.sizes.get("b", shape.width), h=shape.depth))
    if max(shape.width, shape.depth) > LARGEST_SECTION or not 0 < survey.length < LARGEST_SIZE:
        raise Refusal(say("ifc.implausible", size=max(shape.width, shape.depth, survey.length) / 1e3))
    if survey.kind == "beam" and shape.sizes.get("b", 0) > WIDEST_BEAM:
        raise Refusal(say("ifc.plate", b=shape.width))
    y0, z0, y1, z1 = survey.bounds
    if survey.kind == "beam" and inner and max(y1 - y0 - shape.width, z1 - z0 - shape.depth) > LONGEST_CORBEL:
        raise Refusal(say("ifc.curved"))
    if survey.kind == "beam" and abs(shape.turn) > math.radians(1):
        doubts.append(say("ifc.rolled", angle=abs(math.degrees(shape.turn))))
    if inner:
        doubts += _reduced_ends(survey, area or _prevailing(inner), inner, filled)
    origin, x, y, z = survey.frame
    origin = plus(plus(origin, y, shape.centre[0]), z, shape.centre[1])
    if shape.turn:
        y = plus(times(y, math.cos(shape.turn)), z, math.sin(shape.turn))
        z = cross(x, y)
    notes = [SIMPLIFIED] if shape.simplified else []
    if survey.kind == "column" and (shape.width != shape.depth or "outline" in shape.sizes):
        notes.append(say("ifc.h_direction", angle=round(math.degrees(math.atan2(z[1], z[0])), 1) % 180))
    if survey.kind == "beam":
        notes.append(say("ifc.x_direction", angle=round(math.degrees(math.atan2(x[1], x[0]))) % 360))
    sizes = {**shape.sizes, "L": round(survey.length, 1)}
    said = tuple(notes), tuple(doubts), tuple(problems)
    return Measured(survey.kind, sizes, Placement(origin, x, y, z), *said, restored_depth=restored)


def _inner(survey: Survey) -> list[Cut]:
    """The stretches clear of both ends, where mitres and joints with other members cut the solid."""
    y0, z0, y1, z1 = survey.bounds
    margin = min(1.5 * max(y1 - y0, z1 - z0), survey.length / 4)
    clipped = (c._replace(start=max(c.start, margin), end=min(c.end, survey.length - margin)) for c in survey.cuts)
    return [cut for cut in clipped if cut.end - cut.start > 1] or list(survey.cuts)


def _prevailing(cuts: list[Cut]) -> Any:
    """The section that runs over the greatest length."""

    def run(area: Any) -> float:
        return _length([cut for cut in cuts if _alike(cut.area, area)])

    areas = [cut.area for cut in cuts if cut.area.area]
    if not areas:
        raise Refusal(say("ifc.in_pieces"))
    return max(areas, key=run)


def _alike(one: Any, other: Any) -> bool:
    return abs(one.area - other.area) <= 0.005 * other.area and math.dist(one.bounds, other.bounds) < 2


def _design_area(inner: list[Cut], doubts: list[Text], problems: list[Text]) -> Any:
    """The prevailing section, or the smallest where it steps. Notches and openings are reported."""
    usual = _prevailing(inner)
    _refuse_varying(inner)
    if any(cut.area.is_empty for cut in inner):
        raise Refusal(say("ifc.in_pieces"))
    losses = [(1 - cut.area.intersection(usual).area / usual.area, cut) for cut in inner]
    loss, worst = max(losses, key=lambda each: each[0])
    place = {"loss": 100 * loss, "x": (worst.start + worst.end) / 2}
    notched = [cut for share, cut in losses if share > SLIGHT_LOSS and _is_narrower(cut.area, usual)]
    pierced = [cut for share, cut in losses if share > LARGE_OPENING and cut not in notched]
    if _length(notched) >= STEP_SHARE * _length(inner) and not pierced:
        doubts.append(say("ifc.smallest_section", x=place["x"]))
        return shapely.intersection_all([usual, *(cut.area for cut in notched)])
    if notched or _length(pierced) > SLEEVE:
        problems.append(say("ifc.large_opening", **place))
    elif loss > 0.01:
        doubts.append(say("ifc.small_opening", **place))
    return usual


def _is_narrower(area: Any, usual: Any) -> bool:
    return math.dist(area.intersection(usual).bounds, usual.bounds) > 2 * SLIVER


def _length(cuts: list[Cut]) -> float:
    return sum(cut.end - cut.start for cut in cuts)


def _refuse_varying(inner: list[Cut]) -> None:
    sloping = [cut for cut in inner if cut.sloping and cut.area.area]
    if _length(sloping) <= SLOPING_SHARE * _length(inner):
        return
    bounds = [cut.area.bounds for cut in sloping]
    sizes = [(y1 - y0, z1 - z0) for y0, z0, y1, z1 in bounds]
    centres = [((y0 + y1) / 2, (z0 + z1) / 2) for y0, z0, y1, z1 in bounds]
    growth, drift = (max(max(values) - min(values) for values in zip(*each, strict=True)) for each in (sizes, centres))
    if max(growth, drift) > SLIVER:
        raise Refusal(say("ifc.curved" if drift > growth else "ifc.tapered"))


def _made_whole(
    survey: Survey, inner: list[Cut], named: NamedSize | None, filled: Filled, doubts: list[Text]
) -> Shape | None:
    """The rectangle from which an exporter has subtracted the slabs and members that meet this one, if it did."""
    y0, z0, y1, z1 = survey.bounds
    if inner:
        y0, z0, y1, z1 = shapely.total_bounds([cut.area for cut in inner]).tolist()
    depth = named.depth_for(y1 - y0, z1 - z0) if named else None
    if depth is not None and depth > z1 - z0 + 2 and survey.kind == "beam":
        z1 = z0 + depth
    elif not inner and (depth is None or len(survey.rings[0]) == 4):
        return None
    box = shapely.box(y0, z0, y1, z1)
    cuts = inner or [
        Cut(0.1 * survey.length, 0.9 * survey.length, shapely.Polygon(survey.rings[0], survey.rings[1:]), False)
    ]
    # Without its name to confirm it, a ledge that carries a slab would pass for a rectangle.
    if depth is None and not _alike(_prevailing(inner), box):
        return None
    gaps = [(cut, gap) for cut in cuts for gap in _gaps(box, cut.area)]
    if not gaps or not all(filled(survey.frame.point(point)) for cut, gap in gaps for point in _probes(cut, gap)):
        return None
    b, h = round(y1 - y0, 1), round(z1 - z0, 1)
    doubts.append(say("ifc.cut_away", b=b, h=h, loss=100 * max(1 - cut.area.area / box.area for cut in cuts)))
    return Shape({"b": b, "h": h}, b, h, ((y0 + y1) / 2, (z0 + z1) / 2), 0.0)


def _gaps(box: Any, area: Any) -> list[Any]:
    """What the section lacks, short of slivers."""
    lacking = box.difference(area.buffer(0)).buffer(-SLIVER / 2, join_style="mitre")
    return [part for part in shapely.get_parts(lacking) if part.area > 0.005 * box.area]


def _probes(cut: Cut, gap: Any) -> list[Vector]:
    """Points spread over a gap, up to its top."""
    y0, z0, y1, z1 = gap.bounds
    points = [(y0 + (y1 - y0) * a, z0 + (z1 - z0) * b) for a in (0.25, 0.75) for b in (0.02, 0.98)]
    points = [point for point in points if shapely.contains_xy(gap, *point)] or gap.representative_point().coords
    shares = (0.1, 0.5, 0.9) if cut.end - cut.start > 1000 else (0.5,)
    return [(cut.start + share * (cut.end - cut.start), y, z) for share in shares for y, z in points]


def _reduced_ends(survey: Survey, whole: Any, inner: list[Cut], filled: Filled) -> list[Text]:
    """A half joint needs a design of its own."""
    for cut in (cut for cut in survey.cuts if cut.end <= inner[0].end + 1 or cut.start >= inner[-1].start - 1):
        if cut.sloping or cut.area.is_empty or cut.end - cut.start < 50 or cut.area.area > 0.8 * whole.area:
            continue
        if not all(filled(survey.frame.point(at)) for gap in _gaps(whole, cut.area) for at in _probes(cut, gap)):
            x = (cut.start + cut.end) / 2
            return [say("ifc.reduced_end", loss=100 * (1 - cut.area.area / whole.area), x=x)]
    return []

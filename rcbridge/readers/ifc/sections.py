"""Telling a rectangle, a circle or a tee in an outline that was drawn or meshed."""

import math
from functools import lru_cache
from typing import Any, NamedTuple

import shapely

from rcbridge.model.arrays import Array
from rcbridge.model.messages import InputError, Refusal, say
from rcbridge.model.outline import MOST_CORNERS, tidy_outline
from rcbridge.model.section import Point, Ring

SLIVER = 13.0  # mm that may be missing from a face: a 25 mm chamfer reaches that far into a corner
AREA_TOLERANCE = 0.04
THINNEST = 35.0  # twice the area over the perimeter, in mm: a 70 mm square, or a 35 mm plate
FEWEST_ROUND_SIDES = 12


class Shape(NamedTuple):
    sizes: dict[str, Any]  # as `StatedMember.given`
    width: float
    depth: float
    centre: Point  # of the bounding box, in the axes of the rings
    turn: float  # radians from those axes to the section's own
    simplified: bool = False


def enclosed(edges: Array) -> Any:
    """The shapely area within loose edges, given as (edge, end, coordinate)."""
    if not len(edges):
        return shapely.Polygon()
    return shapely.build_area(shapely.union_all(shapely.linestrings(edges), grid_size=0.01))


def rings_of(area: Any) -> tuple[Ring, ...]:
    """The rings of a shapely polygon; none if it is empty or in pieces."""
    if area.geom_type != "Polygon" or area.is_empty:
        return ()
    area = area.simplify(0.05)
    return tuple(tuple(ring.coords[:-1]) for ring in (area.exterior, *area.interiors))


@lru_cache(maxsize=4096)
def recognise(rings: tuple[Ring, ...], tees: bool) -> Shape:
    """The section that `rings` draw, as y and z; its own z is that of its sides' directions nearest to theirs."""
    if not rings:
        raise Refusal(say("ifc.in_pieces"))
    area = stout_area(rings)
    if circle := _circle(rings, area):
        return circle
    turn = _turn(rings[0])
    cos, sin = math.cos(turn), math.sin(turn)
    if turn:
        rings = tuple(tuple((y * cos + z * sin, z * cos - y * sin) for y, z in ring) for ring in rings)
    ys, zs = zip(*rings[0], strict=True)
    b, h = round(max(ys) - min(ys), 1), round(max(zs) - min(zs), 1)
    y0, z0 = (max(ys) + min(ys)) / 2, (max(zs) + min(zs)) / 2
    centre = (y0 * cos - z0 * sin, y0 * sin + z0 * cos)
    if area >= 0.999 * b * h:
        return Shape({"b": b, "h": h}, b, h, centre, turn)
    sizes, simplified = _irregular([tuple((y - y0, z - z0) for y, z in ring) for ring in rings], b, h, tees)
    return Shape(sizes, b, h, centre, turn, simplified)


def stout_area(rings: tuple[Ring, ...]) -> float:
    """Refuses rolled steel, tubes, plates and fixings, which some exporters give a concrete material."""
    area = _area(rings[0]) - sum(map(_area, rings[1:]))
    if 2 * area < THINNEST * sum(map(_perimeter, rings)) or not area > 0:
        raise Refusal(say("ifc.too_thin"))
    return area


def _irregular(rings: list[Ring], b: float, h: float, tees: bool) -> tuple[dict[str, Any], bool]:
    drawn, whole = shapely.Polygon(rings[0], rings[1:]), shapely.Polygon(rings[0])
    if not drawn.is_valid:
        raise Refusal(say("input.crossed_outline"))

    def resembles(ideal: Any) -> bool:
        return bool(
            abs(drawn.area / ideal.area - 1) <= AREA_TOLERANCE
            and whole.contains(ideal.buffer(-SLIVER, join_style="mitre"))
            and ideal.buffer(SLIVER, join_style="mitre").contains(whole)
        )

    if resembles(shapely.box(-b / 2, -h / 2, b / 2, h / 2)):
        return {"b": b, "h": h}, True
    if tees:
        low, edge = 2 * SLIVER - h / 2, b / 2 - 2 * SLIVER
        web = round(whole.intersection(shapely.LineString([(-b, low), (b, low)])).length, 1)
        flange = round(whole.intersection(shapely.LineString([(edge, -h), (edge, h)])).length, 1)
        tee = shapely.box(-web / 2, -h / 2, web / 2, h / 2) | shapely.box(-b / 2, h / 2 - flange, b / 2, h / 2)
        if 0 < web < b and 0 < flange < h and resembles(tee):
            return {"b": web, "h": h, "beff": b, "hf": flange}, drawn.symmetric_difference(tee).area > 1e-3 * tee.area
    corners = [tuple((round(y, 1), round(z, 1)) for y, z in ring) for ring in rings_of(drawn.simplify(1.0))]
    if sum(map(len, corners)) > MOST_CORNERS:
        raise Refusal(say("ifc.too_many_corners", most=MOST_CORNERS))
    try:
        return {"outline": tidy_outline(corners)}, False
    except InputError as error:
        raise Refusal(error.text) from None


def _circle(rings: tuple[Ring, ...], area: float) -> Shape | None:
    """A meshed circle has its corners on the true one, so the radius is theirs and not that of the area."""
    ring = rings[0]
    if len(ring) < FEWEST_ROUND_SIDES:
        return None
    points = shapely.multipoints(ring)
    centre, radius = shapely.minimum_bounding_circle(points).centroid, shapely.minimum_bounding_radius(points)
    if min(math.dist(point, (centre.x, centre.y)) for point in ring) < 0.96 * radius:
        return None
    if _area(ring) < 0.95 * math.pi * radius**2 or area < (1 - AREA_TOLERANCE) * _area(ring):
        return None
    D = round(2 * float(radius), 1)
    return Shape({"D": D}, D, D, (centre.x, centre.y), 0.0, len(rings) > 1)


def _turn(ring: Ring) -> float:
    """The direction, within 45° of the axes, along or square to which most of the boundary runs."""
    lengths: dict[float, float] = {}
    exact: dict[float, float] = {}
    y0, z0 = ring[-1]
    for y1, z1 in ring:
        angle = math.remainder(math.atan2(z1 - z0, y1 - y0), math.pi / 2)
        key = round(angle, 3)
        lengths[key], exact[key] = lengths.get(key, 0.0) + math.hypot(y1 - y0, z1 - z0), angle
        y0, z0 = y1, z1
    if lengths.get(0.0, 0.0) >= 0.2 * sum(lengths.values()):
        return 0.0
    return exact[max(lengths, key=lengths.__getitem__)]


def _area(ring: Ring) -> float:
    y0, z0 = ring[0]
    return (
        abs(sum([(ring[i - 1][0] - y0) * (z - z0) - (y - y0) * (ring[i - 1][1] - z0) for i, (y, z) in enumerate(ring)]))
        / 2
    )


def _perimeter(ring: Ring) -> float:
    return sum(map(math.dist, ring, (*ring[1:], ring[0])))

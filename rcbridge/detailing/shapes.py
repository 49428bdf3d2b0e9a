"""Bars as they are cut and bent: the lines of a schedule. Shape codes are those of ISO 3766."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from rcbridge.detailing.links import Stretch
from rcbridge.model.bars import BarSet, Run, cut_length
from rcbridge.model.placement import Vector
from rcbridge.model.section import Point

CRANK = 10  # diameters along, for one across
FIRST_LINK = 50.0
HOOK_REACH = math.tan(math.radians(67.5))  # from the start of a 135° bend to its sharp corner, in radii
HOOP_SIDES = 24


class Bent(NamedTuple):
    """A `BarSet` but for its mark, its role and its places."""

    shape: str
    diameter: float
    length: float
    dimensions: tuple[float, ...]
    path: tuple[Vector, ...]
    radius: float

    def placed(self, role: str, runs: Iterable[Run]) -> BarSet:
        return BarSet(
            "", role, self.shape, self.diameter, self.length, self.dimensions, self.path, tuple(runs), self.radius
        )


def numbered(sets: Iterable[BarSet]) -> tuple[BarSet, ...]:
    """Like bars under one mark."""
    merged: dict[tuple[object, ...], list[BarSet]] = {}
    for bars in sets:
        if bars.runs:
            merged.setdefault((bars.role, bars.diameter, bars.path), []).append(bars)
    return tuple(_marked(str(mark), like) for mark, like in enumerate(merged.values(), 1))


def _marked(mark: str, like: list[BarSet]) -> BarSet:
    first, runs = like[0], tuple(run for bars in like for run in bars.runs)
    bent = first.shape, first.diameter, first.length, first.dimensions, first.path
    return BarSet(mark, first.role, *bent, runs, first.bend_radius)


def straight(diameter: float, start: Vector, end: Vector) -> Bent:
    length = round(math.dist(start, end), 6)
    return Bent("00", diameter, length, (length,), (start, end), 0.0)


@lru_cache(maxsize=16384)
def lengthwise(diameter: float, length: float, legs: tuple[float, float], radius: float) -> Bent:
    """Along x from 0, with a leg at either end that rises by so much (or falls, if negative)."""
    first, last = legs
    path: tuple[Vector, ...] = ((0.0, 0.0, 0.0), (length, 0.0, 0.0))
    if not first and not last:
        return straight(diameter, *path)
    path = (*[(0.0, 0.0, first)] * bool(first), *path, *[(length, 0.0, last)] * bool(last))
    outside = [abs(leg) + diameter / 2 for leg in legs if leg]
    outside.insert(1, length + diameter / 2 * len(outside))
    return Bent("21" if first and last else "11", diameter, _cut(path, radius), tuple(outside), path, radius)


def cranked(diameter: float, length: float, lap: float, side: int, last: float, radius: float) -> Bent:
    """As `lengthwise`, but lying one diameter higher (`side` 1) or lower (-1) along its first `lap`."""
    offset, back = side * diameter, min(lap + CRANK * diameter, (lap + length) / 2)
    path: tuple[Vector, ...] = ((0.0, 0.0, offset), (lap, 0.0, offset), (back, 0.0, 0.0), (length, 0.0, 0.0))
    outside = [round(math.dist(a, b)) for a, b in pairwise(path)]
    if last:
        path, outside = (*path, (length, 0.0, last)), [*outside, round(abs(last) + diameter / 2)]
    return Bent("99" if last else "26", diameter, _cut(path, radius), tuple(outside), path, radius)


def lapped(start: float, end: float, stock: float, lap: float) -> list[tuple[float, float]]:
    """The fewest pieces that the stock gives. With two, the lap stays out of the middle."""
    if end - start <= stock:
        return [(start, end)]
    lap = min(50.0 * math.ceil(lap / 50), stock / 2)
    count = math.ceil((end - start - lap) / (stock - lap))
    last = max((end - start) + (count - 1) * (lap - stock), min(stock, 50 * round((end - start) / 200) + lap))
    full = (end - start + (count - 1) * lap - last) / (count - 1)
    return [(start + i * (full - lap), start + i * (full - lap) + full) for i in range(count - 1)] + [(end - last, end)]


@lru_cache(maxsize=4096)
def closed_link(corners: tuple[Point, ...], diameter: float, radius: float, hook_tail: float) -> Bent:
    """Round a convex centreline, closed by two hooks of 135° at its first corner. `hook_tail` is in diameters."""
    sides = [math.dist(a, b) for a, b in pairwise((*corners, corners[0]))]
    square = all(a[0] == b[0] or a[1] == b[1] for a, b in pairwise((*corners, corners[0]))) and len(corners) == 4
    if square:
        radius = min(radius, min(sides) / 2.5)
        tail = min(hook_tail * diameter, max(min(sides) - 2 * radius, 5 * diameter))
        inward = _unit(corners[0], corners[1]), _unit(corners[0], corners[-1])
        diagonal = _unit((0, 0), (inward[0][0] + inward[1][0], inward[0][1] + inward[1][1]))
        tips = [_towards(corners[0], side, (1 - HOOK_REACH) * radius) for side in inward]
        ends = [_towards(tip, diagonal, HOOK_REACH * radius + tail) for tip in tips]
        points = [ends[0], tips[0], *corners[1:], tips[1], ends[1]]
    else:  # the ends pass each other along the longest side
        longest = max(range(len(sides)), key=sides.__getitem__)
        turned = (*corners[longest + 1 :], *corners[: longest + 1])
        along, overlap = _unit(turned[-1], turned[0]), min(sides[longest] - radius, sides[longest] / 2 + 25 * diameter)
        points = [_towards(turned[0], along, -overlap), *turned, _towards(turned[-1], along, overlap)]
    path = tuple((0.0, y, z) for y, z in points)
    outside = tuple(round(side + diameter) for side in (sides[:2] if square else sides))
    return Bent("51" if square else "99", diameter, _cut(path, radius), outside, path, radius)


@lru_cache(maxsize=1024)
def hoop(radius: float, diameter: float, lap: float) -> Bent:
    """A ring of this centreline radius, whose ends overlap by `lap`."""
    step = 2 * math.pi / HOOP_SIDES
    turns = HOOP_SIDES + math.ceil(min(lap / radius, 2 * math.pi) / step)
    corner = radius / math.cos(step / 2)  # rounding these corners gives the circle
    inner = [(0.0, corner * math.cos((i + 0.5) * step), corner * math.sin((i + 0.5) * step)) for i in range(turns)]
    path = ((0.0, radius, 0.0), *inner, (0.0, radius * math.cos(turns * step), radius * math.sin(turns * step)))
    outside = round(2 * radius + diameter), round((turns - HOOP_SIDES) * step * radius)
    return Bent("75", diameter, _cut(path, 0.99 * radius), outside, path, 0.99 * radius)


@lru_cache(maxsize=4096)
def cross_tie(
    start: Point, end: Point, diameter: float, radius: float, hook_tail: float, on_face: bool = False
) -> Bent:
    """One leg between two points of a link's centreline, with a hook of 180° round the bar at each.

    A leg `on_face` lies on that line itself and hooks to its left; any other passes beside the bars on it.
    """
    length = math.dist(start, end)
    along, radius = _unit(start, end), min(radius, length / 4)
    aside, tail = (-along[1], along[0]), min(radius + hook_tail * diameter, length / 2 - 1)
    offset = 0.0 if on_face else -radius - 0.5
    far = [_towards(point, aside, offset) for point in (start, end)]
    near = [_towards(point, aside, offset + 2 * radius + 1) for point in (start, end)]
    points = [_towards(near[0], along, tail), near[0], *far, near[1], _towards(near[1], along, -tail)]
    path = tuple((diameter, y, z) for y, z in points)  # beside the closed link, not through it
    return Bent(
        "99", diameter, _cut(path, radius), (round(length + diameter), round(tail + diameter / 2)), path, radius
    )


def link_runs(zones: Sequence[Stretch]) -> list[Run]:
    """Links at their zones' exact spacings. Across a border the closer spacing holds."""
    runs, x = [], min(FIRST_LINK, zones[-1].end / 4)
    stop, last = zones[-1].end - x, -math.inf
    for zone, following in zip(zones, (*zones[1:], zones[-1]), strict=True):
        if (room := min(zone.end, stop) - x) >= 0:
            copies = int(room / zone.spacing + 1e-9) + 1
            runs.append(Run((x, 0.0, 0.0), (zone.spacing, 0.0, 0.0), copies))
            last = x + (copies - 1) * zone.spacing
        x = min(x if room < 0 else math.inf, last + min(zone.spacing, following.spacing))
    if stop - last > 30:
        runs.append(Run((stop, 0.0, 0.0)))
    return runs


def _cut(path: tuple[Vector, ...], radius: float) -> float:
    return float(round(cut_length(path, radius)))


def _unit(start: Point, end: Point) -> Point:
    length = math.dist(start, end)
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def _towards(point: Point, direction: Point, distance: float) -> Point:
    return round(point[0] + direction[0] * distance, 3), round(point[1] + direction[1] * distance, 3)

"""Bars seen along one of a member's axes, which are numbered 0, 1 and 2 for x, y and z."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from rcbridge.model.bars import BarSet
from rcbridge.model.placement import Vector
from rcbridge.writers.drawing.figure import MARK, Disc, Figure, Label, Line, Point, rounded

View = tuple[int, int]  # the axes that run across and up the paper
_LINKS = ("link", "cross_tie", "punching")


class Callout(NamedTuple):
    at: Point
    mark: str
    text: str


def layer_of(bars: BarSet) -> str:
    return "links" if bars.role in _LINKS else "bars"


def main_leg(bars: BarSet) -> tuple[Vector, Vector]:
    return max(pairwise(bars.path), key=lambda leg: math.dist(*leg))


def direction_of(bars: BarSet) -> int:
    start, end = main_leg(bars)
    return max(range(3), key=lambda axis: abs(end[axis] - start[axis]))


def name_of(bars: BarSet, count: int | None = None) -> str:
    return f"{bars.count if count is None else count}HA{bars.diameter:g}"


def seen(bars: BarSet, view: View, offsets: Iterable[Vector], layer: str | None = None) -> list[Line]:
    """Bars that hide one another are drawn once."""
    u, v = view
    path = [(point[u], point[v]) for point in bars.path]
    us, vs = zip(*path, strict=True)
    if max(us) - min(us) < 1 or max(vs) - min(vs) < 1:
        shape: tuple[Point, ...] = (
            (min(path), max(path)) if max(us) - min(us) >= 1 else ((us[0], min(vs)), (us[0], max(vs)))
        )
    else:
        shape = rounded(path, bars.bend_radius)
    places = dict.fromkeys((round(offset[u], 1), round(offset[v], 1)) for offset in offsets)
    return [Line(tuple((x + dx, y + dy) for x, y in shape), layer or layer_of(bars)) for dx, dy in places]


def cut(
    figure: Figure, schedule: Iterable[BarSet], view: View, place: float, reach: float = math.inf
) -> Iterator[Callout]:
    """Draws the bars that a plane cuts as discs, and those that lie along it, within `reach`, as lines."""
    (u, v), normal = view, 3 - sum(view)
    for bars in schedule:
        if direction_of(bars) != normal:
            near = (at for at in bars.offsets() if abs(at[normal] + bars.path[0][normal] - place) <= reach)
            if lines := seen(bars, view, near):
                figure.add(*lines)
                yield Callout(_handle(lines), bars.mark, f"HA{bars.diameter:g}")
            continue
        start, end = main_leg(bars)
        low, high = sorted((start[normal], end[normal]))
        through = [offset for offset in bars.offsets() if low <= place - offset[normal] <= high]
        if centres := [(start[u] + offset[u], start[v] + offset[v]) for offset in through]:
            figure.add(*(Disc(centre, bars.diameter / 2, "bars") for centre in centres))
            yield Callout(max(centres), bars.mark, name_of(bars, len(centres)))


def call_out(figure: Figure, callouts: Iterable[Callout], edge: float) -> None:
    """A column of marks to the right of `edge`, each tied to its bar, and as level with it as the others allow."""
    ordered, pitch = sorted(callouts, key=lambda c: (c.at[1], -c.at[0])), (2 * MARK + 0.6) * figure.scale
    levels: list[float] = []
    for callout in ordered:
        levels.append(max(callout.at[1], levels[-1] + pitch) if levels else callout.at[1])
    drop = (levels[-1] - ordered[-1].at[1]) / 2 if ordered else 0.0
    for callout, level in zip(ordered, levels, strict=True):
        x, y = edge + 5 * figure.scale, level - drop
        figure.add(Line((callout.at, (x - figure.scale, y), (x, y)), "leaders"))
        if callout.mark:
            figure.mark((x + MARK * figure.scale, y), callout.mark, callout.text)
        else:
            figure.add(Label((x + figure.scale, y), callout.text))


def _handle(lines: list[Line]) -> Point:
    """A point on the longest stroke furthest to the right, clear of the bars at its ends."""
    strokes = list(pairwise(max(lines, key=lambda line: max(line.points)).points))
    longest = max(math.dist(*stroke) for stroke in strokes)
    a, b = sorted(max((s for s in strokes if math.dist(*s) > 0.6 * longest - 1e-6), key=lambda s: s[0][0] + s[1][0]))
    share = 0.6 if abs(b[0] - a[0]) < abs(b[1] - a[1]) else 0.9
    return a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])

"""Single top bars of a continuous beam, and how they cross its supports."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from rcbridge.codes.placing import placing_rules
from rcbridge.codes.seismic import seismic_rules
from rcbridge.detailing import shapes
from rcbridge.model.bars import BarSet, bar_area
from rcbridge.model.settings import Settings

AT_SUPPORT = 50.0  # mm: in a narrow support, a bar is bent down before the end of its span
IN_LINE = 4.5  # mm: a bar lies in each span's own links, whose diameters may differ by so much
CLEAR_OF_END = 100.0  # mm between a bar that runs on and the far end of that span
Extent = tuple[float, float]


class Rod(NamedTuple):
    """One top bar, with x along the whole line and its depth below the top, which the spans share."""

    start: float
    end: float
    y: float
    depth: float
    size: float
    legs: tuple[float, float]
    lap: float = 0.0  # with the piece before it, under which it is cranked

    def distance(self, other: "Rod") -> float:
        return max(abs(self.y - other.y), abs(self.depth - other.depth))


def top_rods(schedule: Iterable[BarSet], depth: float, origin: float) -> list[Rod]:
    """Pieces that the span has lapped are one rod again, to be lapped afresh along the line."""
    top, rods = depth / 2, list[Rod]()
    pieces = [(y, z, x, bars) for bars in schedule if bars.role == "top" for x, y, z in bars.offsets()]
    for y, z, x, bars in sorted(pieces, key=lambda piece: piece[:3]):
        (_, _, first), (_, _, cranked), (length, _, last) = bars.path[0], bars.path[1], bars.path[-1]
        if cranked:
            rods[-1] = rods[-1]._replace(end=origin + x + length, legs=(rods[-1].legs[0], last))
        else:
            rods.append(Rod(origin + x, origin + x + length, y, top - z, bars.diameter, (first, last)))
    return rods


def joined(before: list[Rod], after: list[Rod], left: Extent, right: Extent, settings: Settings) -> list[Rod] | None:
    """Both spans' bars, joined over their support. None where unlike bars would be in each other's way."""
    placing = placing_rules(settings)
    arriving, leaving = _at_support(before, after, left, right)
    if abs(_half_width(arriving) - _half_width(leaving)) > IN_LINE:
        return None
    found = [rod for rod in (*before, *after) if rod not in (*arriving, *leaving)]
    for rod in arriving:
        near = [o for o in leaving if rod.distance(o) < (rod.size + o.size) / 2 + min(placing.gaps(rod.size)) - IN_LINE]
        mate = next((o for o in near if o.size == rod.size and rod.distance(o) <= IN_LINE), None)
        if mate:
            leaving.remove(mate)
            found.append(rod._replace(end=mate.end, legs=(rod.legs[0], mate.legs[1])))
        elif near:
            return None
        else:  # only one span needs it: it runs straight on into the other, by its whole anchorage
            end = left[1] + placing.anchorage(rod.size, good_bond=False)
            found.append(rod._replace(end=end, legs=(rod.legs[0], 0.0)) if end < right[1] - CLEAR_OF_END else rod)
    for rod in leaving:
        start = right[0] - placing.anchorage(rod.size, good_bond=False)
        found.append(rod._replace(start=start, legs=(0.0, rod.legs[1])) if start > left[0] + CLEAR_OF_END else rod)
    return found


class RunOn(NamedTuple):
    """One span's bars, and the share of those at the support that run on past it."""

    rods: list[Rod]
    share: float


def run_on(before: list[Rod], after: list[Rod], left: Extent, right: Extent, settings: Settings) -> tuple[RunOn, RunOn]:
    """Unlike bars pass each other, straight into the other span. Those that have no room there stop in the support."""
    placing = placing_rules(settings)
    arriving, leaving = _at_support(before, after, left, right)

    def fitting(own: list[Rod], others: list[Rod], span: Extent, reach: Callable[[float], float]) -> list[Rod]:
        width = _half_width(others) + IN_LINE
        return [
            rod for rod in own if _half_width([rod]) <= width and reach(rod.size) < span[1] - span[0] - CLEAR_OF_END
        ]

    # Two anchorages that pass each other make a lap. A bar that stops needs the whole lap from the others.
    for length in (placing.anchorage, placing.lap):
        reach = partial(length, good_bond=False)
        forwards, backwards = fitting(arriving, leaving, right, reach), fitting(leaving, arriving, left, reach)
        if (forwards, backwards) == (arriving, leaving):
            break
    ends = {rod: rod._replace(legs=(rod.legs[0], 0.0)) for rod in arriving}
    ends |= {rod: ends[rod]._replace(end=right[0] + reach(rod.size)) for rod in forwards}
    starts = {rod: rod._replace(legs=(0.0, rod.legs[1])) for rod in leaving}
    starts |= {rod: starts[rod]._replace(start=left[1] - reach(rod.size)) for rod in backwards}
    return (
        RunOn([ends.get(rod, rod) for rod in before], _area(forwards) / (_area(arriving) or 1)),
        RunOn([starts.get(rod, rod) for rod in after], _area(backwards) / (_area(leaving) or 1)),
    )


def _at_support(before: list[Rod], after: list[Rod], left: Extent, right: Extent) -> tuple[list[Rod], list[Rod]]:
    low, high = left[1] - AT_SUPPORT, right[0] + AT_SUPPORT
    return [rod for rod in before if rod.end >= low], [rod for rod in after if rod.start <= high]


def _half_width(rods: list[Rod]) -> float:
    return max((abs(rod.y) + rod.size / 2 for rod in rods), default=0.0)


def _area(rods: list[Rod]) -> float:
    return sum(bar_area(rod.size) for rod in rods)


def lapped(rod: Rod, middles: list[float], settings: Settings) -> list[Rod]:
    """Bars that run the whole line are lapped at mid-span, where they work least."""
    seismic = seismic_rules(settings)
    lap = max(
        placing_rules(settings).lap(rod.size, good_bond=False), seismic.lap_diameters * rod.size if seismic else 0
    )
    stock = settings.stock_length - abs(rod.legs[0]) - abs(rod.legs[1]) - 20
    extents, start = [], rod.start
    for cut in (x for x in middles if rod.start + lap < x < rod.end - lap):
        extents += shapes.lapped(start, cut + lap / 2, stock, lap)
        start = cut - lap / 2
    extents += shapes.lapped(start, rod.end, stock, lap)
    return [
        rod._replace(
            start=low,
            end=high,
            legs=(rod.legs[0] * (i == 0), rod.legs[1] * (i == len(extents) - 1)),
            lap=extents[i - 1][1] - low if i else 0.0,
        )
        for i, (low, high) in enumerate(extents)
    ]

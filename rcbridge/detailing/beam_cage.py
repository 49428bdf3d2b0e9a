"""The reinforcement of one beam, and its zones and schedule."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from rcbridge.codes.placing import PlacingRules, bond_lengths
from rcbridge.detailing import shapes
from rcbridge.detailing.faces import Face, FaceBar
from rcbridge.detailing.links import Stretch
from rcbridge.mechanics.geometry import Bar
from rcbridge.model.bars import BarSet, Links, Run
from rcbridge.model.results import Zone
from rcbridge.model.section import Section

ROLES = ("bottom", "top")


class Core(NamedTuple):
    """The rectangle that holds the cage. It is as deep as the section."""

    y: float
    b: float


class Skin(NamedTuple):
    diameter: float
    rows: int  # bars on each side


class Ends(NamedTuple):
    """For each end of a beam."""

    room: tuple[float, float]  # how far a bar may run on; negative at a free end
    usage: tuple[tuple[float, float], tuple[float, float]]  # by face: the steel needed there over the steel placed


@dataclass
class BeamCage:
    h: float
    core: Core
    cover: float
    link: float  # its diameter; 0 for none
    legs: int
    faces: tuple[Face, Face]
    levels: tuple[list[int], list[int]]  # by face, then by cell
    stretches: list[Stretch] = field(default_factory=list)
    skin: Skin = Skin(0.0, 0)
    flange: Links | None = None

    def place(self, face: int, bar: FaceBar) -> Bar:
        height = self.h / 2 - self.cover - self.link - bar.inset
        return self.core.y + bar.y, height if face else -height, bar.diameter

    def skin_bars(self) -> list[Bar]:
        inner = self.h / 2 - self.cover - self.link
        low, high = self.faces[0].height - inner, inner - self.faces[1].height
        y = self.core.b / 2 - self.cover - self.link - self.skin.diameter / 2
        heights = [low + (high - low) * (i + 1) / (self.skin.rows + 1) for i in range(self.skin.rows)]
        return [(self.core.y + side * y, z, self.skin.diameter) for z in heights for side in (-1, 1)]

    def inner_legs(self) -> list[tuple[float, float]]:
        """Where each meets the bottom and the top: at the nearest bars."""
        even = [self.faces[0].width * ((i + 1) / (self.legs - 1) - 0.5) for i in range(self.legs - 2)]
        return [(_nearest(self.faces[0].hooks[1:-1], y), _nearest(self.faces[1].hooks[1:-1], y)) for y in even]

    def zones(self, length: float | None) -> tuple[Zone, ...]:
        placed = [(face, bar.level, self.place(face, bar)) for face in (0, 1) for bar in self.faces[face].bars]
        skin, cells, extent = self.skin_bars(), len(self.levels[0]), self.stretches[-1].end
        pairs = list(zip(*self.levels, strict=True))
        cuts = {extent * i / cells for i in range(1, cells) if pairs[i] != pairs[i - 1]}
        borders = sorted({round(x, 6) for x in (0.0, *cuts, *(stretch.end for stretch in self.stretches))})
        found = []
        for start, end in pairwise(borders):
            levels = pairs[int((start + end) / 2 / extent * cells)]
            spacing = next(stretch.spacing for stretch in self.stretches if stretch.end > (start + end) / 2)
            bars = (*(bar for face, level, bar in placed if level <= levels[face]), *skin)
            found.append(Zone(start, length and end, bars, Links(self.link, self.legs, spacing) if self.link else None))
        return tuple(found)


@lru_cache(maxsize=1024)
def core_of(section: Section) -> Core | None:
    """The widest rectangle that runs the whole depth of a solid section, if one takes a cage."""
    if section.shape in ("rectangle", "tee"):
        return Core(0.0, section.b)
    if section.shape == "circle" or len(section.rings) > 1:
        return None
    left, right = -math.inf, math.inf
    for low, high in pairwise(sorted({z for _, z in section.rings[0]})):
        crossing = [edge for edge in section.edges if min(edge[1], edge[3]) <= low and max(edge[1], edge[3]) >= high]
        if len(crossing) != 2:
            return None
        for z in (low, high):
            one, other = sorted(y0 + (z - z0) * (y1 - y0) / (z1 - z0) for y0, z0, y1, z1 in crossing)
            left, right = max(left, one), min(right, other)
    return Core((left + right) / 2, right - left) if right - left >= 100 else None


def beam_schedule(
    cage: BeamCage, section: Section, length: float, ends: Ends, placing: PlacingRules, stock: float, least_lap: float
) -> tuple[BarSet, ...]:
    """`least_lap` is in diameters."""
    sets: list[BarSet] = []
    for face in (0, 1):
        sets += _main_bars(cage, face, length, ends, placing, stock, least_lap)
    for y, z, size in cage.skin_bars():
        run_on = placing.least_anchorage[1] * size
        start, end = -min(run_on, ends.room[0]), length + min(run_on, ends.room[1])
        for i, (low, high) in enumerate(shapes.lapped(start, end, stock, bond_lengths(placing, size, False)[1])):
            sets.append(
                shapes.lengthwise(size, high - low, (0, 0), 0).placed("skin", [Run((low, y, z + i % 2 * size))])
            )
    if cage.link:
        runs, radius = shapes.link_runs(cage.stretches), placing.bend_radius(cage.link, link=True)
        middle, y, z = (
            cage.core.y,
            cage.core.b / 2 - cage.cover - cage.link / 2,
            cage.h / 2 - cage.cover - cage.link / 2,
        )
        corners = ((middle - y, z), (middle + y, z), (middle + y, -z), (middle - y, -z))
        sets.append(shapes.closed_link(corners, cage.link, radius, placing.hook_tail).placed("link", runs))
        for low, high in cage.inner_legs():
            tie = shapes.cross_tie((0.0, -z), (round(high - low, 3), z), cage.link, radius, placing.hook_tail)
            sets.append(
                tie.placed("cross_tie", [run._replace(start=(run.start[0], middle + low, 0.0)) for run in runs])
            )
    if cage.flange and section.beff:
        size, y = cage.flange.diameter, section.beff / 2 - cage.cover
        z = cage.h / 2 - cage.cover - size / 2
        runs = shapes.link_runs([Stretch(0.0, length, cage.flange.spacing)])
        sets.append(shapes.straight(size, (-size, -y, z), (-size, y, z)).placed("flange", runs))
    return shapes.numbered(sets)


def _main_bars(
    cage: BeamCage, face: int, length: float, ends: Ends, placing: PlacingRules, stock: float, least_lap: float
) -> list[BarSet]:
    sets, levels = [], cage.levels[face]
    alike: dict[tuple[int, float, float], list[float]] = {}
    for bar in cage.faces[face].bars:
        y, z, size = cage.place(face, bar)
        alike.setdefault((bar.level, size, z), []).append(y)
    inward, (least_share, diameters) = -1 if face else 1, placing.least_anchorage
    for (level, size, z), across in alike.items():
        good = placing.good_bond(cage.h, z + cage.h / 2)
        (anchorage, lap), radius = bond_lengths(placing, size, good), placing.bend_radius(size)
        run_on = [max(anchorage * min(max(usage, least_share), 1), diameters * size) for usage in ends.usage[face]]
        depth = abs(z) + cage.h / 2 - cage.cover - cage.link
        for start, end in _extents([cell >= level for cell in levels], length, anchorage, run_on):
            over = max(-start - ends.room[0], 0), max(end - length - ends.room[1], 0)
            # The bend cuts the corner, so the leg gives that back. At a free end it stays within the beam.
            legs = [max(extra + radius, radius + 5 * size) if extra > 0 else 0.0 for extra in over]
            legs = [min(leg, depth) if room < 0 else leg for leg, room in zip(legs, ends.room, strict=True)]
            legs = [inward * round(leg) if leg > radius else 0.0 for leg in legs]
            start, end = start + (over[0] > 0) * (over[0] + size / 2), end - (over[1] > 0) * (over[1] + size / 2)
            longest = stock - abs(legs[0]) - abs(legs[1]) - size
            pieces = shapes.lapped(
                start, end, 50 * (longest // 50) if end - start > longest + size else stock, max(lap, least_lap * size)
            )
            for i, (low, high) in enumerate(pieces):
                bent = (legs[0] * (i == 0), legs[1] * (i == len(pieces) - 1))
                if i:  # cranked, to pass inside its mate and then take its place
                    shape = shapes.cranked(size, round(high - low, 3), pieces[i - 1][1] - low, inward, bent[1], radius)
                else:
                    shape = shapes.lengthwise(size, round(high - low, 3), bent, radius)
                sets.append(shape.placed(ROLES[face], [Run((low, y, z)) for y in across]))
    return sets


def _extents(present: list[bool], length: float, anchorage: float, run_on: list[float]) -> list[tuple[float, float]]:
    """Where bars lie: their cells and an anchorage beyond, joined where they would meet. Ends fall on whole cm."""
    found: list[tuple[float, float]] = []
    cells, first = len(present), 0
    for there, same in groupby(present):
        last = first + len(list(same))
        if there:
            start = length * first / cells - anchorage if first else -run_on[0]
            end = length * last / cells + anchorage if last < cells else length + run_on[1]
            start, end = 10.0 * math.floor(start / 10), 10.0 * math.ceil(end / 10)
            if found and found[-1][1] >= start:
                before = found.pop()
                start, end = min(before[0], start), max(before[1], end)
            found.append((start, end))
        first = last
    return found


def _nearest(places: tuple[float, ...], y: float) -> float:
    return min(places, key=lambda place: abs(place - y), default=y)


def longest_leg(schedule: Iterable[BarSet]) -> float:
    """Of the main bars, where they are bent into a support."""
    return max((abs(bars.path[end][2]) for bars in schedule if bars.role in ROLES for end in (0, -1)), default=0.0)

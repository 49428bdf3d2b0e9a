"""A wall's bars: a mesh on each face with the horizontal bars outside, and bars gathered at its two ends."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from rcbridge.codes.placing import PlacingRules
from rcbridge.codes.wall import TIE_GRID
from rcbridge.detailing.meshes import Cutting, Spread, parallel_bars
from rcbridge.detailing.shapes import Bent, closed_link, cross_tie, lengthwise, numbered
from rcbridge.model.bars import BarSet, Links, Run, bar_area

END_PITCH = 100.0
HELD_PAIRS = 3  # of an end, by its hoop alone


class End(NamedTuple):
    """Pairs of bars, one on each face."""

    pairs: int
    diameter: float
    pitch: float = END_PITCH

    @property
    def area(self) -> float:
        return 2 * self.pairs * bar_area(self.diameter)

    @property
    def length(self) -> float:
        return max(self.pairs - 1, 0) * self.pitch


class WallCage(NamedTuple):
    vertical: Links  # of each face
    horizontal: Links
    end: End
    cover: float
    link: float
    hoop_spacing: float
    tie_spacing: float | None  # up each vertical bar; None for a grid, and infinite for no tie
    hairpins: bool = False  # close the horizontal bars at both ends, where they carry shear

    @property
    def outer(self) -> float:
        """From a face to the vertical bars."""
        return self.cover + max(self.horizontal.diameter, self.link)

    @property
    def first_pair(self) -> float:
        return self.outer + self.end.diameter / 2

    @property
    def end_centre(self) -> float:
        return self.first_pair + self.end.length / 2

    @property
    def end_zone(self) -> float:
        """The length of wall that an end's bars stand for."""
        return self.first_pair + self.end.length + (self.vertical.spacing / 2 if self.vertical.legs else 0)

    def hairpin_room(self, placing: PlacingRules) -> float:
        """The thinnest wall in which they can be bent."""
        size = self.horizontal.diameter
        return 2 * (self.outer + placing.bend_radius(size, link=True)) - size if self.hairpins and size else 0.0

    def web(self, L: float) -> Spread:
        """The vertical bars of one face, between the ends."""
        start = self.first_pair + self.end.length
        whole = Spread.over(start, L - start, self.vertical.spacing)
        return Spread(start + whole.step, whole.step, whole.number - 2) if self.end.pairs else whole


def choose_end(area: float, sizes: Sequence[float], b: float, least_length: float, widest: float, room: float) -> End:
    """The lightest within `room` and 4 % of steel, its hoops counted; the strongest where none is enough."""
    fewest = math.ceil(least_length / widest - 1e-9) + 1
    options = [
        End(pairs, size, max(min(END_PITCH, widest), least_length / max(pairs - 1, 1)))
        for size in sizes
        for pairs in range(fewest, fewest + 30)
        if 2 * bar_area(size) <= 0.04 * b * END_PITCH or size == sizes[0]
    ]
    options = [end for end in options if end.length <= room] or options[:1]
    enough = [end for end in options if end.area >= area * (1 + 1e-6)]
    return min(enough, key=lambda end: end.area + end.length) if enough else max(options, key=lambda end: end.area)


def wall_schedule(
    cage: WallCage, L: float, h: float, b: float, placing: PlacingRules, stock: float, lap_diameters: float
) -> tuple[BarSet, ...]:
    top, end, found = h / 2 - cage.cover, cage.end, []

    def lap(size: float) -> float:
        return max(placing.lap(size), lap_diameters * size)

    def on_faces(role: str, size: float, axes: str, ends: tuple[float, float], spread: Spread, clear: float) -> None:
        for side in (-1, 1):
            level = side * (b / 2 - clear - size / 2)
            found.extend(parallel_bars(role, size, axes, ends, spread, level, Cutting(stock, lap(size))))

    def up(spacing: float) -> Spread:
        return Spread.over(-top + 50, top - 50, spacing)

    if cage.vertical.legs:
        on_faces("vertical", cage.vertical.diameter, "zxy", (-top, top), cage.web(L), cage.outer)
    if cage.horizontal.legs:
        size = cage.horizontal.diameter
        rows = Spread.over(-top + size / 2, top - size / 2, cage.horizontal.spacing)
        on_faces("horizontal", size, "xzy", (cage.cover, L - cage.cover), rows, cage.outer - size)
        if cage.hairpins:
            found.extend(_hairpins(cage, L, b, rows, lap(size), placing.bend_radius(size, link=True)))
    half, radius = max(b / 2 - cage.outer, 0) + cage.link / 2, placing.bend_radius(cage.link, link=True)
    tie = _level(cross_tie((0.0, -half), (0.0, half), cage.link, radius, placing.hook_tail))

    def stacked(bent: Bent, role: str, places: Sequence[float], rows: Spread) -> BarSet:
        return bent.placed(role, (Run((x, 0.0, rows.first), (0.0, 0.0, rows.step), rows.number) for x in places))

    if end.pairs:
        starts, grip = (cage.first_pair, L - cage.first_pair - end.length), (end.diameter + cage.link) / 2
        for start, step in ((cage.first_pair, end.pitch), (L - cage.first_pair, -end.pitch)):
            on_faces("edge", end.diameter, "zxy", (-top, top), Spread(start, step, end.pairs), cage.outer)
        rows, inward = up(cage.hoop_spacing), max(radius + 1 - grip, 0)
        if end.pairs > 1:
            corners = (-grip, -half), (end.length + grip, -half), (end.length + grip, half), (-grip, half)
            found.append(
                stacked(_level(closed_link(corners, cage.link, radius, placing.hook_tail)), "link", starts, rows)
            )
        tied = [start + i * end.pitch for start in starts for i in range(2, end.pairs - 1, 2) if end.pairs > HELD_PAIRS]
        found.append(
            stacked(tie, "cross_tie", tied if end.pairs > 1 else [starts[0] + inward, starts[1] - inward], rows)
        )
    if cage.vertical.legs and cage.tie_spacing != math.inf:
        web = cage.web(L)
        every = 1 if cage.tie_spacing else max(int(TIE_GRID // web.step), 1)
        places = [web.first + i * web.step for i in range(web.number)][every // 2 :: every]
        places = [x for x in places if cage.outer + 2 * radius < x < L - cage.outer - 2 * radius]
        found.append(
            stacked(
                tie, "cross_tie", places, up(cage.tie_spacing or min(TIE_GRID**2 / (every * web.step), 2 * TIE_GRID))
            )
        )
    return numbered(found)


def _hairpins(cage: WallCage, L: float, b: float, rows: Spread, lap: float, radius: float) -> list[BarSet]:
    """They lie on the horizontal bars at one end and under them at the other, so that they may pass in a short wall."""
    size = cage.horizontal.diameter
    inset, width = cage.cover + size / 2, b - 2 * cage.outer + size
    leg, found = min(math.ceil((lap + radius) / 10) * 10.0, L - 2 * inset), []
    for x, sense, z in ((inset, 1, rows.first + size), (L - inset, -1, rows.first + rows.step - size)):
        bent = lengthwise(size, width, (leg, leg), min(radius, width / 2))
        bent = bent._replace(path=tuple((sense * up, along - width / 2, 0.0) for along, _, up in bent.path))
        found.append(bent.placed("hairpin", [Run((x, 0.0, z), (0.0, 0.0, rows.step), rows.number - 1)]))
    return found


def _level(bent: Bent) -> Bent:
    """A link that was drawn across a bar, laid flat."""
    return bent._replace(path=tuple((y, z, x) for x, y, z in bent.path))

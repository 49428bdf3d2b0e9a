"""The bottom bars of a footing: what they must carry, and which to place."""

import math
from typing import NamedTuple

import numpy as np

from rcbridge.codes.footing import PLAIN_DEPTH, Overhang
from rcbridge.codes.placing import bar_stock
from rcbridge.codes.slab import STRIP
from rcbridge.detailing.meshes import EASY_PITCH, Spread, meshes, usable_sizes
from rcbridge.members.common.rows import Rows
from rcbridge.members.common.settle import settle
from rcbridge.members.common.strips import Steel, Strips, service_steel, strength_steel
from rcbridge.members.footing.anchorage import Pull, Row, anchorage, with_legs
from rcbridge.members.footing.job import Job
from rcbridge.members.footing.soil import USUAL_BAR
from rcbridge.model.arrays import Array
from rcbridge.model.bars import Links, bar_area

NO_BARS = Row(0, 0.0, math.inf)


class Placed:
    """Arrays are [footing, axis]. The bars of the longer overhang lie lowest."""

    def __init__(self, job: Job, bars: list[list[Row]]) -> None:
        self.bars, at = bars, job.footings
        self.number, self.diameter, self.pitch, *_ = np.moveaxis(np.array(bars, float), 2, 0)
        self.area = np.array([[row.area for row in rows] for rows in bars])
        self.cover = np.array([job.cover(size) for size in self.diameter.max(1).tolist()])
        upper = np.arange(2) != (at.sides - at.column).argmax(1)[:, None]
        self.clear = self.cover[:, None] + upper * self.diameter[:, ::-1]
        self.d = np.maximum(at.h[:, None] - self.clear - self.diameter / 2, 0.1 * at.h[:, None])


class Needs(NamedTuple):
    """[footing, axis], for the whole width."""

    uls: Array
    least: Array
    service: Array
    anchored: Array  # [footing, axis, place], as in `Pull`
    straight: Array

    def pull(self, placed: Placed, i: int, axis: int) -> Pull:
        return Pull(self.anchored[i, axis], self.straight[i, axis], float(placed.cover[i]))

    @property
    def total(self) -> Array:
        return np.maximum.reduce([self.uls, self.least, self.service])


def working(job: Job) -> Array:
    """[footing, axis]: whether its bars carry an overhang. A deep, centred strip needs none across it."""
    at, rows = job.footings, job.rows
    overhang = (at.sides - at.column) / 2
    centred = ~rows.any((rows.Mz != 0) | (rows.Vy != 0), len(job))
    plain = at.strip & centred & (at.h >= PLAIN_DEPTH * overhang[:, 1])
    return np.column_stack([~at.strip, ~plain])


def face_strips(job: Job, placed: Placed, rows: Rows, at: Overhang, axis: int) -> tuple[Strips, Steel]:
    """The section at the column's face, per metre of its width."""
    i, none = rows.member, 0 * rows.N
    share = STRIP / job.footings.sides[i, 1 - axis]
    strips = Strips(
        i, rows.case, rows.state, rows.x, none, at.reaction.moment(at.length, at.length).clip(0) * share, at.h
    )
    own = placed.diameter[i, axis].clip(1), placed.clear[i, axis], placed.pitch[i, axis]
    return strips, Steel(placed.area[i, axis] * share, at.d, *own, none, at.d / 10)


def needs(job: Job, placed: Placed, stated: bool = False) -> Needs:
    rules, rows, count, footings = job.rules, job.rows, len(job), job.footings
    found, fyd, works = np.zeros((3, count, 2)), rules.materials.laws(rows.accidental).fyd, working(job)
    pulls = []
    for axis in (0, 1):
        d = np.where(np.isfinite(footings.d) & stated, footings.d, placed.d[:, axis])
        at, width = job.overhang(rows, axis, d), footings.sides[:, 1 - axis] / STRIP
        tie = rules.footing.tie_force(at)
        uls, least = rows.largest(tie / fyd * rows.ultimate, count), np.zeros(count)
        service = rows.largest(tie * rows.characteristic, count) / rules.service.steel_limit
        service = np.maximum(service, uls * rules.footing.cracking_factor * (rules.footing.cracking_factor > 1))
        if not rules.footing.needs_rigid:
            strips, steel = face_strips(job, placed, rows, at, axis)
            uls = np.maximum(
                uls,
                width * rows.largest(strength_steel(rules, strips, steel.d, steel.d2).tension * rows.ultimate, count),
            )
            service = np.maximum(
                service, width * rows.largest(np.maximum(*service_steel(rules, strips, steel, count)), count)
            )
            least = width * rules.slab.least_steel(footings.h, d, np.nan * d, d > 0)
        force, straight = rules.footing.anchorage(at, placed.cover[rows.member])
        tables = force / fyd * rows.ultimate, straight
        pulls.append([[rows.largest(place, count) for place in table] for table in tables])
        found[:, :, axis] = uls, least, service
    found *= works
    across = found[:, :, 1].max(0) / footings.sides[:, 0] * footings.sides[:, 1]
    along = np.maximum(rules.footing.strip_tie / rules.settings.steel.fyk, rules.slab.transverse_share * across)
    found[1, :, 0] = np.where(footings.strip, along, found[1, :, 0])
    return Needs(*found, *np.array(pulls).transpose(1, 3, 0, 2))


def choose(job: Job) -> tuple[Placed, Needs]:
    works = working(job)

    def place(placed: Placed, need: Needs, wanted: Array, free: bool) -> Placed | None:
        bars = [
            [_row(job, placed, need, i, axis, wanted[i, axis], works[i, axis]) for axis in (0, 1)]
            for i in range(len(job))
        ]
        return None if bars == placed.bars else Placed(job, bars)

    guess = Placed(job, [[Row(5, USUAL_BAR, 150.0)] * 2] * len(job))
    return settle(guess, lambda placed: needs(job, placed), place, free_rounds=2, most_rounds=8)


def _row(job: Job, placed: Placed, need: Needs, i: int, axis: int, area: float, works: bool) -> Row:
    """The lightest that can be anchored, with legs where the straight length is too short."""
    rules, cover, strip = job.rules, float(placed.cover[i]), job.footings.strip[i]
    width, length = float(job.footings.sides[i, 1 - axis]), float(job.footings.sides[i, axis])
    imposed = job.members[i].bars_y if axis else job.members[i].bars_x
    sizes = usable_sizes(bar_stock(rules.settings), job.rules.footing.smallest_bar, math.inf)

    def counted(number: int, size: float) -> Row:
        return Row(number, size, (width - 2 * cover - size) / max(number - 1, 1))

    def spaced(mesh: Links) -> Row:
        number = Spread.over(0, width - 2 * cover - mesh.diameter, mesh.spacing).number
        if strip and axis:
            return Row(number, mesh.diameter, mesh.spacing, most=width / mesh.spacing)
        return counted(number, mesh.diameter)

    if isinstance(imposed, Links):
        options = [spaced(imposed) if imposed.legs else NO_BARS]
    elif imposed is not None:
        options = [counted(*imposed[0]) if imposed else NO_BARS]
    elif not area:
        return NO_BARS
    elif strip and axis:
        each = [meshes((size,), job.rules.footing.largest_pitch, rules.placing, rules.service) for size in sizes]
        options = [spaced(mesh.lightest(area * STRIP / width)) for mesh in each]
    else:
        options = []
        for size in sizes:
            widest = min(job.rules.footing.largest_pitch, rules.service.largest_pitch(size))
            fewest = max(Spread.over(0, width - 2 * cover - size, widest).number, 3)
            options.append(counted(max(math.ceil(area / bar_area(size) * (1 + 1e-6)), fewest), size))
    if not works or not options[0].number:
        return min(options, key=lambda bars: (bars.pitch < EASY_PITCH, bars.area))

    def rank(bars: Row) -> tuple[bool, bool, bool, float, Row]:
        pull = need.pull(placed, i, axis)
        bars = with_legs(job, bars, pull, float(job.footings.h[i] - placed.clear[i, axis]) - cover - bars.diameter / 2)
        needed, given = anchorage(job, bars, pull)
        crowded = bars.pitch < bars.diameter + rules.placing.gaps(bars.diameter)[0]
        return (
            bars.area < area or crowded,
            needed > given,
            bars.pitch < EASY_PITCH,
            bars.area * (length + 2 * bars.leg),
            bars,
        )

    return min(map(rank, options))[-1]

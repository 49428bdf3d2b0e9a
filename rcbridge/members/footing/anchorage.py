"""The ends of a footing's bars: straight, or turned up."""

import math
from typing import NamedTuple

import numpy as np

from rcbridge.members.footing.job import Job
from rcbridge.model.arrays import Array
from rcbridge.model.bars import bar_area


class Row(NamedTuple):
    """The bars of one direction."""

    number: int
    diameter: float
    pitch: float
    leg: float = 0.0  # turned up at each end
    radius: float = 0.0
    most: float = math.inf  # that count: a strip goes on beyond its length, so each bar stands for its own pitch

    @property
    def area(self) -> float:
        return min(self.number, self.most) * bar_area(self.diameter)


class Pull(NamedTuple):
    """On the bars of one direction, at each place from which they must be anchored."""

    steel: Array  # that the force there would stress fully
    straight: Array  # from there to the bars' end
    cover: float


def anchorage(job: Job, bars: Row, pull: Pull) -> tuple[float, float]:
    """The length needed and the length given, where the bars are worst off."""
    needed = _needed(job, bars, pull, bool(bars.leg))
    given = pull.straight
    if bars.leg:
        given = _to_end_of_bend(job, bars, pull) + job.rules.footing.bend_gains[1] * (bars.leg - bars.radius)
    worst = (needed / np.maximum(given, 1e-9)).argmax()
    return float(needed[worst]), float(given[worst])


def with_legs(job: Job, bars: Row, pull: Pull, room: float) -> Row:
    """The shortest that anchor them, or else the longest that `room` allows; none where straight bars do."""
    if (_needed(job, bars, pull, False) <= pull.straight).all():
        return bars
    size, needed, shortest = (
        bars.diameter,
        _needed(job, bars, pull, True),
        job.rules.placing.hook_tail * bars.diameter / 2,
    )
    bent = bars._replace(radius=job.rules.placing.bend_radius(size))
    stress = job.rules.materials.laws(False).fyd * pull.steel / bars.area
    while bent.radius + shortest <= room:
        tail = float((needed - _to_end_of_bend(job, bent, pull)).max()) / job.rules.footing.bend_gains[1]
        at_bend = bar_area(size) * float((stress * (1 - _before_bend(bent, pull) / needed)).max())
        if bent.radius >= job.rules.footing.crushing_radius(
            at_bend, size, min(bars.pitch / 2, pull.cover + size / 2), tail
        ):
            return bent._replace(leg=min(math.ceil((bent.radius + max(tail, shortest)) / 10) * 10.0, room))
        bent = bent._replace(radius=bent.radius + size / 2)
    return bars


def _needed(job: Job, bars: Row, pull: Pull, bent: bool) -> Array:
    cd = min(pull.cover, (bars.pitch - bars.diameter) / 2)
    return job.rules.footing.anchorage_length(bars.diameter, cd, pull.steel / bars.area, bent)


def _before_bend(bars: Row, pull: Pull) -> Array:
    return pull.straight - bars.diameter / 2 - bars.radius


def _to_end_of_bend(job: Job, bars: Row, pull: Pull) -> Array:
    return _before_bend(bars, pull) + job.rules.footing.bend_gains[0] * bars.radius

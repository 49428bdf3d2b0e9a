"""Bars at even spacings: choosing them, and laying them over a rectangle."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rcbridge.codes.placing import PlacingRules
from rcbridge.codes.service import ServiceRules
from rcbridge.detailing.shapes import lapped, lengthwise
from rcbridge.model.arrays import Array
from rcbridge.model.bars import BarSet, Links, Run, bar_area
from rcbridge.model.placement import Vector

PITCHES = (60, 70, 80, 90, 100, 110, 125, 140, 150, 175, 200, 225, 250, 300, 330)
EASY_PITCH = 100  # closer bars hinder the pour, so a thicker bar comes first
NO_MESH = Links(0.0, 0, math.inf)


class Meshes(NamedTuple):
    """Those that are allowed, from the lightest. Areas are per metre."""

    diameter: Array
    pitch: Array
    area: Array

    def at(self, i: int) -> Links:
        return Links(float(self.diameter[i]), 1, float(self.pitch[i]))

    def lightest(self, area: float) -> Links:
        """The heaviest of all where none is enough."""
        return self.at(min(int(np.searchsorted(self.area, area * (1 + 1e-6))), len(self.area) - 1))


@lru_cache(maxsize=4096)
def meshes(sizes: tuple[float, ...], widest: float, placing: PlacingRules, service: ServiceRules) -> Meshes:
    found = [
        (1000 * bar_area(size) / pitch, size, pitch)
        for size in sizes
        for pitch in PITCHES
        if size + placing.gaps(size)[0] <= pitch <= min(widest, service.largest_pitch(size))
    ] or [(1000 * bar_area(sizes[0]) / EASY_PITCH, sizes[0], EASY_PITCH)]
    easy = max((area for area, _, pitch in found if pitch >= EASY_PITCH), default=0)
    area, size, pitch = np.array(sorted(m for m in found if m[2] >= EASY_PITCH or m[0] > easy)).T
    return Meshes(size, pitch, area)


def usable_sizes(stock: Sequence[float], smallest: float, largest: float) -> tuple[float, ...]:
    """The nearest of the stock where none lies between the two."""
    thick_enough = [size for size in stock if size >= smallest] or [stock[-1]]
    return tuple(size for size in thick_enough if size <= largest) or (thick_enough[0],)


def mesh_text(mesh: Links) -> str:
    return str(mesh) if mesh.legs else "0"


class Spread(NamedTuple):
    """Where parallel bars lie, across their length."""

    first: float
    step: float
    number: int

    @staticmethod
    def over(start: float, end: float, pitch: float) -> "Spread":
        """A bar at each end, and none further apart than `pitch`."""
        gaps = max(math.ceil((end - start) / pitch - 1e-9), 1)
        return Spread(start, (end - start) / gaps, gaps + 1)

    def between(self, start: float, end: float) -> "Spread":
        """A bar in each gap of these whose middle lies from `start` up to `end`."""
        first, last = (
            min(max(math.ceil((edge - self.first) / self.step - 0.5), 0), self.number - 1) for edge in (start, end)
        )
        return Spread(self.first + (first + 0.5) * self.step, self.step, last - first)


class Cutting(NamedTuple):
    stock: float
    lap: float
    radius: float = 0.0
    leg: float = 0.0  # at each end, towards positive values of the third axis


def parallel_bars(
    role: str, diameter: float, axes: str, ends: tuple[float, float], spread: Spread, level: float, cutting: Cutting
) -> list[BarSet]:
    """`axes` names the axis along the bars, the one across them, and the one on which they lie at `level`."""

    def vector(along: float, across: float, third: float) -> Vector:
        parts = (along, across, third)
        x, y, z = (round(parts[axes.index(name)], 6) + 0.0 for name in "xyz")
        return x, y, z

    if spread.number < 1 or ends[1] <= ends[0]:
        return []
    pieces, found = lapped(*ends, cutting.stock - 2 * abs(cutting.leg), cutting.lap), []
    for i, (start, end) in enumerate(pieces):
        legs = cutting.leg * (i == 0), cutting.leg * (i == len(pieces) - 1)
        bent = lengthwise(diameter, round(end - start), legs, cutting.radius)
        # Every other piece lies beside its neighbours, towards the inside: so its last bar goes the other way.
        aside, turned = math.copysign(i % 2 * diameter, spread.step), i % 2 and spread.number > 1
        runs = [Run(vector(start, spread.first + aside, level), vector(0, spread.step, 0), spread.number - turned)]
        if turned:
            runs.append(Run(vector(start, spread.first + (spread.number - 1) * spread.step - aside, level)))
        bars = bent.placed(role, runs)
        found.append(replace(bars, path=tuple(vector(*point) for point in bent.path)))
    return found

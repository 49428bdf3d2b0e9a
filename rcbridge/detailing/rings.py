"""Rings of upright links round a column, against punching."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rcbridge.codes.placing import PlacingRules
from rcbridge.codes.punching import RingSpacing
from rcbridge.detailing.shapes import cross_tie
from rcbridge.model.arrays import Array
from rcbridge.model.bars import BarSet, Run, bar_area

CLOSEST_LEGS = 100.0
MOST_RINGS = 40


class Rings(NamedTuple):
    diameter: float
    first: float  # from the column's face
    spacing: float
    legs: tuple[int, ...]  # of each ring

    @property
    def area(self) -> float:
        """Of the lightest ring, per mm of radial spacing."""
        return min(self.legs) * bar_area(self.diameter) / self.spacing

    @property
    def reach(self) -> float:
        return self.first + (len(self.legs) - 1) * self.spacing

    def __str__(self) -> str:
        counts = "+".join(map(str, self.legs))
        return f"({counts})HA{self.diameter:g}@{self.spacing:g}"


def choose_rings(
    sizes: Sequence[float],
    limits: RingSpacing,
    least_leg: float,
    d: float,
    faces: float,
    corners: float,
    reach: float,
    area: float,
) -> Rings:
    """The lightest whose legs can be fixed. See `codes.punching.Perimeters`."""
    first, spacing = limits.first * d // 5 * 5, limits.radial * d // 5 * 5
    count = min(max(math.ceil((reach - first) / spacing) + 1, 2), MOST_RINGS)
    options = []
    for size in sizes:
        legs, lengths = [], [faces + corners * math.pi / 2 * (first + i * spacing) for i in range(count)]
        for i, length in enumerate(lengths):
            gap = limits.inner if first + i * spacing <= limits.inner_zone * d else limits.outer
            widest = min(gap * d, bar_area(size) / least_leg / spacing)
            legs.append(math.ceil(max(area * spacing / bar_area(size), length / widest)))
        crowded = max(CLOSEST_LEGS * legs[0] / lengths[0], 1)
        options.append((crowded, sum(legs) * (bar_area(size) + 20), Rings(size, first, spacing, tuple(legs))))
    return min(options)[2]


def ring_bars(
    rings: Rings,
    centres: Sequence[tuple[float, float]],
    column: tuple[float, float],
    slab: tuple[float, float, float],
    cover: float,
    placing: PlacingRules,
) -> BarSet:
    """Each ring's legs are spread over the part of it that lies in the slab. Centres are from the slab's corner."""
    (length, width, h), radius = slab, placing.bend_radius(rings.diameter, link=True)
    half, margin = h / 2 - cover - rings.diameter / 2, cover + radius + 2 * rings.diameter
    runs = []
    for x, y in centres:
        for i, legs in enumerate(rings.legs):
            points = _ring(*column, rings.first + i * rings.spacing) + np.array([x, y])
            points = points[((points >= margin) & (points <= [length - margin, width - margin])).all(1)]
            picked = points[((np.arange(legs) + 0.5) * len(points) / legs).astype(int)] if len(points) else points
            runs += [Run((round(px), round(py - width / 2), 0.0)) for px, py in picked.tolist()]
    return cross_tie((0.0, -half), (0.0, half), rings.diameter, radius, placing.hook_tail).placed("punching", runs)


def _ring(cx: float, cy: float, a: float) -> Array:
    """Evenly spaced points at `a` from a rectangle."""
    angles = np.concatenate([np.linspace(k, k + 1, 9) for k in range(4)]) * np.pi / 2
    corners = np.repeat([[cx, cy], [-cx, cy], [-cx, -cy], [cx, -cy]], 9, 0) / 2
    line = corners + a * np.column_stack([np.cos(angles), np.sin(angles)])
    line = np.concatenate([line, line[:1]])
    along = np.concatenate([[0], np.hypot(*np.diff(line, axis=0).T).cumsum()])
    at = np.linspace(0, along[-1], 2000, endpoint=False)
    return np.column_stack([np.interp(at, along, line[:, 0]), np.interp(at, along, line[:, 1])])

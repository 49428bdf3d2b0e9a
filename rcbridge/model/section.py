"""Cross-sections. `y` runs across the width and `z` upwards, from the centre of the bounding box."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal

Point = tuple[float, float]
Ring = tuple[Point, ...]
CIRCLE_SIDES = 48  # a polygon of the circle's area; its inertia is then right to 2 parts in a million


@dataclass(frozen=True)
class Section:
    """A circle has b = h = D. A tee's `b` is its web. An outline's `b` and `h` are its bounding box."""

    shape: Literal["rectangle", "tee", "circle", "outline"]
    b: float
    h: float
    beff: float | None = None
    hf: float | None = None
    outline: tuple[Ring, ...] = ()

    @cached_property
    def rings(self) -> tuple[Ring, ...]:
        """The boundary, anticlockwise, then any holes, clockwise."""
        y, z = self.b / 2, self.h / 2
        if self.shape == "outline":
            return self.outline
        if self.shape == "circle":
            step = 2 * math.pi / CIRCLE_SIDES
            radius = y * math.sqrt(step / math.sin(step))
            angles = [(i + 0.5) * step for i in range(CIRCLE_SIDES)]
            return (tuple((radius * math.cos(a), radius * math.sin(a)) for a in angles),)
        if self.beff and self.hf:
            wing, soffit = self.beff / 2, z - self.hf
            right = ((y, -z), (y, soffit), (wing, soffit), (wing, z))
            return ((*right, *((-py, pz) for py, pz in reversed(right))),)
        return (((y, -z), (y, z), (-y, z), (-y, -z)),)

    @cached_property
    def edges(self) -> tuple[tuple[float, float, float, float], ...]:
        return tuple((*ring[i - 1], *ring[i]) for ring in self.rings for i in range(len(ring)))

    @cached_property
    def area(self) -> float:
        return sum(y0 * z1 - y1 * z0 for y0, z0, y1, z1 in self.edges) / 2

    @cached_property
    def perimeter(self) -> float:
        if self.shape == "circle":
            return math.pi * self.b
        return sum(math.hypot(y1 - y0, z1 - z0) for y0, z0, y1, z1 in self.edges)

    @cached_property
    def centroid(self) -> Point:
        y = sum((y0 + y1) * (y0 * z1 - y1 * z0) for y0, z0, y1, z1 in self.edges)
        z = sum((z0 + z1) * (y0 * z1 - y1 * z0) for y0, z0, y1, z1 in self.edges)
        return round(y / 6 / self.area, 9), round(z / 6 / self.area, 9)

    @cached_property
    def inertia(self) -> tuple[float, float, float]:
        """Second moments about the centroid: for My, for Mz, and their product."""
        cy, cz = self.centroid
        Iy = Iz = Iyz = 0.0
        for y0, z0, y1, z1 in self.edges:
            y0, y1, z0, z1 = y0 - cy, y1 - cy, z0 - cz, z1 - cz
            cross = y0 * z1 - y1 * z0
            Iy += cross * (z0 * z0 + z0 * z1 + z1 * z1) / 12
            Iz += cross * (y0 * y0 + y0 * y1 + y1 * y1) / 12
            Iyz += cross * (y0 * z1 + 2 * y0 * z0 + 2 * y1 * z1 + y1 * z0) / 24
        return Iy, Iz, Iyz


@lru_cache(maxsize=4096)
def section_of(
    b: float | None,
    h: float | None,
    D: float | None = None,
    beff: float | None = None,
    hf: float | None = None,
    outline: tuple[Ring, ...] | None = None,
) -> Section | None:
    """None while a size is missing."""
    if outline:
        ys, zs = zip(*outline[0], strict=True)
        return Section("outline", max(ys) - min(ys), max(zs) - min(zs), outline=outline)
    if b and h:
        return Section("tee", b, h, beff, hf) if beff and hf and beff > b else Section("rectangle", b, h)
    return Section("circle", D, D) if D else None

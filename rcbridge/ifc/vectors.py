"""Vectors and frames as plain tuples: for one member at a time, they are many times faster than arrays."""

import math
from typing import NamedTuple

from rcbridge.model.placement import Vector

ORIGIN: Vector = (0.0, 0.0, 0.0)
X: Vector = (1.0, 0.0, 0.0)
Y: Vector = (0.0, 1.0, 0.0)
Z: Vector = (0.0, 0.0, 1.0)


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def times(a: Vector, k: float) -> Vector:
    return a[0] * k, a[1] * k, a[2] * k


def plus(a: Vector, b: Vector, k: float = 1.0) -> Vector:
    return a[0] + b[0] * k, a[1] + b[1] * k, a[2] + b[2] * k


def unit(a: Vector) -> Vector:
    size = math.hypot(*a)
    return a[0] / size, a[1] / size, a[2] / size


def across(axis: Vector, *wishes: Vector) -> Vector:
    """The unit vector square to `axis` that is nearest to the first wish that does not lie along it."""
    for wish in (*wishes, X, Y):
        rest = plus(wish, axis, -dot(wish, axis))
        if dot(rest, rest) > 1e-8:
            return unit(rest)
    raise ValueError(axis)


class Frame(NamedTuple):
    """An origin in mm and three axes, which a mapped item may have scaled or mirrored."""

    origin: Vector = ORIGIN
    x: Vector = X
    y: Vector = Y
    z: Vector = Z

    def direction(self, local: Vector) -> Vector:
        a, b, c = local
        _, x, y, z = self
        return a * x[0] + b * y[0] + c * z[0], a * x[1] + b * y[1] + c * z[1], a * x[2] + b * y[2] + c * z[2]

    def point(self, local: Vector) -> Vector:
        return plus(self.origin, self.direction(local))

    def local_direction(self, world: Vector) -> Vector:
        return dot(world, self.x), dot(world, self.y), dot(world, self.z)

    def local_point(self, world: Vector) -> Vector:
        return self.local_direction(plus(world, self.origin, -1))

    def carry(self, inner: "Frame") -> "Frame":
        """`inner`, given in this frame, as seen from outside it."""
        origin, x, y, z = inner
        if x is X and y is Y and z is Z:
            return self if origin == ORIGIN else Frame(self.point(origin), self.x, self.y, self.z)
        if self.x is X and self.y is Y and self.z is Z:
            return Frame(plus(self.origin, origin), x, y, z)
        return Frame(self.point(origin), self.direction(x), self.direction(y), self.direction(z))


WORLD = Frame()

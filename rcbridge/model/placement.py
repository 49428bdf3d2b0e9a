"""Where a member stands in a model."""

from dataclasses import dataclass

Vector = tuple[float, float, float]


@dataclass(frozen=True)
class Placement:
    """A member's own axes in the world, in mm; z is x cross y.

    `origin` is the centre of the section's bounding box at x = 0. x runs along `L` (a slab's `lx`), from a column's
    foot. y runs along `b` (a slab's `ly`, a wall's thickness) and z along `h`.
    """

    origin: Vector
    x: Vector
    y: Vector
    z: Vector

"""What any code says of a column that punches through a slab, a raft or a pad."""

from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.codes.subject import Subject
from rcbridge.model.arrays import Array, Columns, Number
from rcbridge.model.record import clause

INTERNAL, EDGE, CORNER = range(3)
USUAL_BETA = np.array([1.15, 1.4, 1.5])  # EN 1992-1-1 Figure 6.21N
LONGEST_COLUMN = 4  # one side over the other; past this it is a wall, whose ends take the load (EN 1992-1-1 9.5.1)
PUNCHED_ZONE = 2  # times d from a column's face: there, punching stands for the check of shear (EN 1992-1-1 6.4.2)
STEEL_BAND = 3  # times d from a column's face: the bars that count against punching (EN 1992-1-1 6.4.4(1))


@dataclass(frozen=True)
class Punch(Columns):
    """A round column is the square of the same perimeter. At an edge, `c1` is at right angles to it."""

    V: Array
    M1: Array  # moves the load along c1
    M2: Array
    beta: Array  # NaN where the code is to find it
    accidental: Array
    position: Array
    c1: Array
    c2: Array
    circular: Array
    h: Array
    d: Array
    rho: Array
    relief: Array  # the soil's net pressure
    reach: Array  # from the column's face to the nearest side of a pad; infinite in a slab
    sigma: Number = 0.0  # the mean stress in the slab's plane. Only tension counts, and it is negative

    @property
    def faces(self) -> Array:
        """The length of the column's faces that the slab meets."""
        return np.choose(self.position, [2 * (self.c1 + self.c2), 2 * self.c1 + self.c2, self.c1 + self.c2])

    @property
    def corners(self) -> Array:
        return np.array([4.0, 2.0, 1.0])[self.position]


@clause("", "u", "mm")
def perimeter(u_c: Number, n_c: Number, a: Number) -> Number:
    """The length of the perimeter at `a` from faces of length `u_c`, round `n_c` corners."""
    return u_c + n_c * np.pi / 2 * a


@clause("", "V_red", "kN")
def relieved_force(V_Ed: Number, p: Number, A_in: Number) -> Number:
    """The column's force, less the soil's pressure inside the perimeter."""
    return np.maximum(V_Ed - p * A_in, 0)


class RingSpacing(NamedTuple):
    """The largest distances between punching links, in effective depths."""

    first: float  # from the column's face to the first ring
    radial: float
    inner: float  # along a ring within `inner_zone` of the face
    outer: float  # along any other
    inner_zone: float


class Perimeters(NamedTuple):
    """What rings of upright links must meet."""

    outer: Array  # the perimeter that needs none
    reach: Array  # from the column's face to the last ring, at least
    area: Array  # of each ring, per mm of radial spacing
    least_leg: Number  # a leg's area over that of the slab which it serves
    spacing: RingSpacing


class PunchingRules(Protocol):
    link_reference: str
    thinnest_linked: float  # infinite where links are not covered
    takes_moments: bool

    def face(self, punch: Punch) -> Limit | None: ...

    def unlinked(self, punch: Punch) -> Limit: ...

    def values(self, punch: Punch) -> dict[str, Array]:
        """By names of the `value` catalogue, each in the unit that it states."""

    def perimeters(self, punch: Punch) -> Perimeters: ...

    def linked(self, punch: Punch, area: Array) -> Limit:
        """`area` is that of a ring per mm of radial spacing."""


punching_rules = Subject[PunchingRules]()

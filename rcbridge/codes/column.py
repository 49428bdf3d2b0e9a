"""What any code says of columns and ties."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.codes.subject import Subject
from rcbridge.model.arrays import Array, Columns, Number
from rcbridge.model.messages import Text
from rcbridge.model.record import clause
from rcbridge.model.section import Section


@dataclass(frozen=True)
class Plane(Columns):
    """Bending in one plane. Moments are first-order, and positive in the sense that is being tried."""

    M: Array  # of this row
    M02: Array  # the larger end moment of its case
    M01: Array  # the other; equal to M02 where the ends are not known or a load acts between them
    h: Array
    l0: Array
    i: Array  # the concrete's radius of gyration
    i_s: Array  # that of the bars

    @property
    def slenderness(self) -> Array:
        return self.l0 / self.i


@dataclass(frozen=True)
class Strut(Columns):
    """A force row on a column, with the imperfection in the plane `lead`."""

    N: Array
    accidental: Array
    lead: Plane
    cross: Plane
    L: Array
    Ac: Array
    perimeter: Array
    circular: Array
    regular: Array  # a rectangle or a circle
    permanent_share: Array
    As: Array
    corner_share: Array  # of As, in the corner bars of a rectangle
    long_side_share: Array  # of As, along its two longer sides
    axis: Array  # from a face to the centre of the bars

    @property
    def slenderness(self) -> Array:
        return np.maximum(self.lead.slenderness, self.cross.slenderness)

    @property
    def thickness(self) -> Array:
        return np.minimum(self.lead.h, self.cross.h)


class ColumnRules(Hashable, Protocol):
    steel_reference: str
    link_reference: str
    smallest_bar: float
    fewest_in_circle: int
    tie_reach: float  # how far a compressed bar may be from one that a link holds
    stiffest_end: float  # the least relative flexibility that an end is credited with
    methods: tuple[str, str]  # names of the `word` catalogue: for centred rows, and for the others

    def is_centred(self, strut: Strut) -> Array:
        """Rows that take the code's formula for centred compression, and keep their moments as given."""

    def centred_resistance(self, strut: Strut) -> Limit: ...

    def design_moments(self, strut: Strut) -> tuple[Array, Array]:
        """In the planes `lead` and `cross`, with imperfections and second-order effects, for compressed rows."""

    def out_of_range(self, strut: Strut) -> list[tuple[Array, Callable[[int], Text]]]:
        """For each limit of the method: the rows past it, and what to say of one."""

    def least_steel(self, N: Array, accidental: Array, Ac: Array, perimeter: Array) -> Array:
        """For a row in compression or in tension."""

    def most_steel(self, Ac: Number) -> Number: ...

    def largest_pitch(self, section: Section) -> float: ...

    def smallest_link(self, bar: float) -> float: ...

    def link_spacings(self, thickness: float, bar: float, lap: float) -> tuple[float, float]:
        """The largest, at laps and near floors, and elsewhere. `bar` is the thinnest."""


column_rules = Subject[ColumnRules]()


# Buckling length over length. Two fixed ends take 0.7 (BAEL B.8.3,3), not Euler's 0.5: no real end is quite fixed.
END_FACTORS = {"pinned-pinned": 1.0, "fixed-pinned": 0.5**0.5, "fixed-fixed": 0.7, "fixed-free": 2.0}
STIFFEST_END = 0.1  # a relative flexibility: no real end is stiffer (EN 1992-1-1 5.8.3.2(3))
SLIGHT_ECCENTRICITY = 0.1  # of the imperfection


@clause("EN 1992-1-1 (5.15)", "l_0", "mm")
def braced_length(l: Number, k_1: Number, k_2: Number) -> Number:
    """The buckling length of a braced column, from the flexibilities of its two ends."""
    return 0.5 * l * np.sqrt((1 + k_1 / (0.45 + k_1)) * (1 + k_2 / (0.45 + k_2)))


@clause("EN 1992-1-1 (5.16)", "l_0", "mm")
def unbraced_length(l: Number, k_1: Number, k_2: Number) -> Number:
    """The buckling length of a column that can sway, from the flexibilities of its two ends."""
    return l * np.maximum(np.sqrt(1 + 10 * k_1 * k_2 / (k_1 + k_2)), (1 + k_1 / (1 + k_1)) * (1 + k_2 / (1 + k_2)))


@clause("", "lambda")
def slenderness(l_0: Number, i: Number) -> Number:
    """The buckling length over the radius of gyration."""
    return l_0 / i


def largest_slenderness(strut: Strut) -> Array:
    """`strut.slenderness`, with its formula recorded."""
    lead, cross = strut.lead, strut.cross
    leads = lead.slenderness >= cross.slenderness
    return slenderness(np.where(leads, lead.l0, cross.l0), np.where(leads, lead.i, cross.i))


def sway_weight(strut: Strut, imperfection: Array) -> Array:
    """How much of its second-order moment the plane `cross` takes: all, unless it has next to no moment of its own.

    A straight, centred column does not bend, and the imperfection acts in one plane at a time.
    """
    moment = np.maximum(np.abs(strut.cross.M02), np.abs(strut.cross.M))
    return np.minimum(1, moment / (SLIGHT_ECCENTRICITY * imperfection * strut.N))

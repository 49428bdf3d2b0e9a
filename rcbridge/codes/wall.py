"""What any code says of a bearing wall."""

from dataclasses import dataclass
from typing import Protocol

from rcbridge.codes.limits import Limit
from rcbridge.codes.subject import Subject
from rcbridge.model.arrays import Array, Columns, Number

PINNED, ONE_SIDE, BOTH_SIDES = range(3)  # how floors hold its top and its foot


@dataclass(frozen=True)
class Band(Columns):
    """An upright band of a wall, per mm of its length."""

    n: Array
    m: Array  # out of its plane
    accidental: Array
    b: Array
    l0: Array

    @property
    def e0(self) -> Array:
        return self.m / self.n.clip(1e-9)


class WallRules(Protocol):
    reference: str
    shortest: float  # its length over its thickness; under this it is a column
    thinnest: float

    def buckling_length(self, h: Array, L: Array, restraint: Array, held_edges: Array, reinforced: bool) -> Array: ...

    def plain(self, band: Band) -> Limit:
        """The resistance is zero outside the range of plain walls."""

    def plain_shear(self, V: Array, N: Array, area: Array, accidental: Array) -> Limit: ...

    def is_centred(self, band: Band) -> Array:
        """Rows that take the code's formula for a reinforced wall; the others are designed as a column is."""

    def centred(self, band: Band, steel: Array) -> Limit:
        """`steel` is that of both faces, per mm, as it is below."""

    def least_vertical(self, band: Band) -> Array: ...

    def least_horizontal(self, b: Number, vertical: Number) -> Number: ...

    def largest_pitches(self, b: float) -> tuple[float, float]:
        """Of the vertical bars, and of the horizontal ones."""

    def tie_spacing(self, bar: float) -> float | None:
        """Where every vertical bar must be tied; None where four ties a square metre do."""


wall_rules = Subject[WallRules]()

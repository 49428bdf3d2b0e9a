"""What any code says of a bearing wall."""

from dataclasses import dataclass
from typing import Protocol

from rcbridge.codes.column import ColumnRules
from rcbridge.codes.limits import Limit
from rcbridge.codes.subject import Subject
from rcbridge.model.arrays import Array, Columns, Number

PINNED, ONE_SIDE, BOTH_SIDES = range(3)  # how floors hold its top and its foot
END_TIE = 60_000.0  # N at yield, of the upright tie at each end (DTU 23.1 4.1)
TIE_GRID = 500.0  # between the ties that join the two meshes: four a square metre (EN 1992-1-1 9.6.4(2))
MOST_STEEL = 0.02  # of the concrete; past this the bars need a column's links (EN 1992-1-1 9.6.4(1))


def skin_forces(exposure: str) -> tuple[float, float]:
    """N per mm at yield, upright and level, of the mesh on a face in the weather (DTU 23.1 4.1)."""
    return (0.0, 0.0) if exposure in ("X0", "XC1") else (24.0, 48.0)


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
    end_tie: float  # N at yield, of the least bars at each end
    skin_forces: tuple[float, float]  # N per mm at yield, of the least mesh on each face: upright, then level
    transverse_share: float  # the least horizontal steel, over the vertical steel that is placed
    most_steel: float  # vertical, of both faces, over the concrete

    @property
    def as_column(self) -> ColumnRules:
        """For a strip that bends across the wall: never by a column's formula for centred loads."""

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

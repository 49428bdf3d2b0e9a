"""What any code says of a pad or a strip footing."""

from dataclasses import dataclass
from typing import Protocol

from rcbridge.codes.subject import Subject
from rcbridge.mechanics.contact import Reaction
from rcbridge.model.arrays import Array, Columns, Number
from rcbridge.model.messages import Text
from rcbridge.model.record import clause

INSET = 0.15  # of the column's side: from its face to where half its load acts
STEEPEST = 2.0  # overhang over d, past which a footing is not rigid
PLAIN_DEPTH = 2.0  # depth over overhang, from which a strip needs no bars across it (EN 1992-1-1 12.9.3, DTU 13.12)
STEEPEST_LOAD = 0.5  # the horizontal force over the vertical one, past which friction is not counted on (DTU 13.12)
LARGEST_ECCENTRICITY = 1 / 3  # of a side, under an ultimate load (EN 1997-1 6.5.4)
STRIP_TIE = 80_000.0  # N at yield, along a strip: 2 cm² of 400 MPa steel (DTU 13.12)
LARGEST_PITCH = 250.0  # of the bottom bars: usual practice
HARDEST_GROUND = 5.0  # MPa: past this a footing may split (EN 1992-1-1 9.8.4)


@dataclass(frozen=True)
class Overhang(Columns):
    """A force row, seen along one direction of a footing."""

    N: Array
    M: Array
    side: Array  # of the footing, in this direction
    column: Array
    h: Array
    d: Array
    reaction: Reaction

    @property
    def length(self) -> Array:
        return (self.side - self.column) / 2


@clause("EN 1997-1 Annex D", "q", "kPa")
def effective_pressure(V: Number, L: Number, e_x: Number, b: Number, e_y: Number) -> Number:
    """The uniform pressure on the part of a footing that is centred under its load."""
    return V / ((L - 2 * e_x) * (b - 2 * e_y))


@clause("", "sigma_ct", "MPa")
def hanging_stress(w: Number, a: Number, h: Number) -> Number:
    """The tension on top of an overhang that the soil no longer holds, on 0.85 of its depth (EN 1992-1-1 12.9.3)."""
    return 3 * w * a**2 / (0.85 * h) ** 2


class FootingRules(Protocol):
    tie_reference: str
    soil_reference: str
    anchorage_reference: str
    cover_reference: str
    plain_reference: str  # of the tension in concrete with no bars
    eccentricity_reference: str
    borrowed_for_eccentricity: Text | None  # tells the user which of its rules for such a load come from elsewhere
    largest_eccentricity: float  # of an ultimate load, over the side
    strip_tie: float  # N at yield, of the least bars along a strip
    largest_pitch: float
    cover: float  # the least, on the ground
    smallest_bar: float
    needs_rigid: bool  # then the method replaces the checks of bending, shear and minimum steel
    cracking_factor: float  # on the steel of the ultimate state
    bend_gains: tuple[float, float]  # the straight length that a square bend is worth: by its radius, and by its tail
    plain_tension: float  # the design strength of concrete with no bars

    def soil_pressure(self, V: Array, L: Array, ex: Array, b: Array, ey: Array) -> Array: ...

    def tie_force(self, at: Overhang) -> Array: ...

    def anchorage(self, at: Overhang, cover: Array) -> tuple[Array, Array]:
        """[place, row]: the force to anchor, and the straight length from there to the bars' end."""

    def anchorage_length(self, diameter: float, cd: float, share: Array, bent: bool) -> Array:
        """For bars at `share` of their design strength."""

    def crushing_radius(self, force: float, diameter: float, ab: float, tail: float) -> float:
        """The least radius of a bend that starts under `force`, and needs `tail` beyond it."""


footing_rules = Subject[FootingRules]()

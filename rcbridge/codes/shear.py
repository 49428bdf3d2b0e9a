"""What any code says of shear and torsion in a bar."""

from dataclasses import dataclass
from typing import NamedTuple, Protocol

from rcbridge.codes.limits import Limit
from rcbridge.codes.subject import Subject
from rcbridge.model.arrays import Array, Columns, Number


@dataclass(frozen=True)
class Web(Columns):
    """A section under shear in one direction. Shears and torsion are magnitudes."""

    V: Array
    V_all: Array  # the shear in this direction that stresses the concrete as much as those of both directions
    T: Array
    N: Array
    accidental: Array
    bw: Array
    h: Array
    d: Array
    Ac: Array
    Asl: Array  # anchored tension steel
    axis: Array  # from a face to the centre of the corner bars

    @property
    def share(self) -> Array:
        """Of the concrete's own resistance, left to this direction."""
        return (self.V + 1e-9) / (self.V_all + 1e-9)


class Truss(NamedTuple):
    cot_theta: Number
    links: Number  # for shear, all legs, per mm
    torsion_leg: Number  # for torsion, one leg, per mm
    torsion_bars: Number


class ShearRules(Protocol):
    detailing_reference: str
    torsion_reference: str
    held_bar_spacing: float  # in its diameters: of the links that keep a beam's compressed bar from buckling

    def truss(self, web: Web) -> Truss:
        """The steel that strength needs, at the cheapest strut angle."""

    def strut(self, web: Web) -> Limit: ...

    def resistance(self, web: Web, links: Array) -> Limit:
        """`links` is the area per mm that torsion leaves to shear."""

    def torsion_links(self, web: Web, leg: Array) -> Limit: ...

    def values(self, web: Web) -> dict[str, Array]:
        """By names of the `value` catalogue, each in the unit that it states."""

    def least_links(self, bw: Number) -> Number: ...

    def largest_spacing(self, d: Number) -> Number: ...

    def largest_leg_gap(self, d: Number) -> Number: ...

    def largest_link(self, bw: float, h: float, bar: float) -> float: ...

    def torsion_detailing(self, web: Web) -> tuple[Array, Array]:
        """The largest link spacing and bar pitch; infinite where the torsion is too small to ask for any."""

    def shift(self, d: Number, h: Number) -> Number:
        """Of the tension line, for any strut angle."""

    def anchored_force(self, web: Web, relief: Array) -> Array:
        """In the span's steel at a support, where the moment `relief` compresses that steel."""

    def bearing(self, web: Web, length: Array) -> Limit: ...

    def flange(self, web: Web, beff: Array, hf: Array) -> tuple[Limit, Array]:
        """The junction of a compressed flange: its strut, and the steel across it per mm."""


shear_rules = Subject[ShearRules]()

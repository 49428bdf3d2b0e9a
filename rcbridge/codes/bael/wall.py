"""DTU 23.1 section 4.2: plain and reinforced walls."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from rcbridge.codes.column import slenderness
from rcbridge.codes.limits import Limit
from rcbridge.codes.wall import END_TIE, MOST_STEEL, Band, skin_forces
from rcbridge.model.arrays import Array, Number
from rcbridge.model.record import clause, state, unrecorded
from rcbridge.model.settings import Settings

from . import column, materials, shear

STRONGEST = 40.0  # a stronger concrete counts as this
LARGEST_SLENDERNESS = 80
LENGTH_FACTORS = {False: np.array([1.0, 0.9, 0.85]), True: np.array([1.0, 0.85, 0.8])}  # plain, and reinforced
EDGE_WALL = 1.4  # sources differ on which walls take it, so all do


@clause("DTU 23.1 4.2", "l_f", "mm")
def buckling_length(k: Number, l: Number) -> Number:
    """The buckling length of a wall, from its clear height."""
    return k * l


@clause("DTU 23.1 4.2", "alpha")
def plain_factor(lambda_: Number, k_age: Number) -> Number:
    """The share of its squash load that an unreinforced wall keeps, for its slenderness and its age at loading."""
    return 0.65 / (1 + 0.2 * (lambda_ / 30) ** 2) / k_age


@clause("DTU 23.1 4.2", "n_u,lim", "kN/m")
def resistance(alpha: Number, a: Number, f_cj: Number, gamma_b: Number, A: Number, f_su: Number) -> Number:
    """The ultimate axial force that a wall carries, per unit length."""
    return alpha * ((a - 20) * f_cj / (0.9 * gamma_b) + A * f_su)


@clause("DTU 23.1 4.2", "A_v,min", "mm2/m")
def least_vertical(a: Number, theta: Number, f_e: Number, r_sigma: Number) -> Number:
    """The least vertical steel of a reinforced wall. `r_sigma` is the stress over its limit."""
    return a * np.maximum(0.001, 0.0015 * 400 * theta / f_e * (3 * r_sigma - 1))


@clause("DTU 23.1 4.2", "A_h,min", "mm2/m")
def least_horizontal(a: Number, A_v: Number) -> Number:
    """The least horizontal steel of a reinforced wall."""
    return np.maximum(0.001 * a, 2 / 3 * A_v)


class Rules:
    reference = "DTU 23.1 4.2"
    shortest = 5.0
    thinnest = 100.0
    end_tie = END_TIE
    transverse_share = 0.25  # BAEL A.8.2,41
    most_steel = MOST_STEEL  # borrowed from Eurocode 2

    def __init__(self, settings: Settings) -> None:
        self.settings, self.materials = settings, materials.Rules(settings)
        self.fcj = min(self.materials.fck, STRONGEST)
        if settings.half_load_age < 28:
            self.fcj = min(self.fcj, float(materials.young_strength(settings.concrete.fck, settings.half_load_age)))
        self.skin_forces = skin_forces(settings.exposure)

    @cached_property
    def as_column(self) -> column.Rules:
        return column.Rules(replace(self.settings, bael_column_method="bending"))

    def buckling_length(self, h: Array, L: Array, restraint: Array, held_edges: Array, reinforced: bool) -> Array:
        """The rule for stiffened walls could not be confirmed, so held edges earn nothing."""
        return buckling_length(LENGTH_FACTORS[reinforced][restraint], h)

    def plain(self, band: Band) -> Limit:
        slender = _slenderness(band)
        resisted = self._resistance(band, plain_factor(slender, column.age_factor(self.settings)), 0.0)
        in_range = _nearly_centred(band) & (slender <= LARGEST_SLENDERNESS)
        return Limit("plain_wall", self.reference, band.n, in_range * resisted, "kN/m")

    def plain_shear(self, V: Array, N: Array, area: Array, accidental: Array) -> Limit:
        limit = state("tau_lim", 0.05 * self.fcj, "MPa", self.reference)
        return Limit("plain_shear", self.reference, shear.shear_stress(V, 1.0, 0.9 * area), limit, "MPa")

    def is_centred(self, band: Band) -> Array:
        with unrecorded():
            return _nearly_centred(band) & (_slenderness(band) <= column.LARGEST_SLENDERNESS)

    def centred(self, band: Band, steel: Array) -> Limit:
        alpha = column.buckling_factor(_slenderness(band), column.age_factor(self.settings))
        return Limit("reinforced_wall", self.reference, band.n, self._resistance(band, alpha, steel), "kN/m")

    def least_vertical(self, band: Band) -> Array:
        with unrecorded():
            share = np.minimum(band.n / self.centred(band, 0 * band.n).capacity, 1)
        return least_vertical(band.b, EDGE_WALL, self.settings.steel.fyk, share)

    def least_horizontal(self, b: Number, vertical: Number) -> Number:
        return least_horizontal(b, vertical)

    def largest_pitches(self, b: float) -> tuple[float, float]:
        cracking = {"fpp": 330, "fp": min(2 * b, 250), "ftp": min(1.5 * b, 200)}[self.settings.cracking]
        return min(2 * b, cracking), cracking

    def tie_spacing(self, bar: float) -> float | None:
        return 15 * bar if bar > 12 else None

    def _resistance(self, band: Band, alpha: Array, steel: Number) -> Array:
        factors = self.materials.gamma_b(band.accidental), steel, self.materials.fsu(band.accidental)
        return resistance(alpha, band.b, self.fcj, *factors)


def _slenderness(band: Band) -> Array:
    return slenderness(band.l0, band.b / 12**0.5)


def _nearly_centred(band: Band) -> Array:
    return band.e0 <= np.maximum(20, band.l0 / 300)

"""EN 1992-1-1 section 12 and 9.6: plain and reinforced walls."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from rcbridge.codes.column import slenderness
from rcbridge.codes.limits import Limit
from rcbridge.codes.wall import BOTH_SIDES, END_TIE, MOST_STEEL, Band, skin_forces
from rcbridge.model.arrays import Array, Number
from rcbridge.model.record import clause
from rcbridge.model.settings import Settings

from . import buckling, column, materials

LARGEST_SLENDERNESS = 86  # 12.6.5.1(5)
INCLINATION = 1 / 200  # 5.2(9)
TRANSVERSE_SHARE = 0.25  # 9.6.3(1)


@clause("EN 1992-1-1 Table 12.1", "l_0", "mm")
def buckling_length(l_w: Number, b: Number, n_e: Number, k_r: Number) -> Number:
    """The buckling length of a wall with `n_e` upright edges held. `k_r` allows for floors that fix its ends."""
    four_sides = np.where(b >= l_w, 1 / (1 + (l_w / b) ** 2), b / (2 * l_w))
    return l_w * np.where(n_e == 0, k_r, np.where(n_e == 1, 1 / (1 + (l_w / (3 * b)) ** 2), four_sides))


@clause("EN 1992-1-1 (12.11)", "Phi")
def capacity_factor(e_0: Number, e_i: Number, h_w: Number, l_0: Number) -> Number:
    """The share of its squash load that a plain wall keeps, for its eccentricity and its slenderness."""
    return np.maximum(np.minimum(1.14 * (1 - 2 * (e_0 + e_i) / h_w) - 0.02 * l_0 / h_w, 1 - 2 * (e_0 + e_i) / h_w), 0)


@clause("EN 1992-1-1 (12.10)", "n_Rd", "kN/m")
def plain_resistance(h_w: Number, f_cd: Number, Phi: Number) -> Number:
    """The axial force that a plain wall carries, per unit length."""
    return h_w * f_cd * Phi


@clause("EN 1992-1-1 (12.4)", "tau_cp", "MPa")
def plain_shear_stress(V_Ed: Number, A_cc: Number) -> Number:
    """The peak shear stress in the compressed part of a plain section."""
    return 1.5 * V_Ed / A_cc


@clause("EN 1992-1-1 (12.7)", "sigma_c,lim", "MPa")
def splitting_stress(f_cd: Number, f_ctd: Number) -> Number:
    """The compression past which more of it lowers the shear strength of plain concrete."""
    return f_cd - 2 * np.sqrt(f_ctd * (f_ctd + f_cd))


@clause("EN 1992-1-1 (12.5), (12.6)", "f_cvd", "MPa")
def plain_shear_strength(f_ctd: Number, sigma_cp: Number, sigma_clim: Number) -> Number:
    """The shear strength of plain concrete under the compression `sigma_cp`."""
    return np.sqrt(np.maximum(f_ctd**2 + sigma_cp * f_ctd - (np.maximum(sigma_cp - sigma_clim, 0) / 2) ** 2, 0))


@clause("EN 1992-1-1 9.6.2(1)", "A_sv,min", "mm2/m")
def least_vertical(h_w: Number) -> Number:
    """The least vertical steel of a reinforced wall, both faces together."""
    return 0.002 * h_w


@clause("EN 1992-1-1 9.6.3(1)", "A_sh,min", "mm2/m")
def least_horizontal(h_w: Number, A_sv: Number) -> Number:
    """The least horizontal steel of a reinforced wall, both faces together."""
    return np.maximum(TRANSVERSE_SHARE * A_sv, 0.001 * h_w)


class Rules:
    reference = "EN 1992-1-1 9.6"
    shortest = 4.0
    thinnest = 120.0  # 12.9.1
    end_tie = END_TIE  # borrowed from DTU 23.1, as the skin mesh is
    transverse_share = TRANSVERSE_SHARE
    most_steel = MOST_STEEL

    def __init__(self, settings: Settings) -> None:
        self.settings, self.materials = settings, materials.Rules(settings)
        self.alpha = self.materials.annex.alpha_plain
        self.skin_forces = skin_forces(settings.exposure)

    @cached_property
    def as_column(self) -> column.Rules:
        method = self.settings.column_method
        return column.Rules(replace(self.settings, column_method="curvature" if method == "simplified" else method))

    def buckling_length(self, h: Array, L: Array, restraint: Array, held_edges: Array, reinforced: bool) -> Array:
        fixity = np.where(restraint == BOTH_SIDES, 0.85, 1.0)
        return np.minimum(buckling_length(h, L, held_edges, fixity), fixity * h)

    def plain(self, band: Band) -> Limit:
        ei = buckling.imperfection(INCLINATION, band.l0, self.materials.annex.least_imperfection)
        in_range = slenderness(band.l0, band.b / 12**0.5) <= LARGEST_SLENDERNESS
        resisted = plain_resistance(band.b, self._fcd(band.accidental), capacity_factor(band.e0, ei, band.b, band.l0))
        return Limit("plain_wall", "EN 1992-1-1 12.6.5.2", band.n, in_range * resisted, "kN/m")

    def plain_shear(self, V: Array, N: Array, area: Array, accidental: Array) -> Limit:
        fctd = self.materials.plain_fctd(accidental)
        strength = plain_shear_strength(fctd, N / area, splitting_stress(self._fcd(accidental), fctd))
        return Limit("plain_shear", "EN 1992-1-1 12.6.3", plain_shear_stress(V, area), strength, "MPa")

    def is_centred(self, band: Band) -> Array:
        return np.zeros(len(band.n), bool)

    def centred(self, band: Band, steel: Array) -> Limit:
        """The code has no formula of its own for them: a wall's steel counts only in a check of its section."""
        return self.plain(band)

    def least_vertical(self, band: Band) -> Array:
        return least_vertical(band.b)

    def least_horizontal(self, b: Number, vertical: Number) -> Number:
        return least_horizontal(b, vertical)

    def largest_pitches(self, b: float) -> tuple[float, float]:
        return min(3 * b, 400), 400

    def tie_spacing(self, bar: float) -> float | None:
        return None

    def _fcd(self, accidental: Number) -> Number:
        return materials.fcd(self.alpha, self.materials.fck, self.materials.gamma_c(accidental))

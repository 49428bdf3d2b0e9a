"""The French professional recommendations' formula for a centred column."""

import numpy as np

from rcbridge.codes.column import Strut
from rcbridge.model.arrays import Array, Number
from rcbridge.model.record import clause, only

REFERENCE = "FD P 18-717"
LARGEST_SLENDERNESS = 120


@clause(REFERENCE, "alpha")
def rectangle_factor(lambda_: Number) -> Number:
    """The share of its squash load that a centred rectangular column keeps, for its slenderness."""
    return np.where(lambda_ <= 60, 0.86 / (1 + (lambda_ / 62) ** 2), (32 / lambda_) ** 1.3)


@clause(REFERENCE, "alpha")
def circle_factor(lambda_: Number) -> Number:
    """The share of its squash load that a centred circular column keeps, for its slenderness."""
    return np.where(lambda_ <= 60, 0.84 / (1 + (lambda_ / 52) ** 2), (27 / lambda_) ** 1.24)


@clause(REFERENCE, "k_h")
def rectangle_size(h: Number, rho: Number, delta: Number) -> Number:
    """The further reduction for a rectangular column under 500 mm thick."""
    return np.where(h < 500, (0.75 + 0.5 * h / 1000) * (1 - 6 * rho * delta), 1)


@clause(REFERENCE, "k_h")
def circle_size(D: Number, rho: Number, delta: Number) -> Number:
    """The further reduction for a circular column under 600 mm across."""
    return np.where(D < 600, (0.7 + 0.5 * D / 1000) * (1 - 8 * rho * delta), 1)


@clause(REFERENCE, "N_Rd", "kN")
def NRd(k_h: Number, k_s: Number, alpha: Number, A_c: Number, f_cd: Number, A_s: Number, f_yd: Number) -> Number:
    """The axial resistance of a centred column, by the simplified French method."""
    return k_h * k_s * alpha * (A_c * f_cd + A_s * f_yd)


def resistance(strut: Strut, slenderness: Array, fcd: Number, fyd: Number, fyk: float) -> Array:
    h, round_ = strut.thickness, strut.circular
    rho, delta = strut.As / strut.Ac, strut.axis / h
    with only(round_):
        circle = circle_factor(slenderness), circle_size(h, rho, delta)
    with only(~round_):
        rectangle = rectangle_factor(slenderness), rectangle_size(h, rho, delta)
    alpha, kh = np.where(round_, circle, rectangle)
    reduced = (fyk > 500) & (slenderness > np.where(round_, 30, 40))
    ks = np.where(reduced, 1.6 - np.where(round_, 0.65, 0.6) * fyk / 500, 1.0)
    return NRd(kh, ks, alpha, strut.Ac, fcd, strut.As, fyd)

"""EN 1992-1-1 3.1.4 and Annex B: creep and shrinkage, at 20 °C."""

import numpy as np

from rcbridge.model.arrays import Number
from rcbridge.model.record import clause

CEMENTS = {"S": (-1, 3, 0.13), "N": (0, 4, 0.12), "R": (1, 6, 0.11)}  # (B.9) and (B.11): alpha, alpha_ds1, alpha_ds2
K_H = ((100, 200, 300, 500), (1.0, 0.85, 0.75, 0.70))  # Table 3.3
FOR_EVER = 1e15  # days


@clause("EN 1992-1-1 (B.3)", "phi_RH")
def humidity_factor(RH: Number, h_0: Number, alpha_1: Number, alpha_2: Number) -> Number:
    """How dry air and a thin section raise creep."""
    return (1 + (1 - RH / 100) / (0.1 * np.cbrt(h_0)) * alpha_1) * alpha_2


@clause("EN 1992-1-1 (B.2)", "phi_0")
def notional_creep(phi_RH: Number, f_cm: Number, t_0: Number) -> Number:
    """The final creep coefficient of concrete that is loaded at `t_0` days."""
    return phi_RH * 16.8 / np.sqrt(f_cm) / (0.1 + t_0**0.2)


def coefficient(fcm: float, h0: Number, RH: float, cement: str, t0: float, t: Number) -> Number:
    strong = min(35 / fcm, 1)
    adjusted = max(t0 * (9 / (2 + t0**1.2) + 1) ** CEMENTS[cement][0], 0.5)  # (B.9)
    beta_H = np.minimum(1.5 * (1 + (0.012 * RH) ** 18) * h0 + 250 * strong**0.5, 1500 * strong**0.5)  # (B.8)
    lasted = np.clip(t - t0, 0, FOR_EVER)
    final = notional_creep(humidity_factor(RH, h0, strong**0.7, strong**0.2), fcm, adjusted)
    return final * (lasted / (beta_H + lasted)) ** 0.3  # (B.7)


@clause("EN 1992-1-1 (B.11)", "eps_cd0", "‰")
def basic_drying(alpha_ds1: Number, alpha_ds2: Number, f_cm: Number, RH: Number) -> Number:
    """The drying shrinkage of a concrete, before its age and the section's size are allowed for."""
    return 0.85e-6 * (220 + 110 * alpha_ds1) * np.exp(-alpha_ds2 * f_cm / 10) * 1.55 * (1 - (RH / 100) ** 3)


def drying_progress(days: Number, h0: Number) -> Number:
    """(3.10)"""
    return days / (days + 0.04 * h0**1.5)


def autogenous(fck: float, t: Number) -> Number:
    """(3.11) to (3.13)"""
    return 2.5e-6 * (fck - 10) * (1 - np.exp(-0.2 * np.sqrt(t)))


@clause("EN 1992-1-1 (3.8)", "eps_cs", "‰")
def total_shrinkage(beta_ds: Number, k_h: Number, eps_cd0: Number, eps_ca: Number) -> Number:
    """The shrinkage from drying, plus that from hardening."""
    return beta_ds * k_h * eps_cd0 + eps_ca


def shrinkage(fck: float, h0: Number, RH: float, cement: str, t: Number, cured: float) -> Number:
    basic = basic_drying(*CEMENTS[cement][1:], fck + 8, RH)
    progress = drying_progress(np.clip(t - cured, 0, FOR_EVER), h0)
    return total_shrinkage(progress, np.interp(h0, *K_H), basic, autogenous(fck, t))

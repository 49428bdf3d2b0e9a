"""EN 1992-1-1 6.3: a solid section in torsion, as a thin tube."""

from typing import NamedTuple

import numpy as np

from rcbridge.codes.shear import Web
from rcbridge.model.arrays import Number
from rcbridge.model.record import clause


class Tube(NamedTuple):
    tef: Number
    Ak: Number
    uk: Number


@clause("EN 1992-1-1 6.3.2(1)", "t_ef", "mm")
def wall(b: Number, h: Number, a: Number) -> Number:
    """The wall thickness of the tube that stands for a solid section in torsion."""
    return np.minimum(np.maximum(b * h / (2 * (b + h)), 2 * a), np.minimum(b, h) / 2)


@clause("EN 1992-1-1 6.3.2(1)", "A_k", "mm2")
def enclosed_area(b: Number, h: Number, t_ef: Number) -> Number:
    """The area inside the centreline of that tube's wall."""
    return (b - t_ef) * (h - t_ef)


@clause("EN 1992-1-1 6.3.2(3)", "u_k", "mm")
def enclosed_perimeter(b: Number, h: Number, t_ef: Number) -> Number:
    """The length of that centreline."""
    return 2 * (b + h - 2 * t_ef)


@clause("EN 1992-1-1 (6.26)", "T_Rd,c", "kN.m")
def cracking_torque(A_k: Number, t_ef: Number, f_ctd: Number) -> Number:
    """The torque that first cracks the section."""
    return 2 * A_k * t_ef * f_ctd


@clause("EN 1992-1-1 (6.30)", "T_Rd,max", "kN.m")
def TRdmax(nu: Number, f_cd: Number, A_k: Number, t_ef: Number, cot_theta: Number) -> Number:
    """The torque that crushes the struts in the tube's wall."""
    return 2 * nu * f_cd * A_k * t_ef / (cot_theta + 1 / cot_theta)


@clause("EN 1992-1-1 (6.27)", "A_swT/s", "mm2/m")
def leg_needed(T_Ed: Number, A_k: Number, f_ywd: Number, cot_theta: Number) -> Number:
    """The area of one leg of the links per unit length, for torsion."""
    return T_Ed / (2 * A_k * f_ywd * cot_theta)


@clause("EN 1992-1-1 (6.28)", "A_slT", "mm2")
def bars_needed(T_Ed: Number, u_k: Number, cot_theta: Number, A_k: Number, f_yd: Number) -> Number:
    """The longitudinal steel that torsion needs, all round the section."""
    return T_Ed * u_k * cot_theta / (2 * A_k * f_yd)


def tube(web: Web) -> Tube:
    tef = wall(web.bw, web.h, web.axis)
    return Tube(tef, enclosed_area(web.bw, web.h, tef), enclosed_perimeter(web.bw, web.h, tef))

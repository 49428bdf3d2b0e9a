"""EN 1992-1-1 5.2 and 5.8: imperfections and second-order effects in an isolated column."""

import numpy as np

from rcbridge.model.arrays import Number
from rcbridge.model.record import clause


@clause("EN 1992-1-1 (5.1)", "theta_i")
def inclination(l: Number) -> Number:
    """The lean that stands for a column being out of true."""
    return np.clip(2 / np.sqrt(l / 1000), 2 / 3, 1) / 200


@clause("EN 1992-1-1 (5.2)", "e_i", "mm")
def imperfection(theta_i: Number, l_0: Number, e_imin: Number) -> Number:
    """The eccentricity that this lean gives the axial force."""
    return np.maximum(theta_i * l_0 / 2, e_imin)


@clause("EN 1992-1-1 6.1(4)", "e_0", "mm")
def least_eccentricity(h: Number) -> Number:
    """The least eccentricity that a compressed section is designed for."""
    return np.maximum(h / 30, 20)


@clause("EN 1992-1-1 5.8.3.1", "n")
def relative_force(N_Ed: Number, A_c: Number, f_cd: Number) -> Number:
    """The axial force over the design strength of the concrete section."""
    return N_Ed / (A_c * f_cd)


@clause("EN 1992-1-1 5.8.3.1", "omega")
def mechanical_ratio(A_s: Number, f_yd: Number, A_c: Number, f_cd: Number) -> Number:
    """The design strength of the bars over that of the concrete section."""
    return A_s * f_yd / (A_c * f_cd)


@clause("EN 1992-1-1 (5.19)", "phi_ef")
def effective_creep(phi_inf: Number, r_qp: Number) -> Number:
    """The creep coefficient, times the share of the moment that lasts."""
    return phi_inf * r_qp


@clause("EN 1992-1-1 (5.13N)", "lambda_lim")
def slenderness_limit(A: Number, omega: Number, r_m: Number, n: Number) -> Number:
    """The slenderness under which second-order effects may be left out."""
    return 20 * A * np.sqrt(1 + 2 * omega) * (1.7 - r_m) / np.sqrt(n)


@clause("EN 1992-1-1 (5.32)", "M_0e", "kN.m")
def equivalent_moment(M_02: Number, M_01: Number) -> Number:
    """The uniform moment that stands for two different end moments."""
    return np.maximum(0.6 * M_02 + 0.4 * M_01, 0.4 * M_02)


@clause("EN 1992-1-1 5.2(7)", "M_0Ed", "kN.m")
def first_order_moment(M: Number, N_Ed: Number, e_i: Number) -> Number:
    """The moment before the column bends, with the imperfection."""
    return M + N_Ed * e_i


@clause("EN 1992-1-1 (5.36)", "K_r")
def axial_correction(omega: Number, n: Number) -> Number:
    """How much a high axial force lowers the curvature at failure."""
    return np.clip((1 + omega - n) / (1 + omega - 0.4), 0, 1)


@clause("EN 1992-1-1 (5.37)", "K_phi")
def creep_correction(f_ck: Number, lambda_: Number, phi_ef: Number) -> Number:
    """How much creep raises the curvature at failure."""
    return np.maximum(1 + (0.35 + f_ck / 200 - lambda_ / 150) * phi_ef, 1)


@clause("EN 1992-1-1 (5.35)", "d", "mm")
def curvature_depth(h: Number, i_s: Number) -> Number:
    """The effective depth for the curvature, where bars are spread over the section."""
    return h / 2 + i_s


@clause("EN 1992-1-1 (5.34)", "1/r", "1/mm")
def nominal_curvature(K_r: Number, K_phi: Number, f_yd: Number, E_s: Number, d: Number) -> Number:
    """The curvature that a column is taken to reach at failure."""
    return K_r * K_phi * f_yd / (E_s * 0.45 * d)


@clause("EN 1992-1-1 (5.33)", "e_2", "mm")
def deflection(kappa: Number, l_0: Number, c: Number) -> Number:
    """The sideways deflection of a column with that curvature. `c` depends on how the curvature varies."""
    return kappa * l_0**2 / c


@clause("EN 1992-1-1 (5.33)", "M_2", "kN.m")
def second_moment(k_w: Number, N_Ed: Number, e_2: Number) -> Number:
    """The moment that this deflection adds. `k_w` is the share of it that the plane takes."""
    return np.where(k_w == 1, N_Ed * e_2, k_w * N_Ed * e_2)


@clause("EN 1992-1-1 (5.22)", "K_c")
def concrete_stiffness(f_ck: Number, n: Number, lambda_: Number, phi_ef: Number) -> Number:
    """The share of the concrete's stiffness that cracking and creep leave to a column."""
    return np.sqrt(f_ck / 20) * np.minimum(n * lambda_ / 170, 0.2) / (1 + phi_ef)


@clause("EN 1992-1-1 (5.21)", "EI", "kN.m2")
def nominal_stiffness(K_c: Number, E_cm: Number, I_c: Number, E_s: Number, I_s: Number) -> Number:
    """The bending stiffness of a slender column: that of its cracked concrete, and that of its bars."""
    return K_c * E_cm / 1.2 * I_c + E_s * I_s


@clause("EN 1992-1-1 (5.17)", "N_B", "kN")
def buckling_load(EI: Number, l_0: Number) -> Number:
    """Euler's load of a column with that stiffness."""
    return np.pi**2 * EI / l_0**2


@clause("EN 1992-1-1 (5.28)", "M_2", "kN.m")
def magnified_part(M_0Ed: Number, c_0: Number, N_B: Number, N_Ed: Number) -> Number:
    """The moment that second-order effects add, growing as the force nears the buckling load."""
    return M_0Ed * np.pi**2 / c_0 / (N_B / N_Ed - 1)


@clause("EN 1992-1-1 (5.31)", "M_Ed", "kN.m")
def total_moment(M_0Ed: Number, M_2: Number) -> Number:
    """The moment to design a column's section for, with second-order effects."""
    return M_0Ed + M_2


@clause("EN 1992-1-1 6.1(4)", "M_Ed", "kN.m")
def at_least(M: Number, N_Ed: Number, e_0: Number) -> Number:
    """The design moment, raised where needed to that of the least eccentricity."""
    return np.maximum(M, N_Ed * e_0)

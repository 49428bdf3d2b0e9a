"""EN 1992-1-1 6.2 and 9.2.2: shear, with upright links, and its meeting with torsion."""

from typing import NamedTuple

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.codes.shear import Truss, Web
from rcbridge.model.arrays import Array, Number
from rcbridge.model.record import clause, only, state, unrecorded
from rcbridge.model.settings import Settings

from . import materials, torsion

SLIGHT_TORSION = 0.1  # of the cracking torque: its steel is placed, but not to the pitches of 9.2.3
LEAST_TENSION_FACTOR = 0.2  # the French reduction of cot θ has no stated end; this keeps it finite in a tie


@clause("EN 1992-1-1 6.2.2(1)", "k")
def size_factor(d: Number) -> Number:
    """How much more shear stress a shallow section resists than a deep one."""
    return np.minimum(1 + np.sqrt(200 / d), 2)


@clause("EN 1992-1-1 6.2.2(1)", "rho_l", "%")
def steel_ratio(A_sl: Number, b_w: Number, d: Number) -> Number:
    """The ratio of anchored tension steel that counts towards the resistance without links."""
    return np.minimum(A_sl / (b_w * d), 0.02)


@clause("EN 1992-1-1 6.2.2(1)", "sigma_cp", "MPa")
def axial_stress(N_Ed: Number, A_c: Number, f_cd: Number) -> Number:
    """The mean axial stress that counts towards the resistance without links."""
    return np.minimum(N_Ed / A_c, 0.2 * f_cd)


@clause("EN 1992-1-1 (6.3N)", "v_min", "MPa")
def v_min(C_min: Number, k: Number, f_ck: Number) -> Number:
    """The shear stress that concrete resists, however little tension steel it has."""
    return C_min * k**1.5 * np.sqrt(f_ck)


@clause("EN 1992-1-1 (6.2)", "v_Rd,c", "MPa")
def concrete_stress(gamma_c: Number, k: Number, rho_l: Number, f_ck: Number, v_min: Number) -> Number:
    """The shear stress that a section resists with no links and no axial force."""
    return np.maximum(0.18 / gamma_c * k * np.cbrt(100 * rho_l * f_ck), v_min)


@clause("EN 1992-1-1 (6.2)", "V_Rd,c", "kN")
def VRdc(v_Rdc: Number, sigma_cp: Number, b_w: Number, d: Number) -> Number:
    """The shear that a section resists with no links."""
    return np.maximum(v_Rdc + 0.15 * sigma_cp, 0) * b_w * d


@clause("EN 1992-1-1 (6.6N)", "nu")
def cracked_strength(f_ck: Number) -> Number:
    """The share of its strength that concrete keeps in a web that shear has cracked."""
    return 0.6 * (1 - f_ck / 250)


@clause("EN 1992-1-1 6.2.3(1)", "z", "mm")
def lever_arm(d: Number) -> Number:
    """The lever arm of the truss that carries shear."""
    return 0.9 * d


@clause("EN 1992-1-1 (6.9)", "V_Rd,max", "kN")
def VRdmax(b_w: Number, z: Number, nu: Number, f_cd: Number, cot_theta: Number) -> Number:
    """The shear that crushes the web's struts."""
    return b_w * z * nu * f_cd / (cot_theta + 1 / cot_theta)


@clause("EN 1992-1-1 (6.29)", "eta_VT")
def strut_with_torsion(V_Ed: Number, V_Rdmax: Number, T_Ed: Number, T_Rdmax: Number) -> Number:
    """The share of the struts' strength that shear and torsion use together."""
    return V_Ed / V_Rdmax + T_Ed / T_Rdmax


@clause("EN 1992-1-1 (6.8)", "A_sw/s", "mm2/m")
def links_needed(V_Ed: Number, z: Number, f_ywd: Number, cot_theta: Number) -> Number:
    """The area of upright links per unit length, for a shear and a strut angle."""
    return V_Ed / (z * f_ywd * cot_theta)


@clause("EN 1992-1-1 (6.8)", "V_Rd,s", "kN")
def VRds(a_sw: Number, z: Number, f_ywd: Number, cot_theta: Number) -> Number:
    """The shear that yields the links."""
    return a_sw * z * f_ywd * cot_theta


@clause("EN 1992-1-1 (9.5N)", "A_sw,min/s", "mm2/m")
def least_links(f_ck: Number, f_ywk: Number, b_w: Number) -> Number:
    """The least area of links per unit length."""
    return 0.08 * np.sqrt(f_ck) / f_ywk * b_w


@clause("EN 1992-1-1 (9.6N)", "s_l,max", "mm")
def largest_spacing(d: Number) -> Number:
    """The largest spacing of upright links along a beam."""
    return 0.75 * d


@clause("EN 1992-1-1 (6.61)", "V_Rd,node", "kN")
def node_resistance(f_ck: Number, f_cd: Number, b_w: Number, a: Number) -> Number:
    """The reaction that crushes the concrete over an end support of length `a`."""
    return 0.85 * (1 - f_ck / 250) * f_cd * b_w * a


@clause("EN 1992-1-1 (6.20)", "v_Ed", "MPa")
def junction_stress(V_Ed: Number, z: Number, b_eff: Number, b_w: Number, h_f: Number) -> Number:
    """The shear stress between the web and one side of a flange."""
    return V_Ed / z * (b_eff - b_w) / (2 * b_eff * h_f)


@clause("EN 1992-1-1 (6.22)", "v_Rd,max", "MPa")
def junction_limit(nu: Number, f_cd: Number, cot_theta: Number) -> Number:
    """The shear stress that crushes the struts of a flange."""
    return nu * f_cd / (cot_theta + 1 / cot_theta)


@clause("EN 1992-1-1 (6.21)", "A_sf/s", "mm2/m")
def junction_steel(v_Ed: Number, h_f: Number, f_yd: Number, cot_theta: Number) -> Number:
    """The steel per unit length that ties a flange to its web."""
    return v_Ed * h_f / (f_yd * cot_theta)


def flattest_strut(usage: Number) -> Number:
    """The cot θ at which a strut is just full, given its stress over nu fcd before the factor cot θ + tan θ."""
    usage = np.clip(usage, 1e-9, 0.5)
    return (1 + np.sqrt(1 - 4 * usage**2)) / (2 * usage)


class _Angle(NamedTuple):
    cot: Array
    z: Array
    tube: torsion.Tube


class Rules:
    detailing_reference = "EN 1992-1-1 9.2.2"
    torsion_reference = "EN 1992-1-1 9.2.3"
    held_bar_spacing = 15.0  # 9.2.1.2(3)

    def __init__(self, settings: Settings) -> None:
        self.settings, self.materials = settings, materials.Rules(settings)
        self.annex = self.materials.annex
        self.fck = min(self.materials.fck, self.annex.shear_fck)

    def fcd(self, accidental: Number) -> Number:
        alpha_cc = self.settings.alpha_cc or self.annex.alpha_cc_shear
        return materials.fcd(alpha_cc, self.fck, self.materials.gamma_c(accidental))

    def fctd(self, accidental: Number) -> Number:
        return 0.7 * self.materials.fct / self.materials.gamma_c(accidental)

    def VRdc(self, web: Web) -> Array:
        gamma_c, k = self.materials.gamma_c(web.accidental), size_factor(web.d)
        least = v_min(self.annex.v_min / (gamma_c if self.annex.v_min_over_gamma else 1), k, self.fck)
        stress = concrete_stress(gamma_c, k, steel_ratio(web.Asl, web.bw, web.d), self.fck, least)
        with only(web.N != 0):
            sigma_cp = axial_stress(web.N, web.Ac, self.fcd(web.accidental))
        return VRdc(stress, sigma_cp, web.bw, web.d)

    def truss(self, web: Web) -> Truss:
        cot, z, tube = self._angle(web)
        cracked, fywd = self._is_cracked(web, tube), self.materials.link_strength(web.accidental)
        with only(cracked):
            links = links_needed(web.V, z, fywd, cot)
            with only(web.T > 0):
                leg = torsion.leg_needed(web.T, tube.Ak, fywd, cot)
                bars = torsion.bars_needed(web.T, tube.uk, cot, tube.Ak, self.materials.fyd(web.accidental))
        return Truss(cot, cracked * links, cracked * leg, cracked * bars)

    def strut(self, web: Web) -> Limit:
        cot, z, tube = self._angle(web)
        nu, fcd = cracked_strength(self.fck), self.fcd(web.accidental)
        resisted = VRdmax(web.bw, z, nu, fcd, cot)
        if not web.T.any():
            return Limit("strut", "EN 1992-1-1 6.2.3(3)", web.V_all, resisted, "kN", section_too_small=True)
        usage = strut_with_torsion(web.V_all, resisted, web.T, torsion.TRdmax(nu, fcd, tube.Ak, tube.tef, cot))
        return Limit("strut_torsion", "EN 1992-1-1 6.3.2(4)", usage, 1.0, "", section_too_small=True)

    def resistance(self, web: Web, links: Array) -> Limit:
        cot, z, tube = self._angle(web)
        with unrecorded():
            cracked = self._is_cracked(web, tube)
        alone = ~cracked * web.share * self.VRdc(web)
        by_links = VRds(links, z, self.materials.link_strength(web.accidental), cot)
        return Limit("shear", "EN 1992-1-1 6.2", web.V, np.maximum(alone, by_links), "kN")

    def torsion_links(self, web: Web, leg: Array) -> Limit:
        return Limit("torsion", "EN 1992-1-1 6.3.2", self.truss(web).torsion_leg, leg, "mm2/m", web.T > 0)

    def values(self, web: Web) -> dict[str, Array]:
        cot, z, _ = self._angle(web)
        strut = VRdmax(web.bw, z, cracked_strength(self.fck), self.fcd(web.accidental), cot)
        return {"VRdc_kN": self.VRdc(web) / 1e3, "VRdmax_kN": strut / 1e3, "cot_theta": cot}

    def least_links(self, bw: Number) -> Number:
        return least_links(self.materials.fck, self.materials.link_steel.fyk, bw)

    def largest_spacing(self, d: Number) -> Number:
        return largest_spacing(d)

    def largest_leg_gap(self, d: Number) -> Number:
        return np.minimum(0.75 * d, 600)  # (9.8N)

    def largest_link(self, bw: float, h: float, bar: float) -> float:
        return np.inf

    def torsion_detailing(self, web: Web) -> tuple[Array, Array]:
        tube = torsion.tube(web)
        slight = SLIGHT_TORSION * torsion.cracking_torque(tube.Ak, tube.tef, self.fctd(web.accidental)) >= web.T
        spacing = np.minimum((web.bw + web.h) / 4, np.minimum(web.bw, web.h))  # 9.2.3(3)
        return np.where(slight, np.inf, spacing), np.where(slight, np.inf, 350.0)

    def shift(self, d: Number, h: Number) -> Number:
        return np.maximum(d, 0.9 * d * (self.settings.cot_theta or 2.5) / 2)  # (9.2), and 6.2.2(5) without links

    def anchored_force(self, web: Web, relief: Array) -> Array:
        cot, z, _ = self._angle(web)
        return web.V * cot / 2 - relief / z + np.maximum(-web.N, 0) / 2  # (9.3)

    def bearing(self, web: Web, length: Array) -> Limit:
        resisted = node_resistance(self.fck, self.fcd(web.accidental), web.bw, length)
        return Limit("bearing", "EN 1992-1-1 6.5.4", web.V, resisted, "kN")

    def flange(self, web: Web, beff: Array, hf: Array) -> tuple[Limit, Array]:
        stress = junction_stress(web.V, lever_arm(web.d), beff, web.bw, hf)
        nu, fcd = cracked_strength(self.fck), self.fcd(web.accidental)
        cot = state("cot_theta", np.minimum(flattest_strut(stress / (nu * fcd)), 2.0))
        limit = Limit("flange_strut", "EN 1992-1-1 6.2.4", stress, junction_limit(nu, fcd, cot), "MPa")
        with only(needed := stress > 0.4 * self.fctd(web.accidental)):  # 6.2.4(6)
            return limit, needed * junction_steel(stress, hf, self.materials.fyd(web.accidental), cot)

    def _is_cracked(self, web: Web, tube: torsion.Tube) -> Array:
        """(6.31): under this the least links are enough."""
        with only(web.T > 0):
            twisted = web.T / torsion.cracking_torque(tube.Ak, tube.tef, self.fctd(web.accidental))
        return web.V_all / np.maximum(self.VRdc(web), 1e-9) + twisted > 1

    def _angle(self, web: Web) -> _Angle:
        z = lever_arm(web.d)
        with only(web.T > 0):
            tube = torsion.tube(web)
        cap = np.where(-0.01 * self.materials.fct * web.Ac > web.N, self.annex.cot_theta_in_tension, 2.5)
        if self.annex.cot_theta_follows_tension:
            cap = cap * np.clip(1 + web.N / (web.Ac * self.materials.fct), LEAST_TENSION_FACTOR, 1)
        cot = self.settings.cot_theta
        if cot is None:
            stress = web.V_all / (web.bw * z) + web.T / (2 * tube.Ak * tube.tef)
            # A flatter strut saves links but costs torsion bars: their sum is least here.
            lightest = np.sqrt(1 + 2 * (web.V * web.h / z * tube.Ak + 1e6) / (web.T * tube.uk + 1e-9))
            with unrecorded():
                cot = np.minimum(
                    flattest_strut(stress / (cracked_strength(self.fck) * self.fcd(web.accidental))), lightest
                )
        return _Angle(state("cot_theta", np.minimum(cot, cap), "", "EN 1992-1-1 6.2.3(2)"), z, tube)

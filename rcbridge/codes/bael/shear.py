"""BAEL A.5: shear with upright links, and torsion."""

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.codes.shear import Truss, Web
from rcbridge.model.arrays import Array, Number
from rcbridge.model.record import clause, only, state
from rcbridge.model.settings import Settings

from . import materials

SLIGHT_TORSION = 0.1  # of ftj: its steel is placed, but not raised to the minimum of A.5.4,4
LEAST_STRESS = 0.4  # MPa


@clause("BAEL A.5.1,1", "tau_u", "MPa")
def shear_stress(V_u: Number, b_0: Number, d: Number) -> Number:
    """The mean shear stress of a web, over its effective depth."""
    return V_u / (b_0 * d)


@clause("BAEL A.5.1,211", "tau_lim", "MPa")
def stress_limit(c: Number, f_cj: Number, gamma_b: Number, tau_max: Number) -> Number:
    """The highest shear stress of a web with upright links. `c` and `tau_max` depend on the cracking class."""
    return np.minimum(c * f_cj / gamma_b, tau_max)


@clause("BAEL A.5.1,23", "k")
def axial_factor(N_u: Number, B: Number, f_cj: Number) -> Number:
    """How compression raises the concrete's share of the shear, and tension lowers it."""
    return 1 + np.where(N_u >= 0, 3, 10) * N_u / (B * f_cj)


def tension_factor(N: Number, area: Number, fcj: Number) -> Number:
    """For the rules of slabs, which know no axial force: tension takes the factor that it has in beams."""
    with only(N < 0):
        return np.clip(axial_factor(N, area, fcj), 0, 1)


@clause("BAEL A.5.1,23", "tau_0", "MPa")
def concrete_part(k: Number, f_tj: Number) -> Number:
    """The shear stress that the concrete carries beside the links."""
    return 0.3 * k * np.minimum(f_tj, 3.3)


@clause("BAEL A.5.1,23", "A_t/s_t", "mm2/m")
def links_needed(b_0: Number, tau_u: Number, tau_0: Number, f_sut: Number) -> Number:
    """The area of links per unit length, for the shear that the concrete leaves to them."""
    return np.maximum(b_0 * (tau_u - tau_0) / (0.9 * f_sut), 0)


@clause("BAEL A.5.1,23", "V_r", "kN")
def resisted_shear(a_t: Number, f_sut: Number, tau_0: Number, b_0: Number, d: Number) -> Number:
    """The shear that the links and the concrete carry together."""
    return np.maximum(0.9 * a_t * f_sut + tau_0 * b_0, 0) * d


@clause("BAEL A.5.1,22", "A_t,min/s_t", "mm2/m")
def least_links(b_0: Number, f_et: Number) -> Number:
    """The least area of links per unit length."""
    return LEAST_STRESS * b_0 / f_et


@clause("BAEL A.5.1,22", "s_t,max", "mm")
def largest_spacing(d: Number) -> Number:
    """The largest spacing of links along a beam."""
    return np.minimum(0.9 * d, 400)


@clause("BAEL A.5.1,313", "V_lim", "kN")
def support_strut(a: Number, d: Number, b_0: Number, f_cj: Number, gamma_b: Number) -> Number:
    """The shear that crushes the strut over a support of length `a`."""
    return 0.4 * np.minimum(a, 0.9 * d) * b_0 * f_cj / gamma_b


@clause("BAEL A.5.3,2", "tau_j", "MPa")
def junction_stress(V_u: Number, b: Number, b_0: Number, d: Number, h_0: Number) -> Number:
    """The shear stress between the web and one side of a flange."""
    return V_u * (b - b_0) / (2 * 0.9 * d * b * h_0)


@clause("BAEL A.5.3,2", "A_f/s", "mm2/m")
def junction_steel(tau_j: Number, h_0: Number, f_su: Number) -> Number:
    """The steel per unit length that ties a flange to its web."""
    return tau_j * h_0 / f_su


@clause("BAEL A.5.4,22", "e", "mm")
def wall(b_0: Number, h: Number) -> Number:
    """The wall thickness of the tube that stands for a solid section in torsion."""
    return np.minimum(b_0, h) / 6


@clause("BAEL A.5.4,2", "Omega", "mm2")
def enclosed_area(b_0: Number, h: Number, e: Number) -> Number:
    """The area inside the centreline of that tube's wall."""
    return (b_0 - e) * (h - e)


@clause("BAEL A.5.4,2", "tau_T", "MPa")
def torsion_stress(T_u: Number, Omega: Number, e: Number) -> Number:
    """The shear stress that torsion causes in the tube's wall."""
    return T_u / (2 * Omega * e)


@clause("BAEL A.5.4,3", "tau_VT", "MPa")
def combined_stress(tau_u: Number, tau_T: Number) -> Number:
    """The stress of shear and torsion together, in a solid section."""
    return np.sqrt(tau_u**2 + tau_T**2)


@clause("BAEL A.5.4,4", "A_tT/s_t", "mm2/m")
def torsion_leg(tau_T: Number, e: Number, f_sut: Number) -> Number:
    """The area of one leg of the links per unit length, for torsion."""
    return tau_T * e / f_sut


@clause("BAEL A.5.4,4", "A_lT", "mm2")
def torsion_bars(tau_T: Number, e: Number, u: Number, f_su: Number) -> Number:
    """The longitudinal steel that torsion needs, all round the section."""
    return tau_T * e * u / f_su


class Rules:
    detailing_reference = "BAEL A.5.1,22"
    torsion_reference = "BAEL A.5.4,4"
    held_bar_spacing = 15.0  # A.4.1,2

    def __init__(self, settings: Settings) -> None:
        self.settings, self.materials = settings, materials.Rules(settings)

    def stress_limit(self, accidental: Number) -> Number:
        share, most = (0.20, 5) if self.settings.cracking == "fpp" else (0.15, 4)
        return stress_limit(share, self.materials.fck, self.materials.gamma_b(accidental), most)

    def truss(self, web: Web) -> Truss:
        strength = self.materials.link_strength(web.accidental)
        links = (web.V > 0) * links_needed(web.bw, shear_stress(web.V, web.bw, web.d), self._concrete(web), strength)
        with only(web.T > 0):
            e, stress = self._torsion(web)
            least = LEAST_STRESS / self.materials.gamma_s(web.accidental)
            stress = np.where(stress > SLIGHT_TORSION * self.materials.fct, np.maximum(stress, least), stress)
            bars = torsion_bars(stress, e, 2 * (web.bw + web.h - 2 * e), self.materials.fsu(web.accidental))
            return Truss(1.0, links, torsion_leg(stress, e, strength), bars)

    def strut(self, web: Web) -> Limit:
        stress, limit = shear_stress(web.V_all, web.bw, web.d), self.stress_limit(web.accidental)
        if not web.T.any():
            return Limit("strut", "BAEL A.5.1,211", stress, limit, "MPa", section_too_small=True)
        return Limit(
            "strut_torsion",
            "BAEL A.5.4,3",
            combined_stress(stress, self._torsion(web)[1]),
            limit,
            "MPa",
            section_too_small=True,
        )

    def resistance(self, web: Web, links: Array) -> Limit:
        strength = self.materials.link_strength(web.accidental)
        return Limit(
            "shear", "BAEL A.5.1,23", web.V, resisted_shear(links, strength, self._concrete(web), web.bw, web.d), "kN"
        )

    def torsion_links(self, web: Web, leg: Array) -> Limit:
        return Limit("torsion", "BAEL A.5.4,4", self.truss(web).torsion_leg, leg, "mm2/m", web.T > 0)

    def values(self, web: Web) -> dict[str, Array]:
        limit = self.stress_limit(web.accidental) + 0 * web.V
        return {"tau_u_MPa": shear_stress(web.V, web.bw, web.d), "tau_lim_MPa": limit}

    def least_links(self, bw: Number) -> Number:
        return least_links(bw, self.materials.link_steel.fyk)

    def largest_spacing(self, d: Number) -> Number:
        return largest_spacing(d)

    def largest_leg_gap(self, d: Number) -> Number:
        return np.inf + 0 * d

    def largest_link(self, bw: float, h: float, bar: float) -> float:
        return min(h / 35, bw / 10, bar)  # A.7.2,2

    def torsion_detailing(self, web: Web) -> tuple[Array, Array]:
        slight = self._torsion(web)[1] <= SLIGHT_TORSION * self.materials.fct
        return np.where(slight, np.inf, np.minimum(web.bw, web.h)), np.where(slight, np.inf, 400.0)

    def shift(self, d: Number, h: Number) -> Number:
        return 0.8 * h  # A.4.1,5

    def anchored_force(self, web: Web, relief: Array) -> Array:
        return web.V - relief / (0.9 * web.d) + np.maximum(-web.N, 0)  # A.5.1,312 and ,321

    def bearing(self, web: Web, length: Array) -> Limit:
        resisted = support_strut(length, web.d, web.bw, self.materials.fck, self.materials.gamma_b(web.accidental))
        return Limit("bearing", "BAEL A.5.1,313", web.V, resisted, "kN")

    def flange(self, web: Web, beff: Array, hf: Array) -> tuple[Limit, Array]:
        stress = junction_stress(web.V, beff, web.bw, web.d, hf)
        limit = Limit("flange_strut", "BAEL A.5.3,2", stress, self.stress_limit(web.accidental), "MPa")
        return limit, junction_steel(stress, hf, self.materials.fsu(web.accidental))

    def _concrete(self, web: Web) -> Array:
        """The stress that links need not carry. It is negative under heavy tension, joint or no joint."""
        with only(web.N != 0):
            k = axial_factor(web.N, web.Ac, self.materials.fck)
        if self.settings.construction_joint or self.settings.cracking == "ftp":
            k = state("k", np.minimum(k, 0), "", "BAEL A.5.1,23")
        return concrete_part(k, self.materials.fct) * web.share

    def _torsion(self, web: Web) -> tuple[Array, Array]:
        e = wall(web.bw, web.h)
        return e, torsion_stress(web.T, enclosed_area(web.bw, web.h, e), e)

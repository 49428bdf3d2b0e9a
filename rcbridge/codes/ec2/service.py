"""EN 1992-1-1 7.2 and 7.3: stresses and cracks."""

import math

import numpy as np

from rcbridge.codes.service import Cracked
from rcbridge.mechanics.laws import Es
from rcbridge.model.arrays import Array, Number
from rcbridge.model.record import clause, only, state
from rcbridge.model.settings import Settings

from . import materials
from .annex import corrosion_class

USUAL_RATIO = 15.0  # between the short-term and long-term ratios, as characteristic forces are
LASTING_LOAD = 0.4  # k_t


@clause("EN 1992-1-1 (7.20)", "n")
def lasting_ratio(E_s: Number, E_cm: Number, phi_inf: Number) -> Number:
    """The modular ratio under a lasting load, with creep."""
    return E_s * (1 + phi_inf) / E_cm


@clause("EN 1992-1-1 7.2(2)", "sigma_c,lim", "MPa")
def concrete_limit(f_ck: Number) -> Number:
    """The highest compressive stress allowed in the concrete under characteristic forces."""
    return 0.6 * f_ck


@clause("EN 1992-1-1 7.2(5)", "sigma_s,lim", "MPa")
def steel_limit(f_yk: Number) -> Number:
    """The highest tensile stress allowed in the bars under characteristic forces."""
    return 0.8 * f_yk


@clause("EN 1992-1-1 7.3.2(3)", "h_c,ef", "mm")
def effective_depth(h: Number, d: Number, x: Number) -> Number:
    """The depth of the concrete that works in tension with the bars, between cracks."""
    return np.where(x > 0, np.minimum(2.5 * (h - d), (h - x) / 3), np.minimum(2.5 * (h - d), h / 2))


@clause("EN 1992-1-1 (7.10)", "rho_p,eff", "%")
def effective_ratio(A_s: Number, b: Number, h_cef: Number) -> Number:
    """The tension steel over that area of concrete."""
    return A_s / (b * h_cef)


@clause("EN 1992-1-1 (7.9)", "Delta_eps", "‰")
def strain_difference(
    sigma_s: Number, k_t: Number, f_ctm: Number, rho_peff: Number, alpha_e: Number, E_s: Number
) -> Number:
    """How much more the steel stretches than the concrete, on average between two cracks."""
    return np.maximum(sigma_s - k_t * f_ctm / rho_peff * (1 + alpha_e * rho_peff), 0.6 * sigma_s) / E_s


@clause("NF EN 1992-1-1/NA 7.3.4(3)", "k_3")
def french_k3(c: Number) -> Number:
    """The weight of the cover in the spacing of cracks, which the French annex lowers past 25 mm."""
    return 3.4 * np.minimum(25 / c, 1) ** (2 / 3)


@clause("EN 1992-1-1 (7.11)", "s_r,max", "mm")
def crack_spacing(k_3: Number, c: Number, k_1: Number, k_2: Number, phi: Number, rho_peff: Number) -> Number:
    """The largest spacing of cracks, where the bars are close together."""
    return k_3 * c + 0.425 * k_1 * k_2 * phi / rho_peff


@clause("EN 1992-1-1 (7.14)", "s_r,max", "mm")
def wide_crack_spacing(h: Number, x: Number) -> Number:
    """The largest spacing of cracks, where the bars are too far apart to control it."""
    return 1.3 * (h - x)


@clause("EN 1992-1-1 (7.8)", "w_k", "mm")
def crack_width(s_rmax: Number, Delta_eps: Number) -> Number:
    """The width of a crack, from the spacing of cracks and the difference in strain."""
    return s_rmax * Delta_eps


@clause("EN 1992-1-1 (7.1)", "A_s,min,cr", "mm2")
def crack_steel(k_c: Number, k: Number, f_ctm: Number, A_ct: Number, f_yk: Number) -> Number:
    """The least steel that does not yield when the concrete in tension first cracks."""
    return k_c * k * f_ctm * A_ct / f_yk


class Rules:
    concrete_reference = "EN 1992-1-1 7.2(2)"
    steel_reference = "EN 1992-1-1 7.2(5)"
    crack_reference = "EN 1992-1-1 7.3"
    class_setting = "exposure"

    def __init__(self, settings: Settings) -> None:
        self.settings, self.materials = settings, materials.Rules(settings)
        self.annex = self.materials.annex
        limited = settings.exposure[:2] in ("XD", "XF", "XS", "XA")
        self.concrete_limit = float(concrete_limit(self.materials.fck)) if limited else math.inf
        self.steel_limit = float(steel_limit(settings.steel.fyk))
        exposure = corrosion_class(settings.exposure)
        self.crack_limit = settings.wk_max or self.annex.w_max.get(exposure) or self.annex.w_max[exposure[:2]]
        self.usually_governs = settings.exposure[:2] in ("XD", "XS")

    def modular_ratio(self, h0: Number, lasting: bool) -> Number:
        if self.settings.modular_ratio:
            return self.settings.modular_ratio + 0 * h0
        with only(lasting):
            ratio = lasting_ratio(Es, self.materials.Ecm, self.materials.creep(h0))
        return ratio if lasting else np.minimum(ratio, USUAL_RATIO)

    def record_limits(self) -> None:
        with only(math.isfinite(self.concrete_limit)):
            concrete_limit(self.materials.fck)
        steel_limit(self.settings.steel.fyk)

    def crack_width(self, face: Cracked, k_t: float = LASTING_LOAD) -> Array:
        rho = effective_ratio(face.As, face.width, np.maximum(effective_depth(face.h, face.d, face.x), 1))
        strain = strain_difference(face.sigma_s, k_t, self.materials.fct, rho, Es / self.materials.Ecm, Es)
        pulled = np.maximum(-face.x, 0)
        k2 = (1 + pulled / (pulled + face.h)) / 2  # (7.13)
        k3 = french_k3(face.cover) if self.annex.k3_follows_cover else 3.4
        spacing = crack_spacing(k3, face.cover, 0.8, k2, face.diameter, np.maximum(rho, 1e-9))
        with only(wide := face.pitch > self.close_pitch(face.cover, face.diameter)):
            far = wide_crack_spacing(face.h, np.maximum(face.x, 0))
        # The larger under every annex: spreading bars apart must never look like narrowing a crack.
        spacing = state("s_r,max", np.where(wide, np.maximum(far, spacing), spacing), "mm")
        return crack_width(spacing, np.maximum(strain, 0))

    def close_pitch(self, cover: Number, diameter: Number) -> Number:
        return 5 * (cover + diameter / 2)  # 7.3.4(3)

    def crack_steel(self, Act: Number, h: Number, sigma_N: Number) -> Number:
        fct, h_star = self.materials.fct, np.minimum(h, 1000)
        k1 = np.where(sigma_N >= 0, 1.5, 2 * h_star / (3 * h))
        kc = np.clip(0.4 * (1 - sigma_N / (k1 * h / h_star * fct)), 0, 1)  # (7.2)
        return crack_steel(kc, np.interp(h, (300, 800), (1.0, 0.65)), fct, Act, self.settings.steel.fyk)

    def skin_steel(self, b: float, h: float) -> float:
        """7.3.3(3): (7.1) with k = 0.5, shared between the two sides."""
        return 0.4 * 0.5 * self.materials.fct * b / self.settings.steel.fyk / 2 if h >= 1000 else 0.0

    def largest_pitch(self, diameter: float) -> float:
        return math.inf

    def smallest_bar(self) -> float:
        return 0.0

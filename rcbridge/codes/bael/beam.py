"""BAEL A.4.2 and B.6: a beam's least steel, and its deflection."""

from collections.abc import Callable

import numpy as np

from rcbridge.codes.beam import USUAL_SLENDERNESS_LIMIT
from rcbridge.codes.limits import Limit
from rcbridge.mechanics.curvature import Span
from rcbridge.mechanics.geometry import Profile
from rcbridge.model.arrays import Array, Number
from rcbridge.model.record import clause, only, state
from rcbridge.model.settings import Settings

from . import materials, service

LONGEST_WAIVED = 8000.0  # under partitions


@clause("BAEL A.4.2,1", "A_min", "mm2")
def least_in_rectangle(b: Number, d: Number, h: Number, f_tj: Number, f_e: Number) -> Number:
    """The least tension steel of a rectangle, so that it does not break as it first cracks."""
    return np.maximum(0.23 * b * d * f_tj / f_e, 0.001 * b * h)


@clause("BAEL A.4.2,1", "A_min", "mm2")
def least_in_any_shape(I: Number, h: Number, v: Number, f_tj: Number, f_e: Number, b_0: Number) -> Number:
    """The least tension steel of any section, from the moment that cracks it."""
    return np.maximum(I * f_tj / (0.81 * h * v * f_e), 0.001 * b_0 * h)


@clause("BAEL B.6.5,1", "eta_f")
def waiver(l: Number, h: Number, r_M: Number, A: Number, b_0: Number, d: Number, f_e: Number) -> Number:
    """Up to 1, a beam's deflection need not be calculated: the worst of three conditions. `r_M` is Mt/M0."""
    return np.maximum(np.maximum(l / (16 * h), r_M * l / (10 * h)), A * f_e / (4.2 * b_0 * d))


@clause("BAEL B.6.5,2", "lambda_i")
def instant_factor(f_tj: Number, b_0: Number, b: Number, rho: Number) -> Number:
    """How much stiffness cracking can take from a beam under a short-term load."""
    return 0.05 * f_tj / ((2 + 3 * b_0 / b) * rho)


@clause("BAEL B.6.5,2", "lambda_v")
def deferred_factor(lambda_i: Number) -> Number:
    """How much stiffness cracking can take from a beam under a lasting load."""
    return 0.4 * lambda_i


@clause("BAEL B.6.5,2", "mu")
def cracking_factor(f_tj: Number, rho: Number, sigma_s: Number) -> Number:
    """How far a beam has cracked under the steel stress `sigma_s`, from 0 to 1."""
    return np.maximum(1 - 1.75 * f_tj / (4 * rho * sigma_s + f_tj), 0)


@clause("BAEL B.6.5,2", "I_f", "cm4")
def fictitious_inertia(I_0: Number, lambda_: Number, mu: Number) -> Number:
    """The second moment of area that stands for a partly cracked beam in its deflection."""
    return 1.1 * I_0 / (1 + lambda_ * mu)


@clause("BAEL B.6.5,2", "f", "mm")
def sag(M: Number, l: Number, c: Number, E: Number, I_f: Number) -> Number:
    """The deflection under the moment `M`. `c` depends on the supports."""
    return M * l**2 / (c * E * I_f)


@clause("BAEL B.6.5,2", "Delta_f", "mm")
def harmful_sag(f_gv: Number, f_ji: Number, f_pi: Number, f_gi: Number) -> Number:
    """The part of the deflection that comes after the partitions are built."""
    return f_gv - f_ji + f_pi - f_gi


@clause("BAEL B.6.5,3", "f_lim", "mm")
def allowed_sag(l: Number) -> Number:
    """The largest deflection that a span may add once it carries partitions."""
    return np.where(l <= 5000, l / 500, 5 + l / 1000)


class Rules:
    least_reference = "BAEL A.4.2"
    most_reference = "BAEL A.8.1,21"
    steel_share_reference = "BAEL B.6.6,1"
    deep_ratio = 2.0  # Annex E.5
    slenderness_limit = USUAL_SLENDERNESS_LIMIT  # borrowed from Eurocode 2
    largest_steel_share = 0.4
    support_share = 0.25
    fixity_share = 0.15  # Annex E.1
    depth_rule_waives = True

    def __init__(self, settings: Settings) -> None:
        self.settings, self.materials = settings, materials.Rules(settings)

    def least_steel(self, profile: Profile, d: Array) -> Number:
        ft, fe, h = self.materials.fct, self.settings.steel.fyk, profile.h
        area, _, second = profile.above(h)
        with only(plain := np.abs(area - profile.b * h) < 1):
            rectangle = least_in_rectangle(profile.b, d, h, ft, fe)
        with only(~plain):
            inertia, web = second - area * profile.centroid**2, np.minimum(profile.b, area / h)
            return np.where(plain, rectangle, least_in_any_shape(inertia, h, h - profile.centroid, ft, fe, web))

    def most_steel(self, Ac: Number) -> Number:
        """The code sets none for beams; that of its columns stands in."""
        return 0.05 * Ac

    def depth_rule(self, span: Span) -> Limit:
        at, length = span.at_peak(), span.L * np.where(span.cantilever, 2, 1)
        usage = waiver(length, at.profile.h, span.span_share, at.As, at.profile.b, at.d, self.settings.steel.fyk)
        barred = span.cantilever | (self.settings.partitions & (span.L > LONGEST_WAIVED))
        return Limit(
            "deflection_waiver",
            "BAEL B.6.5,1",
            usage,
            1.0,
            "",
            ~barred & (not self.settings.deflection_ratio),
            is_waiver=True,
        )

    def deflections(self) -> tuple[Callable[[Span], Limit], ...]:
        return (self._harmful,)

    def _harmful(self, span: Span) -> Limit:
        at, ft, n = span.at_peak(), self.materials.fct, service.MODULAR_RATIO
        I0, cracked = state("I_0", at.uncracked(n).I, "cm4"), at.cracked(n)
        rho = state("rho", np.maximum(at.As, 1e-6) / (at.profile.b * at.d), "%")
        instant = instant_factor(ft, at.profile.b, at.profile.beff, rho)
        Ei, Ev = materials.instant_modulus(self.materials.fck), materials.deferred_modulus(self.materials.fck)

        def under(M: Array, factor: Array, E: float) -> Array:
            mu = cracking_factor(ft, rho, state("sigma_s", n * M * (at.d - cracked.x) / cracked.I, "MPa"))
            return sag(M, span.L, np.where(span.cantilever, 4, 10), E, fictitious_inertia(I0, factor, mu))

        Mp, Mg = span.M_peak, span.permanent_share * span.M_peak
        fgv = under(Mg, deferred_factor(instant), Ev)
        with only(self.settings.early_load_share > 0):
            fji = under(self.settings.early_load_share * Mg, instant, Ei)
        found = harmful_sag(fgv, fji, under(Mp, instant, Ei), under(Mg, instant, Ei))
        if self.settings.deflection_ratio:
            allowed = span.L / self.settings.deflection_ratio
        else:
            with only(~span.cantilever):
                allowed = allowed_sag(span.L)
            allowed = np.where(span.cantilever, np.maximum(np.minimum(span.L, 2000) / 250, allowed), allowed)
        return Limit("deflection", "BAEL B.6.5,2", found, allowed, "mm")

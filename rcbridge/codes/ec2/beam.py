"""EN 1992-1-1 9.2.1 and 7.4: a beam's least and most steel, and its deflection."""

from collections.abc import Callable

import numpy as np

from rcbridge.codes.beam import USUAL_SLENDERNESS_LIMIT
from rcbridge.codes.limits import Limit
from rcbridge.mechanics.curvature import CELLS, Span
from rcbridge.mechanics.geometry import Profile
from rcbridge.mechanics.laws import Es
from rcbridge.mechanics.layers import Layered, cracking_moment
from rcbridge.model.arrays import Array, Number
from rcbridge.model.record import clause, is_recording, state, unrecorded
from rcbridge.model.settings import Settings

from . import materials, service

SYSTEM_FACTORS = np.array([1.0, 1.3, 1.5])  # Table 7.4N, by the number of continuous ends
CANTILEVER_FACTOR, FLAT_SLAB_FACTOR = 0.4, 1.2
LARGEST_STEEL_FACTOR = 1.5


@clause("EN 1992-1-1 (9.1N)", "A_s,min", "mm2")
def least_steel(f_ctm: Number, f_yk: Number, b_t: Number, d: Number) -> Number:
    """The least tension steel of a beam, so that it does not break as it first cracks."""
    return np.maximum(0.26 * f_ctm / f_yk, 0.0013) * b_t * d


@clause("EN 1992-1-1 9.2.1.1(3)", "A_s,max", "mm2")
def most_steel(A_c: Number) -> Number:
    """The most steel that one face of a beam may hold, away from laps."""
    return 0.04 * A_c


@clause("EN 1992-1-1 7.4.2(2)", "rho_0", "%")
def reference_ratio(f_ck: Number) -> Number:
    """The steel ratio that parts lightly from heavily reinforced spans, in the rule of span over depth."""
    return np.sqrt(f_ck) / 1000


@clause("EN 1992-1-1 (7.16)", "(l/d)_0")
def basic_span_depth(K: Number, f_ck: Number, rho_0: Number, rho: Number, rho_2: Number) -> Number:
    """The largest span over effective depth that needs no calculation of deflection, before corrections."""
    light = 1.5 * rho_0 / rho + 3.2 * np.maximum(rho_0 / rho - 1, 0) ** 1.5
    heavy = 1.5 * rho_0 / (rho - rho_2) + np.sqrt(rho_2 / rho_0) / 12
    return K * (11 + np.sqrt(f_ck) * np.where(rho <= rho_0, light, heavy))


@clause("EN 1992-1-1 (7.17)", "k_s")
def steel_factor(f_yk: Number, A_sreq: Number, A_sprov: Number) -> Number:
    """The correction of that ratio for the steel's stress in service: spare steel allows a longer span."""
    return np.minimum(500 * A_sprov / (f_yk * A_sreq), LARGEST_STEEL_FACTOR)


@clause("EN 1992-1-1 7.4.2(2)", "(l/d)_lim")
def span_depth_limit(r_0: Number, k_s: Number, k_f: Number, k_l: Number) -> Number:
    """The largest span over effective depth, corrected for the steel, a wide flange and a long span."""
    return r_0 * k_s * k_f * k_l


@clause("EN 1992-1-1 (3.7)", "phi_nl")
def heavy_creep(phi_inf: Number, k_sigma: Number) -> Number:
    """The creep coefficient, raised where the lasting stress passes 0.45 of the concrete's strength."""
    return phi_inf * np.exp(1.5 * np.maximum(k_sigma - 0.45, 0))


@clause("EN 1992-1-1 (7.19)", "zeta")
def cracked_share(M_cr: Number, M: Number) -> Number:
    """How far a section under a lasting moment has gone from uncracked to fully cracked, from 0 to 1."""
    return 1 - 0.5 * np.minimum(M_cr / M, 1) ** 2


@clause("EN 1992-1-1 (7.21)", "1/r", "1/mm")
def curvature(M: Number, n: Number, E_s: Number, eps_cs: Number, S: Number, I: Number) -> Number:
    """The curvature that a lasting moment and shrinkage give a section, in one state of cracking."""
    return n * (M / E_s + eps_cs * S) / I


@clause("EN 1992-1-1 (7.18)", "1/r", "1/mm")
def mean_curvature(zeta: Number, kappa_II: Number, kappa_I: Number) -> Number:
    """The curvature of a partly cracked section, between those of its two states."""
    return zeta * kappa_II + (1 - zeta) * kappa_I


class Rules:
    least_reference = "EN 1992-1-1 9.2.1.1"
    most_reference = "EN 1992-1-1 9.2.1.1(3)"
    steel_share_reference = ""
    deep_ratio = 3.0  # 5.3.1(3)
    slenderness_limit = USUAL_SLENDERNESS_LIMIT
    largest_steel_share = np.inf
    support_share = 0.25  # 9.2.1.4
    depth_rule_waives = False

    def __init__(self, settings: Settings) -> None:
        self.settings, self.materials = settings, materials.Rules(settings)
        self.fixity_share = self.materials.annex.fixity_share

    def least_steel(self, profile: Profile, d: Array) -> Array:
        stretched = profile.above(profile.h)[0] - profile.above(profile.centroid)[0]
        mean_width = np.where(profile.hf > 0, profile.b, stretched / (profile.h - profile.centroid))
        return least_steel(self.materials.fct, self.settings.steel.fyk, mean_width, d)

    def most_steel(self, Ac: Number) -> Number:
        return most_steel(Ac)

    def depth_rule(self, span: Span) -> Limit:
        at, fck = span.at_peak(), self.materials.fck
        needed, web = np.maximum(span.needed[:, 0], 1.0), at.profile.b * at.d
        K = np.where(span.cantilever, CANTILEVER_FACTOR, SYSTEM_FACTORS[span.continuous_ends])
        K = np.where(span.on_columns, np.minimum(K, FLAT_SLAB_FACTOR), K)
        rho = np.maximum(needed / web, 0.0013)
        basic = basic_span_depth(K, fck, reference_ratio(fck), rho, np.minimum(span.needed[:, 1] / web, rho / 2))
        flange = np.where(at.profile.beff > 3 * at.profile.b, 0.8, 1.0)
        long = np.minimum(7000 / span.L, 1) if self.settings.partitions else 1.0
        limit = span_depth_limit(basic, steel_factor(self.settings.steel.fyk, needed, at.As), flange, long)
        limit = np.minimum(limit, self.materials.annex.span_depth_cap * K)
        stricter = min(250 / (self.settings.deflection_ratio or 250), 1)
        return Limit("span_depth", "EN 1992-1-1 7.4.2", span.L / at.d, limit * stricter, "")

    def deflections(self) -> tuple[Callable[[Span], Limit], ...]:
        return (self._total, self._after_partitions) if self.settings.partitions else (self._total,)

    def _total(self, span: Span) -> Limit:
        allowed = span.L / (self.settings.deflection_ratio or 250)
        return Limit("deflection", "EN 1992-1-1 7.4.3", self._lasting(span), allowed, "mm")

    def _after_partitions(self, span: Span) -> Limit:
        with unrecorded():
            share = self.settings.early_load_share * span.permanent_share * span.M_peak / _largest(span)
            n = np.full(len(span.L), Es / self.materials.Ecm)
            before = self._deflection(span, np.minimum(share, 1)[:, None] * span.M, n, 0 * n, np.ones(len(n)))
        later = self._lasting(span) - state("f_0", before, "mm")
        return Limit("deflection_partitions", "EN 1992-1-1 7.4.1(5)", later, span.L / 500, "mm")

    def _lasting(self, span: Span) -> Array:
        peak, creep = _largest(span), self.materials.creep(span.h0)
        with unrecorded():
            loaded = span.at_peak().cracked(service.USUAL_RATIO)
        creep = heavy_creep(creep, np.minimum(peak * loaded.x / loaded.I / self.materials.fck, 1))
        given = self.settings.modular_ratio
        n = given + 0 * creep if given else service.lasting_ratio(Es, self.materials.Ecm, creep)
        found = self._deflection(span, span.M, n, self.materials.shrinkage(span.h0), np.maximum(span.M_peak / peak, 1))
        return state("f", found, "mm", "EN 1992-1-1 7.4.3(7)")

    def _deflection(self, span: Span, M: Array, n: Array, shrinkage: Array, worst: Array) -> Array:
        """`worst` is the characteristic moment over `M`: what it once cracked stays cracked."""
        if is_recording():
            at_peak = np.abs(M[np.arange(len(n)), span.peak])
            self._curvature(span.at_peak(), at_peak, span.N, n, shrinkage, worst)
        with unrecorded():
            along = (np.repeat(column, CELLS) for column in (span.N, n, shrinkage, worst))
            found = self._curvature(span.cells(), np.abs(M).ravel(), *along)
        return span.deflection(found.reshape(M.shape) * np.where(M < 0, -1, 1))

    def _curvature(self, section: Layered, M: Array, N: Array, n: Array, shrinkage: Array, worst: Array) -> Array:
        whole, cracked = section.uncracked(n), section.cracked(n)
        state("I_I", whole.I, "cm4")
        state("I_II", cracked.I, "cm4")
        Mcr = cracking_moment(self.materials.fct, np.minimum(N, 0), whole.area, whole.I, section.profile.h - whole.x)
        zeta = (worst * M > Mcr) * cracked_share(Mcr, np.maximum(M, 1))
        both = [curvature(M, n, Es, shrinkage, part.steel_moment, part.I) for part in (cracked, whole)]
        return mean_curvature(zeta, *both)


def _largest(span: Span) -> Array:
    return np.maximum(np.abs(span.M[np.arange(len(span.L)), span.peak]), 1)

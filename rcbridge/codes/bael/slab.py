"""BAEL A.5.2, A.8.2, B.7 and Annex E.3: solid slabs."""

import math

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.codes.shear import Web
from rcbridge.codes.slab import FIXITY, ONE_WAY, POISSON, STRIP, Continuity, PanelMoments, edge_shears, elastic_panel
from rcbridge.mechanics.curvature import Span
from rcbridge.mechanics.plates import Ends, Moments, panel_moments
from rcbridge.model.arrays import Array, Number
from rcbridge.model.messages import say
from rcbridge.model.record import clause, only
from rcbridge.model.settings import Settings

from . import beam, materials, shear

MODERATE_LOAD = 5e-3  # MPa
SPAN_SHARES = (1.0, 0.85, 0.75)  # A.8.2,32, by the number of continuous ends


@clause("BAEL B.7.4", "A_min", "mm2")
def least_in_panel(rho_0: Number, alpha: Number, b: Number, h: Number) -> Number:
    """The least steel along the short span of a panel, whose spans are in the ratio `alpha`."""
    return rho_0 * (3 - alpha) / 2 * b * h


@clause("BAEL A.5.2,2", "tau_lim", "MPa")
def unlinked_stress(f_cj: Number, gamma_b: Number) -> Number:
    """The highest shear stress of a slab with no links."""
    return 0.07 * f_cj / gamma_b


@clause("BAEL B.7.5", "eta_f")
def waiver(l: Number, h: Number, r_M: Number, A: Number, b: Number, d: Number, f_e: Number) -> Number:
    """Up to 1, a slab's deflection need not be calculated: the worse of two conditions. `r_M` is Mt/Mx."""
    return np.maximum(r_M * l / (20 * h), A * f_e / (2 * b * d))


def centre_coefficients(ratio: float, nu: float) -> tuple[float, float]:
    """Annex E.3: mu_x and mu_y of a panel on four simple supports."""
    Mx, My = panel_moments(round(ratio, 3), (False, False), (False, False), nu, at_centre=True).span
    return Mx, max(My / Mx, 0.25)


class Rules:
    least_reference = "BAEL B.7.4"
    pitch_reference = "BAEL A.8.2,42"
    transverse_share, point_load_share = 1 / 4, 1 / 3  # A.8.2,41
    two_way_spans = ONE_WAY

    def __init__(self, settings: Settings) -> None:
        self.settings, self.materials, steel = settings, materials.Rules(settings), settings.steel
        self.rho_0 = 0.0012 if not steel.ribbed or steel.fyk < 400 else 0.0006 if steel.fyk >= 500 else 0.0008
        self.shear_objection = say("design.slab_joint") if settings.construction_joint else None

    def least_steel(self, h: Array, d: Array, ratio: Array, short: Array) -> Number:
        with only(panel := np.isfinite(ratio)):
            two_way = least_in_panel(self.rho_0, np.where(short, ratio, 1.0), STRIP, h)
        with only(~panel):
            one_way = beam.least_in_rectangle(STRIP, d, h, self.materials.fct, self.settings.steel.fyk)
        return np.where(panel, two_way, one_way)

    def least_transverse(self, h: Number) -> Number:
        return self.rho_0 * STRIP * h

    def largest_pitch(self, h: float, main: bool, point_loads: bool = False) -> float:
        if self.settings.cracking == "ftp":
            return min(1.5 * h, 200)  # A.4.5,34
        if self.settings.cracking == "fp" or (main and point_loads):
            return min(2 * h, 250)
        return min(3 * h, 330) if main or point_loads else min(4 * h, 450)

    def largest_bar(self, h: float) -> float:
        return h / 10  # A.7.2,1

    def close_pitch(self, cover: float) -> float:
        return math.inf

    def shear(self, web: Web, spreads: Number = False, wall: bool = False) -> Limit:
        limit = unlinked_stress(self.materials.fck, self.materials.gamma_b(web.accidental))
        limit = limit * shear.tension_factor(web.N, web.Ac, self.materials.fck)
        return Limit("slab_shear", "BAEL A.5.2,2", shear.shear_stress(web.V, web.bw, web.d), limit, "MPa")

    def strut_strength(self, accidental: Number) -> Number:
        return 0.6 * self.materials.laws(accidental).fcd

    def depth_rule(self, span: Span) -> Limit:
        at = span.at_peak()
        share = np.maximum(span.span_share, np.take(SPAN_SHARES, span.continuous_ends))
        usage = waiver(span.L, at.profile.h, share, at.As, STRIP, at.d, self.settings.steel.fyk)
        return Limit(
            "deflection_waiver", "BAEL B.7.5", usage, 1.0, "", ~(span.cantilever | span.on_columns), is_waiver=True
        )

    def panel(self, panel: Continuity, ultimate: bool) -> PanelMoments:
        """A one-way slab's shares are those of the méthode forfaitaire, which harmful cracking bars (B.6.2,210)."""
        continuous, two_way = any((*panel.short, *panel.long)), panel.ratio >= ONE_WAY
        method, heavy = self.settings.continuous_method, panel.q > max(2 * panel.g, MODERATE_LOAD)
        barred = heavy or method.startswith("caquot") or (not two_way and self.settings.cracking != "fpp")
        if method == "elastic" or (continuous and barred):
            return elastic_panel(panel)
        mu_x, mu_y = centre_coefficients(panel.ratio, 0.0 if ultimate else POISSON) if two_way else (1 / 8, 0.0)

        def edges(ends: Ends) -> list[float]:
            held = 0.5 if two_way or all(ends) else 0.6  # a strip may have only two spans
            return [mu_x * (held if fixed else 0.3 if continuous else FIXITY) for fixed in ends]

        share = SPAN_SHARES[sum(panel.short)]
        if not two_way and sum(panel.short) == 1:  # Annex E.1, with 0.6 M0 on its one continuous support
            share = max(share, 1 + 0.3 * panel.q / (panel.g + panel.q) - 0.6 / 2)
        span = mu_x * share, mu_x * mu_y * SPAN_SHARES[sum(panel.long)]
        moments = Moments(span, (*edges(panel.short), *(edges(panel.long) if panel.ratio else (0.0, 0.0))))  # type: ignore[arg-type]
        shears = edge_shears(panel, 1 / (2 + panel.ratio) if two_way else 0.5, 1 / 3, 0.5 * 1.15, 0.5 * 1.1)
        return PanelMoments(moments, moments, (shears, shears), say("design.panel_bael"))

"""EN 1992-1-1 9.3 and 6.2.2: solid slabs."""

import math

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.codes.shear import Web
from rcbridge.codes.slab import STRIP, Continuity, PanelMoments, elastic_panel
from rcbridge.mechanics.curvature import Span
from rcbridge.model.arrays import Array, Number
from rcbridge.model.messages import Text
from rcbridge.model.record import clause, only
from rcbridge.model.settings import Settings

from . import beam, shear


@clause("NF EN 1992-1-1/NA 6.2.2(1)", "v_min,NF", "MPa")
def plate_v_min(C: Number, gamma_c: Number, f_ck: Number) -> Number:
    """The least shear stress that a slab or a wall resists, under the French annex."""
    return C / gamma_c * np.sqrt(f_ck)


class Rules:
    least_reference = "EN 1992-1-1 9.3.1.1"
    pitch_reference = "EN 1992-1-1 9.3.1.1(3)"
    transverse_share = point_load_share = 0.2
    two_way_spans = 0.5  # 5.3.1(5)
    shear_objection: Text | None = None

    def __init__(self, settings: Settings) -> None:
        self.settings, self.beam, self.webs = settings, beam.Rules(settings), shear.Rules(settings)
        self.materials = self.beam.materials

    def least_steel(self, h: Array, d: Array, ratio: Array, short: Array) -> Array:
        return beam.least_steel(self.materials.fct, self.settings.steel.fyk, STRIP, d)

    def least_transverse(self, h: Number) -> Number:
        return 0 * h

    def largest_pitch(self, h: float, main: bool, point_loads: bool = False) -> float:
        """That of the zones of largest moment, kept throughout."""
        return min(2 * h, 250) if main else min(3 * h, 400)

    def largest_bar(self, h: float) -> float:
        return math.inf

    def close_pitch(self, cover: float) -> float:
        return 5 * (cover + 4)  # 7.3.4(3), with the thinnest bar

    def shear(self, web: Web, spreads: Number = False, wall: bool = False) -> Limit:
        annex, resisted = self.materials.annex, self.webs.VRdc(web)
        if C := annex.v_min_wall if wall else annex.v_min_slab:
            with only(spreads := spreads | wall):
                least = plate_v_min(C, self.materials.gamma_c(web.accidental), self.webs.fck)
                sigma_cp = shear.axial_stress(web.N, web.Ac, self.webs.fcd(web.accidental))
                resisted = np.maximum(resisted, spreads * shear.VRdc(least, sigma_cp, web.bw, web.d))
        return Limit("slab_shear", "EN 1992-1-1 6.2.2", web.V / web.bw, resisted / web.bw, "kN/m")

    def strut_strength(self, accidental: Number) -> Number:
        return shear.cracked_strength(self.webs.fck) * self.webs.fcd(accidental)

    def depth_rule(self, span: Span) -> Limit:
        return self.beam.depth_rule(span)

    def panel(self, panel: Continuity, ultimate: bool) -> PanelMoments:
        return elastic_panel(panel)

"""EN 1992-1-1 4.4.1 and section 8: cover, gaps, bends, anchorage and laps."""

import numpy as np

from rcbridge.codes.placing import LEAST_ANCHORAGE
from rcbridge.model.arrays import Number
from rcbridge.model.messages import say
from rcbridge.model.record import clause
from rcbridge.model.settings import Settings

from . import materials
from .annex import corrosion_class

# Table 4.4N: c_min,dur in structural class S4. Each class adds or takes 5 mm, down to 10.
COVER_IN_S4 = {
    "X0": 10, "XC1": 15, "XC2": 25, "XC3": 25, "XC4": 30,
    "XD1": 35, "XS1": 35, "XD2": 40, "XS2": 40, "XD3": 45, "XS3": 45,
}  # fmt: skip
ALL_LAPPED = 1.5  # Table 8.3


@clause("EN 1992-1-1 (8.2)", "f_bd", "MPa")
def bond_stress(eta_1: Number, eta_2: Number, f_ctm: Number, gamma_c: Number) -> Number:
    """The design bond stress between a ribbed bar and the concrete."""
    return 2.25 * eta_1 * eta_2 * 0.7 * f_ctm / gamma_c


@clause("EN 1992-1-1 (8.3)", "l_b,rqd", "mm")
def basic_length(phi: Number, sigma_sd: Number, f_bd: Number) -> Number:
    """The straight length over which bond takes up a bar's stress."""
    return phi / 4 * sigma_sd / f_bd


@clause("EN 1992-1-1 (8.4)", "l_bd", "mm")
def anchorage_length(alpha_2: Number, l_brqd: Number, phi: Number) -> Number:
    """The length that anchors a bar, with the gain from its cover, and no less than the minimum."""
    return np.maximum(alpha_2 * l_brqd, np.maximum(10 * phi, 100))


@clause("EN 1992-1-1 (8.10)", "l_0,lap", "mm")
def lap_length(alpha_2: Number, alpha_6: Number, l_brqd: Number, phi: Number) -> Number:
    """The length of a lap, for the bar's cover and the share of bars lapped at one section."""
    return np.maximum(alpha_2 * alpha_6 * l_brqd, np.maximum(15 * phi, 200))


class Rules:
    cover_reference = "EN 1992-1-1 4.4.1"
    gap_reference = "EN 1992-1-1 8.2"
    hook_tail = 10.0  # twice what 8.5 asks, so that the same link serves in a seismic zone
    least_anchorage = LEAST_ANCHORAGE

    def __init__(self, settings: Settings) -> None:
        self.settings, self.materials = settings, materials.Rules(settings)
        annex, exposure = self.materials.annex, corrosion_class(settings.exposure)
        lowered = sum(settings.concrete.fck >= fck for fck in annex.class_strengths.get(exposure, ()))
        life = 2 * (settings.design_life > 50) - (settings.design_life <= annex.short_life)
        self.structural_class = min(max(4 + life - lowered, 1), 6)
        self.durability = max(COVER_IN_S4[exposure] + 5 * (self.structural_class - 4), 10)
        unknown = annex.cover_classes_known and settings.exposure not in annex.cover_classes_known
        self.cover_unknown = say("design.cover_unknown", exposure=settings.exposure) if unknown else None

    def least_cover(self, diameter: float) -> float:
        bond = diameter + 5 * (self.settings.aggregate > 32)  # Table 4.2
        return max(bond, 10 if self.cover_unknown and self.settings.cover else self.durability)

    def nominal_cover(self, diameter: float) -> float:
        return self.least_cover(diameter) + self.settings.cover_tolerance

    def gaps(self, diameter: float) -> tuple[float, float]:
        gap = max(diameter, self.settings.aggregate + 5, 20)
        return gap, gap

    def bend_radius(self, diameter: float, link: bool = False) -> float:
        return (2.5 if diameter <= 16 else 4) * diameter  # Table 8.1N

    def anchorage(self, diameter: float, good_bond: bool = True, compressed: bool = False, cd: float = 0.0) -> float:
        return float(
            anchorage_length(_cover_factor(diameter, compressed, cd), self._basic(diameter, good_bond), diameter)
        )

    def lap(self, diameter: float, good_bond: bool = True, compressed: bool = False, cd: float = 0.0) -> float:
        basic = self._basic(diameter, good_bond)
        return float(lap_length(_cover_factor(diameter, compressed, cd), ALL_LAPPED, basic, diameter))

    def good_bond(self, h: float, height: float) -> bool:
        return height <= 250 or (h > 600 and h - height >= 300)  # Figure 8.2

    def _basic(self, diameter: float, good_bond: bool) -> float:
        fctm = min(self.materials.fct, materials.table_3_1(60)["fctm"])  # 8.4.2(2)
        fbd = bond_stress(1.0 if good_bond else 0.7, min((132 - diameter) / 100, 1), fctm, self.materials.gamma_c())
        return float(basic_length(diameter, self.materials.fyd(), fbd))


def _cover_factor(diameter: float, compressed: bool, cd: float) -> float:
    """Table 8.2, alpha_2 of a straight bar."""
    return 1.0 if compressed else min(max(1 - 0.15 * (cd - diameter) / diameter, 0.7), 1.0)

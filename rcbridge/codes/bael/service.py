"""BAEL A.4.5: service stresses by cracking class."""

import math

import numpy as np

from rcbridge.codes.service import Cracked
from rcbridge.model.arrays import Array, Number
from rcbridge.model.messages import Refusal, say
from rcbridge.model.record import clause
from rcbridge.model.settings import Settings

from . import materials

MODULAR_RATIO = 15.0
DEEP_WEB = 600.0  # the lowest of the depths from which sources ask for skin steel


@clause("BAEL A.4.5,2", "sigma_bc,lim", "MPa")
def concrete_limit(f_cj: Number) -> Number:
    """The highest compressive stress allowed in the concrete in service."""
    return 0.6 * f_cj


@clause("BAEL A.4.5,33", "xi", "MPa")
def harmful_1999(f_e: Number, eta: Number, f_tj: Number) -> Number:
    """The highest steel stress in service where cracking is harmful, in the 1999 revision."""
    return np.minimum(2 * f_e / 3, np.maximum(0.5 * f_e, 110 * np.sqrt(eta * f_tj)))


@clause("BAEL A.4.5,34", "sigma_st,lim", "MPa")
def very_harmful_1999(xi: Number) -> Number:
    """The highest steel stress in service where cracking is very harmful, in the 1999 revision."""
    return 0.8 * xi


@clause("BAEL 91 A.4.5,33", "sigma_st,lim", "MPa")
def harmful_1991(f_e: Number, eta: Number, f_tj: Number) -> Number:
    """The highest steel stress in service where cracking is harmful, in the 1991 edition."""
    return np.minimum(2 * f_e / 3, 110 * np.sqrt(eta * f_tj))


@clause("BAEL 91 A.4.5,34", "sigma_st,lim", "MPa")
def very_harmful_1991(f_e: Number, eta: Number, f_tj: Number) -> Number:
    """The highest steel stress in service where cracking is very harmful, in the 1991 edition."""
    return np.minimum(0.5 * f_e, 90 * np.sqrt(eta * f_tj))


class Rules:
    concrete_reference = "BAEL A.4.5,2"
    crack_reference = "BAEL A.4.5,3"
    crack_limit = math.inf
    class_setting = "cracking"

    def __init__(self, settings: Settings) -> None:
        self.settings, self.materials = settings, materials.Rules(settings)
        self.concrete_limit, self.steel_limit = self._limits()
        self.steel_reference = "BAEL A.4.5," + {"fpp": "32", "fp": "33", "ftp": "34"}[settings.cracking]
        self.usually_governs = settings.cracking != "fpp"

    def modular_ratio(self, h0: Number, lasting: bool) -> Number:
        return (self.settings.modular_ratio or MODULAR_RATIO) + 0 * h0

    def record_limits(self) -> None:
        self._limits()

    def crack_width(self, face: Cracked) -> Array:
        raise Refusal(say("design.bael_no_crack_width"))

    def close_pitch(self, cover: Number, diameter: Number) -> Number:
        return math.inf + cover

    def crack_steel(self, Act: Number, h: Number, sigma_N: Number) -> Number:
        """A.4.2 asks of a stretched zone that its steel carry the force that cracks it."""
        pulled = np.clip(-sigma_N / self.materials.fct, 0, 1)
        return pulled * Act * self.materials.fct / self.settings.steel.fyk

    def skin_steel(self, b: float, h: float) -> float:
        return (0.5 if self.settings.cracking == "ftp" else 0.3) if h > DEEP_WEB else 0.0  # A.8.3, A.4.5,34

    def largest_pitch(self, diameter: float) -> float:
        if self.settings.cracking == "fpp" or diameter <= 20:
            return math.inf
        return (4 if self.settings.cracking == "fp" else 3) * diameter

    def smallest_bar(self) -> float:
        return {"fpp": 0.0, "fp": 6.0, "ftp": 8.0}[self.settings.cracking]

    def _limits(self) -> tuple[float, float]:
        steel, cracking = self.settings.steel, self.settings.cracking
        bond = steel.fyk, 1.6 if steel.ribbed else 1.0, self.materials.fct
        if cracking == "fpp":
            limit = steel.fyk
        elif self.settings.bael_edition == "1991":
            limit = (harmful_1991 if cracking == "fp" else very_harmful_1991)(*bond)
        else:
            limit = harmful_1999(*bond) if cracking == "fp" else very_harmful_1999(harmful_1999(*bond))
        return float(concrete_limit(self.materials.fck)), float(limit)

"""BAEL A.6 and A.7: cover, gaps, bends, anchorage and laps."""

from rcbridge.codes.placing import LEAST_ANCHORAGE
from rcbridge.model.arrays import Number
from rcbridge.model.messages import Text
from rcbridge.model.record import clause
from rcbridge.model.settings import Settings

from . import materials


@clause("BAEL A.6.1,21", "tau_su", "MPa")
def bond_stress(psi_s: Number, f_tj: Number) -> Number:
    """The ultimate bond stress between a bar and the concrete."""
    return 0.6 * psi_s**2 * f_tj


@clause("BAEL A.6.1,221", "l_s", "mm")
def anchorage_length(phi: Number, f_e: Number, tau_su: Number) -> Number:
    """The straight length that anchors a bar at its yield strength."""
    return phi * f_e / (4 * tau_su)


class Rules:
    cover_reference = "BAEL A.7.1"
    gap_reference = "BAEL A.7.2"
    cover_unknown: Text | None = None
    hook_tail = 10.0  # A.6.1, after a hook of 135°
    least_anchorage = LEAST_ANCHORAGE  # borrowed from Eurocode 2

    def __init__(self, settings: Settings) -> None:
        self.settings, self.materials = settings, materials.Rules(settings)
        if settings.exposure in ("X0", "XC1"):
            self.least, self.usual = 10.0, 20.0
        elif settings.exposure[:2] in ("XD", "XS", "XA"):
            self.least = self.usual = 50.0
        else:
            self.least, self.usual = (20.0 if settings.concrete.fck > 40 else 30.0), 30.0

    def least_cover(self, diameter: float) -> float:
        return max(self.least, diameter)

    def nominal_cover(self, diameter: float) -> float:
        return max(self.usual, diameter)

    def gaps(self, diameter: float) -> tuple[float, float]:
        return max(diameter, 1.5 * self.settings.aggregate), max(diameter, self.settings.aggregate)

    def bend_radius(self, diameter: float, link: bool = False) -> float:
        """A.6.1,25 for anchorages. Links bend round the bars, on the mandrel that their steel allows."""
        if link:
            return 2.5 * diameter
        return (5.5 if self.settings.steel.ribbed else 3) * diameter

    def anchorage(self, diameter: float, good_bond: bool = True, compressed: bool = False, cd: float = 0.0) -> float:
        bond = bond_stress(1.5 if self.settings.steel.ribbed else 1.0, self.materials.fct)
        return float(anchorage_length(diameter, self.settings.steel.fyk, bond))

    def lap(self, diameter: float, good_bond: bool = True, compressed: bool = False, cd: float = 0.0) -> float:
        return (0.6 if compressed else 1.0) * self.anchorage(diameter)  # A.6.1,223 and ,24

    def good_bond(self, h: float, height: float) -> bool:
        return True

"""EN 1992-1-1 9.8.2: pads and strip footings."""

import numpy as np

from rcbridge.codes.footing import INSET, LARGEST_ECCENTRICITY, LARGEST_PITCH, STRIP_TIE, Overhang, effective_pressure
from rcbridge.model.arrays import Array, Number
from rcbridge.model.messages import Text
from rcbridge.model.record import clause, state
from rcbridge.model.settings import Settings

from . import placing, shear
from .annex import annex

PLACES = np.linspace(0, 1, 9)[:, None]  # from h/2 to where the tie is greatest


@clause("EN 1992-1-1 (9.13)", "F_s", "kN")
def tie_force(R: Number, z_e: Number, z: Number) -> Number:
    """The force in a footing's bottom bars, from the soil's reaction `R` beyond a section."""
    return R * z_e / z


@clause("EN 1992-1-1 (8.1)", "phi_m,min", "mm")
def least_mandrel(F_bt: Number, a_b: Number, phi: Number, f_cd: Number) -> Number:
    """The least diameter of a bend that does not crush the concrete inside it."""
    return F_bt * (1 / a_b + 1 / (2 * phi)) / f_cd


class Rules:
    tie_reference = anchorage_reference = "EN 1992-1-1 9.8.2.2"
    soil_reference = "EN 1997-1 6.5.2"
    cover_reference = "EN 1992-1-1 4.4.1.3(4)"
    plain_reference = "EN 1992-1-1 12.9.3"
    eccentricity_reference = "EN 1997-1 6.5.4"
    borrowed_for_eccentricity: Text | None = None
    largest_eccentricity = LARGEST_ECCENTRICITY
    strip_tie = STRIP_TIE  # borrowed from DTU 13.12
    largest_pitch = LARGEST_PITCH
    smallest_bar = 8.0
    needs_rigid = False
    cracking_factor = 1.0
    bend_gains = np.pi / 2, 1.0

    def __init__(self, settings: Settings) -> None:
        self.cover = float(annex(settings.annex).footing_cover[settings.footing_on == "soil"])
        self.placing = placing.Rules(settings)
        self.materials = self.placing.materials
        self.plain_tension = float(self.materials.plain_fctd())

    def soil_pressure(self, V: Array, L: Array, ex: Array, b: Array, ey: Array) -> Array:
        return effective_pressure(V, L, ex, b, ey)

    def tie_force(self, at: Overhang) -> Array:
        return _tie(at, at.length + INSET * at.column)

    def anchorage(self, at: Overhang, cover: Array) -> tuple[Array, Array]:
        """9.8.2.2(5): h/2 is the worst place for a straight bar, but not for a bent one."""
        furthest = at.length + INSET * at.column
        x = furthest - (1 - PLACES) * np.maximum(furthest - at.h / 2, 0)
        return _tie(at, x), x - cover

    def anchorage_length(self, diameter: float, cd: float, share: Array, bent: bool) -> Array:
        """Table 8.2: a bent bar earns 0.7 only with more than three diameters beside it."""
        full = self.placing.anchorage(diameter, cd=0.0 if bent and cd <= 3 * diameter else cd)
        return np.maximum(full * share, max(10 * diameter, 100))

    def crushing_radius(self, force: float, diameter: float, ab: float, tail: float) -> float:
        if tail <= 5 * diameter:  # 8.3(3)
            return 0.0
        fcd = self.materials.fcd() * min(55 / self.materials.fck, 1)
        return float(least_mandrel(force, ab, diameter, fcd) + diameter) / 2


def _tie(at: Overhang, x: Array) -> Array:
    R = state("R", np.maximum(at.reaction.force(state("x", x, "mm")), 1e-9), "kN")
    arm = state("z_e", np.maximum(at.reaction.moment(x, at.length + INSET * at.column), 0) / R, "mm")
    return tie_force(R, arm, shear.lever_arm(at.d))

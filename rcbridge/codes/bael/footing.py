"""DTU 13.12: rigid pads and strip footings, by the strut method."""

import numpy as np

from rcbridge.codes.footing import INSET, LARGEST_ECCENTRICITY, LARGEST_PITCH, STRIP_TIE, Overhang, effective_pressure
from rcbridge.model.arrays import Array, Number
from rcbridge.model.messages import Text, say
from rcbridge.model.record import clause, only, state, unrecorded
from rcbridge.model.settings import Settings

from . import placing

FRICTION = 0.4  # of a bar in its bend (A.6.1,25)
_GRIP = float(np.exp(FRICTION * np.pi / 2))


@clause("DTU 13.12", "q_3/4", "kPa")
def three_quarter_pressure(V: Number, L: Number, e_x: Number, b: Number, e_y: Number) -> Number:
    """The pressure three quarters of the way from the lowest to the highest, under a footing in full contact."""
    return V / (L * b) * (1 + 3 * e_x / L + 3 * e_y / b)


@clause("DTU 13.12", "F_t", "kN")
def strut_tie(N: Number, e: Number, A: Number, a: Number, d: Number) -> Number:
    """The force in a rigid footing's bottom bars, by the method of struts. A depth past A - a earns nothing."""
    return N * (1 + 3 * e / A) * (A - a) / (8 * np.minimum(d, A - a))


@clause("DTU 13.12", "F_t,M", "kN")
def cantilever_tie(M_1: Number, d: Number) -> Number:
    """The force in a footing's bottom bars, from the moment `M_1` of its overhang."""
    return M_1 / (0.9 * d)


class Rules:
    tie_reference = soil_reference = anchorage_reference = cover_reference = "DTU 13.12"
    plain_reference = "EN 1992-1-1 12.9.3"  # borrowed, as the next two are
    eccentricity_reference = "EN 1997-1 6.5.4"
    largest_eccentricity = LARGEST_ECCENTRICITY
    strip_tie = STRIP_TIE
    largest_pitch = LARGEST_PITCH
    borrowed_for_eccentricity: Text | None = say("design.footing_borrowed_rules")
    smallest_bar = 8.0
    needs_rigid = True
    bend_gains = (_GRIP - 1) / FRICTION, _GRIP

    def __init__(self, settings: Settings) -> None:
        self.cover = 65.0 if settings.footing_on == "soil" else 40.0
        self.cracking_factor = {"fpp": 1.0, "fp": 1.1, "ftp": 1.5}[settings.cracking]
        self.placing = placing.Rules(settings)
        self.plain_tension = 0.8 * 0.7 / 1.5 * self.placing.materials.fct  # the code has none, so as in Eurocode 2

    def soil_pressure(self, V: Array, L: Array, ex: Array, b: Array, ey: Array) -> Number:
        with only(whole := ex / L + ey / b <= 1 / 6):
            linear = three_quarter_pressure(V, L, ex, b, ey)
        with only(~whole):
            return np.where(whole, linear, np.maximum(effective_pressure(V, L, ex, b, ey), linear))

    def tie_force(self, at: Overhang) -> Array:
        """Sources differ on how far the struts hold under an eccentric load: past A/24, the worse reading is taken."""
        e, arm = np.minimum(at.M / np.maximum(at.N, 1e-9), at.side / 6), at.length + INSET * at.column
        struts = (at.length > 0) * strut_tie(at.N, e, np.maximum(at.side, at.column + 1), at.column, at.d)
        with only(eccentric := 24 * e > at.side):
            with unrecorded():
                moment = at.reaction.moment(arm, arm)
            return np.maximum(struts, eccentric * cantilever_tie(state("M_1", moment, "kN.m"), at.d))

    def anchorage(self, at: Overhang, cover: Array) -> tuple[Array, Array]:
        return self.tie_force(at)[None], at.side[None] / 4

    def anchorage_length(self, diameter: float, cd: float, share: Array, bent: bool) -> Array:
        """Bars stay straight only where their whole strength is anchored. Bent ones anchor what they carry."""
        return self.placing.anchorage(diameter) * (share if bent else np.ones(len(share)))

    def crushing_radius(self, force: float, diameter: float, ab: float, tail: float) -> float:
        """The radius of A.6.1,25 is wide enough already."""
        return 0.0

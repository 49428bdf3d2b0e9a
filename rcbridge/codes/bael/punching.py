"""BAEL A.5.2,4: punching. Its rule for links could not be confirmed, so none is designed."""

import math

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.codes.punching import INTERNAL, USUAL_BETA, Perimeters, Punch, relieved_force
from rcbridge.codes.slab import STRIP
from rcbridge.model.arrays import Array, Number
from rcbridge.model.messages import Refusal, say
from rcbridge.model.record import clause, only, state
from rcbridge.model.settings import Settings

from . import materials, shear


@clause("BAEL A.5.2,42", "u_c", "mm")
def contour(u_0: Number, n_c: Number, k_c: Number, h: Number) -> Number:
    """The perimeter that punches, at mid-depth. `k_c` is 1 round a square corner, and pi/4 round a circle."""
    return u_0 + n_c * k_c * h


@clause("BAEL A.5.2,42", "Q_lim", "kN")
def resistance(u_c: Number, h: Number, f_cj: Number, gamma_b: Number) -> Number:
    """The load that a slab carries without links against punching."""
    return 0.045 * u_c * h * f_cj / gamma_b


@clause("DTU 13.12", "A_in", "mm2")
def cone_base(a: Number, b: Number, u_0: Number, n_c: Number, k_c: Number, h: Number) -> Number:
    """The area under the punching cone, where the soil's pressure goes straight into the column."""
    return a * b + u_0 * h + n_c * k_c * h**2


class Rules:
    link_reference = "BAEL A.5.2,43"
    thinnest_linked = math.inf
    takes_moments = False

    def __init__(self, settings: Settings) -> None:
        self.materials = materials.Rules(settings)

    def face(self, punch: Punch) -> None:
        return None

    def unlinked(self, punch: Punch) -> Limit:
        with only(punch.relief > 0):
            spread = np.minimum(punch.h, punch.reach)
            base = cone_base(punch.c1, punch.c2, punch.faces, punch.corners, _corner(punch), spread)
            force = relieved_force(punch.V, punch.relief, base)
        with only(punch.position != INTERNAL):
            beta = state("beta", _beta(punch))
        resisted = resistance(_contour(punch), punch.h, self.materials.fck, self.materials.gamma_b(punch.accidental))
        area = STRIP * punch.h
        resisted = resisted * shear.tension_factor(punch.sigma * area, area, self.materials.fck)
        return Limit("punching", "BAEL A.5.2,42", beta * force, resisted, "kN", punch.reach > punch.h / 2)

    def values(self, punch: Punch) -> dict[str, Array]:
        limit = self.unlinked(punch)
        resisted = np.where(limit.applies, punch.V * limit.capacity / limit.demand / 1e3, np.nan)
        return {"beta": _beta(punch), "u1_mm": _contour(punch), "VRd_punching_kN": resisted}

    def perimeters(self, punch: Punch) -> Perimeters:
        raise Refusal(say("design.bael_no_punching_links"))

    def linked(self, punch: Punch, area: Array) -> Limit:
        raise Refusal(say("design.bael_no_punching_links"))


def _corner(punch: Punch) -> Array:
    return np.where(punch.circular, np.pi / 4, 1.0)


def _contour(punch: Punch) -> Array:
    return contour(punch.faces, punch.corners, _corner(punch), punch.h)


def _beta(punch: Punch) -> Array:
    """The article is for loads far from an edge. Near one, the load takes the increase that Eurocode 2 gives it."""
    usual = np.where(punch.position == INTERNAL, 1.0, USUAL_BETA[punch.position])
    return np.where(np.isnan(punch.beta), usual, punch.beta)

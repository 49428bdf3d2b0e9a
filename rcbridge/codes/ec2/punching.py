"""EN 1992-1-1 6.4 and 9.4.3: punching."""

from dataclasses import replace

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.codes.punching import USUAL_BETA, Perimeters, Punch, RingSpacing, perimeter, relieved_force
from rcbridge.model.arrays import Array, Number
from rcbridge.model.record import clause, only, state, unrecorded
from rcbridge.model.settings import Settings

from . import shear

SHARES = np.linspace(0.025, 1, 40)  # of the farthest perimeter's distance: those that are tried under a soil's relief
MOMENT_SHARE = ((0.5, 1, 2, 3), (0.45, 0.6, 0.7, 0.8))  # Table 6.1
RING_SPACING = RingSpacing(first=0.5, radial=0.75, inner=1.5, outer=2.0, inner_zone=2.0)  # 9.4.3


@clause("EN 1992-1-1 (6.41)", "W", "mm2")
def modulus(c_1: Number, c_2: Number, a: Number) -> Number:
    """How well the perimeter at `a` from an internal column resists a moment by shear."""
    return c_1**2 / 2 + c_1 * c_2 + 2 * c_2 * a + 4 * a**2 + np.pi * a * c_1


@clause("EN 1992-1-1 (6.39)", "beta")
def eccentricity_factor(
    u: Number, V: Number, k_1: Number, M_1: Number, W_1: Number, k_2: Number, M_2: Number, W_2: Number
) -> Number:
    """How much the column's moments raise the shear. The two axes are added, which is safer than (6.43)."""
    return 1 + u / V * (k_1 * M_1 / W_1 + k_2 * M_2 / W_2)


@clause("EN 1992-1-1 6.4.4(2)", "A_in", "mm2")
def enclosed_area(c_1: Number, c_2: Number, u_c: Number, n_c: Number, a: Number) -> Number:
    """The area inside the perimeter at `a` from the column's faces."""
    return c_1 * c_2 + u_c * a + n_c * np.pi / 4 * a**2


@clause("EN 1992-1-1 (6.38)", "v_Ed", "MPa")
def stress(beta: Number, V_Ed: Number, u: Number, d: Number) -> Number:
    """The punching shear stress on a perimeter of length `u`."""
    return beta * V_Ed / (u * d)


@clause("EN 1992-1-1 (6.47)", "v_Rd,c", "MPa")
def under_tension(v_Rdc: Number, sigma_cp: Number) -> Number:
    """The punching resistance without links, lowered by tension in the slab's plane."""
    return np.maximum(v_Rdc + 0.1 * sigma_cp, 0.001)


@clause("EN 1992-1-1 (6.50)", "v_Rd", "MPa")
def near_resistance(v_Rdc: Number, d: Number, a: Number) -> Number:
    """The punching resistance of a footing, on a perimeter closer to the column than 2d."""
    return v_Rdc * 2 * d / a


@clause("EN 1992-1-1 6.4.5(3)", "v_Rd,max", "MPa")
def face_resistance(C: Number, nu: Number, f_cd: Number) -> Number:
    """The shear stress that crushes the concrete at the column's face."""
    return C * nu * f_cd


@clause("EN 1992-1-1 6.4.5(1)", "f_ywd,ef", "MPa")
def link_strength(d: Number, f_ywd: Number) -> Number:
    """The stress that punching links can reach, which is lower in a thin slab."""
    return np.minimum(250 + 0.25 * d, f_ywd)


@clause("EN 1992-1-1 (6.52)", "v_Rd,cs", "MPa")
def linked_resistance(v_Rdc: Number, a_sw: Number, f_ywdef: Number, u: Number, k_max: Number) -> Number:
    """The punching resistance with upright links, up to `k_max` times that without."""
    return np.minimum(0.75 * v_Rdc + 1.5 * a_sw * f_ywdef / u, k_max * v_Rdc)


@clause("EN 1992-1-1 (6.52)", "A_sw/s_r", "mm2/m")
def links_needed(v_Ed: Number, v_Rdc: Number, u: Number, f_ywdef: Number) -> Number:
    """The area of a ring of punching links, per unit of radial spacing."""
    return np.maximum(v_Ed - 0.75 * v_Rdc, 0) * u / (1.5 * f_ywdef)


@clause("EN 1992-1-1 (6.54)", "u_out", "mm")
def outer_perimeter(beta: Number, V_Ed: Number, v_Rdc: Number, d: Number) -> Number:
    """The length of the perimeter past which the slab needs no links."""
    return beta * V_Ed / (v_Rdc * d)


class Rules:
    link_reference = "EN 1992-1-1 9.4.3"
    thinnest_linked = 200.0  # 9.3.2(1)
    takes_moments = True

    def __init__(self, settings: Settings) -> None:
        self.webs = shear.Rules(settings)
        self.materials, self.annex = self.webs.materials, self.webs.annex

    def face(self, punch: Punch) -> Limit:
        u0 = state("u_0", _face_perimeter(punch), "mm", "EN 1992-1-1 6.4.5(3)")
        V = punch.V - punch.relief * punch.c1 * punch.c2
        found = stress(self._beta(punch, np.minimum(2 * punch.d, punch.reach), V), V, u0, punch.d)
        nu, fcd = shear.cracked_strength(self.webs.fck), self.webs.fcd(punch.accidental)
        return Limit(
            "strut_punching",
            "EN 1992-1-1 6.4.5(3)",
            found,
            face_resistance(self.annex.punching_face, nu, fcd),
            "MPa",
            section_too_small=True,
        )

    def unlinked(self, punch: Punch) -> Limit:
        a = state("a", self._worst_distance(punch), "mm")
        found, resisted = self.stress_at(punch, a), self.concrete(punch)
        with only(a < 2 * punch.d):
            resisted = near_resistance(resisted, punch.d, a)
        return Limit("punching", "EN 1992-1-1 6.4.4", found, resisted, "MPa")

    def values(self, punch: Punch) -> dict[str, Array]:
        face, ring, a = self.face(punch), self.unlinked(punch), self._worst_distance(punch)
        return {
            "beta": self._beta(punch, a, self._force(punch, a)),
            "u0_mm": _face_perimeter(punch),
            "u1_mm": perimeter(punch.faces, punch.corners, a),
            "vEd0_MPa": face.demand,
            "vRdmax_MPa": face.capacity,
            "vEd_MPa": ring.demand,
            "vRdc_MPa": ring.capacity,
            "VRd_punching_kN": punch.V * np.minimum(ring.capacity / ring.demand, face.capacity / face.demand) / 1e3,
        }

    def perimeters(self, punch: Punch) -> Perimeters:
        found, concrete, u1, strength = self._basic(punch)
        outer = outer_perimeter(self._beta(punch, 2 * punch.d, punch.V), punch.V, concrete, punch.d)
        reach = (outer - punch.faces) / (punch.corners * np.pi / 2) - 1.5 * punch.d  # 6.4.5(4)
        with unrecorded():
            least = self.webs.least_links(1.0) / 1.5  # (9.11)
        return Perimeters(outer, reach, links_needed(found, concrete, u1, strength), least, RING_SPACING)

    def linked(self, punch: Punch, area: Array) -> Limit:
        found, concrete, u1, strength = self._basic(punch)
        resisted = linked_resistance(concrete, area, strength, u1, self.annex.punching_cap)
        return Limit("punching_links", "EN 1992-1-1 6.4.5", found, resisted, "MPa")

    def concrete(self, punch: Punch) -> Array:
        """(6.47), with the v_min of that clause under every annex."""
        k, fck = shear.size_factor(punch.d), self.webs.fck
        rho = state("rho_l", np.minimum(punch.rho, 0.02), "%")
        found = shear.concrete_stress(self.materials.gamma_c(punch.accidental), k, rho, fck, shear.v_min(0.035, k, fck))
        with only(punch.sigma < 0):
            return under_tension(found, punch.sigma)

    def stress_at(self, punch: Punch, a: Array) -> Array:
        V = self._force(punch, a)
        return stress(self._beta(punch, a, V), V, perimeter(punch.faces, punch.corners, a), punch.d)

    def _basic(self, punch: Punch) -> tuple[Array, Array, Array, Array]:
        """On the perimeter at 2d. Links are given no relief from the soil."""
        a, strength = 2 * punch.d, link_strength(punch.d, self.materials.link_strength(punch.accidental))
        found = self.stress_at(replace(punch, relief=0 * punch.relief), a)
        return found, self.concrete(punch), perimeter(punch.faces, punch.corners, a), strength

    def _force(self, punch: Punch, a: Array) -> Array:
        with only(punch.relief > 0):
            inside = enclosed_area(punch.c1, punch.c2, punch.faces, punch.corners, a)
            return np.maximum(relieved_force(punch.V, punch.relief, inside), 1e-6)

    def _beta(self, punch: Punch, a: Array, V: Array) -> Array:
        """A pad's moments are always known. A slab's column with none takes the usual value."""
        known = np.isnan(punch.beta) & ((punch.M1 + punch.M2 > 0) | np.isfinite(punch.reach))
        with only(known & (punch.M1 + punch.M2 > 0)):
            terms = []
            for M, c1, c2 in ((punch.M1, punch.c1, punch.c2), (punch.M2, punch.c2, punch.c1)):
                terms += [np.interp(c1 / c2, *MOMENT_SHARE), M, modulus(c1, c2, a)]
            found = eccentricity_factor(perimeter(punch.faces, punch.corners, a), np.maximum(V, 1e-6), *terms)
        return state(
            "beta", np.where(known, found, np.where(np.isnan(punch.beta), USUAL_BETA[punch.position], punch.beta))
        )

    def _worst_distance(self, punch: Punch) -> Array:
        farthest = np.minimum(2 * punch.d, punch.reach)
        if not punch.relief.any():
            return farthest
        tried = SHARES[:, None] * farthest
        with unrecorded():
            return farthest * SHARES[(self.stress_at(punch, tried) * tried).argmax(0)]


def _face_perimeter(punch: Punch) -> Array:
    return np.minimum(punch.faces, np.choose(punch.position, [np.inf, punch.c2 + 3 * punch.d, 3 * punch.d]))

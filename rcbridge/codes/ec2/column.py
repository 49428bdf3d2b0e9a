"""EN 1992-1-1 5.8 and 9.5: which moments a column is designed for, and its detailing."""

import math
from collections.abc import Callable

import numpy as np

from rcbridge.codes.actions import action_rules
from rcbridge.codes.column import STIFFEST_END, Plane, Strut, largest_slenderness, slenderness, sway_weight
from rcbridge.codes.limits import Limit
from rcbridge.mechanics.laws import Es
from rcbridge.model.arrays import Array, Number
from rcbridge.model.messages import Text, say
from rcbridge.model.record import clause, only, unrecorded
from rcbridge.model.section import Section
from rcbridge.model.settings import Settings

from . import buckling, centred, materials

LARGEST_SLENDERNESS = 200  # the code sets none; past this its simplified methods have no backing
BUCKLED = 1.000001  # the buckling load over N, at or under which the magnified moment is past any resistance


@clause("EN 1992-1-1 (9.12N)", "A_s,min", "mm2")
def least_steel(N_Ed: Number, f_yd: Number, A_c: Number) -> Number:
    """The least steel of a column, from its axial force and from its area."""
    return np.maximum(0.1 * N_Ed / f_yd, 0.002 * A_c)


@clause("EN 1992-1-1 (7.1)", "A_s,min", "mm2")
def least_tie_steel(f_ctm: Number, A_c: Number, f_yk: Number) -> Number:
    """The least steel of a tie: enough to take the force that cracks its concrete."""
    return f_ctm * A_c / f_yk


@clause("EN 1992-1-1 9.5.2(3)", "A_s,max", "mm2")
def most_steel(A_c: Number) -> Number:
    """The most steel that a column may hold, away from laps."""
    return 0.04 * A_c


class Rules:
    steel_reference = "EN 1992-1-1 9.5.2"
    link_reference = "EN 1992-1-1 9.5.3"
    fewest_in_circle = 4
    tie_reach = 150.0
    stiffest_end = STIFFEST_END

    def __init__(self, settings: Settings) -> None:
        self.settings, self.materials = settings, materials.Rules(settings)
        self.smallest_bar = float(self.materials.annex.column_bar)
        self.simplified = settings.column_method == "simplified"
        self.methods = ("simplified", settings.column_method)

    def is_centred(self, strut: Strut) -> Array:
        return (strut.N > 0) & self.simplified

    def centred_resistance(self, strut: Strut) -> Limit:
        fcd, fyd = self.materials.fcd(strut.accidental), self.materials.fyd(strut.accidental)
        resisted = centred.resistance(strut, largest_slenderness(strut), fcd, fyd, self.settings.steel.fyk)
        return Limit("centred", centred.REFERENCE, strut.N, resisted, "kN")

    def design_moments(self, strut: Strut) -> tuple[Array, Array]:
        fcd, fyd = self.materials.fcd(strut.accidental), self.materials.fyd(strut.accidental)
        n = buckling.relative_force(strut.N, strut.Ac, fcd)
        omega = buckling.mechanical_ratio(strut.As, fyd, strut.Ac, fcd)
        phi_ef = self.settings.phi_ef
        if phi_ef is None:
            # The lasting moment is at most the ultimate one over the factor on permanent load.
            lasting = strut.permanent_share / np.where(strut.accidental, 1.0, action_rules(self.settings).gravity.on_G)
            phi_ef = buckling.effective_creep(self.materials.creep(2 * strut.Ac / strut.perimeter), lasting)
        theta, floor = buckling.inclination(strut.L), self.materials.annex.least_imperfection
        ei = buckling.imperfection(theta, strut.lead.l0, floor)
        lead = self._moment(strut, strut.lead, ei, 1.0, n, omega, phi_ef)
        lead = buckling.at_least(lead, strut.N, buckling.least_eccentricity(strut.lead.h))
        with unrecorded():
            weight = sway_weight(strut, buckling.imperfection(theta, strut.cross.l0, floor))
        with only(weight > 0):
            return lead, self._moment(strut, strut.cross, 0.0, weight, n, omega, phi_ef)

    def out_of_range(self, strut: Strut) -> list[tuple[Array, Callable[[int], Text]]]:
        slender, pressed = strut.slenderness, strut.N > 0
        most = centred.LARGEST_SLENDERNESS if self.simplified else LARGEST_SLENDERNESS
        found: list[tuple[Array, Callable[[int], Text]]] = [
            (pressed & (slender > most), lambda i: say("design.too_slender", slenderness=slender[i], most=most))
        ]
        if self.simplified:
            eccentric = [np.abs(p.M) > strut.N * buckling.least_eccentricity(p.h) for p in (strut.lead, strut.cross)]
            outside = ~strut.regular | (strut.thickness < 150) | (not 20 <= self.materials.fck <= 50)
            found.append((pressed & (outside | eccentric[0] | eccentric[1]), lambda i: say("design.not_simplified")))
        return found

    def least_steel(self, N: Array, accidental: Array, Ac: Array, perimeter: Array) -> Array:
        pressed = least_steel(np.maximum(N, 0), self.materials.fyd(accidental), Ac)
        with only(pulled := (N < 0) & ~accidental):
            return np.maximum(pressed, pulled * least_tie_steel(self.materials.fct, Ac, self.settings.steel.fyk))

    def most_steel(self, Ac: Number) -> Number:
        return (0.03 * Ac) if self.simplified else most_steel(Ac)

    def largest_pitch(self, section: Section) -> float:
        return math.inf

    def smallest_link(self, bar: float) -> float:
        return max(6, bar / 4)

    def link_spacings(self, thickness: float, bar: float, lap: float) -> tuple[float, float]:
        spacing = min(20 * bar, thickness, 400)
        return 0.6 * spacing, spacing

    def _moment(
        self, strut: Strut, plane: Plane, ei: Number, weight: Number, n: Array, omega: Array, phi_ef: Number
    ) -> Array:
        N, lean = strut.N, strut.N * ei
        own = buckling.first_order_moment(plane.M, N, ei)
        middle, rm, far_end = own, np.ones(len(N)), own
        if self.settings.braced:
            # (5.15) never passes the length: a longer buckling length is that of a column that sways.
            with only(ends := (plane.M02 > 0) & (plane.M01 < plane.M02) & (plane.l0 <= 1.001 * strut.L)):
                equivalent = buckling.first_order_moment(buckling.equivalent_moment(plane.M02, plane.M01), N, ei)
            middle, far_end = np.where(ends, equivalent, own), np.where(ends, np.abs(plane.M01) + lean, own)
            rm = np.where(ends, (plane.M01 + lean) / np.maximum(plane.M02 + lean, 1), 1.0)
        A = 1 / (1 + 0.2 * phi_ef)
        A = np.minimum(A, 0.7) if self.settings.phi_ef is None else A
        slender = slenderness(plane.l0, plane.i)
        with only(matters := slender > buckling.slenderness_limit(A, omega, rm, n)):
            if self.settings.column_method == "stiffness":
                second = self._by_stiffness(strut, plane, np.maximum(middle, lean), slender, n, phi_ef)
            else:
                second = buckling.second_moment(weight, N, self._by_curvature(strut, plane, slender, n, omega, phi_ef))
            second = matters * second
            total = buckling.total_moment(middle, second)
        return np.maximum(np.maximum(own, total), np.where(matters, far_end + second / 2, own))

    def _by_curvature(
        self, strut: Strut, plane: Plane, slender: Array, n: Array, omega: Array, phi_ef: Number
    ) -> Array:
        factors = buckling.axial_correction(omega, n), buckling.creep_correction(self.materials.fck, slender, phi_ef)
        d = buckling.curvature_depth(plane.h, plane.i_s)
        curvature = buckling.nominal_curvature(*factors, self.materials.fyd(strut.accidental), Es, d)
        return buckling.deflection(curvature, plane.l0, 10)

    def _by_stiffness(self, strut: Strut, plane: Plane, M0: Array, slender: Array, n: Array, phi_ef: Number) -> Array:
        Kc = buckling.concrete_stiffness(self.materials.fck, n, slender, phi_ef)
        EI = buckling.nominal_stiffness(Kc, self.materials.Ecm, strut.Ac * plane.i**2, Es, strut.As * plane.i_s**2)
        critical = np.maximum(buckling.buckling_load(EI, plane.l0), BUCKLED * strut.N)
        return buckling.magnified_part(M0, 8, critical, strut.N)

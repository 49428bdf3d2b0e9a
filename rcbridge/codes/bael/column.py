"""BAEL B.8.4, A.4.3,5 and A.8.1: columns and ties."""

from collections.abc import Callable

import numpy as np

from rcbridge.codes.column import STIFFEST_END, Plane, Strut, largest_slenderness, sway_weight
from rcbridge.codes.limits import Limit
from rcbridge.model.arrays import Array, Number
from rcbridge.model.messages import Text, say
from rcbridge.model.record import clause, only, state, unrecorded
from rcbridge.model.section import Section
from rcbridge.model.settings import Settings

from . import materials

LARGEST_SLENDERNESS = 70
ALL_BARS_COUNT = 35  # the slenderness up to which


@clause("BAEL B.8.4,1", "alpha")
def buckling_factor(lambda_: Number, k_age: Number) -> Number:
    """The share of its squash load that a centred column keeps, for its slenderness and its age at loading."""
    return np.where(lambda_ <= 50, 0.85 / (1 + 0.2 * (lambda_ / 35) ** 2), 0.6 * (50 / lambda_) ** 2) / k_age


@clause("BAEL B.8.4,1", "B_r", "mm2")
def reduced_rectangle(a: Number, b: Number) -> Number:
    """The area of a rectangle, less 10 mm all round."""
    return (a - 20) * (b - 20)


@clause("BAEL B.8.4,1", "B_r", "mm2")
def reduced_circle(D: Number) -> Number:
    """The area of a circle, less 10 mm all round."""
    return np.pi * (D - 20) ** 2 / 4


@clause("BAEL B.8.4,1", "N_u,lim", "kN")
def centred_resistance(alpha: Number, B_r: Number, f_cj: Number, gamma_b: Number, A: Number, f_su: Number) -> Number:
    """The ultimate axial force that a centred column carries."""
    return alpha * (B_r * f_cj / (0.9 * gamma_b) + A * f_su)


@clause("BAEL A.4.3,5", "e_a", "mm")
def imperfection(l: Number) -> Number:
    """The eccentricity that stands for a column being out of true."""
    return np.maximum(l / 250, 20)


@clause("BAEL A.4.3,5", "e_1", "mm")
def first_order(M_u: Number, N_u: Number, e_a: Number) -> Number:
    """The eccentricity of the force before the column bends, with the imperfection."""
    return M_u / N_u + e_a


@clause("BAEL A.4.3,5", "e_2", "mm")
def second_order(l_f: Number, alpha: Number, phi: Number, h: Number) -> Number:
    """The eccentricity that the column's own bending adds, with creep."""
    return 3 * l_f**2 * (2 + alpha * phi) / (10000 * h)


@clause("BAEL A.4.3,5", "M_u,tot", "kN.m")
def total_moment(N_u: Number, e_1: Number, e_2: Number) -> Number:
    """The moment to design a column's section for, with both eccentricities."""
    return N_u * (e_1 + e_2)


@clause("BAEL A.8.1,21", "A_min", "mm2")
def least_steel(u: Number, B: Number) -> Number:
    """The least steel of a column, from its perimeter and from its area."""
    return np.maximum(0.4 * u, 0.002 * B)


@clause("BAEL A.4.2,1", "A_min", "mm2")
def least_tie_steel(B: Number, f_tj: Number, f_e: Number) -> Number:
    """The least steel of a tie: enough to take the force that cracks its concrete."""
    return B * f_tj / f_e


@clause("BAEL A.8.1,21", "A_max", "mm2")
def most_steel(B: Number) -> Number:
    """The most steel that a column may hold, away from laps."""
    return 0.05 * B


def age_factor(settings: Settings) -> float:
    return 1.2 if settings.half_load_age < 28 else 1.1 if settings.half_load_age < 90 else 1.0


class Rules:
    steel_reference = "BAEL A.8.1,2"
    link_reference = "BAEL A.8.1,3"
    smallest_bar = 0.0
    fewest_in_circle = 6
    tie_reach = 0.0  # A.4.1,2: a compressed bar counts only if it is tied
    stiffest_end = STIFFEST_END  # borrowed from Eurocode 2, with the formulas that use it
    methods = ("centred", "bending")

    def __init__(self, settings: Settings) -> None:
        self.settings, self.materials = settings, materials.Rules(settings)

    def is_centred(self, strut: Strut) -> Array:
        method = self.settings.bael_column_method
        if method != "auto":
            return (strut.N > 0) & (method == "centred")
        # Past the formula's range, the straight end of a bent column goes with the rest of its case.
        whole_case = _within_half_kern(strut, strut.lead.M02, strut.cross.M02)
        in_range = whole_case | (strut.slenderness <= LARGEST_SLENDERNESS)
        return (strut.N > 0) & strut.regular & _within_half_kern(strut, strut.lead.M, strut.cross.M) & in_range

    def centred_resistance(self, strut: Strut) -> Limit:
        largest, a, b = largest_slenderness(strut), strut.lead.h, strut.cross.h
        with only(strut.circular):
            circle = reduced_circle(a)
        with only(~strut.circular):
            reduced = np.where(strut.circular, circle, reduced_rectangle(a, b))
        with unrecorded():
            slender, share = self._weaker_plane(strut, reduced, largest)
        with only(slender < largest):
            state("lambda", slender)
        return Limit("centred", "BAEL B.8.4,1", strut.N, self._resistance(strut, reduced, slender, share), "kN")

    def _weaker_plane(self, strut: Strut, reduced: Number, largest: Array) -> tuple[Array, Array]:
        """Its slenderness, and the share of the bars that stiffen it.

        Bars on the long faces stiffen the thin direction only. The deep one counts where it is the longer to buckle.
        """
        lead_is_deep, planes = strut.lead.h > strut.cross.h, (strut.lead, strut.cross)
        deep, thin = (np.where(lead_is_deep, a.slenderness, b.slenderness) for a, b in (planes, planes[::-1]))
        squarish = np.maximum(strut.lead.h, strut.cross.h) <= 1.1 * strut.thickness
        thin, share = np.where(squarish, largest, thin), np.where(squarish, strut.corner_share, strut.long_side_share)
        longer = np.where(lead_is_deep, strut.lead.l0 > strut.cross.l0, strut.cross.l0 > strut.lead.l0)
        weaker = self._resistance(strut, reduced, deep, strut.corner_share) < self._resistance(
            strut, reduced, thin, share
        )
        return np.where(longer & weaker, deep, thin), np.where(longer & weaker, strut.corner_share, share)

    def _resistance(self, strut: Strut, reduced: Number, slender: Array, share: Array) -> Number:
        steel = state("A", strut.As * np.where(slender > ALL_BARS_COUNT, share, 1), "mm2", "BAEL B.8.4,1")
        fcj = self.materials.fck
        if self.settings.half_load_age < 28:
            fcj = np.minimum(fcj, materials.young_strength(self.settings.concrete.fck, self.settings.half_load_age))
        alpha, gamma_b = buckling_factor(slender, age_factor(self.settings)), self.materials.gamma_b(strut.accidental)
        return centred_resistance(alpha, reduced, fcj, gamma_b, steel, self.materials.fsu(strut.accidental))

    def design_moments(self, strut: Strut) -> tuple[Array, Array]:
        N, ea, phi = strut.N, imperfection(strut.L), self.materials.creep(0.0)

        def moment(plane: Plane, ea: Number, weight: Number) -> Array:
            e2 = second_order(plane.l0, strut.permanent_share, phi, plane.h)
            return total_moment(N, first_order(plane.M, N, ea), weight * e2)

        lead, weight = moment(strut.lead, ea, 1.0), sway_weight(strut, ea)
        with only(weight > 0):
            return np.maximum(lead, 0), moment(strut.cross, 0.0, weight)

    def out_of_range(self, strut: Strut) -> list[tuple[Array, Callable[[int], Text]]]:
        centred, slender, plane = self.is_centred(strut), strut.slenderness, strut.lead
        with unrecorded():
            e1 = first_order(
                np.maximum(np.abs(plane.M), np.abs(plane.M02)), np.maximum(strut.N, 1e-9), imperfection(strut.L)
            )
        depth = np.where(strut.regular, plane.h, np.sqrt(12) * plane.i)
        ratio, most = plane.l0 / depth, np.maximum(15, 20 * e1 / depth)
        return [
            (
                centred & (slender > LARGEST_SLENDERNESS),
                lambda i: say("design.too_slender", slenderness=slender[i], most=LARGEST_SLENDERNESS),
            ),
            (
                centred & ~(strut.regular & _within_half_kern(strut, plane.M, strut.cross.M)),
                lambda i: say("design.bael_not_centred"),
            ),
            (
                (strut.N > 0) & ~centred & (ratio > most + 1e-9),
                lambda i: say("design.bael_range", ratio=ratio[i], most=most[i]),
            ),
        ]

    def least_steel(self, N: Array, accidental: Array, Ac: Array, perimeter: Array) -> Number:
        with only(pulled := (N < 0) & ~accidental):
            tie = least_tie_steel(Ac, self.materials.fct, self.settings.steel.fyk)
        with only(~pulled):
            return np.where(pulled, tie, least_steel(perimeter, Ac))

    def most_steel(self, Ac: Number) -> Number:
        return most_steel(Ac)

    def largest_pitch(self, section: Section) -> float:
        return min(min(section.b, section.h) + 100, 400)  # A.8.1,22

    def smallest_link(self, bar: float) -> float:
        """The standard size nearest to a third of the bar."""
        return min((6, 8, 10, 12, 14, 16), key=lambda size: abs(size - bar / 3))

    def link_spacings(self, thickness: float, bar: float, lap: float) -> tuple[float, float]:
        spacing = min(15 * bar, 400, thickness + 100)
        return min(spacing, (lap - 50) / 2), spacing  # three ties on a lap, the first 50 mm up


def _within_half_kern(strut: Strut, lead_M: Array, cross_M: Array) -> Array:
    """A twelfth of each side of a rectangle; a sixteenth of a circle's diameter."""
    lead, cross = np.abs(lead_M) / strut.lead.h, np.abs(cross_M) / strut.cross.h
    return np.where(strut.circular, 16 * np.hypot(lead, cross), 12 * np.maximum(lead, cross)) <= strut.N * (1 + 1e-9)

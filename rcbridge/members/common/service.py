"""Service stresses and cracks, checked in the same way for every kind, and what is said where their forces lack."""

from dataclasses import dataclass

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.codes.service import Cracked, ServiceRules
from rcbridge.mechanics.elastic import StressPlane
from rcbridge.mechanics.geometry import Bars, Shape
from rcbridge.members.common.report import Located, Picked, Report
from rcbridge.members.common.rules import Rules
from rcbridge.model.arrays import Array, Columns, Number
from rcbridge.model.messages import say
from rcbridge.model.record import clause, is_recording, only, state


@clause("", "sigma_c", "MPa")
def concrete_stress(M_ser: Number, x: Number, I: Number) -> Number:
    return M_ser * x / I


@clause("", "sigma_s", "MPa")
def steel_stress(n: Number, M_ser: Number, d: Number, x: Number, I: Number) -> Number:
    return n * M_ser * (d - x) / I


@dataclass(frozen=True)
class Stresses(Columns):
    concrete: Array
    steel: Array  # the highest tension
    gradient: Array
    n: Array
    M: Array
    N: Array
    pulled: Array  # the area of the bars in tension
    pressed: Array

    @staticmethod
    def of(plane: StressPlane, shape: Shape, bars: Bars, n: Array, M: Array, N: Array) -> "Stresses":
        concrete = np.maximum(plane.at(shape.y0, shape.z0).max(1), 0)
        tension = np.where(bars.area > 0, -n[:, None] * plane.at(bars.y, bars.z), 0)
        areas = (bars.area * (tension > 0)).sum(1), (bars.area * (tension < 0)).sum(1)
        return Stresses(concrete, np.maximum(tension.max(1), 0), plane.gradient, n, M, N, *areas)

    def record(self) -> None:
        """In pure bending, as the formulas that a checker knows; else as the solver found them."""
        if not is_recording():
            return
        state("n", self.n)
        state("A_s", np.where(self.pulled > 0, self.pulled, np.nan), "mm2")
        state("A_s2", np.where(self.pressed > 0, self.pressed, np.nan), "mm2")
        x = state("x", np.where(self.steel > 0, self.concrete, np.nan) / self.gradient, "mm")
        with only(pure := (self.N == 0) & (self.M > 0)):
            I = state("I", self.M / self.gradient, "cm4")
            concrete_stress(self.M, x, I)
            steel_stress(self.n, self.M, x + self.steel / (self.n * self.gradient), x, I)
        with only(~pure):
            state("N_ser", self.N, "kN")
            state("M_ser", self.M, "kN.m")
            state("sigma_c", self.concrete, "MPa")
            state("sigma_s", self.steel, "MPa")


def check_stresses(
    report: Report, rules: ServiceRules, rows: Located, stress: Stresses, apart: Array | None = None
) -> tuple[Array, Array]:
    """Gives the utilisations of the concrete and of the steel."""

    def concrete(i: Picked) -> Limit:
        stress.take(i).record()
        rules.record_limits()
        limit = rules.concrete_limit
        return Limit("concrete_stress", rules.concrete_reference, stress.concrete[i], limit, "MPa", np.isfinite(limit))

    def steel(i: Picked) -> Limit:
        stress.take(i).record()
        rules.record_limits()
        return Limit(
            "steel_stress", rules.steel_reference, stress.steel[i], rules.steel_limit, "MPa", stress.steel[i] != 0
        )

    return report.verify(rows, concrete), report.verify(rows, steel, apart=apart)


def check_cracks(
    report: Report, rules: ServiceRules, rows: Located, stress: Stresses, face: Cracked, apart: Array | None = None
) -> Array:
    def crack(i: Picked) -> Limit:
        state("n", stress.n[i])
        state("M_qp", stress.M[i], "kN.m")
        state("x", np.where(face.x[i] > 0, face.x[i], np.nan), "mm")
        state("sigma_s", face.sigma_s[i], "MPa")
        # No stress at all means that no plane was found, and that must not pass.
        width = np.where(np.isnan(stress.concrete[i]), np.nan, rules.crack_width(face.take(i)))
        return Limit("crack_width", rules.crack_reference, width, rules.crack_limit, "mm", ~(width <= 0))

    return report.verify(rows, crack, apart=apart)


def lack_service(report: Report, rules: Rules, no_characteristic: Array, no_lasting: Array) -> None:
    """Says which service checks had no forces, and refuses the member where those usually govern."""
    cracks = np.isfinite(rules.service.crack_limit)
    report.leave_unchecked(no_characteristic, say("design.no_stress_check"))
    report.leave_unchecked(no_lasting & cracks, say("design.no_crack_check"))
    if rules.service.usually_governs:
        report.refuse(no_lasting if cracks else no_characteristic, say("design.needs_service"))


def lack_service_force(report: Report, rules: Rules, which: Array, force: str) -> None:
    """For members whose service rows leave blank a force that matters in their ultimate rows."""
    report.leave_unchecked(which, say("design.service_force_blank", force=force))
    if rules.service.usually_governs:
        report.refuse(which, say("design.needs_service_force", force=force))

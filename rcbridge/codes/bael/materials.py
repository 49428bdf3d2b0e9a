"""BAEL A.2 and A.4.3: concrete and steel."""

import math

import numpy as np

from rcbridge.mechanics.laws import Laws
from rcbridge.model.arrays import Number
from rcbridge.model.messages import Refusal, say
from rcbridge.model.record import clause, state
from rcbridge.model.settings import Settings

STRONGEST = 60.0
CREEP = 2.0  # A.2.1,22 and A.4.3,5


@clause("BAEL A.2.1,11", "f_cj", "MPa")
def young_strength(f_c28: Number, j: Number) -> Number:
    """The compressive strength of concrete at `j` days, before 28."""
    return f_c28 * j / np.where(f_c28 <= 40, 4.76 + 0.83 * j, 1.40 + 0.95 * j)


@clause("BAEL A.2.1,12", "f_tj", "MPa")
def tensile_strength(f_cj: Number) -> Number:
    """The tensile strength of concrete, from its compressive strength."""
    return 0.6 + 0.06 * f_cj


@clause("BAEL A.2.1,21", "E_i", "MPa")
def instant_modulus(f_cj: Number) -> Number:
    """The modulus of concrete under a short-term load."""
    return 11000 * np.cbrt(f_cj)


@clause("BAEL A.2.1,22", "E_v", "MPa")
def deferred_modulus(f_cj: Number) -> Number:
    """The modulus of concrete under a lasting load, with creep."""
    return 3700 * np.cbrt(f_cj)


@clause("BAEL A.4.3,41", "f_bu", "MPa")
def fbu(f_cj: Number, theta: Number, gamma_b: Number) -> Number:
    """The design strength of concrete in compression."""
    return 0.85 * f_cj / (theta * gamma_b)


@clause("BAEL A.4.3,2", "f_su", "MPa")
def fsu(f_e: Number, gamma_s: Number) -> Number:
    """The design strength of the main bars."""
    return f_e / gamma_s


@clause("BAEL A.4.3,2", "f_su,t", "MPa")
def link_fsu(f_et: Number, gamma_s: Number) -> Number:
    """The design strength of the links."""
    return f_et / gamma_s


class Rules:
    section_reference = "BAEL A.4.3"

    def __init__(self, settings: Settings) -> None:
        self.settings, fc28 = settings, settings.concrete.fck
        self.fck = min(float(young_strength(fc28, settings.age)), fc28) if settings.age < 28 else fc28
        self.fct = float(tensile_strength(self.fck))
        self.link_steel = settings.link_steel or settings.steel
        self.out_of_scope = say("design.bael_concrete", fck=fc28, most=STRONGEST) if fc28 > STRONGEST else None

    def gamma_b(self, accidental: Number = False) -> Number:
        return np.where(accidental, 1.15, self.settings.gamma_c or 1.5)[()]

    def gamma_s(self, accidental: Number = False) -> Number:
        return np.where(accidental, 1.0, self.settings.gamma_s or 1.15)[()]

    def fsu(self, accidental: Number = False) -> Number:
        return fsu(self.settings.steel.fyk, self.gamma_s(accidental))

    def link_strength(self, accidental: Number = False) -> Number:
        return link_fsu(self.link_steel.fyk, self.gamma_s(accidental))

    def laws(self, accidental: Number = False, law: str | None = None) -> Laws:
        """The code has no bilinear law and no rising branch: those settings give its parabola and its flat branch."""
        strength = fbu(self.fck, self.settings.theta or 1.0, self.gamma_b(accidental))
        block = 0.8 if (law or self.settings.concrete_law) == "rectangle" else 0.0
        return Laws(strength, self.fsu(accidental), 0.002, 0.0035, eps_su=0.010, block=block, narrowing=0.80 / 0.85)

    def record(self) -> None:
        state("f_cj", self.fck, "MPa", "BAEL A.2.1,11")
        tensile_strength(self.fck)
        self.laws()
        self.link_strength()

    def properties(self) -> dict[str, float]:
        laws = self.laws()
        return {
            "fck_MPa": self.fck,
            "fctm_MPa": self.fct,
            "Ei_MPa": float(instant_modulus(self.fck)),
            "Ev_MPa": float(deferred_modulus(self.fck)),
            "fcd_MPa": float(laws.fcd),
            "fyk_MPa": self.settings.steel.fyk,
            "fyd_MPa": float(laws.fyd),
        }

    def creep(self, h0: Number, age: Number = math.inf) -> Number:
        if np.any(np.isfinite(age)):
            raise Refusal(say("design.bael_no_history"))
        return (CREEP if self.settings.creep is None else self.settings.creep) + 0 * h0

    def shrinkage(self, h0: Number, age: Number = math.inf, cured: float = 1.0) -> Number:
        raise Refusal(say("design.bael_no_history"))

"""EN 1992-1-1 section 3: concrete and steel."""

import math

import numpy as np

from rcbridge.codes.materials import secant_modulus
from rcbridge.mechanics.laws import NO_STRAIN_LIMIT, Laws
from rcbridge.model.arrays import Number
from rcbridge.model.messages import say
from rcbridge.model.record import clause, state
from rcbridge.model.settings import Settings

from . import creep
from .annex import annex

DUCTILITY = {"A": (1.05, 0.025), "B": (1.08, 0.05), "C": (1.15, 0.075)}  # Annex C: k and eps_uk
HARDENING_RATE = {"R": 0.20, "N": 0.25, "S": 0.38}  # 3.1.2(6)


def table_3_1(fck: float) -> dict[str, float]:
    """The table's formulas, unrounded. Strains are per mil."""
    fcm, over = fck + 8, max(fck - 50, 0)
    fade = ((90 - fck) / 100) ** 4
    eps_cu = 2.6 + 35 * fade if over else 3.5
    return {
        "fcm": fcm,
        "fctm": 2.12 * math.log(1 + fcm / 10) if over else 0.3 * fck ** (2 / 3),
        "Ecm": secant_modulus(fck),
        "eps_c1": min(0.7 * fcm**0.31, 2.8),
        "eps_cu1": 2.8 + 27 * ((98 - fcm) / 100) ** 4 if over else 3.5,
        "eps_c2": min(2 + 0.085 * over**0.53, eps_cu),
        "eps_cu2": eps_cu,
        "n": 1.4 + 23.4 * fade if over else 2.0,
        "eps_c3": 1.75 + 0.55 * over / 40,
    }


@clause("EN 1992-1-1 (3.2)", "beta_cc")
def maturity(s: Number, t: Number) -> Number:
    """The strength of concrete at `t` days, over that at 28."""
    return np.exp(s * (1 - np.sqrt(28 / t)))


@clause("EN 1992-1-1 (3.15)", "f_cd", "MPa")
def fcd(alpha_cc: Number, f_ck: Number, gamma_c: Number) -> Number:
    """The design strength of concrete in compression."""
    return alpha_cc * f_ck / gamma_c


@clause("EN 1992-1-1 (3.21)", "f_cd,b", "MPa")
def block_stress(eta: Number, f_cd: Number) -> Number:
    """The uniform stress of the rectangular block."""
    return eta * f_cd


@clause("EN 1992-1-1 3.2.7", "f_yd", "MPa")
def fyd(f_yk: Number, gamma_s: Number) -> Number:
    """The design strength of the main bars."""
    return f_yk / gamma_s


@clause("EN 1992-1-1 3.2.7", "f_ywd", "MPa")
def fywd(f_ywk: Number, gamma_s: Number) -> Number:
    """The design strength of the links."""
    return f_ywk / gamma_s


class Rules:
    section_reference = "EN 1992-1-1 6.1"

    def __init__(self, settings: Settings) -> None:
        self.settings, self.annex = settings, annex(settings.annex)
        self.table = table_3_1(settings.concrete.fck)
        self.maturity = float(maturity(HARDENING_RATE[settings.cement], settings.age))
        young = min(self.maturity, 1)
        self.fck = young * self.table["fcm"] - 8 if young < 1 else settings.concrete.fck  # 3.1.2(5)
        self.fct = young * self.table["fctm"]  # (3.4)
        self.Ecm = young**0.3 * self.table["Ecm"]  # (3.5)
        self.link_steel = settings.link_steel or settings.steel
        weakest = min(settings.steel, self.link_steel, key=lambda steel: steel.fyk)
        self.out_of_scope = say("design.ec2_steel", steel=weakest.name) if weakest.fyk < 400 else None

    def gamma_c(self, accidental: Number = False) -> Number:
        return np.where(accidental, self.annex.gamma_c[1], self.settings.gamma_c or self.annex.gamma_c[0])[()]

    def gamma_s(self, accidental: Number = False) -> Number:
        return np.where(accidental, self.annex.gamma_s[1], self.settings.gamma_s or self.annex.gamma_s[0])[()]

    def fcd(self, accidental: Number = False) -> Number:
        return fcd(self.settings.alpha_cc or self.annex.alpha_cc, self.fck, self.gamma_c(accidental))

    def plain_fctd(self, accidental: Number = False) -> Number:
        """(12.1), of concrete with no bars."""
        return self.annex.alpha_plain * 0.7 * self.fct / self.gamma_c(accidental)

    def fyd(self, accidental: Number = False) -> Number:
        return fyd(self.settings.steel.fyk, self.gamma_s(accidental))

    def link_strength(self, accidental: Number = False) -> Number:
        return fywd(self.link_steel.fyk, self.gamma_s(accidental))

    def laws(self, accidental: Number = False, law: str | None = None) -> Laws:
        law, table = law or self.settings.concrete_law, self.table
        over = max(self.settings.concrete.fck - 50, 0)
        strength = self.fcd(accidental)
        inclined = self.settings.steel_branch == "inclined"
        k, eps_uk = DUCTILITY[self.settings.steel.ductility] if inclined else (1.0, NO_STRAIN_LIMIT)
        return Laws(
            fcd=block_stress(1 - over / 200, strength) if law == "rectangle" and over else strength,
            fyd=self.fyd(accidental),
            eps_c=table["eps_c3" if law == "bilinear" else "eps_c2"] / 1000,
            eps_cu=table["eps_cu2"] / 1000,
            n=1.0 if law == "bilinear" else table["n"],
            eps_su=0.9 * eps_uk,
            k=k,
            eps_uk=eps_uk,
            block=0.8 - over / 400 if law == "rectangle" else 0.0,
            narrowing=0.9,  # 3.1.7(3)
        )

    def record(self) -> None:
        state("f_ck", self.fck, "MPa", "EN 1992-1-1 3.1.2")
        state("f_ctm", self.fct, "MPa", "EN 1992-1-1 3.1.2")
        state("E_cm", self.Ecm, "MPa", "EN 1992-1-1 3.1.3")
        self.laws()
        self.link_strength()

    def properties(self) -> dict[str, float]:
        table = self.table
        fctm = self.maturity ** (1 if self.maturity < 1 else 2 / 3) * table["fctm"]
        strains = {f"{name}_permil": value for name, value in table.items() if name.startswith("eps")}
        return {
            "fck_MPa": self.fck,
            "fcm_MPa": self.maturity * table["fcm"],
            "fctm_MPa": fctm,
            "fctk_MPa": 0.7 * fctm,
            "Ecm_MPa": self.maturity**0.3 * table["Ecm"],
            "fcd_MPa": float(self.fcd()),
            "fyk_MPa": self.settings.steel.fyk,
            "fyd_MPa": float(self.fyd()),
            **strains,
        }

    def creep(self, h0: Number, age: Number = math.inf) -> Number:
        given = self.settings
        if given.creep is not None and np.all(np.isinf(age)):
            return given.creep + 0 * h0
        return creep.coefficient(self.table["fcm"], h0, given.humidity, given.cement, given.loading_age, age)

    def shrinkage(self, h0: Number, age: Number = math.inf, cured: float = 1.0) -> Number:
        given = self.settings
        return creep.shrinkage(given.concrete.fck, h0, given.humidity, given.cement, age, cured)

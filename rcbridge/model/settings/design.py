"""Settings of the materials, the environment and the bars, and the design of sections, beams and columns."""

import re
from dataclasses import dataclass

from rcbridge.model.bars import LARGEST_BAR, SMALLEST_BAR
from rcbridge.model.grades import CUBE_STRENGTH, Concrete, Steel, parse_concrete, parse_steel
from rcbridge.model.messages import InputError, say
from rcbridge.model.settings.spec import amount, choice, flag, one_of, setting

EXPOSURES = (
    "X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XD3", "XS1", "XS2", "XS3",
    "XF1", "XF2", "XF3", "XF4", "XA1", "XA2", "XA3",
)  # fmt: skip
_CONCRETES = tuple(f"C{cylinder}/{cube}" for cylinder, cube in CUBE_STRENGTH.items())
_STEELS = ("B500B", "B500A", "B500C", "B400B", "FeE400", "FeE500", "HA400", "FeE235")
_CRACKING = {"peu préjudiciable": "fpp", "non préjudiciable": "fpp", "préjudiciable": "fp", "très préjudiciable": "ftp"}


def _diameters(value: object) -> tuple[float, ...]:
    parts = value if isinstance(value, list | tuple) else re.split(r"[\s,;/]+", str(value).strip())
    sizes = [re.fullmatch(r"(?:HA|T|H|Ø)?(\d\d?)(?:\.0)?", str(part), re.IGNORECASE | re.ASCII) for part in parts]
    found = {float(size[1]) for size in sizes if size}
    if not found or not all(sizes) or min(found) < SMALLEST_BAR or max(found) > LARGEST_BAR:
        raise InputError(say("input.bad_diameters", value=str(value)))
    return tuple(sorted(found))


@dataclass(frozen=True)
class DesignSettings:
    concrete: Concrete = setting(
        parse_concrete("C25/30"), parse_concrete, choices=_CONCRETES, synonyms=("béton", "fck", "fc28", "fc")
    )
    steel: Steel = setting(parse_steel("B500B"), parse_steel, choices=_STEELS, synonyms=("acier", "fyk", "fe", "fy"))
    link_steel: Steel | None = setting(None, parse_steel, choices=_STEELS, synonyms=("acier cadres", "fywk", "fyv"))
    concrete_law: str = choice("rectangle", "parabola", "bilinear", aliases={"parabole": "parabola"})
    steel_branch: str = choice("horizontal", "inclined", aliases={"incliné": "inclined"})
    exposure: str = setting("XC1", one_of(EXPOSURES), choices=EXPOSURES, synonyms=("exposition",))
    cracking: str = choice("fpp", "fp", "ftp", aliases=_CRACKING, synonyms=("fissuration",))
    cover: float | None = amount(None, 10, 150, "length", synonyms=("enrobage", "clear cover"))
    cover_tolerance: float = amount(10.0, 0, 30, "length")
    design_life: float = amount(50.0, 10, 100)
    aggregate: float = amount(20.0, 4, 63, "length", synonyms=("granulat",))
    diameters: tuple[float, ...] | None = setting(None, _diameters, synonyms=("diamètres",))
    smallest_bar: float | None = amount(None, 6, 32, "length", synonyms=("diamètre minimal",))
    stock_length: float = amount(12000.0, 6000, 24000, "length")
    modular_ratio: float | None = amount(None, 4, 40, synonyms=("coefficient d'équivalence",))
    cot_theta: float | None = amount(None, 1, 2.5)
    alpha_cc: float | None = amount(None, 0.8, 1)
    gamma_c: float | None = amount(None, 1, 2, synonyms=("gamma_b", "gammab"))
    gamma_s: float | None = amount(None, 1, 1.5, synonyms=("gammas",))
    theta: float | None = amount(None, 0.85, 1)
    xd_limit: float | None = amount(None, 0.1, 0.8)
    wk_max: float | None = amount(None, 0.05, 0.4, "length")
    age: float = amount(28.0, 3, 36500)
    cement: str = choice("N", "S", "R", synonyms=("ciment",))
    humidity: float = amount(50.0, 20, 99, synonyms=("humidité",))
    loading_age: float = amount(28.0, 1, 3650)
    creep: float | None = amount(None, 0, 8, synonyms=("fluage",))
    phi_ef: float | None = amount(None, 0, 8)
    half_load_age: float = amount(90.0, 3, 3650)
    permanent_share: float | None = amount(None, 0, 1)
    early_load_share: float = amount(0.0, 0, 1)
    deflection_ratio: float | None = amount(None, 100, 2000)
    partitions: bool = flag(False, synonyms=("cloisons",))
    construction_joint: bool = flag(False, synonyms=("reprise de bétonnage",))
    torsion: str = choice("equilibrium", "compatibility", per_member=False)
    link_spacing: str = choice("zones", "caquot", per_member=False)
    curtail: bool = flag(True)
    column_method: str = choice("curvature", "stiffness", "simplified")
    bael_column_method: str = choice("auto", "centred", "bending")
    braced: bool = flag(False, synonyms=("contreventé",))
    column_axes: str = choice("unknown", "model")

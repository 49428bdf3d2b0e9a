"""BAEL 91, with or without its 1999 amendment."""

from pathlib import Path

from rcbridge.codes.code import Code, Cracking
from rcbridge.model.messages import Phrase
from rcbridge.model.settings.design import EXPOSURES

from . import actions, beam, column, footing, materials, placing, punching, service, shear, slab, wall

_TITLES = {
    "1999": Phrase("BAEL 91, revised 1999", "BAEL 91 révisé 99"),
    "1991": Phrase("BAEL 91, 1991 edition", "BAEL 91, édition de 1991"),
}
# A.4.5,3: cracking is harmful under weather or condensation, and very harmful in an aggressive environment.
_CRACKING = {
    exposure: "fpp" if exposure in ("X0", "XC1") else "fp" if exposure[:2] in ("XC", "XF") else "ftp"
    for exposure in EXPOSURES
}

CODE = Code(
    name="bael",
    spellings=("bael 91", "bael 91/99"),
    label=Phrase("BAEL", "BAEL"),
    title=lambda settings: _TITLES[settings.bael_edition],
    hypotheses=Phrase(
        "Ultimate limit states: plane sections, no tension in the concrete, the three pivots, and shear by a "
        "truss at 45°. Service: stresses on the cracked elastic section.",
        "ELU : sections planes, béton tendu négligé, règle des trois pivots, effort tranchant par un treillis à 45°. "
        "ELS : contraintes en section fissurée homogénéisée.",
    ),
    notation=Path(__file__).with_name("notation.toml"),
    settings=("bael_edition", "concrete", "steel", "cracking", "concrete_law", "bael_column_method", "half_load_age"),
    edition_setting="bael_edition",
    cracking=Cracking(Phrase("BAEL cracking", "fissuration", article="la"), _CRACKING),
    actions=actions.Rules,
    materials=materials.Rules,
    placing=placing.Rules,
    shear=shear.Rules,
    service=service.Rules,
    beam=beam.Rules,
    column=column.Rules,
    slab=slab.Rules,
    punching=punching.Rules,
    wall=wall.Rules,
    footing=footing.Rules,
)

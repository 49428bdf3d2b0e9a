"""EN 1992-1-1:2004, with the recommended, French and UK parameters."""

from pathlib import Path

from rcbridge.codes.code import Code
from rcbridge.model.messages import Phrase

from . import actions, beam, column, footing, materials, placing, punching, service, shear, slab, wall

_TITLES = {
    "recommended": Phrase(
        "Eurocode 2 (EN 1992-1-1), recommended values", "Eurocode 2 (EN 1992-1-1), valeurs recommandées"
    ),
    "fr": Phrase("Eurocode 2 (EN 1992-1-1), French annex", "Eurocode 2 (EN 1992-1-1), annexe nationale française"),
    "uk": Phrase("Eurocode 2 (EN 1992-1-1), UK annex", "Eurocode 2 (EN 1992-1-1), annexe nationale britannique"),
}

CODE = Code(
    name="ec2",
    spellings=("eurocode 2",),
    label=Phrase("Eurocode 2", "Eurocode 2", article="l'"),
    title=lambda settings: _TITLES[settings.annex],
    hypotheses=Phrase(
        "Ultimate limit states: plane sections, no tension in the concrete, and shear by a truss of variable angle. "
        "Service: stresses and crack widths on the cracked elastic section.",
        "ELU : sections planes, béton tendu négligé, effort tranchant par un treillis à bielles d'inclinaison "
        "variable. ELS : contraintes et ouverture des fissures en section fissurée élastique.",
    ),
    notation=Path(__file__).with_name("notation.toml"),
    settings=("annex", "concrete", "steel", "exposure", "concrete_law", "steel_branch", "column_method", "braced"),
    edition_setting="annex",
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

"""Settings that choose the design code and its edition."""

from dataclasses import dataclass

from rcbridge.model.settings.spec import OpenChoice, choice

CODE_NAMES = OpenChoice()  # filled when `rcbridge.codes` is imported


@dataclass(frozen=True)
class CodeSettings:
    code: str = CODE_NAMES.setting("ec2", synonyms=("règlement",))
    annex: str = choice("recommended", "fr", "uk", aliases={"france": "fr"}, synonyms=("annexe",))
    bael_edition: str = choice("1999", "1991", aliases={"99": "1999", "91": "1991"})

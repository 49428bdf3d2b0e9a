"""Settings that choose the seismic code and the zone."""

from dataclasses import dataclass

from rcbridge.model.settings.spec import OpenChoice, choice

SEISMIC_NAMES = OpenChoice("none")  # the others are added when `rcbridge.codes` is imported
_ZONES = ("I", "II", "IIa", "IIb", "III", "IV", "V", "VI")


@dataclass(frozen=True)
class SeismicSettings:
    seismic: str = SEISMIC_NAMES.setting("none", synonyms=("séisme",))
    seismic_zone: str | None = choice(None, *_ZONES, synonyms=("zone sismique",))

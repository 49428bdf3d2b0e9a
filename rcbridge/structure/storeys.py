"""The level that a storey's name tells, in English or in French."""

import math
import re
from collections.abc import Iterable

from rcbridge.model.member import Member
from rcbridge.model.settings.spec import plain
from rcbridge.model.structure import Storey

_LEVEL = r"(?:r|n|l|level|niveau|niv|etage|storey|story|floor)"
_ORDINAL = r"(\d+)_?(?:er|e|i?eme|st|nd|rd|th)"
_STOREYS = (
    (re.compile(r"rdc|rez_de_chaussee|ground(_floor)?|gf"), lambda _: 0.0),
    (re.compile(r"roof|terrasse|toiture"), lambda _: math.inf),
    (re.compile(r"(?:ss|sous_sol|basement|b)_?(\d*)"), lambda found: -float(found[1] or 1)),
    (re.compile(rf"{_ORDINAL}_?(?:ss|sous_sol|basement)"), lambda found: -float(found[1])),
    (re.compile(rf"{_LEVEL}?_?\+?_?(\d+(?:\.\d+)?)"), lambda found: float(found[1])),
    (re.compile(rf"{_ORDINAL}_?{_LEVEL}?"), lambda found: float(found[1])),
)
_BELOW_GROUND = re.compile(
    r"(?:ph\s*)?(?:(?:[rnl]|level|niveau|niv)?\s*|(?:[eé]tage|storey|story|floor)\s+)-(\d+(?:\.\d+)?)"
)


def storeys_of(members: Iterable[Member]) -> tuple[Storey, ...]:
    return tuple(Storey(name, _level(name)) for name in dict.fromkeys(m.storey for m in members if m.storey))


def _level(storey: str) -> float | None:
    if below := _BELOW_GROUND.fullmatch(storey.strip().casefold()):
        return -float(below[1])
    name = plain(storey).removeprefix("ph_")  # plancher haut
    return next((level(found) for pattern, level in _STOREYS if (found := pattern.fullmatch(name))), None)

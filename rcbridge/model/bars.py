"""Bars as text, and as they are cut, bent and placed."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from rcbridge.model.messages import InputError, say
from rcbridge.model.placement import Vector

STEEL_DENSITY = 7850e-9  # kg/mm³
SMALLEST_BAR, LARGEST_BAR, MOST_BARS = 4, 57, 400

BarGroups = tuple[tuple[int, float], ...]  # (count, diameter), in the order typed
_MARK = r"(?:HA|HB|RL|PHI|[THYØøΦφϕ∅⌀x×*])"
_SIZE = r"(\d{1,2}(?:[.,]\d)?)(?:mm)?"
_GROUP = re.compile(rf"(\d{{1,3}})(?:[x×*]?{_MARK}){_SIZE}", re.IGNORECASE | re.ASCII)
_SPACED = re.compile(
    rf"(\d{{1,2}})?(?:[x×*]?{_MARK}){_SIZE}(?:@|/|-|e=?|esp\.?|st?=)(\d{{1,4}}(?:[.,]\d{{1,3}})?)(mm|cm|m)?",
    re.IGNORECASE | re.ASCII,
)


def bar_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


def area_of(groups: BarGroups) -> float:
    return sum(count * bar_area(diameter) for count, diameter in groups)


def bars_text(groups: BarGroups) -> str:
    return "+".join(f"{count}HA{diameter:g}" for count, diameter in groups if count) or "0"


class Links(NamedTuple):
    """Links with so many legs; with one leg, the bars of a slab or a wall."""

    diameter: float
    legs: int
    spacing: float

    @property
    def area(self) -> float:
        """mm² per mm."""
        return self.legs * bar_area(self.diameter) / self.spacing

    def __str__(self) -> str:
        return f"{self.legs if self.legs > 1 else ''}HA{self.diameter:g}@{self.spacing:g}"


def parse_bars(value: object) -> BarGroups:
    """`3HA20+3HA14`; `0` is no bar."""
    text = "".join(str(value).split())
    if text in ("0", "0.0"):
        return ()
    found = [_GROUP.fullmatch(part) for part in text.split("+")]
    groups = tuple((int(match[1]), _decimal(match[2])) for match in found if match)
    sizes_exist = all(count > 0 and SMALLEST_BAR <= diameter <= LARGEST_BAR for count, diameter in groups)
    if len(groups) < len(found) or not sizes_exist or sum(count for count, _ in groups) > MOST_BARS:
        raise InputError(say("input.bad_bars", value=str(value)))
    return groups


def parse_spaced(value: object, legs: int = 1) -> Links:
    """`2HA8@150` or `HA12@200`, with `legs` where the text gives none; `0` has no leg."""
    text = "".join(str(value).split())
    if text in ("0", "0.0"):
        return Links(0.0, 0, math.inf)
    found = _SPACED.fullmatch(text)
    if not found or not SMALLEST_BAR <= _decimal(found[2]) <= LARGEST_BAR or int(found[1] or 1) == 0:
        raise InputError(say("input.bad_links", value=str(value)))
    spacing = _decimal(found[3]) * {"m": 1000, "cm": 10, "mm": 1}[(found[4] or "mm").lower()]
    if spacing <= 40:  # "HA8@15" is 15 cm to a French reader, and nobody ties links that close
        raise InputError(say("input.spacing_unit", value=str(value)))
    return Links(_decimal(found[2]), int(found[1] or legs), spacing)


def _decimal(text: str) -> float:
    return float(text.replace(",", "."))


class Run(NamedTuple):
    """Copies of a bar: its path moved by `start`, then by `step` for each further copy."""

    start: Vector
    step: Vector = (0.0, 0.0, 0.0)
    copies: int = 1


@dataclass(frozen=True, slots=True)
class BarSet:
    """One line of a bar schedule, for one member. Points are in the member's own axes (see `Placement`)."""

    mark: str
    role: str  # a name of the `role` catalogue: bottom, top, main, skin, link, ...
    shape: str  # ISO 3766 shape code
    diameter: float
    length: float  # cut length along the centreline
    dimensions: tuple[float, ...]  # outside dimensions a, b, c, ...
    path: tuple[Vector, ...]  # the centreline, with sharp corners
    runs: tuple[Run, ...]
    bend_radius: float = 0.0  # of the centreline, at each corner of `path`

    @property
    def count(self) -> int:
        return sum(run.copies for run in self.runs)

    @property
    def mass(self) -> float:
        return self.count * self.length * bar_area(self.diameter) * STEEL_DENSITY

    def offsets(self) -> Iterator[Vector]:
        for (x, y, z), (dx, dy, dz), copies in self.runs:
            for i in range(copies):
                yield x + i * dx, y + i * dy, z + i * dz


def cut_length(path: tuple[Vector, ...], bend_radius: float) -> float:
    """The length of a centreline whose corners are rounded to `bend_radius`."""
    legs = [(b[0] - a[0], b[1] - a[1], b[2] - a[2]) for a, b in pairwise(path)]
    length = sum(math.hypot(*leg) for leg in legs)
    for before, after in pairwise(legs):
        cosine = sum(p * q for p, q in zip(before, after, strict=True)) / math.hypot(*before) / math.hypot(*after)
        turn = math.acos(max(-1.0, min(1.0, cosine)))
        length -= bend_radius * (2 * math.tan(turn / 2) - turn)
    return length

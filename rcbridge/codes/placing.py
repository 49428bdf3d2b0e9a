"""What any code says of placing a bar: cover, gaps, bends, anchorage and laps."""

from collections.abc import Hashable
from functools import lru_cache
from typing import Protocol

from rcbridge.codes.subject import Subject
from rcbridge.model.messages import Text
from rcbridge.model.settings import Settings

STOCK = (8.0, 10.0, 12.0, 14.0, 16.0, 20.0, 25.0, 32.0)
# However little a bar is stressed: a share of its full anchorage, and a number of diameters (EN 1992-1-1 8.4.4).
LEAST_ANCHORAGE = 0.3, 10.0


class PlacingRules(Hashable, Protocol):
    cover_reference: str
    gap_reference: str
    cover_unknown: Text | None  # why the user must state the cover
    hook_tail: float  # in diameters: the straight length after a link's hook
    least_anchorage: tuple[float, float]  # a share of the full length, and a number of diameters

    def least_cover(self, diameter: float) -> float:
        """Of a bar or a link, with no allowance for deviation: under this a member fails."""

    def nominal_cover(self, diameter: float) -> float:
        """What a drawing should show."""

    def gaps(self, diameter: float) -> tuple[float, float]:
        """The clear distance between bars, level and upright."""

    def bend_radius(self, diameter: float, link: bool = False) -> float:
        """Of the centreline."""

    def anchorage(self, diameter: float, good_bond: bool = True, compressed: bool = False, cd: float = 0.0) -> float:
        """Of a straight bar at its design strength. `cd` is the lesser of its cover and half its gap, if known."""

    def lap(self, diameter: float, good_bond: bool = True, compressed: bool = False, cd: float = 0.0) -> float:
        """With every bar lapped at one section."""

    def good_bond(self, h: float, height: float) -> bool:
        """Of a level bar at `height` above the bottom of a pour `h` deep."""


placing_rules = Subject[PlacingRules]()


@lru_cache(maxsize=4096)
def bond_lengths(
    rules: PlacingRules, diameter: float, good_bond: bool, compressed: bool = False
) -> tuple[float, float]:
    """The anchorage and the lap, kept for the next bar of the same size."""
    return rules.anchorage(diameter, good_bond, compressed), rules.lap(diameter, good_bond, compressed)


def bar_stock(settings: Settings) -> tuple[float, ...]:
    return settings.diameters or STOCK


def main_stock(settings: Settings) -> tuple[float, ...]:
    """For the main bars of beams, columns and ties."""
    stock = bar_stock(settings)
    return tuple(size for size in stock if size >= (settings.smallest_bar or 0)) or stock[-1:]


def link_stock(settings: Settings) -> tuple[float, ...]:
    """Thicker links than 16 mm cannot be bent round a bar on site."""
    stock = settings.diameters or (6.0, *STOCK)
    return tuple(size for size in stock if 6 <= size <= 16) or stock[:1]

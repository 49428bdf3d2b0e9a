"""A member's quantities, and the causes that its steel is there for."""

from collections.abc import Sequence

from rcbridge.model.bars import STEEL_DENSITY, BarSet
from rcbridge.model.results import CAUSES, Quantities
from rcbridge.model.section import Section

NEARLY_ALL = 0.995  # of the steel needed: a later cause that adds only the remainder does not govern


def quantities(section: Section, length: float, formed: float, schedule: Sequence[BarSet]) -> Quantities:
    """`formed` is the part of the perimeter that needs a form."""
    return Quantities(section.area * length / 1e9, formed * length / 1e6, sum(bars.mass for bars in schedule))


def share_mass(volumes: Sequence[float], total: float) -> dict[str, float]:
    """`volumes` holds the steel that each of CAUSES but the last asks for; the rest of `total` is detailing."""
    masses = [volume * STEEL_DENSITY for volume in volumes]
    scale = min(total / (sum(masses) or 1), 1)  # a failing member has less than it needs
    masses = [scale * mass for mass in masses]
    return dict(zip(CAUSES, (*masses, max(total - sum(masses), 0.0)), strict=True))


def governing_cause(areas: Sequence[float], causes: Sequence[str] = CAUSES) -> str:
    """`areas` holds the steel needed as each cause is added in turn. The first to need nearly all of it governs."""
    enough = NEARLY_ALL * max(areas)
    return next((cause for cause, area in zip(causes, areas, strict=False) if area >= enough), causes[0])

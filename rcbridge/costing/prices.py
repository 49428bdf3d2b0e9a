"""Costs and embodied carbon. What has no price has no cost, which is not a cost of zero."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from rcbridge.costing.takeoff import Takeoff
from rcbridge.model.settings import Settings
from rcbridge.model.settings.costs import prices_by_diameter


class Costs(NamedTuple):
    """Waste included."""

    steel_cost: float | None
    concrete_cost: float | None
    formwork_cost: float | None
    cost: float | None  # of those three that have a price
    carbon_kg: float | None  # CO2e, of the steel and the concrete that have a factor


@dataclass(frozen=True)
class Prices:
    settings: Settings
    by_diameter: Mapping[float, float]
    unpriced: tuple[float, ...]  # diameters in use that have no price

    @staticmethod
    def of(settings: Settings, diameters: tuple[float, ...]) -> "Prices":
        own = prices_by_diameter(settings.diameter_prices) if settings.diameter_prices else {}
        unpriced = () if settings.steel_price is not None else tuple(size for size in diameters if size not in own)
        return Prices(settings, own, unpriced)

    @property
    def steel_priced(self) -> bool:
        """All or nothing, so that every row of a table has the same base."""
        return not self.unpriced and (self.settings.steel_price is not None or bool(self.by_diameter))

    def per_tonne(self, diameter: float) -> float | None:
        return self.by_diameter.get(diameter, self.settings.steel_price)

    def costs(self, takeoff: Takeoff) -> Costs:
        settings = self.settings
        tonnes_a_kg = (1 + settings.steel_waste / 100) / 1e3
        concrete = takeoff.concrete_m3 * (1 + settings.concrete_waste / 100)
        steel = sum((kg * tonnes_a_kg * (self.per_tonne(size) or 0) for size, kg in takeoff.by_diameter.items()), 0.0)
        items = (
            steel if self.steel_priced else None,
            _times(concrete, settings.concrete_price),
            _times(takeoff.formwork_m2, settings.formwork_price),
        )
        carbon = (
            _times(takeoff.steel_kg * tonnes_a_kg, settings.steel_carbon),
            _times(concrete, settings.concrete_carbon),
        )
        return Costs(*items, _total(items), _total(carbon))


def saving_pct(base: float | None, other: float | None) -> float | None:
    """The one percentage: (base - other) / base. It is positive where the other code takes less."""
    return 100 * (base - other) / base if base and other is not None else None


def _times(amount: float, rate: float | None) -> float | None:
    return None if rate is None else amount * rate


def _total(items: tuple[float | None, ...]) -> float | None:
    known = [item for item in items if item is not None]
    return sum(known) if known else None

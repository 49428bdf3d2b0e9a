"""The prices, and the bills that follow from them."""

from collections.abc import Mapping
from typing import NamedTuple

from rcbridge.costing.comparison import Comparison, Tally
from rcbridge.costing.takeoff import Takeoff
from rcbridge.writers.comparison import wording
from rcbridge.writers.comparison.wording import with_currency, word
from rcbridge.writers.comparison.workbook import quantities
from rcbridge.writers.comparison.workbook.layout import (
    NAME,
    TOTAL,
    Group,
    figure,
    groups,
    heading,
    prose,
    saving_cells,
    stressed,
    two_row_header,
)
from rcbridge.writers.labels import label
from rcbridge.writers.workbook.sheet import (
    GREY,
    INPUT,
    LOOSE,
    Cell,
    Column,
    Formula,
    Sheet,
    letters,
    named,
    result_sheet,
)

STEEL_COST, TOTAL_COST, CARBON = 4, 10, 13  # the base's columns in a bill
_PRICE = figure(2)._replace(fill=INPUT.fill)
_RATES = {
    "steel_price": "per_tonne",
    "concrete_price": "per_m3",
    "formwork_price": "per_m2",
    "steel_waste": None,
    "concrete_waste": None,
    "steel_carbon": "carbon_per_tonne",
    "concrete_carbon": "carbon_per_m3",
}


class Rates(NamedTuple):
    cells: Mapping[str, str]  # by setting
    applied_row: int  # of the price of each diameter, from column B on
    diameters: tuple[float, ...]

    @property
    def applied(self) -> str:
        return f"$B${self.applied_row}:${letters(1 + len(self.diameters))}${self.applied_row}"

    @property
    def steel_priced(self) -> str:
        return f"COUNT({self.applied})={len(self.diameters)}"

    def with_waste(self, amount: str, material: str) -> str:
        return f"{amount}*(1+{self.cells[f'{material}_waste']})"


def costs_sheet(
    comparison: Comparison, quantity_rows: Mapping[Group, int], lang: str
) -> tuple[Sheet, dict[Group, int]]:
    """With the row of each group."""
    sheet, rows = result_sheet("costs", lang, wording.coverage(comparison, lang)), dict[Group, int]()
    diameters = quantities.shown_diameters(comparison)
    sheet.columns = [Column(30), *[Column(11.5)] * max(CARBON + 1, len(diameters))]
    if not comparison.compared:
        return sheet, rows
    prose(sheet, word("costs_about", lang))
    rates = _rates(sheet, comparison, diameters)
    for by in ("kind", "storey"):
        if listed := list(groups(comparison, by, lang)):
            heading(sheet, word(f"bill_by_{by}", lang))
            two_row_header(sheet, _blocks(comparison, label("sheet", by, lang), lang))
        for group, name, tally in listed:
            row = len(sheet.rows) + 1
            cells = [Cell(name, NAME), *_bill(row, quantity_rows[group], tally, rates)]
            rows[group] = sheet.add(*stressed(cells, group == TOTAL))
    _by_diameter(sheet, comparison, quantity_rows[TOTAL], rates)
    return sheet, rows


def _rates(sheet: Sheet, comparison: Comparison, diameters: tuple[float, ...]) -> Rates:
    lang, settings, cells = sheet.lang, comparison.model.settings, {}
    heading(sheet, word("prices", lang))
    for key, unit in _RATES.items():
        value, name = getattr(settings, key), label("setting", key, lang)
        cell = Cell(value, _PRICE) if unit else Cell(value / 100, _PRICE._replace(format="0.0%_)"))
        note = word(unit, lang, currency=settings.currency or "").strip() if unit else None
        cells[key] = f"$B${sheet.add(Cell(name, NAME), cell, Cell(note, LOOSE._replace(colour=GREY)))}"
    sheet.heights[sheet.add()] = 8
    sheet.add_header([word("diameter", lang), *(f"Ø{size:g}" for size in diameters)], 16)
    prices, base = comparison.prices, cells["steel_price"]
    own = sheet.add(Cell(word("own_price", lang), NAME), *(Cell(prices.by_diameter.get(d), _PRICE) for d in diameters))
    applied = []
    for place, size in enumerate(diameters, 2):
        typed = f"{letters(place)}{own}"
        applied.append(
            _live(f'IF(ISNUMBER({typed}),{typed},IF(ISNUMBER({base}),{base},""))', prices.per_tonne(size), 2)
        )
    return Rates(cells, sheet.add(Cell(word("applied_price", lang), NAME), *applied), diameters)


def _blocks(comparison: Comparison, first: str, lang: str) -> list[tuple[str, list[str]]]:
    codes = wording.code_labels(comparison, lang)
    return [
        (first, []),
        (word("steel_t", lang), codes),
        (with_currency(word("steel_cost", lang), comparison), [*codes, word("saving", lang), "%"]),
        (with_currency(word("either_code", lang), comparison), [word("concrete", lang), word("formwork", lang)]),
        (with_currency(word("cost", lang), comparison), [*codes, "%"]),
        (word("carbon_kg", lang), [*codes, "%"]),
    ]


def _bill(row: int, source: int, tally: Tally, rates: Rates) -> list[Cell]:
    """`source` is the group's first row on the sheet of quantities."""
    rate, sides, (base, other) = rates.cells, list(enumerate(tally.sides)), (side.costs for side in tally.sides)
    concrete = rates.with_waste(_quantity(quantities.CONCRETE, source), "concrete")
    tonnes, steel, totals, carbon = [], [], [], []
    for place, (takeoff, costs) in sides:
        tonnes.append(_live(f"{_quantity(quantities.STEEL, source + place)}/1000", takeoff.steel_kg / 1e3, 3))
        last = f"{letters(quantities.FIRST_DIAMETER + len(rates.diameters) - 1)}{source + place}"
        priced = f"SUMPRODUCT({_quantity(quantities.FIRST_DIAMETER, source + place)}:{last},{rates.applied})/1000"
        steel.append(_live(f'IF({rates.steel_priced},{rates.with_waste(priced, "steel")},"")', costs.steel_cost))
        items = f"{letters(STEEL_COST + place)}{row},H{row}:I{row}"
        totals.append(_live(f'IF(COUNT({items})>0,SUM({items}),"")', costs.cost))
        factors = rate["steel_carbon"], rate["concrete_carbon"]
        emitted = f"{rates.with_waste(f'{letters(2 + place)}{row}', 'steel')}*{factors[0]}+{concrete}*{factors[1]}"
        carbon.append(_live(f'IF(COUNT({",".join(factors)})>0,{emitted},"")', costs.carbon_kg))
    return [
        *(*tonnes, *steel, *saving_cells(row, STEEL_COST, base.steel_cost, other.steel_cost)),
        _priced(concrete, rate["concrete_price"], base.concrete_cost),
        _priced(_quantity(quantities.FORMWORK, source), rate["formwork_price"], base.formwork_cost),
        *(*totals, saving_cells(row, TOTAL_COST, base.cost, other.cost)[1]),
        *(*carbon, saving_cells(row, CARBON, base.carbon_kg, other.carbon_kg)[1]),
    ]


def _by_diameter(sheet: Sheet, comparison: Comparison, source: int, rates: Rates) -> None:
    lang = sheet.lang
    heading(sheet, word("bill_by_diameter", lang))
    two_row_header(sheet, _blocks(comparison, word("diameter", lang), lang)[:3])
    for index, size in enumerate(rates.diameters):
        row, tonnes, cells, costs = len(sheet.rows) + 1, [], [], []
        for place, side in enumerate(comparison.total.sides):
            kg = side.takeoff.by_diameter.get(size, 0.0)
            tonnes.append(_live(f"{_quantity(quantities.FIRST_DIAMETER + index, source + place)}/1000", kg / 1e3, 3))
            costs.append(comparison.prices.costs(Takeoff({size: kg})).steel_cost)
            priced = rates.with_waste(f"{letters(2 + place)}{row}*{letters(2 + index)}${rates.applied_row}", "steel")
            cells.append(_live(f'IF({rates.steel_priced},{priced},"")', costs[-1]))
        sheet.add(Cell(f"Ø{size:g}", NAME), *tonnes, *cells, *saving_cells(row, STEEL_COST, costs[0], costs[1]))


def _quantity(column: int, row: int) -> str:
    return f"{named('quantities')}!{letters(column)}{row}"


def _priced(amount: str, price: str, value: float | None) -> Cell:
    return _live(f'IF(ISNUMBER({price}),{amount}*{price},"")', value)


def _live(formula: str, value: float | None, places: int = 0) -> Cell:
    return Cell(Formula(formula, "" if value is None else value), figure(places))

"""The quantities, by kind, storey and diameter. The cost formulas read them here."""

from rcbridge.costing.comparison import DIFFERENCE_CAUSES, Comparison, Tally
from rcbridge.costing.takeoff import metres
from rcbridge.writers.comparison import wording
from rcbridge.writers.comparison.wording import word
from rcbridge.writers.comparison.workbook.layout import (
    COUNT,
    NAME,
    TOTAL,
    Group,
    figure,
    groups,
    heading,
    prose,
    stressed,
    two_row_header,
)
from rcbridge.writers.labels import label
from rcbridge.writers.workbook.sheet import Cell, Column, Formula, Sheet, letters, result_sheet

CONCRETE, FORMWORK, STEEL, FIRST_DIAMETER = 4, 5, 7, 10  # columns


def shown_diameters(comparison: Comparison) -> tuple[float, ...]:
    """Never none, since a formula needs a range even where no member has a bar."""
    return comparison.diameters or (10.0,)


def quantities_sheet(comparison: Comparison, lang: str) -> tuple[Sheet, dict[Group, int]]:
    """With the row of each group under the base. The other code's is the next."""
    sheet = result_sheet("quantities", lang, wording.coverage(comparison, lang))
    diameters, rows = shown_diameters(comparison), dict[Group, int]()
    sheet.columns = [Column(24), *[Column(11)] * (FIRST_DIAMETER - 2), *[Column(9.5)] * len(diameters)]
    if not comparison.compared:
        return sheet, rows
    prose(sheet, word("quantities_about", lang))
    codes = wording.code_labels(comparison, lang)
    for by in ("kind", "storey"):
        if listed := list(groups(comparison, by, lang)):
            heading(sheet, word(f"by_{by}", lang))
            _header(sheet, by, diameters)
        for group, name, tally in listed:
            rows[group] = len(sheet.rows) + 1
            _both_codes(sheet, codes, name, tally, diameters, group == TOTAL)
            if group == TOTAL:
                _lengths(sheet, codes, tally, diameters)
    _causes(sheet, comparison)
    return sheet, rows


def _header(sheet: Sheet, by: str, diameters: tuple[float, ...]) -> None:
    lang = sheet.lang
    single = [label("sheet", by, lang), label("setting", "code", lang), label("sheet", "members", lang)]
    single += [label("sheet", name, lang) for name in ("concrete_m3", "formwork_m2")]
    single += [word("theoretical_kg", lang), word("steel_kg", lang), label("sheet", "density", lang)]
    blocks: list[tuple[str, list[str]]] = [(title, []) for title in (*single, word("mean_diameter", lang))]
    two_row_header(sheet, [*blocks, (word("mass_by_diameter", lang), [f"Ø{size:g}" for size in diameters])], 28)


def _both_codes(
    sheet: Sheet, codes: list[str], name: str, tally: Tally, diameters: tuple[float, ...], total: bool
) -> None:
    for code, (takeoff, _) in zip(codes, tally.sides, strict=True):
        row = len(sheet.rows) + 1
        masses = f"{letters(FIRST_DIAMETER)}{row}:{letters(FIRST_DIAMETER + len(diameters) - 1)}{row}"
        cells = [
            *(Cell(name, NAME), Cell(code, NAME), Cell(tally.members, COUNT)),
            *(Cell(takeoff.concrete_m3, figure(2)), Cell(takeoff.formwork_m2, figure(1))),
            *(Cell(takeoff.theoretical_kg, figure()), Cell(Formula(f"SUM({masses})", takeoff.steel_kg), figure())),
            *(Cell(takeoff.steel_kg_m3, figure(1)), Cell(takeoff.mean_diameter_mm, figure(1))),
            *(Cell(takeoff.by_diameter.get(size), figure()) for size in diameters),
        ]
        sheet.add(*stressed(cells, total))


def _lengths(sheet: Sheet, codes: list[str], total: Tally, diameters: tuple[float, ...]) -> None:
    for code, (takeoff, _) in zip(codes, total.sides, strict=True):
        lengths = [metres(size, takeoff.by_diameter.get(size, 0.0)) for size in diameters]
        front = Cell(label("sheet", "total_length", sheet.lang), NAME), Cell(code, NAME)
        sheet.add(*front, *[None] * (FIRST_DIAMETER - 3), *(Cell(length or None, figure()) for length in lengths))


def _causes(sheet: Sheet, comparison: Comparison) -> None:
    lang = sheet.lang
    heading(sheet, word("causes_by_kind", lang))
    kinds = (wording.kinds_label(kind, lang) for kind in comparison.kinds)
    sheet.add_header([word("cause", lang), *kinds, label("sheet", "total", lang)], 18)
    columns = [*map(comparison.causes_of, comparison.kinds.values()), comparison.causes]
    for cause in DIFFERENCE_CAUSES:
        masses = (Cell(round(causes[cause], 3) or None, figure(signed=True)) for causes in columns)
        sheet.add(Cell(wording.cause_label(cause, lang), NAME), *masses)
    totals = (Cell(sum(causes.values()), figure(signed=True)) for causes in columns)
    sheet.add(*stressed([Cell(label("sheet", "total", lang), NAME), *totals]))

"""The first sheet: the verdict, the bill by kind, the causes, and the cracking classes."""

from collections.abc import Iterable, Mapping, Sequence

from rcbridge.codes import registered
from rcbridge.costing.comparison import DIFFERENCE_CAUSES, Comparison, Tally
from rcbridge.locales import render
from rcbridge.model.messages import Text
from rcbridge.version import __version__
from rcbridge.writers.comparison import wording
from rcbridge.writers.comparison.wording import sentence, with_currency, word
from rcbridge.writers.comparison.workbook import costs
from rcbridge.writers.comparison.workbook.charts import Block, causes_chart, codes_chart
from rcbridge.writers.comparison.workbook.layout import (
    COUNT,
    NAME,
    PROSE,
    REMARK,
    SHARE,
    TOTAL,
    Group,
    figure,
    groups,
    heading,
    prose,
    saving_cells,
    stressed,
)
from rcbridge.writers.labels import label
from rcbridge.writers.summary import members_by_text, some_names
from rcbridge.writers.workbook.overview import MOST_LISTED, setting_text
from rcbridge.writers.workbook.sheet import (
    INK,
    LOOSE,
    STATUS,
    Cell,
    Chart,
    Column,
    Formula,
    Sheet,
    letters,
    named,
    result_sheet,
)

KEY = "comparison"
_WIDTHS = (27, 9, 11, 11, 11, 8, 1, 56)
_CHARTS = len(_WIDTHS)  # their column
_BASE = 3  # its column in a table
_TEXT = NAME._replace(wrap=True)
_NOT_LISTED = {"code", "lang", "project", "author", "checker", "exposure", "cracking"}
_ON_THE_COST_SHEET = ("price", "prices", "waste", "carbon", "currency")


def summary_sheet(comparison: Comparison, cost_rows: Mapping[Group, int], lang: str) -> Sheet:
    settings = comparison.model.settings
    codes = wording.against(comparison, lang)
    sheet = result_sheet(KEY, lang, f"{settings.project}. {codes}" if settings.project else codes)
    sheet.columns, sheet.landscape = [Column(width, LOOSE) for width in _WIDTHS], False
    prose(sheet, wording.verdict(comparison, lang), PROSE._replace(bold=True, size=13, colour=INK))
    alarm = STATUS["not_designed"]._replace(align="left", wrap=True)
    prose(sheet, wording.coverage(comparison, lang), alarm if comparison.left_out else PROSE)
    for line in wording.pairing_lines(comparison, lang):
        prose(sheet, line, PROSE)
    for message in comparison.own_messages:
        if message.level != "info":
            prose(sheet, render(message.text, lang), alarm)
    if comparison.compared:
        _bill(sheet, comparison, cost_rows[TOTAL])
        _causes(sheet, comparison)
        _cracking(sheet, comparison)
    _listed(sheet, word("left_out", lang), ((pair.member.id, wording.reasons(pair)) for pair in comparison.left_out))
    unchecked = ((pair.member.id, wording.not_checked(pair)) for pair in comparison.pairs)
    _listed(sheet, label("sheet", "not_checked", lang), unchecked)
    if comparison.compared:
        _meanings(sheet, comparison)
    _basis(sheet, comparison)
    return sheet


def _bill(sheet: Sheet, comparison: Comparison, cost_row: int) -> None:
    lang, (base, other) = sheet.lang, comparison.total.sides
    codes = wording.code_labels(comparison, lang)
    top = heading(sheet, word("steel_by_kind", lang))
    listed = list(groups(comparison, "kind", lang))
    block = _mass_table(sheet, codes, word("steel_kg", lang), [(name, tally) for _, name, tally in listed], total=True)
    for name, values, places in (
        (
            word("theoretical_kg", lang),
            (base.takeoff.theoretical_kg, other.takeoff.theoretical_kg),
            wording.mass_places(comparison.total),
        ),
        (label("sheet", "density", lang), (base.takeoff.steel_kg_m3, other.takeoff.steel_kg_m3), 1),
    ):
        _row(sheet, name, None, values, [Cell(value, figure(places)) for value in values], places)
    for name, column, values in (
        (
            with_currency(word("steel_cost", lang), comparison),
            costs.STEEL_COST,
            (base.costs.steel_cost, other.costs.steel_cost),
        ),
        (with_currency(word("cost", lang), comparison), costs.TOTAL_COST, (base.costs.cost, other.costs.cost)),
        (word("carbon_kg", lang), costs.CARBON, (base.costs.carbon_kg, other.costs.carbon_kg)),
    ):
        links = (f"{named('costs')}!{letters(column + place)}{cost_row}" for place in (0, 1))
        cells = [Cell(Formula(link, "" if v is None else v), figure()) for link, v in zip(links, values, strict=True)]
        _row(sheet, name, None, values, cells)
    kinds = block._replace(names=block.names[:-1])
    _place(sheet, _codes_chart(word("steel_kg", lang), kinds, comparison.by_kind.values(), codes), top, 10)
    prose(sheet, f"{sentence('sign', comparison, lang)} {word('see_prices', lang)}")


def _causes(sheet: Sheet, comparison: Comparison) -> None:
    lang, total = sheet.lang, comparison.total
    top = heading(sheet, word("why", lang))
    governed = [word("governed", lang, code=code) for code in wording.code_labels(comparison, lang)]
    sheet.add_header([word("cause", lang), "", *governed, word("saving_kg", lang), "%"], 42)
    names, base = [wording.cause_label(cause, lang) for cause in DIFFERENCE_CAUSES], total.base.takeoff.steel_kg
    block, masses = Block(KEY, len(sheet.rows) + 1, names), [comparison.causes[cause] for cause in DIFFERENCE_CAUSES]

    def cells(name: str, counts: Iterable[int], kg: float) -> list[Cell]:
        shares = Cell(kg, figure(wording.mass_places(total), signed=True)), Cell(kg / base if base else None, SHARE)
        return [Cell(name, NAME), Cell(None, NAME), *(Cell(count or None, figure()) for count in counts), *shares]

    governs = [[pair.results[side].governs for pair in comparison.compared] for side in (0, 1)]
    for cause, name, kg in zip(DIFFERENCE_CAUSES, names, masses, strict=True):
        sheet.add(*cells(name, (found.count(cause) for found in governs), kg))
    counts = (len(found) - found.count(None) for found in governs)
    sheet.add(*stressed(cells(label("sheet", "total", lang), counts, total.difference_kg)))
    _place(sheet, causes_chart(sentence("causes_chart", comparison, lang), block, _BASE + 2, masses), top, 10)
    if comparison.unseparated:
        prose(sheet, sentence("unseparated", comparison, lang, names=some_names(comparison.unseparated, lang)))


def _cracking(sheet: Sheet, comparison: Comparison) -> None:
    if not (classes := comparison.by_cracking):
        return
    lang, codes = sheet.lang, wording.code_labels(comparison, sheet.lang)
    top = heading(sheet, word("by_cracking", lang))
    rows = [(wording.class_label(name, lang), tally) for name, tally in classes.items()]
    block = _mass_table(sheet, codes, wording.class_heading(comparison, lang), rows)
    differ = any(tally.members != comparison.total.members for tally in classes.values())
    text = wording.class_remark(comparison, lang) + f" {word('class_members', lang)}" * differ
    row = sheet.add(Cell(text, REMARK))
    sheet.merged.append(f"A{row}:{letters(_CHARTS - 2)}{row}")
    sheet.heights[row] = 56
    _place(sheet, _codes_chart(word("steel_kg", lang), block, classes.values(), codes), top, 0)


def _mass_table(
    sheet: Sheet, codes: list[str], first: str, rows: Sequence[tuple[str, Tally]], total: bool = False
) -> Block:
    lang = sheet.lang
    sheet.add_header([first, label("sheet", "members", lang), *codes, word("saving", lang), "%"], 16)
    block = Block(KEY, len(sheet.rows) + 1, [name for name, _ in rows])
    places = wording.mass_places(rows[-1][1])
    for place, (name, tally) in enumerate(rows, 1):
        cells = [Cell(kg, figure(places)) for kg in _masses(tally)]
        _row(sheet, name, tally.members, _masses(tally), cells, places, total and place == len(rows))
    return block


def _masses(tally: Tally) -> list[float | None]:
    return [side.takeoff.steel_kg if tally.members else None for side in tally.sides]


def _row(
    sheet: Sheet,
    name: str,
    members: int | None,
    values: Sequence[float | None],
    cells: Sequence[Cell],
    places: int = 0,
    total: bool = False,
) -> None:
    savings = saving_cells(len(sheet.rows) + 1, _BASE, values[0], values[1], places)
    sheet.add(*stressed([Cell(name, NAME), Cell(members, COUNT), *cells, *savings], total))


def _codes_chart(title: str, block: Block, tallies: Iterable[Tally], codes: list[str]) -> object:
    by_code = zip(*map(_masses, tallies), strict=True)
    return codes_chart(title, block, _BASE, dict(zip(codes, by_code, strict=True)))


def _place(sheet: Sheet, chart: object, top: int, least_rows: int) -> None:
    """Beside the rows from `top` on."""
    while len(sheet.rows) < top + least_rows:
        sheet.add()
    sheet.charts.append(Chart(chart, (top, _CHARTS), (len(sheet.rows), _CHARTS)))


def _listed(sheet: Sheet, title: str, texts: Iterable[tuple[str, Iterable[Text]]]) -> None:
    lang, grouped = sheet.lang, sorted(members_by_text(texts).items(), key=lambda item: -len(item[1]))
    if grouped:
        heading(sheet, title)
    for text, names in grouped[:MOST_LISTED]:
        prose(sheet, render(text, lang), _TEXT, [Cell(some_names(names, lang, 3), _TEXT)])
    if len(grouped) > MOST_LISTED:
        prose(sheet, word("only_first", lang, most=MOST_LISTED))


def _meanings(sheet: Sheet, comparison: Comparison) -> None:
    lang = sheet.lang
    heading(sheet, word("meanings", lang))
    for cause in DIFFERENCE_CAUSES:
        prose(
            sheet, sentence(f"about_{cause}", comparison, lang), _TEXT, [Cell(wording.cause_label(cause, lang), _TEXT)]
        )
    prose(sheet, word("about_causes", lang))


def _basis(sheet: Sheet, comparison: Comparison) -> None:
    lang, settings = sheet.lang, comparison.model.settings
    heading(sheet, word("basis", lang))
    lines = [(label("setting", key, lang), getattr(settings, key)) for key in ("project", "author", "checker")]
    lines.append((label("sheet", "sources", lang), ", ".join(path.name for path in comparison.model.files)))
    lines.append((label("sheet", "program", lang), f"rcbridge {__version__}"))
    not_listed = _NOT_LISTED | {code.edition_setting for code in registered()}
    for key, value in settings.typed().items():
        shown = key in {"concrete", "steel", *settings.stated} - not_listed
        if shown and value is not None and not key.endswith(_ON_THE_COST_SHEET):
            origin = "" if key in settings.stated else f" ({label('sheet', 'by_default', lang)})"
            lines.append((label("setting", key, lang), setting_text(key, value, lang) + origin))
    for name, text in lines:
        if text:
            prose(sheet, text, _TEXT, [Cell(name, _TEXT)])
    prose(sheet, f"{word('terms', lang)} {label('sheet', 'review', lang)}")

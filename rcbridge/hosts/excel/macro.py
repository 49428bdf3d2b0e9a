"""The macro that designs the tables of the open workbook. It is the only route on macOS."""

from itertools import count
from typing import Any

from rcbridge.designing.run import design_model
from rcbridge.locales import LANGUAGES, describe, words
from rcbridge.model.messages import InputError
from rcbridge.readers.grids import load_grids
from rcbridge.udfs.cells import FAILURE
from rcbridge.udfs.tables import design_table
from rcbridge.writers.summary import STATUSES
from rcbridge.writers.workbook.sheet import MARKER

_HEADER_ROW = 4


def design(lang: str = "en", book: Any = None) -> None:
    """Replaces the sheet of its last run, also when the tables cannot be read: old results must not stay."""
    import xlwings

    book = book or xlwings.Book.caller()
    grids = {sheet.name: _cells(sheet) for sheet in book.sheets if _is_input(sheet)}
    table: list[list[Any]] = []
    try:
        found = design_model(load_grids(grids))
        lang = found.model.settings.lang if "lang" in found.model.settings.stated else lang
        statuses = [result.status for result in found.members]
        tally = words("cli.tally", lang, total=len(statuses), **{status: statuses.count(status) for status in STATUSES})
        summary, table = words("host.macro_done", lang, summary=tally), design_table(found, lang)
    except InputError as error:
        summary = FAILURE + describe(error.message(), lang)
    sheet = _results_sheet(book, lang)
    sheet.clear_contents()
    sheet.range((1, 1)).value = [[f"{MARKER} {words('sheet.title_macro', lang)}"], [_as_text(summary)]]
    if table:
        sheet.range((_HEADER_ROW, 1)).value = [[_as_text(value) for value in row] for row in table]
        sheet.range((_HEADER_ROW, 1), (_HEADER_ROW, len(table[0]))).font.bold = True
    sheet.activate()


def _is_ours(sheet: Any) -> bool:
    return str(sheet.range((1, 1)).value).startswith(MARKER)


def _is_input(sheet: Any) -> bool:
    return not _is_ours(sheet) and sheet.name != words("sheet.title_xlwings", "en")


def _cells(sheet: Any) -> Any:
    """From A1, so that messages name the sheet's own cells."""
    last = sheet.used_range.last_cell
    return sheet.range((1, 1), (last.row, last.column)).options(ndim=2, err_to_str=True).value


def _results_sheet(book: Any, lang: str) -> Any:
    titles = tuple(words("sheet.title_macro", language) for language in LANGUAGES)
    for sheet in book.sheets:
        if sheet.name.startswith(titles) and _is_ours(sheet):
            return sheet
    taken, title = {sheet.name.casefold() for sheet in book.sheets}, words("sheet.title_macro", lang)
    names = (title if number == 1 else f"{title} {number}" for number in count(1))
    return book.sheets.add(next(name for name in names if name.casefold() not in taken), after=book.sheets[-1])


def _as_text(value: Any) -> Any:
    """Excel reads what it is given as if it were typed: `=A1` would be a formula, and `1-2` a date."""
    return f"'{value}" if isinstance(value, str) and value else value

"""What the sheets of a comparison have in common."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from rcbridge.costing.comparison import Comparison, Tally
from rcbridge.costing.prices import saving_pct
from rcbridge.writers.comparison.wording import kinds_label, storey_label
from rcbridge.writers.labels import label
from rcbridge.writers.workbook.sheet import GREY, HEADER, HEADING, LOOSE, PALE, Cell, Formula, Sheet, Style, letters

Group = tuple[str, str]  # ("kind", "beam"), ("storey", "R+1") or TOTAL
TOTAL: Group = ("total", "")
NAME = Style(align="left")
COUNT = Style(align="center")
SHARE = Style(format="+0.0%_);-0.0%_);0.0%_)", align="right")
PROSE = LOOSE._replace(align="left", wrap=True)
REMARK = PROSE._replace(italic=True, colour=GREY)


def figure(places: int = 0, signed: bool = False) -> Style:
    """The spreadsheet shows its own separator of thousands."""
    plain = "#,##0" + "." * bool(places) + "0" * places + "_)"
    return Style(format=f"+{plain};-{plain};{plain}" if signed else plain, align="right")


def groups(comparison: Comparison, by: str, lang: str) -> Iterator[tuple[Group, str, Tally]]:
    """The kinds and their total, or the storeys where there are any."""
    if by == "kind":
        yield from ((("kind", kind), kinds_label(kind, lang), tally) for kind, tally in comparison.by_kind.items())
        yield TOTAL, label("sheet", "total", lang), comparison.total
    elif any(comparison.by_storey):
        yield from ((("storey", name), storey_label(name, lang), t) for name, t in comparison.by_storey.items())


def stressed(cells: Iterable[Cell], on: bool = True) -> list[Cell]:
    return [Cell(value, style._replace(bold=True, fill=PALE)) if on else Cell(value, style) for value, style in cells]


def saving_cells(row: int, column: int, base: float | None, other: float | None, places: int = 0) -> list[Cell]:
    """The difference and its share, for the base in `column` and the other in the next. Blank if they are."""
    first, second = f"{letters(column)}{row}", f"{letters(column + 1)}{row}"
    difference = "" if base is None or other is None else base - other
    share = saving_pct(base, other)
    return [
        Cell(Formula(f'IF(ISNUMBER({first}),{first}-{second},"")', difference), figure(places, signed=True)),
        Cell(Formula(f'IF(N({first})=0,"",({first}-{second})/{first})', "" if share is None else share / 100), SHARE),
    ]


def heading(sheet: Sheet, text: str) -> int:
    sheet.heights[sheet.add()] = 8
    return sheet.add(Cell(text, HEADING))


def two_row_header(sheet: Sheet, blocks: Sequence[tuple[str, Sequence[str]]], height: float = 16) -> None:
    """Each block has a title over its columns. One with no column names takes a single column, on both rows."""
    row, upper, lower = len(sheet.rows) + 1, list[str](), list[str]()
    for title, names in blocks:
        first, width = len(upper) + 1, len(names) or 1
        if width > 1 or not names:
            sheet.merged.append(f"{letters(first)}{row}:{letters(first + width - 1)}{row + (not names)}")
        upper += [title, *[""] * (width - 1)]
        lower += names or [""]
    sheet.add_header(upper, height)
    sheet.add(*(Cell(text, HEADER._replace(bold=False, fill="44598A")) for text in lower))


def prose(sheet: Sheet, text: str, style: Style = REMARK, front: Sequence[Any] = ()) -> None:
    """A text across the rest of the sheet. A merged cell does not fit its row by itself."""
    widths = [column.width for column in sheet.columns]
    row = sheet.add(*front, Cell(text, style), *[Cell(None, style)] * (len(widths) - len(front) - 1))
    sheet.merged.append(f"{letters(len(front) + 1)}{row}:{letters(len(widths))}{row}")
    lines = math.ceil(len(text) * style.size / 11 / sum(widths[len(front) :]))
    if front:
        lines = max(lines, math.ceil(len(str(front[0].value)) / widths[0]))
    sheet.heights[row] = min(400, 3 + 1.3 * style.size * max(lines, 1))

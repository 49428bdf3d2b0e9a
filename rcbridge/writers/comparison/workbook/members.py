"""The sheets that go member by member, and the sheet of assumptions."""

from collections.abc import Iterable
from typing import Any

from rcbridge.costing.comparison import Comparison, Pair
from rcbridge.locales import describe, render
from rcbridge.model.messages import Text
from rcbridge.writers.comparison import wording
from rcbridge.writers.comparison.details import Line, Shown, member_lines
from rcbridge.writers.comparison.wording import word
from rcbridge.writers.comparison.workbook.layout import COUNT, SHARE, figure
from rcbridge.writers.labels import kind_label, label, section_text, sentences
from rcbridge.writers.summary import members_by_text, some_names
from rcbridge.writers.workbook.results import fitted, shown_unit, status_cell
from rcbridge.writers.workbook.sheet import CENTRED, TOTAL, WRAPPED, Cell, Column, Sheet, Style, result_sheet

MOST_DETAILED = 5000  # members, at some thirty rows each
_NAME = Style(bold=True)
_FIGURES = [figure(places)._replace(align="center", wrap=True) for places in range(4)]


def members_sheet(comparison: Comparison, lang: str) -> Sheet:
    sheet = result_sheet("by_member", lang, f"{wording.coverage(comparison, lang)} {word('members_about', lang)}")

    def both(title: str) -> list[str]:
        return [f"{title}\n{code}" for code in wording.code_labels(comparison, lang)]

    headers = [label("sheet", name, lang) for name in ("member", "kind", "storey", "count", "section")]
    headers += [*both(label("sheet", "status", lang)), word("remarks", lang), *both(word("governs", lang))]
    headers += [*both(word("steel_kg", lang)), word("saving_kg", lang), "%", word("main_cause", lang)]
    headers += [*both(word("theoretical_kg", lang)), *both(label("sheet", "density", lang))]
    headers += [*both(word("mean_diameter", lang)), *(label("sheet", n, lang) for n in ("concrete_m3", "formwork_m2"))]
    sheet.header_row = sheet.add_header(headers, 56)
    for pair in (*comparison.left_out, *comparison.compared):
        member = pair.member
        remarks = [wording.reason_text(pair, lang), sentences(wording.not_checked(pair), lang, "\n")]
        cells = [
            *(member.id, kind_label(member.kind, lang), member.storey, member.count, section_text(member)),
            *(status_cell(result.status, lang) for result in pair.results),
            "\n".join(filter(None, remarks)),
            *(wording.cause_label(result.governs, lang) for result in pair.results),
            *_figures(comparison, pair, lang),
        ]
        sheet.add(*cells, *[None] * (len(headers) - len(cells)))
    texts = list(zip(*sheet.rows[sheet.header_row :], strict=True)) or [()] * len(headers)
    sheet.columns = [
        *(Column(fitted(texts[0], 11, 30), _NAME), Column(9), Column(fitted(texts[2], 9, 24)), Column(9, COUNT)),
        *(Column(fitted(texts[4], 11, 24), CENTRED), Column(13), Column(13), Column(fitted(texts[7], 13, 60), WRAPPED)),
        *(
            *[Column(21, CENTRED)] * 2,
            *[Column(11, figure(1))] * 2,
            Column(11, figure(1, signed=True)),
            Column(9, SHARE),
        ),
        *(Column(24, CENTRED), *[Column(11, figure(1))] * 6, Column(10, figure(2)), Column(10, figure(1))),
    ]
    sheet.frozen_columns, sheet.filtered, sheet.pages_wide = 1, True, 2
    return sheet


def _figures(comparison: Comparison, pair: Pair, lang: str) -> list[Any]:
    if not pair.takeoffs:
        return []
    tally, causes, takeoffs = comparison.tally([pair]), comparison.causes_of([pair]), pair.takeoffs
    difference, share = tally.difference_kg, tally.mass_saving_pct
    main = max(causes, key=lambda cause: causes[cause] * difference) if abs(difference) >= 0.05 else None
    return [
        *(takeoff.steel_kg for takeoff in takeoffs),
        *(difference, None if share is None else share / 100, wording.cause_label(main, lang)),
        *(getattr(t, name) for name in ("theoretical_kg", "steel_kg_m3", "mean_diameter_mm") for t in takeoffs),
        *(takeoffs[0].concrete_m3, takeoffs[0].formwork_m2),
    ]


def details_sheet(comparison: Comparison, lang: str) -> Sheet:
    pairs = comparison.pairs
    key = "details_first" if len(pairs) > MOST_DETAILED else "details_about"
    about = wording.sentence(key, comparison, lang, most=MOST_DETAILED)
    sheet = result_sheet("details", lang, about)
    headers = [
        label("sheet", "member", lang),
        word("quantity", lang),
        label("sheet", "unit", lang),
        *wording.code_labels(comparison, lang),
    ]
    sheet.header_row = sheet.add_header([*headers, word("difference", lang)], 20)
    for pair in pairs[:MOST_DETAILED]:
        member = pair.member
        about = ", ".join(filter(None, (kind_label(member.kind, lang).capitalize(), member.storey)))
        statuses = (status_cell(result.status, lang) for result in pair.results)
        sheet.add(*(Cell(text, TOTAL) for text in (member.id, about, None)), *statuses, Cell(None, TOTAL))
        sheet.rows += [(member.id, *_line(line, lang)) for line in member_lines(pair, lang)]
        if remarks := " ".join((wording.reason_text(pair, lang), sentences(wording.not_checked(pair), lang))).strip():
            row = sheet.add(member.id, Cell(remarks, WRAPPED._replace(italic=True)), *[None] * 4)
            sheet.merged.append(f"B{row}:F{row}")
            sheet.heights[row] = min(400, 3 + 13 * (1 + len(remarks) // 115))
    ids = (pair.member.id for pair in pairs)
    sheet.columns = [Column(fitted(ids, 11, 30), Style(colour="595959")), Column(40, WRAPPED), Column(9, CENTRED)]
    sheet.columns += [*[Column(29, _FIGURES[0])] * 2, Column(10, SHARE)]
    sheet.filtered, sheet.landscape = True, False
    return sheet


def _line(line: Line, lang: str) -> tuple[Any, ...]:
    unit, factor = shown_unit(line.unit, lang)
    numbers = [abs(value) * factor for value in (line.base, line.other) if isinstance(value, int | float)]
    largest = max(numbers, default=0)
    whole = unit.startswith("mm") and largest >= 10 and all(n == round(n) or largest >= 100 for n in numbers)
    style = _FIGURES[0 if whole else 2 if largest < 10 or unit.startswith("cm") else 1]

    def cell(value: Shown) -> Any:
        return value if value is None or isinstance(value, str | bool) else Cell(value * factor, style)

    share = line.saving_pct
    return line.label, unit, cell(line.base), cell(line.other), share / 100 if share and abs(share) >= 0.05 else None


def notes_sheet(comparison: Comparison, lang: str) -> Sheet:
    sheet = result_sheet("comparison_notes", lang, label("sheet", "notes_about", lang))
    sheet.columns = [Column(22), Column(100, WRAPPED), Column(9, CENTRED), Column(44, WRAPPED)]
    names = ("note_kind", "note", "count", "members")
    sheet.header_row, sheet.filtered = sheet.add_header((label("sheet", name, lang) for name in names), 20), True

    def add(kind: str, texts: Iterable[tuple[str, Iterable[Text]]]) -> None:
        for text, members in sorted(members_by_text(texts).items(), key=lambda item: -len(item[1])):
            sheet.add(kind, render(text, lang), len(members), some_names(members, lang, 12))

    pairs = comparison.pairs
    add(word("left_out", lang), ((pair.member.id, wording.reasons(pair)) for pair in comparison.left_out))
    add(label("sheet", "not_made", lang), ((pair.member.id, wording.not_checked(pair)) for pair in pairs))
    for message in sorted(comparison.messages, key=lambda message: ("error", "warning", "info").index(message.level)):
        sheet.add(label("sheet", message.level, lang), describe(message, lang), None, message.member)
    for item in comparison.model.skipped:
        sheet.add(label("sheet", "skipped", lang), render(item.reason, lang), None, item.id)
    assumed = ((pair.member.id, wording.assumed(pair)) for pair in pairs)
    add(label("sheet", "assumption", lang), assumed)
    return sheet

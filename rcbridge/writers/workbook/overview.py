"""The summary sheet, and the sheet of assumptions and messages."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rcbridge.codes import code_named
from rcbridge.locales import describe, number, render, words
from rcbridge.model.kinds import KINDS
from rcbridge.model.messages import Text
from rcbridge.model.results import Design, MemberResult, Quantities
from rcbridge.model.settings import SPECS
from rcbridge.model.units import DEFAULT_UNIT
from rcbridge.version import __version__
from rcbridge.writers.labels import kind_label, label, pretty_unit, status_label
from rcbridge.writers.summary import STATUSES, basis, members_by_text, some_names, total_quantities
from rcbridge.writers.workbook.results import RATIO, status_cell
from rcbridge.writers.workbook.sheet import (
    CENTRED,
    HEADING,
    LOOSE,
    PALE,
    STATUS,
    WRAPPED,
    Cell,
    Column,
    Sheet,
    Style,
    decimals,
    letters,
    result_sheet,
)

MOST_LISTED = 15
_WIDTHS = (30, 13, 11, 13, 12, 12, 12, 12, 12)
_LEFT = Style(align="left", wrap=True)


def numbered_assumptions(design: Design) -> dict[Text, int]:
    """The commonest first."""
    counts = Counter(text for result in design.members for text in dict.fromkeys(result.assumed))
    return {text: place for place, (text, _) in enumerate(counts.most_common(), 1)}


def summary_sheet(design: Design, lang: str) -> Sheet:
    sheet = result_sheet("summary", lang, label("sheet", "review", lang))
    sheet.columns, sheet.landscape = [Column(width, CENTRED) for width in _WIDTHS], False
    settings, results = design.model.settings, design.members
    sheet.add()
    for key in ("project", "author", "checker"):
        if text := getattr(settings, key):
            _line(sheet, [label("setting", key, lang)], text)
    _line(sheet, [label("setting", "code", lang)], basis(design, lang))
    if design.model.files:
        _line(sheet, [label("sheet", "sources", lang)], ", ".join(path.name for path in design.model.files))
    _line(sheet, [label("sheet", "program", lang)], f"rcbridge {__version__}")
    _tally(sheet, results)
    _attention(sheet, design)
    _heading(sheet, "settings")
    shown = {
        "concrete",
        "steel",
        *settings.stated,
        *(key for r in results for key in code_named(r.settings.code).main_settings),
    }
    for key, value in settings.typed().items():
        if key in shown - {"code", "lang", "project", "author", "checker"} and value is not None:
            origin = "" if key in settings.stated else f" ({label('sheet', 'by_default', lang)})"
            _line(sheet, [label("setting", key, lang)], setting_text(key, value, lang) + origin)
    overridden = {key for result in results for key in result.member.overrides}
    if own := [key for key in SPECS if key in overridden]:
        _line(sheet, [], words("sheet.own_settings", lang, names=tuple(label("setting", key, lang) for key in own)))
    return sheet


def setting_text(key: str, value: object, lang: str) -> str:
    if isinstance(value, bool):
        return label("sheet", "yes" if value else "no", lang)
    if isinstance(value, float):
        return f"{number(value, lang, '.10g')} {pretty_unit(DEFAULT_UNIT[SPECS[key].dimension])}".strip()
    if key in ("concrete", "steel", "link_steel") and str(value)[0].isdigit():
        return f"{number(float(str(value)), lang)} MPa" if str(value)[-1].isdigit() else str(value)
    return label("sheet", f"choice_{value}", lang).removeprefix("choice_") if SPECS[key].choices else str(value)


def notes_sheet(design: Design, assumptions: Mapping[Text, int], lang: str) -> Sheet:
    sheet = result_sheet("notes", lang, label("sheet", "notes_about", lang))
    sheet.columns = [Column(22), Column(6, CENTRED), Column(100, WRAPPED), Column(9, CENTRED), Column(44, WRAPPED)]
    names = ("note_kind", "number", "note", "count", "members")
    sheet.header_row, sheet.filtered = sheet.add_header((label("sheet", name, lang) for name in names), 20), True

    def add(kind: str, texts: Iterable[tuple[str, Iterable[Text]]]) -> None:
        grouped = sorted(members_by_text(texts).items(), key=lambda item: -len(item[1]))
        for text, members in grouped:
            place = assumptions[text] if kind == "assumption" else None
            sheet.add(
                label("sheet", kind, lang), place, render(text, lang), len(members), some_names(members, lang, 12)
            )

    add("not_made", ((result.member.id, result.not_checked) for result in design.members))
    add("assumption", ((result.member.id, result.assumed) for result in design.members))
    for message in sorted(design.messages, key=lambda message: ("error", "warning", "info").index(message.level)):
        sheet.add(label("sheet", message.level, lang), None, describe(message, lang), None, message.member)
    for item in design.model.skipped:
        sheet.add(label("sheet", "skipped", lang), None, render(item.reason, lang), None, item.id)
    return sheet


def _tally(sheet: Sheet, results: Sequence[MemberResult]) -> None:
    lang = sheet.lang
    _heading(sheet, "members")
    headers = [label("sheet", "kind", lang), label("sheet", "members", lang)]
    headers += [status_label(status, lang) for status in STATUSES]
    sheet.add_header([*headers, *(label("sheet", name, lang) for name in (*Quantities._fields, "density"))], 30)
    for kind in (*KINDS, None):
        if group := [result for result in results if result.member.kind == kind]:
            name = kind_label(kind, lang) or label("sheet", "kind_unknown", lang)
            sheet.add(*_tally_row(name.capitalize(), group))
    total = _tally_row(label("sheet", "total", lang), results)
    sheet.add(*(Cell(value, style._replace(bold=True, fill=style.fill or PALE)) for value, style in total))
    counted = sum(result.status == "ok" and result.quantities is not None for result in results)
    _line(sheet, [], words("sheet.quantities_about", lang, counted=counted, total=len(results)))


def _tally_row(name: str, results: Sequence[MemberResult]) -> list[Cell]:
    counts = Counter(result.status for result in results)
    concrete, formwork, steel = total_quantities(result for result in results if result.status == "ok")
    amounts = ((concrete, 2), (formwork, 1), (steel, 0), (concrete and steel / concrete, 0))
    return [
        Cell(name, _LEFT),
        Cell(len(results), CENTRED),
        *(Cell(counts[status], STATUS[status] if counts[status] else CENTRED) for status in STATUSES),
        *(Cell(amount or None, decimals(places)) for amount, places in amounts),
    ]


def _attention(sheet: Sheet, design: Design) -> None:
    lang, results = sheet.lang, design.members
    troubled = [result for status in STATUSES[1:] for result in results if result.status == status]
    unchecked = members_by_text((result.member.id, result.not_checked) for result in results)
    messages = Counter(message.level for message in design.messages)
    if troubled:
        _heading(sheet, "attention")
    for result in troubled[:MOST_LISTED]:
        status = status_cell(result.status, lang)
        front = [
            result.member.id,
            Cell(status.value, status.style._replace(wrap=True)),
            Cell(result.utilisation, RATIO),
        ]
        _line(sheet, front, render(result.reason, lang) if result.reason else "")
    if unchecked:
        _heading(sheet, "not_checked")
    for text, names in sorted(unchecked.items(), key=lambda item: -len(item[1]))[:MOST_LISTED]:
        _line(sheet, [some_names(names, lang, 4)], render(text, lang))
    sheet.add()
    if max(len(troubled), len(unchecked)) > MOST_LISTED:
        _line(sheet, [], words("sheet.only_first", lang, most=MOST_LISTED))
    counts = {"errors": messages["error"], "warnings": messages["warning"], "skipped": len(design.model.skipped)}
    _line(sheet, [], words("sheet.see_notes", lang, assumptions=len(numbered_assumptions(design)), **counts))


def _heading(sheet: Sheet, name: str) -> None:
    sheet.add()
    sheet.add(Cell(label("sheet", name, sheet.lang), HEADING))


def _line(sheet: Sheet, front: Sequence[Any], text: str) -> None:
    """A text across the rest of the page. A merged cell does not fit its row by itself."""
    style = _LEFT if front else LOOSE._replace(align="left", wrap=True, italic=True)
    cells = [value if isinstance(value, Cell) else Cell(value, _LEFT) for value in front]
    row = sheet.add(*cells, Cell(text, style), *[Cell(None, style)] * (len(_WIDTHS) - len(front) - 1))
    sheet.merged.append(f"{letters(len(front) + 1)}{row}:{letters(len(_WIDTHS))}{row}")
    lines = max(len(text) // sum(_WIDTHS[len(front) :]), len(str(front[0])) // _WIDTHS[0] if front else 0) + 1
    sheet.heights[row] = min(400, 3 + 13 * lines)

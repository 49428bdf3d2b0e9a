"""The sheets of results, a row a member, and of checks, a row a check."""

import math
from collections.abc import Mapping
from functools import cache
from typing import Any

from rcbridge.locales import render
from rcbridge.model.messages import Text
from rcbridge.model.results import Design, MemberResult, Quantities
from rcbridge.writers.flat import value_keys
from rcbridge.writers.labels import kind_label, label, pretty_unit, section_text, sentences, split_unit, value_label
from rcbridge.writers.summary import bars_summary, basis
from rcbridge.writers.workbook.sheet import (
    CENTRED,
    STATUS,
    WRAPPED,
    Cell,
    Column,
    Sheet,
    Style,
    decimals,
    result_sheet,
)

_PLACES = {"mm": 0, "mm²": 0, "mm²/m": 0, "kN": 1, "kN·m": 1, "kN/m": 1, "kN·m/m": 1, "kg": 1, "MPa": 1, "kPa": 0}
_PAGE = 170  # characters across a printed page that can still be read
RATIO = Style(format="0.00", align="center")


@cache
def shown_unit(unit: str, lang: str) -> tuple[str, float]:
    """A unit and the factor that leads to it. French engineers count steel in cm²."""
    unit = pretty_unit(unit)
    return (f"c{unit[1:]}", 0.01) if lang == "fr" and unit.startswith("mm²") else (unit, 1.0)


@cache
def status_cell(status: str, lang: str) -> Cell:
    return Cell(label("sheet", f"status_{status}", lang), STATUS[status])


def fitted(texts: Any, least: float, most: float) -> float:
    """A column's width for these texts."""
    return min(most, max(least, 2 + 1.05 * max((len(text) for text in texts if isinstance(text, str)), default=0)))


def results_sheet(design: Design, assumptions: Mapping[Text, int], lang: str) -> Sheet:
    sheet = result_sheet("results", lang, f"{basis(design, lang)}. {label('sheet', 'rewritten', lang)}")
    keys = value_keys(design.members)
    units = [shown_unit(split_unit(key)[1], lang) for key in keys]
    front: tuple[str, ...]
    front = ("member", "status", "utilisation", "not_checked", "reason", "kind", "storey", "count", "section", "length")
    # Each kind has its own columns of bars, so in a mixed list they are also gathered in one.
    mixed = len({result.member.kind for result in design.members}) > 1
    front += ("bars",) * mixed
    sheet.header_row = sheet.add_header(
        [
            *(label("sheet", name, lang) for name in front),
            *(value_label(key, lang) + f" [{unit}]" * bool(unit) for key, (unit, _) in zip(keys, units, strict=True)),
            *(label("sheet", name, lang) for name in (*Quantities._fields, "assumption_numbers", "global_id")),
        ],
        height=68,
    )
    for result in design.members:
        member = result.member
        sheet.add(
            *(member.id, status_cell(result.status, lang), _ratio(result.utilisation)),
            sentences(result.not_checked, lang, "\n"),
            render(result.reason, lang) if result.reason else None,
            *(kind_label(member.kind, lang), member.storey, member.count, section_text(member), member.L),
            *([bars_summary(result, lang)] if mixed else ()),
            *(_value(result.values.get(key), factor, lang) for key, (_, factor) in zip(keys, units, strict=True)),
            *(result.quantities or (None, None, None)),
            ", ".join(map(str, sorted({assumptions[text] for text in result.assumed}))),
            member.global_id,
        )
    cells = list(zip(*sheet.rows[sheet.header_row :], strict=True)) or [()] * len(sheet.rows[-1])
    unchecked = {line for text in set(cells[3]) for line in text.splitlines()}
    sheet.columns = [
        *(Column(fitted(cells[0], 11, 30), Style(bold=True)), Column(14), Column(11, RATIO)),
        *(Column(fitted(unchecked, 13, 68), WRAPPED), Column(fitted(cells[4], 9, 52), WRAPPED)),
        *(Column(9), Column(fitted(cells[6], 9, 24)), Column(9, CENTRED), Column(fitted(cells[8], 10, 24), CENTRED)),
        Column(9, decimals(0)),
        *([Column(fitted(cells[10], 13, 60), WRAPPED)] if mixed else ()),
        *(_value_column(unit, values) for (unit, _), values in zip(units, cells[len(front) :], strict=False)),
        *(Column(11, decimals(3)), Column(11, decimals(2)), Column(11, decimals(1))),
        *(Column(fitted(cells[-2], 13, 30), CENTRED._replace(wrap=True)), Column(fitted(cells[-1], 10, 28))),
    ]
    sheet.frozen_columns, sheet.filtered = 2, True
    sheet.pages_wide = math.ceil(sum(column.width for column in sheet.columns) / _PAGE)
    return sheet


def checks_sheet(design: Design, lang: str) -> Sheet:
    sheet = result_sheet("checks", lang, label("sheet", "checks_about", lang))
    names = ("member", "check", "clause", "case", "x", "demand", "capacity", "unit", "utilisation", "status")
    sheet.header_row = sheet.add_header((label("sheet", name, lang) for name in names), height=30)
    for result in design.members:
        sheet.rows += _check_rows(result, lang)
    body = sheet.rows[sheet.header_row :]
    widths = [fitted({row[place] for row in body}, 12, 50) for place in range(4)]
    sheet.columns = [*map(Column, widths), Column(9, decimals(0)), *[Column(13, decimals(2))] * 2]
    sheet.columns += [Column(9, CENTRED), Column(12, RATIO), Column(13)]
    sheet.frozen_columns, sheet.filtered = 1, True
    return sheet


def _check_rows(result: MemberResult, lang: str) -> list[tuple[Any, ...]]:
    rows = []
    for check in result.checks:
        unit, factor = shown_unit(check.unit, lang)
        about = (result.member.id, label("check", check.name, lang), check.clause, check.case, check.x)
        numbers = (float(check.demand) * factor, float(check.capacity) * factor, unit, _ratio(check.utilisation))
        rows.append((*about, *numbers, status_cell("ok" if check.ok else "fail", lang)))
    return rows


def _ratio(utilisation: float | None) -> float | str | None:
    return None if utilisation is None else "∞" if math.isinf(utilisation) else float(utilisation)


def _value(value: float | str | None, factor: float, lang: str) -> float | str | None:
    if isinstance(value, str):
        return label("word", value, lang)
    return value if value is None or isinstance(value, bool) else float(value) * factor


def _value_column(unit: str, values: tuple[Any, ...]) -> Column:
    if any(isinstance(value, str) for value in values):
        return Column(fitted(values, 13, 40), CENTRED)
    largest = max((abs(value) for value in values if value and math.isfinite(value)), default=0)
    return Column(13, decimals(max(_PLACES.get(unit, 2), 3 if largest < 1 else 1 if largest < 20 else 0)))

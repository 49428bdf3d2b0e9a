"""The sheets that a user fills in, and the guide to their columns."""

from dataclasses import fields, replace

from rcbridge.codes import registered
from rcbridge.model.columns import COLUMNS
from rcbridge.model.project import Model
from rcbridge.model.settings import SPECS, Settings
from rcbridge.model.settings.reading import ReadingSettings
from rcbridge.model.units import DEFAULT_UNIT
from rcbridge.writers.input_tables import (
    FORCE_COLUMNS,
    IDENTITY,
    MEMBER_FORCES,
    Table,
    field_of,
    force_table,
    member_table,
    typed_word,
)
from rcbridge.writers.labels import kind_label, label, pretty_unit
from rcbridge.writers.workbook.results import fitted
from rcbridge.writers.workbook.sheet import (
    GREY,
    HEADING,
    INPUT,
    MOST_ROWS,
    WRAPPED,
    Cell,
    Column,
    Hint,
    Sheet,
    Style,
    letters,
    result_sheet,
)

_HEADING_SETTINGS = ("project", "author", "checker", "lang", "code")
_USUAL_SETTINGS = (
    "concrete", "steel", "exposure", "cracking", "cover", "diameters", "braced",
    "steel_price", "concrete_price", "formwork_price", "currency",
)  # fmt: skip
_SPARE_ROWS = 2000  # below the data, with the same lists
_NOTE = Style(colour=GREY, wrap=True, align="left")


def input_sheets(model: Model, lang: str, to_fill: bool = False, every_setting: bool = False) -> list[Sheet]:
    # Signs, units and headers are already converted: the settings that did so must not apply a second time.
    settings = replace(model.settings, stated=model.settings.stated - {field.name for field in fields(ReadingSettings)})
    return [
        table_sheet("members", member_table(model, lang, to_fill), lang),
        table_sheet("forces", force_table(model, lang), lang),
        project_sheet(settings, lang, every_setting),
    ]


def table_sheet(key: str, table: Table, lang: str) -> Sheet:
    sheet = Sheet(key, lang, editable=True, frozen_columns=1)
    sheet.header_row = sheet.add_header((field.header for field in table.fields), height=32)
    sheet.rows += table.rows
    for place, field in enumerate(table.fields):
        # As text, so that Excel does not turn a member named 1-2 into a date.
        style = Style(format="@" if field.is_text else "", align="left" if field.is_text else "center", ruled=False)
        texts = (*field.header.split(), *(row[place] for row in table.rows[:_SPARE_ROWS]))
        sheet.columns.append(Column(fitted(texts, 10, 60), style))
        column, last = letters(place + 1), min(len(sheet.rows) + _SPARE_ROWS, MOST_ROWS)
        sheet.hints.append(Hint(f"{column}1", field.title, field.help))
        if field.choices:
            sheet.hints.append(Hint(f"{column}2:{column}{last}", "", "", field.choices))
    return sheet


def project_sheet(settings: Settings, lang: str, every_setting: bool) -> Sheet:
    """A blank value leaves the default, so a setting that nobody stated is still reported as assumed."""
    sheet = Sheet("project", lang, editable=True)
    sheet.columns = [Column(21, Style(bold=True)), Column(22, INPUT._replace(fill=""))]
    sheet.columns += [Column(7, _NOTE), Column(14, _NOTE), Column(34, WRAPPED), Column(90, _NOTE)]
    names = ("setting", "value", "unit", "default", "meaning", "help")
    sheet.header_row = sheet.add_header((label("sheet", name, lang) for name in names), height=20)
    typed, defaults = settings.typed() | {"lang": lang}, Settings().typed()
    editions = (code.edition_setting for code in registered() if code.edition_setting)
    for key in dict.fromkeys((*_HEADING_SETTINGS, *editions, *_USUAL_SETTINGS, *SPECS)):
        stated = key in settings.stated or (key == "lang" and lang != defaults[key])
        if stated or every_setting:
            field = field_of(key, lang)
            unit = pretty_unit(DEFAULT_UNIT[SPECS[key].dimension])
            value, default = (typed_word(key, v, lang) for v in (typed[key], defaults[key]))
            row = sheet.add(key, Cell(value if stated else None, INPUT), unit, default, field.title, field.help)
            if field.choices:
                sheet.hints.append(Hint(f"B{row}", field.title, field.help, field.choices))
    return sheet


def guide_sheet(lang: str) -> Sheet:
    sheet = result_sheet("guide", lang, label("sheet", "review", lang))
    sheet.columns = [Column(22, Style(bold=True)), Column(36, WRAPPED), Column(95, WRAPPED), Column(30, _NOTE)]
    sheet.add()
    for step in range(1, 7):
        row = sheet.add(Cell(label("sheet", f"guide_{step}", lang), Style(wrap=True, ruled=False)))
        sheet.merged.append(f"A{row}:D{row}")
    for key, names in (("members", (*IDENTITY, *COLUMNS, *MEMBER_FORCES)), ("forces", FORCE_COLUMNS)):
        sheet.add()
        sheet.add(Cell(label("sheet", f"title_{key}", lang), HEADING))
        sheet.add_header(label("sheet", name, lang) for name in ("column", "meaning", "help", "used_by"))
        for name in names:
            field = field_of(name, lang)
            kinds = COLUMNS[name].kinds if name in COLUMNS else ()
            sheet.add(field.header, field.title, field.help, ", ".join(kind_label(kind, lang) for kind in kinds))
    return sheet

"""The worked sheets: beams, a column with its chart, the two codes side by side, and whole tables."""

from collections.abc import Mapping
from typing import Any

from rcbridge import udfs
from rcbridge.codes import USUAL_PAIR
from rcbridge.hosts.formulas import Reference, call, pick
from rcbridge.locales import phrase, words
from rcbridge.model.settings import Settings, parse_settings
from rcbridge.udfs.project import Project
from rcbridge.udfs.table import ENTRIES
from rcbridge.writers.input_tables import table_of
from rcbridge.writers.labels import kind_label, split_unit, value_label
from rcbridge.writers.workbook.inputs import project_sheet, table_sheet
from rcbridge.writers.workbook.sheet import (
    BODY,
    GREY,
    HEADER,
    HEADING,
    INK,
    INPUT,
    WRAPPED,
    Cell,
    Chart,
    Column,
    Formula,
    Sheet,
    Style,
    decimals,
    letters,
    named,
    result_sheet,
)

_SETTINGS = {"code": Settings.code, "concrete": "C25/30", "steel": "B500B", "exposure": "XC1", "cracking": "fpp"}
_PRICES = {"steel_price": 1200, "concrete_price": 150, "formwork_price": 40}
_BEAM_INPUTS = ("b [mm]", "h [mm]", "d [mm]", "MEd [kN·m]", "Mser [kN·m]", "VEd [kN]")
_BEAMS = (
    ("B1", 250, 450, 400, 95, 68, 85),
    ("B2", 300, 600, 545, 240, 172, 160),
    ("B3", 300, 500, 450, -130, -93, 140),
    ("B4", 400, 800, 735, 610, 436, 330),
    ("B5", 200, 350, 310, 12, 9, 20),
)
_MEMBER_COLUMNS = ("id", "kind", "count", "b", "h", "L", "l0", "span_type", "Mg", "Mq", "Vg", "Vq", "Ng", "Nq")
_SPAN = {"kind": "beam", "span_type": "simple"}
_MEMBERS: tuple[dict[str, Any], ...] = (
    {**_SPAN, "id": "B1", "count": 6, "b": 250, "h": 450, "L": 4500, "Mg": 48, "Mq": 20, "Vg": 43, "Vq": 18},
    {**_SPAN, "id": "B2", "count": 4, "b": 300, "h": 600, "L": 6000, "Mg": 120, "Mq": 52, "Vg": 80, "Vq": 35},
    {"id": "C1", "kind": "column", "count": 8, "b": 300, "h": 300, "L": 3000, "l0": 2100, "Ng": 720, "Nq": 260},
    {"id": "C2", "kind": "column", "count": 4, "b": 400, "h": 400, "L": 3000, "l0": 2100, "Ng": 1450, "Nq": 520},
)
_TYPED, _TEXT = INPUT._replace(align="center"), Style(align="center")
_NOTE, _FAILED = Style(colour=GREY, ruled=False), Style(colour="9C0006", ruled=False)


def demonstration(lang: str, settings: Mapping[str, Any]) -> list[Sheet]:
    """`settings` are parsed, and go into the project sheet."""
    usual = parse_settings(_SETTINGS | _PRICES | ({"annex": "fr", "lang": "fr"} if lang == "fr" else {}))
    stated = usual | dict(settings)
    project = Reference(f"{named('project')}!$A:$B", Project(stated).text())
    table = table_of([{**row, "kind": kind_label(row["kind"], lang)} for row in _MEMBERS], _MEMBER_COLUMNS, lang)
    cells = [[field.header for field in table.fields], *table.rows]
    members = Reference(f"{named('members')}!$A$1:${letters(len(table.fields))}$200", cells)
    return [
        _beams(lang, project),
        _column(lang, project),
        _two_codes(lang, project, members),
        table_sheet("members", table, lang),
        project_sheet(Settings().with_values(stated), lang, every_setting=True),
        _functions(lang),
    ]


def _opened(key: str, lang: str, project: Reference) -> tuple[Sheet, Reference]:
    """The project's sheet is read once, in B3, for all the formulas below."""
    sheet, text = result_sheet(f"worked_{key}", lang, words(f"host.about_{key}", lang)), call("RC_SETTINGS", project)
    sheet.add(Cell(words("host.settings", lang), _NOTE), Cell(text, _NOTE))
    sheet.add()
    return sheet, Reference("$B$3", text.value)


def _label(key: str, lang: str) -> str:
    name, unit = value_label(key, lang), split_unit(key)[1]
    return f"{name} [{unit}]" if unit else name


def _beams(lang: str, project: Reference) -> Sheet:
    sheet, settings = _opened("beams", lang, project)
    results = {
        "RC_AS": "mm²", "RC_AS_MIN": "mm²", "RC_AS_SLS": "mm²", "RC_BARS": "", "RC_AREA": "mm²", "RC_MRD": "kN·m",
        "RC_STRESS": "σs, MPa", "RC_ASW": "mm²/m", "RC_LINKS": "",
    }  # fmt: skip
    sheet.columns = [Column(12, Style(bold=True)), *[Column(9, _TYPED)] * len(_BEAM_INPUTS)]
    sheet.columns += [Column(13, decimals(0)) if unit else Column(17, _TEXT) for unit in results.values()]
    headers = (f"{name}\n[{unit}]" if unit else name for name, unit in results.items())
    sheet.add_header(("id", *(name.replace(" ", "\n") for name in _BEAM_INPUTS), *headers), height=30)
    for name, *sizes in _BEAMS:
        row = len(sheet.rows) + 1
        b, h, d, M, Mser, V = (Reference(f"{letters(2 + i)}{row}", size) for i, size in enumerate(sizes))
        needs = [call("RC_AS", M, b, h, d, settings), call("RC_AS_MIN", b, h, d, settings)]
        needs.append(call("RC_AS_SLS", Mser, b, h, d, settings))
        chosen = call("RC_BARS", Reference(f"H{row}:J{row}", [need.value for need in needs]), b, settings)
        bars, links = Reference(f"K{row}", chosen.value), call("RC_ASW", V, b, h, d, settings)
        sheet.add(
            *(name, *sizes, *needs, chosen, call("RC_AREA", bars), pick("RC_MRD", bars, b, h, d, settings=settings)),
            pick("RC_STRESS", Mser, bars, b, h, d, result="sigma_s", settings=settings),
            *(links, call("RC_LINKS", Reference(f"O{row}", links.value), b, h, d, settings)),
        )
    sheet.add()
    sheet.add(Cell(words("host.about_failure", lang), _NOTE))
    sheet.add(Cell(call("RC_AS", 500, 250, 450, 400, settings), _FAILED))
    return sheet


def _column(lang: str, project: Reference) -> Sheet:
    sheet, settings = _opened("column", lang, project)
    sheet.landscape = False
    sheet.columns = [Column(34), Column(18, _TEXT), Column(3, _NOTE), Column(11, decimals(1)), Column(11, decimals(0))]
    sheet.columns.append(Column(11, _NOTE))
    inputs = {"NEd [kN]": 1400, "MEd [kN·m]": 130, "b [mm]": 300, "h [mm]": 450, "l0 [mm]": 3000}
    inputs |= {"Nser [kN]": 1000, "Mser [kN·m]": 93}
    N, M, b, h, l0, Nser, Mser = (
        Reference(f"B{sheet.add(name, Cell(value, _TYPED))}", value) for name, value in inputs.items()
    )
    sheet.add()
    shown = {
        "As_req_mm2": "0",
        "As_prov_mm2": "0",
        "links": "",
        "slenderness": "0.0",
        "utilisation": "0.00",
        "bars": "",
    }
    for key, form in shown.items():
        found = pick("RC_COLUMN", N, M, b, h, l0, Nser=Nser, Mser=Mser, result=key, settings=settings)
        label = words("host.utilisation", lang) if key == "utilisation" else _label(key, lang)
        bars = Reference(f"B{sheet.add(label, Cell(found, _TEXT._replace(format=form)))}", found.value)
    sheet.add(
        words("host.centred_load", lang), Cell(call("RC_NRD", bars, b, h, l0, settings), _TEXT._replace(format="0"))
    )
    first = 5
    last = _spill(sheet, first, 4, call("RC_INTERACTION", bars, b, h, settings))
    sheet.charts.append(Chart(_chart(first + 1, last, M.text, N.text, lang), (22, 1), (46, 3)))
    return sheet


def _chart(first: int, last: int, M: str, N: str, lang: str) -> Any:
    from openpyxl.chart import ScatterChart, Series

    own, chart = named("worked_column"), ScatterChart(scatterStyle="lineMarker")
    curve = Series(f"{own}!$E${first}:$E${last}", f"{own}!$D${first}:$D${last}", title=words("host.curve", lang))
    load = Series(f"{own}!{N}", f"{own}!{M}", title=words("host.load", lang))
    curve.marker.symbol, curve.smooth, curve.graphicalProperties.line.solidFill = "none", False, INK
    load.marker.symbol, load.marker.size, load.graphicalProperties.line.noFill = "circle", 9, True
    load.graphicalProperties.solidFill = load.marker.graphicalProperties.solidFill = "C00000"
    chart.series += [curve, load]
    for axis, title in ((chart.x_axis, "M [kN·m]"), (chart.y_axis, "N [kN]")):
        axis.title, axis.delete, axis.tickLblPos, axis.number_format = title, False, "low", "0"
        axis.title.overlay = False
    chart.legend.position, chart.roundedCorners = "b", False
    return chart


def _two_codes(lang: str, project: Reference, members: Reference) -> Sheet:
    sheet, common = _opened("codes", lang, project)
    sheet.columns = [Column(34), *[Column(16, decimals(0)._replace(align="center"))] * 8, Column(12, decimals(1))]
    inputs = dict(zip(_BEAM_INPUTS, _BEAMS[1][1:], strict=True))
    b, h, d, M, Mser, V = (Reference(f"$B${sheet.add(name, Cell(v, _TYPED))}", v) for name, v in inputs.items())
    sheet.add()
    sheet.add_header(("", *(phrase(code.label, lang) for code in USUAL_PAIR)), height=18)
    texts = [call("RC_SETTINGS", common, f"code={code.name}") for code in USUAL_PAIR]
    row = sheet.add(words("host.settings", lang), *(Cell(text, Style(colour=GREY, align="fill")) for text in texts))
    codes = [Reference(f"{column}${row}", text.value) for column, text in zip("BC", texts, strict=True)]
    lines: dict[str, Any] = {
        "As_uls_mm2": ("RC_AS", M, b, h, d),
        "As_min_mm2": ("RC_AS_MIN", b, h, d),
        "Asw_uls_mm2_m": ("RC_ASW", V, b, h, d),
        "cover_mm": ("RC_COVER", 8),
    }
    for key, arguments in lines.items():
        sheet.add(_label(key, lang), *(call(*arguments, code) for code in codes))
    sheet.add(words("host.sls_steel", lang), *(call("RC_AS_SLS", Mser, b, h, d, code) for code in codes))
    sheet.add(words("host.anchorage", lang), *(pick("RC_ANCHORAGE", 20, settings=code) for code in codes))
    for name, width in (("RC_COMPARE", 10), ("RC_DESIGN", 8)):
        sheet.add()
        row = sheet.add(Cell(words(f"host.about_{name}", lang), HEADING))
        _spill(sheet, row + 1, 1, call(name, members, None, common), width)
    return sheet


def _spill(sheet: Sheet, row: int, column: int, formula: Formula, width: int | None = None) -> int:
    """An array formula, which every version of both programs takes. Gives its last row."""
    answer: Any = formula.value
    table = [list(line[:width]) for line in answer] if isinstance(answer, list) else [[answer]]
    last = row + len(table) - 1
    table[0][0] = Formula(
        formula.text, table[0][0], f"{letters(column)}{row}:{letters(column + len(table[0]) - 1)}{last}"
    )
    for line in table[1:]:
        if "utilisation" in table[0]:
            place = table[0].index("utilisation")
            line[place] = Cell(line[place], decimals(2))
    table[0] = [Cell(name, HEADER) for name in table[0]]
    for place, line in enumerate(table, row - 1):
        sheet.rows += [()] * (place + 1 - len(sheet.rows))
        before = sheet.rows[place]
        sheet.rows[place] = [*before, *[Cell(None, _NOTE)] * (column - 1 - len(before)), *line]
    return last


def _functions(lang: str) -> Sheet:
    sheet = result_sheet("worked_functions", lang, words("host.about_functions", lang))
    sheet.columns = [Column(19, BODY._replace(bold=True)), Column(55, WRAPPED), Column(95, WRAPPED)]
    sheet.add()
    for name in udfs.__all__:
        arguments = (f"[{a.name}]" if a.optional else a.name for a in ENTRIES[name].arguments)
        sheet.add(name, ("; " if lang == "fr" else ", ").join(arguments), ENTRIES[name].help(lang))
    return sheet

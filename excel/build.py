"""Write the workbooks of this folder: `python excel/build.py`."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))  # where `fixtures` is

import fixtures
from rcbridge.hosts.demonstration import demonstration
from rcbridge.hosts.formulas import Reference, formula_text, in_order
from rcbridge.model.settings import Settings, parse_settings
from rcbridge.writers.workbook.graft import put_sheets
from rcbridge.writers.workbook.inputs import project_sheet
from rcbridge.writers.workbook.sheet import HEADING, WRAPPED, Cell, Column, Formula, Style, named, result_sheet

FOLDER = Path(__file__).parent
CASES = fixtures.load()
AS_C30 = CASES["berrayah_rectangle"].expected["As_bottom_uls_mm2"].value
AS_JRC = CASES["jrc_beam"].expected["As_top_uls_mm2"].value
BLANK_CELL = "$G$1"
FAILS = 'IF(LEFT({},4)="#RC ",1,0)'
# What each program does to a value on its way to the function.
HOST_CASES = (
    ("Whole columns as settings", f"RC_AS(292.5,300,600,540,{named('project')}!A:B)", AS_C30),
    ("A decimal comma and units, as text", 'RC_AS("292,5","30 cm","0,6 m",540,"concrete=C30/37")', AS_C30),
    ("Settings in a row", 'RC_AS(292.5,300,600,540,{"concrete","steel";"C30/37","B500B"})', AS_C30),
    ("A blank cell as an optional argument", f"RC_AS(132.9,250,400,372,{BLANK_CELL})", AS_JRC),
    ("A blank width fails", FAILS.format(f"RC_AS(100,{BLANK_CELL},600,540)"), 1),
    ("An error value gives no number", 'IF(ISNUMBER(RC_BENDING(100,300,600,540,50,NA(),,,"As")),0,1)', 1),
    ("Compression steel is not hidden", FAILS.format("RC_AS(900,300,600,540)"), 1),
    ("A failure passes through the next function", FAILS.format("RC_AREA(RC_BARS(RC_AS(900,300,600,540),300))"), 1),
)


def formula(call):
    arguments = {name: argument(value) for name, value in call.arguments.items()}
    text = formula_text(call.function, *in_order(call.function, (), arguments))
    return f'MAX(INDEX({text},0,MATCH("{call.column}",INDEX({text},1,0),0)))' if call.column else text


def argument(value):
    if isinstance(value, fixtures.Call):
        return Reference(formula(value), None)
    return tuple(map(tuple, value)) if isinstance(value, list) else value


def lines():
    calls = [(call, figure, case.citation) for case in CASES.values() for call, figure in case.calls]
    for call, figure, citation in sorted(calls, key=lambda line: line[0].subject):
        yield call.subject, formula(call), figure.value, figure.tolerance, citation
    for subject, text, expected in HOST_CASES:
        yield "", text, expected, 0.1, subject


def self_check():
    """No formula holds a stored answer: nothing reads ok unless the functions have run."""
    sheet = result_sheet("self_check", "en", "Each line calls a function, and compares it with a known value.")
    sheet.columns = [Column(18, Style(bold=True)), *[Column(12, Style(format="0.000"))] * 2, Column(11)]
    sheet.columns += [Column(9, Style(align="center")), Column(50, WRAPPED), Column(80, WRAPPED)]
    cases = list(lines())
    verdicts = f'COUNTIF(E5:E{4 + len(cases)},"ok")'
    total = f'IF({verdicts}={len(cases)},"All {len(cases)} lines hold",{len(cases)}-{verdicts}&" lines FAIL")'
    sheet.add(Cell(Formula(total, None), HEADING))
    sheet.header_row = sheet.add_header(("Function", "Answer", "Expected", "Within %", "Verdict", "Source", "Formula"))
    for row, (name, text, expected, tolerance, source) in enumerate(cases, 5):
        verdict = f'IF(ISNUMBER(B{row}),IF(ABS(B{row}-C{row})<=C{row}*D{row}/100,"ok","FAIL"),"FAIL")'
        shown = text.replace(named("project"), "Project")
        sheet.add(name, Formula(text, None), expected, tolerance, Formula(verdict, None), source, shown)
    return [sheet, project_sheet(Settings().with_values(parse_settings({"concrete": "C30/37"})), "en", False)]


def build(folder):
    put_sheets(folder / "demonstration.xlsx", demonstration("en", {}), None)
    put_sheets(folder / "self-check.xlsx", self_check(), None)


if __name__ == "__main__":
    build(Path(sys.argv[1]) if len(sys.argv) > 1 else FOLDER)

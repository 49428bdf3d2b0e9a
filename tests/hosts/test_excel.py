"""Everything on Excel's side that can run without Excel."""

import json
import re
import subprocess
import sys
import zipfile
from importlib.metadata import version
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pyopenvba
import pytest
from pytest import approx

import fixtures
import rcbridge
from rcbridge import udfs
from rcbridge.cli import main
from rcbridge.hosts.excel import macro, vba
from rcbridge.hosts.excel.diagnosis import diagnose

NOT_AVAILABLE, SPILL_ERROR = -2146826246, -2146826243
BEAM = [292.5, 300.0, 600.0, 540.0]
MEMBERS = [["id", "kind", "b", "h", "d", "MEd"], ["=B1", "beam", 300.0, 600.0, 540.0, 292.5]]
CASES = fixtures.load()
AS_C30 = approx(CASES["berrayah_rectangle"].expected["As_bottom_uls_mm2"].value, rel=1e-3)
AS_JRC = approx(CASES["jrc_beam"].expected["As_top_uls_mm2"].value, rel=5e-3)


def cells(*rows, **size):
    return {"cells": rows, **size}


CALLS = {
    "plain": ["RC_AS", [*BEAM, "concrete=C30/37"]],
    "cells": ["RC_AS", [*(cells([value]) for value in BEAM), cells(["concrete", 30.0])]],
    "columns": ["RC_AS", [*BEAM, cells(["code", "ec2"], ["concrete", 30.0], rows=1_048_576)]],
    "row": ["RC_AS", [*BEAM, cells(["concrete", "steel"], [30.0, "B500B"])]],
    "omitted": ["RC_AS", [132.9, 250.0, 400.0, 372.0]],
    "blank": ["RC_AS", [132.9, 250.0, 400.0, 372.0, cells([None])]],
    "blank moment": ["RC_AS", [cells([None]), *BEAM[1:]]],
    "error": ["RC_BENDING", [*BEAM, 50.0, cells([NOT_AVAILABLE])]],
    "new error": ["RC_BENDING", [*BEAM, 50.0, cells([SPILL_ERROR])]],
    "boolean": ["RC_ANCHORAGE", [16.0, True, cells([True])]],
    "named": ["RC_BENDING", BEAM],
    "table": ["RC_DESIGN", [cells(*MEMBERS, rows=1_048_576), cells([None]), "concrete=30"]],
}


@pytest.fixture(scope="module")
def xlwings_run():
    if sys.platform == "win32":
        pytest.skip("the stand-ins for COM would clash with pywin32")
    script = Path(__file__).with_name("through_xlwings.py")
    done = subprocess.run([sys.executable, script], input=json.dumps([*CALLS.values()]), capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    found = json.loads(done.stdout)
    return found | {"answers": dict(zip(CALLS, found["answers"], strict=True))}


@pytest.fixture(scope="module")
def ready(tmp_path_factory):
    path = tmp_path_factory.mktemp("excel") / "job.xlsm"
    assert main(["excel", "new", str(path), "--lang", "fr", "--set", "code=bael"]) == 0
    return path


def modules(path):
    with pyopenvba.ExcelFile(path) as book:
        assert book.validate() == []
        return book.vba_modules()


def missing(*arguments):
    return {finding.text.key.removeprefix("host.") for finding in diagnose(*arguments) if not finding.ok}


def test_calls_through_xlwings(xlwings_run):
    answers = xlwings_run["answers"]
    assert [answers[name] for name in ("plain", "cells", "columns", "row")] == [AS_C30] * 4
    assert answers["omitted"] == answers["blank"] == AS_JRC
    (poor_bond,) = (figure for call, figure in CASES["jrc_anchorage"].calls if "poor_bond" in call.arguments)
    assert answers["boolean"] == approx(poor_bond.value, rel=5e-3)
    assert answers["blank moment"].startswith("#RC MEd")
    assert answers["error"].startswith("#RC NEd") and answers["new error"].startswith("#RC NEd")
    assert answers["named"] == udfs.RC_BENDING(*BEAM)
    assert dict(zip(*answers["table"], strict=True))["As_bottom_uls_mm2"] == AS_C30
    assert xlwings_run["help"][1].startswith("Width")


def test_whole_columns_are_cut_before_they_cross_com(xlwings_run):
    assert max(xlwings_run["fetched"]) == 12


def test_our_wrappers_make_the_calls_that_those_of_xlwings_do(xlwings_run):
    def essentials(code):
        return sorted(line.strip() for line in code.splitlines() if re.search("^Function|ThisWorkbook|On Error", line))

    assert essentials(vba.wrappers("en")) == essentials(xlwings_run["wrappers"])
    assert xlwings_run["wrappers"].count("End Function") == len(udfs.__all__)


def test_the_ready_workbook(ready):
    code = modules(ready)
    assert f'"xlwings64-{version("xlwings")}.dll"' in code["xlwings"] and "VB_Base" in code["Dictionary"]
    assert all(f"Function {name}(" in code[vba.WRAPPERS] for name in udfs.__all__)
    assert "Hauteur utile" in code[vba.MACROS] and "Sub Auto_Open" in code[vba.MACROS]
    assert max(len(line) for text in code.values() for line in text.splitlines()) < 1024
    book = openpyxl.load_workbook(ready)
    configuration = dict(book["xlwings.conf"].values)
    assert sys.executable in configuration.values() and configuration["UDF Modules"] == vba.FUNCTIONS
    assert book["Sections de poutre"]["B3"].value == "=RC_SETTINGS('Projet'!$A:$B)"
    assert pyopenvba.check_file(ready).issues == ()
    result = rcbridge.document(rcbridge.design(ready))
    assert result["settings"]["code"] == "bael" and {member["status"] for member in result["members"]} == {"ok"}


def test_a_users_workbook_keeps_its_sheets_and_macros(tmp_path, ready):
    own = tmp_path / "own.xlsx"
    book = openpyxl.Workbook()
    book.active["A1"] = "=1+1"
    book.save(own)
    first, second = tmp_path / "first.xlsm", tmp_path / "second.xlsm"
    assert main(["excel", "new", str(first), "--from", str(own)]) == 0
    with pyopenvba.ExcelFile(first) as edited:
        edited.vba_project().add_module("Mine", "Sub Auto_Open()\r\nEnd Sub\r\n")
        edited.set_module("xlwings", edited.get_module("xlwings").replace(version("xlwings"), "0.1.0"))
        edited.save()
    assert "no_version" in missing(first)
    assert main(["excel", "new", str(second), "--from", str(first)]) == 0
    assert "no_version" not in missing(second)
    assert [name for name, code in modules(second).items() if "Auto_Open" in code] == ["Mine"]
    assert openpyxl.load_workbook(second).sheetnames == ["Sheet", "xlwings.conf"]
    with zipfile.ZipFile(second) as package:
        assert b"<f>1+1</f>" in package.read("xl/worksheets/sheet1.xml")


def test_refusals(tmp_path, ready, capsys):
    theirs = tmp_path / "theirs.xlsm"
    with pyopenvba.ExcelFile(ready) as book:
        book.set_module(vba.WRAPPERS, 'Function f()\r\nf = XLPy.CallUDF("mine", "f", Array())\r\nEnd Function\r\n')
        book.save(theirs)
    (junk := tmp_path / "junk.xlsx").write_text("no workbook", "utf-8")
    target = str(tmp_path / "new.xlsm")
    for arguments, cause in (
        ([str(ready)], "job.xlsm"),
        ([str(tmp_path / "a.xlsx")], ".xlsm"),
        ([target, "--from", str(theirs)], "functions of its own"),
        ([target, "--from", str(junk)], "junk.xlsx"),
        ([target, "--from", "absent.xlsx"], "absent.xlsx"),
    ):
        assert main(["excel", "new", *arguments]) == 2
        assert cause in capsys.readouterr().err
    assert sorted(path.name for path in tmp_path.iterdir()) == ["junk.xlsx", "theirs.xlsm"]


def test_the_check_names_what_is_missing(tmp_path, ready, capsys):
    assert missing(ready, "linux") == {"no_excel_here"}
    python = tmp_path / "venv" / "Scripts" / "python.exe"
    assert {"no_dll", "no_interpreter"} <= missing(ready, "win32", str(python))
    python.parent.mkdir(parents=True)
    (tmp_path / "venv" / f"xlwings64-{version('xlwings')}.dll").touch()
    assert "no_dll" not in missing(None, "win32", str(python))
    book = openpyxl.Workbook()
    book.active.title = "notes.py"
    book.save(plain := tmp_path / "plain.xlsx")
    assert {"no_wrappers", "no_interpreter", "script_sheet"} <= missing(plain)
    assert main(["excel", "check", str(plain)]) == 1
    assert "MISSING  plain.xlsx lacks" in capsys.readouterr().out


class Sheet:
    """As much of an xlwings sheet as the macro uses."""

    def __init__(self, name, rows=()):
        self.name, self.rows = name, [list(row) for row in rows]

    @property
    def used_range(self):
        return SimpleNamespace(last_cell=SimpleNamespace(row=len(self.rows), column=len(self.rows[0])))

    def range(self, first, last=None):
        sheet = self

        class Range:
            font = SimpleNamespace()

            def options(self, ndim, err_to_str):
                return SimpleNamespace(value=sheet.rows)

            def write(self, rows):
                sheet.rows += [[None]] * (first[0] - 1 - len(sheet.rows)) + rows

            value = property(lambda self: sheet.rows[0][0], write)

        return Range()

    def clear_contents(self):
        self.rows = []

    def activate(self):
        pass


class Sheets(list):
    def add(self, name, after):
        self.append(Sheet(name))
        return self[-1]


def test_the_macro_fills_its_own_sheet():
    theirs = Sheet("Design results", [["mine"]])
    members, project = Sheet("Members", MEMBERS), Sheet("Project", [["concrete", 30.0]])
    book = SimpleNamespace(sheets=Sheets([members, project, theirs]))
    for _ in range(2):
        macro.design(book=book)
    assert [sheet.name for sheet in book.sheets][3:] == ["Design results 2"] and theirs.rows == [["mine"]]
    found = dict(zip(*book.sheets[-1].rows[3:], strict=True))
    assert found["'As_bottom_uls_mm2"] == AS_C30 and found["'id"] == "'=B1"
    project.rows = [["concrete", "#REF!"]]
    macro.design(book=book)
    assert len(book.sheets[-1].rows) == 2 and book.sheets[-1].rows[1][0].startswith("'#RC Project!B1")

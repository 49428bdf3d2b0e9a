"""A code is one folder: a copy of one, under another name, designs, compares and prints as itself."""

import csv
import importlib
import json
import shutil
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfReader

import rcbridge
from rcbridge import codes
from rcbridge.cli import main
from rcbridge.codes.code import Cracking
from rcbridge.model.kinds import KINDS
from rcbridge.udfs import RC_AS
from tests.comparisons import LINE, MIXED, table

FOLDER = Path(codes.__file__).parent
EVERY_KIND = """id,kind,b,h,L,lx [m],ly [m],g [kN/m2],q [kN/m2],cx,cy,MEd [kN.m],VEd [kN],NEd [kN]
B,beam,300,600,6000,,,,,,,250,180,
C,column,300,300,3000,,,,,,,,,1500
T,tie,200,200,4000,,,,,,,,,-200
S,slab,,180,,4,5,1.5,2.5,,,,,
W,wall,200,3000,5000,,,,,,,,,2000
F,footing,,,,,,,,300,300,,,900
"""
SOIL = {"soil_pressure": 300, "soil_state": "uls"}
# A code whose steel has a partial factor of 1.25, and which has its own symbol for fyd.
THIRD = {
    "__init__.py": {
        '"ec2"': '"third"',
        '"eurocode 2"': '"norm 3"',
        "Eurocode 2 (EN 1992-1-1)": "Norm Three (N 3)",
        '"Eurocode 2", "Eurocode 2", article="l\'"': '"Norm Three", "norme trois", article="la"',
        "plane sections": "flat sections",
    },
    "annexes/recommended.toml": {"gamma_s = [1.15,": "gamma_s = [1.25,"},
    "notation.toml": {"[symbols]": '[symbols]\nf_yd = "f_third"'},
}


def copy_of(source, target, changes):
    shutil.copytree(FOLDER / source, target, ignore=shutil.ignore_patterns("__pycache__"))
    for name, replacements in changes.items():
        text = (target / name).read_text("utf-8")
        for old, new in replacements.items():
            assert old in text
            text = text.replace(old, new)
        (target / name).write_text(text, "utf-8")


@contextmanager
def registered(code):
    codes.register(code)
    try:
        yield code
    finally:
        codes.unregister(code.name)


@pytest.fixture
def third(tmp_path, monkeypatch):
    copy_of("ec2", tmp_path / "site" / "third", THIRD)
    monkeypatch.syspath_prepend(tmp_path / "site")
    monkeypatch.chdir(tmp_path)
    with registered(importlib.import_module("third").CODE) as code:
        yield code
    for name in [name for name in sys.modules if name.partition(".")[0] == "third"]:
        del sys.modules[name]


def printed(path):
    if path.endswith(".pdf"):
        return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).replace("\u200b", "").split())
    return " ".join(str(cell) for sheet in openpyxl.load_workbook(path) for row in sheet.values for cell in row if cell)


def test_it_designs_every_kind_with_its_own_factor(third, tmp_path):
    path = table(tmp_path, EVERY_KIND)
    own = rcbridge.document(rcbridge.design(path, code="Norm 3", **SOIL))
    same = rcbridge.document(rcbridge.design(path, code="ec2", gamma_s=1.25, **SOIL))
    assert own["settings"]["code"] == "third"
    assert {(member["kind"], member["status"]) for member in own["members"]} == {(kind, "ok") for kind in KINDS}
    assert [member["values"] for member in own["members"]] == [member["values"] for member in same["members"]]
    assert own["members"][2]["values"]["As_uls_mm2"] == pytest.approx(200e3 * 1.25 / 500, rel=1e-3)  # N / fyd
    ratio = RC_AS(100, 300, 600, 540, "code=third") / RC_AS(100, 300, 600, 540, "code=ec2")
    assert ratio == pytest.approx(1.25 / 1.15)


def test_a_design_prints_its_title_and_its_symbols(third, tmp_path, capsys):
    table(tmp_path, MIXED)
    assert main(["design", "members.csv", "--code", "third", "-o", "a.xlsx", "-o", "a.pdf"]) == 0
    for text in (capsys.readouterr().out, printed("a.xlsx"), printed("a.pdf")):
        assert "Norm Three (N 3), recommended values" in text
        assert "(EN 1992-1-1), recommended" not in text
    assert "flat sections" in printed("a.pdf")
    assert "third" in printed("a.pdf")  # the index of its symbol for fyd


def test_a_new_workbook_offers_it(third):
    assert main(["new", "job.xlsx"]) == 0
    lists = openpyxl.load_workbook("job.xlsx")["Project"].data_validations.dataValidation
    assert third in codes.registered()
    assert f'"{",".join(code.name for code in codes.registered())}"' in [validation.formula1 for validation in lists]


def test_it_is_compared_with_a_code_that_has_no_cracking_classes(third, tmp_path, capsys):
    table(tmp_path, EVERY_KIND)
    outputs = [word for suffix in ("json", "csv", "xlsx", "pdf") for word in ("-o", f"a.{suffix}")]
    soil = [f"--set={key}={value}" for key, value in SOIL.items()]
    assert main(["compare", "members.csv", "--codes", "third,ec2", *soil, *outputs]) == 0
    for text in (" ".join(capsys.readouterr().out.split()), printed("a.xlsx"), printed("a.pdf")):
        assert "less steel than Norm Three" in text
        assert "Saving = Norm Three − Eurocode 2" in text
        assert "Exposure and cracking" not in text
    assert "BAEL" not in printed("a.xlsx")
    found = json.loads(Path("a.json").read_text("utf-8"))
    assert list(found) == ["format", "ec2", "third", "comparison"]
    total = found["comparison"]["total"]
    assert total["members"] == len(KINDS)
    assert 0 < total["difference_kg"] == pytest.approx(total["third"]["steel_kg"] - total["ec2"]["steel_kg"], abs=0.01)
    assert (found["comparison"]["pairing"], found["comparison"]["by_cracking"]) == ([], {})
    row = next(csv.DictReader(Path("a.csv").read_text("utf-8-sig").splitlines()))
    assert (row["third_status"], row["ec2_status"], row["cracking"]) == ("ok", "ok", "")


def test_french_gives_it_its_own_article(third, tmp_path):
    rcbridge.write(rcbridge.compare(table(tmp_path, LINE), codes=("third", "bael")), "a.xlsx", "fr")
    text = printed("a.xlsx")
    for words in ("Le BAEL demande", "que la norme trois", "rapportés à la norme trois", "sous ceux du BAEL"):
        assert words in text
    assert "Seul le BAEL est recalculé" in text
    assert "Eurocode" not in text


def test_each_code_with_classes_pairs_them_in_its_own_way(tmp_path):
    bael = codes.code_named("bael")
    harsh = Cracking(bael.cracking.title, dict.fromkeys(bael.cracking.by_exposure, "ftp"))
    with registered(replace(bael, name="harsh", spellings=(), cracking=harsh)):
        result = rcbridge.compare(table(tmp_path, LINE), codes="harsh,bael")
        assert [side.settings.cracking for side in result.pairs[0].results] == ["ftp", "fpp"]
        assert result.total.difference_kg > 0
        assert [tally.difference_kg for tally in result.by_cracking.values()] == [0, 0, 0]
        rcbridge.write(result, tmp_path / "a.xlsx")
    assert "Both codes are designed again" in printed(str(tmp_path / "a.xlsx"))


def test_no_setting_names_it_once_it_is_unregistered(tmp_path):
    with registered(replace(codes.code_named("ec2"), name="brief", spellings=("short",))):
        assert codes.code_named("Short").name == "brief"
    for name in ("brief", "short"):
        with pytest.raises(rcbridge.InputError, match=rf"{codes.registered()[-1].name}\.?$"):
            rcbridge.design(table(tmp_path, MIXED), code=name)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"name": "ec2"}, "already stands for 'ec2'"),
        ({"spellings": ("BAEL 91",)}, "already stands for 'bael'"),
        ({"name": "New code"}, "lower case"),
        ({"settings": ("anex",)}, "anex"),
        ({"edition_setting": "edition"}, "do not exist: edition"),
        ({"notation": Path("nowhere.toml")}, "no file of symbols"),
        ({"cracking": Cracking(codes.USUAL_PAIR[0].label, {"X0": "fpp"})}, "no cracking class for XC1"),
    ],
)
def test_a_faulty_declaration_registers_nothing(changes, said):
    before = codes.registered()
    with pytest.raises(ValueError, match=said):
        codes.register(replace(codes.code_named("ec2"), **{"name": "new", "spellings": ()} | changes))
    assert codes.registered() == before
    with pytest.raises(rcbridge.InputError):
        codes.code_named("new")


@pytest.mark.parametrize(
    "script",
    [
        "import rcbridge; assert rcbridge.read('members.csv', code='bael 91', seismic='rpa2003').members",
        "from rcbridge.cli import main; assert main(['new', 'a.xlsx', '--set', 'code=bael']) == 0",
        "from rcbridge.udfs import RC_SETTINGS; assert RC_SETTINGS('code=bael 91') == 'code=bael'",
    ],
)
def test_every_way_in_knows_the_codes_from_its_first_call(script, tmp_path):
    table(tmp_path, MIXED)
    start = f"import sys; sys.path.insert(0, {str(FOLDER.parents[1])!r}); "
    done = subprocess.run([sys.executable, "-c", start + script], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr

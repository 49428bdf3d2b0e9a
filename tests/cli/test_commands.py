"""The commands, as a user calls them."""

import json
import os
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

import rcbridge
from rcbridge import api
from rcbridge.cli import main

HEADER = "id,kind,b [mm],h [mm],L [mm],MEd [kN.m],VEd [kN]\n"
SOUND, CRUSHED = "B1,beam,300,600,6000,200,120\n", "B2,beam,200,300,6000,900,120\n"


@pytest.fixture(autouse=True)
def job(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("beams.csv").write_text(HEADER + SOUND, "utf-8")


@pytest.fixture
def run(capsys):
    def call(line):
        status = main(line.split())
        return (status, *capsys.readouterr())

    return call


def test_the_result_goes_beside_the_input(run):
    status, out, _ = run("design beams.csv")
    assert status == 0
    assert "B1" in out
    assert sorted(os.listdir()) == ["beams.csv", "beams.designed.xlsx"]


def test_a_failing_member_gives_status_1_and_stops_nothing(run):
    Path("beams.csv").write_text(HEADER + CRUSHED + SOUND, "utf-8")
    status, out, _ = run("design beams.csv --json")
    assert status == 1
    assert [member["status"] for member in json.loads(out)["members"]] == ["fail", "ok"]
    assert os.listdir() == ["beams.csv"]


def test_json_is_the_same_from_any_folder_and_from_python(run, tmp_path):
    Path("elsewhere").mkdir()
    Path("elsewhere/beams.csv").write_text(HEADER + SOUND, "utf-8")
    here, there = run("design beams.csv --json -o out.json")[1], run("design elsewhere/beams.csv --json")[1]
    assert here == there == Path("out.json").read_text("ascii")
    assert json.loads(here) == rcbridge.document(rcbridge.design(tmp_path / "beams.csv"))


def test_the_default_output_is_rebuilt_and_the_input_left_alone(run):
    run("new job.xlsx")
    before = Path("job.xlsx").read_bytes()
    Path("job.designed.xlsx").write_text("anything", "utf-8")
    assert run("design job.xlsx")[0] == 0
    assert Path("job.xlsx").read_bytes() == before
    assert openpyxl.load_workbook("job.designed.xlsx").sheetnames[::4] == ["Members", "Summary", "Assumptions"]


def test_flags_win_over_the_project_file(run):
    Path("job.toml").write_text('code = "ec2"\nconcrete = "C35/45"\nsteel = "B400B"\n', "utf-8")
    settings = json.loads(run("design beams.csv --project job.toml --code bael --set steel=FeE500 --json")[1])[
        "settings"
    ]
    assert (settings["code"], settings["concrete"], settings["steel"]) == ("bael", "C35/45", "FeE500")


def test_the_project_chooses_the_language(run):
    run("new job.xlsx --lang fr")
    assert "12 vérifiés" in run("design job.xlsx")[1]
    assert "12 OK" in run("design job.xlsx --lang en")[1]
    assert "Dimensionne" in run("--lang fr --help")[1]


def test_read_accepts_forces_alone(run):
    Path("forces.csv").write_text("member,case,state,My [kN.m]\nB7,U1,uls,80\n", "utf-8")
    status, out, _ = run("read forces.csv --json")
    assert (status, json.loads(out)["forces"][0]["My_kNm"]) == (0, 80)
    assert "Forces with no member: B7" in run("read forces.csv")[1]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("design missing.xlsx", "missing.xlsx"),
        ("design missing.xlsx --lang fr", "Erreur : missing.xlsx"),
        ("design beams.csv -o out.docx", ".xlsx"),
        ("design beams.csv -o nowhere/out.xlsx", "does not exist"),
        ("design beams.csv -o beams.csv", "one of the inputs"),
        ("design beams.csv --set concret=C30/37", "concrete"),
        ("design beams.csv --set concrete", "KEY=VALUE"),
        ("design beams.csv --code bael --set code=ec2", "twice"),
        ("design beams.csv --code aci", "ec2, bael"),
        ("design beams.csv --colour", "--colour"),
        ("design", "FILE"),
        ("new job.ods", ".xlsx"),
        ("example tower", "building"),
    ],
)
def test_an_unusable_call_gives_status_2_and_a_sentence(run, line, words):
    status, out, err = run(line)
    assert (status, out) == (2, "")
    assert words in err
    assert os.listdir() == ["beams.csv"]


def test_new_and_example_replace_nothing(run):
    Path("building.xlsx").write_text("mine", "utf-8")
    assert run("new building.xlsx")[0] == run("example building")[0] == 2
    assert Path("building.xlsx").read_text("utf-8") == "mine"


def test_a_fault_of_ours_shows_no_traceback(run, monkeypatch):
    monkeypatch.delenv("RCBRIDGE_DEBUG", raising=False)
    monkeypatch.setattr(api, "design", lambda *args, **keywords: 1 / 0)
    status, _, err = run("design beams.csv")
    assert status == 2
    assert "ZeroDivisionError" in err
    assert "Traceback" not in err


def test_an_old_windows_console_shows_the_summary():
    call = [sys.executable, "-m", "rcbridge", "design", "beams.csv", "--lang", "fr"]
    done = subprocess.run(call, env=os.environ | {"PYTHONIOENCODING": "cp437"}, capture_output=True)
    assert done.returncode == 0
    assert "300x600" in done.stdout.decode("cp437")


def test_paths_with_spaces_and_accents_under_a_legacy_encoding():
    """Any file opened without a stated encoding is an error here."""
    folder = Path("Études d'exécution", "bât. A & B")
    folder.mkdir(parents=True)
    (folder / "poutres à vérifier.csv").write_text(HEADER + SOUND.replace("B1", "Bé1"), "cp1252")
    outputs = [folder / f"résultat n°1.{kind}" for kind in ("xlsx", "json", "csv", "pdf", "dxf")]
    call = [
        sys.executable,
        "-X",
        "warn_default_encoding",
        "-m",
        "rcbridge",
        "design",
        folder / "poutres à vérifier.csv",
    ]
    call += [part for path in outputs for part in ("-o", path)]
    done = subprocess.run(call, env=os.environ | {"PYTHONIOENCODING": "cp850"}, capture_output=True)
    assert done.returncode == 0, done.stderr
    assert [
        line for line in done.stderr.splitlines() if b"EncodingWarning" in line and b"site-packages" not in line
    ] == []
    assert all(path.stat().st_size for path in outputs)
    assert json.loads(outputs[1].read_bytes())["members"][0]["id"] == "Bé1"


def test_a_run_killed_as_it_saves_leaves_the_workbook_whole(run):
    assert run("new job.xlsx")[0] == 0
    before = Path("job.xlsx").read_bytes()
    script = (
        "import os, shutil, rcbridge; shutil.copyfileobj = lambda *_: os._exit(9);"
        "rcbridge.write(rcbridge.design('job.xlsx'), 'job.xlsx')"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 9
    assert Path("job.xlsx").read_bytes() == before


def test_a_model_can_be_designed_again_under_other_settings():
    Path("loads.csv").write_text("id,kind,b [mm],h [mm],Mg [kN.m],Mq [kN.m]\nB1,beam,300,600,90,40\n", "utf-8")
    again = rcbridge.design(rcbridge.read("loads.csv"), code="bael")
    assert rcbridge.document(again) == rcbridge.document(rcbridge.design(["loads.csv"], code="bael"))
    with pytest.raises(rcbridge.InputError, match="Did you mean"):
        rcbridge.read("loads.csv", concret="C30/37")

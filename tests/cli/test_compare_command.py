"""`rcbridge compare`, as a user calls it."""

import csv
import json
import os
from pathlib import Path

import pytest

from rcbridge.cli import main
from tests.comparisons import CRUSHED, LINE, MIXED, table


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def call(text, options=""):
        table(tmp_path, text)
        return (main(["compare", "members.csv", *options.split()]), *capsys.readouterr())

    return call


def test_the_workbook_goes_beside_the_input(run):
    status, out, _ = run(LINE)
    assert status == 0
    assert sorted(os.listdir()) == ["members.compared.xlsx", "members.csv"]
    for words in ("XC1 with fpp", "Spans and methods", "ftp (very harmful)", "3 of 3", "steel_price"):
        assert words in out


def test_json_stands_alone_and_a_failing_member_sets_the_status(run):
    status, out, err = run(MIXED + CRUSHED, "--json --set cracking_study=false")
    assert status == 1
    assert list(json.loads(out)) == ["format", "ec2", "bael", "comparison"]
    assert "1 is left out of every total" in err
    assert os.listdir() == ["members.csv"]


def test_the_csv_adds_up_to_the_json(run):
    _, out, _ = run(MIXED + CRUSHED, "-o a.csv -o a.json --lang fr --set steel_price=900 --set cracking_study=non")
    assert "Exclus des totaux" in out
    total = json.loads(Path("a.json").read_text("ascii"))["comparison"]["total"]
    rows = list(csv.DictReader(Path("a.csv").read_text("utf-8-sig").splitlines(), delimiter=";"))
    assert [row["compared"] for row in rows] == ["true"] * 5 + ["false"]
    expected = {"bael_steel_cost": total["bael"]["steel_cost"], "shear_kg": total["causes_kg"]["shear"]}
    assert {key: sum(float(row[key].replace(",", ".") or 0) for row in rows) for key in expected} == pytest.approx(
        expected
    )


def test_a_format_that_cannot_hold_a_comparison_is_refused(run):
    status, _, err = run(MIXED, "-o a.ifc")
    assert status == 2
    assert ".xlsx" in err


def test_the_sides_can_be_exchanged(run):
    usual, turned = (json.loads(run(LINE, f"--json {flag}")[1]) for flag in ("", "--codes ec2,bael"))
    assert (turned["ec2"], turned["bael"]) == (usual["ec2"], usual["bael"])
    total = turned["comparison"]["total"]
    assert total["difference_kg"] == -usual["comparison"]["total"]["difference_kg"] != 0
    assert total["saving_pct"] == pytest.approx(100 * total["difference_kg"] / total["ec2"]["steel_kg"], abs=1e-3)
    assert sum(total["causes_kg"].values()) == pytest.approx(total["difference_kg"], abs=0.01)
    for name, group in turned["comparison"]["by_cracking"].items():
        assert group["bael"] == usual["comparison"]["by_cracking"][name]["bael"]
    assert "Saving = Eurocode 2 − BAEL" in run(LINE, "--codes ec2,bael")[1]


@pytest.mark.parametrize(
    ("typed", "said"),
    [("ec2", "two different"), ("ec2,EC2", "two different"), ("ec2,bael,ec2", "two different"), ("aci,ec2", "aci")],
)
def test_the_sides_are_two_different_codes(run, typed, said):
    status, _, err = run(LINE, f"--codes {typed}")
    assert status == 2
    assert said in err

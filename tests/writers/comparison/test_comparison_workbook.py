"""The workbook of a comparison, as it is stored and as Calc recalculates it."""

import os
import shutil
import subprocess
import zipfile

import openpyxl
import pytest
from python_calamine import CalamineWorkbook

import rcbridge
from tests.comparisons import CRUSHED, MIXED, NO_LENGTH, PRICES, compared, document

TEXT = MIXED + CRUSHED + NO_LENGTH
KINDS = {"Beams": "beam", "Columns": "column", "Ties": "tie"}
PRICE_CELLS = {
    "Price of steel": 1200,
    "Price of concrete": 130,
    "Price of formwork": 35,
    "Steel waste (%)": 0.05,
    "Concrete waste (%)": 0.02,
    "Carbon factor of steel": 760,
    "Carbon factor of concrete": 240,
}


def rows(path, name):
    return CalamineWorkbook.from_path(str(path)).get_sheet_by_name(name).to_python(skip_empty_area=False)


def type_prices(book):
    by_label = {row[0].value: row for row in reversed(list(book["Costs"].iter_rows(max_row=18)))}
    for name, value in PRICE_CELLS.items():
        by_label[name][1].value = value
    for header, cell in zip(by_label["Diameter"], by_label["Its own price per tonne, if any"], strict=True):
        cell.value = {"Ø6": 1500, "Ø8": 1400}.get(header.value, cell.value)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    made = tmp_path_factory.mktemp("compared")
    rcbridge.write(compared(made, TEXT, **PRICES, cracking_study=True), made / "priced.xlsx")
    rcbridge.write(compared(made, TEXT), made / "bare.xlsx")
    return made


@pytest.fixture(scope="module")
def recalculated(folder, tmp_path_factory):
    """openpyxl saves formulas without their values, so Calc has to work each one out."""
    if not (soffice := shutil.which("soffice")):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("LibreOffice is not installed")
    work = tmp_path_factory.mktemp("calc")
    for name, source in (("priced", "priced"), ("bare", "bare"), ("typed", "bare")):
        book = openpyxl.load_workbook(folder / f"{source}.xlsx")
        if name == "typed":
            type_prices(book)
        book.save(work / f"{name}.xlsx")
    call = [soffice, f"-env:UserInstallation={(work / 'profile').as_uri()}", "--headless", "--convert-to", "xlsx"]
    subprocess.run(
        [*call, "--outdir", work / "out", *work.glob("*.xlsx")], check=True, capture_output=True, timeout=240
    )
    return work / "out"


def assert_bills_match(path, found):
    groups = {name: found["by_kind"][kind] for name, kind in KINDS.items()} | {"Total": found["total"]}
    groups |= {name or "No storey": group for name, group in found["by_storey"].items()}
    bills = {row[0]: row for row in rows(path, "Costs")}
    for name, group in groups.items():
        bael, ec2 = group["bael"], group["ec2"]
        expected = [bael["steel_kg"] / 1e3, ec2["steel_kg"] / 1e3, bael["steel_cost"], ec2["steel_cost"]]
        expected += [bael["steel_cost"] - ec2["steel_cost"], group["saving_pct"] / 100]
        expected += [bael["concrete_cost"], bael["formwork_cost"]]
        for key in ("cost", "carbon_kg"):
            expected += [bael[key], ec2[key], 1 - ec2[key] / bael[key]]
        assert bills[name][1:15] == pytest.approx(expected, rel=1e-6, abs=1e-6), name
    by_diameter = [row for name, row in bills.items() if name.startswith("Ø")]
    assert sum(row[4] for row in by_diameter) == pytest.approx(found["total"]["ec2"]["steel_cost"])
    summary = next(row for row in rows(path, "Comparison") if row[0].startswith("Total cost"))
    assert summary[2:4] == pytest.approx([found["total"][code]["cost"] for code in ("bael", "ec2")])


@pytest.fixture(scope="module")
def expected(folder):
    return document(folder, TEXT, **PRICES)["comparison"]


def test_the_stored_values_equal_the_json(folder, expected):
    assert_bills_match(folder / "priced.xlsx", expected)


@pytest.mark.parametrize("name", ["priced", "typed"])
def test_the_formulas_recalculated_in_calc_equal_the_json(recalculated, expected, name):
    """`typed` was written with no price, and got them in its yellow cells."""
    assert_bills_match(recalculated / f"{name}.xlsx", expected)


@pytest.mark.parametrize("name", ["priced", "bare"])
def test_recalculating_changes_no_cell(folder, recalculated, name):
    for sheet in ("Comparison", "Costs", "Quantities"):
        stored, fresh = (rows(where / f"{name}.xlsx", sheet) for where in (folder, recalculated))
        for before, after in zip(stored, fresh, strict=True):
            width = min(len(before), len(after))
            assert after[:width] == [v if isinstance(v, str) else pytest.approx(v, abs=1e-7) for v in before[:width]]
            assert not any(before[width:] + after[width:])


def test_costs_stay_blank_without_prices(folder):
    total = next(row for row in rows(folder / "bare.xlsx", "Costs") if row[0] == "Total")
    assert total[1] > 0
    assert not any(total[3:])


def test_the_charts_are_native_and_carry_their_values(folder, expected):
    sheet = openpyxl.load_workbook(folder / "priced.xlsx", data_only=True)["Comparison"]
    assert len(sheet._charts) == 3
    for series in (series for chart in sheet._charts for series in chart.series):
        cells = [cell.value for (cell,) in sheet[series.val.numRef.f.partition("!")[2].replace("$", "")]]
        assert [float(point.v) for point in series.val.numRef.numCache.pt] == pytest.approx(cells)
    causes = [float(point.v) for point in sheet._charts[1].series[0].val.numRef.numCache.pt]
    assert causes == pytest.approx(list(expected["total"]["causes_kg"].values()))


def test_what_is_left_out_is_in_plain_sight(folder):
    summary = rows(folder / "priced.xlsx", "Comparison")
    assert "5 of 7 members compared; 2 are left out of every total." in summary[3][0]
    assert {"B8", "B9"} <= {row[0] for row in summary}
    members = rows(folder / "priced.xlsx", "By member")
    assert [(row[0], row[10]) for row in members[3:5]] == [("B9", ""), ("B8", "")]


def test_a_member_is_set_out_line_by_line(folder):
    lines = {row[1]: row[2:] for row in rows(folder / "priced.xlsx", "Member details") if row[0] == "B1"}
    assert lines["My sagging, ULS"][:3] == ["kN·m", 250, 250]
    _, bael, ec2, share = lines["Links, required"]
    assert share == pytest.approx((bael - ec2) / bael)
    assert "BAEL" in lines["Tightest check"][1]


def test_it_joins_a_designed_workbook_which_still_reads_as_input(tmp_path):
    result, path = (
        compared(tmp_path, MIXED.replace("B1", "=B1").replace("L1", "=1+1"), currency="=X"),
        tmp_path / "a.xlsx",
    )
    rcbridge.write(result.other, path)
    for lang in ("en", "fr"):
        rcbridge.write(result, path, lang)
    book = openpyxl.load_workbook(path)
    assert {"Summary", "Comparaison", "Coûts", "Métré"} <= set(book.sheetnames)
    assert "Costs" not in book.sheetnames
    typed = [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value in ("=B1", "=1+1")]
    assert {cell.data_type for cell in typed} == {"s"}
    with zipfile.ZipFile(path) as archive:
        assert not any("⟦".encode() in archive.read(name) for name in archive.namelist())
    assert [member.id for member in rcbridge.read(path).members] == ["=B1", "B2", "C1", "C2", "T1"]


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_with_nothing_to_compare_it_shows_no_total(tmp_path, lang):
    rcbridge.write(compared(tmp_path, MIXED.splitlines(True)[0] + CRUSHED), tmp_path / "a.xlsx", lang)
    summary = rows(tmp_path / "a.xlsx", {"en": "Comparison", "fr": "Comparaison"}[lang])
    assert summary[2][0].startswith(("Nothing", "Rien"))
    assert not any(isinstance(value, float) for row in summary for value in row)

"""Formats, damaged files and limits."""

import re
import struct
import zipfile
from datetime import date
from pathlib import Path

import pytest

from rcbridge.model.messages import InputError
from rcbridge.readers.table import sheet
from tests.readers.tables import column, member, problems, write_book

HEAD = ["id", "kind", "b", "h", "cover", "MEd"]
GOOD = ["B1", "beam", 300, 500, 30, 120]


def rewritten(path, change):
    with zipfile.ZipFile(path) as package:
        parts = {name: package.read(name) for name in package.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as package:
        for name, data in parts.items():
            package.writestr(name, change(data))
    return path


def test_errors_and_formulas_without_results_are_not_blanks(read):
    model = read({"Beams": [HEAD, GOOD, ["B2", "beam", 300, 500, "#REF!", 120], ["B3", "beam", 300, 500, 30, "=F2*2"]]})
    assert not problems(model, "B1")
    assert "Beams!E3" in problems(model, "B2")
    assert "Beams!F4" in problems(model, "B3")
    assert "no stored result" in problems(model, "B3")


@pytest.mark.parametrize(("stored", "moment"), [(b"240", [240]), (b"0", None)])
def test_a_stored_result_is_read_unless_it_is_a_placeholder(read, tmp_path, stored, moment):
    path = write_book(tmp_path / "a.xlsx", {"Beams": [HEAD, [*GOOD[:5], "=C2*0.8"]]})
    rewritten(path, lambda data: data.replace(b"<v />", b"<v></v>").replace(b"<v></v>", b"<v>%s</v>" % stored))
    model = read(path)
    assert column(model, "B1", "My") == moment if moment else "no stored result" in problems(model, "B1")


@pytest.mark.parametrize(
    "change",
    [
        lambda data: re.sub(rb' r="[A-Z]+\d+"', b"", data),
        lambda data: re.sub(rb"<(/?)(?=\w)", rb"<\1x:", data).replace(b"xmlns=", b"xmlns:x="),
    ],
    ids=["no addresses", "prefixed tags"],
)
def test_faults_are_found_however_the_sheet_is_written(read, tmp_path, change):
    path = write_book(tmp_path / "a.xlsx", {"Beams": [HEAD, [*GOOD[:4], "#N/A", "=C2"]]})
    found = problems(read(rewritten(path, lambda data: change(data) if b"<sheetData" in data else data)), "B1")
    assert "Beams!E2" in found
    assert "Beams!F2" in found


def test_a_date_or_a_truth_value_is_no_number(read):
    model = read({"Beams": [HEAD, [*GOOD[:5], date(2024, 5, 12)], ["B2", *GOOD[1:5], True], ["B3", *GOOD[1:5], 1]]})
    assert [bool(m.problems) for m in model.members] == [True, True, False]


@pytest.mark.parametrize("name", ["error.xls", "error.ods"])
def test_other_formats_as_libreoffice_saves_them(read, name):
    """Each holds HEAD, GOOD and a beam B2 whose cover is =1/0."""
    model = read(Path(__file__).parent / "files" / name)
    assert (member(model, "B1").by_column, column(model, "B1", "My")) == ({"b": 300, "h": 500}, [120])
    assert "Beams!E3" in problems(model, "B2")


def test_a_binary_workbook(read, tmp_path):
    """Records as in [MS-XLSB] 2.4."""

    def record(kind, body=b""):
        return (bytes([kind]) if kind < 128 else bytes([kind & 127 | 128, kind >> 7])) + bytes([len(body)]) + body

    def wide(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    def cell(index, value):
        place = struct.pack("<II", index, 0)
        if value is None:
            return record(3, place + b"\x17")
        return record(6, place + wide(value)) if isinstance(value, str) else record(5, place + struct.pack("<d", value))

    rows = [HEAD, GOOD, ["B2", "beam", 300, 500, None, 120]]
    cells = b"".join(
        record(0, struct.pack("<I", i) + bytes(13)) + b"".join(cell(*pair) for pair in enumerate(row))
        for i, row in enumerate(rows)
    )
    types = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    link = f'<Relationship Id="rId1" Type="{types}/{{}}" Target="{{}}"/>'
    with zipfile.ZipFile(path := tmp_path / "a.xlsb", "w") as package:
        bundle = record(156, struct.pack("<II", 0, 1) + wide("rId1") + wide("Beams"))
        package.writestr("xl/workbook.bin", record(131) + record(143) + bundle + record(144) + record(132))
        package.writestr(
            "_rels/.rels", f"<Relationships>{link.format('officeDocument', 'xl/workbook.bin')}</Relationships>"
        )
        package.writestr(
            "xl/_rels/workbook.bin.rels",
            f"<Relationships>{link.format('worksheet', 'worksheets/sheet1.bin')}</Relationships>",
        )
        extent = record(148, struct.pack("<4I", 0, 2, 0, 5))
        package.writestr(
            "xl/worksheets/sheet1.bin", record(129) + extent + record(145) + cells + record(146) + record(130)
        )
    model = read(path)
    assert column(model, "B1", "My") == [120]
    assert "Beams!E3" in problems(model, "B2")
    assert "#REF!" in problems(model, "B2")


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.xlsx", b"id,b,h\nB1,300,500", "not a workbook"),
        ("a.xls", b"<html><table></table></html>", "not a workbook"),
        ("a.csv", b"PK\x03\x04rest", "looks like a .xlsx"),
        ("a.csv", b"ISO-10303-21;\nHEADER;", "looks like a .ifc"),
        ("a.csv", bytes(range(256)) * 4, "not text"),
        ("a.xlsx", b"PK\x03\x04rest", "damaged"),
        ("a.xls", b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        ("a.xlsx", b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
        ("a.csv", b" \n", "no data"),
        ("a.pdf", b"%PDF", "not read"),
        ("a.csv", b"id,kind,b,h\n", "No member"),
        ("a.csv", b"apples,pears\n1,2", "apples, pears"),
        ("a.csv", "Réactions aux appuis\nPoint;RFz\n1;20".encode(), "support reactions"),
        ("a.csv", b'id,kind,b,h\nB1,"beam,300,500\nB2,beam,300,500\n', "Line 2"),
    ],
)
def test_an_unusable_file_is_named_with_its_cause(read, tmp_path, name, data, cause):
    (tmp_path / name).write_bytes(data)
    with pytest.raises(InputError, match=cause) as caught:
        read(tmp_path / name)
    assert name in str(caught.value)


def test_a_missing_file_and_a_folder(read, tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read(tmp_path / "absent.csv")
    with pytest.raises(InputError, match="folder"):
        read(tmp_path)


def test_a_stray_cell_far_away_is_refused_before_the_sheet_is_built(read, tmp_path):
    path = write_book(tmp_path / "a.xlsx", {"Beams": [HEAD, GOOD]})
    far = b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>'
    with pytest.raises(InputError, match="XFD1048576"):
        read(rewritten(path, lambda data: data.replace(b"</sheetData>", far)))


def test_a_workbook_that_unpacks_to_an_absurd_size(read, tmp_path):
    path = write_book(tmp_path / "a.xlsx", {"Beams": [HEAD, GOOD]})
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as package, package.open("xl/padding.xml", "w") as part:
        for _ in range(101):
            part.write(bytes(1 << 20))
    with pytest.raises(InputError, match="would unpack"):
        read(path)


def test_too_many_rows(read, monkeypatch):
    monkeypatch.setattr(sheet, "MOST_ROWS", 3)
    with pytest.raises(InputError, match="past the limit"):
        read("member,My\n" + "B1,1\n" * 3)


def test_a_long_table_reads_across_its_blocks(read, monkeypatch):
    monkeypatch.setattr(sheet, "_BLOCK", 4)
    rows = [["member", "case", "My"], *(["B1", "ULS", "#N/A" if i == 9 else i + 0.5] for i in range(14))]
    for source in ({"Forces": rows}, "\n".join(",".join(map(str, row)) for row in rows)):
        model = read("id,kind,b,h\nB1,beam,300,500", source)
        assert column(model, "B1", "My") == [i + 0.5 for i in range(14) if i != 9]
        assert "C11" in problems(model, "B1")


def test_text_that_looks_like_a_formula_loses_its_guard(read):
    assert read("id,kind,b,h\n'=1+1,beam,300,500").members[0].id == "=1+1"

"""JSON, CSV and the terminal."""

import csv
import io
import json

import pytest

import rcbridge
from rcbridge.locales import render
from rcbridge.model.forces import Forces
from rcbridge.model.placement import Placement
from rcbridge.model.stated import StatedMember
from rcbridge.structure.resolve import resolve
from rcbridge.writers.console import printable
from rcbridge.writers.terminal import MOST_ROWS, Terminal
from tests.writers.handmade import ASSUMED, REASON, UNCHECKED, beam, design_of, mixed


def test_json_is_strict_and_has_the_documented_shape(tmp_path):
    rcbridge.write(mixed(), tmp_path / "out.json")
    document = json.loads((tmp_path / "out.json").read_text("ascii"), parse_constant=pytest.fail)
    assert document == rcbridge.document(mixed())
    sound, failing, refused = document["members"]
    assert sound["section"] == {"shape": "rectangle", "b_mm": 300, "h_mm": 600}
    assert sound["checks"] == [
        {"name": "bending", "clause": "EN 1992-1-1 6.1", "case": "ULS", "x_mm": 3000, "demand": 180, "capacity": 200}
        | {"unit": "kN.m", "utilisation": 0.9, "ok": True}
    ]
    links = {"diameter_mm": 8, "legs": 2, "spacing_mm": 200}
    assert sound["zones"] == [{"from_mm": 0, "to_mm": 6000, "bars": [[-90, -250, 20]], "links": links}]
    assert sound["schedule"][0]["mass_kg"] == pytest.approx(3 * 6 * 2.47, rel=2e-3)  # EN 10080, Table 6
    assert (failing["utilisation"], failing["values"], failing["checks"][0]["ok"]) == (None, {"wk_mm": None}, False)
    assert (refused["kind"], refused["section"]["shape"], refused["reason"]) == (None, None, render(REASON, "en"))
    assert document["messages"][0]["where"] == "beams.xlsx, Beams!D7"


def test_forces_are_in_kN_and_a_blank_is_not_zero():
    rows = [{"case": "U", "state": "uls", "xi": 0.25, "My": 5e7, "extreme": -1}, {"case": "G", "state": "G", "N": 2e3}]
    turned = Placement((0, 0, 0), (0, 0, 1), (0.5**0.5, -(0.5**0.5), 0), (0.5**0.5, 0.5**0.5, 0))
    column = StatedMember("C", "column", {"L": 4000.0}, placement=turned)
    slab = Forces.of([{"case": "U", "state": "uls", "Mxx": 12e3}])
    document = rcbridge.document(resolve((column,), {"C": Forces.of(rows), "stray": slab}))
    first, second, third = document["forces"]
    assert (first["x_mm"], first["My_kNm"], first["N_kN"], first["extreme"]) == (1000, 50, None, "min")
    assert (second["x_mm"], second["N_kN"]) == (None, 2)
    assert (third["member"], third["Mxx_kNm_m"]) == ("stray", 12)
    assert document["members"][0]["h_direction_deg"] == 45


@pytest.mark.parametrize(("lang", "separator", "area"), [("en", ",", "850.04"), ("fr", ";", "850,04")])
def test_csv_follows_the_language_and_guards_text(tmp_path, lang, separator, area):
    rcbridge.write(design_of(beam("=1+1", not_checked=(UNCHECKED,))), tmp_path / "out.csv", lang)
    with open(tmp_path / "out.csv", encoding="utf-8-sig", newline="") as file:
        (row,) = csv.DictReader(file, delimiter=separator)
    assert (row["id"], row["status"], row["As_bottom_req_mm2"]) == ("'=1+1", "ok", area)
    assert (row["not_checked"], row["assumed"]) == (render(UNCHECKED, lang), render(ASSUMED, lang))


def test_the_terminal_puts_failures_first_in_a_long_list(capsys):
    sound = [beam(f"B{number}") for number in range(MOST_ROWS + 9)]
    Terminal("en").design(design_of(*sound, beam("[bold]LAST\x1b", status="fail", reason=REASON)))
    out, err = capsys.readouterr()
    assert out.index("[bold]LAST") < out.index("B0")
    assert "\x1b" not in out
    assert "10 more" in out
    assert "49 OK, 1 failing" in out
    assert "Beams!D7" in err


def test_the_terminal_shows_what_was_not_checked(capsys):
    Terminal("en").design(mixed())
    out = capsys.readouterr().out
    assert "OK *" in out
    assert f"{render(UNCHECKED, 'en')} [B1]" in out


@pytest.mark.parametrize(("encoding", "shown"), [("ascii", "sigma <= 5 mm2 e"), ("cp1252", "sigma <= 5 mm² é")])
def test_an_old_console_spells_out_what_it_lacks(encoding, shown):
    stream = io.TextIOWrapper(io.BytesIO(), encoding, write_through=True)
    printable(stream)
    stream.write("σ ≤ 5 mm² é")
    assert stream.buffer.getvalue().decode(encoding) == shown

"""Headers whose meaning follows the member's kind: a, A, B and a column's height."""

import pytest

from rcbridge.locales import describe
from tests.readers.tables import member, problems


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("a (cm);b (cm);Hauteur (m)", "30;40;3,06"),
        ("a;b;H", "30;40;3,06"),
        ("Section;Hauteur", "30x40;3,06"),
        ("b [mm];h [mm];Height [mm]", "300;400;3060"),
        ("b (cm);h (cm);H (m)", "30;40;3,06"),
        ("Largeur (cm);Hauteur (cm);Longueur (m)", "30;40;3,06"),
        ("B (CM);H (CM);L (M)", "30;40;3,06"),
    ],
)
def test_a_column_s_height_is_its_length_beside_a_whole_section(read, headers, cells):
    found = read(f"Poteau;{headers};Nu (kN)\nP1;{cells};900").members[0]
    assert (found.by_column, found.problems) == ({"b": 300, "h": 400, "L": 3060}, ())


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Largeur (cm);Hauteur (m);Lf (m)", "30;3,06;2,14"),
        ("Largeur (cm);Longueur (cm);Hauteur (cm)", "30;40;306"),
        ("a (cm);b (cm);h (cm)", "30;40;306"),
        ("b (cm);h (cm)", "25;150"),
    ],
)
def test_a_height_is_never_taken_for_a_side(read, headers, cells):
    assert "height as L" in problems(read(f"Poteau;{headers};Nu (kN)\nP1;{cells};900"), "P1")


def test_a_long_side_stands_beside_a_length(read):
    assert not problems(read("Poteau;b (cm);h (cm);L (m);Nu (kN)\nP1;40;200;3;900"), "P1")


def test_one_header_serves_beams_and_columns_and_both_readings_are_told(read):
    model = read("id;type;a (cm);b (cm);Hauteur (cm)\nP1;poteau;30;40;306\nB1;poutre;;25;50")
    assert member(model, "P1").by_column == {"b": 300, "h": 400, "L": 3060}
    assert (member(model, "B1").by_column, member(model, "B1").axes_known) == ({"b": 250, "h": 500}, True)
    assert "Hauteur (cm) → L, Hauteur (cm) → h" in " ".join(describe(message, "en") for message in model.messages)


def test_a_beam_has_no_side_a(read):
    model = read("Poutre;b;h;a\nB1;300;500;45")
    assert model.members[0].by_column == {"b": 300, "h": 500}
    assert "Columns not read: a." in " ".join(describe(message, "en") for message in model.messages)


def test_capitals_are_the_footing_and_small_letters_its_column(read):
    table = (
        "Semelle;A (m);B (m);h (cm);a (cm);b (cm);Nu (kN);Mu (kN.m)\nS1;2;2,4;60;30;35;1450;\nS2;2;2,4;60;30;35;900;50"
    )
    model = read(table)
    assert member(model, "S1").by_column == {"L": 2000, "b": 2400, "h": 600, "cx": 300, "cy": 350}
    assert not problems(model, "S1")
    assert "cx and cy" in problems(model, "S2")
    assert "cx and cy" in problems(read("Semelle;a (cm);b (cm);h (cm);Nu (kN)\nS1;30;35;60;900"), "S1")

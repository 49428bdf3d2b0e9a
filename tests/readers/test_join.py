"""Settings from every place, and rows that find their members."""

import pytest

from rcbridge.model.messages import InputError
from rcbridge.model.placement import Placement
from rcbridge.model.project import Source
from rcbridge.model.settings import parse_settings
from rcbridge.model.stated import StatedMember
from rcbridge.readers.grids import load_grids, settings_from_range
from rcbridge.readers.join import join, overlay
from rcbridge.readers.table.book import read_tables
from rcbridge.readers.table.sheet import Sheet
from tests.readers.tables import codes, column, member, problems

BEAMS = [["id", "kind", "b", "h"], ["B1", "beam", 300, 500]]
BEAM = "id,kind,b,h\nB1,beam,300,500"


def test_the_strongest_setting_wins(read, tmp_path):
    sheet = [
        ["Mon projet"],
        ["Paramètre", "Valeur", "Unité"],
        ["Béton", "C35/45"],
        ["enrobage", 4, "cm"],
        ["code", "bael"],
    ]
    sheet += [["steel", "FeE400"], ["exposure", None]]
    (project := tmp_path / "p.toml").write_text('code = "ec2"\n[materials]\nsteel = "B500A"', "utf-8-sig")
    settings = read({"Projet": sheet, "Éléments": BEAMS}, project=project, steel="B500C").settings
    assert (settings.concrete.fck, settings.cover, settings.code, settings.steel.name) == (35, 40, "ec2", "B500C")
    assert "exposure" not in settings.stated


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (["concret", "C25/30"], "A2.*Did you mean “concrete”"),
        (["cover", "#REF!"], "B2.*#REF!"),
        (["code", "bael"], "twice"),
    ],
)
def test_a_bad_project_sheet_names_its_cell(read, row, cause):
    with pytest.raises(InputError, match=cause):
        read({"Project": [["code", "ec2"], row], "Members": BEAMS})


def test_a_bad_project_file(read, tmp_path):
    (project := tmp_path / "p.toml").write_text("code = bael", "utf-8")
    with pytest.raises(InputError, match=r"p\.toml.*line 1"):
        read(BEAM, project=project)


def test_our_own_sheets_and_unrelated_ones_are_not_tables(read):
    model = read({"Members": BEAMS, "Results": [["rcbridge · results"], *BEAMS], "Project": [["Client", "Town hall"]]})
    assert [(m.id, m.problems) for m in model.members] == [("B1", ())]
    assert "table.sheets_ignored" in codes(model)


def test_a_forces_sheet_that_is_not_understood_is_an_error(read):
    with pytest.raises(InputError, match="Forces"):
        read({"Members": BEAMS, "Forces": [["who", "how much"], ["B1", 80]]})


def test_duplicates_are_refused_but_storeys_tell_members_apart(read):
    table = "id,storey,kind,b,h\nP1,1,beam,300,500\nP1,2,beam,300,600\nP2,1,beam,300,500\nP2,1,beam,300,500"
    model = read(table, "member,storey,MEd\nP1,2,80")
    assert [(m.id, bool(m.problems)) for m in model.members] == [
        ("P1 (1)", False),
        ("P1 (2)", False),
        ("P2", True),
        ("P2 (2)", True),
    ]
    assert list(model.forces) == ["P1 (2)"]
    assert "fits 2 members" in problems(read(table, "member,MEd\nP1,80"), "P1 (1)")


def test_two_tables_complete_each_other_unless_they_disagree(read):
    assert member(read(BEAM, "id,L\nB1,6000"), "B1").by_column == {"b": 300, "h": 500, "L": 6000}
    assert all(m.problems for m in read(BEAM, "id,kind,b,h\nB1,column,300,500").members)


def test_forces_and_members_without_each_other_are_listed(read):
    model = read(BEAM + "\nB2,beam,300,500", "member,MEd\nb 1,80\nB9,70")
    assert (column(model, "B1", "My"), column(model, "B9", "My")) == ([80], [70])
    assert {"read.forces_unmatched", "read.no_forces"} <= codes(model)


@pytest.mark.parametrize(
    ("settings", "states"),
    [
        ({}, ["unknown", "unknown", "unknown", "characteristic", "G"]),
        ({"service_cases": "2*"}, ["unknown", "unknown", "characteristic", "characteristic", "G"]),
        (
            {"uls_cases": "100-101", "service_cases": "201"},
            ["uls", "load_case", "characteristic", "characteristic", "G"],
        ),
    ],
)
def test_patterns_say_which_cases_are_which(read, settings, states):
    model = read(BEAM, "member,case,My\nB1,101 (C),1\nB1,102 (C),1\nB1,201 (C),1\nB1,ELS 1,1\nB1,G,1", **settings)
    assert list(model.forces["B1"].state) == states
    assert ("read.cases_as_ultimate" in codes(model)) == ("unknown" in states)


def test_a_pattern_that_matches_nothing_is_reported(read):
    assert "read.pattern_unused" in codes(read(BEAM, "member,case,My\nB1,C1,1", uls_cases="ULS*"))


def test_a_column_that_is_always_in_tension_gets_a_warning(read):
    assert "read.column_in_tension" in codes(read("id,kind,b,h,NEd\nC1,column,300,300,-900"))


def element(key, tag, name):
    axes = Placement((0, 0, 0), (0, 0, 1), (1, 0, 0), (0, 1, 0))
    return StatedMember(
        key, "column", {"b": 300.0, "h": 500.0}, global_id=key, name=name, aliases=(key, tag, name), placement=axes
    )


def joined(*tables, **settings):
    model = Source((element("aaa", "7", "Post"), element("aaA", "8", "Post"), element("ccc", "", "7")))
    sheets = [Sheet(f"{i}.csv", "", [line.split(",") for line in table.split("\n")]) for i, table in enumerate(tables)]
    return join([model], read_tables(sheets, parse_settings(settings)))


def test_a_row_finds_its_element_by_global_id_then_tag_then_name():
    assert list(joined("member,NEd\naaA,1").forces) == ["aaA"]
    assert list(joined("member,NEd\n7,1").forces) == ["aaa"]
    model = joined("id,global_id,l0\nC3,ccc,2500", "member,NEd\nC3,1")
    assert (member(model, "C3").global_id, member(model, "C3").by_column["l0"], list(model.forces)) == (
        "ccc",
        2500,
        ["C3"],
    )


def test_an_ambiguous_name_is_never_a_guess():
    assert [bool(m.problems) for m in joined("member,NEd\nPost,1").members] == [True, True, False]
    assert "no concrete element" in problems(joined("id,global_id,l0\nC3,zzz,2500"), "C3")


def test_axes_are_unknown_where_only_forces_come_from_a_table():
    assert [m.axes_known for m in joined("member,NEd\naaa,1").members] == [False, True, True]
    assert joined("member,NEd\naaa,1", column_axes="model").members[0].axes_known
    turned = joined("id,b,h,NEd\naaa,500,300,1").members[0]
    assert (turned.axes_known, turned.placement.y, turned.placement.z) == (True, (0, 1, 0), (-1, 0, 0))


def test_a_stronger_section_replaces_one_of_another_shape():
    assert overlay(element("a", "", ""), StatedMember("a", given={"D": 400.0})).given == {"D": 400}


def test_worksheet_ranges():
    members = [
        ["id", "kind", "b", "h", "MEd"],
        [1.0, "beam", 300, 500, 80],
        ["B2", "beam", 300, -2146826265, 80],
        [None] * 5,
    ]
    model = load_grids([members, None], parse_settings({"code": "bael"}))
    assert (model.settings.code, column(model, "1", "My")) == ("bael", [80])
    assert "members!D3" in problems(model, "B2")
    assert "#REF!" in problems(model, "B2")
    assert settings_from_range([["Project", None], [None, None], ["code", "bael"], ["cover", 35.0]]) == {
        "code": "bael",
        "cover": 35,
    }

"""Tables as engineers type them."""

import pytest

from rcbridge.model.messages import InputError
from rcbridge.readers.table.properties import member_from_properties
from tests.readers.tables import codes, column, member, problems, write_book

CLEAN = [
    ["Repère", "Type", "b [cm]", "h [cm]", "Mu [kN.m]", "Béton"],
    ["Pé1", "poutre", "30", "45.5", "1120.5", "C30/37"],
    ["P2", "poutre", "25", "50", "-80", "25"],
]


def is_clean(model):
    sizes = [(m.id, m.kind, m.by_column, m.overrides["concrete"].fck, m.problems) for m in model.members]
    assert sizes == [("Pé1", "beam", {"b": 300, "h": 455}, 30, ()), ("P2", "beam", {"b": 250, "h": 500}, 25, ())]
    assert column(model, "Pé1", "My") + column(model, "P2", "My") == [1120.5, -80]
    return True


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "mac_roman", "cp850"]
)
@pytest.mark.parametrize(
    ("separator", "mark", "end"), [(",", ".", "\n"), (";", ",", "\r\n"), ("\t", ",", "\r"), ("|", ".", "\n")]
)
def test_encodings_separators_and_marks(read, encoding, separator, mark, end):
    lines = [separator.join(CLEAN[0]), *(separator.join(row).replace(".", mark) for row in CLEAN[1:])]
    assert is_clean(read(end.join(lines).encode(encoding)))


@pytest.mark.parametrize(
    "rows",
    [
        [["Immeuble, bâtiment A"], [], ["Indice", "B"], *CLEAN, [], ["Total", "", "", "", "1040.5"], ["Voir plan 12"]],
        [["", *row] for row in ([], CLEAN[0], [], CLEAN[1], [], CLEAN[2])],
        [[f" {cell.upper()}\xa0" for cell in CLEAN[0]], *CLEAN[1:]],
        [["Repère", "Type", "b", "h", "Mu", "Béton"], ["", "-", "cm", "(cm)", "[kN.m]", ""], *CLEAN[1:]],
        [["Repère", "Type", "Section (cm)", "", "Efforts", "Béton"], ["", "", "b", "h", "Mu (kN.m)", ""], *CLEAN[1:]],
        [["", "", "Coffrage", "", "", ""], ["Nom", "Type", "b", "h", "Mu", "Béton"],
         ["", "", "cm", "cm", "kNm"], *CLEAN[1:]],
        [["Nom_Poutre", "Type", "largeur_b_cm", "Hauteur en cm", "MEd_kN_m", "fc28 (MPa)"], *CLEAN[1:]],
        [*CLEAN[:2], CLEAN[0], CLEAN[2]],
        [*CLEAN[:2], [], ["id", "h [m]", "b [m]", "kind", "fck", "MEd"], ["P2", "0.5", "0.25", "beam", "25", "-80"]],
    ],
)  # fmt: skip
def test_layouts(read, rows):
    assert is_clean(read("\n".join(";".join(row) for row in rows)))
    assert is_clean(read({"Feuil1": rows}))


def test_a_stray_byte_does_not_spoil_utf8_and_a_foreign_code_page_is_reported(read):
    table = "repère;niveau;type;b;h\nPé1;{};poutre;300;500"
    assert read(table.format("Bas").encode().replace(b"Bas", b"B\xe2ti")).members[0].storey == "Bâti"
    assert "read.which_encoding" in codes(read("id;storey;b;h\nP1;Подвал;300;500".encode("cp1251")))


def test_merged_headers_and_cells(read, tmp_path):
    rows = [
        ["Niveau", "Repère", "Section [cm]", None, "Moment [kN.m]", None],
        [None, None, "b", "h", "travée", "appui"],
        ["RDC", "P1", 30, 50, 40, 60],
        [None, "P2", None, 60, 45, 65],
    ]
    model = read(
        write_book(tmp_path / "a.xlsx", {"Poutres": rows}, ["A1:A2", "B1:B2", "C1:D1", "E1:F1", "A3:A4", "C3:C4"])
    )
    beam = member(model, "P2")
    assert (beam.kind, beam.storey, beam.by_column) == ("beam", "RDC", {"b": 300, "h": 600})
    assert column(model, "P2", "My") == [45, -65]


def test_titles_between_rows_give_the_kind(read):
    model = read("id,b,h,NEd,MEd\nPOTEAUX\nC1,300,300,900,20\nPoutres du RDC\nB1,300,500,50,80\nB2")
    assert [m.kind for m in model.members] == ["column", "beam", "beam"]


@pytest.mark.parametrize(
    ("cell", "sizes"),
    [("30x40", {"b": 300, "h": 400}), ("0,3 × 0,45", {"b": 300, "h": 450}), ("300*400 mm", {"b": 300, "h": 400}),
     ("BA 20X60", {"b": 200, "h": 600}), ("Ø40", {"D": 400})],
)  # fmt: skip
def test_a_section_in_one_cell(read, cell, sizes):
    assert read(f"id;kind;section\nC1;poteau;{cell}").members[0].by_column == sizes


@pytest.mark.parametrize(
    ("cells", "given", "said"),
    [
        ("300,500,6000", (300, 500, 6000), False),
        ("30,50,6", (300, 500, 6000), True),
        ("0.3,0.5,6", (300, 500, 6000), True),
        ("30,120,600", (300, 1200, 6000), True),
        ("300,500,6", (300, 500, 6000), True),
    ],
)
def test_lengths_without_a_unit(read, cells, given, said):
    model = read(f"id,kind,b,h,L\nB1,beam,{cells}")
    assert tuple(model.members[0].by_column.values()) == given
    assert ("table.unit_inferred" in codes(model)) == bool(model.members[0].assumed) == said


@pytest.mark.parametrize("cells", ["100,120,6000", "300,500,600", "0.3,50,6"])
def test_a_unit_in_doubt_is_a_question(read, cells):
    assert "has no unit" in problems(read(f"id,kind,b,h,L\nB1,beam,{cells}"), "B1")


def test_one_slip_of_unit_costs_one_member(read):
    model = read("id,kind,b,h\nB1,beam,300,500\nB2,beam,30,50")
    assert not problems(model, "B1")
    assert "C3" in problems(model, "B2")


def test_depth_and_cover_without_a_unit_beside_sizes_in_cm(read):
    beam = read("id,kind,b [cm],h [cm],d,cover\nB1,beam,40,100,90,3").members[0]
    assert (beam.by_column["d"], beam.overrides["cover"]) == (900, 30)


def test_the_decimal_mark_is_settled_by_the_table_or_asked(read):
    table = "id;kind;b;h;MEd\nB1;beam;300;500;1,250\nB2;beam;300;500;{}"
    assert "decimal_mark" in problems(read(table.format("80")), "B1")
    assert column(read(table.format("80,5")), "B1", "My") == [1.25]
    assert column(read(table.format("80.5")), "B1", "My") == [1250]
    assert column(read(table.format("80"), decimal_mark="point"), "B1", "My") == [1250]


def test_a_decimal_comma_outside_quotes_does_not_shift_a_row_unseen(read):
    assert "more cells than the header" in problems(read("id,kind,b,h,MEd,VEd\nB1,beam,300,500,45,3,94"), "B1")


@pytest.mark.parametrize(
    ("header", "cell", "cause"),
    [
        ("b", "0", "above zero"),
        ("b", "-300", "above zero"),
        ("b", "trente", "not a number"),
        ("b [mm]", "0.3", "believable"),
        ("b [kN]", "300", "not a unit"),
        ("b [furlong]", "300", "not a unit"),
        ("MEd", "#DIV/0!", "#DIV/0!"),
        ("MEd [kN]", "3", "not a unit"),
        ("concrete", "C99/1", "known concrete"),
        ("count", "1.5", "whole number"),
        ("bars_bottom", "3", "bars"),
        ("storey", "#N/A", "#N/A"),
        ("cover [mm]", "3", "range"),
        ("type", "?", "one of"),
    ],
)
def test_a_bad_cell_is_named_and_stops_its_member_alone(read, header, cell, cause):
    model = read(f"id,kind,h,{header}\nB1,beam,500,{cell}\nB2,beam,500,")
    assert "table0.csv, D2" in problems(model, "B1")
    assert cause in problems(model, "B1")
    assert not problems(model, "B2")


def test_d_and_D_follow_the_row_where_case_is_lost(read):
    model = read("ID,KIND,B,H,D\nB1,beam,300,500,450\nC1,column,,,400\nC2,column,300,300,400")
    assert member(model, "B1").by_column == {"b": 300, "h": 500, "d": 450}
    assert member(model, "C1").by_column == {"D": 400}
    assert "Both a diameter" in problems(model, "C2")


def test_Mg_is_the_left_support_beside_Md_and_else_permanent(read):
    model = read("id,b,h,Mg,Mt,Md,T (kN)\nP1,300,500,50,40,-60,90")
    assert sorted(column(model, "P1", "My")) == [-60, -50, 40]
    assert column(model, "P1", "Vz") == [90] * 3
    assert list(read("id,b,h,Mg,Mq\nP1,300,500,50,40").forces["P1"].state) == ["G", "Q"]


def test_each_state_of_a_row_is_a_force_row(read):
    model = read("id,kind,b,h,NEd,M_span,M_support,Mser,Mqp\nB1,beam,300,500,10,-40,60,30,\nB2,beam,300,500,,,,,20")
    assert list(model.forces["B1"].state) == ["uls", "uls", "characteristic"]
    assert column(model, "B1", "My") == [40, -60, 30]
    assert column(model, "B1", "N")[:2] == [10, 10]
    assert list(model.forces["B2"].state) == ["quasi_permanent"]


@pytest.mark.parametrize("names", ["Mx,My", "Fx,Fy,Fz", "M2,M3"])
def test_forces_whose_meaning_depends_on_the_program_are_asked_for(read, names):
    with pytest.raises(InputError, match="differs between programs"):
        read(f"id,kind,b,h,{names}\nC1,column,300,300" + ",5" * len(names.split(",")))


def test_an_unknown_column_is_listed_and_an_unknown_force_is_a_warning(read):
    model = read("id,kind,b,h,MEd,Note,M01 [kN.m],MRd [kN.m]\nB1,beam,300,500,10,x,20,30")
    assert {"table.columns_ignored", "table.force_ignored"} <= codes(model)
    assert [text.args for text in model.members[0].assumed] == [(("column", "M01 [kN.m]"),)]


def test_columns_can_be_mapped(read, tmp_path):
    project = tmp_path / "project.toml"
    project.write_text('[columns]\n"Épais. âme" = "b [cm]"\nh = "Retombée"\nMx = "MEd"\ncode = "ignore"', "utf-8")
    model = read("id,kind,Épais. âme,Retombée (m),Mx,code\nB1,beam,30,0.5,12,X9", project=project)
    assert (model.members[0].by_column, model.members[0].problems) == ({"b": 300, "h": 500}, ())
    assert column(model, "B1", "My") == [12]


def test_slabs_and_walls_take_their_own_units(read):
    model = read("id,kind,e [cm],L [m],g,MEd,NEd [kN/m]\nD1,dalle,20,,5,30,\nV1,voile,16,4,,,100")
    assert member(model, "D1").by_column == {"h": 200, "g": 0.005}
    assert column(model, "D1", "Mxx") == [30]
    assert member(model, "V1").by_column == {"b": 160, "L": 4000}
    assert column(model, "V1", "N") == [400]


def test_a_list_of_forces(read):
    forces = "barre;cas;état;x;N;My\nB1;1;ELU;0;;-10\n;1;ELU;2,5;3;20\nB1;2;els qp;5;;-5\nB1;ENV Max;ELU;5;;-5"
    model = read("id,kind,b,h\nB1,beam,300,500", forces)
    assert column(model, "B1", "x") == [0, 2500, 5000, 5000]
    assert list(model.forces["B1"].state) == ["uls", "uls", "quasi_permanent", "uls"]
    assert str(column(model, "B1", "N")[:2] + column(model, "B1", "extreme")[2:]) == "[nan, 3.0, nan, 1.0]"


def test_sizes_repeated_on_each_force_row_make_one_member(read):
    table = "id,kind,b,h,case,My\nB1,beam,300,500,ULS1,10\nB1,beam,300,{},ULS2,20"
    assert [(m.id, m.problems) for m in read(table.format(500)).members] == [("B1", ())]
    assert "given twice" in problems(read(table.format(600)), "B1")


def test_an_error_where_a_force_row_names_its_member_stops_the_reading(read):
    with pytest.raises(InputError, match="A3"):
        read("member,case,My\nB1,ULS,10\n#REF!,ULS,500")


def test_groups_of_forces_in_a_text_file(read):
    model = read("Repère;b;h;ELU;;ELS;\n;cm;cm;M;V;M;V\nP1;30;50;100;80;70;55")
    assert (column(model, "P1", "My"), list(model.forces["P1"].state)) == ([100, 70], ["uls", "characteristic"])
    model = read("Repère;b (cm);h (cm);Mu (kN.m);;Mser (kN.m);\n;;;Travée;Appui;Travée;Appui\nP1;30;50;100;80;70;55")
    assert column(model, "P1", "My") == [100, -80, 70, -55]
    assert "table.force_ignored" in codes(read("id;b;h;Mu;\nP1;300;500;100;80"))


@pytest.mark.parametrize(("typed", "moments"), [((100, 120), [100, -120]), ((-10, 120), [-10, 120])])
def test_a_zone_gives_the_face_where_no_moment_has_a_sign(read, typed, moments):
    model = read("id;b;h;Zone;Mu\nP1;300;500;Travée;{}\nP1;300;500;Appui gauche;{}".format(*typed))
    assert (column(model, "P1", "My"), problems(model, "P1")) == (moments, "")


def test_a_french_column_schedule(read):
    found = read("Poteau;X (m);Y (m);a (cm);b (cm);L (m);k_flambement;Nu\nP1;25;10;30;45;3;0,7;900").members[0]
    assert (found.kind, found.problems, found.axes_known) == ("column", (), False)
    assert found.by_column == {"b": 300, "h": 450, "L": 3000, "l0": 2100}
    assert "column" in problems(read("Semelle;a (m);b (m);Nu\nS1;1,5;1,5;900"), "S1")


def test_forces_that_may_be_in_MN_are_a_question(read):
    assert "MN" in problems(read("id,kind,b,h,Mu\nP1,beam,0.3,0.5,0.185"), "P1")
    assert not problems(read("id,kind,b,h,Mu [kN.m]\nP1,beam,0.3,0.5,0.185"), "P1")


def test_a_beam_with_Mz_alone_is_a_question(read):
    assert "My" in problems(read("id,kind,b,h,Mz,Vy\nP1,beam,300,500,100,80"), "P1")
    assert not problems(read("id,kind,b,h,Mz,My\nP1,beam,300,500,100,0"), "P1")


def test_a_title_block_is_no_table_and_its_settings_are_reported(read):
    model = read("Nom;Mairie;Béton;C30/37\nDate;2024\nid;kind;b;h\nB1;beam;300;500")
    assert [found.id for found in model.members] == ["B1"]
    assert "table.settings_in_title" in codes(model)


def test_a_name_above_its_rows_owns_them(read):
    model = read("member,case,My\nB1,ULS,10\nMain girder\n,ULS,500\n")
    assert (column(model, "B1", "My"), column(model, "Main girder", "My")) == ([10], [500])


def test_a_file_that_stops_within_a_row_gets_a_warning(read):
    assert "read.cut_short" in codes(read("id,kind,b,h,MEd,VEd\nB1,beam,300,500,80,70\nB2,beam,300,500,8"))


def test_properties_are_read_as_a_row():
    found, forces = member_from_properties(
        "B7", {"kind": "beam", "MEd_kNm": 90, "l0": "3 m", "concrete": "C30/37"}, "#12"
    )
    assert (found.id, found.given, found.overrides["concrete"].fck, forces["My"][0]) == ("B7", {"l0": 3000}, 30, 90e6)
    assert [problem.where for problem in member_from_properties("B7", {"MEd": "x"}, "#12")[0].problems] == ["#12"]

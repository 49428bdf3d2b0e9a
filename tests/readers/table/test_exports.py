"""Every program's export reads as the same members and forces."""

import numpy as np
import pytest

import rcbridge
from rcbridge.analysis.gravity import upside_down
from rcbridge.designing.run import design_model
from rcbridge.model.messages import InputError
from tests.readers.table.exporters import (
    BARS,
    BEAM,
    COLUMN,
    DIALECTS,
    etabs,
    etabs17,
    in_local_axes,
    rfem,
    robot,
    saf,
    sap2000,
    typed,
)
from tests.readers.tables import codes, column, member, problems


def assert_physical(model):
    for name, kind in (("1", "beam"), ("2", "column")):
        rows, b, h, length = BARS[name]
        found, forces = member(model, name), model.forces[name]
        assert (found.kind, found.problems, found.overrides["concrete"].fck) == (kind, (), 30)
        assert found.by_column == {"b": b, "h": h, "L": 1000 * length}
        x = np.where(np.isnan(forces["x"]), forces["xi"] * length, forces["x"] / 1000)
        read_rows = sorted(zip(x, *(column(model, name, key) for key in ("N", "Vy", "Vz", "My", "Mz")), strict=True))
        np.testing.assert_allclose(read_rows, rows, atol=1e-6)
    assert not upside_down(model.members, model.forces)


@pytest.mark.parametrize("roll", [0, 90, 180, -90])
@pytest.mark.parametrize("dialect", DIALECTS)
def test_every_dialect_gives_the_same_members_and_forces(read, dialect, roll):
    assert_physical(read(dialect(in_local_axes(BARS, roll), roll)))


def test_the_typed_table_is_the_reference(read):
    assert_physical(read(typed(BARS, 0)))


def test_a_quarter_turn_brings_local_y_upwards(read):
    """By the right-hand rule; so a moment that stretches the local -y side sags."""
    sideways = [(x, 0, Vz, 0, 0, My) for x, _, _, Vz, My, _ in BEAM]
    assert column(read(saf(BARS | {"1": (sideways, 500, 300, 6)}, 90)), "1", "My") == [0, 90, 0]


def test_a_column_drawn_downwards_is_measured_from_its_foot(read):
    rows = [(3 - x, N, Vy, -Vz, My, -Mz) for x, N, Vy, Vz, My, Mz in COLUMN]
    sheets = saf(BARS | {"2": (rows, 250, 400, 3)}, 0)
    sheets["StructuralCurveMember"][2][3] = "N2;N1"
    assert_physical(read(sheets))


@pytest.mark.parametrize("dialect", DIALECTS)
def test_a_beam_whose_turn_is_not_told_looks_upside_down(read, dialect):
    model = read(dialect(in_local_axes(BARS, 180), 0))
    assert [found.id for found in upside_down(model.members, model.forces)] == ["1"]


def test_an_export_may_be_spread_over_files_and_completed_by_a_typed_table(read):
    sheets = etabs(BARS, 0)
    model = read(*({name: rows} for name, rows in sheets.items()), "id,storey,cover,b\nB7,Story1,45,350")
    assert (member(model, "B7").by_column["b"], member(model, "B7").overrides["cover"]) == (350, 45)
    assert column(model, "B7", "My") == [0, 90, 0]
    assert "read.size_replaced" in codes(model)


def test_forces_alone_go_to_the_members_that_a_table_describes(read):
    forces = {name: rows for name, rows in etabs(BARS, 0).items() if "Forces" in name}
    model = read(forces, "id,b,h\n2,250,400")
    assert [(m.id, m.kind) for m in model.members] == [("2", "column")]
    assert set(model.forces) == {"1", "2"}
    assert "read.forces_unmatched" in codes(model)


def test_load_cases_and_envelopes(read):
    sheets = etabs(BARS, 0)
    cases = [("Dead", "LinStatic", ""), ("Seis", "Combination", "Max"), ("Seis", "Combination", "Min")]
    sheets["Element Forces - Columns"][3:] = [["Story1", "C7", "2", *case, 0, *[-1] * 6] for case in cases]
    forces = read(sheets).forces["2"]
    assert list(zip(forces.case, forces.state, np.nan_to_num(forces["extreme"]), strict=True)) == [
        ("Dead", "load_case", 0), ("Seis Max", "unknown", 1), ("Seis Min", "unknown", -1),
    ]  # fmt: skip


@pytest.mark.parametrize(("second", "states"), [("Live", ["G", "Q"]), ("Other", ["load_case"] * 2)])
def test_load_cases_alone_are_combined_only_if_every_action_is_known(read, second, states):
    sheets = etabs(BARS, 0)
    rows = [["Story1", "C7", "2", case, "LinStatic", "", 0, *[-1] * 6] for case in ("Dead", second)]
    sheets["Element Forces - Columns"][3:] = rows
    assert list(read(sheets).forces["2"].state) == states


def test_forces_whose_units_were_deleted_need_them_stated(read):
    sheets = etabs17(BARS, 0)
    del sheets["Beam Forces"][1]
    with pytest.raises(InputError, match="export_units"):
        read(sheets)
    assert_physical(read(sheets, export_units="kN, m"))


def test_other_materials_are_skipped_and_unknown_grades_asked_for(read):
    sheets = sap2000(BARS, 0)
    sheets["Sheet2"][3][1], sheets["Sheet2"][4][1] = "S355", "MAT1"
    model = read(sheets)
    assert [item.id for item in model.skipped] == ["1"]
    assert "MAT1" in problems(model, "2")
    assert not problems(read(sheets, concrete="C30/37"), "2")


@pytest.mark.parametrize(("name", "fck"), [("4000Psi", 27.6), ("BETON25", 25), ("C30", 24), ("Concrete C35/45", 35)])
def test_grades_from_names(read, name, fck):
    assert member(read(robot(BARS, 0).decode("utf-16").replace("C30/37", name)), "1").overrides["concrete"].fck == fck


ROBOT = "Member/Node/Case,FX (kN),FZ (kN),MY (kNm),Length (m),HY (cm),HZ (cm),AX (cm2)\n"


def test_a_beam_known_at_its_nodes_alone_gets_its_span_moment_from_its_shears(read):
    """w L² / 8 less the end moments, with w = 20 kN/m."""
    model = read(ROBOT + " 1/ 8/ 5 (C),0,60,-60,6,30,50,1500\n 1/ 9/ 5 (C),0,-60,-60,6,30,50,1500")
    (result,) = design_model(model).members
    assert result.curves()["forces"][:, 1].max() == pytest.approx(30)


def test_outer_sizes_do_not_make_a_rectangle(read):
    assert "solid rectangle" in problems(read(ROBOT + " 1/ 8/ 5 (C),0,60,-60,6,60,140,3382"), "1")


def test_robot_load_cases_envelopes_and_summaries(read):
    rows = [
        " 1/ 8/ 2,1,1,1",
        " 1/ 8/ ELU+,5>>,1,1",
        " 1/ 8/ ELU-,2<<,1,1",
        "MAX,9,9,9",
        "Bar,1,1,1",
        "Case,5 (C),5 (C),5 (C)",
    ]
    forces = read("Bar/Node/Case,FX (kN),FZ (kN),MY (kNm)\n" + "\n".join(rows)).forces
    assert list(forces) == ["1"]
    assert list(zip(forces["1"].case, forces["1"].state, forces["1"]["N"], strict=True)) == [
        ("2", "load_case", 1e3), ("ELU Max", "uls", 5e3), ("ELU Min", "uls", 2e3),
    ]  # fmt: skip


@pytest.mark.parametrize(
    "export",
    [
        "Panel/Node/Case;MXX (kNm/m);MYY (kNm/m);MXY (kNm/m)\n 4/ 12*/ 5 (C);-20,5;-10;1",
        "Surface No.;Grid;Coordinates [m];;Moments [kNm/m];;\n;Point No.;X;Y;m_x;m_y;m_xy\n"
        "4;1;0.5;0;-20.5;-10;1\nTotal;;;;9;9;9",
        "TABLE:  Element Forces - Area Shells\nArea;OutputCase;CaseType;M11;M22;M12\n"
        "Text;Text;Text;KN-m/m;KN-m/m;KN-m/m\n"
        "4;C1;Combination;-20.5;-10;1",
    ],
)
def test_the_face_of_a_slab_is_never_taken_from_the_sign_alone(read, export):
    slab = "id,h\n4,200"
    assert "slab_positive_moment" in problems(read(export, slab), "4")
    assert column(read(export, slab, slab_positive_moment="bottom"), "4", "Mxx") == [-20.5]
    model = read(export, slab, slab_positive_moment="top")
    assert (column(model, "4", "Mxx"), member(model, "4").kind, problems(model, "4")) == ([20.5], "slab", "")


def test_saf_results_under_unconfirmed_axes_are_refused(read):
    sheets = saf(BARS, 0)
    sheets["Model"][1][1] = "MinusZMinusYX"
    assert "MinusZMinusYX" in problems(read(sheets), "1")


def test_saf_may_hold_several_result_tables_on_a_sheet(read):
    sheets = saf(BARS, 0)
    rows = sheets["ResultInternalForce1D"]
    rows[4:] = [[], *([row[0], *row[:0:-1]] for row in (rows[0], *rows[4:]))]
    assert_physical(read(sheets))


def test_a_bad_cell_in_an_export_stops_its_member_alone(read):
    sheets = rfem(BARS, 0)
    sheets["CO1 | Members | Internal Forces"][4][8] = "#VALUE!"
    model = read(sheets)
    assert "I5" in problems(model, "1")
    assert not problems(model, "2")


@pytest.mark.parametrize("code", ["ec2", "bael"])
def test_every_dialect_gets_the_same_steel(read, code):
    def steel(source):
        results = rcbridge.design(read(source, code=code)).members
        assert [result.status for result in results] == ["ok", "ok"]
        return {r.member.id: {key: value for key, value in r.values.items() if key.startswith("As")} for r in results}

    reference = steel(typed(BARS, 0))
    for dialect in DIALECTS:
        found = steel(dialect(in_local_axes(BARS, 90), 90))
        assert all(found[name] == pytest.approx(areas, rel=1e-6) for name, areas in reference.items()), dialect.__name__

"""Take-down and first sizes. Expected values are EN 1991-1-1 (6.2) and the rules of Tanzi (2022), worked by hand."""

import pytest
from pytest import approx

from tests.analysis.builders import derived, member, problem, row, said, spans, values

FLOOR = {"tributary_area": 20e6, "g_floor": 6e-3, "q_floor": 2.5e-3}  # 120 and 50 kN
OWN = 0.4 * 0.4 * 3 * 25


def column(id, **given):
    return member(id, "column", **{"b": 400, "h": 400, "L": 3000, "stack": "B2"} | FLOOR | given)


def building(floors):
    return [column("roof", q_floor=1e-3, use_category="H"), *(column(f"C{i + 1}") for i in range(floors))]


@pytest.mark.parametrize(("n", "c"), [(1, 1), (2, 0.95), (3, 0.9), (4, 0.85), (5, 0.8), (10, 0.65)])
def test_bael_degression(n, c):
    members = [column("roof", q_floor=1e-3), *building(n)[1:]]
    model = derived(members, code="bael")
    assert values(model, "N", id=f"C{n}") == approx([1.35 * (n + 1) * (120 + OWN) + 1.5 * (20 + c * n * 50)])


def test_a_roof_and_the_floors_under_it_are_one_imposed_load_under_bael():
    model = derived(building(4), code="bael")
    assert values(model, "N", id="C4") == approx([1.35 * 5 * (120 + OWN) + 1.5 * (20 + 0.85 * 200)])


def test_bael_leaves_one_kilonewton_a_square_metre_of_offices_unreduced():
    model = derived(building(5), code="bael", use_category="B")
    assert values(model, "N", id="C5") == approx([1.35 * 6 * (120 + OWN) + 1.5 * (20 + 5 * (20 + 0.8 * 30))])


@pytest.mark.parametrize(("n", "category", "alpha"), [(2, "A", 1), (3, "B", 0.9), (10, "D", 0.76), (10, "E", 1)])
def test_eurocode_reduction(n, category, alpha):
    model = derived(building(n)[1:], use_category=category)
    assert values(model, "N", id=f"C{n}").max() == approx(1.35 * n * (120 + OWN) + 1.5 * alpha * n * 50)


def test_the_reduction_never_joins_a_psi_factor():
    model = derived(building(10), {"C10": [row("W", N=900)]})
    G = 11 * (120 + OWN)
    assert values(model, "N", id="C10").max() == approx(1.35 * G + 1.5 * 900 + 1.05 * 500)
    assert values(model, "N", "quasi_permanent", "C10") == approx([G + 0.3 * 500])


def test_one_row_for_several_floors_with_beams_and_continuity():
    model = derived(column("C", floors=4, Pg=30e3, continuity_factor=1.1), reduce_imposed=False)
    assert values(model, "N") == approx([4 * (1.35 * (132 + 30 + OWN) + 1.5 * 55)])


def test_a_wall_and_its_footing():
    wall = member("W", "wall", b=200, h=3000, L=5000, stack="1", **FLOOR)
    model = derived([member("F", "footing", b=800, h=300, L=5000, stack="1"), wall])
    assert values(model, "N", "G", "W") == values(model, "N", "G", "F") == approx([120 + 75])


@pytest.mark.parametrize(
    "names",
    [
        ("SS1", "RDC", "R+1", "Terrasse"),
        ("-1", "0", "2", "10"),
        ("B1", "L1", "L2", "Roof"),
        ("2e sous-sol", "Étage -1", "1er étage", "2ème"),
        ("PH SS", "PH RDC", "PH R+1", "PH R + 2"),
    ],
)
def test_storeys_order_a_stack_typed_from_the_bottom(names):
    model = derived([column(name, storey=name) for name in names], self_weight=False)
    assert [values(model, "N", "G", name)[0] for name in names] == approx([480, 360, 240, 120])


@pytest.mark.parametrize(
    ("names", "code"),
    [
        (("RDC", "Mezzanine", "R+1"), "order_in_doubt"),
        (("RDC", "Mezzanine", "Combles"), "order_in_doubt"),
        (("Bas", "Milieu", "Terrasse"), "order_in_doubt"),
        (("R+1", "Mezzanine", "RDC"), None),
    ],
)
def test_rows_order_a_stack_unless_their_storeys_speak_against_it(names, code):
    assert {problem(each) for each in derived([column(name, storey=name) for name in names]).members} == {code}


def test_a_storey_without_a_floor_and_a_moment_that_stops_at_a_footing_get_warnings():
    bare = member("low", "column", b=400, h=400, L=3000, stack="B2")
    model = derived([column("top"), bare, member("F", "footing", stack="B2")], {"low": [row("uls", My=30)]})
    assert [message.code for message in model.messages] == ["analysis.no_floor", "analysis.moment_not_carried"]


def test_a_fault_stops_the_members_below_it_only():
    model = derived([column("top"), column("middle", q_floor=None), column("low")])
    assert [problem(each) for each in model.members] == [None, "floor_incomplete", "floor_incomplete"]


def test_an_axial_force_typed_higher_up_is_never_lost():
    model = derived([column("top"), column("low")], [row("G", N=400)])
    assert [problem(each) for each in model.members] == [None, "force_not_carried"]


def test_a_load_on_the_wrong_kind_of_member_is_never_lost():
    model = derived([column("top", g=20), column("low"), member("T", "tie", b=300, h=300, Pg=5e4)])
    assert [problem(each) for each in model.members] == ["foreign_load", "neighbour_unusable", "foreign_load"]


def test_a_stack_of_one_gets_a_warning():
    model = derived([column("top"), column("low", stack="B 2")])
    assert [message.code for message in model.messages] == ["analysis.alone_in_stack"] * 2


def test_a_typed_moment_acts_with_the_load_taken_down():
    model = derived(column("C"), [row("uls", My=30)], self_weight=False)
    assert (237, 30) in zip(values(model, "N").round(6), values(model, "My"), strict=True)


@pytest.mark.parametrize(("code", "ratios"), [("bael", (10, 15)), ("ec2", (8, 14))])
@pytest.mark.parametrize("span", [4000, 6100, 9000])
def test_a_beams_first_size(code, ratios, span):
    model = derived(member(ln=span, g=20, q=10), code=code)
    beam = model.members[0]
    assert ratios[0] <= beam.L / beam.section.h <= ratios[1]
    assert 0.3 <= beam.section.b / beam.section.h <= 0.7
    assert said(beam)["line_loads"]["weight"] == approx(beam.section.area * 25e-6)
    assert [message.code for message in model.messages] == ["analysis.sized_beam"]


def test_the_spans_of_a_line_share_a_first_size():
    assert len({each.section for each in derived(spans([4000, 6000], b=None, h=None, g=20)).members}) == 1


def test_columns_grow_down_a_stack():
    model = derived([column(f"C{i}", b=None, h=None, floors=4) for i in range(3)], code="bael")
    sides = [each.section.b for each in model.members]
    assert sides == sorted(sides)
    Nu, Br, A = values(model, "N", id="C2")[0] * 1e3, (sides[2] - 20) ** 2, 0.01 * sides[2] ** 2
    assert 0.65 < Nu / (0.85 / 1.2 * (Br * 25 / 1.35 + A * 500 / 1.15)) <= 1


@pytest.mark.parametrize(
    ("given", "h"),
    [({}, 140), ({"ly": 20000}, 220), ({"raft_under": "columns"}, 750), ({"raft_under": "walls"}, 950)],
)
def test_slabs_and_rafts(given, h):
    assert derived(member("S", "slab", **{"lx": 5460, "ly": 7350} | given)).members[0].section.h == h


def test_a_forgotten_size_is_completed_only_on_request():
    forgotten, rows = member(b=250, L=5000), [row("uls", My=100)]
    assert derived(forgotten, rows).members[0].section is None
    assert derived(member(L=5000), rows).members[0].section is None
    assert derived(forgotten, rows, sizing="always").members[0].section.b == 250
    assert derived(member("C", "column", L=3000), [row("uls", N=3000)], sizing="always").members[0].section.b == 500


def test_a_wall_with_a_flange_is_not_weighed_as_a_plain_one():
    wall = member("W", "wall", b=200, h=3000, L=4000, beff=1500, hf=400, stack="S", **FLOOR)
    model = derived([wall, member("F", "footing", stack="S")])
    assert [problem(each) for each in model.members] == ["weight_in_doubt"] * 2

"""Continuous beams: closed forms and an independent stiffness solver."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx

import rcbridge
from rcbridge.model.kinds.beam import PointLoads
from tests.analysis.builders import derived, member, problem, row, said, spans, values


def line(members, **settings):
    return derived(members, **{"self_weight": False} | settings)


def test_two_equal_spans():
    model = line(spans([5000, 5000], g=20, q=10))
    assert values(model, "My").min() == approx(-42 * 25 / 8)
    assert values(model, "Vz").min() == approx(-5 / 8 * 42 * 5)
    reaction = 42 * 2.5 - (42 + 27) * 25 / 16 / 5
    assert values(model, "My").max() == approx(reaction**2 / 84)
    assert values(model, "My", "G").max() == approx(9 / 128 * 20 * 25)
    assert [each.by_column["span_type"] for each in model.members] == ["end", "end"]


def test_three_equal_spans_have_the_tabulated_coefficients():
    model = line(spans([4000] * 3, g=0, q=10))
    ql2 = 15 * 16
    assert values(model, "My", id="B1").max() == approx(0.10125 * ql2)
    assert values(model, "My", id="B1").min() == approx(-7 / 60 * ql2)
    assert values(model, "My", id="B2").max() == approx(0.075 * ql2)
    assert values(model, "My", id="B2", x=2000).min() == approx(-0.05 * ql2)


def test_overhang():
    first, second = spans([6000, 2000], g=10, q=10)
    overhang = member("B2", **{**second.given, "span_type": "cantilever", "Pq": 20e3})
    model = line([first, overhang])
    root = -28.5 * 2 - 30 * 2
    assert values(model, "My", id="B1", x=6000).min() == values(model, "My", id="B2", x=0).min() == approx(root)
    assert values(model, "My", id="B1").max() == approx((28.5 * 3 - 13.5 * 2 / 6) ** 2 / 57)
    mirrored = line([overhang, first])
    assert values(mirrored, "My", id="B2", x=2000).min() == approx(root)
    assert values(mirrored, "Vz", id="B2", x=0).min() == approx(-30)


def test_a_short_end_span_that_lifts_gets_a_warning():
    assert "analysis.uplift" in [message.code for message in line(spans([2000, 8000], g=10, q=10)).messages]


def test_the_envelope_is_that_of_every_pattern_solved_by_pynite():
    from Pynite import FEModel3D

    random = np.random.default_rng(3)
    lengths, depths = random.integers(30, 70, 4) * 100.0, random.integers(8, 14, 4) * 50.0
    g, q, P, at = random.uniform(5, 30, 4), random.uniform(5, 30, 4), random.uniform(1e4, 6e4, 4), 0.33 * lengths
    members = [
        member(f"B{i}", line="A", b=300, h=depths[i], L=lengths[i], g=g[i], q=q[i], Pq=P[i], xP=at[i]) for i in range(4)
    ]
    model = line(members)

    frame = FEModel3D()
    frame.add_material("concrete", 30000, 12500, 0.2, 0)
    for i, x in enumerate(np.cumsum([0, *lengths])):
        frame.add_node(f"N{i}", x, 0, 0)
        frame.def_support(f"N{i}", True, True, True, True, True, False)
    for i in range(4):
        frame.add_section(f"B{i}", 1e5, 1e9, 300 * depths[i] ** 3 / 12, 1e9)
        frame.add_member(f"B{i}", f"N{i}", f"N{i + 1}", "concrete", f"B{i}")
        frame.add_member_dist_load(f"B{i}", "FY", -g[i], -g[i], case="G")
        frame.add_member_dist_load(f"B{i}", "FY", -q[i], -q[i], case=f"Q{i}")
        frame.add_member_pt_load(f"B{i}", "FY", -P[i], at[i], case=f"Q{i}")
    for factors in product((1.35, 1.0), *[(0, 1.5)] * 4):
        frame.add_load_combo(str(factors), dict(zip(["G", "Q0", "Q1", "Q2", "Q3"], factors, strict=True)))
    frame.analyze_linear(sparse=False)
    for i, share in product(range(4), (0, 0.1, 0.33, 0.5, 0.8, 1)):
        x = share * lengths[i]
        every = [-frame.members[f"B{i}"].moment("Mz", x, name) / 1e6 for name in frame.load_combos]
        ours = values(model, "My", id=f"B{i}", x=x)
        assert (ours.min(), ours.max()) == approx((min(every), max(every)), abs=1e-4)


@pytest.mark.parametrize("typed", [20, 0.2, "20 %"])
def test_redistribution_lowers_ultimate_support_moments_and_keeps_equilibrium(typed):
    model = line(spans([5000, 5000], g=20, q=10), redistribution=typed)
    support = 0.8 * 42 * 25 / 8
    assert values(model, "My").min() == approx(-support)
    assert values(model, "My").max() == approx((105 - support / 5) ** 2 / 84)
    assert values(model, "My", "characteristic").min() == approx(-30 * 25 / 8)
    assert model.members[0].overrides["xd_limit"] == approx((0.8 - 0.44) / 1.25)


@pytest.mark.parametrize(
    ("lengths", "steel", "code"),
    [([2000, 5000], "B500B", "redistribution_spans"), ([5000, 5000], "B500A", "redistribution_steel")],
)
def test_redistribution_outside_its_conditions_is_refused(lengths, steel, code):
    model = line(spans(lengths, g=20, q=10), redistribution=25, steel=steel)
    assert [problem(each) for each in model.members] == [code, code]


def test_forfaitaire_on_a_two_span_joist():
    model = line(spans([4000, 4000], g=3, q=0.9), code="bael")
    assert "forfaitaire" in said(model.members[0])
    assert values(model, "My", x=0).min() == approx(-0.15 * 10.8)
    assert values(model, "Vz").max() == approx(10.8)


def test_forfaitaire_hogs_as_far_as_its_top_bars_run():
    model = line(spans([5000] * 4, g=20, q=1, h=350), code="bael")
    assert values(model, "My", id="B2", x=5000).min() == approx(-0.4 * 28.5 * 25 / 8)
    x, My = values(model, "x"), values(model, "My")
    assert 5000 - x[My < 0][x[My < 0] > 2500].min() + 250 >= 5000 / 4 - 0.8 * 350


def test_caquot_minoree():
    model = line(spans([3000, 4500], g=3, q=0.9), code="bael")
    assert dict(said(model.members[0])["caquot_minoree"]["why"].args)["causes"][0].key == "analysis.because_ratio"


def test_caquot_takes_point_loads_and_overhangs_as_elasticity_does_with_its_own_divisor():
    """On two spans his formulas are the three-moment equation with 8.5 in place of 8."""
    members = [
        member("B0", line="A", b=300, h=400, L=1500, g=12, span_type="cantilever"),
        member("B1", line="A", b=300, h=400, L=4000, g=12, point_loads=PointLoads([("G", 5e4, 1000)])),
        member("B2", line="A", b=300, h=600, L=6000, g=20, point_loads=PointLoads([("G", 3e4, 1000)])),
    ]
    elastic, caquot = (line(members, code="bael", continuous_method=method) for method in ("elastic", "caquot"))
    assert values(caquot, "My", "G", "B2", 0) == approx(values(elastic, "My", "G", "B2", 0) * 8 / 8.5)


@pytest.mark.parametrize(
    ("given", "method"),
    [
        ({"g": 10, "q": 20}, "forfaitaire"),
        ({"g": 10, "q": 21}, "caquot"),
        ({"g": 5, "q": 15, "beam_spacing": 3000}, "forfaitaire"),
        ({"g": 5, "q": 16, "beam_spacing": 3000}, "caquot"),
        ({"g": 10, "q": 5, "cracking": "fp"}, "caquot_minoree"),
        ({"g": 10, "q": 5, "Pq": 4e4}, "caquot_minoree"),
    ],
)
def test_the_method_follows_its_conditions(given, method):
    assert method in said(line(spans([5000, 5000], **given), code="bael").members[1])


def test_an_imposed_method_outside_its_conditions_is_refused():
    model = line(spans([3000, 5000], g=10, q=5), code="bael", continuous_method="forfaitaire")
    assert problem(model.members[0]) == "method_barred"


def test_ranks_order_the_spans_and_storeys_part_the_lines():
    given = {"storey": "1", "line": "A", "b": 300, "h": 500, "g": 20, "q": 9}
    ordered = [member(f"B{i}", rank=i, L=3000 + 900 * i, **given) for i in (1, 2, 3)]
    other = member("up", storey="2", line="A", b=300, h=500, L=5000, g=20)
    shuffled = line([ordered[1], other, ordered[2], ordered[0]])
    assert values(shuffled, "My", id="B2") == approx(values(line(ordered), "My", id="B2"))
    assert values(shuffled, "My", id="up").min() == 0


def test_a_span_that_lacks_its_storey_or_its_kind_stops_its_line():
    first, second, third = spans([5000] * 3, g=20, q=5)
    model = line([replace(first, storey="R+1"), second, third])
    assert [problem(each) for each in model.members] == ["line_without_storey"] * 3
    model = line([first, second, replace(third, kind=None)])
    assert [problem(each) for each in model.members[:2]] == ["neighbour_unusable"] * 2


@pytest.mark.parametrize("header", ["line", "Poutre continue"])
def test_a_span_whose_line_cannot_be_read_stops_the_lines(tmp_path, header):
    rows = [f"{id},beam,{name},300,500,5,20,8" for id, name in (("B1", "A"), ("B2", "A"), ("B3", "#REF!"))]
    table = [f"id,kind,{header},b [mm],h [mm],L [m],g [kN/m],q [kN/m]", *rows]
    (tmp_path / "line.csv").write_text("\n".join(table), "utf-8")
    assert [problem(each.member) for each in rcbridge.design(tmp_path / "line.csv").members[:2]] == ["may_belong"] * 2


def test_one_unusable_span_stops_its_line():
    first, second = spans([5000, 5000], g=20)
    no_length = member("B2", line="A", b=300, h=500, g=20)
    assert [problem(each) for each in line([first, no_length]).members] == ["in_member"] * 2
    assert problem(line([first, member("B2", line="A", b=300, h=500, L=4000)]).members[0]) == "span_without_loads"
    assert problem(derived([first, second], [row("W", My=5)]).members[1]) == "line_with_unfactored"


@pytest.mark.parametrize("code", ["ec2", "bael"])
def test_a_mirrored_line_has_mirrored_forces_and_each_span_carries_its_load(code):
    random = np.random.default_rng(5)
    for _ in range(12):
        lengths = (random.uniform(4000, random.choice([4900, 8000]), random.integers(2, 7))).round()
        members = spans(lengths, g=15, q=(q := random.uniform(1, 40)))
        model, mirrored = line(members, code=code), line(members[::-1], code=code)
        for each in members:
            My, other = values(model, "My", id=each.id), values(mirrored, "My", id=each.id)
            assert (My.min(), My.max()) == approx((other.min(), other.max()), abs=1e-4)
            ends = [values(model, "My", id=each.id, x=x).min() for x in (0, each.given["L"])]
            assert My.max() - sum(ends) / 2 >= (1.35 * 15 + 1.5 * q) * each.given["L"] ** 2 / 8e6

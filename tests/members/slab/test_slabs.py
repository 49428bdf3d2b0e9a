from itertools import product

import numpy as np
import pytest
from pytest import approx

from rcbridge.codes.bael.slab import centre_coefficients
from rcbridge.mechanics.plates import panel_moments, panel_shears, strip_moments, wood_armer
from rcbridge.model.forces import Forces
from tests.members.slabs_walls_footings import BAEL, check, designed, failed, model, reason, rows, said, step

RAFT = rows(Mxx=1681.93, Myy=1628.26, Mxy=7.23), rows("characteristic", Mxx=1229.81, Myy=1189.52, Mxy=5.22)
FIXED, FREE = (True, True), (False, False)


def slab(*forces, **values):
    return designed("slab", *forces, **values)


def peak(found, name, state="uls", side=1):
    own = found.forces["M"]
    return (side * own[name][own.in_states(state)]).max() / (1e3 if name[0] == "M" else 1)


def flat_slab(step=250, scale=1.0):
    """Three bays each way, hogging over four columns."""
    x, y = np.meshgrid(*[np.arange(0, 18001, step)] * 2)
    near = sum(np.exp(-((np.hypot(x - a, y - b) / 900) ** 2)) for a in (6000, 12000) for b in (6000, 12000))
    Mxx, Myy = (scale * (40 * np.abs(np.sin(np.pi * at / 6000)) - 170 * near) for at in (x, y))
    return rows(x=x, y=y, Mxx=Mxx, Myy=Myy, Mxy=0)


def test_cracking_governs_the_goma_raft_under_bael():
    """Tanzi (2022)."""
    assert slab(*RAFT, h=1200, d=1158, cracking="fp", **BAEL).governs == "cracking"


@pytest.mark.parametrize(
    ("ratio", "published"),
    [
        (0.4, (0.1101, 0.25, 0.1121, 0.2854)),
        (0.6, (0.0822, 0.2948, 0.087, 0.4672)),
        (0.8, (0.0561, 0.5959, 0.0628, 0.7111)),
        (1.0, (0.0368, 1, 0.0441, 1)),
    ],
)
def test_coefficients_of_bael_annex_e3(ratio, published):
    assert (*centre_coefficients(ratio, 0.0), *centre_coefficients(ratio, 0.2)) == approx(published, rel=0.006)


def test_fixed_plates_against_timoshenko():
    """Theory of Plates and Shells, tables 35 and 29, with Poisson's ratio 0.3."""
    square, long = panel_moments(1.0, FIXED, FIXED, 0.3), panel_moments(0.5, FIXED, FIXED, 0.3)
    assert (square.span[0], square.edges[0]) == approx((0.0231, 0.0513), rel=0.01)
    assert (long.span[0], long.edges[0], long.edges[2]) == approx((0.0412, 0.0829, 0.0571), rel=0.01)
    assert panel_moments(1.0, FIXED, FREE, 0.3).edges == approx((0.0697, 0.0697, 0, 0), rel=0.01)


@pytest.mark.parametrize(("sides", "published"), [(1, (0.338, 0.338)), (1.5, (0.424, 0.363)), (2, (0.465, 0.370))])
def test_edge_shears_against_timoshenko(sides, published):
    """Theory of Plates and Shells, Table 8."""
    assert panel_shears(1 / sides) == approx(published, abs=0.001)


@pytest.mark.parametrize("count", range(2, 7))
def test_a_strip_covers_any_number_of_equal_spans(count):
    """By the three-moment equation, under every pattern of loaded spans. The first pattern loads them all."""
    loads = np.array(list(product((1, 0), repeat=count)))
    stiffness = 4 * np.eye(count - 1) + np.eye(count - 1, k=1) + np.eye(count - 1, k=-1)
    supports = np.pad(np.linalg.solve(stiffness, (loads[:, :-1] + loads[:, 1:]).T / 4).T, ((0, 0), (1, 1)))
    x = np.linspace(0, 1, 101)[:, None, None]
    spans = (loads * x * (1 - x) / 2 - supports[:, :-1] * (1 - x) - supports[:, 1:] * x).max(0)
    for i in range(count - 1):
        for ours, patterns in zip(strip_moments((i > 0, True)), (slice(1), slice(None)), strict=True):
            assert ours.span[0] >= spans[patterns, i].max() - 1e-4
            assert i == count - 2 > 0 or ours.edges[1] >= supports[patterns, i + 1].max() - 1e-4


def test_wood_armer_covers_the_moment_on_every_plane():
    mx, my, mxy = np.random.default_rng(1).normal(size=(3, 2000, 1))
    cos, sin = np.cos(angle := np.linspace(0, np.pi, 721)), np.sin(angle)
    resisted = wood_armer(mx, my, mxy).clip(0) * cos**2 + wood_armer(my, mx, mxy).clip(0) * sin**2
    spare = (resisted - (mx * cos**2 + my * sin**2 + 2 * mxy * sin * cos)).min(1)
    assert spare.min() > -1e-9
    assert spare[(mx * my < mxy**2).ravel() | (mx > 0).ravel()].max() < 1e-3  # and wastes nothing


def test_a_continuous_edge_has_more_shear_than_a_simple_one():
    """'Béton armé, cours complet', chapter 6, has 13.3 kN/m on a simple edge."""
    panel = {"h": 150, "lx": 4000, "ly": 5000, "g": 5.25, "q": 1.5, "self_weight": False, "span_type": "interior"}
    found = model("slab", **panel, **BAEL)
    assert peak(found, "Vxz") > 13.3


@pytest.mark.parametrize("code", ["ec2", "bael"])
def test_one_way_and_cantilever_statics(code):
    p = 1.35 * (1 + 25 * 0.2) + 1.5 * 2
    span = model("slab", h=200, lx=4000, ly=3000, supports="two_sides", g=1, q=2, code=code)
    assert (peak(span, "Mxx"), peak(span, "Vxz"), peak(span, "Myy")) == approx((p * 2, p * 2, 0))
    balcony = {"h": 200, "lx": 1500, "ly": 4000, "g": 1, "q": 2, "tip_load": 2, "span_type": "cantilever", "code": code}
    assert peak(model("slab", **balcony), "Mxx", side=-1) == approx(p * 1.5**2 / 2 + 1.35 * 2 * 1.5)
    assert {bars.role for bars in slab(**balcony).schedule} == {"top_x", "top_y"}


@pytest.mark.parametrize("code", ["ec2", "bael"])
def test_a_panel_turned_a_quarter_gets_the_same_bars(code):
    loads = {"h": 180, "g": 2, "q": 3, "code": code}
    one = slab(lx=4500, ly=6000, continuous_edges="x1 y0 y1", **loads)
    other = slab(lx=6000, ly=4500, continuous_edges="nord, ouest, est", **loads)
    assert one.status == other.status == "ok"
    for face in ("bottom", "top"):
        assert one.values[f"As_{face}_x_req_mm2_m"] == approx(other.values[f"As_{face}_y_req_mm2_m"])
    assert one.quantities == approx(other.quantities)


def test_a_one_way_end_span_meets_the_methode_forfaitaire():
    """Annex E.1 with Q = 5 on G = 3 kN/m²: Mt + 0.6 M0 / 2 is (1 + 0.3 × 5/8) M0."""
    found = model("slab", h=120, lx=3000, g=0, q=5, span_type="end", **BAEL)
    assert peak(found, "Mxx") == approx((0.7 + 0.3 * 5 / 8) * (1.35 * 3 + 1.5 * 5) * 9 / 8)


def test_an_inverted_floor_has_its_span_steel_on_top():
    result = slab(h=400, lx=5000, ly=6000, g=50, q=10, raft_under="walls", span_type="interior", annex="fr")
    assert result.status == "ok"
    assert {int(patch[0]) for patch in result.curves()["patches"]} == {0, 1}
    assert result.values["cover_mm"] >= 30


def test_added_bars_save_steel_and_lie_where_they_are_needed():
    field = flat_slab()
    result = slab(field, h=280)
    everywhere = slab(Forces(field.case, field.state, {k: field[k] for k in ("Mxx", "Myy")}), h=280, lx=18000, ly=18000)
    assert result.status == everywhere.status == "ok"
    assert result.quantities.steel_kg < 0.65 * everywhere.quantities.steel_kg
    # Count the bars of the schedule itself in a metre round each point, 400 mm to either side along them.
    required = result.curves()["required"]
    for x, y, *_, needed, _ in required[required[:, 4] > 600][::7]:
        for at in (x - 400, x + 400):
            area = sum(
                np.pi / 4 * bars.diameter**2
                for bars in result.schedule
                if bars.role.endswith("top_x")
                for start, across, _ in bars.offsets()
                if start <= at <= start + bars.length and abs(across + 9000 - y) <= 500
            )
            assert area >= 0.75 * needed


def test_a_few_points_do_not_earn_curtailment():
    result = slab(rows(x=[0, 3000], y=[0, 2000], Mxx=[-60, 30]), h=200, lx=6000, ly=4000)
    assert "slab_peak_everywhere" in said(result.assumed)
    assert not len(result.curves()["patches"])


def test_scattered_points_far_from_the_origin():
    x, y = np.random.default_rng(2).uniform(0, 8000, (2, 900))
    result = slab(
        rows(x=x + 5e4, y=y - 2e4, Mxx=-150 * np.exp(-((np.hypot(x - 2000, y - 6000) / 900) ** 2)) - 5), h=280
    )
    _, x0, x1, y0, y1, *_ = max(result.curves()["patches"].tolist(), key=lambda patch: (patch[0] == 2, patch[5]))
    assert result.status == "ok"
    assert x0 < 2000 < x1 < 6000 and 2000 < y0 < 7000 and y1 > 5000


def test_an_envelope_pairs_its_largest_moment_with_its_largest_twist():
    envelope = slab(rows(x=0, y=0, Mxx=[40, 10], Mxy=[1, -15], extreme=[1, -1]), h=200, d=170)
    together = slab(rows(Mxx=55), h=200, d=170)
    assert envelope.values["As_bottom_x_uls_mm2_m"] == approx(together.values["As_bottom_x_uls_mm2_m"])


def test_the_french_v_min_needs_a_slab_that_spans_both_ways():
    """0.34/1.5 × 5 = 1.133 MPa, against 0.053/1.5 × 2^1.5 × 5 = 0.500."""
    for Myy, stress in ((10, 1.1333), (0, 0.4997)):
        shear = check(slab(rows(Mxx=10, Myy=Myy, Vxz=120), h=200, annex="fr"), "slab_shear")
        assert shear.capacity / 171 == approx(stress, rel=0.001)
        assert shear.ok == bool(Myy)


def test_span_over_depth_of_the_jrc_slab():
    """JRC EUR 26566, 3.3.1.3: 26.4 for an end span with 0.44 % of steel."""
    M = 0.0044 * 144 * 434.78 * 144 * (1 - 0.0044 * 434.78 / 16.667 / 2) / 1e3
    result = slab(rows(Mxx=M), h=180, cover=30, lx=4000, span_type="end", bars_bottom_x="HA12@150")
    assert step(check(result, "span_depth"), "(l/d)_0") == approx(26.4, rel=0.005)


@pytest.mark.parametrize(("code", "depth"), [("ec2", 200), ("bael", 210)])
def test_deflection_asks_for_steel_and_then_for_depth(code, depth):
    stiffened, thin = (slab(h=h, lx=5000, g=1.5, q=2.5, code=code) for h in (depth, 140))
    assert (stiffened.status, stiffened.governs) == ("ok", "deflection")
    assert "deflection" in failed(thin)


def test_imposed_bars_are_checked():
    assert "bending_bottom_x" in failed(slab(rows(Mxx=40), h=200, bars_bottom_x="HA10@200"))
    assert "bending_top_x" in failed(slab(rows(Mxx=[20, -20]), h=200, bars_top_x="0"))
    assert failed(slab(rows(Mxx=10), h=200, bars_bottom_x="HA16@400")) == {"bar_pitch"}
    assert slab(rows(Mxx=30), h=200, bars_bottom_x="HA12@200").status == "ok"


def test_a_shear_given_one_way_only_is_said():
    assert "no_shear_along" in said(slab(rows(Mxx=20, Myy=20, Vxz=30), h=200).not_checked)
    assert "no_shear_along" not in said(slab(rows(Mxx=20, Myy=4, Vxz=30), h=200).not_checked)


def test_concrete_limits():
    assert "most_slab_compression" in failed(slab(rows(Mxx=190), h=200))
    assert "strut_twist" in failed(slab(rows(Mxx=0, Myy=0, Mxy=50), h=200))


@pytest.mark.parametrize(
    ("forces", "values", "why"),
    [
        ([rows(Mxx=10)], {}, "slab_no_depth"),
        ([rows(Vxz=10)], {"h": 200}, "slab_no_forces"),
        ([rows("characteristic", Mxx=10)], {"h": 200}, "slab_no_forces"),
        ([rows(Mxx=10, Nxx=2000)], {"h": 200}, "slab_is_wall"),
        ([rows(Mxx=10)], {"h": 200, "cracking": "fp", **BAEL}, "needs_service"),
        ([rows(Mxx=[10, -10]), rows("characteristic", Mxx=7)], {"h": 200, "exposure": "XD1"}, "face_needs_service"),
        ([rows(Mxx=10, Vxz=5)], {"h": 200, "construction_joint": True, **BAEL}, "slab_joint"),
        ([rows(x=[0, 9000], y=0, Mxx=10)], {"h": 200, "lx": 4000, "ly": 9000}, "points_outside"),
        ([], {"h": 200, "g": 2}, "panel_no_span"),
        ([], {"h": 200, "g": 2, "lx": 4000, "ly": 5000, "span_type": "end"}, "panel_which_edges"),
        ([], {"h": 500, "g": 40, "lx": 4000, "ly": 5000, "raft_under": "columns"}, "panel_on_columns"),
        ([], {"h": 200, "g": 2, "q": -3, "lx": 4000}, "panel_uplift"),
        ([], {"h": 200, "g": 2, "tip_load": 3, "lx": 4000}, "tip_load_alone"),
        ([], {"h": 200, "g": 2, "lx": 4000, "L": 5000}, "panel_two_spans"),
        ([], {"h": 200, "g": 2, "lx": 4000, "punching_force": 200, "cx": 300, "cy": 300}, "panel_point_load"),
        ([rows(Mxx=10)], {"h": 200, "b": 600}, "slab_is_strip"),
        ([rows(Mxx=10)], {"h": 200, "bars_bottom": "3HA12"}, "slab_foreign_bars"),
        ([rows(Mxx=10)], {"h": 200, "L": 1500, "span_type": "cantilever"}, "slab_sagging_cantilever"),
    ],
)
def test_refusals(forces, values, why):
    result = slab(*forces, **values)
    assert (result.status, reason(result)) == ("not_designed", why)

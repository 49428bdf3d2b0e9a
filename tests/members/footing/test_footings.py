import numpy as np
import pytest
from pytest import approx

import rcbridge
from rcbridge.codes.punching import Punch, perimeter, punching_rules
from rcbridge.mechanics.contact import Reaction, bearing_plane
from rcbridge.model.settings import Settings
from tests.members.slabs_walls_footings import BAEL, check, designed, failed, reason, rows, said, step

SOIL = {"soil_pressure": 300, "soil_state": "uls"}
COLUMN = {"cx": 400, "cy": 400}


def footing(*forces, **values):
    return designed("footing", *forces, **values)


def test_handout_pad():
    """'Basic Steps for foundation design'. It tries the perimeter at 2d alone; one nearer the column governs."""
    result = footing(
        rows(N=1815),
        L=2900,
        b=2900,
        h=500,
        cover=32,
        bars_x="14HA16",
        bars_y="14HA16",
        concrete="C30/37",
        annex="uk",
        **COLUMN,
    )
    punching = check(result, "pad_punching")
    a = step(punching, "a")
    assert a < 904
    assert punching.utilisation > 0.28 / step(punching, "v_Rd,c")
    assert step(punching, "V_red") == approx(1815e3 * (1 - (400**2 + 1600 * a + np.pi * a**2) / 2900**2))


def test_handout_pad_at_2d():
    row = 1815e3, 0, 0, np.nan, False, 0, 400, 400, False, 500, 452, 0.002, 1815e3 / 2900**2, 1250
    punch = Punch(*(np.array([value]) for value in row))
    stress, u1 = punching_rules(Settings()).stress_at(punch, 2 * punch.d)[0], perimeter(1600, 4, 904)
    assert (u1, stress, stress * u1 * 0.452) == approx((7280, 0.28, 915.84), rel=0.015)


def test_a_pad_too_thin_for_struts_is_refused():
    """'Béton armé, cours complet', chapter 7: A = 1 m over a = 200, and B = 2 m over 400."""
    pad = {"L": 1000, "b": 2000, "cx": 200, "cy": 400, **BAEL}
    thin = footing(rows(N=520), h=400, **pad)
    assert (reason(thin), dict(thin.reason.args)["d"]) == ("footing_not_rigid", 400)


def test_a_long_pad_knows_its_length_from_its_width():
    """1000 kN, 0.25 m off centre on 4 by 2 m: 1000/(4 × 1.5) across its width, 1000/(3.5 × 2) along it."""
    pad = {"L": 4000, "b": 2000, "h": 1000, **COLUMN}
    across, along = (footing(rows(N=1000, **{name: 250}), **pad) for name in ("Mz", "My"))
    assert (across.values["net_pressure_kPa"], along.values["net_pressure_kPa"]) == approx((166.67, 142.86), rel=1e-4)
    assert footing(rows(N=1000, Mz=250), **pad, **BAEL).values["net_pressure_kPa"] == approx(125 * (1 + 3 * 0.25 / 2))
    turned = footing(rows(N=1000, My=250), **pad | {"L": 2000, "b": 4000})
    assert turned.values["As_x_uls_mm2"] == approx(across.values["As_y_uls_mm2"])
    assert turned.values["soil_pressure_kPa"] == approx(across.values["soil_pressure_kPa"])


def test_the_soil_carries_the_footing_the_fill_and_the_floor():
    pad = {"L": 2000, "b": 2000, "h": 500, "embedment": 1500, "ground_slab": 200, "surcharge": 5, **COLUMN}
    G, Q = 4 * 0.5 * 25 + 3.84 * (0.8 * 20 + 0.2 * 25), 3.84 * 5
    loads = rows("G", N=500), rows("Q", N=200)
    uls, service = (footing(*loads, soil_pressure=250, soil_state=state, **pad) for state in ("ELU", "ELS"))
    assert uls.values["soil_pressure_kPa"] == approx((1.35 * (500 + G) + 1.5 * (200 + Q)) / 4)
    assert service.values["soil_pressure_kPa"] == approx((700 + G + Q) / 4)
    assert (uls.status, service.status) == ("fail", "ok")


@pytest.mark.parametrize("code", ["ec2", "bael"])
def test_found_sizes_are_the_smallest_and_pass_when_imposed(code):
    load, data = rows(N=1400, My=120, Vz=30), {"code": code, **SOIL, **COLUMN}
    found = footing(load, **data)
    L, b, h = (found.member.by_column[name] for name in "Lbh")
    again = footing(load, L=L, b=b, h=h, **data)
    assert found.status == again.status == "ok"
    assert again.schedule == found.schedule
    assert "soil" in failed(footing(load, L=L - 50, b=b - 50, h=h, **data))
    assert "no_sliding" in said(found.not_checked)
    assert footing(load, b=1800, **data).values["L_mm"] > L


@pytest.mark.parametrize("M", [0, 1e8, 9e8])
def test_the_soil_reaction_is_in_equilibrium(M):
    reaction = Reaction.of(*(np.array([v]) for v in (1e6, M, 1e5, 3000.0)))
    assert reaction.force(3000) == approx(1e6)
    assert reaction.moment(3000, 1500) == approx(M, abs=1)


@pytest.mark.parametrize("e", [(0.05, 0.05), (0.2, 0.1), (0.3, 0.02), (0.25, 0.25), (0.3, 0.33)])
def test_a_lifted_corner_is_in_equilibrium(e):
    a, b, c = bearing_plane(*np.array([e]).T)[:, 0]
    x, y = np.meshgrid(*[(np.arange(400) + 0.5) / 400 - 0.5] * 2)
    pressure = np.maximum(a + b * x + c * y, 0)
    assert [(pressure * arm).mean() for arm in (1, x, y)] == approx([1, *e], abs=0.002)


def test_a_thin_cover_is_raised_unless_it_is_the_footings_own(tmp_path):
    table = tmp_path / "pads.csv"
    table.write_text(
        "id,kind,L,b,h,cx,cy,NEd,cover\nF1,footing,2000,2000,600,400,400,900,\nF2,footing,2000,2000,600,400,400,900,25"
    )
    raised, own = rcbridge.design(table, cover=25).members
    assert (raised.status, raised.values["cover_mm"], failed(own)) == ("ok", 40, {"ground_cover"})


def test_bael_cracking_takes_the_worse_school():
    loads, pad = (rows(N=1000), rows("characteristic", N=720)), {"L": 2000, "b": 2000, "h": 500, "d": 450, **COLUMN}
    assert footing(*loads, cracking="fp", **pad, **BAEL).values["As_x_req_mm2"] == approx(
        720e3 * 1600 / (8 * 450 * 201.63), rel=1e-4
    )


def test_short_bars_get_legs_and_cover_follows_the_ground():
    pad = {"L": 1000, "b": 1000, "h": 350, "cx": 250, "cy": 250}
    assert {bars.shape for bars in footing(rows(N=600), **pad, **BAEL).schedule} == {"21"}
    assert "anchorage_x" in failed(footing(rows(N=600), bars_x="5HA25", **pad, **BAEL))
    covers = [
        footing(rows(N=300), annex=a, footing_on=on, **pad).values["cover_mm"]
        for a in ("fr", "uk")
        for on in ("blinding", "soil")
    ]
    assert covers == [30, 65, 40, 75]


def test_failures():
    pad = {"L": 3000, "b": 3000, **COLUMN}
    assert {"pad_punching", "slab_shear"} <= failed(footing(rows(N=3000), h=400, **pad))
    assert "overturning" in failed(footing(rows(N=200, My=500), h=800, **pad))
    assert "lifted_side" in failed(footing(rows(N=100, My=400), h=250, embedment=2500, **pad))
    assert "tie_y" in failed(footing(rows(N=2000), h=800, bars_y="HA10@250", **pad))


@pytest.mark.parametrize(
    ("forces", "values", "why"),
    [
        ([rows(N=500)], SOIL, "no_footing_column"),
        ([rows(N=500)], COLUMN, "no_soil_pressure"),
        ([rows(N=500)], {"soil_pressure": 200, **COLUMN}, "no_soil_state"),
        ([rows(N=500)], {**SOIL, "soil_state": "service", **COLUMN}, "soil_needs_service"),
        (
            [rows(N=500, Mz=90), rows("characteristic", N=360)],
            {**SOIL, "soil_state": "service", **COLUMN},
            "needs_service_moment",
        ),
        ([rows(N=[500, -20])], SOIL | COLUMN, "footing_uplift"),
        ([rows(My=50)], SOIL | COLUMN, "footing_no_forces"),
        ([rows(Nxx=50)], SOIL | COLUMN, "footing_per_metre"),
        ([rows(N=90000)], SOIL | COLUMN, "no_footing_fits"),
        ([rows(N=500)], {"L": 300, **SOIL, **COLUMN}, "column_off_footing"),
        ([rows(N=500)], {"wall_thickness": 200, **SOIL}, "strip_no_length"),
        ([rows(N=500, My=20)], {"wall_thickness": 200, "L": 4000, **SOIL}, "strip_moment"),
        ([rows(N=500, Vz=400)], SOIL | COLUMN, "footing_slides"),
        ([rows(N=9000)], {"L": 1000, "b": 1000, "h": 900, **COLUMN}, "footing_on_rock"),
        ([rows(N=500)], {"d": 400, **SOIL, **COLUMN}, "d_without_h"),
        ([rows(N=500)], {"L": 2000, "lx": 2500, **SOIL, **COLUMN}, "two_plans"),
    ],
)
def test_refusals(forces, values, why):
    result = footing(*forces, **values)
    assert (result.status, reason(result)) == ("not_designed", why)


@pytest.mark.parametrize(("code", "My", "borrows"), [(BAEL, 60, True), (BAEL, 0, False), ({}, 60, False)])
def test_a_footing_that_cites_another_code_says_that_the_rule_is_borrowed(code, My, borrows):
    result = designed("footing", rows(N=900, My=My), L=2000, b=2000, h=550, cx=400, cy=400, **code)
    assert ("footing_borrowed_rules" in said(result.assumed)) == borrows
    assert any(each.clause.startswith("EN") for each in result.checks) == (borrows or not code)

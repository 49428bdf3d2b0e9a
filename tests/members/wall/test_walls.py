import numpy as np
import pytest
from pytest import approx

from tests.members.slabs_walls_footings import (
    BAEL,
    check,
    designed,
    failed,
    least_cover,
    model,
    reason,
    rows,
    said,
    step,
)

GOMA = {"L": 6750, "h": 3000, "b": 200, "l0": 2550}
PIER = {"L": 4000, "h": 3000, "b": 200}


def wall(*forces, **values):
    return designed("wall", *forces, **values)


def test_goma_wall():
    """Tanzi (2022), Robot's results."""
    load = rows(N=2779.37, Vz=58.39)
    ec2, bael = wall(load, annex="fr", steel="HA400", **GOMA), wall(load, half_load_age=28, **GOMA, **BAEL)
    assert step(check(ec2, "plain_wall"), "Phi") == approx(0.657)
    assert step(check(bael, "plain_wall"), "alpha") == approx(0.412, rel=0.001)


def test_meshes_of_a_plain_wall():
    meshed, exposed = (wall(rows(N=1000), **GOMA, **more) for more in ({"wall_mesh": "always"}, {"exposure": "XC4"}))
    assert (meshed.values["As_vertical_req_mm2_m"], meshed.values["As_horizontal_req_mm2_m"]) == approx((400, 200))
    assert exposed.values["As_horizontal_req_mm2_m"] == approx(2 * 96)


@pytest.mark.parametrize(
    ("values", "l0"),
    [
        ({}, 3000),
        ({"restraint": "both_sides"}, 2550),
        ({"held_edges": 1}, 3000 / (1 + (3 / 12) ** 2)),
        ({"held_edges": 2}, 3000 / (1 + (3 / 4) ** 2)),
        ({"held_edges": 2, "L": 2000}, 1000),
        ({"restraint": "one_side", "held_edges": 2, **BAEL}, 2700),
    ],
)
def test_buckling_lengths(values, l0):
    """EN 1992-1-1 Table 12.1, and DTU 23.1."""
    assert wall(rows(N=500), **PIER | values).values["slenderness"] == approx(l0 * 12**0.5 / 200)


def test_reinforced_by_the_formula_of_dtu_23_1():
    alpha = 0.85 / (1 + 0.2 * (2550 * 12**0.5 / 200 / 35) ** 2)
    steel = (16e6 / 6750 / alpha - 180 * 25 / 1.35) / (400 / 1.15) * 1000
    result = wall(rows(N=16000), **GOMA, **BAEL)
    assert (result.status, result.values["method"]) == ("ok", "reinforced")
    assert result.values["As_vertical_req_mm2_m"] == approx(steel, rel=1e-4)
    assert result.values["As_horizontal_req_mm2_m"] == approx(2 / 3 * steel, rel=1e-4)


@pytest.mark.parametrize("code", ["ec2", "bael"])
def test_the_ends_take_the_tension_of_the_linear_stresses(code):
    """N/L ± 6M/L² is 1500 and -750 kN/m, so a third of the length pulls with 500 kN."""
    result = wall(rows(N=1500, My=3000, Vz=900), code=code, **PIER)
    assert result.status == "ok"
    assert check(result, "end_tie").demand == approx(500)
    assert "end_tie" in failed(wall(rows(N=1500, My=-3000), bars_edge="4HA12", code=code, **PIER))
    assert check(wall(rows(N=-400), code=code, **PIER), "end_tie").demand == approx(200)


def test_shear_in_plane():
    result = wall(rows(N=1500, My=3000, Vz=900), **PIER)
    assert result.values["As_horizontal_req_mm2_m"] == approx(900e3 / (0.81 * 4 * 434.78), rel=1e-4)
    assert "strut" in failed(wall(rows(N=1500, My=3000, Vz=3200), **PIER))
    assert "wall_shear" in failed(wall(rows(N=1500, My=3000, Vz=900), bars_horizontal="HA8@330", **PIER))


def test_earth_and_surcharge():
    """A triangle gives p h²/(9√3) and p h/3; a uniform load, p h²/8 and p h/2."""
    forces = model("wall", earth_height=3000, surcharge=10, **PIER).forces["M"]
    own = forces.take(forces.in_states("G", "Q:E"))
    assert own["Mz"] / 4e6 == approx([30 * 9 / (9 * 3**0.5), 5 * 9 / 8], rel=1e-4)
    assert own["Vy"] / 4e3 == approx([30, 7.5], rel=1e-4)
    wet = model("wall", earth_height=3000, water_height=3000, **PIER).forces["M"]
    assert wet["Vy"][wet.in_states("G")] / 4e3 == approx([0.5 * 10 * 3 + 30], rel=1e-4)


@pytest.mark.parametrize("code", ["ec2", "bael"])
def test_a_basement_wall_does_not_count_on_its_load(code):
    basement = {"L": 6000, "h": 3500, "b": 250, "earth_height": 3500, "surcharge": 10, "code": code}
    bare, loaded = wall(**basement), wall(rows("G", N=900), **basement)
    assert bare.status == loaded.status == "ok"
    assert "wall_no_load" in said(bare.not_checked)
    assert loaded.values["As_vertical_req_mm2_m"] >= bare.values["As_vertical_req_mm2_m"] > 1000


def test_a_combined_row_takes_the_thrust_too():
    basement = {"L": 6000, "h": 3500, "b": 250, "earth_height": 3500}
    bare, bent = wall(rows(N=0), **basement), wall(rows(N=0, Mz=120), **basement)
    assert bent.values["As_vertical_req_mm2_m"] > 1.3 * bare.values["As_vertical_req_mm2_m"]


def test_an_eccentric_load_ends_a_plain_wall():
    assert wall(rows(N=2000, Mz=2000 * 0.015), **GOMA, **BAEL).values["method"] == "plain"
    assert wall(rows(N=2000, Mz=2000 * 0.025), **GOMA, **BAEL).values["method"] == "reinforced"
    assert wall(rows(N=0, Mz=50), **GOMA).values["method"] == "reinforced"


def test_rpa():
    loads, rpa = (
        (rows(N=2000), rows("accidental", N=1200, My=2500, Vz=700)),
        {"seismic": "rpa2024", "seismic_zone": "IV"},
    )
    result = wall(*loads, **PIER, **BAEL, **rpa)
    assert result.status == "ok"
    assert check(result, "seismic_shear").demand == approx(1.4 * 700e3 / (200 * 3600))
    assert check(result, "seismic_end").demand == 600
    assert check(result, "wall_joint").demand == approx(1.1 * 1.4 * 700e3 / 400 / 4)
    assert result.values["As_vertical_req_mm2_m"] >= 400
    assert "pitch_horizontal" in failed(wall(*loads, bars_horizontal="HA8@250", **PIER, **BAEL, **rpa))  # 25 diameters
    assert "seismic_width" in failed(wall(*loads, **PIER | {"b": 140}, **BAEL, **rpa))


def test_rpa_99_allows_a_wider_mesh():
    """7.7.4: the lesser of 1.5 times the thickness and 300 mm."""
    result = wall(rows(N=2000), bars_horizontal="HA8@300", seismic="rpa99", seismic_zone="IIa", **PIER, **BAEL)
    assert (result.status, check(result, "pitch_horizontal").capacity) == ("ok", 300)


def test_lapped_bars_stay_inside():
    result = wall(rows(N=500), L=26000, h=14000, b=500, wall_mesh="always")
    assert max(bars.length for bars in result.schedule) <= 12000
    assert least_cover(result) >= result.values["cover_mm"] - 0.5


def test_a_cover_that_leaves_no_room_fails():
    assert "layers_fit" in failed(wall(rows(N=100), exposure="XS3", **PIER | {"b": 120}))


def test_too_much_load_fails():
    assert wall(rows(N=np.array([500, 20000])), **PIER).status == "fail"


@pytest.mark.parametrize(
    ("forces", "values", "why"),
    [
        (rows(N=500), {"L": 700}, "wall_is_column"),
        (rows(N=500), {"b": 80}, "odd_length"),
        (rows(My=500), {}, "no_axial"),
        (rows(Nyy=500), {}, "wall_shell"),
        (rows(N=500), {"held_edges": 3}, "odd_held_edges"),
        (rows(N=500), {"bars_edge": "3HA12"}, "odd_edge_bars"),
        (rows(N=500), {"surcharge": 10}, "surcharge_alone"),
        (rows(N=500), {"bars_bottom": "3HA12"}, "unused_by_wall"),
        (rows(N=500, Vz=400), {}, "wall_needs_moment"),
        (rows(N=500), {"earth_height": 3000, "l0": 6000}, "wall_not_propped"),
        (rows(N=500), {"h": 6000, **BAEL}, "bael_range"),
        (rows(N=500, Mz=100), {"cracking": "fp", **BAEL}, "needs_service"),
    ],
)
def test_refusals(forces, values, why):
    result = wall(forces, **PIER | values)
    assert (result.status, reason(result)) == ("not_designed", why)

import numpy as np
import pytest
from pytest import approx

from tests.members.slabs_walls_footings import BAEL, check, designed, failed, least_cover, reason, rows, said, step


def punched(d, rho, h=None, **values):
    """A slab whose top bars give the published depth and ratios exactly."""
    ratios = np.broadcast_to(rho, 2)
    bars = {f"bars_top_{k}": f"HA16@{201.062 / (r * d):.3f}" for k, r in zip("xy", ratios, strict=True)}
    h = h or d + 46
    return designed("slab", h=h, cover=h - d - 16, **bars, **values)


def assert_values(result, rel, **published):
    assert {key: result.values[key] for key in published} == approx(published, rel=rel)


def test_jrc_column_b2():
    """JRC EUR 26566, 3.2.2.3. The book accepts vEd/vRd,c = 1.85, which the amendment of 2014 caps at 1.5."""
    result = punched(164, 0.0083, punching_force=705, cx=500, cy=500)
    links = check(result, "punching_links")
    assert (step(links, "v_min"), step(links, "f_ywd,ef")) == approx((0.49, 291), rel=0.011)
    assert step(links, "A_sw/s_r") * 0.75 * 164 == approx(830, rel=0.01)
    assert punched(164, 0.0083, punching_force=705, cx=500, cy=500, annex="uk").status == "ok"


def test_csi_safe_verification():
    """RC-PN-001. Its moments include k, which is 0.8 along the long side and 0.45 along the short one."""
    moments = {"punching_My": 41.593 / 0.8, "punching_Mx": 20.576 / 0.45}
    result = punched(218, 0.004955, punching_force=1112.197, cx=300, cy=900, concrete="C30/37", **moments)
    links = check(result, "punching_links")
    assert (step(links, "k"), step(links, "v_min")) == approx((1.9578, 0.525), rel=0.001)
    assert result.values["vEd_MPa"] / result.values["vRdc_MPa"] == approx(1.9, rel=0.005)


def test_concrete_centre_edge_column():
    """Spreadsheet TCC13."""
    column = {"cx": 300, "cy": 450, "column_position": "edge"}
    result = punched(177, 0.0065797, punching_force=267.4, concrete="C40/50", annex="uk", **column)
    links = check(result, "punching_links")
    assert (step(links, "A_sw/s_r"), step(links, "f_ywd,ef")) == approx((2.1691, 294.25), rel=0.005)


@pytest.mark.parametrize("code", ["ec2", "bael"])
def test_tension_in_the_plane_lowers_the_resistance(code):
    """260 kN/m on 260 mm is 1 MPa: 0.1 MPa less by (6.47), and a factor of 1 - 10/25 by A.5.1,23."""
    data = {"h": 260, "cx": 400, "cy": 400, "punching_force": 200, "code": code}
    data |= dict.fromkeys(("bars_top_x", "bars_top_y"), "HA16@150")
    free, pulled, pressed = (
        check(designed("slab", rows(Mxx=-30, Myy=-30, Nxx=N, Nyy=N), **data), "punching").capacity
        for N in (0, -260, 260)
    )
    assert (pulled, pressed) == approx((free - 0.1 if code == "ec2" else 0.6 * free, free))


def test_corner_and_round_perimeters():
    corner = punched(200, 0.008, punching_force=100, cx=400, cy=300, column_position="angle")
    assert_values(corner, 1e-6, u0_mm=600, u1_mm=700 + np.pi * 200, beta=1.5)
    assert_values(punched(200, 0.008, punching_force=300, cD=500), 1e-6, u0_mm=np.pi * 500, u1_mm=np.pi * 1300)
    assert_values(designed("slab", h=250, punching_force=300, cD=500, **BAEL), 1e-6, u1_mm=np.pi * 750)


def test_relief_is_tried_on_every_perimeter():
    bars = {"bars_bottom_x": "HA20@150", "bars_bottom_y": "HA20@150", "cover": 40}
    result = designed("slab", h=660, punching_force=3000, punching_relief=200, cx=500, cy=500, punching_beta=1, **bars)
    a, d = np.linspace(1, 1200, 5000), 600
    stress = (3e6 - 0.2 * (500**2 + 2000 * a + np.pi * a**2)) / ((2000 + 2 * np.pi * a) * d)
    concrete = 0.12 * (1 + (200 / d) ** 0.5) * (100 * 2.0944 / d * 25) ** (1 / 3)
    assert check(result, "punching").utilisation == approx((stress * a / (2 * d * concrete)).max(), rel=0.002)
    assert result.values["u1_mm"] < 2000 + 4 * np.pi * d


@pytest.mark.parametrize(("position", "force"), [("internal", 620), ("edge", 300), ("corner", 135)])
def test_links_are_scheduled_inside_the_slab(position, force):
    column = {"punching_force": force, "cx": 400, "cy": 400, "column_position": position}
    result = designed("slab", rows(Mxx=-110, Myy=-110), h=250, lx=5000, ly=5000, **column)
    (links,) = (bars for bars in result.schedule if bars.role == "punching")
    rings = result.values["punching_links"].partition(")")[0][1:].split("+")
    assert result.status == "ok"
    assert links.count == sum(map(int, rings)) == len(set(links.offsets()))
    assert int(rings[0]) * np.pi / 4 * links.diameter**2 >= result.values["Asw_perimeter_req_mm2"]
    assert least_cover(result) >= 25 - 1e-6


def test_no_links_under_bael_or_in_a_thin_slab():
    assert failed(designed("slab", h=250, punching_force=520, cx=400, cy=400, **BAEL)) == {"punching"}
    assert failed(punched(140, 0.01, h=180, punching_force=300, cx=400, cy=400)) == {"punching"}


def test_punching_replaces_shear_near_named_columns_only():
    x, y = np.meshgrid(*[np.arange(0, 6001, 200)] * 2)
    r = np.maximum(np.hypot(x - 3000, y - 3000), 200)
    field = rows(x=x, y=y, Mxx=-100 * 200 / r, Myy=-100 * 200 / r, Mxy=0, Vxz=350e3 / (2 * np.pi * r))
    column = {"h": 280, "punching_force": 350, "cx": 400, "cy": 400}
    assert failed(designed("slab", field, **column)) == {"slab_shear"}
    assert failed(designed("slab", field, column_points="1 1 m", **column)) == {"slab_shear"}
    assert designed("slab", field, column_points="3 3 m", **column).status == "ok"
    assert "no_punching_force" in said(designed("slab", field, h=280, cx=400, cy=400).not_checked)


@pytest.mark.parametrize(
    ("values", "why"),
    [
        ({"cx": 300}, "no_punching_column"),
        ({"cx": 200, "cy": 1500}, "punching_wall"),
        ({"cD": 400, "punching_beta": 0.8}, "odd_beta"),
        ({"cD": 400, "punching_Mx": 40, "column_position": "edge"}, "punching_needs_beta"),
        ({"cD": 400, "punching_Mx": 40, **BAEL}, "punching_needs_beta"),
        ({"cD": 400, "punching_relief": 9000}, "odd_relief"),
    ],
)
def test_refusals(values, why):
    assert reason(designed("slab", h=250, punching_force=300, **values)) == why

"""Published examples of BAEL 91/99 and RPA."""

import numpy as np
import pytest
from pytest import approx

from rcbridge.codes.bael import column, placing
from rcbridge.codes.materials import material_rules
from rcbridge.codes.placing import placing_rules
from rcbridge.codes.service import service_rules
from rcbridge.mechanics import bending, layers
from rcbridge.mechanics.geometry import Profile
from rcbridge.model.section import Section
from tests.buildings import check, design, member, service, settings

USUAL = {"code": "bael", "concrete": 25, "steel": "FeE400"}


def steps(working):
    return [(step.symbol, step.result) for step in working.steps()]


@pytest.mark.parametrize(("M", "N", "area"), [(75, 0, 1348.5613), (100, -100, 1964.22897), (0, -1000, 2500)])
def test_code_aster_ssls134a_service_design(M, N, area):
    """The source imposes 400 MPa and n = 15.1, so the solver is given them."""
    profile = Profile.of([Section("rectangle", 1000, 200)], [False])
    n, N, M, d, d2 = np.array([[15.1], [N * 1e3], [M * 1e6], [160], [40]])
    bent = layers.service_steel(profile, n, N, M, d, lambda rows, x, As, sigma: sigma / 400)
    assert (bent + sum(layers.shared_pull(profile, N, M, d, d2)) / 400)[0] == approx(area, rel=1e-3)


def test_tanzi_2022_raft_strip_is_governed_by_the_steel_stress():
    strip = member("beam", b=1000, h=1200, d=1158)
    result = design(strip, {"My": 1689.16}, service(My=1235.03), cracking="fp", **USUAL)
    assert result.governs == "cracking"


@pytest.mark.parametrize(
    ("edition", "cracking", "limits"),
    [
        ("1991", "fp", (201.6, 201.6)),
        ("1999", "fp", (201.6, 250)),
        ("1991", "ftp", (165, 165)),
        ("1999", "ftp", (161.3, 200)),
    ],
)
def test_steel_stress_limits_of_a_4_5_3(edition, cracking, limits):
    rules = (
        service_rules(settings(code="bael", bael_edition=edition, cracking=cracking, steel=fe)) for fe in (400, 500)
    )
    assert [found.steel_limit for found in rules] == approx(limits, rel=1e-3)


def test_kle_hand_bag_2022_concrete_at_an_age():
    young, old = (material_rules(settings(code="bael", concrete=35, age=age)).properties() for age in (3, 28))
    keys = ("fck_MPa", "fctm_MPa", "Ei_MPa", "Ev_MPa")
    assert [young[key] for key in keys] == approx([14.4827586, 1.46896552, 26812.858, 9018.8706])
    assert [old[key] for key in keys] == approx([35, 2.7, 35981.729, 12102.945])


def test_calculs_ferraillage_service_stresses_fail_narrowly():
    profile = Profile.of([Section("rectangle", 350, 700)], [False])
    found = layers.Layered(profile, *np.array([[4143.0], [600], [1585], [50]])).cracked(15)
    x, gradient = found.x[0], 650e6 / found.I[0]
    stresses = gradient * x, 15 * gradient * (x - 50), 15 * gradient * (600 - x)
    assert (x, found.I[0] / 1e4, *stresses) == approx((283.81, 1017977, 18.12, 223.93, 302.83), rel=1e-3)
    assert stresses[0] > service_rules(settings(code="bael", concrete=30)).concrete_limit


def test_calculs_ferraillage_compression_steel_with_its_own_limit():
    """The source imposes mu_lu = 0.303 and 318 MPa, so the clause functions are given them."""
    carried, alpha = 0.303 * 350 * 600**2 * 17, bending.relative_depth(1.0, 0.303, 0.8)
    top = bending.compression_steel(926.25e6, carried, 600, 50, 318)
    bottom = bending.tension_steel(carried / bending.lever_arm(600, 0.8, alpha), top, 318, 0, 500 / 1.15)
    assert (top, bottom) == approx((1585, 4143), rel=0.02)
    whole = design(member("beam", b=350, h=700, d=600), {"My": 500}, code="bael", concrete=30)
    assert whole.values["As_min_mm2"] == approx(max(232, 0.001 * 350 * 700), rel=0.02)


def test_second_order_and_anchorage_of_a_published_column_checker():
    ea, e2 = column.imperfection(3000), column.second_order(3000, 1, 2, 200)
    assert (ea, e2, column.total_moment(100e3, column.first_order(10e6, 100e3, ea), e2)) == approx((20, 54, 17.4e6))
    assert placing.bond_stress(1.5, 2.1) == approx(2.835)
    assert placing_rules(settings(code="bael", steel="FeE500")).anchorage(10) == approx(440.9171)


def test_a_4_3_5_on_a_whole_column_by_its_formula():
    result = design(member("column", b=300, h=300, L=3000), {"N": 500, "My": 50}, **USUAL)
    assert result.values["method"] == "bending"
    assert result.curves()["loads"][:, 1].max() == approx(500 * (100 + 20 + 3 * 3000**2 * 4 / (1e4 * 300)) / 1000)


def test_above_35_a_square_column_counts_its_corner_bars_alone():
    four, eight = (
        design(member("column", b=300, h=300, l0=4000, bars=b), {"N": 900}, **USUAL) for b in ("4HA16", "8HA16")
    )
    assert eight.values["NRd_kN"] == approx(four.values["NRd_kN"])


def test_cours_complet_ba_22_homogenised_inertia():
    """Two figures are published, hence 2 %."""
    beam = member("beam", b=250, h=500, L=5000, bars_bottom="3HA20", bars_top="0", links="2HA8@200")
    options = {"cover": 32, "permanent_share": 50 / 68, "deflection_ratio": 500}
    found = check(design(beam, {"My": 94.5}, service(My=68), **USUAL, **options), "deflection")
    assert dict(steps(found.working))["I_0"] == approx(311200e4, rel=0.02)

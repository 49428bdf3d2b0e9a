"""Published examples of EN 1992-1-1 in bending, shear and torsion."""

import numpy as np
import pytest
from pytest import approx

from rcbridge.codes.ec2 import shear, torsion
from rcbridge.codes.materials import material_rules
from rcbridge.codes.shear import Web, shear_rules
from rcbridge.mechanics import bending, ultimate
from rcbridge.mechanics.geometry import Bars, Shape
from rcbridge.model.section import Section
from tests.buildings import check, design, member, service, settings


def web(b, h, d, V=0.0, N=0.0, T=0.0, Asl=0.0, axis=40.0):
    values = (V * 1e3, V * 1e3, T * 1e6, N * 1e3, False, b, h, d, b * h, Asl, axis)
    return Web(*(np.array([value]) for value in values))


def test_mosley_example_8_8_with_its_cap_on_the_lever_arm():
    """The book caps z at 0.95 d, which no clause does: the clause function is given that z."""
    assert bending.simple_steel(8.45e6, 0.95 * 160, 500 / 1.15) == approx(128, rel=5e-3)


@pytest.mark.parametrize(
    ("b", "d", "N", "MA", "mu_lim", "As2", "As"),
    [(180, 550, 0, 250e6, 0.2265, 358, 1193), (240, 500, 227.25e3, 295.2e6, 0.231, 575, 1032)],
)
def test_roux_compression_steel_with_the_books_limit_and_stress(b, d, N, MA, mu_lim, As2, As):
    """Pratique de l'Eurocode 2. The book imposes mu_lim and 246 MPa, so the clause functions are given them."""
    fcd, alpha = 25 / 1.5, bending.relative_depth(1.0, mu_lim, 0.8)
    carried = mu_lim * b * d**2 * fcd
    top = bending.compression_steel(MA, carried, d, 50, 246)
    # The book balances the compression steel with tension steel that works at fyd.
    bottom = bending.tension_steel(carried / bending.lever_arm(d, 0.8, alpha), top, 246, N, 500 / 1.15)
    assert (top, bottom) == approx((As2, As), rel=0.02)


def test_roux_application_4_needs_compression_steel_for_service_alone():
    """We keep the tension steel of the singly reinforced section, so the top needs less than the book's 358 mm²."""
    beam = member("beam", b=180, h=600, d=550, d2=50)
    result = design(
        beam,
        {"My": 250},
        service(My=179),
        {"state": "quasi_permanent", "My": 60},
        annex="fr",
        exposure="XD2",
        modular_ratio=15,
    )
    assert result.values["As_top_uls_mm2"] == 0
    assert 0.85 * 358 < result.values["As_top_req_mm2"] < 1.03 * 358
    assert check(result, "concrete_stress").demand <= 15


def test_smolcic_and_grandic_circular_section():
    """Their 4155 mm² is read from a chart, hence 2.5 %."""
    circle, angles = Section("circle", 500, 500), np.linspace(0, 2 * np.pi, 36, endpoint=False)
    ring = Bars.of([circle], [[(200 * np.sin(a), 200 * np.cos(a), 10) for a in angles]])
    laws = material_rules(settings(concrete="C30/37")).laws(law="parabola")
    area = ultimate.needed_area(Shape.of([circle]), ring, laws, *np.array([[1570e3], [392e6], [0]]))
    assert area[0] == approx(4155, rel=0.025)


def test_jrc_26566_shear_at_support_a():
    rules, section = shear_rules(settings(cot_theta=2.5)), web(250, 400, 372, V=115.52, Asl=565)
    values = rules.values(section)
    assert (values["VRdc_kN"][0], values["VRdmax_kN"][0]) == approx((47.9, 259.8), rel=5e-3)
    assert 1e3 * rules.truss(section).links[0] == approx(317, rel=5e-3)
    assert (1e3 * rules.least_links(250), rules.largest_spacing(372)) == approx((200, 279), rel=5e-3)
    whole = design(member("beam", b=250, h=400, d=372), {"My": 50, "Vz": 115.52}).values
    assert whole["Asw_uls_mm2_m"] == approx(317, rel=5e-3)


def test_roux_shear_application_3_where_the_strut_fixes_the_angle():
    at_face = shear_rules(settings(annex="fr")).values(web(350, 1700, 1580, V=1980.77, Asl=4020))
    assert (at_face["cot_theta"][0], at_face["VRdc_kN"][0]) == approx((1.668, 234), rel=0.015)
    rules, section = shear_rules(settings(annex="fr", cot_theta=1.66)), web(350, 1700, 1580, V=1551.47, Asl=4020)
    found = 1e3 * rules.truss(section).links[0], rules.values(section)["VRdmax_kN"][0], rules.largest_spacing(1580)
    assert found == approx((1510.6, 1984, 1185), rel=0.015)


def test_european_concrete_platform_6_3_shear_with_compression():
    values = shear_rules(settings(concrete="C40/50")).values(web(100, 200, 175, N=100))
    assert values["VRdc_kN"][0] == approx(24.08, rel=5e-3)


def test_european_concrete_platform_6_6_torsion_steel_of_a_box():
    assert 1e3 * torsion.leg_needed(700e6, 1.08e6, 500 / 1.15, 2.14) == approx(348, rel=5e-3)
    assert torsion.bars_needed(700e6, 4300, 2.14, 1.08e6, 500 / 1.15) == approx(6855, rel=5e-3)


def test_european_concrete_platform_6_7_torsion_with_shear():
    """With the source's own nu of 0.616 and fcd of 17, which the clause functions are given."""
    tef, Ak, _ = (value[0] for value in torsion.tube(web(300, 500, 450)))
    VRdmax, TRdmax = shear.VRdmax(300, 400, 0.616, 17, 2.0), torsion.TRdmax(0.616, 17, Ak, tef, 2.0)
    assert (tef, Ak, VRdmax / 1e3, TRdmax / 1e6) == approx((94, 83636, 504, 66), rel=0.02)
    assert shear.strut_with_torsion(350e3, VRdmax, 20e6, TRdmax) == approx(1, rel=0.02)


def test_structville_2021_torsion():
    section = web(400, 600, 450, V=225, T=55)
    assert [value[0] for value in torsion.tube(section)] == approx([120, 134400, 1520], rel=0.01)
    truss = shear_rules(settings(annex="uk", concrete="C28/35", cot_theta=2.5)).truss(section)
    assert (truss.torsion_bars[0], 1e3 * truss.torsion_leg[0]) == approx((1788, 188), rel=0.01)

"""Published examples of EN 1992-1-1 on columns."""

import numpy as np
import pytest
from pytest import approx

from rcbridge.codes.column import Plane, Strut, braced_length, column_rules, unbraced_length
from rcbridge.codes.ec2 import buckling, column
from rcbridge.codes.materials import material_rules
from rcbridge.mechanics.geometry import Bars, Shape
from rcbridge.mechanics.ultimate import level_resistance
from rcbridge.model.section import Section
from tests.buildings import check, design, member, settings

FYD = 500 / 1.15


def second_order(h, d, l0, N, As, fck, fcd, Ac, phi_ef, c=10):
    omega, n = buckling.mechanical_ratio(As, FYD, Ac, fcd), buckling.relative_force(N, Ac, fcd)
    Kr, Kphi = buckling.axial_correction(omega, n), buckling.creep_correction(fck, l0 * 12**0.5 / h, phi_ef)
    return Kr, Kphi, buckling.deflection(buckling.nominal_curvature(Kr, Kphi, FYD, 200e3, d), l0, c)


def test_roux_centred_column():
    l0, fcd = braced_length(2100, 0.1, 0.1), 25 / 1.5
    omega, n = buckling.mechanical_ratio(1256, FYD, 180e3, fcd), buckling.relative_force(3390e3, 180e3, fcd)
    assert (l0, omega, n, buckling.slenderness_limit(0.7, omega, 1, n)) == approx((1240, 0.182, 1.128, 10.8), rel=5e-3)
    ends = dict.fromkeys(("k1y", "k2y", "k1z", "k2z"), 0.1)
    values = design(member("column", b=450, h=400, L=2100, **ends), {"N": 3390}, annex="fr", braced=True).values
    assert (values["slenderness"], values["As_min_mm2"], values["As_max_mm2"]) == approx((10.74, 779, 7200), rel=5e-3)


def test_jrc_26566_column_b2():
    """The source takes B = 1.1, which is omega = 0.105."""
    n = buckling.relative_force(4384e3, 250e3, 20)
    assert (braced_length(4000, 0.53, 0.53), n) == approx((3100, 0.88), rel=0.01)
    assert buckling.slenderness_limit(0.7, 0.105, 1, n) == approx(11.5, rel=0.01)
    assert buckling.axial_correction(buckling.mechanical_ratio(7500, FYD, 250e3, 20), n) == approx(0.62, rel=0.01)
    assert (column.least_steel(4384e3, FYD, 250e3), column.most_steel(250e3)) == approx((1008, 10000), rel=0.01)


def test_roux_nominal_curvature_application_3():
    assert second_order(400, 350, 12000, 300e3, 0, 25, 25 / 1.5, 160e3, 2) == approx((1, 1, 199), rel=5e-3)
    assert buckling.slenderness_limit(0.7, 0.105, 1, 0.1125) == approx(32.2, rel=5e-3)


def test_roux_nominal_curvature_application_4_through_the_rules():
    """The book's 117 kN.m holds its imperfection, 20 mm under the French annex: that much is taken off first."""
    assert second_order(300, 270, 6500, 1260e3, 3230, 35, 35 / 1.5, 90e3, 0.615) == approx(
        (0.842, 1.015, 64.6), rel=5e-3
    )
    M, one = 117e6 - 20 * 1260e3, np.ones(1)
    lead, cross = (Plane(*(value * one for value in (m, m, m, 300, 6500, 300 / 12**0.5, 120))) for m in (M, 0))
    rest = (value * one for value in (1, 3230, 1, 1, 30))
    strut = Strut(1260e3 * one, one < 0, lead, cross, 6500 * one, 90e3 * one, 1200 * one, one < 0, one > 0, *rest)
    moments = column_rules(settings(annex="fr", concrete="C35/45", phi_ef=0.615)).design_moments(strut)
    assert (moments[0][0], moments[1][0]) == approx((198e6, 0), rel=5e-3)


def test_roux_nominal_stiffness_application_2():
    """The book takes (5.26) where we take (5.22), so the clause functions are given its Kc and no steel."""
    EI = buckling.nominal_stiffness(0.3 / (1 + 0.5 * 2), 22000 * 3.3**0.3, 400**4 / 12, 200e3, 0)
    NB = buckling.buckling_load(EI, 12000)
    total = buckling.total_moment(44e6, buckling.magnified_part(44e6, 8, NB, 300e3))
    assert (EI / 1e9, NB / 1e3, total / 1e6) == approx((8392, 575, 103), rel=5e-3)


def test_nominal_stiffness_of_a_whole_column_by_equations_5_21_to_5_28():
    one = member("column", b=400, h=400, L=6000, bars="4HA25", links="2HA8@200")
    result = design(one, {"N": 1200, "My": 60}, column_method="stiffness", phi_ef=1.5, cover=30)
    n, slenderness = 1.2e6 / (160e3 * 25 / 1.5), 6000 * 12**0.5 / 400
    Kc = (25 / 20) ** 0.5 * n * slenderness / 170 / 2.5
    NB = np.pi**2 * (Kc * 22000 * 3.3**0.3 / 1.2 * 400**4 / 12 + 200e3 * np.pi * 625 * 149.5**2) / 6000**2
    first = 60 + 1200 * 2 / 6**0.5 / 200 * 3
    assert check(result, "bending_axial").demand == approx(first * (1 + np.pi**2 / 8 / (NB / 1.2e6 - 1)), rel=1e-6)


def test_concrete_centre_tcc53_braced():
    """The sheet takes d = h - d2 and c = 8, which the clause functions are given."""
    N, As, fcd = 1155e3, 8 * np.pi * 36, 0.85 * 50 / 1.5
    lengths = braced_length(5700, 5.848, 1.5695), braced_length(5550, 0.21198, 0.1)
    assert lengths == approx((5276.2, 3466.3), rel=1e-3)
    omega, n = buckling.mechanical_ratio(As, FYD, 150e3, fcd), buckling.relative_force(N, 150e3, fcd)
    assert buckling.slenderness_limit(1 / (1 + 0.2 * 1.65), omega, 1, n) == approx(21.982, rel=0.01)
    for h, l, l0, M, M02, M2 in zip(
        (500, 300), (5700, 5550), lengths, (15e6, 14.6e6), (27.763, 23.097), (67.613, 50.729), strict=True
    ):
        first = buckling.first_order_moment(M, N, buckling.imperfection(buckling.inclination(l), l0, 0))
        assert first / 1e6 == approx(M02, rel=0.01)
        assert N * second_order(h, h - 44, l0, N, As, 50, fcd, 150e3, 1.65, 8)[2] / 1e6 == approx(M2, rel=0.01)
    bars = [(y, z, 12) for y in (-106, 0, 106) for z in (-206, 0, 206) if y or z]
    assert resistances(300, 500, bars, N, "C50/60") == approx([276.86, 160.76], rel=0.01)


def test_concrete_centre_tcc53_unbraced():
    """As the braced run. The sheet reads n_bal from its own chart, hence 2.5 % on the moments."""
    N, As, fcd = 2201e3, 6 * np.pi * 12.5**2, 0.85 * 45 / 1.5
    lengths = unbraced_length(3400, 0.77475, 0.78828), unbraced_length(3550, 0.4745, 0.51973)
    assert lengths == approx((7531.8, 6622.8), rel=1e-3)
    for l, l0, M, M02, MEd in zip(
        (3400, 3550), lengths, (83.9e6, 25.2e6), (125.34, 61.642), (299.92, 201.12), strict=True
    ):
        first = buckling.first_order_moment(M, N, buckling.imperfection(buckling.inclination(l), l0, 0))
        second = N * second_order(450, 404.5, l0, N, As, 45, fcd, 202500, 0.825, np.pi**2)[2]
        assert (first / 1e6, (first + second) / 1e6) == approx((M02, MEd), rel=0.025)
    bars = [(y, z, 25) for y in (-179.5, 179.5) for z in (-179.5, 0, 179.5)]
    assert resistances(450, 450, bars, N, "C45/55") == approx([432.42, 508.43], rel=0.025)


def resistances(b, h, bars, N, concrete):
    sections, laws = [Section("rectangle", b, h)] * 2, material_rules(settings(annex="uk", concrete=concrete)).laws()
    angles = np.array([0, np.pi / 2])
    return list(
        level_resistance(Shape.of(sections), Bars.of(sections, [bars] * 2), laws, np.full(2, N), angles)[0] / 1e6
    )


def test_tanzi_2022_column():
    rows = ({"x": 0, "N": 6804.5, "My": 0.78, "Mz": -17.02}, {"x": 3000, "N": 6804.5, "My": -9.34, "Mz": 71.77})
    result = design(member("column", b=650, h=650, L=3000, l0=3000), *rows, annex="fr", steel="HA400", braced=True)
    assert np.abs(result.curves()["loads"][:, 2]).max() == approx(207.86, rel=1e-3)


@pytest.mark.parametrize(("sizes", "bars"), [({"b": 300, "h": 300}, "4HA16"), ({"D": 400}, "6HA16")])
def test_the_french_formula_for_centred_columns_takes_no_moment(sizes, bars):
    one = member("column", L=3000, d2=40, bars=bars, **sizes)
    assert (
        design(one, {"N": 1000, "My": 40}, annex="fr", column_method="simplified").reason.key == "design.not_simplified"
    )

"""The functions against closed forms and the design of whole members."""

import math

import numpy as np
import pytest
from pytest import approx

from rcbridge.udfs import *  # noqa: F403

# ruff: noqa: F405

CODES = ("code=ec2", "code=bael; steel=FeE400")


def failed(answer, *causes):
    return isinstance(answer, str) and answer.startswith("#RC ") and all(cause in answer for cause in causes)


def designed(settings, **member):
    header, row = RC_DESIGN([["id", *member], ["M", *member.values()]], None, settings)
    return dict(zip(header, row, strict=True))


@pytest.mark.parametrize("code", CODES)
def test_a_section_gives_what_its_member_does(code):
    sizes, bars = (300, 600, 540), "3HA25"
    forces = {"MEd": 230, "VEd": 190, "Mser": 150, "Mqp": 110}
    member = designed(code, kind="beam", b=300, h=600, d=540, L=6000, **forces, bars_bottom=bars, bars_top="0")
    assert RC_AS(230, *sizes, code) == approx(member["As_bottom_uls_mm2"])
    assert RC_AS_MIN(*sizes, code) == approx(member["As_min_mm2"])
    assert RC_ASW(190, *sizes, code) == approx(member["Asw_uls_mm2_m"])
    stresses = dict(RC_STRESS(150, bars, *sizes, settings=code))
    assert [stresses[key] for key in ("sigma_c_MPa", "sigma_s_MPa")] == approx(
        [member["sigma_c_MPa"], member["sigma_s_MPa"]], rel=1e-4
    )


def test_cracks_and_deflection_are_those_of_the_member():
    d = 600 - 30 - 8 - 12.5
    imposed = {"bars_bottom": "3HA25", "bars_top": "0", "links": "2HA8@200"}
    member = designed("cover=30", kind="beam", b=300, h=600, L=6000, MEd=230, Mser=150, Mqp=110, **imposed)
    assert RC_CRACK(110, "3HA25", 300, 600, d, settings="cover=30") == approx(member["wk_mm"], rel=1e-3)
    assert RC_DEFLECTION(150, "3HA25", 300, 600, d, 6000, 110, result="deflection") == approx(
        member["deflection_mm"], rel=5e-3
    )
    tip = designed(
        "cover=30", kind="beam", b=300, h=600, L=2500, span_type="cantilever", MEd=-230, Mser=-150,
        **imposed | {"bars_bottom": "0", "bars_top": "3HA25"},
    )  # fmt: skip
    found = RC_DEFLECTION(-150, "3HA25", 300, 600, d, 2500, span_type="console", result="deflection")
    assert found == approx(tip["deflection_mm"], rel=5e-3)


@pytest.mark.parametrize("code", (*CODES, "concrete=C70/85; concrete_law=parabola; steel_branch=inclined"))
def test_the_steel_found_resists_the_forces(code):
    random = np.random.default_rng(4)
    for _ in range(25):
        b, h = random.uniform(200, 500), random.uniform(350, 900)
        d, M, N = 0.9 * h, random.uniform(0.5, 2.5) * b * h * h / 1e6, random.uniform(-0.5, 1) * b * h / 1e3
        flange = {"beff": 3 * b, "hf": 100} if random.random() < 0.5 else {}
        As = RC_BENDING(M, b, h, d, 50, N, **flange, result="As", settings=code)
        assert RC_MRD(As, b, h, d, NEd=N, **flange, settings=code) == approx(M, rel=1e-3)
        V = random.uniform(1.2, 2.2) * b * d / 1e3
        assert RC_VRD(RC_ASW(V, b, h, d, code), b, h, d, settings=code) == approx(V, rel=1e-3)
        As = RC_AS_SLS(M / 2, b, h, d, code)
        assert RC_STRESS(M / 2, As, b, h, d, result="utilisation", settings=code) == approx(1, rel=1e-3)


def test_steel_that_does_not_yield_is_capped_by_the_parabola():
    assert RC_MRD(6000, 300, 600, 540) <= RC_MRD(6000, 300, 600, 540, settings="concrete_law=parabola")


def test_service_stresses_with_an_axial_force():
    # Wholly compressed and symmetric: N / (Ac + n As). Wholly stretched: N / As.
    pushed = dict(RC_STRESS(0, 1000, 300, 500, 450, 1000, 50, 900, settings="modular_ratio=15"))
    assert (pushed["sigma_c_MPa"], pushed["sigma_s2_MPa"]) == approx((5, 75))
    assert RC_STRESS(0, 1000, 300, 500, 450, 1000, 50, -400, result="sigma_s") == approx(200, rel=1e-4)
    for M in (120, -120):
        alone, beside = (
            dict(RC_STRESS(M, 1500, 300, 500, 450, 400, 50, N, 900, 120, settings="code=bael")) for N in (0, 1e-6)
        )
        assert beside == approx(alone, rel=1e-4)


def test_a_hogging_tee_is_its_web():
    assert RC_BENDING(-200, 300, 600, 540, beff=1500, hf=150, result="As") == approx(RC_AS(200, 300, 600, 540))


def test_compression_steel_is_never_hidden():
    assert failed(RC_AS(700, 300, 600, 540), "RC_BENDING")
    assert failed(RC_BENDING(700, 300, 600, 540), "d2")
    assert failed(RC_BENDING(5, 300, 600, 540, NEd=-500), "d2")
    both = dict(RC_BENDING(700, 300, 600, 540, 50))
    assert both["As2_mm2"] > 0
    for settings in ("d2=50", "d2 = 5 cm", [["concrete", 25.0], ["d2", 50.0]]):
        assert RC_AS(700, 300, 600, 540, settings) == approx(both["As_mm2"])


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: RC_AS(2500, 300, 600, 540, "d2=50"), "Most steel"),
        (lambda: RC_AS(900, 300, 600, 540, "code=bael; d2=50"), "carried by compression steel"),
        (lambda: RC_AS(100, 300, 600, 540, "steel=FeE235"), "400 to 600"),
        (lambda: RC_AS(100, 300, 600, 540, "code=bael; concrete=80"), "BAEL is covered"),
        (lambda: RC_AS(100, 300, 540, 600), "d must lie"),
        (lambda: RC_AS(100, 30, 60, 54), "unit"),
        (lambda: RC_BENDING(100, 300, 600, 540, beff=900), "flange"),
        (lambda: RC_MRD(9000, 300, 600, 540), "Most steel"),
        (lambda: RC_MRD(1000, 300, 600, 540, NEd=9000), "Axial force"),
        (lambda: RC_MRD(1000, 300, 600, 540, 500), "d2"),
        (lambda: RC_MRD(2500, 300, 600, 540, settings="xd_limit=0.3"), "neutral axis"),
        (lambda: RC_ASW(900, 300, 600, 540), "Concrete in shear"),
        (lambda: RC_ASW(600, 300, 600, 540, "code=bael"), "Concrete in shear"),
        (lambda: RC_SHEAR(300, 300, 600, 540, TEd=120), "torsion"),
        (lambda: RC_AS_SLS(330, 300, 600, 540, "code=bael; cracking=fp"), "Concrete stress"),
        (lambda: RC_AS_SLS(1e6, 300, 600, 540), "Most steel"),
        (lambda: RC_STRESS(210, "3HA16", 300, 600, 540), "Steel stress"),
        (lambda: RC_CRACK(190, "2HA32", 300, 600, 540, settings="exposure=XC3; wk_max=0.2"), "against 0.2 mm"),
        (lambda: RC_CRACK(100, "3HA20", 300, 600, 540, settings="code=bael"), "no crack width"),
        (lambda: RC_CRACK(100, "3HA20", 300, 600, 585), "Cover"),
        (lambda: RC_DEFLECTION(80, "4HA20", 300, 350, 300, 8000), "Deflection"),
        (lambda: RC_DEFLECTION(80, "4HA20", 300, 900, 800, 1500), "deep beam"),
        (lambda: RC_DEFLECTION(80, "4HA20", 300, 600, 540, 6000, span_type="interior"), "cantilever"),
        (lambda: RC_SHRINKAGE(200, settings="code=bael"), "no law"),
        (lambda: RC_COVER(16, "annex=uk; exposure=XD3"), "BS 8500"),
        (lambda: RC_BARS(20000, 200), "do not fit"),
        (lambda: RC_BARS(100, 60), "do not fit"),
        (lambda: RC_LINKS(30000, 200, 500, 450), "No link"),
        (lambda: RC_COLUMN(9000, 0, 300, 300, 3000), "Most steel"),
        (lambda: RC_COLUMN(500, 0, 300, 300, 3000, settings="code=bael; cracking=fp"), "Nser"),
        (lambda: RC_NRD("4HA16", 200, 200, 9000, "code=bael"), "slenderness"),
        (lambda: RC_INTERACTION("5HA16", 300, 300), "symmetric"),
        (lambda: RC_MESH(9000, 150), "not enough"),
        (lambda: RC_SLAB(5, 10, 7000, 7000, 120), "h = "),
        (lambda: RC_PUNCHING(3000, "circle", 400, 250, "HA16@150", "HA16@150"), "column's face"),
        (lambda: RC_FOOTING(700, 250, 300, 400), "soil_pressure"),
        (lambda: RC_COMPARE([["id", "kind", "b", "h"], ["B1", "beam", 300, 500]]), "No member can be compared"),
    ],
)
def test_what_a_design_would_refuse_gives_no_number(call, cause):
    assert failed(call(), cause)


@pytest.mark.parametrize("code", CODES)
def test_chosen_bars_and_links_are_enough(code):
    for area in np.geomspace(350, 3500, 40):
        assert area <= RC_AREA(RC_BARS(area, 300, code)) <= 1.15 * area
        links = RC_LINKS(area, 300, 600, 540, code)
        assert RC_AREA(links) >= area * (1 - 1e-9)
        assert float(links.split("@")[1]) <= RC_SHEAR(50, 300, 600, 540, result="s_max", settings=code)
    assert RC_AREA(RC_LINKS(0, 300, 600, 540, code)) >= RC_SHEAR(0, 300, 600, 540, result="Asw_min", settings=code)
    assert RC_BARS(900, 300, "diameters=12 20") in ("3HA20", "2HA20+3HA12")
    assert RC_BARS([[200.0, 942.0, None]], 300) == RC_BARS(942, 300)


@pytest.mark.parametrize("b", (300, "cercle"))
def test_a_column_carries_its_resistance_and_no_more(b):
    NRd = RC_NRD("8HA16", b, 400, 5000)
    assert RC_COLUMN(NRd, 0, b, 400, 5000, bars="8HA16", result="utilisation") == approx(1, abs=5e-3)
    assert failed(RC_COLUMN(1.01 * NRd, 0, b, 400, 5000, bars="8HA16"))


def test_the_interaction_curve_is_closed_and_meets_the_resisting_moment():
    header, *points = RC_INTERACTION("4HA20", 300, 400, "d2=60; concrete_law=parabola")
    assert header == ["M_kNm", "N_kN"] and points[0] == points[-1]
    assert min(N for _, N in points) == approx(-4 * math.pi * 100 * 0.5 / 1.15, rel=1e-4)
    M, N = max(points)
    assert RC_MRD("2HA20", 300, 400, 340, "2HA20", 60, N, settings="concrete_law=parabola") == approx(M, rel=1e-4)


def test_a_slab_and_a_footing_are_those_of_a_table():
    soil = "soil_pressure=250; soil_state=uls"
    slab = designed(None, kind="slab", lx=4000, ly=5000, h=180, continuous_edges="x0", **{"g [kPa]": 2, "q [kPa]": 3})
    footing = designed(soil, kind="footing", cx=300, cy=400, Ng=700, Nq=250, Mg=40, Mq=15)
    for found, row in (
        (RC_SLAB(2, "300 daN/m2", 4000, 5000, 180, "x0"), slab),
        (RC_FOOTING(700, 250, 300, 400, Mg=40, Mq=15, settings=soil), footing),
    ):
        numbers = {key: value for key, value in found if isinstance(value, float)}
        assert len(numbers) > 10 and numbers == approx({key: row[key] for key in numbers})


def test_a_member_says_what_was_not_checked():
    assert "crack width" in RC_COLUMN(1000, 40, 300, 400, 3000, result="not_checked")

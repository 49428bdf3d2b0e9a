import math
from dataclasses import replace

import pytest
from pytest import approx

from rcbridge.locales import render
from rcbridge.members import beam as beams
from tests import oracle
from tests.buildings import check, design, design_all, member, service, span_rows

BEAM = member("beam", b=300, h=600, L=6000)
FYD = 500 / 1.15


def keys(texts):
    return {text.key.removeprefix("design.") for text in texts}


def ends(M0, V0, M1, V1):
    return {"x": 0, "My": M0, "Vz": V0}, {"x": 6000, "My": M1, "Vz": V1}


def sagging(result):
    return result.curves()["forces"][:, 1].max()


@pytest.mark.parametrize("shears", [(120, -120), (120, 120), (-120, 120)])
def test_the_span_moment_is_recovered_from_end_shears_however_they_are_signed(shears):
    """w L² / 8 less the end moments, with w = 40 kN/m."""
    result = design(BEAM, *ends(-60, shears[0], -60, shears[1]))
    assert (result.status, sagging(result)) == ("ok", approx(120))
    assert "span_recovered" in keys(result.assumed)


def test_a_peak_between_two_stations_is_found():
    """9 w L² / 128 in a propped cantilever."""
    assert sagging(design(BEAM, *span_rows(6000, 40, left=180, stations=3))) == approx(9 * 40 * 36 / 128)


def test_end_forces_alone_are_not_ok_without_a_length_or_without_shears():
    assert design(member("beam", b=300, h=600), *ends(-60, 120, -60, -120)).reason.key == "design.ends_no_length"
    result = design(BEAM, {"x": 0, "My": -60}, {"x": 6000, "My": -60})
    assert (result.status, result.reason.key) == ("not_designed", "design.ends_no_shear")
    assert result.values["As_top_uls_mm2"] > 0


@pytest.mark.parametrize(
    ("given", "rows", "options", "reason"),
    [
        ({"b": 300}, [{"My": 50}], {}, "no_section"),
        ({"b": 30, "h": 60}, [{"My": 50}], {}, "odd_section"),
        ({"b": 300, "h": 600, "d": 650}, [{"My": 50}], {}, "odd_depth"),
        ({"b": 300, "h": 600, "beff": 900}, [{"My": 50}], {}, "odd_flange"),
        ({"b": 300, "h": 600, "L": 6}, [{"My": 50}], {}, "odd_length"),
        ({"b": 300, "h": 600}, [service(My=50)], {}, "no_forces"),
        ({"b": 300, "h": 600}, [{"Vz": 50}], {}, "no_moment"),
        ({"b": 300, "h": 600, "L": 1500}, [{"My": 50}], {}, "deep_beam"),
        ({"b": 300, "h": 600, "L": 3000}, span_rows(6000, 20), {}, "stations_outside"),
        ({"b": 300, "h": 400, "L": 6000}, [{"My": 50, "N": 900}], {}, "beam_is_column"),
        ({"b": 300, "h": 600}, [{"My": 50}], {"exposure": "XS1"}, "needs_service"),
        ({"b": 300, "h": 600}, [{"My": 50}], {"code": "bael", "cracking": "fp"}, "needs_service"),
        ({"b": 300, "h": 600}, [{"My": -50}, service(My=35)], {"code": "bael", "cracking": "fp"}, "face_needs_service"),
        ({"b": 300, "h": 600}, [{"My": 50}], {"code": "bael", "concrete": 70}, "bael_concrete"),
        ({"b": 300, "h": 600}, [{"My": 50}], {"steel": "FeE235"}, "ec2_steel"),
        ({"b": 300, "h": 600}, [{"My": 50}], {"annex": "uk", "exposure": "XC4"}, "cover_unknown"),
        ({"b": 300, "h": 600}, [{"My": 50}], {"seismic": "rpa99"}, "seismic_zone"),
        ({"b": 200, "h": 250, "L": 7000}, [{"My": 20}], {"code": "bael"}, "deflection_governs"),
    ],
)
def test_refusals_name_their_cause(given, rows, options, reason):
    result = design(member("beam", **given), *rows, **options)
    assert (result.status, result.reason.key) == ("not_designed", f"design.{reason}")
    assert render(result.reason, "fr")


def test_checks_that_lack_their_forces_are_listed():
    result = design(member("beam", b=300, h=600), {"My": 100})
    assert result.status == "ok"
    assert keys(result.not_checked) == {"no_shear", "no_stress_check", "no_crack_check", "no_deflection_length"}
    assert (len(result.zones), result.zones[0].end, result.schedule) == (1, None, ())


@pytest.mark.parametrize(
    ("given", "row", "failing"),
    [
        ({}, {"My": 100, "Vz": 900}, "strut"),
        ({}, {"My": 2500}, "most_steel"),
        ({}, {"My": 100, "T": 150}, "strut_torsion"),
        ({"bars_bottom": "2HA12"}, {"My": 200}, "bending"),
        ({"bars_bottom": "3HA20", "bars_top": "0"}, {"My": -20}, "bending"),
        ({"bars_bottom": "2HA8"}, {"My": 5}, "steel_bottom"),
        ({"links": "2HA6@300"}, {"My": 100, "Vz": 300}, "shear"),
        ({"links": "2HA12@500"}, {"My": 100, "Vz": 30}, "link_spacing"),
    ],
)
def test_a_failure_names_its_check_and_keeps_its_values(given, row, failing):
    result = design(member("beam", b=300, h=600, **given), row)
    assert (result.status, dict(result.reason.args)["check"].key) == ("fail", f"check.{failing}")
    assert result.utilisation > 1
    assert result.values["As_min_mm2"] > 0


def test_bars_that_suffice_at_the_stated_depth_but_not_at_their_real_one_fail():
    """Berrayah (2012): 12HA32 in three layers do not reach the depth assumed."""
    one = member("beam", b=300, h=600, d=560, bars_bottom="8HA25", beff=1200, hf=160)
    result = design(one, {"My": 860}, concrete="C30/37")
    assert result.values["As_bottom_uls_mm2"] < result.values["As_bottom_prov_mm2"]
    assert not check(result, "bending").ok


def test_compression_steel_is_held_by_links_15_diameters_apart():
    result = design(BEAM, {"My": 680, "Vz": 50}, concrete_law="parabola")
    assert result.status == "ok"
    assert result.values["As_top_uls_mm2"] > 0
    assert all(zone.links.spacing <= 15 * min(size for _, z, size in zone.bars if z > 0) for zone in result.zones)


def test_an_accidental_row_takes_its_own_partial_factors():
    mu = 200e6 / (300 * 550**2 * 25 / 1.2)
    area = 200e6 / (550 * (1 + math.sqrt(1 - 2 * mu)) / 2 * 500)
    result = design(member("beam", b=300, h=600, d=550), {"state": "accidental", "My": 200})
    assert result.values["As_bottom_uls_mm2"] == approx(area)


def test_the_bottom_bars_at_a_support_carry_the_shifted_force():
    """(9.3) with cot θ = 2.5, in a short span where it passes the need of bending."""
    result = design(member("beam", b=300, h=600, L=2000), *span_rows(2000, 250))
    assert result.values["As_bottom_req_mm2"] == approx(250e3 * 2.5 / 2 / FYD)


def test_bars_stop_only_past_the_shift_and_the_next_station():
    result = design(member("beam", b=300, h=700, L=9000), *span_rows(9000, 55, 380, 380, stations=41))
    tops = [sum(size**2 for _, z, size in zone.bars if z > 250) for zone in result.zones]
    assert min(tops) < tops[0] / 2
    curves = result.curves()
    assert (curves["resistance"][:, 2] >= curves["envelope"][:, 2]).all()
    assert (curves["resistance"][:, 3] <= curves["envelope"][:, 3]).all()
    assert (curves["resistance"][:, 4] >= curves["envelope"][:, 4]).all()
    whole = design(member("beam", b=300, h=700, L=9000), *span_rows(9000, 55, 380, 380, stations=41), curtail=False)
    assert len({zone.bars for zone in whole.zones}) == 1


def test_a_beam_whose_direction_is_unknown_is_the_same_at_both_ends():
    result = design(replace(BEAM, axes_known=False), *span_rows(6000, 50, left=220))
    assert [(zone.bars, zone.links) for zone in result.zones] == [
        (zone.bars, zone.links) for zone in result.zones[::-1]
    ]


def test_caquots_series_widens_from_each_support():
    result = design(BEAM, *span_rows(6000, 90, stations=21), code="bael", link_spacing="caquot", steel="FeE400")
    spacings = [zone.links.spacing for zone in result.zones if zone.start < 3000]
    assert result.status == "ok"
    assert spacings == sorted(spacings)
    assert len(set(spacings)) > 2 and set(spacings) <= {70, 80, 90, 100, 110, 130, 160, 200, 250, 350, 400}


def test_torsion_adds_links_bars_and_side_bars():
    plain, twisted = (design(BEAM, {"My": 150, "Vz": 100, "T": T}) for T in (0, 35))
    assert twisted.status == "ok"
    for key in ("Asw_uls_mm2_m", "As_bottom_uls_mm2", "As_top_uls_mm2"):
        assert twisted.values[key] > plain.values[key] + 100
    assert "bars_skin" in twisted.values
    assert design(BEAM, {"My": 150, "Vz": 100, "T": 35}, torsion="compatibility").values == plain.values


@pytest.mark.parametrize(
    "options", [{"exposure": "XS3", "annex": "fr"}, {"code": "bael", "cracking": "ftp"}, {"wk_max": 0.1}]
)
def test_steel_is_added_until_service_passes(options):
    result = design(BEAM, {"My": 150, "Vz": 100}, service(My=110), **options)
    assert (result.status, result.governs) == ("ok", "cracking")
    assert result.values["As_bottom_req_mm2"] > 1.2 * result.values["As_bottom_uls_mm2"]


def test_steel_is_added_for_deflection_and_a_hopeless_beam_fails():
    rows = (*span_rows(7000, 21), *span_rows(7000, 15, state="quasi_permanent"))
    stiffened, hopeless = (design(member("beam", b=300, h=h, L=7000), *rows) for h in (430, 300))
    assert (stiffened.status, stiffened.governs) == ("ok", "deflection")
    assert stiffened.values["deflection_mm"] <= 28
    assert (hopeless.status, check(hopeless, "deflection").ok) == ("fail", False)


def test_a_stated_limit_on_the_neutral_axis_holds_as_placed():
    result = design(BEAM, {"My": -380, "Vz": 150}, xd_limit=0.25)
    assert result.status == "ok"
    assert check(result, "neutral_axis").demand <= 0.2505


def test_bael_skin_steel_is_3_cm2_a_metre_on_each_side():
    result = design(member("beam", b=300, h=900, L=8000), {"My": 300}, code="bael")
    skin = next(bars for bars in result.schedule if bars.role == "skin")
    assert skin.count * math.pi * skin.diameter**2 / 4 >= 2 * 300 * 0.9


def test_only_the_diameters_in_stock_are_used():
    result = design(BEAM, *span_rows(6000, 70, 150, 150), diameters="8 16 25")
    assert {bars.diameter for bars in result.schedule} <= {8, 16, 25}


def test_long_bars_are_lapped_and_narrow_supports_bend_them():
    result = design(member("beam", b=400, h=1200, L=14000, support_width=400), *span_rows(14000, 40))
    bottom = [bars for bars in result.schedule if bars.role == "bottom"]
    assert max(bars.length for bars in result.schedule) <= 12000
    assert "11" in {bars.shape for bars in bottom}
    reach = [x + point[0] for bars in bottom for x, _, _ in bars.offsets() for point in bars.path]
    assert min(reach) >= -200 + 25 and max(reach) <= 14200 - 25


@pytest.mark.parametrize(
    "sizes",
    [
        {"outline": "800x120; 300/220x480"},
        {"outline": "0 0; 250 0; 250 450; 700 450; 700 600; 0 600"},
        {"outline": "0 0; 600 0; 600 700; 0 700 | 150 150; 450 150; 450 550; 150 550"},
        {"D": 600},
    ],
)
def test_other_shapes_resist_their_moments_by_genkai(sizes):
    result = design(member("beam", L=6000, **sizes), {"My": 250, "Vz": 150}, {"My": -120})
    assert result.status == "ok"
    for My in (250e6, -120e6):
        assert oracle.utilisation(result.member.section, result.zones[0].bars, 0, My, 0) <= 1.01


@pytest.mark.parametrize(("seismic", "zone", "nodal"), [("rpa99", "IIa", 1200), ("rpa2024", "V", 900)])
def test_rpa_sets_the_least_steel_and_the_nodal_zones(seismic, zone, nodal):
    result = design(BEAM, *span_rows(6000, 15, 30, 30), code="bael", seismic=seismic, seismic_zone=zone)
    assert result.status == "ok"
    assert "seismic_detailing" in keys(result.assumed)
    for part in result.zones:
        assert sum(math.pi * size**2 / 4 for _, _, size in part.bars) >= 0.005 * 300 * 600
        assert part.links.spacing <= (150 if part.start < nodal or part.end > 6000 - nodal else 300)
        assert part.links.area >= 0.003 * 300
    narrow = design(member("beam", b=150, h=400, L=4000), {"My": 20}, code="bael", seismic=seismic, seismic_zone=zone)
    assert not check(narrow, "seismic_width").ok


def test_a_fault_on_one_member_does_not_stop_the_others(monkeypatch):
    real = beams.design

    def faulty(members, *rest):
        if any(one.id == "B" for one in members):
            raise ZeroDivisionError
        return real(members, *rest)

    monkeypatch.setattr(beams, "design", faulty)
    results = design_all([(replace(BEAM, id=name), [{"My": 100}]) for name in "ABC"])
    assert [result.status for result in results] == ["ok", "not_designed", "ok"]


@pytest.mark.parametrize(
    ("rows", "peak"),
    [
        ([(0, -150, 180), (1000, 0, 120), (5000, 0, 120), (6000, -150, 180)], 120),  # shears with no sign, w = 60
        ([(0, 0, 200), (3000, 300, -100), (6000, 0, -100)], 400),  # 300 kN at 2 m
        ([(0, 0, 250), (6000, 0, -50)], 250),  # 300 kN at 1 m
    ],
)
def test_moments_between_stations_follow_from_statics(rows, peak):
    assert sagging(design(BEAM, *({"x": x, "My": M, "Vz": V} for x, M, V in rows))) == approx(peak)


def test_other_rows_do_not_stop_a_span_moment_from_being_recovered():
    others = {"case": "typed", "My": -160}, {"case": "light", "x": 3000, "My": 20}
    assert sagging(design(BEAM, *ends(-150, 180, -150, 180), *others)) == approx(120)


@pytest.mark.parametrize(
    ("given", "rows", "reason"),
    [
        ({"L": 6000}, [{"x": 0, "My": -150, "Vz": 180}, {"x": 1000, "My": 0, "Vz": 120}], "ends_no_shear"),
        ({"L": 6000}, [{"x": 0, "My": -150}, {"x": 3000, "Mz": 0}, {"x": 6000, "My": -150}], "ends_no_shear"),
        ({}, [{"x": 150, "My": -150, "Vz": 180}, {"x": 5850, "My": -150, "Vz": -180}], "ends_no_length"),
        ({"L": 2000, "span_type": "cantilever"}, [{"My": 120, "Vz": 100}], "cantilever_sags"),
        ({"L": 6000}, [{"Vz": 200, "Mz": 0}], "no_moment"),
    ],
)
def test_a_moment_that_is_missing_or_of_the_wrong_sign_is_refused(given, rows, reason):
    assert design(member("beam", b=300, h=600, **given), *rows).reason.key == f"design.{reason}"


def test_a_blank_is_not_a_zero():
    one_end = design(BEAM, {"x": 0, "My": 0, "Vz": 300}, {"x": 3000, "My": 450}, {"x": 6000, "My": 0})
    assert (one_end.curves()["resistance"][:, 4] >= 300).all()
    assert "no_shear" in keys(design(BEAM, {"My": 250, "Vy": 0}).not_checked)
    assert "no_span_moment" in keys(design(BEAM, {"My": -100, "Vz": 150}).not_checked)


def test_service_rows_that_miss_the_span_or_the_tension_do_not_pass_for_a_check():
    harmful = {"code": "bael", "cracking": "fp"}
    at_ends = design(BEAM, *ends(-150, 180, -150, -180), service(x=0, My=-107), service(x=6000, My=-107), **harmful)
    assert at_ends.reason.key == "design.face_needs_service"
    assert design(BEAM, {"My": 150, "N": -300}, service(My=107), **harmful).reason.key == "design.needs_service_force"


def test_pure_tension_shows_in_the_utilisation():
    result = design(BEAM, {"My": 0, "N": -400})
    assert result.utilisation == approx(400e3 / FYD / sum(math.pi * size**2 / 4 for _, _, size in result.zones[0].bars))


def test_a_narrow_support_does_not_shorten_an_anchorage():
    arm, wide = (
        member("beam", b=300, h=350, L=2000, span_type="cantilever", **extra) for extra in ({"support_width": 200}, {})
    )
    bent, straight = (design(one, {"My": -120, "Vz": 90}) for one in (arm, wide))
    lengths = [max(bars.length for bars in result.schedule if bars.role == "top") for result in (bent, straight)]
    assert lengths[0] >= lengths[1]
    assert "long_legs" in keys(bent.assumed)

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from shapely import LineString, Polygon

from tests import oracle
from tests.buildings import check, design, design_all, member, service

COLUMN = member("column", b=300, h=500, L=3000)
OUTLINES = [
    "0 0; 600 0; 600 250; 250 250; 250 600; 0 600",
    "0 0; 700 0; 700 700; 0 700 | 200 200; 500 200; 500 500; 200 500",
    "150 0; 450 0; 600 260; 450 520; 150 520; 0 260",
    "700x250; 250x350",
]


def loads(result):
    return np.abs(result.curves()["loads"])


def test_the_least_eccentricity_acts_in_one_plane_at_a_time():
    found = loads(design(member("column", b=300, h=900, L=3000, l0=600), {"N": 1000}))
    assert sorted(map(tuple, found.round(6))) == [(1000, 0, 20), (1000, 30, 0)]


def test_end_moments_earn_a_reduction_only_in_a_braced_column():
    def peak(head, **options):
        rows = {"x": 0, "N": 1200, "My": 80}, {"x": 5000, "N": 1200, "My": head}
        return loads(design(member("column", b=400, h=400, L=5000, bars="8HA20"), *rows, **options))[:, 1].max()

    assert peak(-80, braced=True) == approx(80 + 1200 * 2 / 5**0.5 / 200 * 2.5)
    assert peak(-80) == peak(80) == approx(peak(80, braced=True))
    assert peak(80) > peak(-80, braced=True) + 20


def test_a_load_along_a_braced_column_forfeits_that_reduction():
    rows = [{"x": x, "N": 1200, "My": M} for x, M in ((0, 40), (2500, 80), (5000, -40))]
    one = member("column", b=400, h=400, L=5000, bars="8HA20")
    assert loads(design(one, *rows, braced=True))[:, 1].max() == approx(loads(design(one, *rows))[:, 1].max())


@pytest.mark.parametrize(("ends", "factor"), [("fixed-free", 2), ("fixed-pinned", 0.707), ("pinned-pinned", 1)])
def test_the_buckling_length_follows_the_ends(ends, factor):
    result = design(member("column", b=400, h=400, L=3000, ends=ends), {"N": 500})
    assert result.values["slenderness"] == approx(factor * 3000 * 12**0.5 / 400, rel=1e-3)


@pytest.mark.parametrize(
    ("given", "row", "options", "reason"),
    [
        ({}, {"N": 500}, {}, "no_buckling_length"),
        ({"L": 3000}, {"My": 50}, {}, "no_axial"),
        ({"L": 6500}, {"N": 300}, {"code": "bael"}, "too_slender"),
        ({"L": 5000}, {"N": 300, "My": 15}, {"code": "bael"}, "bael_range"),
        ({"L": 3000}, {"N": 300, "My": 50}, {"code": "bael", "bael_column_method": "centred"}, "bael_not_centred"),
        ({"L": 11000}, {"N": 100}, {"column_method": "simplified"}, "too_slender"),
        ({"L": 3000, "bars": "5HA16"}, {"N": 300}, {}, "bars_not_symmetric"),
    ],
)
def test_refusals_name_their_cause(given, row, options, reason):
    result = design(member("column", b=300, h=300, **given), row, **options)
    assert (result.status, result.reason.key) == ("not_designed", f"design.{reason}")


@pytest.mark.parametrize(
    ("given", "row", "options", "failing"),
    [
        ({}, {"N": 6000}, {}, "most_steel"),
        ({"bars": "4HA12"}, {"N": 1000, "My": 250}, {}, "bending_axial"),
        ({"bars": "4HA12"}, {"N": -400}, {}, "axial"),
        ({"bars": "4HA8"}, {"N": 100}, {}, "least_steel"),
        ({"bars": "4HA20"}, {"N": 100}, {"code": "bael"}, "bar_pitch"),
        ({"bars": "6HA16", "links": "2HA8@100"}, {"N": 100}, {}, "held_bars"),
        ({"bars": "4HA16", "links": "2HA8@250"}, {"N": 100}, {}, "end_link_spacing"),
        ({"bars": "4HA12", "l0": 12000}, {"N": 900}, {"column_method": "stiffness"}, "bending_axial"),
        ({}, {"N": 500, "Vz": 700}, {}, "strut"),
    ],
)
def test_a_column_fails_on_the_check_that_it_misses(given, row, options, failing):
    result = design(member("column", b=300, h=500, L=3000, **given), row, **options)
    assert (result.status, check(result, failing).ok) == ("fail", False)


def test_max_and_min_rows_are_paired_unfavourably():
    envelope = (
        {"case": "E Max", "extreme": 1, "N": 1200, "My": 200},
        {"case": "E Min", "extreme": -1, "N": 50, "My": -20},
    )
    paired, worst = design(COLUMN, *envelope), design(COLUMN, {"N": 50, "My": 200})
    assert paired.values["As_uls_mm2"] >= 0.99 * worst.values["As_uls_mm2"]
    assert paired.values["As_uls_mm2"] > 1.3 * design(COLUMN, {"N": 1200, "My": 200}).values["As_uls_mm2"]


def test_a_column_whose_axes_are_unknown_resists_both_ways():
    result = design(replace(COLUMN, axes_known=False), {"N": 800, "My": 150})
    for My, Mz in ((150e6, 0), (0, 150e6)):
        assert oracle.utilisation(COLUMN.section, result.zones[0].bars, 800e3, My, Mz) <= 1
    assert "design.both_orientations" in {text.key for text in result.assumed}


def test_a_tie_is_governed_by_its_steel_stress_or_its_cracks():
    tie, rows = member("tie", b=250, h=250, L=4000), ({"N": -420}, service(N=-300))
    assert design(tie, *rows, code="bael", cracking="fp", steel="FeE400").values["As_req_mm2"] == approx(
        300e3 / 201.63, rel=1e-3
    )
    cracked = design(tie, *rows, exposure="XD1", annex="fr")
    assert (cracked.status, cracked.governs) == ("ok", "cracking")
    assert cracked.values["wk_mm"] <= 0.2


def test_a_light_tie_has_the_steel_that_its_cracking_needs():
    result = design(member("tie", b=300, h=300), {"N": -20}, code="bael", steel="FeE400")
    assert result.values["As_req_mm2"] == approx(90e3 * 2.1 / 400)


@pytest.mark.parametrize(("code", "reach"), [("ec2", 150), ("bael", 0)])
def test_every_bar_is_held_or_near_one_that_is(code, reach):
    result = design(member("column", b=600, h=800, L=3000, bars="20HA20"), {"N": 3000}, code=code)
    ties = [(y, z) for bars in result.schedule if bars.role == "cross_tie" for _, y, z in bars.offsets()]
    bars = result.zones[0].bars
    half = max(y for y, _, _ in bars), max(z for _, z, _ in bars)
    held = [
        (y, z)
        for y, z, _ in bars
        if (abs(y), abs(z)) == approx(half)
        or any(y == approx(p, abs=0.01) or z == approx(q, abs=0.01) for p, q in ties)
    ]
    assert max(min(math.dist(bar[:2], other) for other in held) for bar in bars) <= reach


def test_links_close_up_at_the_lap_and_under_the_floor():
    result = design(member("column", b=400, h=400, L=3500, bars="4HA20"), {"N": 1000})
    assert [zone.links.spacing for zone in result.zones] == [225, 400, 225]
    assert result.schedule[0].length == 3500 + result.values["lap_mm"] == 3500 + result.zones[0].end


def test_heavy_shear_gets_links_that_carry_it():
    result = design(member("column", b=500, h=500, L=4000), {"N": 500, "My": 300, "Vz": 800})
    assert result.status == "ok"
    assert 0.7 < check(result, "shear").utilisation <= 1


@pytest.mark.parametrize("outline", OUTLINES)
@pytest.mark.parametrize("code", ["ec2", "bael"])
def test_an_outline_resists_its_design_points_and_holds_its_cage(outline, code):
    result = design(member("column", L=3000, outline=outline), {"N": 2000, "My": 220, "Mz": -120, "Vz": 60}, code=code)
    section = result.member.section
    assert result.status == "ok"
    for N, My, Mz in result.curves()["loads"]:
        assert (
            oracle.utilisation(section, result.zones[0].bars, N * 1e3, My * 1e6, Mz * 1e6, bael=code == "bael") <= 1.01
        )
    inside = Polygon(section.rings[0], section.rings[1:]).buffer(1 - result.values["cover_mm"], join_style="mitre")
    for bars in (bars for bars in result.schedule if bars.shape == "99"):
        _, y, z = next(bars.offsets())
        assert inside.contains(LineString([(y + p[1], z + p[2]) for p in bars.path]))


def test_rpa99_column_has_its_steel_ratio_and_nodal_zones():
    result = design(
        member("column", b=400, h=400, L=4200), {"N": 900}, code="bael", seismic="rpa99", seismic_zone="III"
    )
    assert result.status == "ok"
    assert result.values["As_req_mm2"] == approx(0.009 * 160e3)
    assert (result.zones[-1].end - result.zones[-1].start, result.zones[-1].links.spacing) == (700, 100)
    assert result.values["lap_mm"] >= 50 * 12
    crushed = design(
        member("column", b=400, h=400, L=4200), {"N": 1300}, code="bael", seismic="rpa99", seismic_zone="III"
    )
    assert not check(crushed, "seismic_axial").ok


def test_signs_and_blanks_that_would_pass_wrongly_are_refused():
    assert design(member("tie", b=250, h=250), {"N": 500}).reason.key == "design.tie_compressed"
    assert design(COLUMN, {"x": 0, "N": 1400}, {"x": 3000, "My": 60}).reason.key == "design.moment_without_axial"
    no_moment = design(COLUMN, {"N": 200, "My": 80}, service(N=140), code="bael", cracking="ftp")
    assert no_moment.reason.key == "design.needs_service_force"


def test_a_cantilever_sways_even_in_a_braced_building():
    post, rows = (
        member("column", b=300, h=400, L=3000, ends="fixed-free"),
        ({"x": 0, "N": 600, "My": 150}, {"x": 3000, "N": 600, "My": 0}),
    )
    assert design(post, *rows, braced=True).values == design(post, *rows).values


def test_bael_takes_a_slender_cantilever_with_its_unbent_head():
    post = member("column", b=300, h=300, L=3200, l0y=6400, l0z=3200)
    assert design(post, {"x": 0, "N": 100, "My": 60}, {"x": 3200, "N": 100, "My": 0}, code="bael").status == "ok"


def test_a_longer_bael_column_never_carries_more():
    columns = (member("column", b=300, h=400, L=4300, bars="10HA20", l0y=5700, l0z=l0z) for l0z in (4200, 4300, 5000))
    resisted = [design(one, {"N": 1800}, code="bael").values["NRd_kN"] for one in columns]
    assert resisted == sorted(resisted, reverse=True)


def test_the_steel_needed_rises_with_the_moment_whatever_bars_are_chosen():
    pairs = [(member("column", f"C{M}", b=400, h=400, L=3500), [{"N": 1500, "My": M}]) for M in range(100, 330, 4)]
    needed = [result.values["As_req_mm2"] for result in design_all(pairs)]
    assert needed == sorted(needed)


@pytest.mark.parametrize("code", ["ec2", "bael"])
def test_chosen_bars_and_links_pass_when_typed_back(code):
    values = design(COLUMN, {"N": 1500, "My": 100}, code=code).values
    typed = member("column", b=300, h=500, L=3000, bars=values["bars"], links=values["links"])
    assert design(typed, {"N": 1500, "My": 100}, code=code).status == "ok"


def test_a_stated_d_is_a_stated_d2():
    by_d, by_d2 = (
        design(member("column", b=300, h=300, L=3000, **depth), {"N": 1400, "My": 60})
        for depth in ({"d": 230}, {"d2": 70})
    )
    assert by_d.values == by_d2.values


def test_the_layout_counts_the_bars_on_each_face():
    result = design(member("column", b=250, h=900, L=3000, bars="4HA20+6HA14"), {"N": 1000})
    assert result.values["layout"] == "2×5"
    assert len({round(z) for _, z, _ in result.zones[0].bars}) == 5

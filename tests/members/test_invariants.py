"""What holds of any design, on seeded random members."""

import math
import statistics
from functools import cache
from itertools import combinations, pairwise

import numpy as np
import pytest
from pytest import approx
from shapely import Point, Polygon

from rcbridge.locales import render
from rcbridge.model.stated import StatedMember
from rcbridge.structure.admit import admit
from tests import oracle
from tests.buildings import design_all, random_beam, random_column

MAKERS = {
    "beams": random_beam,
    "awkward beams": lambda rng, id: random_beam(rng, id, awkward=True),
    "columns": random_column,
}
every_kind = pytest.mark.parametrize("kind", MAKERS)
both_codes = pytest.mark.parametrize("code", ["ec2", "bael"])


@cache
def sample(kind, count=80):
    rng = np.random.default_rng(7)
    return [MAKERS[kind](rng, f"M{i}") for i in range(count)]


@cache
def designed(kind, code):
    return design_all(sample(kind), code=code)


def passing(kind, code):
    pairs = [
        (rows, result)
        for (_, rows), result in zip(sample(kind), designed(kind, code), strict=True)
        if result.status == "ok"
    ]
    assert len(pairs) > 70
    return pairs


def changed(kind, change):
    return [(one, [{**row, **change(row)} for row in rows]) for one, rows in sample(kind)]


def assert_alike(found, wanted, rel=1e-6):
    assert found == {
        key: approx(value, rel=rel) if isinstance(value, float) else value for key, value in wanted.items()
    }


def scaled(row, factor, names):
    return {name: factor * row[name] for name in names if name in row}


@every_kind
@both_codes
def test_the_bars_of_an_ok_member_resist_every_row_by_genkai(kind, code):
    for rows, result in passing(kind, code)[:12]:
        for row in (row for row in rows if "state" not in row):
            loads = 1e3 * row.get("N", 0), 1e6 * row["My"], 1e6 * row.get("Mz", 0)
            for zone in (zone for zone in result.zones if zone.start - 1 <= row["x"] <= zone.end + 1):
                if math.hypot(*loads[1:]) > 1e3:
                    assert oracle.utilisation(result.member.section, zone.bars, *loads, bael=code == "bael") <= 1.01


@every_kind
@both_codes
def test_bars_lie_inside_the_cover_and_apart(kind, code):
    for _, result in passing(kind, code):
        section, cover = result.member.section, result.values["cover_mm"]
        concrete = Polygon(section.rings[0])
        for zone in result.zones:
            for y, z, size in zone.bars:
                clear = concrete.exterior.distance(Point(y, z)) - size / 2
                assert concrete.contains(Point(y, z))
                assert clear >= max(cover + zone.links.diameter, size) - 0.5
            for a, b in combinations(zone.bars, 2):
                assert math.dist(a[:2], b[:2]) - (a[2] + b[2]) / 2 >= max(a[2], b[2], 20) - 1e-6
            assert {(round(-y, 3), round(z, 3), s) for y, z, s in zone.bars} == {
                (round(y, 3), round(z, 3), s) for y, z, s in zone.bars
            }


@every_kind
@both_codes
def test_the_schedule_builds_the_zones(kind, code):
    for _, result in passing(kind, code):
        length, zones = result.member.L, result.zones
        assert (zones[0].start, zones[-1].end) == (0, length)
        assert all(a.end == b.start for a, b in pairwise(zones))
        along = [
            (bars, at)
            for bars in result.schedule
            if bars.role in ("top", "bottom", "main", "skin")
            for at in bars.offsets()
        ]
        links = sorted(x for bars in result.schedule if bars.role == "link" for x, _, _ in bars.offsets())
        for zone in zones:
            through = {
                (round(y), round(z), b.diameter)
                for b, (x, y, z) in along
                if x <= zone.start and x + b.path[-1][0] >= zone.end
            }
            assert {(round(y), round(z), size) for y, z, size in zone.bars} <= through or length > 9000
            gaps = [b - a for a, b in pairwise(links) if b > zone.start + 1e-6 and a < zone.end - 1e-6]
            assert max(gaps) <= zone.links.spacing + 30
        assert sum(bars.mass for bars in result.schedule) == approx(result.quantities.steel_kg)
        assert sum(result.causes.values()) == approx(result.quantities.steel_kg)
        assert max(bars.length for bars in result.schedule) <= 12000


@both_codes
@pytest.mark.parametrize(
    ("kind", "key", "most"), [("beams", "As_bottom", 1.06), ("beams", "As_top", 1.06), ("columns", "As", 1.10)]
)
def test_little_more_steel_is_placed_than_is_required(kind, key, most, code):
    needing = [
        result.values for _, result in passing(kind, code) if result.values[f"{key}_uls_mm2"] > 0 or kind == "columns"
    ]
    ratios = [values[f"{key}_prov_mm2"] / values[f"{key}_req_mm2"] for values in needing]
    assert min(ratios) >= 1 - 1e-4
    assert statistics.median(ratios) <= most


@both_codes
@pytest.mark.parametrize("kind", ["beams", "columns"])
def test_more_load_never_needs_less_steel(kind, code):
    heavier = design_all(changed(kind, lambda row: scaled(row, 1.1, ("N", "My", "Mz", "Vz", "Vy"))), code=code)
    for before, after in zip(designed(kind, code), heavier, strict=True):
        for key in (key for key in before.values if key.startswith("As") and "_uls_" in key):
            assert after.values[key] >= before.values[key] * 0.9999


@both_codes
def test_a_beam_turned_end_for_end_gets_mirrored_steel(code):
    turned = [
        (one, [{**row, "x": one.L - row["x"], "Vz": -row["Vz"]} for row in rows]) for one, rows in sample("beams")
    ]
    for before, after in zip(designed("beams", code), design_all(turned, code=code), strict=True):
        assert_alike(after.values, before.values)
        assert [(zone.bars, zone.links) for zone in after.zones] == [
            (zone.bars, zone.links) for zone in before.zones[::-1]
        ]


@both_codes
def test_a_rectangle_loaded_upwards_needs_the_same_steel_on_its_other_face(code):
    lifted = design_all(changed("beams", lambda row: scaled(row, -1, ("My", "Vz"))), code=code)
    for before, after in zip(designed("beams", code), lifted, strict=True):
        if before.member.section.shape == "rectangle":
            for one, other in (("bottom", "top"), ("top", "bottom")):
                for name in ("uls", "req", "prov"):
                    assert after.values[f"As_{one}_{name}_mm2"] == approx(
                        before.values[f"As_{other}_{name}_mm2"], rel=1e-3
                    )


@both_codes
def test_a_column_under_mirrored_moments_gets_the_same_bars(code):
    mirrored = design_all(changed("columns", lambda row: scaled(row, -1, ("My", "Vz"))), code=code)
    for before, after in zip(designed("columns", code), mirrored, strict=True):
        assert_alike(after.values, before.values, rel=1e-3)


@every_kind
def test_the_order_of_rows_and_members_changes_nothing(kind):
    rng = np.random.default_rng(1)
    shuffled = [(one, [rows[i] for i in rng.permutation(len(rows))]) for one, rows in sample(kind)[:40][::-1]]
    for before, after in zip(designed(kind, "ec2")[:40], design_all(shuffled)[::-1], strict=True):
        assert_alike(after.values, before.values, rel=1e-4)
        assert (after.status, after.zones) == (before.status, before.zones)


@both_codes
def test_wild_members_end_in_a_verdict_that_can_be_read(code):
    """Never a fault of ours, never a NaN among the values, and no `ok` with a check that has no resistance."""
    rng, pairs = np.random.default_rng(11), []
    for i in range(150):
        one, rows = MAKERS[rng.choice(list(MAKERS))](rng, f"M{i}")
        shrink = {
            name: value * rng.choice([0.4, 1, 1, 3]) for name, value in one.by_column.items() if rng.random() > 0.05
        }
        factors = {name: rng.choice([0, -1, 1, 1, 1e-6, 8, 1e5]) for name in ("N", "My", "Mz", "Vz", "Vy", "T")}
        rows = [{**row, **{name: k * row[name] for name, k in factors.items() if name in row}} for row in rows]
        pairs.append((admit(StatedMember(one.id, one.kind, shrink)), [row for row in rows if rng.random() > 0.2]))
    results = design_all(pairs, code=code)
    assert {result.status for result in results} == {"ok", "fail", "not_designed"}
    for result in results:
        assert not any(isinstance(value, float) and not math.isfinite(value) for value in result.values.values())
        assert all(render(text, "fr") for text in (*result.assumed, *result.not_checked))
        if result.status == "ok":
            assert all(math.isfinite(c.demand) and (c.capacity > 0 or c.demand <= 0) for c in result.checks)
        else:
            assert result.reason.key != "design.fault", render(result.reason, "en")

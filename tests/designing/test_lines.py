"""Top bars that run through the supports of a line."""

from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import rcbridge
from rcbridge.designing.batches import design_members
from rcbridge.designing.run import design_model
from tests.analysis.builders import derived, designed, member, said, spans

SUPPORT = 300


def random_line(random):
    clear = (random.uniform(3500, random.choice([4300, 7000]), random.integers(2, 6)) // 50 * 50).tolist()
    given = {"b": random.choice([250.0, 300.0]), "h": 550.0, "g": random.uniform(8, 30), "q": random.uniform(3, 20)}
    given |= {"line": "A", "support_width": SUPPORT}
    members = [member(f"B{i}", ln=ln, **given) for i, ln in enumerate(clear)]
    overhangs = [member(name, ln=1200, span_type="cantilever", **given) for name in ("first", "last")]
    return overhangs[: random.random() < 0.3] + members + overhangs[1:] * (random.random() < 0.3)


def origins(results):
    """Where each span starts along its line, from the clear spans and the supports."""
    face = 0.0
    for i, result in enumerate(results):
        given = result.member.by_column
        bearing = (given["L"] - given["ln"]) / (1 if given["span_type"] == "cantilever" else 2)
        yield face - (0 if i == 0 and given["span_type"] == "cantilever" else bearing)
        face += given["ln"] + SUPPORT


def top_bars(results):
    return [
        (origin + x, origin + x + bars.path[-1][0], z, bars.diameter)
        for result, origin in zip(results, origins(results), strict=True)
        for bars in result.schedule
        if bars.role == "top"
        for x, _, z in bars.offsets()
    ]


@pytest.mark.parametrize("code", ["ec2", "bael"])
def test_what_is_built_holds_every_bar_that_was_checked_and_crosses_each_support_once(code):
    random, joined = np.random.default_rng(7), 0
    for _ in range(10):
        results = designed(random_line(random), code=code)
        assert {result.status for result in results} == {"ok"}
        built, starts = top_bars(results), list(origins(results))
        for result, origin in zip(results, starts, strict=True):
            for zone in result.zones:
                checked = Counter(size for _, z, size in zone.bars if z > 120)
                for x in np.linspace(max(zone.start, 60), min(zone.end, result.member.L - 60), 5):
                    assert checked <= Counter(size for low, high, _, size in built if low <= origin + x <= high)
            assert sum(result.causes.values()) == approx(result.quantities.steel_kg)
            assert sum(bars.mass for bars in result.schedule) == approx(result.quantities.steel_kg)
            assert max(bars.length for bars in result.schedule) <= 12000
        if not any("bars_apart" in said(result) for result in results):
            joined += 1
            for left, right, start in zip(results, results[1:], starts[1:], strict=False):
                most = max(sum(z > 120 for _, z, _ in zone.bars) for zone in (left.zones[-1], right.zones[0]))
                assert sum(low < start - 100 < high for low, high, _, _ in built) == most
    assert joined >= 9


def test_through_bars_weigh_less_than_bars_anchored_span_by_span():
    model = derived(spans([6000, 6000], g=30, q=15))
    alone = design_members(model.members, model.forces, model.settings)
    through = design_model(model).members
    assert sum(r.quantities.steel_kg for r in through) < sum(r.quantities.steel_kg for r in alone)
    assert [r.zones for r in through] == [r.zones for r in alone]


def test_long_spans_are_lapped_clear_of_their_support():
    results = designed(spans([11000, 11000], b=350, h=900, g=25, q=10))
    bars = [
        (x, x + each.path[-1][0]) for each in results[0].schedule if each.role == "top" for x, _, _ in each.offsets()
    ]
    assert sum(low < 11000 < high for low, high in bars) == sum(z > 300 for _, z, _ in results[0].zones[-1].bars)
    assert max(each.length for result in results for each in result.schedule) <= 12000


def test_bars_longer_than_the_stock_are_cranked_at_their_laps():
    results = designed(spans([13000, 13000], b=400, h=1100, g=25, q=10))
    pieces = sorted(
        (y, z, 13000 * i + x, 13000 * i + x + bars.path[-1][0], bars.path[1][2] / bars.diameter, bars.diameter)
        for i, result in enumerate(results)
        for bars in result.schedule
        if bars.role == "top"
        for x, y, z in bars.offsets()
    )
    laps = [(before, after) for before, after in pairwise(pieces) if before[:2] == after[:2] and before[3] > after[2]]
    assert len(laps) == sum(crank != 0 for *_, crank, _ in pieces) > 0
    assert all(crank == -1 and before[3] - start >= 40 * size for before, (_, _, start, _, crank, size) in laps)


def test_unlike_imposed_bars_are_lapped_over_their_support():
    first, second = spans([5000, 5000], g=15, q=5)
    results = designed(
        [member("B1", **first.given, bars_top=((3, 20),)), member("B2", **second.given, bars_top=((4, 16),))]
    )
    assert [result.values["bars_top"] for result in results] == ["3HA20", "4HA16"]
    assert all("bars_apart" in said(result) for result in results)
    ends = [
        [x + bars.path[i][0] for bars in result.schedule if bars.role == "top" for x, _, _ in bars.offsets()]
        for result, i in zip(results, (-1, 0), strict=True)
    ]
    assert max(ends[0]) - 5000 > 57 * 20  # the anchorage of EN 1992-1-1 8.4 in C25/30, in poor bond
    assert -min(ends[1]) > 57 * 16


def test_a_line_written_as_a_new_model_designs_the_same_again(tmp_path):
    design = design_model(derived(spans([4000, 5500, 4500], g=20, q=8, support_width=SUPPORT)))
    rcbridge.write(design, tmp_path / "line.ifc")
    again = rcbridge.design(tmp_path / "line.ifc")
    assert [r.quantities.steel_kg for r in again.members] == approx([r.quantities.steel_kg for r in design.members])


def test_a_line_of_rows_with_no_kind_does_not_stop_the_others():
    untyped = [member(f"X{i}", None, b=300, h=500, ln=5000, line="B", g=10, q=5) for i in (1, 2)]
    results = designed([*untyped, *spans([5000, 5000], g=15, q=5)])
    assert [result.status for result in results] == ["not_designed"] * 2 + ["ok"] * 2

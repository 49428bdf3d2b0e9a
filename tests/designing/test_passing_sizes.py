"""The section that a failing member would need."""

import pytest

from rcbridge.designing import passing_sizes
from rcbridge.designing.batches import design_members
from tests.analysis.builders import derived, designed, member, row, spans


def passing(result):
    return {name: result.values[f"{name}_passing_mm"] for name in "bhD" if f"{name}_passing_mm" in result.values}


@pytest.mark.parametrize("code", ["ec2", "bael"])
@pytest.mark.parametrize(
    ("kind", "given", "rows"),
    [
        ("beam", {"b": 200, "h": 300, "L": 6000, "g": 30, "q": 20}, None),
        ("beam", {"b": 200, "h": 330, "d": 290}, [row("uls", My=260, Vz=330)]),
        ("column", {"b": 250, "h": 250, "L": 2500}, [row("uls", N=3200)]),
        ("column", {"D": 300, "L": 2500}, [row("uls", N=3200)]),
        ("column", {"b": 250, "h": 300, "L": 2500, "Pg": 2e6, "Pq": 6e5}, None),
    ],
)
def test_the_section_named_passes_and_no_smaller_one_does(code, kind, given, rows):
    (result,) = designed(member(kind=kind, **given), rows, code=code)
    assert result.status == "fail"
    sizes = passing_sizes.larger_sizes(result.member)
    sizes = sizes[: sizes.index(passing(result)) + 1]
    deeper = [{"d": size["h"] - 40} if "d" in given else {} for size in sizes]
    trials = [member(str(i), kind, **given | size | deeper[i]) for i, size in enumerate(sizes)]
    model = derived(trials, rows and {trial.id: rows for trial in trials}, code=code)
    verdicts = [each.status == "ok" for each in design_members(model.members, model.forces, model.settings)]
    assert verdicts == [False] * (len(sizes) - 1) + [True]


def test_a_line_is_enlarged_as_a_whole():
    results = designed(spans([6000, 7000, 6000], b=200, h=300, g=35, q=20))
    size = passing(next(result for result in results if result.status == "fail"))
    assert {result.status for result in designed(spans([6000, 7000, 6000], g=35, q=20, **size))} == {"ok"}


def test_a_hopeless_member_says_how_far_the_search_went():
    (result,) = designed(member("C", "column", b=300, h=300, L=3000), [row("uls", N=1e5)])
    assert (result.status, result.reason.key, passing(result)) == ("fail", "analysis.no_size_passes", {})


def test_the_search_is_capped(monkeypatch):
    monkeypatch.setattr(passing_sizes, "MOST_TRIALS", 7)
    members = [member(f"C{i}", "column", b=250, h=250, L=2500) for i in range(4)]
    results = designed(members, {each.id: [row("uls", N=2400)] for each in members})
    assert [(result.status, bool(passing(result))) for result in results] == [("fail", True)] * 2 + [
        ("fail", False)
    ] * 2

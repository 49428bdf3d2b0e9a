"""Single spans, against the closed forms of statics."""

import numpy as np
import pytest
from pytest import approx

from rcbridge.model.kinds.beam import parse_point_loads
from rcbridge.model.messages import InputError
from tests.analysis.builders import derived, member, problem, row, said, values


def beam(**given):
    return member(**{"b": 300, "h": 600, "L": 6000, "g": 20, "q": 10} | given)


def test_uniform_loads_with_own_weight():
    model = derived(beam())
    p = 1.35 * (20 + 0.3 * 0.6 * 25) + 15
    assert values(model, "My").max() == approx(p * 36 / 8)
    assert values(model, "Vz")[[0, -1]] == approx([p * 3, -p * 3])
    assert values(model, "My", "quasi_permanent").max() == approx(27.5 * 36 / 8)
    assert values(model, "My", "G").max() == approx(24.5 * 36 / 8)


def test_the_peak_between_stations_is_a_row():
    model = derived(beam(g=10, q=0, Pq=20e3, xP=1000), self_weight=False)
    far_reaction = 13.5 * 3 + 30 / 6
    assert values(model, "My").max() == approx(far_reaction**2 / (2 * 13.5))


def test_shear_is_the_slope_of_the_moment_and_jumps_at_point_loads():
    model = derived(beam(point_loads=parse_point_loads("G 40 @ 1,5 m; q=25kN@400cm")))
    x, My, Vz = (values(model, name, "Q") for name in ("x", "My", "Vz"))
    assert np.diff(My) == approx((Vz[1:] + Vz[:-1]) / 2 * np.diff(x) / 1000)
    assert np.diff(values(model, "Vz", "Q", x=4000)) == approx([-25])


def test_cantilever():
    model = derived(beam(L=2000, span_type="cantilever", Pg=10e3), self_weight=False)
    assert values(model, "My", x=0) == approx([-42 * 2 - 13.5 * 2])
    assert values(model, "Vz")[[0, -1]] == approx([84 + 13.5, 13.5])


@pytest.mark.parametrize(
    ("code", "support", "span"), [("bael", 650, 6100), ("ec2", 650, 6600), ("ec2", 300, 6400), ("ec2", None, 6600)]
)
def test_each_code_has_its_span(code, support, span):
    """The beam of Tanzi (2022): 200 x 500, 6.10 m clear between supports of 650 mm."""
    model = derived(beam(b=200, h=500, L=None, ln=6100, support_width=support), code=code, self_weight=False)
    assert span == model.members[0].L
    assert values(model, "My").max() == approx(42 * span**2 / 8e6)


@pytest.mark.parametrize(
    ("code", "spacing", "sides", "beff"),
    [
        ("ec2", 3300, "both", 300 + 2 * (0.2 * 1500 + 600)),
        ("ec2", 9300, "both", 300 + 2 * 0.2 * 6000),
        ("ec2", 900, "both", 900),
        ("ec2", 3300, "one", 300 + 900),
        ("bael", 3300, "both", 300 + 2 * 600),
    ],
)
def test_effective_flange(code, spacing, sides, beff):
    model = derived(beam(hf=150, beam_spacing=spacing, slab_sides=sides), code=code)
    assert model.members[0].section.beff == approx(beff)
    assert said(model.members[0])["line_loads"]["weight"] == approx(4.5)


def test_a_beam_with_given_forces_gets_the_narrowest_flange_and_keeps_the_length_of_its_stations():
    model = derived(beam(g=None, q=None, ln=5500, hf=150, beam_spacing=3300), [row("uls", x=3000, My=100)])
    assert (model.members[0].L, model.members[0].section.beff) == approx((6000, 300 + 2 * (300 + 420)))


def test_floor_loads_act_on_the_spacing():
    model = derived(beam(g=None, q=None, g_floor=5e-3, q_floor=2.5e-3, beam_spacing=4000), self_weight=False)
    assert values(model, "My").max() == approx(42 * 4.5)


def test_unfactored_rows_combine_with_the_loads():
    model = derived(beam(), [row("W", My=30)], self_weight=False)
    assert values(model, "My").max() == approx(42 * 4.5 + 0.9 * 30)


@pytest.mark.parametrize(
    ("given", "code"),
    [
        ({"L": None}, "no_span"),
        ({"h": None}, "no_section"),
        ({"span_type": "interior"}, "lone_span"),
        ({"Pg": 1e4, "xP": 7000}, "point_outside"),
        ({"Pg": 1e4, "xP": 2.5}, "point_outside"),
        ({"q_floor": 2e-3}, "no_spacing"),
        ({"q_floor": 2e-3, "beam_spacing": 4}, "spacing_too_small"),
        ({"ln": 6500}, "clear_over_length"),
    ],
)
def test_a_doubtful_beam_is_refused_and_the_next_is_not(given, code):
    model = derived([beam(**given), beam(id="next")])
    assert [problem(each) for each in model.members] == [code, None]
    assert list(model.forces) == ["next"]


@pytest.mark.parametrize(("blank", "code"), [("g", "blank_permanent"), ("q", "blank_imposed")])
def test_a_blank_load_gets_a_warning_and_a_zero_does_not(blank, code):
    assert [message.code for message in derived(beam(**{blank: None})).messages] == [f"analysis.{code}"]
    assert not derived(beam(**{blank: 0})).messages


def test_a_typed_moment_may_add_to_the_loads_but_not_relieve_them():
    model = derived(beam(), [row("G", My=10)], self_weight=False)
    assert values(model, "My").max() == approx(42 * 4.5 + 13.5)
    assert [message.code for message in model.messages] == ["analysis.added_to_loads"]
    assert problem(derived(beam(), [row("G", My=-10)]).members[0]) == "typed_relieves"


def test_a_negative_load_gets_a_warning():
    assert [message.code for message in derived(beam(g=-20)).messages] == ["analysis.upward_load"]


@pytest.mark.parametrize("text", ["G 40 @ 1.5", "40 @ 2 m", "W 3 @ 1 m", ""])
def test_bad_point_loads(text):
    with pytest.raises(InputError):
        parse_point_loads(text)

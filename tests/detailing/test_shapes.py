import math
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from rcbridge.detailing import shapes
from rcbridge.detailing.links import Stretch


def test_cut_lengths_agree_with_the_formulas_of_bs_8666():
    """A + B - 0.5 r - d and A + B + C - r - 2 d, where r is the inner radius; those round 0.43 up to 0.5."""
    one, two = (shapes.lengthwise(20, 3000, legs, 80) for legs in ((300, 0), (300, 300)))
    assert (one.shape, one.dimensions, two.shape, two.dimensions) == ("11", (310, 3010), "21", (310, 3020, 310))
    assert one.length == approx(310 + 3010 - 0.5 * 70 - 20, abs=2)
    assert two.length == approx(310 + 3020 + 310 - 70 - 40, abs=4)


def test_a_closed_link_is_its_rounded_rectangle_and_two_hooks():
    link = shapes.closed_link(((-100, 250), (100, 250), (100, -250), (-100, -250)), 8, 20, 10)
    straights, arcs = 2 * (200 + 500) - 8 * 20, 20 * (3 * math.pi / 2 + 2 * 3 * math.pi / 4)
    assert link.length == approx(straights + arcs + 2 * 80, abs=1)
    assert link.dimensions == (208, 508)


def test_a_hoop_is_its_circle_and_a_lap():
    ring = shapes.hoop(200, 8, 300)
    assert ring.length == approx(2 * math.pi * 200 + ring.dimensions[1], abs=2)
    assert ring.dimensions[1] >= 300


@pytest.mark.parametrize("length", [5000, 12001, 14000, 23000, 40000])
def test_lapped_pieces_cover_the_bar_within_the_stock(length):
    pieces = shapes.lapped(0, length, 12000, 900)
    assert (pieces[0][0], pieces[-1][1]) == (0, length)
    assert all(end - start <= 12000 + 1e-6 for start, end in pieces)
    assert all(a[1] - b[0] == approx(900) for a, b in pairwise(pieces))


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.lists(st.tuples(st.integers(100, 2000), st.sampled_from([70, 100, 175, 300, 400])), min_size=1, max_size=6))
def test_no_gap_between_links_passes_the_spacing_of_a_zone_that_it_lies_in(parts):
    zones, start = [], 0
    for length, spacing in parts:
        zones.append(Stretch(start, start + length, spacing))
        start += length
    places = [run.start[0] + i * run.step[0] for run in shapes.link_runs(zones) for i in range(run.copies)]
    assert places[0] <= 50 and places[-1] >= start - 80
    for a, b in pairwise(places):
        assert 0 < b - a <= min(zone.spacing for zone in zones if zone.start < b - 1e-6 and zone.end > a + 1e-6) + 1e-6

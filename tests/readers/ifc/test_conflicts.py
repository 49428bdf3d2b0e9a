"""Where a solid disagrees with its name, or is cut."""

import pytest
from pytest import approx

from rcbridge.structure.admit import admit
from tests.ifc_models import Builder, Y, keys

WHOLE = (0, -150, 0), (6000, 150, 600)


def beam_of(model, folder):
    source = model.read(folder)
    member = next(member for member in source.members if member.kind == "beam")
    return member, {message.code.removeprefix("ifc.") for message in source.messages if message.member == member.id}


@pytest.mark.parametrize(
    "name", ["300x600", "600 X 300", "30 x 60", "0.30x0.60m", "PL300*600", "TBM600X300", "B1", "D2"]
)
def test_a_name_that_agrees_or_gives_no_size_is_silent(tmp_path, name):
    model = Builder()
    model.beam(ObjectType=name)
    assert beam_of(model, tmp_path)[1] == set()


def test_the_solid_wins_over_a_stale_name(tmp_path):
    model = Builder()
    model.beam(ObjectType="Poutre 300x700")
    member, warnings = beam_of(model, tmp_path)
    assert (member.given["h"], warnings) == (600, {"stale_name"})


@pytest.mark.parametrize(
    ("name", "slab_top", "slab_material", "h", "warning"),
    [
        ("300x600", 600, "Beton", 600, {"cut_away"}),
        ("300x600", 520, "Beton", 400, {"stale_name"}),
        ("300x600", 600, "Timber", 400, {"stale_name"}),
        ("Beam", 600, "Beton", 400, set()),
    ],
)
def test_a_beam_regains_its_depth_only_from_a_concrete_slab_and_its_name(
    tmp_path, name, slab_top, slab_material, h, warning
):
    model = Builder()
    model.beam(h=400, origin=(0, 0, 200), ObjectType=name)
    model.element("IfcSlab", "S1", model.box((0, -2000, 400), (6000, 2000, slab_top)), material=slab_material)
    member, warnings = beam_of(model, tmp_path)
    assert (member.given["h"], warnings) == (h, warning)
    assert member.placement.origin == approx((0, 0, h / 2))


@pytest.mark.parametrize(("name", "shape"), [("300x600", "rectangle"), ("Ledge", "outline")])
def test_a_slab_edge_in_half_of_the_width(tmp_path, name, shape):
    model = Builder()
    slab = (0, 0, 400), (6000, 3000, 600)
    model.element("IfcBeam", "B1", model.minus(model.box(*WHOLE), model.box(*slab)), ObjectType=name)
    model.element("IfcSlab", "S1", model.box(*slab))
    assert admit(beam_of(model, tmp_path)[0]).section.shape == shape


def test_a_beam_cut_in_two_by_a_column_is_whole(tmp_path):
    model = Builder()
    column = (2800, -200, -3000), (3200, 200, 600)
    model.element("IfcBeam", "B1", model.minus(model.box(*WHOLE), model.box(*column)))
    model.element("IfcColumn", "C1", model.box(*column))
    member, warnings = beam_of(model, tmp_path)
    assert (member.given, warnings) == ({"b": 300, "h": 600, "L": 6000}, {"cut_away"})


@pytest.mark.parametrize(
    ("low", "high", "h", "said", "refused"),
    [
        ((4000, -200, 400), (6000, 200, 600), 400, "smallest_section", False),
        ((2900, -200, 0), (3100, 200, 150), 600, "large_opening", True),
        ((2500, -200, 200), (3100, 200, 400), 600, "large_opening", True),
        ((2950, -200, 250), (3050, 200, 350), 600, "small_opening", False),
        ((0, -200, 0), (250, 200, 300), 600, "reduced_end", False),
    ],
)
def test_steps_notches_and_openings(tmp_path, low, high, h, said, refused):
    model = Builder()
    model.opening(model.element("IfcBeam", "B1", model.box(*WHOLE)), model.box(low, high))
    member, _ = beam_of(model, tmp_path)
    assert (member.given["h"], keys(member), bool(member.problems)) == (h, {said}, refused)


def test_a_round_sleeve_is_found(tmp_path):
    model = Builder()
    model.opening(model.beam(), model.extrusion(model.circle(100), 400, origin=(1500, -200, 0), z=Y))
    member, warnings = beam_of(model, tmp_path)
    assert (member.given["h"], warnings) == (600, {"small_opening"})

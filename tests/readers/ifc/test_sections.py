"""Sections, lengths and axes of beams and columns. Each expected size is the one that the model was built with."""

import math

import ifcopenshell.geom
import numpy as np
import pytest
from pytest import approx

from rcbridge.structure.admit import admit
from tests.ifc_models import SCHEMAS, UNITS, Builder, X, Y, Z, bar_axes, keys, reasons, ring

BEAM = {"b": 300, "h": 600, "L": 6000}
ALONG_X = {"z": X, "x": Y}
TEE = [(-150, 0), (150, 0), (150, 480), (500, 480), (500, 600), (-500, 600), (-500, 480), (-150, 480)]


def only(model, folder):
    source = model.read(folder)
    assert not source.skipped
    (member,) = source.members
    return member


@pytest.mark.parametrize("schema", SCHEMAS)
@pytest.mark.parametrize("unit", UNITS)
def test_any_schema_and_unit_far_from_the_origin(tmp_path, schema, unit):
    model = Builder(schema, unit, origin=(6.5e8, 6.8e9, 1e5))
    beam = model.beam(plan=30, origin=(1000, 0, 3000), Tag="T7")
    model.element("IfcBeam", "Meshed", model.loft([ring(0, 300, 600), ring(6000, 300, 600)]))
    first, second = model.read(tmp_path).members
    assert first.given == second.given == BEAM
    assert (first.id, first.kind, first.storey, first.aliases) == ("B1", "beam", "Level 1", (beam.GlobalId, "T7", "B1"))
    assert first.placement.origin == approx((6.5e8 + 1000, 6.8e9, 1e5 + 3000), abs=0.01)
    assert second.placement.origin == approx((6.5e8, 6.8e9, 1e5), abs=0.01)
    assert (first.placement.x, first.placement.z) == (approx(bar_axes(30, 0)[0]), approx(Z))


ENCODINGS = {
    "width as XDim": lambda m: m.extrusion(m.rectangle(300, 600), 6000, **ALONG_X),
    "turned profile": lambda m: m.extrusion(m.rectangle(600, 300, x=(0, 1)), 6000, **ALONG_X),
    "backwards": lambda m: m.extrusion(m.rectangle(300, 600), 6000, origin=(6000, 0, 0), z=(-1, 0, 0), x=Y),
    "sideways": lambda m: m.extrusion(m.rectangle(6000, 600), 300, origin=(3000, 150, 0), z=(0, -1, 0), x=X),
    "upwards": lambda m: m.box((0, -150, -300), (6000, 150, 300)),
    "outline": lambda m: m.extrusion(m.polygon([point[1:] for point in ring(0, 300, 600)]), 6000, **ALONG_X),
    "clipped": lambda m: m.clipped(
        m.clipped(m.extrusion(m.rectangle(300, 900, origin=(0, 150)), 7000, **ALONG_X), (6000, 0, 0), X), (0, 0, 300), Z
    ),
    "mapped": lambda m: m.mapped(m.extrusion(m.rectangle(150, 300), 3000, z=Y, x=X), x=(0, -1, 0), y=X, scale=2.0),
    "mirrored": lambda m: m.mapped(
        m.extrusion(m.rectangle(300, 600, origin=(80, 0)), 6000, **ALONG_X), (0, 80, 0), y=(0, -1, 0)
    ),
    "moved map": lambda m: m.mapped(
        m.extrusion(m.rectangle(300, 600), 6000, **ALONG_X), (0, 0, -50), source=(0, 0, 50)
    ),
    "brep": lambda m: m.loft([ring(0, 300, 600), ring(2000, 300, 600), ring(6000, 300, 600)]),
}


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_encoding_of_one_beam_reads_alike(tmp_path, encoding):
    model = Builder()
    x, z = bar_axes(125, 10)
    model.element("IfcBeam", "B1", ENCODINGS[encoding](model), place={"origin": (10, 20, 30), "x": x, "z": z})
    member = only(model, tmp_path)
    assert member.given == BEAM
    at = member.placement
    assert [*at.origin, *at.x, *at.y, *at.z] == approx([10, 20, 30, *x, *np.cross(z, x), *z], abs=0.01)


def test_sizes_and_axes_agree_with_the_geometry_kernel(tmp_path):
    random, model = np.random.default_rng(6), Builder("IFC2X3", "m")
    for number in range(40):
        b, h, L = random.integers((150, 200, 1500), (600, 1200, 9000)).tolist()
        origin, plan = random.uniform(-5e4, 5e4, 3), random.uniform(0, 360)
        if number % 2:
            model.beam(f"B{number}", b, h, L, origin, plan, random.uniform(-50, 50))
        else:
            model.column(f"C{number}", b, h, L, origin, plan)
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    members = model.read(tmp_path).members
    assert len(members) == 40
    for member in members:
        shape = ifcopenshell.geom.create_shape(settings, model.file.by_guid(member.global_id))
        at, given = member.placement, member.given
        local = (np.reshape(shape.geometry.verts, (-1, 3)) * 1e3 - at.origin) @ np.array([at.x, at.y, at.z]).T
        assert local.min(axis=0) == approx((0, -given["b"] / 2, -given["h"] / 2), abs=0.1)
        assert local.max(axis=0) == approx((given["L"], given["b"] / 2, given["h"] / 2), abs=0.1)
        assert np.cross(at.x, at.y) == approx(at.z)
        assert member.kind == "column" or (abs(at.y[2]) < 1e-9 and at.z[2] > 0)


def test_a_beam_starts_where_its_axis_does(tmp_path):
    model = Builder()
    model.beam(axis=[(6000, 0, 0), (0, 0, 0)])
    member = only(model, tmp_path)
    at = member.placement
    assert [*at.origin, *at.x, *at.z] == approx([6000, 0, 0, -1, 0, 0, *Z])
    assert ("ifc.x_direction", (("angle", 180),)) in member.assumed


def test_a_column_runs_from_its_foot_with_h_along_its_own_y(tmp_path):
    model = Builder()
    solid = model.extrusion(model.rectangle(500, 250, x=(0, 1)), 3000, along=(0, 0, -1), origin=(0, 0, 3000))
    model.element("IfcColumn", "C1", solid, place={"x": bar_axes(20, 0)[0]})
    member = only(model, tmp_path)
    assert member.given == {"b": 250, "h": 500, "L": 3000}
    assert [*member.placement.origin, *member.placement.x] == approx([0, 0, 0, *Z])
    assert ("ifc.h_direction", (("angle", 110),)) in member.assumed


def test_a_stub_is_still_upright(tmp_path):
    model = Builder()
    model.element("IfcColumn", "C1", model.loft([[(y, z, top) for _, y, z in ring(0, 250, 400)] for top in (0, 110)]))
    assert only(model, tmp_path).given == {"b": 250, "h": 400, "L": 110}


def test_circles_by_profile_and_by_mesh(tmp_path):
    model = Builder()
    model.element("IfcColumn", "C1", model.extrusion(model.circle(400), 3000))
    round_ = [(200 * math.cos(a), 200 * math.sin(a)) for a in np.linspace(0, 2 * math.pi, 24, endpoint=False)]
    model.element("IfcColumn", "C2", model.loft([[(*point, z) for point in round_] for z in (0, 3000)]))
    assert [member.given for member in model.read(tmp_path).members] == [{"D": 400, "L": 3000}] * 2


def test_a_circle_drawn_as_two_arcs_and_a_rectangle_as_an_indexed_curve(tmp_path):
    model = Builder()
    points = model.new("IfcCartesianPointList2D", [(200.0, 0.0), (0.0, 200.0), (-200.0, 0.0), (0.0, -200.0)])
    for kind, runs in (("IfcArcIndex", ((1, 2, 3), (3, 4, 1))), ("IfcLineIndex", ((1, 2, 3), (3, 4, 1)))):
        curve = model.new("IfcIndexedPolyCurve", points, [model.new(kind, run) for run in runs])
        profile = model.new("IfcArbitraryClosedProfileDef", "AREA", None, curve)
        model.element("IfcColumn", kind, model.extrusion(profile, 3000))
    side = approx(200 * math.sqrt(2), abs=0.1)
    circle, square = model.read(tmp_path).members
    assert (circle.given, square.given) == ({"D": 400, "L": 3000}, {"b": side, "h": side, "L": 3000})


def test_tees_by_outline_and_by_parameters(tmp_path):
    model = Builder()
    model.element("IfcBeam", "B1", model.extrusion(model.polygon(TEE), 6000, **ALONG_X))
    profile = model.new("IfcTShapeProfileDef", "AREA", None, model.flat_axes(), 600.0, 1000.0, 300.0, 120.0)
    model.element("IfcBeam", "B2", model.extrusion(profile, 6000, **ALONG_X))
    drawn, parametric = model.read(tmp_path).members
    assert drawn.given == parametric.given == BEAM | {"beff": 1000, "hf": 120}
    assert drawn.placement.origin == approx((0, 0, 300))


def test_an_inverted_tee_and_a_box_stay_outlines(tmp_path):
    model = Builder()
    model.element("IfcBeam", "B1", model.extrusion(model.polygon([(y, -z) for y, z in TEE]), 6000, **ALONG_X))
    rings = ([point[1:] for point in ring(0, size, size)] for size in (600, 300))
    model.element("IfcColumn", "C1", model.extrusion(model.polygon(*rings), 3000))
    tee, box = (admit(member).section for member in model.read(tmp_path).members)
    assert (tee.shape, tee.area, tee.centroid[1] < 0) == ("outline", approx(300 * 480 + 1000 * 120), True)
    assert (box.shape, box.area) == ("outline", approx(600**2 - 300**2))


@pytest.mark.parametrize(("chamfer", "shape"), [(20, "rectangle"), (60, "outline")])
def test_only_small_chamfers_leave_a_rectangle(tmp_path, chamfer, shape):
    model, inner = Builder(), 200 - chamfer
    half = [(200, -inner), (200, inner), (inner, 200), (-inner, 200)]
    model.element("IfcColumn", "C1", model.extrusion(model.polygon(half + [(-x, -y) for x, y in half]), 3000))
    member = only(model, tmp_path)
    assert (admit(member).section.shape, *admit(member).block[1:]) == (shape, 400, 400)
    assert ("simplified" in keys(member)) == (shape == "rectangle")


def test_a_rolled_beam_keeps_its_sides_and_says_so(tmp_path):
    model, roll = Builder(), math.radians(15)
    model.element(
        "IfcBeam", "B1", model.extrusion(model.rectangle(300, 600, x=(math.cos(roll), math.sin(roll))), 6000, **ALONG_X)
    )
    member = only(model, tmp_path)
    assert (member.given, "rolled" in keys(member)) == (BEAM, True)
    assert member.placement.z == approx((0, -math.sin(roll), math.cos(roll)), abs=1e-4)


def test_a_rafter_with_plumb_ends_is_measured_square_to_its_axis(tmp_path):
    model = Builder()
    model.element("IfcBeam", "B1", model.extrusion(model.rectangle(300, 500), 5000, along=(0, 0.6, 0.8), **ALONG_X))
    assert only(model, tmp_path).given == {"b": 300, "h": 500 * 0.8, "L": 5000 + 500 * 0.6}


def test_mitred_ends_and_a_corbel_do_not_change_the_section(tmp_path):
    model = Builder()
    model.element("IfcBeam", "B1", model.clipped(ENCODINGS["upwards"](model), (5850, 0, 0), (1, 1, 0)))
    model.element(
        "IfcColumn", "C1", model.box((0, 0, 0), (400, 400, 6000)), model.box((400, 0, 3000), (700, 400, 3400))
    )
    beam, column = model.read(tmp_path).members
    assert (beam.given, column.given) == (BEAM, {"b": 400, "h": 400, "L": 6000})
    assert column.placement.origin == approx((200, 200, 0))


@pytest.mark.parametrize("schema", SCHEMAS)
def test_a_column_on_a_grid(tmp_path, schema):
    model = Builder(schema, "m")
    u, v = (
        model.new("IfcGridAxis", "A", model.polyline(line), True)
        for line in ([(0, 5000), (9000, 5000)], [(4000, 9000), (4000, 0)])
    )
    place = model.new("IfcLocalPlacement", None, model.axes((100, 0, 0)))
    model.rooted("IfcGrid", ObjectPlacement=place, UAxes=[u], VAxes=[v])
    crossing = model.new("IfcVirtualGridIntersection", [u, v], [0.2, 0.3, 1.0])
    model.column().ObjectPlacement = model.new("IfcGridPlacement", PlacementLocation=crossing)
    member = only(model, tmp_path)
    assert member.given == {"b": 300, "h": 400, "L": 3000}
    assert member.placement.origin == approx((100 + 4000 + 300, 5000 + 200, 1000))  # offsets are to each axis's left


def test_what_is_no_straight_prism_is_skipped_with_its_reason(tmp_path):
    model = Builder()
    arc = [ring(x, 300, 600, y=800 * math.sin(x * math.pi / 6000)) for x in range(0, 6001, 500)]
    model.element("IfcBeam", "arc", model.loft(arc))
    pivot = model.new("IfcAxis1Placement", model.point((5000, 0, 0)), model.direction(Y))
    model.element(
        "IfcBeam", "ring", model.new("IfcRevolvedAreaSolid", model.rectangle(300, 600), model.axes(), pivot, 1.0)
    )
    model.element("IfcBeam", "taper", model.loft([ring(0, 300, 800, top=0), ring(6000, 300, 400, top=0)]))
    model.element("IfcBeam", "halves", *(model.box((x, 2e4, 0), (x + 2500, 20300, 600)) for x in (0, 3500)))
    model.element("IfcBeam", "pile", model.extrusion(model.circle(400), 9000))
    rolled = model.new("IfcIShapeProfileDef", "AREA", None, model.flat_axes(), 300.0, 600.0, 12.0, 20.0)
    model.element("IfcBeam", "rolled", model.extrusion(rolled, 6000, **ALONG_X))
    corner = [(0, 0), (6000, 0), (6000, 2500), (5700, 2500), (5700, 300), (0, 300)]
    model.element("IfcBeam", "bent", model.extrusion(model.polygon(corner), 600))
    model.element("IfcBuildingElementProxy", "proxy", model.box((0, 0, 0), (6000, 300, 600)))
    model.element("IfcBuildingElementProxy", "sofa", model.box((0, 0, 0), (2000, 900, 600)), material=None)
    model.element("IfcBeam", "empty")
    model.beam("deck", 8000, 600, 20000)
    model.beam("huge", 3e5, 6e5, 6e6, origin=(0, 0, -1e6))
    model.beam("sound")
    source = model.read(tmp_path)
    assert reasons(source) == {
        "arc": "curved", "ring": "curved", "taper": "tapered", "halves": "in_pieces", "pile": "upright_beam",
        "rolled": "too_thin", "empty": "no_body", "deck": "plate", "huge": "implausible",
        "bent": "curved", "proxy": "proxy",
    }  # fmt: skip
    assert [member.id for member in source.members] == ["sound"]
    assert {"arc", "taper", "empty"} <= {message.member for message in source.messages}


def test_a_member_is_a_beam_or_a_column_by_its_slope(tmp_path):
    model = Builder()
    for slope in (20, 75):
        x, z = bar_axes(0, slope)
        model.element("IfcMember", f"M{slope}", ENCODINGS["width as XDim"](model), place={"x": x, "z": z})
    assert [member.kind for member in model.read(tmp_path).members] == ["beam", "column"]

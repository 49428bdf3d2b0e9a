"""Bars as the library's geometry kernel draws them, against their host as it draws that."""

import math
from dataclasses import replace

import ifcopenshell.geom
import numpy as np
import pytest
from ifcopenshell.util.element import get_container, get_material, get_psets, get_type
from pytest import approx

import rcbridge
from tests.ifc_models import SCHEMAS, Builder, bar_axes, faults

COVER, LINK, DENSITY = 30, 8, 7850e-9


def triangles(product):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    settings.set("mesher-angular-deflection", 0.35)
    shape = ifcopenshell.geom.create_shape(settings, product)
    return np.reshape(shape.geometry.verts, (-1, 3))[np.reshape(shape.geometry.faces, (-1, 3))] * 1e3


def volume(corners):
    a, b, c = (corners - corners.mean(axis=(0, 1))).transpose(1, 0, 2)
    return abs((a * np.cross(b, c)).sum()) / 6


def bars_of(host):
    return [bar for rel in host.ReferencedBy for bar in rel.RelatedObjects]


def cover_of(bar, host, axis):
    """The least distance from a bar's surface to the host's sides, negative outside."""
    faces, points = triangles(host), triangles(bar).reshape(-1, 3)
    normals = np.cross(faces[:, 1] - faces[:, 0], faces[:, 2] - faces[:, 0])
    normals /= np.linalg.norm(normals, axis=1)[:, None]
    return min(((face[0] - points) @ n).min() for face, n in zip(faces, normals, strict=True) if abs(n @ axis) < 0.5)


@pytest.mark.parametrize(("schema", "unit"), list(zip(SCHEMAS, ("m", "foot", "mm"), strict=True)))
def test_bars_keep_their_cover_and_weigh_what_the_schedule_says(tmp_path, write, schema, unit):
    model = Builder(schema, unit, origin=(1.4e8, -3e7, 5000), more_units=[("MASSUNIT", None, "GRAM")])
    model.beam(L=1000, origin=(500, 800, 3000), plan=37, slope=21)
    model.column(L=1000, plan=64)
    file, design, messages = write(model.save(tmp_path), ifc_bars=True)
    for result, axis in zip(design.members, (bar_axes(37, 21)[0], (0, 0, 1)), strict=True):
        host = file.by_guid(result.member.global_id)
        bars = bars_of(host)
        assert [cover_of(bar, host, axis) for bar in bars] == approx([COVER + LINK, COVER + LINK, COVER], abs=0.3)
        for bar, line in zip(bars, result.schedule, strict=True):
            # The kernel's polygon has a little less area than the circle.
            assert volume(triangles(bar)) * DENSITY == approx(line.mass, rel=0.015)
            (quantities,) = get_psets(bar, qtos_only=True).values()
            assert (quantities["Count"], quantities["Weight"]) == (line.count, approx(line.mass * 1e3))
            assert (bar.Tag, bar.NominalDiameter * model.scale) == (line.mark, approx(line.diameter))
            assert (get_container(bar).Name, get_material(bar).Name) == ("Level 1", "B500B")
        roles = [bar.BarRole if schema == "IFC2X3" else get_type(bar).PredefinedType for bar in bars]
        assert roles == ["MAIN", "MAIN", "LIGATURE"]
    assert (messages, faults(tmp_path / "out.ifc")) == ([], [])


def test_the_range_of_a_swept_disk_is_that_of_its_curve_in_IFC2X3_and_absent_later(tmp_path, write):
    ranges = {}
    for schema in SCHEMAS[:2]:
        model = Builder(schema)
        model.beam()
        file, _, _ = write(model.save(tmp_path), ifc_bars=True)
        ranges[schema] = [
            value for solid in file.by_type("IfcSweptDiskSolid") for value in (solid.StartParam, solid.EndParam)
        ]
    assert ranges == {"IFC2X3": approx([0, 3 + math.pi, 0, 1, 0, 5 + 2 * math.pi]), "IFC4": [None] * 6}


def test_like_members_share_their_shapes(tmp_path, write):
    model = Builder()
    for number in range(5):
        model.beam(f"B{number}", origin=(0, 3000 * number, 0))
    file, _, _ = write(model.save(tmp_path), ifc_bars=True)
    assert [
        len(file.by_type(kind)) for kind in ("IfcReinforcingBar", "IfcReinforcingBarType", "IfcSweptDiskSolid")
    ] == [15, 3, 3]


def resized(write, **sizes):
    return lambda member, settings: write.passing(replace(member, **sizes), settings)


@pytest.mark.parametrize("sizes", [{"b": 400}, {"h": 700}, {"L": 12000}])
def test_no_bars_for_a_member_that_a_table_made_larger_than_its_solid(tmp_path, write, sizes):
    model = Builder()
    model.beam()
    file, _, messages = write(model.save(tmp_path), result=resized(write, **sizes), ifc_bars=True)
    assert (file.by_type("IfcReinforcingBar"), messages) == ((), ["ifc.other_size"])


def test_a_span_between_centres_is_centred_on_its_solid(tmp_path, write):
    model = Builder()
    model.beam()
    file, _, _ = write(model.save(tmp_path), result=resized(write, L=6400), ifc_bars=True)
    x = triangles(file.by_type("IfcReinforcingBar")[1])[..., 0]
    assert (x.min(), x.max()) == approx((-200, 6200))


@pytest.mark.parametrize("code", ["ec2", "bael"])
def test_the_engines_own_bars_in_a_sloping_beam_and_a_round_column(tmp_path, code):
    model = Builder("IFC2X3" if code == "ec2" else "IFC4", "m")
    model.pset([model.beam(h=400, L=1300, plan=200, slope=-25)], "RCBridge_Input", {"MEd_kNm": 60, "VEd_kN": 90})
    column = model.element("IfcColumn", "C1", model.extrusion(model.circle(400), 500))
    model.pset([column], "RCBridge_Input", {"NEd_kN": 1200})
    design = rcbridge.design(model.save(tmp_path), code=code, ifc_bars=True)
    rcbridge.write(design, tmp_path / "out.ifc")
    file = ifcopenshell.open(str(tmp_path / "out.ifc"))
    beam, column = (bars_of(file.by_guid(result.member.global_id)) for result in design.members)
    covers = [
        min(cover_of(bar, file.by_type("IfcBeam")[0], bar_axes(200, -25)[0]) for bar in beam),
        200 - max(np.hypot(*triangles(bar).T[:2]).max() for bar in column),
    ]
    assert covers == approx([result.values["cover_mm"] for result in design.members], abs=0.3)
    masses = [sum(volume(triangles(bar)) for bar in bars) * DENSITY for bars in (beam, column)]
    assert masses == approx([result.quantities.steel_kg for result in design.members], rel=0.015)


@pytest.mark.parametrize("schema", SCHEMAS[::2])
def test_a_turned_slab_wall_and_footing_hold_their_bars_and_their_standard_sets(tmp_path, schema):
    model, place = Builder(schema, "m"), {"x": bar_axes(30, 0)[0]}
    hosts = {
        model.element("IfcSlab", "S", model.box((0, 0, 0), (2400, 1600, 160)), place=place): {"g": 2, "q": 2.5},
        model.element("IfcWall", "W", model.box((0, 0, 0), (1000, 200, 1200)), place=place): {"NEd": 600},
        model.element(
            "IfcFooting", "F", model.box((0, 0, 0), (1200, 1600, 450)), place=place, PredefinedType="PAD_FOOTING"
        ): {"NEd": 500, "cx_mm": 300, "cy_mm": 300},
    }
    for host, values in hosts.items():
        model.pset([host], "RCBridge_Input", values)
    design = rcbridge.design(model.save(tmp_path), ifc_bars=True, soil_pressure=400, soil_state="uls")
    rcbridge.write(design, tmp_path / "out.ifc")
    file = ifcopenshell.open(str(tmp_path / "out.ifc"))
    slab, wall, footing = (file.by_guid(host.GlobalId) for host in hosts)
    for host, result in zip((slab, wall, footing), design.members, strict=True):
        cover = min(cover_of(bar, host, (0, 0, 0)) for bar in bars_of(host))
        assert cover == approx(result.values["cover_mm"], abs=0.3)
    pitch = get_psets(slab)["Pset_ReinforcementBarPitchOfSlab"]["ShortInsideCenterLowerBarPitch"]
    assert design.members[0].values["bars_bottom_x"].endswith(f"@{pitch * 1e3:.0f}")
    along_width = get_psets(footing)["Pset_ReinforcementBarCountOfIndependentFooting"]["XDirectionLowerBarCount"]
    assert design.members[2].values["bars_y"].startswith(f"{along_width}HA")
    assert faults(tmp_path / "out.ifc") == []

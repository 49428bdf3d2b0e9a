"""The sizes of slabs, walls and footings."""

from typing import Any, NamedTuple

import numpy as np
import shapely

from rcbridge.ifc.vectors import Frame, X, Z, across, cross, dot, plus, times, unit
from rcbridge.model.messages import Refusal, Text, say
from rcbridge.model.placement import Placement, Vector
from rcbridge.readers.ifc.materials import Layers
from rcbridge.readers.ifc.measured import LARGEST_SIZE, Block, Measured
from rcbridge.readers.ifc.solids import Faces, Solid

THINNEST, THICKEST, SHORTEST = 50.0, 10_000.0, 200.0
FULL = 0.98  # the share of its bounding rectangle from which an outline counts as that rectangle
EVEN = 0.9  # the share of its bounding thickness that an element must fill
WIDEST_PAD = 10  # thicknesses; a wider base slab is a raft


class Plan(NamedTuple):
    """A solid seen along z, in a frame whose x lies along the longer side of its bounding rectangle."""

    block: Block
    faces: Faces | None

    @property
    def sizes(self) -> Vector:
        return plus(self.block.high, self.block.low, -1)


def measure_planar(solid: Solid, kind: str, layers: Layers | None) -> tuple[Measured, Block]:
    """`kind` is slab, wall, footing, or `base` for a slab on the ground, which may be either."""
    plan = _plan(solid, kind == "wall")
    length, width, height = plan.sizes
    thickness = width if kind == "wall" else height
    if thickness > THICKEST or length > LARGEST_SIZE:
        raise Refusal(say("ifc.implausible", size=max(plan.sizes) / 1e3))
    if thickness < THINNEST or (height if kind == "wall" else width) < SHORTEST:
        raise Refusal(say("ifc.too_thin"))
    if kind == "base":
        kind = "footing" if width <= WIDEST_PAD * height else "slab"
    notes = [say("ifc.slab_sides")] if kind == "slab" else []
    if not (is_full := _wall_is_full(plan) if kind == "wall" else _plate_is_full(plan)):
        notes.append(say("ifc.not_rectangular"))
    if solid.pierced:
        notes.append(say("ifc.openings"))
    frame, low, high, _ = plan.block
    centre = frame.point(times(plus(low, high), 0.5))
    if layers and kind != "footing":
        centre, thickness = _core(solid, layers, centre, frame.y if kind == "wall" else frame.z, thickness, notes)
    x, span = (frame.y, width) if kind == "slab" else (frame.x, length)
    sizes = {
        "slab": {"h": thickness, "lx": width, "ly": length},
        "wall": {"L": length, "h": height, "b": thickness},
        "footing": {"L": length, "b": width, "h": height},
    }[kind]
    placement = Placement(plus(centre, x, -span / 2), x, cross(frame.z, x), frame.z)
    rounded = {name: round(size, 1) for name, size in sizes.items()}
    return Measured(kind, rounded, placement, tuple(notes), is_cut=solid.pierced or not is_full), plan.block


def _plan(solid: Solid, upright: bool) -> Plan:
    prism, faces = solid.prism, None
    normal = unit(cross(prism.frame.x, prism.frame.y)) if prism else X
    square = bool(prism and prism.profile.rings and abs(dot(unit(prism.sweep), normal)) > 0.9999)
    if prism and square and abs(normal[2]) > (0.9999 if upright else 0.7):
        frame = _frame(prism.frame.origin, normal, solid)
        u, v = frame.local_direction(prism.frame.x), frame.local_direction(prism.frame.y)
        rings = [np.array(ring) @ np.array([u[:2], v[:2]]) for ring in prism.profile.rings]
        area = shapely.make_valid(shapely.Polygon(rings[0], rings[1:]))
        bottom, top = sorted((0.0, dot(prism.sweep, frame.z)))
    else:
        faces = solid.faces(openings=False)
        flat = [] if upright else [tuple(n.tolist()) for n in faces.main_normals(6) if abs(n[2]) > 0.7]
        frame = _frame(faces.origin, flat[0] if flat else Z, solid)
        corners = faces.corners @ np.array(frame[1:]).T
        seen = np.abs(faces.normals @ frame.z) > 1e-3
        area = shapely.union_all(shapely.polygons(corners[seen, :, :2]), grid_size=0.01)
        bottom, top = float(corners[..., 2].min()), float(corners[..., 2].max())
    if not area.area:
        raise Refusal(say("ifc.too_thin"))
    return Plan(_aligned(frame, area, bottom, top), faces)


def _frame(origin: Vector, normal: Vector, solid: Solid) -> Frame:
    z = normal if normal[2] > 0 else times(normal, -1)
    x = across(z, solid.frame.x)
    return Frame(origin, x, cross(z, x), z)


def _aligned(frame: Frame, area: Any, bottom: float, top: float) -> Block:
    first, second, third = np.array(shapely.minimum_rotated_rectangle(area).exterior.coords[:3])
    sides = sorted((second - first, third - second), key=lambda side: (round(np.hypot(*side)), abs(side[0])))
    cos, sin = (sides[1] / np.hypot(*sides[1])).tolist()
    if (cos if abs(cos) > 1e-6 else sin) < 0:
        cos, sin = -cos, -sin
    area = shapely.transform(area, lambda points: points @ np.array([[cos, -sin], [sin, cos]]))
    x0, y0, x1, y1 = area.bounds
    x = frame.direction((cos, sin, 0.0))
    return Block(Frame(frame.origin, x, cross(frame.z, x), frame.z), (x0, y0, bottom), (x1, y1, top), area)


def _plate_is_full(plan: Plan) -> bool:
    length, width, height = plan.sizes
    if plan.faces and plan.faces.volume < EVEN * plan.block.plan.area * height:
        raise Refusal(say("ifc.uneven"))
    return bool(plan.block.plan.area >= FULL * length * width)


def _wall_is_full(plan: Plan) -> bool:
    (x0, y0, _), (x1, y1, _), (length, thickness, height) = plan.block.low, plan.block.high, plan.sizes
    area, middle = plan.block.plan, (x0 + x1) / 2
    # Mitred ends take up to a thickness squared from the plan.
    if area.area < EVEN * thickness * (length - min(thickness, length / 2)):
        through = area.intersection(shapely.LineString([(middle, y0), (middle, y1)])).length
        raise Refusal(say("ifc.curved" if through < thickness / 2 else "ifc.uneven"))
    if plan.faces is None:
        return True
    sides = plan.faces.areas[np.abs(plan.faces.normals @ plan.block.frame.y) > 0.9999].sum() / 2
    if not EVEN * sides * thickness <= plan.faces.volume <= sides * thickness / EVEN:
        raise Refusal(say("ifc.uneven"))
    return bool(plan.faces.volume >= FULL * area.area * height)


def _core(
    solid: Solid, layers: Layers, centre: Vector, normal: Vector, thickness: float, notes: list[Text]
) -> tuple[Vector, float]:
    """The middle and the thickness of the concrete alone, in an element that also has finishes."""
    if layers.thickness >= min(layers.total, thickness) - 1:
        return centre, thickness
    if layers.thickness < THINNEST:
        raise Refusal(say("ifc.too_thin"))
    notes.append(say("ifc.layers", core=layers.thickness, total=thickness))
    if abs(layers.total - thickness) > 2:
        return centre, layers.thickness
    lying = abs(normal[2]) > 0.5
    stacking = (solid.prism.frame.z if solid.prism else solid.frame.z) if lying else solid.frame.y
    sense = layers.sense * (1 if dot(stacking, normal) > 0 else -1)
    return plus(centre, normal, sense * (layers.start + layers.thickness / 2 - thickness / 2)), layers.thickness

"""The axis of a beam or a column, and its cross-sections along it."""

import math
from functools import lru_cache
from itertools import combinations, pairwise
from typing import Any, NamedTuple

import numpy as np

from rcbridge.ifc.vectors import Frame, X, Z, across, cross, dot, plus, times, unit
from rcbridge.model.arrays import Array
from rcbridge.model.messages import Refusal, say
from rcbridge.model.placement import Vector
from rcbridge.model.section import Ring
from rcbridge.readers.ifc.named_sizes import NamedSize
from rcbridge.readers.ifc.sections import THINNEST, enclosed, stout_area
from rcbridge.readers.ifc.solids import Faces, Prism, Solid

STEEP = math.sin(math.radians(60))  # a bar that rises faster than this is no beam
MOST_CUTS = 40
Bounds = tuple[float, float, float, float]


class Cut(NamedTuple):
    """The section at the middle of a stretch."""

    start: float
    end: float
    area: Any  # of shapely, in y and z
    sloping: bool  # a face of this stretch does not run along the axis


class Survey(NamedTuple):
    kind: str
    frame: Frame  # its origin is at x = 0, anywhere across the section
    length: float
    bounds: Bounds  # least y and z, then greatest
    rings: tuple[Ring, ...] = ()  # of a prism
    cuts: tuple[Cut, ...] = ()  # of any other solid
    profile_name: str = ""


def survey(solid: Solid, kind: str | None, named: NamedSize | None) -> Survey:
    """`kind` is None for an element that is a beam or a column according to its slope."""
    prism = solid.prism
    if prism and not solid.pierced:
        x = unit(prism.sweep)
        role = kind or kind_by_slope(x)
        if abs(x[2]) > 0.7 if role == "column" else abs(x[2]) < STEEP:
            found = along(prism, role, *_directions(solid, x, role))
            y0, z0, y1, z1 = found.bounds
            # Else the profile may be the member's elevation, extruded across its width.
            if found.length >= (y1 - y0 if kind else max(y1 - y0, z1 - z0)) or kind == "column":
                return found
            if named and abs((named.depth_for(y1 - y0, z1 - z0) or 0) - (z1 - z0)) < 1:
                return found
    if prism:
        _refuse_early(prism, kind)
    faces = solid.faces(openings=True)
    x = _mesh_axis(faces, kind, solid)
    role = kind or kind_by_slope(x)
    x, wish = _directions(solid, x, role)
    z = across(x, wish, X)
    if role == "column":  # an exporter may leave a turned column's own axes along the world's
        side = next((n for n in faces.main_normals(3) if abs(n @ x) < 0.01), z)
        sides = across(x, _vector(side)), cross(x, across(x, _vector(side)))
        z = max((times(s, sign) for s in sides for sign in (1, -1)), key=lambda s: dot(s, z))
    return _sliced(faces, role, Frame(faces.origin, x, cross(z, x), z), prism.profile.name if prism else "")


def _refuse_early(prism: Prism, kind: str | None) -> None:
    """Spares the meshing of the fixings that some exporters write as beams by the thousand."""
    if not prism.profile.rings:
        return
    stout_area(prism.profile.rings)
    depth = math.hypot(*prism.sweep)
    if depth < THINNEST:
        raise Refusal(say("ifc.too_thin"))
    if kind == "beam" and abs(prism.sweep[2]) >= STEEP * depth > 3 * np.ptp(prism.profile.rings[0], axis=0).max():
        raise Refusal(say("ifc.upright_beam"))


def kind_by_slope(x: Vector) -> str:
    return "column" if abs(x[2]) >= STEEP else "beam"


def along(prism: Prism, kind: str, x: Vector, wish: Vector) -> Survey:
    """A prism whose axis `x` is its sweep, one way or the other, with z as near to `wish` as it can be."""
    if not prism.profile.rings:
        raise Refusal(say("ifc.in_pieces"))
    origin, u, v, _ = prism.frame
    z = across(x, wish, X)
    y = cross(z, x)
    rings, bounds = _projected(prism.profile.rings, dot(u, y), dot(v, y), dot(u, z), dot(v, z))
    reach = dot(prism.sweep, x)
    first, length = min(reach, 0.0), abs(reach)
    ux, vx = dot(u, x), dot(v, x)
    if abs(ux) + abs(vx) > 1e-9:  # its ends are cut on the slant
        offsets = [p * ux + q * vx for p, q in prism.profile.rings[0]]
        first, length = first + min(offsets), length + max(offsets) - min(offsets)
    return Survey(kind, Frame(plus(origin, x, first), x, y, z), length, bounds, rings, (), prism.profile.name)


@lru_cache(maxsize=1024)
def _projected(rings: tuple[Ring, ...], uy: float, vy: float, uz: float, vz: float) -> tuple[tuple[Ring, ...], Bounds]:
    seen = tuple(tuple((round(p * uy + q * vy, 2), round(p * uz + q * vz, 2)) for p, q in ring) for ring in rings)
    ys, zs = zip(*seen[0], strict=True)
    return seen, (min(ys), min(zs), max(ys), max(zs))


def _directions(solid: Solid, x: Vector, kind: str) -> tuple[Vector, Vector]:
    """The axis, pointing from the member's start, and the direction wished for its depth."""
    own = solid.frame
    if kind == "column":
        upright = abs(x[2]) > 0.01
        wish = own.y if abs(dot(own.y, x)) < 0.9 else own.z
        return (times(x, -1) if upright and x[2] < 0 else x), wish
    drawn = solid.axis()
    lead = dot(x, unit(drawn) if drawn else own.x)
    if abs(lead) < 0.5 and not solid.prism:
        lead = dot(x, own.z) if abs(dot(x, own.z)) > 0.5 else dot(x, own.y)
    return (times(x, -1) if lead <= -0.5 else x), Z


def _mesh_axis(faces: Faces, kind: str | None, solid: Solid) -> Vector:
    """Of the directions in which two main faces meet, that along which most of the surface runs."""
    crossings = [np.cross(a, b) for a, b in combinations(faces.main_normals(5), 2)]
    axes = [c / np.linalg.norm(c) for c in crossings if np.linalg.norm(c) > 0.05]
    axes += [np.array(unit(axis)) for axis in solid.frame[1:]]
    points = faces.corners.reshape(-1, 3)

    def extent(axis: Array) -> float:
        return float(np.ptp(points @ axis))

    def lined(axis: Array) -> float:
        # Faces that nearly run along it count for less, so that a tapered member still finds its length.
        return float(faces.areas @ np.maximum(1 - 3 * np.abs(faces.normals @ axis), 0))

    best = max(axes, key=lined)
    fitting = [axis for axis in axes if (abs(axis[2]) > 0.7 if kind == "column" else abs(axis[2]) < STEEP)]
    if kind == "beam" and (drawn := solid.axis()):
        fitting = [axis for axis in fitting if abs(axis @ unit(drawn)) > 0.9] or fitting
    if kind is None or not fitting:
        chosen = best
    else:
        chosen = max(fitting, key=lined)
        chosen = best if extent(best) > 3 * extent(chosen) and _is_long(points, best) else chosen
    if kind == "beam" and abs(chosen[2]) >= STEEP:
        raise Refusal(say("ifc.upright_beam"))
    return _vector(chosen)


def _is_long(points: Array, axis: Array) -> bool:
    side = across(_vector(axis), Z)
    return bool(np.ptp(points @ axis) > 2 * max(np.ptp(points @ side), np.ptp(points @ np.cross(axis, side))))


def _sliced(faces: Faces, kind: str, frame: Frame, profile_name: str) -> Survey:
    corners = faces.corners @ np.array(frame[1:]).T
    first = float(corners[..., 0].min())
    corners[..., 0] -= first
    xs = corners[..., 0]
    length = float(xs.max())
    steps = np.unique(np.round(xs))
    steps = steps[np.unique(np.linspace(0, len(steps) - 1, MOST_CUTS).round().astype(int))]
    slanted = np.abs(faces.normals @ frame.x) > 0.002
    cuts = []
    for start, end in pairwise(steps.tolist()):
        crossed = (xs.min(axis=1) < end - 1) & (xs.max(axis=1) > start + 1)
        sloping = bool((slanted & crossed).any())
        parts = math.ceil(10 * (end - start) / length) if sloping else 1
        for a, b in pairwise(np.linspace(start, end, parts + 1).tolist()):
            if b - a > 2:
                cuts.append(Cut(a, b, _section(corners, (a + b) / 2 + 1e-3), sloping))
    if not any(cut.area.area for cut in cuts):
        raise Refusal(say("ifc.too_thin"))
    low, high = corners.min(axis=(0, 1)).tolist(), corners.max(axis=(0, 1)).tolist()
    frame = frame._replace(origin=plus(frame.origin, frame.x, first))
    return Survey(kind, frame, length, (low[1], low[2], high[1], high[2]), (), tuple(cuts), profile_name)


def _section(corners: Array, x: float) -> Any:
    following = np.roll(corners, -1, axis=1)
    crossing = (corners[..., 0] < x) != (following[..., 0] < x)
    a, b = corners[crossing], following[crossing]
    # Each edge is followed from its lower end, so that the two triangles on it give the very same point.
    a, b = np.where(a[:, :1] < x, a, b), np.where(a[:, :1] < x, b, a)
    points = a[:, 1:] + (b[:, 1:] - a[:, 1:]) * (x - a[:, :1]) / (b[:, :1] - a[:, :1])
    return enclosed(points.reshape(-1, 2, 2))


def _vector(values: Any) -> Vector:
    x, y, z = map(float, values)
    return x, y, z

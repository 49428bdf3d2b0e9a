"""Profiles, bar centrelines and representations."""

import math
from itertools import pairwise
from typing import NamedTuple

from rcbridge.ifc import Entity
from rcbridge.ifc.vectors import WORLD, Frame, cross, dot, plus, unit
from rcbridge.model.placement import Vector
from rcbridge.model.section import Section
from rcbridge.writers.ifc.editor import Editor

SHORTEST = 0.05  # mm; a straight part under this is left out


class Bend(NamedTuple):
    start: Vector
    middle: Vector
    end: Vector
    centre: Vector
    angle: float


def body_context(editor: Editor) -> Entity:
    contexts = [c for c in editor.model.by_type("IfcGeometricRepresentationContext") if c.ContextType != "Plan"]
    if contexts:
        return min(contexts, key=lambda c: (c.ContextIdentifier != "Body", c.ContextType != "Model", c.id()))
    context = editor.new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, editor.axes(WORLD))
    for project in editor.model.by_type("IfcProject"):
        editor.change(project, "RepresentationContexts", (*(project.RepresentationContexts or ()), context))
    return context


def profile_of(editor: Editor, section: Section) -> Entity:
    """The profile's x is the member's y, and its y the member's z."""
    if section.shape in ("rectangle", "circle"):
        position = editor.new("IfcAxis2Placement2D", editor.point((0.0, 0.0)))
        if section.shape == "circle":
            return editor.new("IfcCircleProfileDef", "AREA", None, position, editor.length(section.b / 2))
        return editor.new("IfcRectangleProfileDef", "AREA", None, position, *map(editor.length, (section.b, section.h)))
    outer, *holes = (editor.new("IfcPolyline", [*map(editor.point, (*ring, ring[0]))]) for ring in section.rings)
    if holes:
        return editor.new("IfcArbitraryProfileDefWithVoids", "AREA", None, outer, holes)
    return editor.new("IfcArbitraryClosedProfileDef", "AREA", None, outer)


def swept_bar(editor: Editor, path: tuple[Vector, ...], diameter: float, bend_radius: float) -> Entity:
    parts = _rounded(path, bend_radius)
    radius = editor.length(diameter / 2)
    if not editor.old_schema:
        return editor.new("IfcSweptDiskSolid", _indexed(editor, parts), radius)
    # IFC2X3 demands the range of the curve's own parameter: one for each line, and its angle for each arc.
    angle_unit = editor.units.of("PLANEANGLEUNIT", 1.0)
    curves = [_arc(editor, part, angle_unit) if isinstance(part, Bend) else _line(editor, part) for part in parts]
    end = sum(part.angle / angle_unit if isinstance(part, Bend) else 1.0 for part in parts)
    if len(curves) == 1:
        return editor.new("IfcSweptDiskSolid", curves[0], radius, None, 0.0, end)
    segments = [
        editor.new("IfcCompositeCurveSegment", "CONTINUOUS" if i < len(curves) else "DISCONTINUOUS", True, curve)
        for i, curve in enumerate(curves, 1)
    ]
    return editor.new("IfcSweptDiskSolid", editor.new("IfcCompositeCurve", segments, False), radius, None, 0.0, end)


def _rounded(path: tuple[Vector, ...], radius: float) -> list[Bend | tuple[Vector, Vector]]:
    """The straight parts and the bends of a centreline."""
    points = [path[0], *(b for a, b in pairwise(path) if math.dist(a, b) > SHORTEST)]
    parts: list[Bend | tuple[Vector, Vector]] = []
    reached = points[0]
    for before, corner, after in zip(points, points[1:], points[2:], strict=False):
        back, on = unit(plus(before, corner, -1)), unit(plus(after, corner, -1))
        angle = math.pi - math.acos(max(-1.0, min(1.0, dot(back, on))))
        if angle < 1e-4:
            continue
        room = min(math.dist(reached, corner), math.dist(corner, after))
        setback = min(radius * math.tan(angle / 2), room) if angle < math.pi - 1e-4 else 0.0
        start = plus(corner, back, setback)
        if math.dist(reached, start) > SHORTEST:
            parts.append((reached, start))
            reached = start
        if setback > SHORTEST:
            fitted, inward = setback / math.tan(angle / 2), unit(plus(back, on))
            centre = plus(corner, inward, fitted / math.cos(angle / 2))
            parts.append(Bend(reached, plus(centre, inward, -fitted), plus(corner, on, setback), centre, angle))
            reached = plus(corner, on, setback)
    if math.dist(reached, points[-1]) > SHORTEST:
        parts.append((reached, points[-1]))
    return parts


def _indexed(editor: Editor, parts: list[Bend | tuple[Vector, Vector]]) -> Entity:
    points, segments = [parts[0][0]], []
    for part in parts:
        first = len(points)
        points += part[1:3]
        segments.append(
            editor.value("IfcArcIndex" if len(part) > 2 else "IfcLineIndex", [*range(first, len(points) + 1)])
        )
    listed = editor.new("IfcCartesianPointList3D", [editor.coordinates(point) for point in points])
    return editor.new("IfcIndexedPolyCurve", listed, segments, False)


def _line(editor: Editor, ends: tuple[Vector, Vector]) -> Entity:
    return editor.new("IfcPolyline", [*map(editor.point, ends)])


def _arc(editor: Editor, bend: Bend, angle_unit: float) -> Entity:
    x = unit(plus(bend.start, bend.centre, -1))
    z = unit(cross(x, plus(bend.middle, bend.centre, -1)))
    position = editor.axes(Frame(bend.centre, x, cross(z, x), z))
    circle = editor.new("IfcCircle", position, editor.length(math.dist(bend.start, bend.centre)))
    first, last = (editor.value("IfcParameterValue", angle) for angle in (0.0, bend.angle / angle_unit))
    trims = (editor.point(bend.start), first), (editor.point(bend.end), last)
    return editor.new("IfcTrimmedCurve", circle, *trims, True, "CARTESIAN")

"""Placements as frames in the world, in mm."""

import math

from rcbridge.ifc import Entity, attribute
from rcbridge.ifc.vectors import WORLD, Frame, X, Y, Z, across, cross, dot, plus, times, unit
from rcbridge.model.messages import Refusal, say
from rcbridge.model.placement import Vector

OBJECT_PLACEMENT = 5


class Placements:
    def __init__(self, scale: float) -> None:
        self.scale = scale  # mm in the file's unit of length
        self._frames: dict[int, Frame] = {}

    def point(self, point: Entity) -> Vector:
        at, scale = attribute(point, 0), self.scale
        return at[0] * scale, at[1] * scale, at[2] * scale if len(at) > 2 else 0.0

    @staticmethod
    def direction(direction: Entity, default: Vector) -> Vector:
        if direction is None:
            return default
        ratios = attribute(direction, 0)
        return default if ratios == default else unit(ratios if len(ratios) > 2 else (ratios[0], ratios[1], 0.0))

    def axes(self, placement: Entity) -> Frame:
        """An IfcAxis2Placement, in two or three dimensions."""
        if placement is None:
            return WORLD
        if (frame := self._frames.get(key := placement.id())) is None:
            if placement.is_a() == "IfcAxis2Placement2D":
                z, x = Z, self.direction(attribute(placement, 1), X)
            else:
                z, x = self.direction(attribute(placement, 1), Z), self.direction(attribute(placement, 2), X)
            origin = self.point(attribute(placement, 0))
            if x is X and z is Z:
                frame = Frame(origin)
            else:
                x = across(z, x) if abs(dot(x, z)) > 1e-12 else x
                frame = Frame(origin, x, cross(z, x), z)
            self._frames[key] = frame
        return frame

    def of(self, product: Entity) -> Frame:
        return self.world(attribute(product, OBJECT_PLACEMENT))

    def world(self, placement: Entity) -> Frame:
        """An IfcObjectPlacement."""
        if placement is None:
            return WORLD
        if (frame := self._frames.get(key := placement.id())) is None:
            kind = placement.is_a()
            if kind == "IfcLocalPlacement":
                frame = self.world(attribute(placement, 0)).carry(self.axes(attribute(placement, 1)))
            elif kind == "IfcGridPlacement":
                frame = self._on_grid(placement)
            elif placement.CartesianPosition is None:
                raise Refusal(say("ifc.no_position"))
            else:  # along an alignment, where exporters add the plain position for readers like this one
                frame = self.world(placement.PlacementRelTo).carry(self.axes(placement.CartesianPosition))
            self._frames[key] = frame
        return frame

    def operator(self, operator: Entity) -> Frame:
        """An IfcCartesianTransformationOperator, which may scale and mirror."""
        if (frame := self._frames.get(key := operator.id())) is None:
            solid = operator.is_a("IfcCartesianTransformationOperator3D")
            z = self.direction(attribute(operator, 4), Z) if solid else Z
            x = across(z, self.direction(attribute(operator, 0), X))
            y = cross(z, x)
            if dot(y, self.direction(attribute(operator, 1), y)) < 0:
                y = times(y, -1)
            scale = attribute(operator, 3) or 1.0
            others = [attribute(operator, i) or scale for i in range(5 if solid else 4, len(operator))]
            along_y, along_z = (*others, scale, scale)[:2]
            axes = times(x, scale), times(y, along_y), times(z, along_z)
            frame = self._frames[key] = Frame(self.point(attribute(operator, 2)), *(() if axes == (X, Y, Z) else axes))
        return frame

    def _on_grid(self, placement: Entity) -> Frame:
        axis = placement.PlacementLocation.IntersectingAxes[0]
        grid = (*axis.PartOfU, *axis.PartOfV, *axis.PartOfW)[0]
        origin, reference = self._crossing(placement.PlacementLocation), placement.PlacementRefDirection
        if reference is None:
            x = self._grid_line(axis, 0.0)[1]
        elif reference.is_a("IfcDirection"):
            x = across(Z, self.direction(reference, X))
        else:
            x = across(Z, unit(plus(self._crossing(reference), origin, -1)))
        return self.of(grid).carry(Frame(origin, x, cross(Z, x), Z))

    def _crossing(self, intersection: Entity) -> Vector:
        first, second, height = (*(d * self.scale for d in intersection.OffsetDistances or ()), 0.0, 0.0, 0.0)[:3]
        axes = sorted(zip(intersection.IntersectingAxes, (first, second), strict=True), key=_is_round)
        start, along = self._grid_line(*axes[0])
        if _is_round(axes[1]):
            centre, radius = self._grid_circle(*axes[1])
            gap = plus(centre, start, -1)
            reach = dot(gap, along) + math.sqrt(radius**2 - cross(along, gap)[2] ** 2)
        else:
            other, other_along = self._grid_line(*axes[1])
            reach = cross(plus(other, start, -1), other_along)[2] / cross(along, other_along)[2]
        x, y, _ = plus(start, along, reach)
        return x, y, height

    def _grid_line(self, axis: Entity, offset: float) -> tuple[Vector, Vector]:
        """A point and the direction of a straight axis, moved to its left by `offset`."""
        curve = _basis(axis.AxisCurve)
        if _is_round((axis, offset)):
            return self.axes(curve.Position)[:2]
        if curve.is_a("IfcLine"):
            start, along = self.point(curve.Pnt), self.direction(curve.Dir.Orientation, X)
        else:
            line = self.polyline(curve) or []
            start, along = line[0], unit(plus(line[-1], line[0], -1))
        along = along if axis.SameSense else times(along, -1)
        return plus(start, cross(Z, along), offset), along

    def _grid_circle(self, axis: Entity, offset: float) -> tuple[Vector, float]:
        circle = _basis(axis.AxisCurve)
        return self.axes(circle.Position).origin, circle.Radius * self.scale - (offset if axis.SameSense else -offset)

    def polyline(self, curve: Entity) -> list[Vector] | None:
        """The corners of a curve made of straight lines; None for any other."""
        kind = curve.is_a()
        if kind == "IfcPolyline":
            return [self.point(point) for point in attribute(curve, 0)]
        if kind != "IfcIndexedPolyCurve" or any(
            segment.is_a() != "IfcLineIndex" for segment in attribute(curve, 1) or ()
        ):
            return None
        points = [times((at[0], at[1], at[2] if len(at) > 2 else 0.0), self.scale) for at in attribute(curve, 0)[0]]
        return (
            [points[i - 1] for segment in attribute(curve, 1) for i in segment.wrappedValue]
            if attribute(curve, 1)
            else points
        )


def _basis(curve: Entity) -> Entity:
    return curve.BasisCurve if curve.is_a("IfcTrimmedCurve") else curve


def _is_round(axis_and_offset: tuple[Entity, float]) -> bool:
    return bool(_basis(axis_and_offset[0].AxisCurve).is_a("IfcCircle"))

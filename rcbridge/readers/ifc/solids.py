"""An element's body: a prism where it is one extrusion, which is quick to read, else triangles."""

from typing import NamedTuple

import numpy as np

from rcbridge.ifc import Entity, attribute, mesh
from rcbridge.ifc.vectors import WORLD, Frame, Z, times
from rcbridge.model.arrays import Array
from rcbridge.model.messages import Refusal, say
from rcbridge.model.placement import Vector
from rcbridge.readers.ifc.context import Context
from rcbridge.readers.ifc.profiles import Profile

MOST_TRIANGLES = 200_000
_CURVED = ("IfcRevolvedAreaSolid", "IfcRevolvedAreaSolidTapered")
# The kernel builds these at a fraction of their length, and nothing tells when.
_UNRELIABLE = ("IfcSectionedSolidHorizontal",)


class Prism(NamedTuple):
    frame: Frame  # the profile lies in its x and y
    sweep: Vector
    profile: Profile


class Faces(NamedTuple):
    """Triangles in the world's directions, about an origin that is near them."""

    origin: Vector
    corners: Array
    normals: Array
    areas: Array

    @property
    def volume(self) -> float:
        return abs(float(self.areas @ (self.normals * self.corners[:, 0]).sum(axis=1))) / 3

    def main_normals(self, most: int) -> list[Array]:
        """The directions that most of the surface faces, either way, the largest first."""
        found: list[Array] = []
        left = self.areas.copy()
        _, groups = np.unique(np.round(self.normals, 3) + 0.0, axis=0, return_inverse=True)
        while len(found) < most and left.any():
            largest = groups.ravel() == np.bincount(groups.ravel(), left).argmax()
            found.append(self.normals[(left * largest).argmax()])
            left[np.abs(self.normals @ found[-1]) > 0.99999] = 0
        return found


class Solid:
    def __init__(self, context: Context, element: Entity) -> None:
        self.context, self.element = context, element
        self.frame = context.placements.of(element)
        self.pierced = element.id() in context.pierced
        self.shapes = mesh.representations(element)
        self.body = self.shapes.get("Body")
        if self.body is None or not (items := attribute(self.body, mesh.ITEMS)):
            raise Refusal(say("ifc.no_body"))
        self.prism = self._prism(items, self.frame)

    def _prism(self, items: tuple[Entity, ...], frame: Frame) -> Prism | None:
        placements, item = self.context.placements, items[0]
        kind = item.is_a()
        if kind in _CURVED or kind in _UNRELIABLE:
            raise Refusal(say("ifc.curved") if kind in _CURVED else say("ifc.unsupported_solid", kind=kind))
        if len(items) > 1:
            return None
        if kind == "IfcMappedItem":
            source = attribute(item, 0)
            inner = frame.carry(placements.operator(attribute(item, 1))).carry(placements.axes(attribute(source, 0)))
            return self._prism(attribute(source, 1)[mesh.ITEMS], inner)
        if kind != "IfcExtrudedAreaSolid":
            return None
        frame = frame.carry(placements.axes(attribute(item, 1)))
        sweep = times(
            frame.direction(placements.direction(attribute(item, 2), Z)), attribute(item, 3) * placements.scale
        )
        return Prism(frame, sweep, self.context.profiles.of(attribute(item, 0)))

    def axis(self) -> Vector | None:
        """From the start to the end of the line that the exporter drew as its axis, if there is one."""
        shape = self.shapes.get("Axis")
        items = attribute(shape, mesh.ITEMS) if shape is not None else None
        frame, placements = WORLD, self.context.placements
        if items and items[0].is_a() == "IfcMappedItem":
            source = items[0][0]
            frame = placements.operator(items[0][1]).carry(placements.axes(attribute(source, 0)))
            items = attribute(source, 1)[mesh.ITEMS]
        if not items or not (line := placements.polyline(items[0])) or line[0] == line[-1]:
            return None
        (x0, y0, z0), (x1, y1, z1) = line[0], line[-1]
        return self.frame.direction(frame.direction((x1 - x0, y1 - y0, z1 - z0)))

    def faces(self, openings: bool) -> Faces:
        local = mesh.pierced(self.element, self.body) if openings and self.pierced else mesh.triangles(self.body)
        if not 0 < len(local) <= MOST_TRIANGLES:
            raise Refusal(say("ifc.too_many_faces", most=MOST_TRIANGLES) if len(local) else say("ifc.no_body"))
        middle = local.mean(axis=(0, 1))
        corners = mesh.turned(local - middle, self.frame)
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        doubled = np.linalg.norm(normals, axis=1)
        real = doubled > 1e-6
        origin = self.frame.point(tuple(middle.tolist()))
        return Faces(origin, corners[real], normals[real] / doubled[real, None], doubled[real] / 2)

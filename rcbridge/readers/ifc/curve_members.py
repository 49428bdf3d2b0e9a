"""The bars of a structural analysis model: their line, axes and profile, and the element that each stands for."""

import math
from dataclasses import dataclass

from rcbridge.ifc import Entity
from rcbridge.ifc.vectors import Frame, X, Z, across, cross, plus, unit
from rcbridge.model.messages import Refusal, say
from rcbridge.model.placement import Vector
from rcbridge.readers.ifc.context import Context
from rcbridge.readers.ifc.profiles import Profile


@dataclass(frozen=True)
class CurveMember:
    entity: Entity
    frame: Frame  # at the edge's start, in the world: x along it, z after `Axis`
    length: float
    profile: Profile | None  # its x lies on the member's y, and its y on the member's z
    cardinal_point: int | None  # where the line passes through the profile: 1 is bottom left, 5 the middle, 8 top


class CurveMembers:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.entities = context.all("IfcStructuralCurveMember")
        self._old_profiles = {  # IFC2X3
            member.id(): rel
            for rel in context.all("IfcRelAssociatesProfileProperties")
            for member in rel.RelatedObjects or ()
        }
        self._models = {key: group for key, group in _groups(context) if group.is_a("IfcStructuralAnalysisModel")}
        self.elements = _elements(context)  # the physical element of an analysis member, by the member's number

    def global_axes(self, item: Entity) -> Frame:
        """What "global" means for an item's loads and results: the placement of its analysis model."""
        return self.context.placements.world(getattr(self._models.get(item.id()), "SharedPlacement", None))

    def placement(self, item: Entity) -> Frame:
        return self.global_axes(item) if item.ObjectPlacement is None else self.context.placements.of(item)

    def topology(self, item: Entity, kind: str) -> list[tuple[Entity, Frame]]:
        """The edges, vertices or faces of an item or an action, each with the frame that it is given in."""
        shapes = item.Representation.Representations if item.Representation else ()
        pending = [(part, self.placement(item)) for shape in shapes for part in shape.Items]
        found, placements = [], self.context.placements
        for part, frame in pending:
            if part.is_a("IfcMappedItem") and len(pending) < 1000:
                source = part.MappingSource
                inner = frame.carry(placements.operator(part.MappingTarget)).carry(
                    placements.axes(source.MappingOrigin)
                )
                pending += [(nested, inner) for nested in source.MappedRepresentation.Items]
            elif part.is_a(kind):
                found.append((part, frame))
        return found

    def vertex(self, vertex: Entity, frame: Frame) -> Vector:
        return frame.point(self.context.placements.point(vertex.VertexGeometry))

    def read(self, entity: Entity) -> CurveMember:
        """Raises a Refusal for a member that is not one straight prism."""
        edges = self.topology(entity, "IfcEdge")
        if len(edges) != 1:
            raise Refusal(say("ifc.no_edge"))
        edge, frame = edges[0]
        forwards = True
        if edge.is_a("IfcOrientedEdge"):
            edge, forwards = edge.EdgeElement, edge.Orientation
        if edge.is_a("IfcEdgeCurve") and not self._straight(edge.EdgeGeometry):
            raise Refusal(say("ifc.curved"))
        start, end = [self.vertex(vertex, frame) for vertex in (edge.EdgeStart, edge.EdgeEnd)][:: 1 if forwards else -1]
        x = unit(plus(end, start, -1))
        old = self._old_profiles.get(entity.id())
        axis = getattr(entity, "Axis", None) or (old.ProfileOrientation if old is not None else None)
        given = axis is not None and axis.is_a("IfcDirection")
        z = across(
            x, self.placement(entity).direction(self.context.placements.direction(axis, Z)) if given else Z, Z, X
        )
        if axis is not None and not given:  # an angle about the member
            angle = axis.wrappedValue * self.context.units.of("PLANEANGLEUNIT", 1.0)
            z = unit(Frame(start, x, cross(z, x), z).direction((0.0, -math.sin(angle), math.cos(angle))))
        profile, cardinal_point = self._profile(entity, old)
        return CurveMember(entity, Frame(start, x, cross(z, x), z), math.dist(start, end), profile, cardinal_point)

    def _straight(self, curve: Entity) -> bool:
        curve = curve.BasisCurve if curve.is_a("IfcTrimmedCurve") else curve
        return curve.is_a("IfcLine") or len(self.context.placements.polyline(curve) or ()) == 2

    def _profile(self, entity: Entity, old: Entity) -> tuple[Profile | None, int | None]:
        material, point = self.context.material(entity), None
        if entity.is_a("IfcStructuralCurveMemberVarying") or (material is not None and "Tapering" in material.is_a()):
            raise Refusal(say("ifc.tapered"))
        if material is not None and material.is_a() == "IfcMaterialProfileSetUsage":
            material, point = material.ForProfileSet, material.CardinalPoint
        parts = getattr(material, "MaterialProfiles", None) or [material]
        if len(parts) > 1:
            raise Refusal(say("ifc.in_pieces"))
        definition = getattr(parts[0], "Profile", None)
        if definition is None and old is not None:
            definition = old.RelatingProfileProperties.ProfileDefinition
        known = definition is not None and definition.is_a() != "IfcProfileDef"
        return self.context.profiles.of(definition) if known else None, point


def _groups(context: Context) -> list[tuple[int, Entity]]:
    rels = [rel for rel in context.all("IfcRelAssignsToGroup") if rel.RelatingGroup is not None]
    return [(item.id(), rel.RelatingGroup) for rel in rels for item in rel.RelatedObjects or ()]


def _elements(context: Context) -> dict[int, Entity]:
    """Exporters put the analysis member on either side of the assignment."""
    pairs = [
        (rel.RelatingProduct, other)
        for rel in context.all("IfcRelAssignsToProduct")
        for other in rel.RelatedObjects or ()
    ]
    pairs += [
        (rel.RelatingElement, rel.RelatedStructuralMember) for rel in context.all("IfcRelConnectsStructuralElement")
    ]
    return {
        member.id(): element
        for pair in pairs
        for member, element in (pair, pair[::-1])
        if None not in pair and member.is_a("IfcStructuralMember") and element.is_a("IfcElement")
    }

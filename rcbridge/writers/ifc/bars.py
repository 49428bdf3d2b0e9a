"""Reinforcing bars: one entity for each line of a schedule, whose copies are mapped from one swept disk."""

from collections import defaultdict
from functools import cached_property

import numpy as np

from rcbridge.ifc import Entity, mesh
from rcbridge.ifc.placements import Placements
from rcbridge.ifc.vectors import WORLD, Frame, plus
from rcbridge.model.bars import BarSet, bar_area
from rcbridge.model.grades import Steel
from rcbridge.model.member import Member
from rcbridge.model.placement import Placement, Vector
from rcbridge.model.results import MemberResult
from rcbridge.writers.ifc.editor import Editor
from rcbridge.writers.ifc.geometry import body_context, swept_bar
from rcbridge.writers.ifc.property_sets import attach
from rcbridge.writers.labels import label

_ROLES = {"link": "LIGATURE", "cross_tie": "LIGATURE", "punching": "PUNCHING", "edge": "EDGE"}
SLACK = 2.0  # mm by which a designed size may exceed the solid's
LENGTH_SLACK = 0.25


class Bars:
    def __init__(self, editor: Editor, lang: str) -> None:
        self.editor, self.lang = editor, lang
        self.placements = Placements(editor.units.length)
        self._shapes: dict[object, tuple[Entity, Entity]] = {}  # each shape's map, and its type
        self._copies: dict[tuple[int, Vector], Entity] = {}
        self._moves: dict[Vector, Entity] = {}
        self._by_type: dict[Entity, list[Entity]] = defaultdict(list)
        self._by_storey: dict[Entity, list[Entity]] = defaultdict(list)
        self._by_steel: dict[str, list[Entity]] = defaultdict(list)

    @cached_property
    def context(self) -> Entity:
        return body_context(self.editor)

    def add(self, host: Entity, result: MemberResult, placement: Placement) -> bool:
        """False, with nothing written, where the member as designed would not fit in its solid."""
        frame = self._fitted(host, result.member, Frame(placement.origin, placement.x, placement.y, placement.z))
        if frame is None:
            return False
        bars = [self._bar(host, result, each, frame) for each in result.schedule if each.count]
        self.editor.rooted("IfcRelAssignsToProduct", host[0], RelatedObjects=bars, RelatingProduct=host)
        if (storey := self._storey(host)) is not None:
            self._by_storey[storey] += bars
        return True

    def finish(self) -> None:
        rooted = self.editor.rooted
        for kind, bars in self._by_type.items():
            rooted("IfcRelDefinesByType", kind[0], RelatedObjects=bars, RelatingType=kind)
        for storey, bars in self._by_storey.items():
            rooted(
                "IfcRelContainedInSpatialStructure", f"bars/{storey[0]}", RelatedElements=bars, RelatingStructure=storey
            )
        for grade, bars in self._by_steel.items():
            material = self.editor.new("IfcMaterial", grade, *(() if self.editor.old_schema else (None, "steel")))
            rooted("IfcRelAssociatesMaterial", f"bars/{grade}", RelatedObjects=bars, RelatingMaterial=material)

    def _fitted(self, host: Entity, member: Member, frame: Frame) -> Frame | None:
        """A table may have changed the sizes. A span between the centres of supports is centred on the solid."""
        body = mesh.representations(host).get("Body")
        if body is None:
            return frame
        own = self.placements.of(host)
        points = mesh.turned(mesh.triangles(body), own).reshape(-1, 3) + plus(own.origin, frame.origin, -1)
        solid = np.ptp(points @ np.array(frame[1:]).T, axis=0).tolist()
        length, width, depth = (size or 0 for size in member.block)
        if member.restored_depth == depth:
            depth = 0
        planar = member.kind in ("slab", "wall", "footing")
        if width > solid[1] + SLACK or depth > solid[2] + SLACK:
            return None
        if abs(length - solid[0]) > (SLACK if planar else LENGTH_SLACK * length):
            return None
        shift = (solid[0] - length) / 2 if member.kind == "beam" and abs(length - solid[0]) > SLACK else 0.0
        return frame._replace(origin=plus(frame.origin, frame.x, shift))

    def _bar(self, host: Entity, result: MemberResult, bars: BarSet, frame: Frame) -> Entity:
        editor, settings = self.editor, result.settings
        role = _ROLES.get(bars.role, "MAIN")
        steel = (settings.link_steel if role == "LIGATURE" else None) or settings.steel
        source, kind = self._shape(bars, role, steel)
        items = [self._copy(source, plus(offset, bars.path[0])) for offset in bars.offsets()]
        shape = editor.new("IfcShapeRepresentation", self.context, "Body", "MappedRepresentation", items)
        name = f"{result.member.id} {bars.mark}: {bars.count}HA{bars.diameter:g} {label('role', bars.role, self.lang)}"
        bar = editor.rooted(
            "IfcReinforcingBar", f"{host[0]}/{bars.mark}", name, ours=True,
            ObjectPlacement=self._placement(host, frame), Tag=bars.mark, SteelGrade=steel.name,
            Representation=editor.new("IfcProductDefinitionShape", None, None, [shape]),
            **self._sizes(bars, steel), **({"BarRole": role} if editor.old_schema else {}),
        )  # fmt: skip
        self._quantities(bar, bars)
        self._by_steel[steel.name].append(bar)
        if kind is not None:
            self._by_type[kind].append(bar)
        return bar

    def _sizes(self, bars: BarSet, steel: Steel) -> dict[str, object]:
        return {
            "NominalDiameter": self.editor.length(bars.diameter),
            "CrossSectionArea": float(f"{bar_area(bars.diameter) / self.editor.units.area:.8g}"),
            "BarLength": self.editor.length(round(bars.length, 1)),
            "BarSurface": "TEXTURED" if steel.ribbed else "PLAIN",
        }

    def _shape(self, bars: BarSet, role: str, steel: Steel) -> tuple[Entity, Entity]:
        editor = self.editor
        path = tuple(_rounded(plus(point, bars.path[0], -1)) for point in bars.path)
        key = path, bars.diameter, bars.bend_radius, round(bars.length, 1), bars.shape, role, steel
        if key not in self._shapes:
            solid = swept_bar(editor, path, bars.diameter, bars.bend_radius)
            shape = editor.new("IfcShapeRepresentation", self.context, "Body", "AdvancedSweptSolid", [solid])
            source, kind = editor.new("IfcRepresentationMap", editor.axes(WORLD), shape), None
            if not editor.old_schema:  # which has no type for bars
                name = f"HA{bars.diameter:g} {bars.shape} L={bars.length:.0f}"
                sides = [editor.value("IfcLengthMeasure", editor.length(side)) for side in bars.dimensions]
                kind = editor.rooted(
                    "IfcReinforcingBarType", repr(key), name, ours=True, RepresentationMaps=[source],
                    PredefinedType=role, BendingShapeCode=bars.shape, BendingParameters=sides or None,
                    **self._sizes(bars, steel),
                )  # fmt: skip
            self._shapes[key] = source, kind
        return self._shapes[key]

    def _copy(self, source: Entity, at: Vector) -> Entity:
        at = _rounded(at)
        if at not in self._moves:
            self._moves[at] = self.editor.new("IfcCartesianTransformationOperator3D", None, None, self.editor.point(at))
        if (key := (source.id(), at)) not in self._copies:
            self._copies[key] = self.editor.new("IfcMappedItem", source, self._moves[at])
        return self._copies[key]

    def _placement(self, host: Entity, frame: Frame) -> Entity:
        """Relative to the host, so that the bars follow it; but few programs can follow a placement on a grid."""
        parent = link = host.ObjectPlacement
        while link is not None and link.is_a() == "IfcLocalPlacement":
            link = link[0]
        if parent is None or link is not None:
            return self.editor.new("IfcLocalPlacement", None, self.editor.axes(frame))
        own = self.placements.world(parent)
        local = Frame(own.local_point(frame.origin), *map(own.local_direction, frame[1:]))
        return self.editor.new("IfcLocalPlacement", parent, self.editor.axes(local))

    def _quantities(self, bar: Entity, bars: BarSet) -> None:
        editor = self.editor
        count = bars.count if editor.model.schema == "IFC4X3" else float(bars.count)
        quantities = [
            editor.new("IfcQuantityCount", "Count", CountValue=count),
            editor.new("IfcQuantityLength", "Length", LengthValue=editor.length(round(bars.count * bars.length, 1))),
            editor.new("IfcQuantityWeight", "Weight", WeightValue=float(f"{bars.mass / editor.units.mass:.8g}")),
        ]
        name = "BaseQuantities" if editor.old_schema else "Qto_ReinforcingElementBaseQuantities"
        attach(editor, bar, editor.rooted("IfcElementQuantity", bar[0], name, ours=True, Quantities=quantities))

    def _storey(self, host: Entity) -> Entity:
        """What contains the host, or the assembly that it is a part of."""
        seen = set()
        while host is not None and host not in seen:
            seen.add(host)
            rels = self.editor.model.get_inverse(host)
            if found := [
                rel[5] for rel in rels if rel.is_a() == "IfcRelContainedInSpatialStructure" and rel[5] != host
            ]:
                return found[0]
            host = next((rel[4] for rel in rels if rel.is_a() == "IfcRelAggregates" and rel[4] != host), None)
        places = (self.editor.model.by_type(kind) for kind in ("IfcBuilding", "IfcSite"))
        return next((place for found in places for place in found), None)


def _rounded(point: Vector) -> Vector:
    return round(point[0], 3), round(point[1], 3), round(point[2], 3)

"""A new IFC4 model of members that came from no model."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import ifcopenshell

from rcbridge.ifc import MARK, Entity
from rcbridge.ifc.file import parse_ifc
from rcbridge.ifc.vectors import WORLD, Frame, X, Y, Z, plus
from rcbridge.locales import words
from rcbridge.model.forces import NO_FORCES
from rcbridge.model.member import Member
from rcbridge.model.placement import Placement
from rcbridge.model.project import Model
from rcbridge.model.section import Section
from rcbridge.version import __version__
from rcbridge.writers.ifc.editor import Editor
from rcbridge.writers.ifc.geometry import profile_of
from rcbridge.writers.ifc.inputs import write_inputs, write_settings

GAP, ROW_LENGTH = 2000.0, 60_000.0  # mm between members that are laid side by side, and along a row of them
_CLASSES = {"beam": "IfcBeam", "column": "IfcColumn", "slab": "IfcSlab", "wall": "IfcWall", "footing": "IfcFooting"}
_UNITS = (
    ("LENGTHUNIT", "MILLI", "METRE"), ("AREAUNIT", None, "SQUARE_METRE"), ("VOLUMEUNIT", None, "CUBIC_METRE"),
    ("PLANEANGLEUNIT", None, "RADIAN"), ("MASSUNIT", "KILO", "GRAM"),
)  # fmt: skip


def extents(member: Member) -> tuple[float, float, float] | None:
    """Along the member's x, y and z; None while a size is missing."""
    length, width, depth = member.block
    flange = member.section.beff if member.section else None
    return (length, flange or width, depth) if length and width and depth else None


def laid_out(members: Sequence[Member]) -> list[Member]:
    """Gives a place to each member that has none, in rows beside those that have."""
    start = max((m.placement.origin[1] + max(extents(m) or (0,)) + GAP for m in members if m.placement), default=0.0)
    x, y, row_depth = 0.0, start, 0.0
    placed = []
    for member in members:
        if member.placement is None and (sizes := extents(member)):
            length, width, depth = sizes
            along, over = (width, depth) if member.kind == "column" else (length, width)
            if x and x + along > ROW_LENGTH:
                x, y, row_depth = 0.0, y + row_depth + GAP, 0.0
            if member.kind == "column":
                member = replace(member, placement=Placement((x + along / 2, y + over / 2, 0.0), Z, X, Y))
            else:
                member = replace(member, placement=Placement((x, y + over / 2, depth / 2), X, Y, Z))
            x, row_depth = x + along + GAP, max(row_depth, over)
        placed.append(member)
    return placed


class NewModel:
    def __init__(self, model: Model, members: Sequence[Member], name: str, lang: str) -> None:
        self.editor = editor = Editor(parse_ifc(blank(name), name))
        self.lang = lang
        self.title = model.settings.project or name.rpartition(".")[0]
        self.seed = f"{self.title}/{len(members)}/{members[0].id if members else ''}"
        building = self._project(model)
        self.elements: list[Entity] = []
        contents, grades = defaultdict(list), defaultdict(list)
        storeys = dict(self._storeys(members))
        for member in members:
            element = self._element(member, storeys[member.storey])
            write_inputs(editor, element, member, model.forces.get(member.id, NO_FORCES), _in_solid(member))
            self.elements.append(element)
            contents[member.storey].append(element)
            grades[member.overrides.get("concrete")].append(element)
        self._aggregate(building, [storey for storey, _ in storeys.values()])
        for key, elements in contents.items():
            place = storeys[key][0]
            editor.rooted(
                "IfcRelContainedInSpatialStructure", place[0], RelatedElements=elements, RelatingStructure=place
            )
        for grade, elements in grades.items():
            text = f"{words('ifc.concrete', lang)} {grade if str(grade).startswith('C') else ''}".strip()
            material = editor.new("IfcMaterial", text, None, "concrete")
            editor.rooted(
                "IfcRelAssociatesMaterial", elements[0][0], RelatedObjects=elements, RelatingMaterial=material
            )

    def _project(self, model: Model) -> Entity:
        """Returns the building."""
        editor = self.editor
        units = [editor.new("IfcSIUnit", UnitType=kind, Prefix=prefix, Name=name) for kind, prefix, name in _UNITS]
        project = editor.rooted(
            "IfcProject", self.seed, self.title, UnitsInContext=editor.new("IfcUnitAssignment", units)
        )
        whole = editor.new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, editor.axes(WORLD))
        project.RepresentationContexts = [whole]
        self.context = editor.new(
            "IfcGeometricRepresentationSubContext", "Body", "Model", ParentContext=whole, TargetView="MODEL_VIEW"
        )
        write_settings(editor, project, model.settings)
        site = editor.rooted(
            "IfcSite", self.seed, words("ifc.site", self.lang), ObjectPlacement=self._place(None, WORLD)
        )
        self.origin = self._place(site.ObjectPlacement, WORLD)
        building = editor.rooted(
            "IfcBuilding", self.seed, words("ifc.building", self.lang), ObjectPlacement=self.origin
        )
        self._aggregate(project, [site])
        self._aggregate(site, [building])
        return building

    def _storeys(self, members: Sequence[Member]) -> Iterator[tuple[str | None, tuple[Entity, float]]]:
        """Each at the level of its lowest member."""
        levels: dict[str | None, list[float]] = defaultdict(list)
        for member in members:
            levels[member.storey] += [member.placement.origin[2]] if member.placement else []
        for name, heights in levels.items():
            level = min(heights, default=0.0) if name else 0.0
            storey = self.editor.rooted(
                "IfcBuildingStorey", f"{self.seed}/{name}", name or words("ifc.storey", self.lang), Elevation=level,
                ObjectPlacement=self._place(self.origin, Frame((0.0, 0.0, level))),
            )  # fmt: skip
            yield name, (storey, level)

    def _element(self, member: Member, storey: tuple[Entity, float]) -> Entity:
        editor, sizes, at = self.editor, extents(member), member.placement
        attributes: dict[str, object] = {}
        if member.global_id and re.fullmatch(r"[0-3][\w$]{21}", member.global_id, re.ASCII):
            attributes |= {"GlobalId": member.global_id} if editor.claim(member.global_id) else {}
        if sizes and at and member.section:
            origin = plus(at.origin, Z, -storey[1])
            if member.kind in ("slab", "wall", "footing"):  # its plan, raised
                frame = Frame(plus(plus(origin, at.x, sizes[0] / 2), at.z, -sizes[2] / 2), at.x, at.y, at.z)
                section, depth = Section("rectangle", sizes[0], sizes[1]), sizes[2]
            else:
                frame, section, depth = Frame(origin, at.y, at.z, at.x), member.section, sizes[0]
            solid = editor.new(
                "IfcExtrudedAreaSolid", profile_of(editor, section), editor.axes(WORLD), editor.direction(Z), depth
            )
            shape = editor.new("IfcShapeRepresentation", self.context, "Body", "SweptSolid", [solid])
            attributes["Representation"] = editor.new("IfcProductDefinitionShape", None, None, [shape])
            attributes["ObjectPlacement"] = self._place(storey[0].ObjectPlacement, frame)
        kind = _CLASSES.get(member.kind or "", "IfcMember")
        return editor.rooted(kind, f"{self.seed}/{member.id}", member.id, False, **attributes)

    def _place(self, parent: Entity, frame: Frame) -> Entity:
        return self.editor.new("IfcLocalPlacement", parent, self.editor.axes(frame))

    def _aggregate(self, whole: Entity, parts: list[Entity]) -> None:
        if parts:
            self.editor.rooted("IfcRelAggregates", whole[0], RelatingObject=whole, RelatedObjects=parts)


def _in_solid(member: Member) -> set[str]:
    """The sizes that a reader finds in the solid, and which would go stale if they were properties too."""
    sizes = extents(member)
    if sizes is None or member.kind not in _CLASSES:
        return set()
    if (sizes[0] > sizes[1]) == (member.kind == "slab") and sizes[0] != sizes[1] and member.kind != "column":
        return set()  # its sides would be read the other way round
    plain = member.section is not None and member.section.shape != "outline"
    return {"b", "h", "L", "lx", "ly", *(("D",) if plain else ())}.difference(
        ("b", "h") if "beff" in member.by_column else ()
    )


def blank(name: str) -> str:
    model = ifcopenshell.file(schema="IFC4")
    model.header.file_description.description = ("ViewDefinition [DesignTransferView]",)
    model.header.file_name.name = name
    model.header.file_name.originating_system = f"{MARK} {__version__}"
    return str(model.to_string())

"""The physical elements of a model, measured."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import cached_property, partial

from shapely.errors import ShapelyError

from rcbridge.ifc import BROKEN, Entity, attribute
from rcbridge.model.forces import Forces
from rcbridge.model.messages import Refusal, Text, say
from rcbridge.model.placement import Vector
from rcbridge.readers.ifc.context import NAME, OBJECT_TYPE, Context, label
from rcbridge.readers.ifc.design_section import SOLID_LENGTH, measure
from rcbridge.readers.ifc.materials import Material, Materials
from rcbridge.readers.ifc.measured import Block, Blocks, Measured
from rcbridge.readers.ifc.named_sizes import NamedSize, named_size
from rcbridge.readers.ifc.planar import measure_planar
from rcbridge.readers.ifc.solids import Solid
from rcbridge.readers.ifc.survey import Survey, survey

# An IfcMember is a beam or a column according to its slope.
CLASSES = {
    "IfcBeam": "beam", "IfcColumn": "column", "IfcMember": None, "IfcSlab": "slab", "IfcWall": "wall",
    "IfcFooting": "footing", "IfcPile": "pile",
}  # fmt: skip
_BY_TYPE = {"BASESLAB": "base", "FOOTING_BEAM": "beam", "PILE_CAP": "pile", "CAISSON_FOUNDATION": "pile"}
_FOOTING = re.compile(r"footing|semelle|(einzel|streifen)fundament|zapata|sapata|plinto|\bpoer", re.IGNORECASE)
_SERIAL = re.compile(r"[:.#-] ?\d+$")  # what makes each name of a type unique, and would defeat the caches


@dataclass(slots=True)
class Element:
    """An entity on its way to becoming a member. It has been skipped once it has a `reason`."""

    entity: Entity
    kind: str | None = None  # as its class has it
    names: tuple[str, ...] = ()
    material: Material | None = None
    survey: Survey | None = None
    measured: Measured | None = None
    reason: Text | None = None
    aliases: tuple[str, ...] = ()
    forces: list[Forces] = field(default_factory=list)

    @contextmanager
    def guarded(self) -> Iterator[None]:
        """One broken element does not stop the rest."""
        try:
            yield
        except Refusal as refusal:
            self.reason, self.measured = refusal.text, None
        except (*BROKEN, ShapelyError) as error:
            self.reason, self.measured = say("ifc.broken", cause=str(error).partition("\n")[0][:120]), None


class Elements:
    def __init__(self, context: Context, materials: Materials) -> None:
        self.context, self.materials = context, materials
        self.all: dict[int, Element] = {}
        self._blocks: dict[int, Block] = {}
        self.blocks = Blocks(self._blocks)
        for name, kind in CLASSES.items():
            for entity in context.all(name):
                element = self.all[entity.id()] = Element(entity, kind)
                with element.guarded():
                    self._survey(element, kind)
        for entity in context.all("IfcBuildingElementProxy"):
            with suppress(Refusal, *BROKEN):
                if (material := materials.of(entity, self.names(entity))).known:
                    self.all[entity.id()] = Element(entity, material=material, reason=say("ifc.proxy"))
        for key, element in self.all.items():
            if element.survey:
                with element.guarded():
                    found = measure(element.survey, size_in_names(element), partial(self._filled, key))
                    element.measured = found._replace(notes=(*found.notes, SOLID_LENGTH))

    def names(self, entity: Entity) -> tuple[str, ...]:
        """Of its type, then its own."""
        kind = self.context.types.get(entity.id())
        texts = (
            None if kind is None else attribute(kind, NAME),
            attribute(entity, OBJECT_TYPE),
            attribute(entity, NAME),
        )
        return tuple(dict.fromkeys([_SERIAL.sub("", label(text)) for text in texts if text]))

    def _survey(self, element: Element, kind: str | None) -> None:
        entity = element.entity
        element.names = self.names(entity)
        material = element.material = self.materials.of(entity, element.names)
        if not material.known and kind in (None, "wall", "slab") and not self._bears(entity, kind):
            element.material = None
            raise Refusal(say("ifc.not_structural"))
        if kind in ("slab", "footing"):
            kind = _BY_TYPE.get(entity.PredefinedType, kind)
            kind = "base" if kind == "slab" and any(map(_FOOTING.search, element.names)) else kind
        if kind == "pile":
            raise Refusal(say("ifc.pile"))
        if self.context.file.damaged:
            self._refuse_damaged(entity)
        solid = Solid(self.context, entity)
        if kind in ("beam", "column", None):
            found = element.survey = survey(solid, kind, size_in_names(element))
            y0, z0, y1, z1 = found.bounds
            if found.cuts and max(cut.area.area for cut in found.cuts) < (y1 - y0) * (z1 - z0) / 2:
                return  # curved or branching: its box is mostly air
            self._blocks[entity.id()] = Block(found.frame, (0.0, y0, z0), (found.length, y1, z1))
        else:
            element.measured, self._blocks[entity.id()] = measure_planar(solid, str(kind), material.layers)

    def _refuse_damaged(self, entity: Entity) -> None:
        """A lost placement or direction would pass for the default one."""
        roots = [root for root in (entity.ObjectPlacement, entity.Representation) if root is not None]
        parts = {entity.id(), *(part.id() for root in roots for part in self.context.model.traverse(root))}
        hit = parts & self.context.file.damaged
        if hit - {entity.id()} or (hit and len(roots) < 2):
            raise Refusal(say("ifc.damaged", entity=f"#{min(hit)}"))

    def _bears(self, entity: Entity, kind: str | None) -> bool:
        """For want of a material: slabs carry load unless the model denies it, others only if it says so."""
        flags = self.context.inherited(entity, self._bearing)
        return flags[0].NominalValue.wrappedValue is True if flags else kind == "slab"

    @cached_property
    def _bearing(self) -> dict[int, list[Entity]]:
        return self.context.properties(lambda name: name == "LoadBearing")

    def _filled(self, own: int, point: Vector) -> bool:
        return any(key != own for key in self.blocks.holding(point, 3.0))


def size_in_names(element: Element) -> NamedSize | None:
    for name in (*element.names, element.survey.profile_name if element.survey else ""):
        if found := named_size(name):
            return found
    return None

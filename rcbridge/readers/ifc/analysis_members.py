"""Joining an analysis model to the physical one, so that no member is counted twice."""

from collections import Counter, defaultdict

from rcbridge.ifc.vectors import Frame, Z, dot, plus, times
from rcbridge.model.messages import Refusal, say
from rcbridge.model.placement import Vector
from rcbridge.readers.ifc.context import GLOBAL_ID, NAME, label
from rcbridge.readers.ifc.curve_members import CurveMember, CurveMembers
from rcbridge.readers.ifc.design_section import measure
from rcbridge.readers.ifc.elements import Element, Elements, size_in_names
from rcbridge.readers.ifc.results import Results
from rcbridge.readers.ifc.solids import Prism
from rcbridge.readers.ifc.survey import along, kind_by_slope

REACH = 150.0  # mm by which an analysis line may lie outside its element, as at the level of the floor above
PARALLEL = 0.995


def add_analysis_model(elements: Elements) -> None:
    """Adds the bars that stand for no physical member, and gives every member its stored forces."""
    members = CurveMembers(elements.context)
    bars: dict[int, CurveMember] = {}
    owners: dict[int, Element] = {}
    for entity in members.entities:
        key, own = entity.id(), Element(entity)
        with own.guarded():
            bars[key] = members.read(entity)
        linked = elements.all.get(members.elements[key].id()) if key in members.elements else None
        if linked and not linked.material:
            continue  # skipped once already, for its material
        host = linked if linked and linked.measured else coinciding(bars.get(key), elements)
        owners[key] = host or own
        if not host:
            elements.all[key] = own
            if key in bars:
                with own.guarded():
                    _measure(own, bars[key], elements, linked)
    for entity in elements.context.all("IfcStructuralSurfaceMember"):
        if entity.id() not in members.elements:
            elements.all[entity.id()] = Element(entity, reason=say("ifc.surface_member"))
    shared = Counter(owner.entity.id() for owner in owners.values())
    for key, bar in bars.items():
        if key in owners and key not in elements.all and shared[owners[key].entity.id()] == 1:
            owners[key].aliases = label(bar.entity[GLOBAL_ID]), label(bar.entity[NAME])
    _add_forces(Results(members, bars), bars, owners)


def coinciding(bar: CurveMember | None, elements: Elements) -> Element | None:
    """The beam or column that a bar runs through, in a file that does not link the two."""
    if bar is None:
        return None
    middle = plus(bar.frame.origin, bar.frame.x, bar.length / 2)
    for margin in (1.0, REACH):
        for key in elements.blocks.holding(middle, margin):
            element = elements.all[key]
            if element.survey and element.measured and abs(dot(element.survey.frame.x, bar.frame.x)) > PARALLEL:
                return element
    return None


def _measure(element: Element, bar: CurveMember, elements: Elements, linked: Element | None) -> None:
    element.names = (*elements.names(bar.entity), *((bar.profile.name,) if bar.profile else ()))
    element.material = linked.material if linked else elements.materials.of(bar.entity, element.names)
    if bar.profile is None:
        raise Refusal(say("ifc.no_profile"))
    origin, x, y, z = bar.frame
    if bar.cardinal_point and bar.cardinal_point <= 9 and bar.profile.rings:
        row, place = divmod(bar.cardinal_point - 1, 3)
        ys, zs = zip(*bar.profile.rings[0], strict=True)
        origin = plus(origin, y, -max(ys) + place * (max(ys) - min(ys)) / 2)
        origin = plus(origin, z, -min(zs) - row * (max(zs) - min(zs)) / 2)
    kind = kind_by_slope(x)
    prism = Prism(Frame(origin, y, z, x), times(x, bar.length), bar.profile)
    found = along(prism, kind, times(x, -1) if kind == "column" and x[2] < 0 else x, z if kind == "column" else Z)
    element.measured = measure(found, size_in_names(element), lambda _: False)


def _add_forces(results: Results, bars: dict[int, CurveMember], owners: dict[int, Element]) -> None:
    """A member takes the forces of all its bars, or of none."""
    parts = defaultdict(list)
    for key, owner in owners.items():
        parts[owner.entity.id()].append(key)
    for keys in parts.values():
        owner = owners[keys[0]]
        if not (measured := owner.measured) or not (at := measured.placement) or results.stored.keys().isdisjoint(keys):
            continue
        length = measured.sizes.get("L", 0.0)
        try:
            if not results.stored.keys() >= set(keys) or not _cover([bars[key] for key in keys], at.x, length):
                raise Refusal(say("ifc.partial_results"))
            owner.forces = [results.forces(key, at, length) for key in keys]
        except Refusal as refusal:
            owner.measured = measured._replace(doubts=(*measured.doubts, refusal.text))
            continue
        if all(map(results.confirmed, keys)):
            owner.measured = measured._replace(notes=(*measured.notes, say("ifc.by_statics")))
        else:
            owner.measured = measured._replace(doubts=(*measured.doubts, say("ifc.as_stored")))


def _cover(bars: list[CurveMember], x: Vector, length: float) -> bool:
    """Exporters trim a bar at the faces of its joints, so a little may be missing."""
    return all(abs(dot(bar.frame.x, x)) > 0.95 for bar in bars) and sum(bar.length for bar in bars) >= 0.75 * length

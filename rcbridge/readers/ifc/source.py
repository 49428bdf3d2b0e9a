"""From measured elements to named members."""

from collections import Counter
from dataclasses import replace

from rcbridge.ifc import attribute
from rcbridge.model.forces import Forces
from rcbridge.model.messages import InputError, Message, Text, say
from rcbridge.model.project import Source
from rcbridge.model.stated import Skipped, StatedMember
from rcbridge.readers.ifc.context import GLOBAL_ID, NAME, TAG, Context, label
from rcbridge.readers.ifc.elements import Element
from rcbridge.readers.ifc.inputs import Inputs
from rcbridge.readers.ifc.materials import NO_GRADE
from rcbridge.readers.ifc.measured import Measured
from rcbridge.readers.join import overlay
from rcbridge.readers.table.properties import member_from_properties

SHORT_NAME = 21  # characters; longer tags are GUIDs, and longer names are those of types


def source_of(context: Context, elements: list[Element]) -> Source:
    inputs, name = Inputs(context), context.file.name
    for element in elements:
        if element.reason and element.material and inputs.has_section(element.entity):
            note = say("ifc.from_properties", reason=element.reason)
            element.reason, element.measured = None, Measured(element.kind, {}, None, (note,))
    aliases = [_aliases(element) for element in elements]
    ids = _ids(elements, aliases)
    twins = Counter(global_id for global_id, _, _ in aliases)
    members, skipped, forces = [], [], {}
    messages = context.file.warnings()
    if "LENGTHUNIT" not in context.units.declared:
        messages.append(Message(say("ifc.no_unit"), where=name))
    for element, id, own in zip(elements, ids, aliases, strict=True):
        if element.reason:
            skipped.append(Skipped(id, element.reason, own[0]))
            if element.material or element.reason.key in ("ifc.material_conflict", "ifc.broken"):
                text = say("ifc.skipped", reason=element.reason)
                messages += (
                    [] if element.reason.key in _PLAIN else [Message(text, "warning", id, _where(context, element))]
                )
            continue
        member, doubts = _member(context, element, id, own)
        doubts += (say("ifc.same_global_id", global_id=own[0]),) if twins[own[0]] > 1 else ()
        messages += [Message(doubt, "warning", id, member.where) for doubt in doubts]
        member, rows = _with_inputs(member, element, inputs)
        members.append(member)
        if rows:
            forces[id] = Forces.join(rows)
    if lacking := sum(NO_GRADE in member.assumed for member in members):
        messages.append(Message(say("ifc.no_grades", count=lacking), "info", where=name))
    if not members:
        messages.append(Message(say("ifc.no_members", count=len(skipped)), where=name))
    return Source(tuple(members), forces, inputs.settings, tuple(messages), tuple(skipped))


_PLAIN = ("ifc.too_thin", "ifc.pile")  # nobody expects these to be designed, and a model may hold thousands


def _where(context: Context, element: Element) -> str:
    return context.file.where(element.entity)


def _aliases(element: Element) -> tuple[str, str, str]:
    entity = element.entity
    tag = label(attribute(entity, TAG)) if entity.is_a("IfcElement") else ""
    return label(attribute(entity, GLOBAL_ID)), tag, label(attribute(entity, NAME))


def _ids(elements: list[Element], aliases: list[tuple[str, str, str]]) -> list[str]:
    """The handiest name that no other member answers to. Members choose before what was skipped."""
    everyone = Counter([name for own in aliases for name in set(own)])
    members = Counter(
        [name for own, element in zip(aliases, elements, strict=True) if not element.reason for name in set(own)]
    )
    ids = []
    for element, (global_id, tag, name) in zip(elements, aliases, strict=True):
        used = everyone if element.reason else members
        choices = [text for text in (name, tag) if len(text) <= SHORT_NAME] + [name, global_id]
        ids.append(next((text for text in choices if text and used[text] == 1), f"#{element.entity.id()}"))
    return ids


def _member(
    context: Context, element: Element, id: str, own: tuple[str, str, str]
) -> tuple[StatedMember, tuple[Text, ...]]:
    measured, material, where = element.measured, element.material, _where(context, element)
    assert measured and material
    doubts = (*measured.doubts, *material.doubts)
    member = StatedMember(
        id,
        measured.kind,
        measured.sizes,
        {"concrete": material.grade} if material.grade else {},
        origin="model",
        storey=context.storey(element.entity),
        global_id=own[0] or None,
        name=own[2] or None,
        aliases=(*own, *element.aliases),
        placement=measured.placement,
        is_cut=measured.is_cut,
        restored_depth=measured.restored_depth,
        where=where,
        problems=tuple([Message(text, "error", id, where) for text in measured.problems]),
        assumed=(*doubts, *measured.notes, *material.notes),
    )
    return member, doubts


def _with_inputs(member: StatedMember, element: Element, inputs: Inputs) -> tuple[StatedMember, list[Forces]]:
    try:
        rows = [*element.forces, inputs.forces(element.entity)]
        if columns := inputs.columns(element.entity):
            typed, forces = member_from_properties(member.id, {"kind": member.kind} | columns, member.where or "")
            member = overlay(member, typed)
            member = replace(member, axes_known=typed.overrides.get("column_axes") != "unknown")
            rows.append(forces)
    except InputError as error:
        return replace(member, problems=(*member.problems, error.message(member.id))), []
    if NO_GRADE in member.assumed and ("concrete" in member.overrides or "concrete" in inputs.settings):
        member = replace(member, assumed=tuple(text for text in member.assumed if text != NO_GRADE))
    return member, [part for part in rows if len(part)]

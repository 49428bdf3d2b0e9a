"""Results into a copy of an IFC model, or into a new one."""

import zipfile
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from rcbridge.ifc import BROKEN, MARK, Entity
from rcbridge.ifc.file import open_ifc
from rcbridge.model.member import Member
from rcbridge.model.messages import InputError, Message, say
from rcbridge.model.placement import Placement
from rcbridge.model.project import Model
from rcbridge.model.results import Design, MemberResult
from rcbridge.writers.files import replace_file
from rcbridge.writers.ifc.bars import Bars
from rcbridge.writers.ifc.design_sets import write_sets
from rcbridge.writers.ifc.earlier import without_earlier_design
from rcbridge.writers.ifc.editor import Editor
from rcbridge.writers.ifc.new_model import NewModel, extents, laid_out

MOST_NAMED = 10


def write_ifc(design: Design, path: Path, lang: str) -> list[Message]:
    sources = [file for file in design.model.files if file.suffix.lower() in (".ifc", ".ifczip")]
    if len(sources) > 1:
        raise InputError(say("ifc.several_models", count=len(sources)), path.name)
    members = [result.member for result in design.members]
    if sources:
        file = open_ifc(sources[0])
        messages = [message for message in file.warnings() if message not in design.messages]
        editor = Editor(without_earlier_design(file))
        elements = _elements(editor, members)
    else:
        _spare_a_model(path)
        messages, members = _new_model_messages(members, path), laid_out(members)
        new = NewModel(design.model.as_read or design.model, members, path.name, lang)
        editor, elements = new.editor, new.elements
    notices: dict[tuple[str, str], list[str]] = defaultdict(list)
    bars = Bars(editor, lang)
    for result, member, element in zip(design.members, members, elements, strict=True):
        if element is None:
            notices["not_in_model", ""].append(member.id)
            continue
        try:
            for name in write_sets(editor, element, result, lang):
                notices["kept_value", name].append(member.id)
            if design.model.settings.ifc_bars and (hindrance := _add_bars(bars, element, result, member.placement)):
                notices[hindrance, ""].append(member.id)
        except BROKEN as error:
            raise InputError(say("ifc.syntax", cause=str(error)[:120]), editor.file.where(element)) from error
    bars.finish()
    _save(editor.text(), path)
    return messages + [_notice(key, ids, path, name=name) for (key, name), ids in notices.items()]


def write_model(model: Model, path: Path, lang: str) -> list[Message]:
    _spare_a_model(path)
    _save(NewModel(model, laid_out(model.members), path.name, lang).editor.text(), path)
    return _new_model_messages(model.members, path)


def _spare_a_model(path: Path) -> None:
    """A new file of the members alone may replace one like it, but never a model made elsewhere."""
    try:
        file = open_ifc(path)
    except InputError:
        return
    if not (file.model.header.file_name.originating_system or "").startswith(MARK):
        raise InputError(say("ifc.would_replace"), path.name)


def _add_bars(bars: Bars, element: Entity, result: MemberResult, placement: Placement | None) -> str | None:
    """Returns the name of the message that says why a passing member has none."""
    if result.status != "ok":
        return None
    if not placement or not result.schedule or result.member.is_cut:  # bars would stand out of a cut solid
        return "no_bars"
    return None if bars.add(element, result, placement) else "other_size"


def _elements(editor: Editor, members: Sequence[Member]) -> list[Entity]:
    """Each member's element, or None. Where a file repeats a GlobalId, the member's `where` tells them apart."""
    by_id = defaultdict(list)
    for product in editor.model.by_type("IfcProduct"):
        by_id[product[0]].append(product)
    found, taken = [], set()
    for member in members:
        candidates = by_id.get(member.global_id, []) if member.global_id else []
        if len(candidates) > 1:
            candidates = [each for each in candidates if editor.file.where(each) == member.where]
        element = next((each for each in candidates if each not in taken), None)
        taken.add(element)
        found.append(element)
    return found


def _new_model_messages(members: Sequence[Member], path: Path) -> list[Message]:
    messages = []
    if sizeless := [member.id for member in members if not extents(member)]:
        messages.append(_notice("no_solid", sizeless, path))
    if any(member.placement is None and extents(member) for member in members):
        messages.append(Message(say("ifc.laid_out"), "info", where=path.name))
    return messages


def _notice(key: str, ids: list[str], path: Path, **args: str) -> Message:
    more = (say("ifc.and_more", count=len(ids) - MOST_NAMED),) if len(ids) > MOST_NAMED else ()
    return Message(say(f"ifc.{key}", ids=(*ids[:MOST_NAMED], *more), **args), where=path.name)


def _save(text: str, path: Path) -> None:
    with replace_file(path) as temporary:
        if path.suffix.lower() == ".ifczip":
            with zipfile.ZipFile(temporary, "w", zipfile.ZIP_DEFLATED) as archive:
                archive.writestr(f"{path.stem}.ifc", text.encode("latin-1"))
        else:
            temporary.write_bytes(text.encode("latin-1"))

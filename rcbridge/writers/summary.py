"""What the terminal and the workbook both say about a whole design."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from rcbridge.codes import code_named
from rcbridge.locales import phrase, words
from rcbridge.model.columns import COLUMNS
from rcbridge.model.forces import Forces
from rcbridge.model.messages import Message, Text
from rcbridge.model.project import Model
from rcbridge.model.results import Design, MemberResult, Quantities, Status
from rcbridge.writers.flat import value_keys
from rcbridge.writers.labels import label

STATUSES: tuple[Status, ...] = ("ok", "fail", "not_designed")


def basis(design: Design, lang: str) -> str:
    """The codes that the members were designed under, each with its annex or its edition."""
    settings = [result.settings for result in design.members] or [design.model.settings]
    used = dict.fromkeys(code_named(each.code).title(each) for each in settings)
    return " + ".join(phrase(title, lang) for title in used)


def listed_forces(model: Model) -> dict[str, Forces]:
    """What `read` shows: the rows as they were read, and for a member that has loads, the rows that they lead to."""
    if model.frames:
        return dict(model.forces)
    as_read = (model.as_read or model).forces
    loads = {name for name, spec in COLUMNS.items() if spec.role}
    loaded = {member.id for member in model.members if not loads.isdisjoint(member.stated)}
    listed = {name: rows if name in loaded else as_read.get(name) or rows for name, rows in model.forces.items()}
    for name in loaded.intersection(as_read):  # a typed moment may have gone into the combinations
        typed, kept = as_read[name], set(listed[name].case.tolist())
        if gone := [i for i, case in enumerate(typed.case) if case not in kept]:
            listed[name] = Forces.join([*(typed.take(slice(i, i + 1)) for i in gone), listed[name]])
    return listed


def total_quantities(results: Iterable[MemberResult]) -> Quantities:
    counted = [(result.member.count, result.quantities) for result in results if result.quantities]
    return Quantities(*(sum(count * quantities[i] for count, quantities in counted) for i in range(3)))


def members_by_text(texts: Iterable[tuple[str, Iterable[Text]]]) -> dict[Text, list[str]]:
    grouped: dict[Text, list[str]] = {}
    for name, its_texts in texts:
        for text in dict.fromkeys(its_texts):
            grouped.setdefault(text, []).append(name)
    return grouped


def some_names(names: Sequence[str], lang: str, most: int = 6) -> str:
    if len(names) <= most:
        return ", ".join(names)
    return words("sheet.and_others", lang, names=tuple(names[: most - 1]), count=len(names) - most + 1)


def merged(messages: Iterable[Message], lang: str) -> list[Message]:
    """What is said alike of several members is said once, of them all."""
    groups: dict[object, list[Message]] = {}
    for message in dict.fromkeys(messages):
        alike = message.member and message.level != "error"  # an error keeps its cell
        groups.setdefault((message.level, message.text) if alike else message, []).append(message)
    return [
        replace(first, member=some_names([m.member or "" for m in (first, *others)], lang), where=None)
        if others
        else first
        for first, *others in groups.values()
    ]


def bars_summary(result: MemberResult, lang: str) -> str:
    """`bottom 3HA20, top 2HA12, links 2HA8@200`. Nothing for a member that is outside the method that chose them."""
    parts = []
    for key in value_keys([result]) if result.status != "not_designed" else ():
        value = result.values[key]
        if key == "links_middle" and value == result.values.get("links"):
            continue
        if key.startswith(("bars", "links")) and isinstance(value, str) and value not in ("", "0"):
            places = (label("sheet", f"short_{word}", lang).removeprefix("short_") for word in key.split("_"))
            parts.append(" ".join((*places, value)).strip())
    return ", ".join(parts)

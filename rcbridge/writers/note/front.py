"""The first pages of a note: its title block, hypotheses and summary."""

import hashlib
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from rcbridge.codes import code_named
from rcbridge.locales import describe, number, phrase, render, words
from rcbridge.model.kinds import KINDS
from rcbridge.model.messages import Message, Text
from rcbridge.model.project import Model
from rcbridge.model.results import Design, MemberResult
from rcbridge.model.settings import SPECS
from rcbridge.model.settings.output import OutputSettings
from rcbridge.version import __version__
from rcbridge.writers.drawing.schedule import totals_by_diameter
from rcbridge.writers.labels import kind_label, label, section_text, status_label
from rcbridge.writers.note import blocks
from rcbridge.writers.note.blocks import Block, Cell, breakable, status_cell, toned
from rcbridge.writers.note.numbers import ratio
from rcbridge.writers.summary import STATUSES, bars_summary, members_by_text, merged, some_names, total_quantities
from rcbridge.writers.workbook.overview import setting_text

MOST_REMARKS = 60
_OF_OUTPUT = set(OutputSettings.__dataclass_fields__)
Said = tuple[str, Sequence[Text], Sequence[Text]]  # a member, what was not checked, and what was assumed


def fingerprint(model: Model) -> str:
    """Of the members, forces and settings: it holds when a file is saved again, or printed in another language."""
    model = model if model.frames else model.as_read or model
    digest = hashlib.sha256(
        repr([item for item in model.settings.typed().items() if item[0] not in _OF_OUTPUT]).encode()
    )
    for m in model.members:
        data = (
            m.id,
            m.kind,
            m.storey,
            m.count,
            m.axes_known,
            m.placement,
            sorted(m.by_column.items()),
            sorted(m.overrides.items()),
        )
        digest.update(ascii(data).encode())
    for name, rows in model.forces.items():
        digest.update(ascii((name, rows.case.tolist(), rows.state.tolist())).encode())
        for key in sorted(rows.data):
            digest.update(key.encode() + rows[key].astype("<f8").tobytes())
    return digest.hexdigest()[:16]


def title_block(model: Model, title: str, codes: str, mark: str, lang: str) -> Iterator[Block]:
    settings = model.settings
    yield blocks.text_block("title", title)
    rows: list[list[Cell]] = []
    for key in ("project", "author", "checker"):
        signed = "" if key == "project" else toned(label("note", "signature", lang), "muted")
        rows.append([label("setting", key, lang), toned(breakable(getattr(settings, key) or "", 40), "bold"), signed])
    for name, text in (
        (label("setting", "code", lang), codes),
        (label("sheet", "sources", lang), ", ".join(path.name for path in model.files)),
        (label("note", "fingerprint", lang), mark),
        (label("sheet", "program", lang), f"rcbridge {__version__}"),
    ):
        rows += [[name, breakable(text, 40), ""]] * bool(text)
    yield blocks.table([], rows, (38, 92, 50), "lll", 5)
    yield blocks.paragraph(toned(label("sheet", "review", lang), "muted"))


def hypotheses(design: Design, lang: str) -> Iterator[Block]:
    settings = design.model.settings
    codes = dict.fromkeys(code_named(result.settings.code) for result in design.members)
    shown = {*settings.stated, *(key for code in codes for key in code.settings)} - _OF_OUTPUT - {"code"}
    pairs = []
    for key, value in settings.typed().items():
        if key in shown and value is not None:
            origin = "" if key in settings.stated else f" ({label('sheet', 'by_default', lang)})"
            pairs.append((label("setting", key, lang), setting_text(key, value, lang) + origin))
    yield blocks.pairs_table(pairs)
    overridden = {key for result in design.members for key in result.member.overrides}
    if own := tuple(label("setting", key, lang) for key in SPECS if key in overridden):
        yield blocks.paragraph(words("sheet.own_settings", lang, names=own))
    yield blocks.bullets(phrase(code.hypotheses, lang) for code in codes)


def conventions(lang: str, full: bool) -> Block:
    names = ("signs", "ok", "units", "given", "repeats") if full else ("signs", "ok")
    return blocks.bullets(label("note", f"reading_{name}", lang) for name in names)


def tally(results: Sequence[MemberResult], lang: str) -> Iterator[Block]:
    def row(name: Cell, group: Sequence[MemberResult]) -> list[Cell]:
        counts = Counter(result.status for result in group)
        quantities = total_quantities(result for result in group if result.status == "ok")
        counted = (toned(str(counts[status]), status) if counts[status] else "0" for status in STATUSES)
        amounts = (number(value, lang, spec) for value, spec in zip(quantities, (".2f", ".1f", ".0f"), strict=True))
        return [name, str(len(group)), *counted, *amounts]

    rows = [
        row((kind_label(kind, lang) or label("sheet", "kind_unknown", lang)).capitalize(), group)
        for kind in (*KINDS, None)
        if (group := [result for result in results if result.member.kind == kind])
    ]
    head = [label("sheet", "kind", lang), label("sheet", "members", lang), *(status_label(s, lang) for s in STATUSES)]
    head += [label("sheet", name, lang) for name in ("concrete_m3", "formwork_m2", "steel_kg")]
    rows.append(row(toned(label("sheet", "total", lang), "bold"), results))
    yield blocks.table(head, rows, (22, 20, 20, 24, 24, 23, 24, 23), "lccccrrr")
    counted = sum(result.status == "ok" and result.quantities is not None for result in results)
    yield blocks.paragraph(toned(words("sheet.quantities_about", lang, counted=counted, total=len(results)), "muted"))


def urgency(result: MemberResult) -> int:
    return ("fail", "not_designed", "ok").index(result.status)


def member_list(results: Sequence[MemberResult], pages: Mapping[str, int], lang: str) -> Block:
    """Failures first, then what was not designed."""
    rows = []
    for result in sorted(results, key=urgency):
        member = result.member
        said: list[Cell] = [breakable(render(result.reason, lang), 36) if result.reason else bars_summary(result, lang)]
        if result.not_checked:
            said += [
                " — " if said[0] else "",
                toned(words("note.count_not_checked", lang, count=len(result.not_checked)), "not_designed"),
            ]
        front = [breakable(member.id), kind_label(member.kind, lang), section_text(member)]
        verdict = [status_cell(result.status, lang), ratio(result.utilisation, lang)]
        rows.append([*front, *verdict, said, str(pages.get(member.id, ""))])
    head = [label("sheet", name, lang) for name in ("member", "kind", "section", "status", "utilisation_short")]
    head += [label("note", "bars_or_reason", lang), label("note", "page", lang) if pages else ""]
    return blocks.table(head, rows, (24, 13, 21, 23, 9, 81, 9), "llllclr", 2.5)


def remarks(said: Sequence[Said], messages: Sequence[Message], model: Model, lang: str) -> Iterator[Block]:
    """What was not checked, what was assumed and what the readers said, each with the members that it concerns."""
    lists: dict[str, list[Cell]] = {}
    for place, name in enumerate(("not_checked", "assumed")):
        grouped = members_by_text((member, texts[place]) for member, *texts in said)
        lists[name] = [
            [breakable(render(text, lang), 60), toned(f" ({breakable(some_names(names, lang), 60)})", "muted")]
            for text, names in sorted(grouped.items(), key=lambda item: -len(item[1]))
        ]
    lists["messages"] = [
        [toned(f"{label('sheet', message.level, lang)}. ", "bold"), breakable(describe(message, lang), 60)]
        for message in sorted(merged(messages, lang), key=lambda m: ("error", "warning", "info").index(m.level))
    ]
    skipped = members_by_text((item.id, [item.reason]) for item in model.skipped)
    lists["skipped"] = [
        breakable(f"{render(text, lang)} ({some_names(ids, lang)})", 60) for text, ids in skipped.items()
    ]
    for name, items in lists.items():
        if items:
            more = [words("note.more", lang, count=len(items) - MOST_REMARKS)] * (len(items) > MOST_REMARKS)
            yield blocks.text_block("heading", label("note", f"title_{name}", lang))
            yield blocks.bullets([*items[:MOST_REMARKS], *more])


def steel_totals(results: Sequence[MemberResult], lang: str) -> Iterator[Block]:
    head, *rows, total = totals_by_diameter(results, lang)
    if rows:
        yield blocks.text_block("heading", label("sheet", "by_diameter", lang))
        yield blocks.table(head, [*rows, [toned(text, "bold") for text in total]], (25, 30, 35, 30), "crrr", 2.5)

"""A table of members, of forces or of both, as an engineer types it."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rcbridge.model.arrays import Array
from rcbridge.model.columns import COLUMNS
from rcbridge.model.kinds import KINDS
from rcbridge.model.messages import InputError, Message, say
from rcbridge.model.project import Source
from rcbridge.model.settings import SPECS, Settings
from rcbridge.model.stated import StatedMember
from rcbridge.readers.table.confirm import confirm
from rcbridge.readers.table.headers import Header
from rcbridge.readers.table.layout import Layout, find_layouts
from rcbridge.readers.table.rows import ON_STOREY, faults_by_member, filled_down
from rcbridge.readers.table.sheet import Sheet, cell_fault, is_blank, letters, text_of
from rcbridge.readers.table.table import Table
from rcbridge.readers.table.typed_forces import read_forces
from rcbridge.readers.table.typed_members import Draft, describes_members, fill_drafts, plain_number
from rcbridge.readers.table.typed_rows import check_overflow, data_rows, named
from rcbridge.readers.table.vocabulary import (
    FORCES,
    IGNORED,
    Field,
    field_of,
    is_our_name,
    kind_named_in,
    kind_of,
    powers_of,
    settle,
)

_LARGEST_IN_MN = 5
_OTHER_NUMBERS = ("x", "y", "xi", "a", "section", "thickness", "l0_factor")
_RESULT = re.compile(r"rd|lim|adm|cap|res|^[mnv][rn]$|^phi|weight|poids|mass|acier|steel")


def read_typed(sheet: Sheet, settings: Settings) -> list[Source]:
    """A source for each table of the sheet; none where it holds no table."""
    layouts = find_layouts(sheet, settings.columns)
    stops = [layout.top for layout in layouts[1:]] + [sheet.height]
    sources = []
    for layout, stop in zip(layouts, stops, strict=False):
        above = [row for index, row in sheet.head if index < layout.top] if layout is layouts[0] else []
        title = " ".join(text_of(cell) for row in above[-2:] or [sheet.row(max(layout.top - 1, 0))] for cell in row)
        hint = kind_of(title) or (len(layouts) == 1 and kind_named_in(sheet.label)) or None
        if above and not hint:
            hint = kind_named_in(title)
        source = read_table(sheet, layout, stop, settings, hint)
        sources.append(replace(source, messages=(*source.messages, *_settings_in_titles(sheet, above))))
    return sources


def _settings_in_titles(sheet: Sheet, rows: Sequence[Sequence[object]]) -> list[Message]:
    """A grade that is typed above the table must not be left out in silence."""
    names = [re.split(r"[:=]", text_of(cell))[0].strip() for row in rows for cell in row]
    found = [name for name in names if (field := field_of(0, name)) and field.name in SPECS]
    return [Message(say("table.settings_in_title", names=tuple(found)), where=sheet.where())] if found else []


def read_table(sheet: Sheet, layout: Layout, stop: int, settings: Settings, kind: str | None = None) -> Source:
    """`kind` is what a title or the sheet's name says, for a table that has no such column."""
    fields, doubtful = settle(field for field in layout.fields if field.name != IGNORED)
    numeric = [f.header for f in fields if f.name in FORCES or f.name in _OTHER_NUMBERS or _is_number(f.name)]
    table = Table(sheet, [field.header for field in fields], layout.start, stop, settings, numeric)
    for header in layout.unknown:
        if fault := cell_fault(header.text):
            raise InputError(fault, sheet.where(layout.top, header.column))
    if in_doubt := [field.header for field in doubtful if not all(map(is_blank, table.cells(field.header)))]:
        names = tuple(header.text for header in in_doubt)
        raise InputError(say("table.which_force", columns=names), sheet.where(layout.top, in_doubt[0].column))
    fields, unknown = confirm(table, fields, list(layout.unknown), kind)
    messages: list[Message] = []
    first = {field.name: field for field in reversed(fields)}
    ids, storeys, global_ids = (
        table.texts(f.header if (f := first.get(n)) else None) for n in ("id", "storey", "global_id")
    )
    has_members, many_rows = describes_members(fields), bool(first.keys() & {"case", "state", "x", "xi", "face"})
    ids = np.where(ids != "", ids, global_ids)
    rows, titles = data_rows(table, fields, ids, many_rows or not has_members, messages)
    check_overflow(table, layout, rows)
    ids = named(table, first, ids, rows, many_rows or not has_members, messages)
    owners = np.where(global_ids != "", global_ids, np.where(storeys != "", ids + ON_STOREY + storeys, ids))
    owners[ids == ""] = ""
    forces = read_forces(table, fields, owners, messages)
    if not has_members:
        _report_columns(table, layout, fields, unknown, messages)
        return Source((), forces, {}, tuple(messages), faults=faults_by_member(table, owners))
    drafts = _drafts(table, fields, np.flatnonzero(ids != "").tolist(), titles, kind, owners if many_rows else None)
    as_read = fill_drafts(table, fields, drafts, messages)
    unknown += [field.header for field in fields if field.header not in {found.header for found in as_read}]
    unread = _report_columns(table, layout, as_read, unknown, messages)
    _question_small_forces(table, fields, drafts)
    others = [table.cells(field.header) for field in fields if field.name == "id"][1:]
    faults = faults_by_member(table, owners)
    members: dict[object, StatedMember] = {}
    for draft in drafts:
        row = draft.row
        member = StatedMember(
            ids[row],
            draft.kind,
            draft.given,
            draft.overrides,
            places=draft.places,
            storey=storeys[row] or None,
            count=draft.count,
            global_id=global_ids[row] or None,
            aliases=tuple(text_of(cells[row]) for cells in others if not is_blank(cells[row])),
            axes_known=draft.axes_known,
            where=table.where(row, first["id"].header if "id" in first else None),
            unread=frozenset(draft.unread),
            problems=faults.get(owners[row], ()),
            assumed=(*draft.assumed, *(note for note, cells in unread if cells[row] not in ("", "0", 0))),
        )
        key = owners[row] if many_rows else row
        members[key] = _same_member(members[key], member) if key in members else member
    return Source(tuple(members.values()), forces, {}, tuple(messages))


def _question_small_forces(table: Table, fields: Sequence[Field], drafts: Sequence[Draft]) -> None:
    """Those who type sections in metres often type forces in MN, which in kN would be next to nothing."""
    bare = [field.header for field in fields if field.name in FORCES and not field.header.unit]
    if not bare or not any(draft.metric for draft in drafts):
        return
    typed = {header: np.array([plain_number(cell, table) for cell in table.cells(header)]) for header in bare}
    if 0 < max(np.nanmax(values, initial=0) for values in typed.values()) < _LARGEST_IN_MN:
        for header, values in typed.items():
            for row in np.flatnonzero(values > 0).tolist():
                table.fault(row, header, say("table.which_force_unit", column=header.text))


def _is_number(name: str) -> bool:
    return COLUMNS[name].dimension != "text" if name in COLUMNS else name in SPECS and not SPECS[name].choices


def _report_columns(
    table: Table, layout: Layout, fields: Sequence[Field], unknown: list[Header], messages: list[Message]
) -> list[tuple]:
    """Say what was read and what was left. Returns a note and the cells of each unread column that may be a force."""
    where = table.sheet.where()
    if renamed := [f for f in sorted(fields, key=lambda f: f.header.column) if not is_our_name(f)]:
        pairs = tuple(f"{f.header.text} → {f.name}" for f in renamed)
        messages.append(Message(say("table.columns_read", columns=pairs), "info", None, where))
    unread = [h for h in unknown if powers_of(h) & {(1, 0), (1, 1), (1, -1)} and not _RESULT.search(h.key)]
    taken = {header.column for header in (*unknown, *(field.header for field in layout.fields))}
    for column in sorted({field.header.column + 1 for field in fields if field.name in FORCES} - taken):
        header = Header(column, letters(column), "")  # perhaps under a merged header that a CSV file has lost
        if column < table.sheet.width and any(plain_number(cell, table) > 0 for cell in table.cells(header)[:1000]):
            unread.append(header)
    if others := tuple(header.text for header in unknown if header not in unread):
        messages.append(Message(say("table.columns_ignored", columns=others), "info", None, where))
    notes = [(say("table.force_ignored", column=header.text), table.cells(header)) for header in unread]
    for header, (note, _) in zip(unread, notes, strict=True):
        messages.append(Message(note, where=table.sheet.where(layout.top, header.column)))
    return notes


def _drafts(
    table: Table,
    fields: Sequence[Field],
    rows: list[int],
    titles: dict[int, str],
    kind: str | None,
    owners: Array | None,
) -> list[Draft]:
    """With `owners`, rows that only repeat their member's description are left out."""

    def parse(text: str) -> str:
        if found := kind_of(text) or kind_named_in(text):
            return found
        raise InputError(say("input.not_a_choice", value=text, choices=KINDS))

    columns = [table.texts(field.header, parse) for field in fields if field.name == "kind"]
    kinds = np.full(len(table), "", object)
    if len(table):
        kinds[0] = (
            next((field.kind for field in fields if field.name == "id" and field.kind), None if columns else kind) or ""
        )
        kinds[list(titles)] = list(titles.values())
        kinds = filled_down(kinds)
    for column in reversed(columns):
        kinds = np.where(column != "", column, kinds)
    if owners is not None:
        described = [table.cells(f.header) for f in fields if describes_members([f])]
        keys = list(zip(owners.tolist(), *described, strict=True))
        rows = sorted({keys[row]: row for row in reversed(rows)}.values())
    return [Draft(row, kinds[row] or None) for row in rows]


def _same_member(first: StatedMember, again: StatedMember) -> StatedMember:
    """Rows of one member may repeat its description, but not contradict it."""
    before, after = ({**m.given, **m.overrides, "kind": m.kind} for m in (first, again))
    clashes = [name for name, value in after.items() if value is not None and before.get(name) not in (None, value)]
    problems = [Message(say("table.two_values", name=name), "error", None, again.where) for name in clashes[:1]]
    return replace(
        first,
        kind=first.kind or again.kind,
        given={**again.given, **first.given},
        places={**again.places, **first.places},
        unread=first.unread | again.unread,
        overrides={**again.overrides, **first.overrides},
        problems=(*first.problems, *problems),
    )

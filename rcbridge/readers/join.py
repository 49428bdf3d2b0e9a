"""Several sources become one model. A typed table wins over an export, and an export over an IFC model."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from rcbridge.model.forces import NO_FORCES, Forces
from rcbridge.model.messages import InputError, Message, Text, say
from rcbridge.model.project import Model, Source
from rcbridge.model.settings import Settings
from rcbridge.model.stated import StatedMember
from rcbridge.readers.cases import settle_states
from rcbridge.readers.cross_checks import cross_checked
from rcbridge.readers.listing import some
from rcbridge.readers.matching import Roster, same_storey
from rcbridge.readers.table.book import Tables
from rcbridge.readers.table.rows import ON_STOREY
from rcbridge.structure.resolve import resolve

_SHAPE = ("b", "h", "D", "beff", "hf", "outline")
_SIZE_TOLERANCE = 1.0
_KEPT = ("table.unknown_section", "read.ambiguous", "read.duplicate_id")


def overlay(base: StatedMember, stronger: StatedMember) -> StatedMember:
    """`base` with whatever `stronger` says. A section of another shape replaces the old one whole."""
    new, dropped = stronger.given.keys(), set()
    if "outline" in new or ("D" in new and "h" not in new):
        dropped = set(_SHAPE)
    elif {"b", "h"} <= new:
        dropped = {"D", "outline"}
    problems = base.problems
    if "outline" in base.given and not dropped and new & set(_SHAPE):
        problems += (Message(say("read.partial_section"), "error", None, stronger.where),)
    placement = base.placement
    if placement and base.kind == "column" and _sizes(stronger) == _sizes(base)[::-1] != _sizes(base):
        placement = replace(placement, y=placement.z, z=(-placement.y[0], -placement.y[1], -placement.y[2]))
    return replace(
        base,
        kind=stronger.kind or base.kind,
        given={**{name: value for name, value in base.given.items() if name not in dropped}, **stronger.given},
        places={**base.places, **{name: stronger.place_of(name) for name in stronger.given}},
        overrides={**base.overrides, **stronger.overrides},
        storey=stronger.storey or base.storey,
        count=stronger.count if stronger.count != 1 else base.count,
        global_id=base.global_id or stronger.global_id,
        axes_known=base.axes_known and stronger.axes_known,
        placement=stronger.placement or placement,
        unread=base.unread | stronger.unread,
        problems=(*problems, *stronger.problems),
        assumed=tuple(dict.fromkeys((*base.assumed, *stronger.assumed))),
    )


def _sizes(member: StatedMember) -> tuple[int, ...]:
    return tuple(round(member.given.get(name) or 0) for name in ("b", "h"))


def join(models: Sequence[Source], tables: Tables, files: Sequence[Path] = ()) -> Model:
    sources = [*models, *tables.exported, *tables.typed]
    stated = {key: getattr(tables.settings, key) for key in tables.settings.stated}
    settings = Settings().with_values(
        {key: value for model in models for key, value in model.settings.items()} | stated
    )
    joiner = _Joiner(bool(models), settings)
    for source in models:
        joiner.add_model(source)
    for source in tables.exported:
        joiner.add_rows(source, typed=False)
    for source in tables.typed:
        joiner.add_rows(source, typed=True)
    for source in (*tables.exported, *tables.typed):
        joiner.add_forces(source)
    members, forces = joiner.gather()
    ids = {member.id for member in members}
    skipped = tuple(item for source in sources for item in source.skipped if item.global_id or item.id not in ids)
    if not (members or forces or skipped or models):
        raise InputError(say("read.nothing"), ", ".join(path.name for path in files) or None)
    messages = [*(message for source in sources for message in source.messages), *tables.messages, *joiner.messages]
    messages += settle_states(forces, settings)
    for index, member in enumerate(members):
        members[index], rows = cross_checked(member, forces.get(member.id, NO_FORCES), settings, messages)
        if len(rows):
            forces[member.id] = rows
    messages += _about_strays([name for name in forces if name not in ids], models, tables.exported)
    frames = tuple(frame for source in sources for frame in source.frames)
    model = resolve(members, forces, settings)
    loaded = forces.keys() | {m.id for m in model.members if "punching_force" in m.stated}
    idle = [m.id for m in model.members if m.id not in loaded and not m.problems and not model.is_loaded(m)]
    if idle and forces and not frames:
        messages.append(Message(say("read.no_forces", count=len(idle), names=some(idle))))
    return replace(model, messages=tuple(messages), skipped=skipped, files=tuple(files), frames=frames)


def _about_strays(names: list[str], models: Sequence[Source], exported: Sequence[Source]) -> list[Message]:
    """An export's own steel members need no word on their forces."""
    explained = {item.id for source in exported for item in source.skipped}
    aside = {name: item.reason for model in models for item in model.skipped for name in (item.id, item.global_id)}
    messages = [
        Message(say("read.forces_on_skipped", reason=aside[name]), member=name) for name in names if name in aside
    ]
    if unmatched := [name for name in names if name not in aside and name not in explained]:
        messages.append(Message(say("read.forces_unmatched", count=len(unmatched), names=some(unmatched))))
    return messages


class _Joiner:
    def __init__(self, has_model: bool, settings: Settings) -> None:
        self.has_model, self.settings = has_model, settings
        self.roster = Roster()
        self.forces: dict[int, list[Forces]] = {}
        self.strays: dict[str, list[Forces]] = {}
        self.loaded: set[int] = set()  # elements whose model holds forces
        self.from_tables: set[int] = set()  # members that a table gave forces to
        self.sized: set[int] = set()  # members that a table gave b and h to
        self.typed: set[int] = set()  # members that a typed row describes
        self.messages: list[Message] = []
        self._homes: dict[tuple[int, str], int] = {}  # the member that a source's own row became

    def _refuse(self, index: int, text: Text, where: str | None) -> None:
        member = self.roster.members[index]
        if all(problem.text != text for problem in member.problems):
            self.roster.members[index] = replace(
                member, problems=(*member.problems, Message(text, "error", None, where))
            )

    def add_model(self, source: Source) -> None:
        homes = {member.id: self.roster.add(member, element=True) for member in source.members}
        homes = {m.global_id: homes[m.id] for m in source.members if m.global_id} | homes
        for name, rows in source.forces.items():
            parts = self.forces.setdefault(homes[name], []) if name in homes else self.strays.setdefault(name, [])
            parts.append(rows)
        self.loaded |= {index for index, parts in self.forces.items() if any(map(len, parts))}
        for name, faults in source.faults.items():
            for fault in faults if name in homes else ():
                self._refuse(homes[name], fault.text, fault.where)

    def add_rows(self, source: Source, typed: bool) -> None:
        """Rows are matched before any is added, so that two rows of one table never merge."""
        matches = [self._candidates(row) for row in source.members]
        claims = Counter(found[0] for found in matches if len(found) == 1)
        twins: dict[object, list[int]] = {}
        for row, found in zip(source.members, matches, strict=True):
            if len(found) == 1 and claims[found[0]] > 0:
                index = found[0]
                claims[index] = 0
                index = self._merge(index, row)
            else:
                index = self.roster.add(replace(row, global_id=None) if found else row)
                if len(found) > 1:
                    self._refuse(index, self._ambiguity(row.id, found), row.where)
                elif not found and row.global_id and self.has_model:
                    self._refuse(index, say("read.no_such_element", name=row.global_id), row.where)
            if typed:
                self.typed.add(index)
            if {"b", "h"} <= row.given.keys():
                self.sized.add(index)
            key = row.global_id or (f"{row.id}{ON_STOREY}{row.storey}" if row.storey else row.id)
            self._homes.setdefault((id(source), key), index)
            self._homes.setdefault((id(source), row.id), index)
            twins.setdefault(found[0] if len(found) == 1 else key, []).append(index)
        for indices in twins.values():
            for index in indices if len(indices) > 1 else ():
                other = self.roster.members[indices[1] if index == indices[0] else indices[0]]
                member = self.roster.members[index]
                self._refuse(
                    index, say("read.duplicate_id", name=member.id, other=other.where or other.id), member.where
                )

    def _candidates(self, row: StatedMember) -> list[int]:
        members = self.roster.members
        if row.global_id and (found := self.roster.find(row.global_id)):
            return found
        named = self.roster.find(row.id, row.storey)
        found = [i for i in named if not (row.global_id and members[i].global_id)]
        return [i for i in found if i in self.roster.elements or same_storey(row.storey, members[i].storey)]

    def _merge(self, index: int, row: StatedMember) -> int:
        base = self.roster.members[index]
        changed = [
            name
            for name, value in row.given.items()
            if name in base.given and base.given[name] != value
            if not isinstance(value, float)
            or abs(base.given[name] - value) > _SIZE_TOLERANCE * (name in (*_SHAPE, "L"))
        ]
        if index in self.typed and (changed or (base.kind and row.kind and base.kind != row.kind)):
            # Two tables that use one name for two members, such as beam 1 and column 1.
            other = self.roster.add(row)
            self._refuse(index, say("read.duplicate_id", name=row.id, other=row.where), base.where)
            self._refuse(other, say("read.duplicate_id", name=row.id, other=base.where), row.where)
            return other
        member = overlay(base, row)
        if index in self.loaded and member.placement != base.placement:  # its own forces keep the model's axes
            member = replace(member, axes_known=False)
        if resized := tuple(name for name in changed if name in _SHAPE):
            self.messages.append(Message(say("read.size_replaced", names=resized), member=row.id, where=row.where))
        if row.id != base.global_id:
            member = replace(member, id=row.id, aliases=(base.id, *base.aliases))
        self.roster.members[index] = member
        self.roster.name(index, row)
        return index

    def add_forces(self, source: Source) -> None:
        for key in dict.fromkeys((*source.forces, *source.faults)):
            name, _, storey = key.partition(ON_STOREY)
            home = self._homes.get((id(source), key))
            found = [home] if home is not None else self._candidates(StatedMember(name, storey=storey or None))
            rows, faults = source.forces.get(key), source.faults.get(key, ())
            if len(found) == 1:
                self.from_tables.add(found[0])
                if rows is not None:
                    self.forces.setdefault(found[0], []).append(rows)
                for fault in faults:
                    self._refuse(found[0], fault.text, fault.where)
                continue
            for index in found:
                self._refuse(index, self._ambiguity(name, found), None)
            self.messages += [replace(fault, member=name) for fault in faults]
            if rows is not None:
                self.strays.setdefault(name, []).append(rows)

    def gather(self) -> tuple[list[StatedMember], dict[str, Forces]]:
        """The members under unique ids, and every force row: a member's under its id, and a stray's under its name."""
        kept = []
        for index, member in enumerate(self.roster.members):
            if self._is_bare(index):
                self.strays.setdefault(member.id, []).extend(self.forces.get(index, ()))
            else:
                kept.append(index)
        members = _with_unique_ids([self._with_axes(index) for index in kept])
        owned = zip(members, kept, strict=True)
        forces = {member.id: Forces.join(self.forces[index]) for member, index in owned if index in self.forces}
        ids = {member.id for member in members}
        strays = {
            f"{name} (?)" if name in ids else name: Forces.join(parts) for name, parts in self.strays.items() if parts
        }
        if both := [self.roster.members[index].id for index in sorted(self.loaded & self.from_tables)]:
            self.messages.append(Message(say("read.forces_from_both", names=some(both))))
        return members, forces | strays

    def _is_bare(self, index: int) -> bool:
        """A table of forces alone lists a whole analysis. Beside a model or a member table, only theirs are ours."""
        if not (self.has_model or self.typed) or index in self.roster.elements or index in self.typed:
            return False
        member = self.roster.members[index]
        return not member.given.keys() & set(_SHAPE) and not any(p.code in _KEPT for p in member.problems)

    def _with_axes(self, index: int) -> StatedMember:
        member = self.roster.members[index]
        foreign = index in self.roster.elements and index in self.from_tables and index not in self.sized
        if foreign and member.overrides.get("column_axes", self.settings.column_axes) != "model":
            return replace(member, axes_known=False)
        return member

    def _ambiguity(self, name: str, found: list[int]) -> Text:
        members = [self.roster.members[index] for index in found[:3]]
        names = tuple(member.global_id or member.where or member.id for member in members)
        return say("read.ambiguous", name=name, count=len(found), members=names)


def _with_unique_ids(members: Sequence[StatedMember]) -> list[StatedMember]:
    """A name that comes on several storeys takes its storey; any other repeat takes a number."""
    counts = Counter(member.id for member in members)
    per_storey = Counter((member.id, member.storey) for member in members)
    taken: set[str] = set()
    numbers: Counter[str] = Counter()
    unique = []
    for member in members:
        name = member.id
        if counts[name] > 1 and member.storey and per_storey[name, member.storey] == 1:
            name = f"{name} ({member.storey})"
        while name in taken or (name != member.id and name in counts):
            numbers[member.id] += 1
            name = f"{member.id} ({numbers[member.id] + 1})"
        taken.add(name)
        unique.append(member if name == member.id else replace(member, id=name))
    return unique

"""What every dialect shares: gathering members and forces, and standing them the right way up."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from rcbridge.model.arrays import Array
from rcbridge.model.forces import NO_FORCES, Forces
from rcbridge.model.messages import InputError, Message, Text, say
from rcbridge.model.project import Source
from rcbridge.model.settings import Settings
from rcbridge.model.stated import Skipped, StatedMember
from rcbridge.model.units import POWERS
from rcbridge.readers.listing import some
from rcbridge.readers.table.exports.materials import UNTOLD, Profile
from rcbridge.readers.table.headers import Header, bare_unit, header_of, is_remark
from rcbridge.readers.table.rows import by_member, faults_by_member
from rcbridge.readers.table.sheet import Sheet, cell_fault, text_of
from rcbridge.readers.table.table import Table
from rcbridge.readers.table.typed_forces import dimension_of

Signs = Mapping[str, tuple[str, int]]  # each of our forces: the source's name for it, and the sign that converts it
_UPRIGHT = math.sqrt(0.5)  # a member steeper than 45 degrees is a column


@dataclass
class Element:
    """A member in the source's own axes, once its signs are ours."""

    where: str | None = None
    kind: str | None = None
    storey: str | None = None
    aliases: tuple[str, ...] = ()
    profile: Profile | None = None
    length: float = math.nan
    roll: float = 0.0  # degrees about x, right-handed, from the upright position
    downwards: bool = False
    skip: Text | None = None
    problems: list[Message] = field(default_factory=list)
    assumed: list[Text] = field(default_factory=list)
    forces: list[Forces] = field(default_factory=list)

    def lay(self, along: Array) -> None:
        """From its start to its end, with Z upwards."""
        if (length := math.hypot(*along)) > 0:
            self.kind = self.kind or ("column" if abs(along[2]) > _UPRIGHT * length else "beam")
            self.downwards = along[2] < -_UPRIGHT * length


class Export:
    def __init__(self, program: str, settings: Settings) -> None:
        self.program, self.settings = program, settings
        self.bars: dict[str, Element] = {}
        self.plates: dict[str, Element] = {}
        self.messages: list[Message] = []
        self._read: dict[Sheet, None] = {}

    def table(self, sheet: Sheet, headers: Sequence[Header], start: int, stop: int | None = None) -> Table:
        self._read[sheet] = None
        return Table(sheet, headers, start, sheet.height if stop is None else stop, self.settings)

    def bar(self, name: str, where: str | None = None) -> Element:
        return self.bars.get(name) or self.bars.setdefault(name, Element(where))

    def plate(self, name: str, where: str | None = None) -> Element:
        return self.plates.get(name) or self.plates.setdefault(name, Element(where, "slab"))

    def measure(self, table: Table, header: Header | None, dimension: str) -> Array:
        """A column whose unit must be known: an export's units are whatever its author had on screen."""
        if header is None or header.unit:
            return table.numbers(header, dimension)
        if not self.settings.export_units:
            raise InputError(say("table.no_units", column=header.text), table.where(-1, header))
        force, length = self.settings.export_units.split(", ")
        unit = {(0, 1): length, (0, 2): f"{length}2", (1, 0): force, (1, 1): f"{force}.{length}"}
        unit |= {(1, -1): f"{force}/{length}", (1, -2): f"{force}/{length}2"}
        return table.numbers(header, dimension, unit[POWERS[dimension]])

    def components(self, table: Table, signs: Signs) -> dict[str, Array]:
        return {
            ours: sign * self.measure(table, header, dimension_of(ours)) + 0.0
            for ours, (theirs, sign) in signs.items()
            if (header := table.find(theirs))
        }

    def add_forces(self, table: Table, owners: Array, forces: Forces, plates: bool = False) -> None:
        """`owners` and `forces` have a row for each of the table's. A row with no owner is dropped."""
        element, where = self.plate if plates else self.bar, table.sheet.where()
        if plates and self.settings.slab_positive_moment == "top":
            turned = {name: 0.0 - column for name, column in forces.data.items() if name[0] in "MV"}
            forces = Forces(forces.case, forces.state, {**forces.data, **turned})
        for name, rows in by_member(owners, forces).items():
            element(name, where).forces.append(rows)
        for name, faults in faults_by_member(table, owners).items():
            element(name, where).problems += faults

    def source(self, sheets: Sequence[Sheet]) -> Source:
        plates = {f"S{name}" if name in self.bars else name: element for name, element in self.plates.items()}
        members, forces, skipped = [], {}, []
        for name, element in (self.bars | plates).items():
            rows = Forces.join(element.forces) if element.forces else NO_FORCES
            if element.profile and element.profile.material.is_concrete is False:
                element.skip = say("table.not_concrete", material=element.profile.material.name)
            if element.skip:
                skipped.append(Skipped(name, element.skip))
            else:
                member, rows = self._member(name, element, rows)
                members.append(member)
            if len(rows):
                forces[name] = rows
        if not (members or skipped):
            raise InputError(say("table.empty_export", program=self.program), sheets[0].file)
        return Source(tuple(members), forces, {}, (*self._account(sheets), *self.messages), tuple(skipped))

    def _account(self, sheets: Sequence[Sheet]) -> list[Message]:
        messages = []
        for file in dict.fromkeys(sheet.file for sheet in sheets):
            read = [sheet.label for sheet in self._read if sheet.file == file]
            left = [sheet.label for sheet in sheets if sheet.file == file and sheet not in self._read]
            texts = [say("table.export_read", program=self.program, sheets=some(read))] if read else []
            texts += [say("table.sheets_ignored", sheets=some(left))] if left else []
            messages += [Message(text, "info" if read else "warning", None, file) for text in texts]
        return messages

    def _member(self, name: str, element: Element, rows: Forces) -> tuple[StatedMember, Forces]:
        given, overrides, problems, assumed = {}, {}, [], element.assumed
        if profile := element.profile:
            given, grade = dict(profile.sizes), profile.material
            element.problems += profile.problems
            if not given and not profile.problems:
                problems.append(say("table.unknown_section", name=profile.name))
            if grade.grade and not (grade.guessed and "concrete" in self.settings.stated):
                overrides["concrete"] = grade.grade
                assumed += [say("table.grade_guessed", name=grade.name, fck=grade.grade.fck)] * grade.guessed
            elif grade.name:
                problems.append(
                    say("table.no_grade") if grade == UNTOLD else say("table.unknown_grade", name=grade.name)
                )
        length = element.length
        if element.kind != "slab" and not length > 0 and (length := np.nanmax(rows["x"], initial=0)) > 0:
            assumed.append(say("table.length_from_stations"))
        if length > 0:
            given["L"] = round(float(length), 6)
        if element.kind == "slab" and len(rows) and not self.settings.slab_positive_moment:
            problems.append(say("table.slab_sign"))
        if element.kind == "column":
            rows = _from_the_foot(rows, length) if element.downwards else rows
        elif element.kind != "slab" and abs(math.remainder(element.roll, 360)) > 1:
            quarters = round(element.roll / 90) % 4
            assumed.append(say("table.rolled", angle=round(element.roll % 360, 1), turned=90 * quarters))
            if quarters and "hf" in given:
                problems.append(say("table.rolled_tee"))
            elif quarters % 2 and "b" in given:
                given["b"], given["h"] = given["h"], given["b"]
            rows = _upright(rows, quarters)
        faults = (*element.problems, *(Message(text, "error", None, element.where) for text in problems))
        member = StatedMember(
            name, element.kind, given, overrides, origin="model", storey=element.storey, aliases=element.aliases,
            where=element.where, problems=tuple(dict.fromkeys(faults)), assumed=tuple(assumed),
        )  # fmt: skip
        return member, rows


def _upright(rows: Forces, quarters: int) -> Forces:
    """A quarter turn about x brings the local y axis up, where our z is."""
    data = dict(rows.data)
    for _ in range(quarters):
        for major, minor in (("My", "Mz"), ("Vz", "Vy")):
            was_major, was_minor = data.pop(major, None), data.pop(minor, None)
            data |= {} if was_minor is None else {major: was_minor}
            data |= {} if was_major is None else {minor: 0.0 - was_major}
    return Forces(rows.case, rows.state, data)


def _from_the_foot(rows: Forces, length: float) -> Forces:
    """A half turn about z, for a column drawn from its head."""
    data = {name: 0.0 - column if name in ("Mz", "Vz") else column for name, column in rows.data.items()}
    data |= {name: np.maximum(end - data[name], 0) for name, end in (("x", length), ("xi", 1.0)) if name in data}
    return Forces(rows.case, rows.state, data)


def headers_of(names: Sequence[object], units: Sequence[object] = ()) -> list[Header]:
    texts = [text_of(cell) for cell in units] + [""] * len(names)
    return [
        header_of(column, text, None if is_remark(texts[column]) else bare_unit(texts[column]))
        for column, cell in enumerate(names)
        if (text := text_of(cell))
    ]


def names_in(table: Table, header: Header | None) -> Array:
    """A column that says whose each row is. An error there could be any member's, so it stops the reading."""
    before = set(table.faults)
    names = table.texts(header)
    if header and (rows := sorted(table.faults.keys() - before)):
        cell = table.cells(header)[rows[0]]
        raise InputError(cell_fault(cell) or say("table.no_id"), table.where(rows[0], header))
    return names


def lookup(table: Table, key: Header | None) -> dict[str, int]:
    """The first row of each name."""
    return {name: row for row, name in reversed(list(enumerate(names_in(table, key).tolist()))) if name}


def rows_of(table: Table, key: Header | None) -> list[tuple[str, int]]:
    return sorted(lookup(table, key).items(), key=lambda pair: pair[1])


def faults_at(table: Table, row: int) -> tuple[Message, ...]:
    return tuple(table.faults.get(row, ()))


def state_in(words: str) -> str | None:
    """The state of a design situation, from the source's own description of it."""
    words = words.lower()
    if "sls" in words or "serviceab" in words or "els" in words.split():
        return (
            "quasi_permanent"
            if "quasi" in words
            else "frequent"
            if "freq" in words or "fréq" in words
            else "characteristic"
        )
    if "accident" in words or "seism" in words or "sismi" in words:
        return "accidental"
    return "uls" if "uls" in words or "ultimate" in words or "elu" in words.split() else None


def action_in(words: str) -> str:
    """The suffix of a load case's state, from the source's own category for it; "" for one that we cannot combine."""
    words = words.lower()
    for action, signs in (("S", ("snow",)), ("W", ("wind",)), ("G", ("permanent", "dead")), ("Q", ("imposed", "live"))):
        if any(sign in words for sign in signs):
            return f":{action}"
    return ""

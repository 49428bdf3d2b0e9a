"""The members of a typed table: sizes, bars and their own settings."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from rcbridge.model.columns import COLUMNS
from rcbridge.model.messages import InputError, Message, Text, say
from rcbridge.model.outline import parse_outline
from rcbridge.model.settings import SPECS
from rcbridge.model.stated import Place
from rcbridge.model.units import DEFAULT_UNIT, FACTOR, quantity, split_quantity, unit_factor, unit_readings
from rcbridge.readers.table import plausible
from rcbridge.readers.table.headers import Header, key_of
from rcbridge.readers.table.sheet import cell_fault, is_blank, text_of
from rcbridge.readers.table.sides import sides_of
from rcbridge.readers.table.table import Table
from rcbridge.readers.table.vocabulary import Field, powers_of

AS_LINE_LOAD, AS_PRESSURE = ":line", ":pressure"  # suffixes of a load in `given`, until its member's kind is known
MOST_COUNT = 100_000
_SIZE = r"(\d+(?:[.,]\d+)?) ?(mm|cm|m|in)?"
_RECTANGLE = re.compile(
    rf"(?:[A-Z]{{1,4}}[ _-]?){{0,2}}\(?{_SIZE} ?[x×*/] ?{_SIZE}\)?(?: ?(mm|cm|m)[2²]?)?", re.IGNORECASE
)
_CIRCLE = re.compile(rf"(?:[Øø⌀∅Φφϕ]|D|dia\.?|diam\.?|phi) ?=? ?{_SIZE}", re.IGNORECASE)
_SPECIAL = ("a", "section", "thickness", "count", "l0_factor")
_ANY_CONCRETE = ("concrete", "reinforcedconcrete", "rc", "beton", "betonarme", "ba")
_LARGEST_LENGTH = 500_000


@dataclass
class Draft:
    """What one row says of its member."""

    row: int
    kind: str | None
    given: dict[str, Any] = field(default_factory=dict)
    places: dict[str, Place] = field(default_factory=dict)
    unread: set[str] = field(default_factory=set)
    overrides: dict[str, Any] = field(default_factory=dict)
    assumed: list[Text] = field(default_factory=list)
    count: int = 1
    metric: bool = False  # its section is typed in m or in cm
    axes_known: bool = True  # False for a column given as a by b


@dataclass
class _Cell:
    draft: Draft
    name: str
    header: Header
    value: Any
    unit: str | None
    amount: float | None = None  # of a length


def describes_members(fields: Sequence[Field]) -> bool:
    return any(f.name in COLUMNS or f.name in SPECS or f.name in ("kind", *_SPECIAL) for f in fields)


def fill_drafts(table: Table, fields: Sequence[Field], drafts: Sequence[Draft], messages: list[Message]) -> list[Field]:
    """Returns the fields as they were read: a header comes once for each meaning that its rows gave it."""
    cells: list[_Cell] = []
    sides = _sides_by_row(table, fields, drafts)
    as_read: dict[Field, None] = {}
    for column in fields:
        names: dict[str, None] = {}
        if column.name in COLUMNS or column.name in SPECS or column.name in _SPECIAL:
            values = table.cells(column.header)
            for draft in drafts:
                name = sides[draft.row].get(column.header, column.name) if draft.row in sides else column.name
                if name and not is_blank(value := values[draft.row]):
                    names[name] = None
                    cell = _Cell(draft, name, column.header, value, column.header.unit)
                    try:
                        cells += _split(cell, table, fields)
                    except InputError as error:
                        _fault(table, cell, error.text)
        as_read |= {column._replace(name=name): None for name in names or [column.name] if name != "a"}
    _settle_depth_or_diameter(cells, table)
    read: dict[tuple, tuple[str, Any]] = {}  # a building repeats a few sizes and grades many times
    for cell in _with_units(cells, table, messages):
        try:
            key = cell.name, cell.value, type(cell.value), cell.unit
            if key not in read:
                read[key] = _value(cell, table.mark if isinstance(cell.value, str) else "")
            _store(cell, *read[key])
            cell.draft.places[read[key][0]] = Place("typed", table.where(cell.draft.row, cell.header))
        except InputError as error:
            _fault(table, cell, error.text)
    for cell in cells:
        if cell.name == "l0_factor" and (factor := cell.draft.given.pop("l0_factor", None)):
            if "L" in cell.draft.given:
                cell.draft.given.setdefault("l0", round(factor * cell.draft.given["L"], 6))
            elif "l0" not in cell.draft.given:
                _fault(table, cell, say("table.factor_needs_length"))
    return list(as_read)


def _sides_by_row(
    table: Table, fields: Sequence[Field], drafts: Sequence[Draft]
) -> dict[int, dict[Header, str | None]]:
    sides: dict[int, dict[Header, str | None]] = {}
    letters = [field.header for field in fields if field.name == "a"]
    if not letters and all(field.header.text.startswith("h ") for field in fields if field.name == "h"):
        return sides
    columns = [(field, table.cells(field.header)) for field in fields]
    for draft in (draft for draft in drafts if letters or draft.kind in ("column", "tie")):
        try:
            found = sides_of(draft.kind, [field for field, cells in columns if not is_blank(cells[draft.row])])
            draft.axes_known = not any(found.get(header) == "b" for header in letters)
        except InputError as error:
            table.fault(draft.row, letters[0], error.text)
            found = {field.header: None for field in fields if field.name in ("a", "b")}
        sides[draft.row] = found
    return sides


def plain_number(cell: Any, table: Table) -> float:
    """The size of a number typed without a unit; else NaN."""
    try:
        amount, unit = split_quantity(cell, table.mark if isinstance(cell, str) and cell else "")
    except InputError:
        return math.nan
    return math.nan if unit else abs(amount)


def _fault(table: Table, cell: _Cell, cause: Text) -> None:
    cell.draft.unread.add(cell.name)
    table.fault(cell.draft.row, cell.header, say("table.in_column", column=cell.header.text, cause=cause))


def _dimension(name: str) -> str:
    return COLUMNS[name].dimension if name in COLUMNS else SPECS[name].dimension if name in SPECS else "number"


def _split(cell: _Cell, table: Table, fields: Sequence[Field]) -> list[_Cell]:
    """A section becomes its sizes, and a length becomes an amount and a unit."""
    if fault := cell_fault(cell.value):
        raise InputError(fault)
    if cell.name == "thickness":
        if cell.draft.kind not in ("slab", "wall", "footing"):
            return []
        cell.name = "b" if cell.draft.kind == "wall" else "h"
    if cell.name == "concrete" and key_of(text_of(cell.value)) in _ANY_CONCRETE:
        return []
    if cell.name == "section":
        if not (sizes := section_sizes(text_of(cell.value))):
            if any(f.name in ("h", "D") for f in fields):
                return []  # a section's name, beside its sizes
            raise InputError(say("table.bad_section", value=text_of(cell.value)))
        parts = [_Cell(cell.draft, name, cell.header, size, unit or cell.unit) for name, size, unit in sizes]
        return [found for part in parts for found in _split(part, table, fields)]
    if _dimension(cell.name) == "length":
        cell.amount, own = split_quantity(cell.value, table.mark if isinstance(cell.value, str) else "")
        cell.unit = own or cell.unit
    return [cell]


def section_sizes(text: str) -> list[tuple[str, str, str | None]]:
    """`30x40`, width first, or `Ø40`: the name, the number and the unit of each size."""
    if found := _RECTANGLE.fullmatch(text):
        last = found[4] or found[5]
        return [("b", found[1], found[2] or last), ("h", found[3], last or found[2])]
    return [("D", found[1], found[2])] if (found := _CIRCLE.fullmatch(text)) else []


def _settle_depth_or_diameter(cells: list[_Cell], table: Table) -> None:
    """A lone letter d or D is the one that the rest of its row allows."""
    letters = [cell for cell in cells if cell.header.key == "d"]
    if not letters:
        return
    names: dict[int, set[str]] = {}
    for cell in cells:
        names.setdefault(cell.draft.row, set()).add(cell.name)
    for cell in letters:
        beside, kind = names[cell.draft.row], cell.draft.kind
        if kind in ("column", "tie"):
            if not beside & {"b", "h", "D", "outline"}:
                cell.name = "D"
        elif "h" in beside and "d" not in beside:
            cell.name = "d"


def _with_units(cells: list[_Cell], table: Table, messages: list[Message]) -> list[_Cell]:
    """Give a unit to the lengths that have none, and drop those whose unit stays in doubt."""
    groups: dict[str, list[_Cell]] = {"size": [], "span": [], "cover": [], "other": []}
    for cell in cells:
        if (
            cell.amount is not None
            and cell.amount > 0
            and not cell.unit
            and (cell.name in COLUMNS or cell.name == "cover")
        ):
            groups[plausible.group_of(cell.name, cell.draft.kind)].append(cell)
    sizes_unit = next((cell.unit for cell in cells if cell.name in ("b", "h", "D") and cell.unit), None)
    depths = {c.draft.row: c for c in cells if c.name == "h" and c.unit in FACTOR} if groups["size"] else {}
    dropped: set[int] = set()
    for group, bare in groups.items():
        lengths = [_length(cell, depths.get(cell.draft.row)) for cell in bare]
        unit = plausible.infer_unit(group, lengths, sizes_unit) if bare else None
        sizes_unit = sizes_unit or (unit if group == "size" else None)
        note = say("table.unit_inferred", columns=tuple(dict.fromkeys(cell.name for cell in bare)), unit=unit)
        if unit and unit != "mm":
            messages.append(Message(note, where=table.sheet.where(table.start - 1, bare[0].header.column)))
        for cell, length in zip(bare, lengths, strict=True):
            # In millimetres by default, only a number that another unit would explain is a slip.
            if unit is None or (length.amount < length.low and unit == "mm"):
                _fault(table, cell, say("table.which_unit", value=cell.amount))
                dropped.add(id(cell))
            elif unit != "mm" and note not in cell.draft.assumed:
                cell.draft.assumed.append(note)
            cell.unit = unit
    return [cell for cell in cells if id(cell) not in dropped]


def _length(cell: _Cell, depth: _Cell | None) -> plausible.Length:
    amount = cell.amount or 0.0
    if cell.name == "d" and depth and depth.amount and depth.unit:
        h = depth.amount * FACTOR[depth.unit]
        return plausible.Length(amount, h / 4, 2 * h)
    return plausible.length_of(cell.name, cell.draft.kind, amount)


def _store(cell: _Cell, name: str, value: Any) -> None:
    draft = cell.draft
    draft.metric |= name in ("b", "D") and cell.unit in ("m", "cm")
    if name == "count":
        draft.count = value
    elif (draft.overrides if cell.name in SPECS and cell.name not in COLUMNS else draft.given).setdefault(
        name, value
    ) != value:
        raise InputError(say("table.two_values", name=cell.name))


def _value(cell: _Cell, mark: str | None) -> tuple[str, Any]:
    name = cell.name
    if name == "count":
        count = quantity(cell.value, "number", None, mark)
        if count != int(count) or not 1 <= count <= MOST_COUNT:
            raise InputError(say("table.bad_count", value=text_of(cell.value), most=MOST_COUNT))
        return name, int(count)
    if name == "l0_factor":
        if not 0.5 <= (factor := quantity(cell.value, "number", None, mark)) <= 10:
            raise InputError(say("input.out_of_range", value=factor, low=0.5, high=10, unit=""))
        return name, factor
    if name in COLUMNS:
        return _datum(cell, mark)
    return name, setting_value(name, cell.value if cell.amount is None else cell.amount, cell.unit, mark)


def _datum(cell: _Cell, mark: str | None) -> tuple[str, Any]:
    name, column = cell.name, COLUMNS[cell.name]
    if name == "outline":
        return name, parse_outline(cell.value, unit_factor(cell.unit, "length"))
    if column.parse:
        return name, column.parse(cell.value.strip() if isinstance(cell.value, str) else cell.value)
    if column.dimension == "text":
        return name, text_of(cell.value)
    dimension = column.dimension
    if dimension == "line_load":
        unit = split_quantity(cell.value, mark)[1] or cell.unit
        pressure = powers_of(cell.header._replace(unit=unit)) == {(1, -2)}
        name, dimension = (name + AS_PRESSURE, "pressure") if pressure else (name + AS_LINE_LOAD, dimension)
    value = quantity(cell.value if cell.amount is None else cell.amount, dimension, cell.unit, mark)
    value = float(f"{value:.12g}")  # 0.35 m is 350 mm, to the last bit
    if (value < 0 and column.sign != "any") or (value == 0 and column.sign == "positive"):
        raise InputError(say("table.not_positive", value=text_of(cell.value)))
    if dimension == "length" and not column.least <= abs(value) <= _LARGEST_LENGTH:
        raise InputError(say("table.absurd_length", value=value))
    return name, value


def setting_value(key: str, cell: Any, unit: str | None, mark: str | None = "") -> Any:
    """A setting from a cell, whose unit may be in its header."""
    spec = SPECS[key]
    if key in ("concrete", "steel", "link_steel"):
        if unit and unit_readings(unit) and not re.search(r"[^\d\s.,]", text_of(cell)):
            cell = round(quantity(cell, "stress", unit, mark), 2)
    elif spec.dimension != "number":
        cell = float(f"{quantity(cell, spec.dimension, unit, mark) / FACTOR[DEFAULT_UNIT[spec.dimension]]:.12g}")
    elif mark and isinstance(cell, str) and re.fullmatch(r"\s*\d+[.,]\d{3}\s*", cell):
        cell = split_quantity(cell, mark)[0]
    return spec.parse(text_of(cell) if isinstance(cell, str) else cell)

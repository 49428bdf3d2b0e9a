"""How a field of a member declares the column of the member table that fills it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal


@dataclass(frozen=True)
class ColumnSpec:
    """It has the field's name. Its label and help are `column.NAME` and `column_help.NAME` in the catalogues."""

    dimension: str  # a key of `units.DEFAULT_UNIT`; "text" where `parse` reads the cell
    synonyms: tuple[str, ...] = ()
    sign: Literal["positive", "not_negative", "any"] = "positive"
    least: float = 0.0  # anything smaller is a slip of units
    parse: Callable[[object], object] | None = None  # raises InputError
    choices: tuple[str, ...] = ()  # for drop-down lists
    role: Literal["load", "load_path"] | None = None  # a load, or what says how loads reach the member
    kinds: tuple[str, ...] = ()  # the kinds that have this field; `model.columns` finds them


def column(
    dimension: str,
    *synonyms: str,
    sign: Literal["positive", "not_negative", "any"] = "positive",
    least: float = 0.0,
    parse: Callable[[object], object] | None = None,
    choices: tuple[str, ...] = (),
    role: Literal["load", "load_path"] | None = None,
) -> Any:
    """A field that is None until someone states it, or the run derives it."""
    return field(default=None, metadata={"column": ColumnSpec(dimension, synonyms, sign, least, parse, choices, role)})

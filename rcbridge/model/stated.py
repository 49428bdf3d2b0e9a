"""A member as its sources state it, before `admit` gives it a type."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal, NamedTuple

from rcbridge.model.messages import Message, Text
from rcbridge.model.placement import Placement

Origin = Literal["typed", "model", "derived"]


class Place(NamedTuple):
    origin: Origin
    where: str | None  # "beams.xlsx, Beams!D7" or "model.ifc, #120"


class Stated(NamedTuple):
    """A value in N and mm, with the place that it comes from."""

    value: object
    origin: Origin
    where: str | None


@dataclass(frozen=True)
class Identity:
    """What names a member and places it, with what its readers found to say of it."""

    id: str
    _: KW_ONLY
    storey: str | None = None
    count: int = 1
    global_id: str | None = None
    name: str | None = None
    aliases: tuple[str, ...] = ()  # other names that a table may call it by, strongest first
    placement: Placement | None = None
    axes_known: bool = True  # False where its forces may not follow its axes: a table's forces on a model's element
    is_cut: bool = False  # its solid has openings, or does not fill the block that its sizes describe
    restored_depth: float | None = None  # the depth that it had before an exporter took its neighbours out of its solid
    where: str | None = None
    unread: frozenset[str] = frozenset()  # the columns whose cells could not be read
    problems: tuple[Message, ...] = ()  # any of these leaves it `not_designed`
    assumed: tuple[Text, ...] = ()


@dataclass(frozen=True)
class StatedMember(Identity):
    """One row of a table, one element of a model, or several of these laid over each other."""

    kind: str | None = None
    given: Mapping[str, Any] = field(default_factory=dict)  # by the names of `model.columns`, in N and mm; no forces
    overrides: Mapping[str, Any] = field(default_factory=dict)  # its own settings, parsed
    _: KW_ONLY
    origin: Origin = "typed"
    places: Mapping[str, Place] = field(default_factory=dict)  # of the values that have a cell, or another source

    def place_of(self, name: str) -> Place:
        return self.places.get(name) or Place(self.origin, self.where)


@dataclass(frozen=True)
class Skipped:
    """Something in a source that is no concrete member."""

    id: str
    reason: Text
    global_id: str | None = None

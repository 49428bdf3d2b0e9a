"""What was read: from one file, and from all of them together."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from rcbridge.model.forces import Forces
from rcbridge.model.frame import Frame
from rcbridge.model.kinds import Wall
from rcbridge.model.member import Member
from rcbridge.model.messages import Message
from rcbridge.model.settings import Settings
from rcbridge.model.stated import Skipped, StatedMember
from rcbridge.model.structure import Stack, Structure


@dataclass(frozen=True)
class Source:
    """What one reader found in one file. Members may be partial; `forces` is keyed by the file's own names."""

    members: tuple[StatedMember, ...] = ()
    forces: Mapping[str, Forces] = field(default_factory=dict)
    settings: Mapping[str, Any] = field(default_factory=dict)  # parsed, from a `Project` sheet
    messages: tuple[Message, ...] = ()
    skipped: tuple[Skipped, ...] = ()
    faults: Mapping[str, tuple[Message, ...]] = field(default_factory=dict)  # bad force cells, keyed as `forces`
    frames: tuple[Frame, ...] = ()  # read only where `analyse` is set


@dataclass(frozen=True)
class Model:
    """Every source joined, as `structure.resolve` gives it.

    Ids are unique. `forces` is keyed by id, and also keeps rows that match no member.
    """

    members: tuple[Member, ...]
    forces: Mapping[str, Forces]
    structure: Structure
    settings: Settings = field(default_factory=Settings)
    messages: tuple[Message, ...] = ()
    skipped: tuple[Skipped, ...] = ()
    files: tuple[Path, ...] = ()
    frames: tuple[Frame, ...] = ()
    as_read: "Model | None" = None  # set once forces have been derived, which is then not done again

    def only(self, ids: Collection[str]) -> "Model":
        """These members, with the lines and stacks that are whole among them."""
        members = tuple(member for member in self.members if member.id in ids)
        return replace(self, members=members, structure=self.structure.only({member.id: None for member in members}))

    def is_loaded(self, member: Member) -> bool:
        """Whether forces are found for it from loads: its own, the ground's, or those of the members above it."""
        retaining = isinstance(member, Wall) and member.retains_earth
        return member.has_loads or retaining or isinstance(self.structure.chain_of(member.id), Stack)

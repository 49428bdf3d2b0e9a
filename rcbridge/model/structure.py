"""How the members of a building hold together. It names them by id, so it stays true as the run refines them."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from rcbridge.model.messages import Refusal, Text


class Storey(NamedTuple):
    name: str
    level: float | None  # its number, where its name tells it: 0 at the ground, and infinite for the roof


class Support(NamedTuple):
    """Where two spans of a line meet."""

    left: str
    right: str
    width: float | None


@dataclass(frozen=True)
class Chain:
    """Members whose forces depend on each other."""

    name: str  # empty for a member that carries its own floor, and is in no named stack
    listed: tuple[str, ...]  # as their rows come
    order: tuple[str, ...] = ()  # empty where `disorder` says why it cannot be told
    disorder: Text | None = None
    incomplete: Text | None = None  # why another member may belong to it

    def ordered(self) -> tuple[str, ...]:
        if self.disorder:
            raise Refusal(self.disorder)
        return self.order


@dataclass(frozen=True)
class Line(Chain):
    """The spans of a continuous beam, from its start."""

    supports: tuple[Support, ...] = ()  # the inner ones


@dataclass(frozen=True)
class Stack(Chain):
    """Columns or walls from the top down, and their footing. Each rests on the next."""


@dataclass(frozen=True)
class Structure:
    storeys: tuple[Storey, ...] = ()
    chains: tuple[Line | Stack, ...] = ()  # in the order of their first rows

    @property
    def lines(self) -> list[Line]:
        return [chain for chain in self.chains if isinstance(chain, Line)]

    @property
    def stacks(self) -> list[Stack]:
        return [chain for chain in self.chains if isinstance(chain, Stack)]

    def chain_of(self, id: str) -> Line | Stack | None:
        return self._chains.get(id)

    def carried_by(self, id: str) -> str | None:
        """The member that rests on this one."""
        return self._carried.get(id)

    def only(self, ids: Collection[str]) -> "Structure":
        """The lines and stacks that are whole among these members."""
        touched = dict.fromkeys(chain for id in ids if (chain := self.chain_of(id)))
        return replace(self, chains=tuple(chain for chain in touched if all(id in ids for id in chain.listed)))

    @cached_property
    def _chains(self) -> dict[str, Line | Stack]:
        return {id: chain for chain in self.chains for id in chain.listed}

    @cached_property
    def _carried(self) -> dict[str, str]:
        return {below: above for stack in self.stacks for above, below in pairwise(stack.order)}

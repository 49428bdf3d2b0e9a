"""Choosing meshes whose size and spacing change the very steel that is needed."""

from collections.abc import Callable
from typing import Protocol, TypeVar

import numpy as np

from rcbridge.model.arrays import Array


class SteelNeeds(Protocol):
    @property
    def total(self) -> Array: ...


Placed = TypeVar("Placed")
Needs = TypeVar("Needs", bound=SteelNeeds)


def settle(
    placed: Placed,
    needs: Callable[[Placed], Needs],
    place: Callable[[Placed, Needs, Array, bool], Placed | None],
    *,
    free_rounds: int,
    most_rounds: int,
) -> tuple[Placed, Needs]:
    """Starts from a guess, and chooses bars again for what the last ones need, until the choice stands.

    `place` is given the last bars, their needs, the areas to provide, and whether the round is free. It gives None
    where it would choose the same bars. After the free rounds an area never falls, so two choices cannot alternate.
    The last bars may still fall short: the caller checks them.
    """
    need = needs(placed)
    wanted = need.total
    for turn in range(most_rounds):
        free = turn < free_rounds
        if turn:
            wanted = need.total if free else np.maximum(wanted, need.total)
        if (changed := place(placed, need, wanted, free)) is None:
            break
        placed, need = changed, needs(changed)
    return placed, need

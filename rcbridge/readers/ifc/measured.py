"""What an element's geometry gave, and the room that concrete elements fill."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely

from rcbridge.ifc.vectors import Frame
from rcbridge.model.arrays import Array
from rcbridge.model.messages import Text
from rcbridge.model.placement import Placement, Vector

LARGEST_SIZE = 1e6  # mm; anything longer comes from a wrong unit


class Measured(NamedTuple):
    kind: str | None
    sizes: dict[str, Any]
    placement: Placement | None
    notes: tuple[Text, ...] = ()  # assumptions
    doubts: tuple[Text, ...] = ()  # assumptions that also deserve a warning
    problems: tuple[Text, ...] = ()
    is_cut: bool = False  # this and the next are as a member's
    restored_depth: float | None = None


class Block(NamedTuple):
    frame: Frame
    low: Vector
    high: Vector
    plan: Any = None  # a shapely area in x and y, where the block is not a whole box


class Blocks:
    """Boxes round elements, by entity number."""

    def __init__(self, blocks: Mapping[int, Block]) -> None:
        self.blocks = blocks

    @cached_property
    def _arrays(self) -> tuple[list[int], Array, Array]:
        rows = np.array([(*block.frame, block.low, block.high) for block in self.blocks.values()]).reshape(-1, 6, 3)
        return list(self.blocks), rows[:, 1:4], rows

    def holding(self, point: Vector, margin: float) -> list[int]:
        keys, axes, rows = self._arrays
        local = np.einsum("nij,nj->ni", axes, np.array(point) - rows[:, 0])
        inside = ((local >= rows[:, 4] - margin) & (local <= rows[:, 5] + margin)).all(axis=1)
        return [
            keys[i]
            for i in np.flatnonzero(inside)
            if (plan := self.blocks[keys[i]].plan) is None or plan.distance(shapely.Point(local[i, :2])) <= margin
        ]

"""An analysis model made of bars, in N and mm. Six components are three along x, y and z, then three about them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from rcbridge.model.arrays import Array
from rcbridge.model.placement import Vector
from rcbridge.model.section import Section

Axes = tuple[Vector, Vector, Vector]
WORLD_AXES: Axes = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))


class SpanLoad(NamedTuple):
    """Six components in the member's axes: at a point where `x0` is `x1`, else per mm and varying linearly."""

    x0: float
    x1: float
    first: Array
    last: Array


class Node(NamedTuple):
    name: str
    point: Vector
    support: tuple[float, ...] = (0.0,) * 6  # stiffness in the node's axes: 0 is free and infinity is fixed
    axes: Axes = WORLD_AXES


class Joint(NamedTuple):
    """A bar's link to a node, by a rigid arm where the node is off the bar."""

    node: int
    released: tuple[bool, ...] = (False,) * 6  # in the bar's axes


class Bar(NamedTuple):
    name: str
    global_id: str  # of the member that it stands for
    start: Vector
    axes: Axes
    length: float
    joints: tuple[Joint, ...]
    section: Section | None = None  # this and the rest are None where the file does not say
    E: float | None = None
    G: float | None = None
    unit_weight: float | None = None
    pinned: bool = False


class LoadCase(NamedTuple):
    name: str
    action: str | None  # one of `forces.ACTIONS`, where the file says
    on_bars: Mapping[int, list[SpanLoad]]
    on_nodes: Mapping[int, Array]  # in world axes
    gravity: Vector = (0.0, 0.0, 0.0)  # the multiple of own weight along each world axis


class Combination(NamedTuple):
    name: str
    state: str
    factors: Mapping[int, float]  # by the index of the load case


@dataclass(frozen=True, eq=False)
class Frame:
    where: str
    nodes: tuple[Node, ...]
    bars: tuple[Bar, ...]
    cases: tuple[LoadCase, ...]
    combinations: tuple[Combination, ...] = ()
    idle_surfaces: int = 0  # slabs and walls that carry no load, and are left out

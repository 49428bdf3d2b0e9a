"""A member as its sources describe it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

from rcbridge.model.messages import Message, Text
from rcbridge.model.section import Ring, Section

KINDS = ("beam", "column", "tie", "slab", "wall", "footing")
Vector = tuple[float, float, float]


@dataclass(frozen=True)
class Placement:
    """A member's own axes in the world, in mm; z is x cross y.

    `origin` is the centre of the section's bounding box at x = 0. x runs along `L` (a slab's `lx`), from a column's
    foot. y runs along `b` (a slab's `ly`, a wall's thickness) and z along `h`.
    """

    origin: Vector
    x: Vector
    y: Vector
    z: Vector


@dataclass(frozen=True)
class Member:
    id: str
    kind: str | None = None
    given: Mapping[str, Any] = field(default_factory=dict)  # by the names of `model.columns`, in N and mm; no forces
    overrides: Mapping[str, Any] = field(default_factory=dict)  # its own settings, parsed
    storey: str | None = None
    count: int = 1
    global_id: str | None = None
    name: str | None = None
    aliases: tuple[str, ...] = ()  # other names that a table may call it by, strongest first
    placement: Placement | None = None
    axes_known: bool = True  # False where its forces may not follow its axes: a table's forces on a model's element
    where: str | None = None
    problems: tuple[Message, ...] = ()  # any of these leaves it `not_designed`
    assumed: tuple[Text, ...] = ()

    @property
    def length(self) -> float | None:
        length: float | None = self.given.get("L")
        return length

    @cached_property
    def section(self) -> Section | None:
        """None while a size is missing. A slab's is a strip one metre wide."""
        get = self.given.get
        b = 1000.0 if self.kind == "slab" else get("b")
        if self.kind in ("slab", "wall", "footing"):
            return _section(b, get("h"), None, None, None, None)
        return _section(b, get("h"), get("D"), get("beff"), get("hf"), get("outline"))


@dataclass(frozen=True)
class Skipped:
    """Something in a source that is no concrete member."""

    id: str
    reason: Text
    global_id: str | None = None


@lru_cache(maxsize=4096)
def _section(
    b: float | None,
    h: float | None,
    D: float | None,
    beff: float | None,
    hf: float | None,
    outline: tuple[Ring, ...] | None,
) -> Section | None:
    if outline:
        ys, zs = zip(*outline[0], strict=True)
        return Section("outline", max(ys) - min(ys), max(zs) - min(zs), outline=outline)
    if b and h:
        return Section("tee", b, h, beff, hf) if beff and hf and beff > b else Section("rectangle", b, h)
    return Section("circle", D, D) if D else None

"""What a design gives. Results stand at the edge: each number is in the unit that its name or its `unit` states."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from rcbridge.model.arrays import Array
from rcbridge.model.bars import BarSet, Links
from rcbridge.model.member import Member
from rcbridge.model.messages import Message, Text
from rcbridge.model.project import Model
from rcbridge.model.record import NO_WORKING, Working
from rcbridge.model.settings import Settings

Status = Literal["ok", "fail", "not_designed"]
CAUSES = ("bending", "shear", "minimum", "cracking", "deflection", "buckling", "detailing")
ROUNDING = 1e-6  # what a solver's last digit may add to a utilisation


class Check(NamedTuple):
    name: str  # a name of the `check` catalogue; the `cure` catalogue has the same names
    clause: str
    demand: float
    capacity: float
    unit: str
    case: str | None = None
    x: float | None = None
    working: Working = NO_WORKING
    section_too_small: bool = False  # if it fails, more bars cannot cure it

    @property
    def utilisation(self) -> float:
        """Infinite for a NaN, and for a demand on a resistance of zero or less: those never pass."""
        if self.demand <= 0 <= self.capacity:
            return 0.0
        ratio = self.demand / self.capacity if self.capacity > 0 else math.inf
        return math.inf if math.isnan(ratio) else ratio

    @property
    def ok(self) -> bool:
        return self.utilisation <= 1 + ROUNDING


class Zone(NamedTuple):
    start: float
    end: float | None  # None for a member with no length
    bars: tuple[tuple[float, float, float], ...]  # y, z and diameter of each anchored bar
    links: Links | None


class Quantities(NamedTuple):
    """For one member, whatever its `count`."""

    concrete_m3: float
    formwork_m2: float
    steel_kg: float


def _no_curves() -> Mapping[str, Array]:
    return {}


@dataclass(frozen=True)
class MemberResult:
    member: Member
    settings: Settings  # the project's, with the member's own values
    status: Status
    reason: Text | None = None
    utilisation: float | None = None  # the largest among the checks of resistance and service
    values: Mapping[str, float | str | None] = field(default_factory=dict)  # names of the `value` catalogue
    checks: tuple[Check, ...] = ()
    assumed: tuple[Text, ...] = ()
    not_checked: tuple[Text, ...] = ()
    zones: tuple[Zone, ...] = ()
    schedule: tuple[BarSet, ...] = ()
    quantities: Quantities | None = None
    governs: str | None = None  # which of CAUSES sets the main steel
    causes: Mapping[str, float] = field(default_factory=dict)  # kg by CAUSES; they sum to `quantities.steel_kg`
    workings: tuple[tuple[str, Working], ...] = ()  # steps outside any check, under names of the `topic` catalogue
    curves: Callable[[], Mapping[str, Array]] = _no_curves  # points to chart, one a row, in mm, kN and kN.m


def refused(member: Member, settings: Settings, reason: Text) -> MemberResult:
    return MemberResult(member, settings, "not_designed", reason, assumed=member.assumed)


@dataclass(frozen=True)
class Design:
    model: Model
    members: tuple[MemberResult, ...]
    messages: tuple[Message, ...] = ()  # the model's, then the design's

    @property
    def ok(self) -> bool:
        return bool(self.members) and all(result.status == "ok" for result in self.members)

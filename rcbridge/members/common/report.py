"""What is found about a batch of members, gathered as the work goes."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Protocol, TypedDict, Unpack

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.model.arrays import Array, Number, group_argmax
from rcbridge.model.bars import BarSet
from rcbridge.model.member import Member
from rcbridge.model.messages import Text, say
from rcbridge.model.record import NO_WORKING, Call, Working, recording
from rcbridge.model.results import Check, MemberResult, Quantities, Status, Zone
from rcbridge.model.settings import Settings
from rcbridge.model.units import FACTOR

Picked = Array | slice  # some of a table's rows
EVERY = slice(None)


class Located(Protocol):
    @property
    def member(self) -> Array: ...
    @property
    def case(self) -> Array: ...
    @property
    def x(self) -> Array: ...


class Reinforcement(TypedDict, total=False):
    """The fields of a `MemberResult` that describe its bars."""

    zones: tuple[Zone, ...]
    schedule: tuple[BarSet, ...]
    quantities: Quantities
    governs: str | None
    causes: Mapping[str, float]
    curves: Callable[[], Mapping[str, Array]]


@dataclass
class Draft:
    """One member's result, while it is being put together."""

    member: Member
    values: dict[str, float | str | None] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)  # of resistance and service: they give the utilisation
    detailing: list[Check] = field(default_factory=list)  # they count in the utilisation only where they fail
    assumed: list[Text] = field(default_factory=list)
    not_checked: list[Text] = field(default_factory=list)
    refusals: list[Text] = field(default_factory=list)
    workings: list[tuple[str, Working]] = field(default_factory=list)

    def copy(self) -> "Draft":
        lists = (self.checks, self.detailing, self.assumed, self.not_checked, self.refusals, self.workings)
        return Draft(self.member, dict(self.values), *(list(found) for found in lists))  # type: ignore[arg-type]

    def result(self, settings: Settings, **placed: Unpack[Reinforcement]) -> MemberResult:
        checks = (*self.checks, *self.detailing)
        failed = [check for check in checks if not check.ok]
        utilisation = max((check.utilisation for check in (*self.checks, *failed)), default=None)
        status: Status = "not_designed" if self.refusals else "fail" if failed else "ok"
        reason = self.refusals[0] if self.refusals else _failure(failed) if failed else None
        if not self.checks and status == "ok":
            status, reason = "not_designed", say("design.no_forces")
        assumed = tuple(dict.fromkeys((*self.member.assumed, *self.assumed)))
        said = assumed, tuple(dict.fromkeys(self.not_checked))
        shown = None if self.refusals else utilisation
        return MemberResult(
            self.member,
            settings,
            status,
            reason,
            shown,
            self.values,
            checks,
            *said,
            workings=tuple(self.workings),
            **placed,
        )


def usage(limit: Limit) -> Array:
    """Demand over capacity, as `Check.utilisation` has it; minus infinity where the limit does not apply."""
    demand, capacity = np.broadcast_arrays(limit.demand, limit.capacity)
    ratio = np.where(capacity > 0, demand / np.where(capacity > 0, capacity, 1), np.inf)
    ratio = np.where((demand <= 0) & (capacity >= 0), 0, np.where(np.isnan(ratio), np.inf, ratio))
    return np.where(limit.applies, ratio, -np.inf)


class Report:
    def __init__(self, drafts: Sequence[Draft]) -> None:
        self.drafts = drafts

    @staticmethod
    def of(members: Sequence[Member]) -> "Report":
        return Report([Draft(member) for member in members])

    def __len__(self) -> int:
        return len(self.drafts)

    def copy(self, which: Array) -> "Report":
        """For another attempt at these members, which leaves this report as it is."""
        return Report([self.drafts[i].copy() for i in which.tolist()])

    def verify(
        self,
        rows: Located,
        evaluate: Callable[[Picked], Limit],
        *,
        apart: Array | None = None,
        known: Array | None = None,
        rule: bool = False,
    ) -> Array:
        """Checks every row, and keeps each member's worst with its working. Gives every row's utilisation.

        `apart` sorts the rows into two sets, 0 and 1, such as a beam's two faces: the worst of each set is kept.
        `known` holds utilisations that are already worked out, so that only the worst rows are evaluated.
        """
        if not len(rows.member):
            return np.zeros(0)
        ratio = np.broadcast_to(usage(evaluate(EVERY)), rows.member.shape) if known is None else known
        worst = group_argmax(ratio, 2 * rows.member + (0 if apart is None else apart), 2 * len(self))
        if len(worst := worst[worst >= 0]):
            with recording() as trace:
                limit = evaluate(worst)
            self._keep(limit, rows.member[worst], rule, trace, rows.case[worst].tolist(), rows.x[worst].tolist())
        return ratio

    def require(
        self, limit: Limit, members: Array | None = None, trace: list[Call] | None = None, rule: bool = True
    ) -> Array:
        """Keeps a limit that has one entry for each member. Unless `rule` is false, it is a rule of detailing."""
        members = np.arange(len(self)) if members is None else members
        self._keep(limit, members, rule, trace, [None] * len(members), [math.nan] * len(members))
        return np.broadcast_to(usage(limit), members.shape)

    def show(self, topic: str, members: Array, work: Callable[[], object]) -> None:
        """Keeps the steps of `work`, which has one entry for each of `members`."""
        if len(members):
            with recording() as trace:
                work()
            for entry, member in enumerate(members.tolist()):
                self.drafts[member].workings.append((topic, Working(trace, entry)))

    def put(self, key: str, values: Number, members: Array | None = None) -> None:
        """A value that could not be computed is None."""
        drafts = self.drafts if members is None else [self.drafts[i] for i in members.tolist()]
        for draft, value in zip(drafts, np.broadcast_to(values, len(drafts)).tolist(), strict=True):
            draft.values[key] = value if isinstance(value, str) or math.isfinite(value) else None

    def assume(self, which: Number, text: Text | Callable[[int], Text]) -> None:
        self._say("assumed", which, text)

    def leave_unchecked(self, which: Number, text: Text | Callable[[int], Text]) -> None:
        self._say("not_checked", which, text)

    def refuse(self, which: Number, text: Text | Callable[[int], Text]) -> None:
        """The member is `not_designed`, but keeps whatever can still be computed."""
        self._say("refusals", which, text)

    def _say(self, field: str, which: Number, text: Text | Callable[[int], Text]) -> None:
        for i in np.flatnonzero(np.broadcast_to(which, len(self))).tolist():
            getattr(self.drafts[i], field).append(text if isinstance(text, Text) else text(i))

    def _keep(
        self,
        limit: Limit,
        members: Array,
        rule: bool,
        trace: list[Call] | None,
        cases: Sequence[str | None],
        places: list[float],
    ) -> None:
        shown = limit.demand / FACTOR[limit.unit], limit.capacity / FACTOR[limit.unit], limit.applies
        columns = [np.broadcast_to(column, members.shape).tolist() for column in shown]
        for entry, (member, demand, capacity, applies, case, x) in enumerate(
            zip(members.tolist(), *columns, cases, places, strict=True)
        ):
            if applies:
                working = Working(trace, entry) if trace else NO_WORKING
                figures, place = (demand, capacity, limit.unit), x if x == x else None
                check = Check(limit.name, limit.reference, *figures, case, place, working, limit.section_too_small)
                (self.drafts[member].detailing if rule else self.drafts[member].checks).append(check)


def _failure(failed: list[Check]) -> Text:
    """A crushed strut or too much steel comes first: other checks then fail only because no bars can cure those."""
    first = next((check for check in failed if check.section_too_small), failed[0])
    figures = {
        "demand": _short(first.demand),
        "capacity": _short(first.capacity),
        "unit": f" {first.unit}".rstrip().replace("2", "²").replace(".", "·"),
    }
    return say(
        "design.failed",
        check=say(f"check.{first.name}"),
        clause=first.clause,
        cure=say(f"cure.{first.name}"),
        **figures,
    )


def _short(figure: float) -> float:
    return float(f"{figure:.4g}")

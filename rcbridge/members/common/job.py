"""A batch of members of one kind under one set of settings, and how its design starts."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Generic, Self, TypeVar

import numpy as np

from rcbridge.members.common.report import Report
from rcbridge.members.common.rules import Rules
from rcbridge.model.arrays import Array
from rcbridge.model.forces import Forces
from rcbridge.model.member import Member
from rcbridge.model.messages import say
from rcbridge.model.settings import Settings

Kind = TypeVar("Kind", bound=Member)
T = TypeVar("T")


@dataclass(frozen=True)
class Job(Generic[Kind]):
    """What is known before any bar is chosen. Each kind adds its sizes and its force rows, as arrays."""

    rules: Rules
    members: Sequence[Kind]

    def __len__(self) -> int:
        return len(self.members)

    @property
    def settings(self) -> Settings:
        return self.rules.settings

    def only(self, which: Array) -> Self:
        """The job of these members alone, numbered in the order given."""
        return replace(self._own_fields_of(which), members=pick(self.members, which))

    def _own_fields_of(self, which: Array) -> Self:
        """A kind that designs some of its members again says here how to keep their part of its own fields."""
        raise NotImplementedError


def open_job(
    prepare: Callable[[Sequence[Kind], Sequence[Forces], Rules, Report], T],
    members: Sequence[Kind],
    forces: Sequence[Forces],
    settings: Settings,
    *,
    materials_first: bool = False,
    seismic: bool = True,
) -> tuple[T, Report]:
    """Prepares a kind's job, and starts its report.

    `materials_first` lists the materials and the default settings before what `prepare` says of the forces.
    `seismic` is false for a kind that gets no seismic detailing.
    """
    rules, report = Rules.of(settings), Report.of(members)
    if materials_first:
        _report_materials(report, rules, seismic)
    job = prepare(members, forces, rules, report)
    if not materials_first:
        _report_materials(report, rules, seismic)
    return job, report


def pick(items: Sequence[T], which: Array) -> list[T]:
    return [items[i] for i in which.tolist()]


def floats(values: Iterable[float | None]) -> Array:
    """As an array, with NaN for a value that is not given."""
    return np.array(list(values), float)


def _report_materials(report: Report, rules: Rules, seismic: bool) -> None:
    """The materials, and what the settings left to their defaults."""
    settings = rules.settings
    report.put("fck_MPa", rules.materials.fck)
    report.put("fyk_MPa", settings.steel.fyk)
    if rules.materials.out_of_scope:
        report.refuse(True, rules.materials.out_of_scope)
    if rules.placing.cover_unknown and not settings.cover:
        report.refuse(True, rules.placing.cover_unknown)
    for key in ("concrete", "steel", "exposure", rules.service.class_setting):
        if key not in settings.stated:
            report.assume(True, say(f"design.default_{key}", value=str(getattr(settings, key))))
    if seismic and rules.seismic:
        report.assume(True, say("design.seismic_detailing"))
    report.show("materials", np.arange(len(report)), rules.materials.record)

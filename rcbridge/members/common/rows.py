"""The force rows of a batch of members, as one table sorted by member."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import lru_cache
from typing import Self, TypeVar

import numpy as np

from rcbridge.members.common.report import Report
from rcbridge.model.arrays import Array, Columns, group_max
from rcbridge.model.forces import BAR_FORCES, UNKNOWN, Forces
from rcbridge.model.messages import say
from rcbridge.model.section import Section
from rcbridge.model.settings import Settings

ULS, ACCIDENTAL, CHARACTERISTIC, FREQUENT, QUASI_PERMANENT, PERMANENT = range(6)
STATES = {"uls": ULS, UNKNOWN: ULS, "accidental": ACCIDENTAL, "characteristic": CHARACTERISTIC}
STATES |= {"frequent": FREQUENT, "quasi_permanent": QUASI_PERMANENT, "G": PERMANENT}
LONGEST_OVERRUN = 1.35  # stations run between the supports' axes, and a model's solid between their faces
NOISE = 1e-4  # MPa: a force that stresses the section less is an analysis program's rounding
_EXTREME = re.compile(r"[\s_/(-]*(?:max|min)\)?$", re.IGNORECASE)


def lasting_rows(state: Array, has_quasi_permanent: Array) -> Array:
    """The rows that cracks and deflection are checked under: the quasi-permanent ones.

    Where there are none, the characteristic and the frequent rows all stand in: their loads are no lighter.
    `has_quasi_permanent` tells, for each row, whether there are any at its member or its place.
    """
    stand_in = (state == CHARACTERISTIC) | (state == FREQUENT)
    return (state == QUASI_PERMANENT) | (stand_in & ~has_quasi_permanent)


def idle_frequent(state: Array, member: Array, crack_limit: float) -> Array:
    """The frequent rows of slabs or walls that no check of cracks will read."""
    lasting = lasting_rows(state, np.isin(member, member[state == QUASI_PERMANENT]))
    return (state == FREQUENT) & ~(lasting & np.isfinite(crack_limit))


@dataclass(frozen=True)
class Cases(Columns):
    """Rows of any kind of force. Each belongs to a member of the batch, a load case and a limit state."""

    member: Array
    case: Array
    state: Array

    def __len__(self) -> int:
        return len(self.member)

    @property
    def ultimate(self) -> Array:
        return self.state <= ACCIDENTAL

    @property
    def accidental(self) -> Array:
        return self.state == ACCIDENTAL

    @property
    def characteristic(self) -> Array:
        return self.state == CHARACTERISTIC

    def any(self, which: Array, count: int) -> Array:
        """For each of `count` members, whether any of its rows is among `which`."""
        return np.bincount(self.member[which], minlength=count) > 0

    def largest(self, values: Array, count: int) -> Array:
        """For each of `count` members, the largest of its rows' values, and zero at least."""
        return group_max(values, self.member, count)

    def lasting(self, count: int) -> Array:
        """`lasting_rows`, member by member."""
        return lasting_rows(self.state, self.any(self.state == QUASI_PERMANENT, count)[self.member])


@dataclass(frozen=True)
class Rows(Cases):
    """A force that was not given is zero here; `has_N`, `has_M` and `has_V` tell whether N, My and Vz were."""

    extreme: Array
    earth: Array  # the row holds the ground's thrust
    x: Array  # as given; NaN for a row that holds along the whole member
    xi: Array  # from 0 to 1; for a member with no length, in the order of its stations only
    N: Array
    Vy: Array
    Vz: Array
    T: Array
    My: Array
    Mz: Array
    has_N: Array
    has_M: Array
    has_V: Array

    def joined(self, *others: Self) -> Self:
        parts = (self, *others)
        whole = type(self)(*(np.concatenate([getattr(part, f.name) for part in parts]) for f in fields(self)))
        return whole.take(np.argsort(whole.member, kind="stable"))

    def of_members(self, members: Array, count: int) -> Self:
        """The rows of these members, numbered as they come."""
        number = np.full(count, -1)
        number[members] = np.arange(len(members))
        kept = self.take(np.flatnonzero(number[self.member] >= 0))
        return replace(kept, member=number[kept.member])

    def case_numbers(self, join_extremes: bool = False) -> Array:
        """Rows of the same member, state and case share a number. `join_extremes` joins an envelope's Max and Min."""
        cases = self.case.tolist()
        names = {name: _EXTREME.sub("", name) if join_extremes else name for name in set(cases)}
        order = {name: i for i, name in enumerate(sorted(set(names.values())))}
        number = {name: order[key] for name, key in names.items()}
        key = (self.member * 6 + self.state) * len(order) + np.fromiter(map(number.__getitem__, cases), int, len(cases))
        return np.unique(key if join_extremes else 3 * key + self.extreme + 1, return_inverse=True)[1]


R = TypeVar("R", bound=Rows)


def gather(forces: Sequence[Forces], L: Array, area: Array, report: Report, settings: Settings) -> Rows:
    """Joins the members' forces, and drops rounding noise. `L` is NaN for a member with no length."""
    count = len(forces)
    whole = Forces.join(forces)
    member = np.repeat(np.arange(count), [len(part) for part in forces])
    state = np.fromiter((STATES.get(name, -1) for name in whole.state.tolist()), int, len(whole))
    given = {name: whole[name] for name in BAR_FORCES}
    kept = np.flatnonzero((state >= 0) & ~np.isnan(list(given.values())).all(0))
    member, size = member[kept], area[member[kept]]
    values = {}
    for name, column in given.items():
        value = np.nan_to_num(column[kept], posinf=1e30, neginf=-1e30)
        values[name] = np.where(np.abs(value) > NOISE * size ** (1.5 if name[0] in "MT" else 1), value, 0.0)
    if settings.torsion == "compatibility":
        report.assume(group_max(np.abs(values["T"]), member, count) > 0, say("design.torsion_ignored"))
        values["T"] = np.zeros(len(kept))
    x, xi = _places(whole["x"][kept], whole["xi"][kept], member, L, report)
    has_N, has_M, has_V = (~np.isnan(given[name][kept]) for name in ("N", "My", "Vz"))
    extreme = np.nan_to_num(whole["extreme"][kept]).astype(int)
    return Rows(
        member,
        whole.case[kept],
        state[kept],
        extreme,
        whole["earth"][kept] == 1,
        x,
        xi,
        **values,
        has_N=has_N,
        has_M=has_M,
        has_V=has_V,
    )


@lru_cache(maxsize=4096)
def symmetries(section: Section) -> tuple[bool, bool]:
    """Whether a section is symmetric about its upright axis, and about its level one."""
    corners = {(round(y, 2), round(z, 2)) for ring in section.rings for y, z in ring}
    return corners == {(-y, z) for y, z in corners}, corners == {(y, -z) for y, z in corners}


def pair_extremes(rows: R, symmetric: Array, report: Report) -> R:
    """An envelope's Max and Min rows need not act together: each extreme of N meets each extreme of the moments."""
    if not rows.extreme.any():
        return rows
    envelope = rows.take(np.flatnonzero(rows.extreme))
    keys = np.column_stack([envelope.case_numbers(join_extremes=True), np.nan_to_num(envelope.xi, nan=-1)])
    _, first, station = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    station, base = station.ravel(), envelope.take(first)
    high = {name: group_max(getattr(envelope, name), station, len(first), -np.inf) for name in BAR_FORCES}
    low = {name: -group_max(-getattr(envelope, name), station, len(first), -np.inf) for name in BAR_FORCES}
    worst = {name: np.where(high[name] >= -low[name], high[name], low[name]) for name in BAR_FORCES}
    other_Mz = high["Mz"] + low["Mz"] - worst["Mz"]
    base = replace(base, case=np.array([f"{_EXTREME.sub('', name)} Max/Min" for name in base.case], object), **worst)
    pairings = []
    for N, needed in ((high["N"], True), (low["N"], low["N"] < high["N"])):
        for My in (high["My"], low["My"]):
            for Mz, also in ((worst["Mz"], True), (other_Mz, ~symmetric[base.member])):
                wanted = np.broadcast_to(needed & also, len(base))
                pairings.append(replace(base, N=N, My=My, Mz=Mz).take(np.flatnonzero(wanted)))
    report.assume(rows.any(rows.extreme != 0, len(report)), say("design.extremes_paired"))
    return rows.take(np.flatnonzero(rows.extreme == 0)).joined(*pairings)


def permanent_share(rows: Rows, effect: Array, count: int, settings: Settings) -> Array:
    """The lasting part of an effect in service; NaN where the rows do not tell."""
    if settings.permanent_share is not None:
        return np.full(count, settings.permanent_share)
    whole = rows.largest(effect * (rows.state == CHARACTERISTIC), count)
    part = rows.largest(effect * (rows.state == QUASI_PERMANENT), count)
    if len(permanent := np.flatnonzero(rows.state == PERMANENT)):
        dead = rows.take(permanent)
        _, first, case = np.unique(dead.case_numbers(), return_index=True, return_inverse=True)
        total = np.bincount(dead.member[first], group_max(effect[permanent], case, len(first)), count)
        part = np.maximum(part, total)
    return np.where((whole > 0) & (part > 0), np.minimum(part / np.maximum(whole, 1e-9), 1), np.nan)


def _places(x: Array, share: Array, member: Array, L: Array, report: Report) -> tuple[Array, Array]:
    furthest = group_max(x, member, len(L))
    before = group_max(-x, member, len(L)) > 0.15 * np.nan_to_num(L)
    report.refuse(
        (furthest > LONGEST_OVERRUN * L) | (before & (L > 0)),
        lambda i: say("design.stations_outside", furthest=furthest[i], length=L[i]),
    )
    report.assume(furthest > 1.02 * L, lambda i: say("design.stations_scaled", furthest=furthest[i], length=L[i]))
    extent = np.maximum(np.fmax(L, furthest), 1e-9)[member]
    return np.where(np.isnan(x), share * L[member], x), np.clip(np.where(np.isnan(x), share, x / extent), 0, 1)

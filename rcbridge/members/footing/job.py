"""A batch of footings and their force rows. Axis 0 runs along L, and axis 1 across b."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from rcbridge.codes.actions import action_rules
from rcbridge.codes.footing import Overhang
from rcbridge.codes.slab import STRIP
from rcbridge.mechanics.contact import Reaction
from rcbridge.members.common import job as common
from rcbridge.members.common.report import Report
from rcbridge.members.common.rows import QUASI_PERMANENT, ULS, Rows, gather, pair_extremes
from rcbridge.members.common.rules import Rules
from rcbridge.members.common.solid import refuse_cut, with_spread
from rcbridge.members.common.strips import lacks_service_moment
from rcbridge.members.common.supported import column_sides
from rcbridge.model.arrays import Array, Columns
from rcbridge.model.forces import PLATE_FORCES, Forces
from rcbridge.model.kinds import Footing
from rcbridge.model.messages import Refusal, say
from rcbridge.model.settings import Settings

_PER_METRE = {"Nxx": "N", "Mxx": "Mz", "Vxz": "Vy"}


@dataclass(frozen=True)
class Footings(Columns):
    """A size that is still to be found is NaN. A strip's column is its wall, as long as itself."""

    sides: Array  # [footing, axis]
    h: Array
    d: Array  # as stated
    column: Array  # [footing, axis]
    circular: Array
    strip: Array
    embedment: Array
    ground_slab: Array
    surcharge: Array

    @property
    def footprint(self) -> Array:
        """The sides of the rectangle round its column."""
        return np.where(self.circular[:, None], 4 / np.pi, 1) * self.column

    def weights(self, settings: Settings) -> tuple[Array, Array]:
        """The permanent weight of the footing, its fill and the floor above; then the imposed load on that floor."""
        area = self.sides.prod(1)
        around, fill = (
            np.maximum(area - self.column.prod(1), 0),
            np.maximum(self.embedment - self.h - self.ground_slab, 0),
        )
        concrete = area * self.h + around * self.ground_slab
        return concrete * settings.unit_weight + around * fill * settings.soil_weight, around * self.surcharge

    def moments(self, rows: Rows) -> Array:
        """[row, axis], at the base; one footing a row. A shear's sign is not trusted to relieve a moment."""
        shears = np.column_stack([rows.Vz * ~self.strip, rows.Vy])
        return np.abs(np.column_stack([rows.My, rows.Mz])) + np.abs(shears) * self.h[:, None]

    def eccentricities(self, rows: Rows, added: Array) -> Array:
        """[row, axis], over the side."""
        return self.moments(rows) / np.maximum(rows.N + added, 1e-9)[:, None] / self.sides

    def loads(self, rows: Rows, settings: Settings) -> tuple[Array, Array]:
        """The weight added to each row's load: unfactored, then at its heaviest. `self` has one entry for each row."""
        (G, Q), (_, on_G, on_Q) = self.weights(settings), action_rules(settings).gravity
        return G, np.where(rows.state == ULS, on_G * G + on_Q * Q, G + Q)


@dataclass(frozen=True)
class Job(common.Job[Footing]):
    footings: Footings
    rows: Rows

    def _own_fields_of(self, which: Array) -> Self:
        return replace(self, footings=self.footings.take(which), rows=self.rows.of_members(which, len(self)))

    def cover(self, bar: float) -> float:
        """The project's cover is raised to the least allowed on the ground. A footing's own is kept, then checked."""
        stated = self.settings.cover
        if stated and "cover" in self.members[0].overrides:  # a batch shares its settings
            return stated
        return max(self.rules.footing.cover, stated or self.rules.placing.nominal_cover(bar))

    def overhang(self, rows: Rows, axis: int, d: Array) -> Overhang:
        """`d` has one entry a footing."""
        at = self.footings.take(rows.member)
        M, side = at.moments(rows)[:, axis], at.sides[:, axis]
        W = at.weights(self.settings)[0]
        reaction = Reaction.of(rows.N, M, W, side, at.eccentricities(rows, W)[:, 1 - axis])
        return Overhang(rows.N, M, side, at.column[:, axis], at.h, d[rows.member], reaction)


def prepare(members: Sequence[Footing], forces: Sequence[Forces], rules: Rules, report: Report) -> Job:
    settings = rules.settings
    refuse_cut(report)
    L, b, h, d, thickness, cD = np.array([(m.L, m.b, m.h, m.d, m.wall_thickness, m.cD) for m in members], float).T
    strip = np.isfinite(thickness)
    L = np.where(strip & np.isnan(L), STRIP, L)
    column = np.array(
        [(x, m.wall_thickness) if m.wall_thickness else column_sides(m) for m, x in zip(members, L, strict=True)]
    )
    around = np.nan_to_num(np.array([(m.embedment, m.ground_slab, m.surcharge) for m in members], float)).T
    sides = np.column_stack([L, b])
    footings = Footings(sides, h, d, column, np.isfinite(cD), strip, *around)
    if (sides < footings.footprint - 1e-6).any():
        raise Refusal(say("design.column_off_footing"))

    whole = [_resultants(member, own, length) for member, own, length in zip(members, forces, L, strict=True)]
    count = len(members)
    rows = gather(whole, np.full(count, np.nan), column.prod(1), report, settings)
    rows = pair_extremes(rows.take(np.flatnonzero(rows.state <= QUASI_PERMANENT)), np.ones(count, bool), report)
    if not rows.any(rows.ultimate & rows.has_N, count).all():
        raise Refusal(say("design.footing_no_forces"))
    if (rows.N < 0).any():
        raise Refusal(say("design.footing_uplift"))
    if (strip[rows.member] & (rows.My != 0)).any():
        raise Refusal(say("design.strip_moment"))
    # A moment typed without its load must not be dropped, nor a load be checked without it.
    if (~rows.has_N & (rows.has_M | (rows.Mz != 0) | rows.ultimate)).any():
        raise Refusal(say("design.footing_no_forces"))
    rows = rows.take(np.flatnonzero(rows.has_N))
    report.leave_unchecked(rows.any((rows.Vy != 0) | (rows.Vz != 0), count), say("design.no_sliding"))
    report.leave_unchecked(rows.any(rows.T != 0, count), say("design.no_planar_torsion"))
    report.leave_unchecked(rules.seismic is not None, say("design.no_seismic_footing"))
    if (forgotten := lacks_service_moment(rows, count)).any():
        report.leave_unchecked(forgotten, say("design.face_without_service"))
        governs = (settings.soil_pressure and settings.soil_state == "service") or rules.service.usually_governs
        report.refuse(forgotten & bool(governs), say("design.needs_service_moment"))
    eccentric = rows.any((rows.My != 0) | (rows.Mz != 0) | (rows.Vy != 0) | (rows.Vz != 0), count)
    unsure = (
        eccentric
        & ~strip
        & [not m.axes_known and bool(m.placement) and settings.column_axes != "model" for m in members]
    )
    if unsure.any():
        some = rows.take(np.flatnonzero(unsure[rows.member]))
        rows = rows.joined(replace(some, My=some.Mz, Mz=some.My, Vy=some.Vz, Vz=some.Vy))
    report.assume(unsure, say("design.both_orientations"))
    report.assume(eccentric & ~strip & ~unsure, say("design.footing_axes"))
    return Job(rules, members, footings, rows)


def _resultants(member: Footing, forces: Forces, length: float) -> Forces:
    """A strip's forces per metre, for its whole length. A footing is one place, so its rows have none."""
    spread = {name for name in PLATE_FORCES if not np.isnan(forces[name]).all()}
    strip = member.wall_thickness is not None
    if spread - (_PER_METRE.keys() if strip else set()):
        raise Refusal(say("design.footing_per_metre"))
    if strip and not member.L and not np.isnan(forces["N"]).all():
        raise Refusal(say("design.strip_no_length"))
    data = with_spread(forces, {name: _PER_METRE[name] for name in spread}, length)
    data = {name: column for name, column in data.items() if name not in ("x", "xi", "y")}
    return Forces(forces.case, forces.state, data)

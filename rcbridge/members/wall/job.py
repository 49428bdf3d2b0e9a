"""A batch of walls, and the linear stresses along each. My and Vz act in its plane, Mz and Vy across it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rcbridge.codes.seismic import SeismicWallRules, WallDetailing, seismic_wall_rules
from rcbridge.codes.wall import Band
from rcbridge.members.common import job as common
from rcbridge.members.common.job import floats
from rcbridge.members.common.report import Report
from rcbridge.members.common.rows import (
    PERMANENT,
    Rows,
    gather,
    idle_frequent,
    pair_extremes,
    permanent_share,
)
from rcbridge.members.common.rules import Rules
from rcbridge.members.common.service import lack_service_force
from rcbridge.members.common.solid import refuse_cut, with_spread
from rcbridge.members.wall.backfill import with_backfill
from rcbridge.model.arrays import Array, Columns, Number
from rcbridge.model.forces import PLATE_FORCES, Forces
from rcbridge.model.kinds import Wall
from rcbridge.model.kinds.wall import RESTRAINTS
from rcbridge.model.messages import Refusal, Text, say
from rcbridge.model.record import clause, only, unrecorded

_PER_METRE = {"Mxx": "Mz", "Vxz": "Vy"}
SLIGHT = 20.0  # an eccentricity across the wall that goes with its load
FREE_TOP = 1.2  # a buckling length over the height that no floor can explain


@clause("", "n_max", "kN/m")
def edge_force(N: Number, M: Number, L: Number) -> Number:
    return N / L + 6 * M / L**2


@clause("", "n_band", "kN/m")
def band_force(n_max: Number, M: Number, L: Number, l_band: Number) -> Number:
    return n_max - 6 * M * l_band / L**3


@dataclass(frozen=True)
class Walls(Columns):
    L: Array
    h: Array
    b: Array
    l0: Array  # as stated
    restraint: Array
    held_edges: Array
    retaining: Array
    pushed: Array  # all along its face, by earth or by a moment per metre
    slab_like: Array  # bent across more than it is pressed
    shaken: Array  # it has accidental rows
    permanent_share: Array


@dataclass(frozen=True)
class Ends(Rows):
    """Force rows, each seen at one end of the wall: the more compressed end, or the other where `far` is true."""

    far: Array


@dataclass(frozen=True)
class Job(common.Job[Wall]):
    seismic: SeismicWallRules | None
    detailing: list[WallDetailing]  # empty with no seismic code
    walls: Walls
    rows: Rows

    def l0(self, reinforced: bool) -> Array:
        at = self.walls
        found = self.rules.wall.buckling_length(at.h, at.L, at.restraint, at.held_edges, reinforced)
        return np.where(np.isnan(at.l0), found, at.l0)

    def ends(self, which: Array) -> Ends:
        """A moment across the wall is hardest on the end that has least load, unless it goes with the load."""
        rows = self.rows.take(np.flatnonzero(which))
        other = np.flatnonzero((rows.My != 0) & (rows.Mz != 0) & ~self._follows_load(rows, self._pressed(rows)[1]))
        order = np.concatenate([np.arange(len(rows)), other])
        return Ends(**vars(rows.take(order)), far=np.arange(len(order)) >= len(rows))

    def band(self, rows: Ends, l0: Array) -> Band:
        """The pressed end is taken over half a storey, or two thirds of the compressed length."""
        at, M = self.walls.take(rows.member), np.abs(rows.My)
        length, force = self._pressed(rows)
        with only((M > 0) & ~rows.far):
            n = band_force(edge_force(rows.N, M, at.L), M, at.L, np.minimum(at.h / 2, 2 / 3 * length))
        n = np.where(rows.far, rows.N / at.L - 6 * M / at.L**2, n).clip(0)
        share = np.where(self._follows_load(rows, force), n / force.clip(1e-9), 1 / at.L)
        return Band(n, np.abs(rows.Mz) * share, rows.accidental, at.b, l0[rows.member])

    def seismic_rows(self, rows: Rows) -> Array:
        """Where no row is marked as accidental, any ultimate one may be an earthquake's."""
        return np.where(self.walls.shaken[rows.member], rows.accidental, rows.ultimate) & bool(self.seismic)

    def _pressed(self, rows: Rows) -> tuple[Array, Array]:
        """The length in compression, and its force."""
        L, M = self.walls.L[rows.member], np.abs(rows.My)
        with unrecorded():
            peak = edge_force(rows.N, M, L)
        length = np.minimum(peak * L**3 / np.maximum(12 * M, 1e-9), L).clip(0)
        return length, np.where(length < L, peak * length / 2, rows.N)

    def _follows_load(self, rows: Rows, force: Array) -> Array:
        return ~self.walls.pushed[rows.member] & (np.abs(rows.Mz) < SLIGHT * force)

    def end_pull(self, rows: Rows, centre: Array) -> Array:
        """The tension of the linear stresses, as a force on bars at `centre` from an end."""
        L, M, a = self.walls.L[rows.member], np.abs(rows.My), centre[rows.member]
        pull = np.maximum(6 * M / L**2 - rows.N / L, 0)
        stretched = np.minimum(pull * L**3 / np.maximum(12 * M, 1e-9), L)
        triangle = pull * stretched / 2 * np.maximum(2 * L / (2 * L + stretched - 3 * a), 1)
        return np.maximum(
            np.where(stretched < L, triangle, 0), (rows.N < 0) * (M / (L - 2 * a) - rows.N / 2) * (stretched >= L)
        )


def prepare(members: Sequence[Wall], forces: Sequence[Forces], rules: Rules, report: Report) -> Job:
    settings = rules.settings
    count = len(members)
    refuse_cut(report)
    L, h, b, l0 = np.array([(each.L, each.h, each.b, each.l0) for each in members], float).T
    rows = gather(
        [_resultants(m, own, draft.assumed) for m, own, draft in zip(members, forces, report.drafts, strict=True)],
        np.nan * L,
        L * b,
        report,
        settings,
    )
    share = np.nan_to_num(permanent_share(rows, np.abs(rows.N), count, settings), nan=1.0)
    idle = (rows.state == PERMANENT) | idle_frequent(rows.state, rows.member, rules.service.crack_limit)
    rows = pair_extremes(rows.take(np.flatnonzero(~idle)), np.ones(count, bool), report)
    retaining = np.array([bool(each.earth_height or each.water_height) for each in members])
    if not rows.any(rows.ultimate, count).all():
        raise Refusal(say("design.no_forces"))
    restraint = np.array([RESTRAINTS.index(member.restraint or "pinned") for member in members])
    held = np.nan_to_num(floats(each.held_edges for each in members))
    rows = with_backfill(rows, retaining)
    pushed = retaining | [not np.isnan(own["Mxx"]).all() for own in forces]
    bent = rows.any(rows.ultimate & (rows.N >= 0) & (6 * np.abs(rows.Mz) > rows.N * b[rows.member]), count)
    shaken, share = rows.any(rows.accidental, count), np.where(retaining, 1.0, share)
    walls = Walls(L, h, b, l0, restraint, held, retaining, pushed, bent, shaken, share)
    seismic = seismic_wall_rules(settings)
    detailing = (
        [seismic.wall(*sizes) for sizes in zip(L.tolist(), h.tolist(), b.tolist(), strict=True)] if seismic else []
    )
    job = Job(rules, members, seismic, detailing, walls, rows)
    _say_what_lacks(job, report)
    return job


def _say_what_lacks(job: Job, report: Report) -> None:
    count, rows, at = len(job), job.rows, job.walls
    report.refuse(~rows.any(rows.ultimate & rows.has_N, count) & ~at.retaining, say("design.no_axial"))
    report.leave_unchecked(~rows.any(rows.has_N, count) & at.retaining, say("design.wall_no_load"))
    report.leave_unchecked(rows.any(rows.T != 0, count), say("design.no_planar_torsion"))
    report.leave_unchecked(~rows.any(rows.ultimate & rows.has_V, count), say("design.wall_no_shear"))
    report.leave_unchecked(rows.any(rows.Vz != 0, count) & ~rows.any(rows.My != 0, count), say("design.wall_no_moment"))
    # Over one storey, this shear alone would stretch an end.
    tips = rows.ultimate & (6 * np.abs(rows.Vz) * at.h[rows.member] > rows.N.clip(0) * at.L[rows.member])
    report.refuse(rows.any(tips, count) & ~rows.any(rows.ultimate & rows.has_M, count), say("design.wall_needs_moment"))
    blank = rows.any(~rows.ultimate, count) & ~rows.any(~rows.ultimate & rows.has_N, count)
    lack_service_force(report, job.rules, blank & rows.any((rows.N < 0) & ~rows.accidental, count), "Nser")
    report.leave_unchecked(at.retaining & (at.shaken | bool(job.seismic)), say("design.no_seismic_thrust"))
    report.refuse(at.retaining & (at.l0 > FREE_TOP * at.h), say("design.wall_not_propped"))
    report.assume(rows.any(rows.My != 0, count), say("design.wall_axes"))
    found, free = job.l0(False), job.rules.wall.buckling_length(at.h, at.L, at.restraint, 0 * at.h, False)
    report.assume(np.isnan(at.l0) & (found >= at.h), say("design.wall_l0_is_height"))
    report.assume((at.held_edges > 0) & (np.isfinite(at.l0) | (found >= free)), say("design.held_edges_unused"))


def _resultants(member: Wall, forces: Forces, assumed: list[Text]) -> Forces:
    """One set of bars runs the whole height, so rows need no place but to pair an envelope's extremes."""
    spread = {name for name in PLATE_FORCES if not np.isnan(forces[name]).all()}
    if spread - _PER_METRE.keys():
        raise Refusal(say("design.wall_shell"))
    if spread:
        assumed.append(say("design.wall_per_metre"))
    names = {name: _PER_METRE[name] for name in spread}
    return Forces(forces.case, forces.state, with_spread(forces, names, member.L or 0.0))

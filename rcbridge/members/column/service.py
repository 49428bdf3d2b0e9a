"""The stresses and cracks of a cage under a column's or a tie's service rows."""

import numpy as np

from rcbridge.codes.service import Cracked
from rcbridge.mechanics.elastic import cracked_plane
from rcbridge.members.column.cages import Cages
from rcbridge.members.column.job import Job
from rcbridge.members.common.report import Report
from rcbridge.members.common.rows import Rows
from rcbridge.members.common.service import Stresses, check_cracks, check_stresses, lack_service, lack_service_force
from rcbridge.model.arrays import Array
from rcbridge.model.messages import say


def solve(job: Job, rows: Rows, cages: Cages, lasting: bool) -> tuple[Stresses, Cracked]:
    """Cracks are worked out at the most stretched bar, in the strip of concrete that reaches to its neighbours."""
    members, member = job.table, rows.member
    shape = members.shape.take(member)
    n = job.rules.service.modular_ratio((2 * members.Ac / members.perimeter)[member], lasting)
    plane = cracked_plane(shape, cages.bars, n, rows.N, rows.My, rows.Mz)
    stress = Stresses.of(plane, shape, cages.bars, n, np.hypot(rows.My, rows.Mz), rows.N)
    corners, slope = plane.at(shape.y0, shape.z0), np.maximum(plane.gradient, 1e-12)
    h = np.where(plane.gradient > 1e-9, np.ptp(corners, axis=1) / slope, members.depth[member].min(1))
    x, each = np.clip(corners.max(1) / slope, -1e6, h), cages.As / cages.count
    diameter = 2 * (cages.axis - cages.wrap)
    return stress, Cracked(stress.steel, x, h, h - cages.axis, cages.pitch, each, diameter, cages.wrap, cages.pitch)


def service_usage(job: Job, picked: Array, cages: Cages) -> Array:
    rules, rows = job.rules.service, job.service.take(picked)
    ratio = np.zeros(len(rows))
    if len(some := np.flatnonzero(rows.characteristic)):
        stress = solve(job, rows.take(some), cages.take(some), False)[0]
        ratio[some] = np.maximum(stress.concrete / rules.concrete_limit, stress.steel / rules.steel_limit)
    if np.isfinite(rules.crack_limit) and len(some := np.flatnonzero(job.service.lasting(len(job))[picked])):
        width = rules.crack_width(solve(job, rows.take(some), cages.take(some), True)[1])
        ratio[some] = np.maximum(ratio[some], width / rules.crack_limit)
    return np.nan_to_num(ratio, nan=np.inf, posinf=np.inf)


def check_service(job: Job, report: Report, cages: Cages) -> None:
    """`cages` has one row a member."""
    rules, count = job.rules.service, len(job)
    lasting = job.service.lasting(count) & np.isfinite(rules.crack_limit)
    lack_service(
        report, job.rules, *(~job.service.any(which, count) for which in (job.service.characteristic, lasting))
    )
    uls, given = job.uls, job.service
    kern = np.abs(uls.N)[:, None] * job.table.depth[uls.member] / 12
    bent = (np.abs(uls.My) > kern[:, 0]) | (np.abs(uls.Mz) > kern[:, 1])
    some = np.bincount(given.member, minlength=count) > 0
    for force, matters, there in (("Mser", bent, given.has_M | (given.Mz != 0)), ("Nser", uls.N != 0, given.has_N)):
        blank = some & uls.any(matters & ~uls.accidental, count) & ~given.any(there, count)
        lack_service_force(report, job.rules, blank, force)
    if len(rows := job.service.take(np.flatnonzero(job.service.characteristic))):
        stress, members = solve(job, rows, cages.pick(rows.member), False)[0], np.unique(rows.member)
        check_stresses(report, rules, rows, stress)
        report.put("sigma_c_MPa", rows.largest(stress.concrete, count)[members], members)
        report.put("sigma_s_MPa", rows.largest(stress.steel, count)[members], members)
    if len(rows := job.service.take(np.flatnonzero(lasting))):
        (stress, face), members = solve(job, rows, cages.pick(rows.member), True), np.unique(rows.member)
        check_cracks(report, rules, rows, stress, face)
        report.put("wk_mm", rows.largest(rules.crack_width(face), count)[members], members)
        report.assume(rows.any(rows.characteristic & (stress.steel > 0), count), say("design.characteristic_stands_in"))

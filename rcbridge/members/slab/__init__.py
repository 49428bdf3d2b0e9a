"""Slabs and rafts: four layers of bars for moments at any number of points, shear, punching and deflection."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rcbridge.members.common.job import open_job
from rcbridge.members.common.report import Report
from rcbridge.members.common.rows import ULS
from rcbridge.members.slab import checks
from rcbridge.members.slab.deflection import check_deflection
from rcbridge.members.slab.job import Job, prepare
from rcbridge.members.slab.punching import check_punching
from rcbridge.members.slab.results import results
from rcbridge.members.slab.steel import Needs, Placed, choose
from rcbridge.model.arrays import Array
from rcbridge.model.forces import Forces
from rcbridge.model.kinds import Slab
from rcbridge.model.messages import say
from rcbridge.model.results import MemberResult
from rcbridge.model.settings import Settings

MOST_STIFFENINGS = 4


def design(members: Sequence[Slab], forces: Sequence[Forces], settings: Settings) -> list[MemberResult]:
    job, report = open_job(prepare, members, forces, settings, seismic=False)
    bent = job.any(job.points.member[job.points.ultimate & job.points.has_M])
    punched = np.array([plan.punched for plan in job.plans])
    pulled = job.any(job.strips.member[job.strips.ultimate])
    report.refuse(~bent & ~pulled & ~punched, say("design.slab_no_forces"))
    report.leave_unchecked(~bent & punched, say("design.no_slab_bending"))
    _say_doubts(job, report, punched)

    job, placed, need = _stiff_enough(job)
    checks.put_steel(job, report, placed, need)
    checks.check_bending(job, report, placed)
    rings, near_columns = check_punching(job, report, placed)
    checks.check_shear(job, report, placed, near_columns)
    checks.check_service(job, report, placed)
    check_deflection(job, report, placed, need)
    checks.check_detailing(job, report, placed, need)
    one_face = bent & (placed.thickest[:, :2].any(1) != placed.thickest[:, 2:].any(1))
    report.assume(one_face & [not plan.panel for plan in job.plans], say("design.slab_one_face"))
    return results(job, report, placed, need, rings)


def _say_doubts(job: Job, report: Report, punched: Array) -> None:
    points, strips = job.points, job.strips
    panel = np.array([bool(plan.panel) for plan in job.plans])
    typed = job.any(points.member[(points.state == ULS) & points.has_M & np.isnan(points.x)])
    report.leave_unchecked(punched & panel, say("design.no_point_bending"))
    report.refuse(punched & panel & ~typed, say("design.panel_point_load"))
    cantilever = np.array([p.member.is_cantilever and not p.member.is_raft for p in job.plans])
    stretched = job.by_layer(strips, strips.M * strips.ultimate) > 0
    sagging = stretched[:, :2].any(1) & ~stretched[:, 2:].any(1)
    report.refuse(cantilever & sagging, say("design.slab_sagging_cantilever"))
    shaken = cantilever & bool(job.rules.seismic) & ~job.any(points.member[points.accidental])
    report.leave_unchecked(shaken, say("design.no_vertical_quake"))


def _stiff_enough(job: Job) -> tuple[Job, Placed, Needs]:
    """Thicker bars lie less deep, so the steel that cures a deflection is looked for more than once."""
    placed, need = choose(job)
    for _ in range(MOST_STIFFENINGS):
        cures = check_deflection(job, Report.of(job.members), placed, need)
        if not (cures > job.stiffening).any():
            break
        job = replace(job, stiffening=np.maximum(job.stiffening, cures))
        placed, need = choose(job)
    return job, placed, need

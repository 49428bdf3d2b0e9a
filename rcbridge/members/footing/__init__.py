"""Pads under a column and strips under a wall, with their sizes imposed or found."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rcbridge.members.batch import open_report
from rcbridge.members.footing import checks, soil
from rcbridge.members.footing.job import Job, make_job
from rcbridge.members.footing.results import results
from rcbridge.members.footing.steel import choose
from rcbridge.members.report import Draft, Report
from rcbridge.model.forces import Forces
from rcbridge.model.kinds import Footing
from rcbridge.model.results import MemberResult
from rcbridge.model.settings import Settings

MOST_DEEPENINGS = 30
_NOT_BY_DEPTH = ("soil", "overturning", "cover", "ground_cover", "bar_pitch", "bar_diameter")


def design(members: Sequence[Footing], forces: Sequence[Forces], settings: Settings) -> list[MemberResult]:
    """A footing whose depth is free is deepened a step at a time, and sized again, until it passes."""
    members = [member.with_plan() for member in members]
    report = Report([Draft(member) for member in members])
    job = make_job(members, forces, settings, report)
    open_report(report, replace(job.book, seismic=None))
    soil.require_soil(job)
    done: dict[int, MemberResult] = {}
    pending, least_depth = np.arange(len(job)), np.full(len(job), soil.LEAST_DEPTH)
    for _ in range(MOST_DEEPENINGS):
        some = job.only(pending)
        some = replace(some, footings=soil.with_sizes(some, least_depth[pending]))
        found = _designed(some, Report([report.drafts[i].copy() for i in pending.tolist()]))
        for i, result in zip(pending.tolist(), found, strict=True):
            if i not in done or not _too_thin(result):
                done[i] = result
        least_depth[pending] = some.footings.h + soil.STEP
        pending = pending[np.isnan(job.footings.h[pending]) & [_too_thin(result) for result in found]]
        if not len(pending):
            break
    return [done[i] for i in range(len(job))]


def _designed(job: Job, report: Report) -> list[MemberResult]:
    soil.check_soil(job, report)
    placed, need = choose(job)
    checks.check_punching(job, report, placed)
    checks.check_bars(job, report, placed, need)
    return results(job, report, placed, need)


def _too_thin(result: MemberResult) -> bool:
    if result.status == "not_designed":
        return result.reason is not None and result.reason.key == "design.footing_not_rigid"
    return any(not check.ok and check.name not in _NOT_BY_DEPTH for check in result.checks)

"""Pads under a column and strips under a wall, with their sizes imposed or found."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rcbridge.members.common.job import open_job
from rcbridge.members.common.report import Report
from rcbridge.members.footing import checks, soil
from rcbridge.members.footing.job import Job, prepare
from rcbridge.members.footing.results import results
from rcbridge.members.footing.steel import choose
from rcbridge.model.forces import Forces
from rcbridge.model.kinds import Footing
from rcbridge.model.results import MemberResult
from rcbridge.model.settings import Settings

MOST_DEEPENINGS = 30
_NOT_BY_DEPTH = ("soil", "overturning", "cover", "ground_cover", "bar_pitch", "bar_diameter")


def design(members: Sequence[Footing], forces: Sequence[Forces], settings: Settings) -> list[MemberResult]:
    """A footing whose depth is free is deepened a step at a time, and sized again, until it passes."""
    job, report = open_job(prepare, [member.with_plan() for member in members], forces, settings, seismic=False)
    soil.require_soil(job)
    done: dict[int, MemberResult] = {}
    pending, least_depth = np.arange(len(job)), np.full(len(job), soil.LEAST_DEPTH)
    for _ in range(MOST_DEEPENINGS):
        some = job.only(pending)
        some = replace(some, footings=soil.with_sizes(some, least_depth[pending]))
        found, too_thin = _designed(some, report.copy(pending))
        for i, result, thin in zip(pending.tolist(), found, too_thin, strict=True):
            if i not in done or not thin:
                done[i] = result
        least_depth[pending] = some.footings.h + soil.STEP
        pending = pending[np.isnan(job.footings.h[pending]) & too_thin]
        if not len(pending):
            break
    return [done[i] for i in range(len(job))]


def _designed(job: Job, report: Report) -> tuple[list[MemberResult], list[bool]]:
    """Also gives the footings that more depth may cure."""
    soil.check_soil(job, report)
    placed, need = choose(job)
    checks.check_punching(job, report, placed)
    checks.check_ties(job, report, placed, need)
    refused_already = np.array([bool(draft.refusals) for draft in report.drafts])
    must_be_deeper = checks.check_rigid(job, report, placed) & ~refused_already
    checks.check_detailing(job, report, placed)
    found = results(job, report, placed, need)
    return found, [bool(must) or _fails_by_depth(result) for must, result in zip(must_be_deeper, found, strict=True)]


def _fails_by_depth(result: MemberResult) -> bool:
    return result.status == "fail" and any(not check.ok and check.name not in _NOT_BY_DEPTH for check in result.checks)

"""Beams with a top and a bottom face: choose a cage, check it as placed, and choose again where it falls short."""

from collections.abc import Sequence
from dataclasses import fields

import numpy as np

from rcbridge.members.beam.assess import assess
from rcbridge.members.beam.choice import choose_cages, estimate
from rcbridge.members.beam.job import prepare
from rcbridge.members.beam.results import results
from rcbridge.members.common.job import open_job
from rcbridge.members.common.report import Report
from rcbridge.model.forces import Forces
from rcbridge.model.kinds import Beam
from rcbridge.model.results import ROUNDING, MemberResult
from rcbridge.model.settings import Settings

MOST_ROUNDS = 12


def design(members: Sequence[Beam], forces: Sequence[Forces], settings: Settings) -> list[MemberResult]:
    job, opening = open_job(prepare, members, forces, settings, materials_first=True)
    guess = estimate(job)
    free = np.array([[bars is None for bars in member.imposed_bars] for member in members])[:, :, None]
    minimum_steel = np.zeros(guess.fixed.shape)
    drafts = [draft.copy() for draft in opening.drafts]
    cages, stuck = choose_cages(job, guess, minimum_steel)
    found = assess(job, Report(drafts), cages, minimum_steel)
    for round_ in range(MOST_ROUNDS):
        short = (found.minimum_steel > found.area * (1 + ROUNDING)) & free
        too_much = found.minimum_steel.max((1, 2)) > job.rules.beam.most_steel(job.beams.Ac)
        if not len(again := np.flatnonzero(short.any((1, 2)) & ~stuck & ~too_much)):
            break
        # Later rounds ask for more than is lacking, so that a stubborn beam still settles.
        minimum_steel = np.maximum(minimum_steel, found.minimum_steel * np.where(short, 1 + 0.002 * round_**2, 1))
        some, report = job.only(again), opening.copy(again)
        new_cages, stuck[again] = choose_cages(some, guess.take(again), minimum_steel[again])
        newer = assess(some, report, new_cages, found.stiffening[again])
        for field in fields(found):
            getattr(found, field.name)[again] = getattr(newer, field.name)
        for i, draft, cage in zip(again.tolist(), report.drafts, new_cages, strict=True):
            drafts[i], cages[i] = draft, cage
    return results(job, drafts, cages, found)

"""Beams with a top and a bottom face: choose a cage, check it as placed, and choose again where it falls short."""

from collections.abc import Sequence
from dataclasses import fields

import numpy as np

from rcbridge.members.batch import Rulebook, open_report
from rcbridge.members.beam.assess import assess
from rcbridge.members.beam.choice import choose_cages, estimate
from rcbridge.members.beam.job import prepare
from rcbridge.members.beam.results import results
from rcbridge.members.report import Draft, Report
from rcbridge.model.forces import Forces
from rcbridge.model.kinds import Beam
from rcbridge.model.results import ROUNDING, MemberResult
from rcbridge.model.settings import Settings

MOST_ROUNDS = 12


def design(members: Sequence[Beam], forces: Sequence[Forces], settings: Settings) -> list[MemberResult]:
    book, opening = Rulebook.of(settings), Report([Draft(member) for member in members])
    open_report(opening, book)
    job = prepare(members, forces, book, opening)
    guess = estimate(job)
    free = np.array([[bars is None for bars in member.imposed_bars] for member in members])[:, :, None]
    floors = np.zeros(guess.fixed.shape)
    drafts = [draft.copy() for draft in opening.drafts]
    cages, stuck = choose_cages(job, guess, floors)
    found = assess(job, Report(drafts), cages, floors)
    for round_ in range(MOST_ROUNDS):
        short = (found.floors > found.area * (1 + ROUNDING)) & free
        too_much = found.floors.max((1, 2)) > job.rules.most_steel(job.beams.Ac)
        if not len(again := np.flatnonzero(short.any((1, 2)) & ~stuck & ~too_much)):
            break
        # Later rounds ask for more than is lacking, so that a stubborn beam still settles.
        floors = np.maximum(floors, found.floors * np.where(short, 1 + 0.002 * round_**2, 1))
        some, report = job.only(again), Report([opening.drafts[i].copy() for i in again.tolist()])
        new_cages, stuck[again] = choose_cages(some, guess.take(again), floors[again])
        newer = assess(some, report, new_cages, found.stiffening[again])
        for field in fields(found):
            getattr(found, field.name)[again] = getattr(newer, field.name)
        for i, draft, cage in zip(again.tolist(), report.drafts, new_cages, strict=True):
            drafts[i], cages[i] = draft, cage
    return results(job, drafts, cages, found)

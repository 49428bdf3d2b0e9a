"""A beam's zones, schedule, quantities and curves."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from rcbridge.detailing.beam_cage import BeamCage, Ends, beam_schedule, longest_leg
from rcbridge.mechanics.curvature import CELLS, MIDDLES
from rcbridge.members.beam.assess import Found
from rcbridge.members.beam.job import Job
from rcbridge.members.beam.placed import Placed
from rcbridge.members.beam.shear import webs
from rcbridge.members.beam.strength import level_moment
from rcbridge.members.common.quantities import governing_cause, quantities, share_mass
from rcbridge.members.common.report import Draft, Reinforcement
from rcbridge.model.arrays import Array
from rcbridge.model.bars import bar_area
from rcbridge.model.messages import say
from rcbridge.model.results import MemberResult
from rcbridge.model.section import Section


def results(job: Job, drafts: list[Draft], cages: list[BeamCage], found: Found) -> list[MemberResult]:
    rules, beams = job.rules, job.beams
    added = np.diff(found.by_cause, axis=1, prepend=0)
    volumes = added.sum(2).mean(2) * beams.L[:, None]
    # A link is its upright legs and as much again as the width.
    links = np.diff(found.links, axis=1, prepend=0).mean(2).clip(0) * ((beams.h + beams.b - 100) * beams.L)[:, None]
    volumes[:, 1:3] += links
    peaks = found.by_cause.max(3).sum(2).tolist()
    usage = (found.by_cause[:, -1] / np.maximum(found.area, 1))[:, :, [0, -1]]
    usage[:, 0] = np.where(job.uls.any(job.uls.has_V, len(job))[:, None], usage[:, 0], 1)
    least_lap = rules.seismic.lap_diameters if rules.seismic else 0.0
    done = []
    for i, (draft, cage, section, at_ends) in enumerate(zip(drafts, cages, job.sections, usage.tolist(), strict=True)):
        length = draft.member.L
        placed: Reinforcement = {"zones": cage.zones(length), "governs": governing_cause(peaks[i])}
        if length:
            ends = Ends(_room(job, i, cage), at_ends)
            schedule = beam_schedule(cage, section, length, ends, rules.placing, rules.settings.stock_length, least_lap)
            if (longest := longest_leg(schedule)) > section.h - 2 * (cage.cover + cage.link):
                draft.assumed.append(say("design.long_legs", leg=longest))
            # A flange that comes from the spacing of the beams is part of their slab, and is counted there.
            cast = Section("rectangle", section.b, section.h) if job.members[i].beam_spacing else section
            counted = quantities(cast, length, _formed(cast), schedule)
            causes = share_mass(volumes[i].tolist(), counted.steel_kg)
            placed |= {"schedule": schedule, "quantities": counted, "causes": causes}
            placed["curves"] = partial(_curves, job, i, cage, found.spacing[i])
        done.append(draft.result(rules.settings, **placed))
    return done


def _formed(section: Section) -> float:
    """All round, but for the top and the edges of a flange."""
    top = max(z for _, z in section.rings[0])
    open_top = sum(abs(y1 - y0) for y0, z0, y1, z1 in section.edges if z0 == z1 == top)
    return section.perimeter - open_top - 2 * (section.hf or 0)


def _room(job: Job, i: int, cage: BeamCage) -> tuple[float, float]:
    """A span runs between the supports' axes, unless its clear span says where their faces are."""
    beam = job.members[i]
    width, cantilever = beam.support_width or math.inf, beam.is_cantilever
    inside = (beam.L - beam.ln) / (1 if cantilever else 2) if beam.L and beam.ln else min(width / 2, 1e9)
    room = width - inside - cage.cover
    if not cantilever:
        return room, room
    return (-cage.cover, room) if job.beams.root_at_end[i] else (room, -cage.cover)


def _curves(whole: Job, i: int, cage: BeamCage, spacing: Array) -> Mapping[str, Array]:
    """`forces` holds x, My and Vz of each ultimate row. The others hold, cell by cell, its two ends and then:

    `envelope`, the sagging and hogging moments with their shift, and the shear;
    `resistance`, the sagging and hogging moments resisted with no axial force, and the shear resisted.
    """
    job = whole.only(np.array([i]))
    rows, length, placed = job.uls, job.beams.L[0], Placed.of(job, [cage])
    moments = job.by_face(rows, np.abs(rows.My), 0 * rows.My, job.reach(rows))[0]
    near = job.reach(rows, shifted=False)
    shear = job.by_cell(rows, np.abs(rows.Vz), near)[0]
    levels, resisted = placed.levels[0].T, []
    with np.errstate(all="ignore"):
        for face in (0, 1):
            cells = rows.take(np.zeros(CELLS, int))
            cells = replace(cells, N=0 * MIDDLES, state=0 * cells.state, face=np.full(CELLS, face))
            resisted.append(level_moment(job, cells, placed.bars_at(cells, levels, spacing))[0].clip(0))
        web = webs(job, placed.depths(rows, placed.levels_at(rows)))[0].take(
            (near * (np.abs(rows.Vz)[:, None] + 1)).argmax(0)
        )
        leg = (bar_area(cage.link) / spacing - job.rules.shear.truss(web).torsion_leg).clip(0)
        carried = job.rules.shear.resistance(web, cage.legs * leg).capacity
    x = [(MIDDLES + side / (2 * CELLS)) * length for side in (-1, 1)]
    return {
        "forces": np.column_stack([rows.xi * length, rows.My / 1e6, rows.Vz / 1e3]),
        "envelope": np.column_stack([*x, moments[0] / 1e6, -moments[1] / 1e6, shear / 1e3]),
        "resistance": np.column_stack([*x, resisted[0] / 1e6, -resisted[1] / 1e6, carried / 1e3]),
    }

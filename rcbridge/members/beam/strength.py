"""The bending resistance of the bars as placed, against every ultimate row."""

from dataclasses import replace

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.mechanics import ultimate
from rcbridge.mechanics.geometry import Bars
from rcbridge.members.beam.job import Job
from rcbridge.members.beam.stations import Stations
from rcbridge.members.common.report import Picked, Report
from rcbridge.model.arrays import Array, distinct
from rcbridge.model.record import is_recording, only, unrecorded


def level_moment(job: Job, rows: Stations, bars: Bars) -> tuple[Array, Array]:
    """The moment resisted about a level axis with the row's face in tension, and the neutral axis's depth over h.

    A stress block is no law for a section whose steel does not yield: the parabola then caps it, or takes over.
    """
    materials, shape, angle = job.rules.materials, job.beams.shape.take(rows.member), np.pi * rows.face
    with unrecorded():
        laws = materials.laws(rows.accidental)
    if laws.block and not job.profiles.flanged:
        laws = replace(laws, fcd=laws.fcd * np.where(job.profile(rows).narrows, laws.narrowing, 1))
    moment, stage = ultimate.level_resistance(shape, bars, laws, rows.N, angle)
    if len(deep := np.flatnonzero(~(stage < 0.9 * laws.yield_depth) & (laws.block > 0 or laws.n == 1))):
        with unrecorded():
            parabola = materials.laws(rows.accidental[deep], "parabola")
            capped = ultimate.level_resistance(shape.take(deep), bars.take(deep), parabola, rows.N[deep], angle[deep])[
                0
            ]
        moment[deep] = np.where(stage[deep] < 1, np.minimum(moment[deep], capped), capped)
    return np.nan_to_num(moment, nan=-np.inf), stage


def _level_moment_once(job: Job, rows: Stations, bars: Bars, levels: Array) -> tuple[Array, Array]:
    """Most rows of a beam meet the same bars. Links hold the thickest first, so their count tells which."""
    held = np.broadcast_to(bars.held, bars.area.shape).sum(1)
    some, places = distinct(rows.member, rows.face, rows.accidental, rows.N, held, *levels.T)
    moment, stage = level_moment(job, rows.take(some), bars.take(some))
    return moment[places], stage[places]


def check_bending(job: Job, report: Report, bars: Bars, levels: Array) -> tuple[Array, Array]:
    """Gives each row's utilisation, and its neutral axis's depth over h. `levels` are those of `bars`."""
    rows, reference = job.uls, job.rules.materials.section_reference
    stages = np.zeros(len(rows))

    def level(i: Picked) -> Limit:
        some, own = rows.take(i), bars.take(i)
        found = level_moment(job, some, own) if is_recording() else _level_moment_once(job, some, own, levels[i])
        resisted, stages[i] = found
        M = np.abs(some.My)
        if len(axial := np.flatnonzero(some.N)):  # off the bars' centre, N needs a moment of its own to be carried
            with unrecorded():
                reverse = level_moment(job, replace(some.take(axial), face=1 - some.face[axial]), own.take(axial))[0]
            resisted[axial] *= M[axial] + reverse >= -1.0
        resisted = np.maximum(np.nan_to_num(resisted), 0)
        return Limit("bending", reference, np.maximum(M, 1.0), resisted, "kN.m", (M > 0) | (some.N != 0))

    def pulled(i: Picked) -> Limit:
        with unrecorded():
            fyd = job.rules.materials.laws(rows.accidental[i]).fyd
        return Limit("axial", reference, -rows.N[i], ultimate.tie_force(bars.area[i].sum(1), fyd), "kN", rows.N[i] < 0)

    def skew(i: Picked) -> Limit:
        some = turning.take(i)
        with only(False):
            laws = job.rules.materials.laws(some.accidental, "parabola")
        forces = some.N, np.where(some.My == 0, 1e-3 - 2e-3 * some.face, some.My), some.Mz
        resisted = ultimate.capacity(job.beams.shape.take(some.member), free.take(i), laws, *forces, False)
        return Limit("biaxial", reference, np.hypot(some.My, some.Mz), resisted, "kN.m")

    ratio = np.maximum(report.verify(rows, level, apart=rows.face), 0)
    if (rows.N < 0).any():
        report.verify(rows, pulled)
    tilted = np.flatnonzero((rows.Mz != 0) | (~job.beams.symmetric[rows.member] & (rows.My != 0)))
    turning, free = rows.take(tilted), bars.take(tilted)
    ratio[tilted] = np.maximum(ratio[tilted], report.verify(turning, skew))
    return ratio, stages

"""The pressure on the soil, and the smallest plan that it allows."""

from dataclasses import replace

import numpy as np

from rcbridge.codes.footing import HARDEST_GROUND, STEEPEST, STEEPEST_LOAD
from rcbridge.codes.limits import Limit
from rcbridge.members.common.report import Picked, Report
from rcbridge.members.common.rows import Rows
from rcbridge.members.footing.job import Footings, Job
from rcbridge.model.arrays import Array
from rcbridge.model.messages import Refusal, say
from rcbridge.model.record import state, unrecorded

STEP = 50.0
LEAST_OVERHANG, LARGEST_OVERHANG = 100.0, 6000.0
LEAST_SIDE, LEAST_DEPTH = 400.0, 200.0
USUAL_BAR = 12.0


def soil_rows(job: Job) -> Array:
    """Those that the soil's figure goes with. An accidental row is held to an ultimate figure only."""
    return job.rows.characteristic if job.settings.soil_state == "service" else job.rows.ultimate


def pressure(job: Job, at: Footings, rows: Rows, added: Array) -> Array:
    e = np.minimum(at.eccentricities(rows, added), 0.499) * at.sides
    return job.rules.footing.soil_pressure(
        state("V", rows.N + added, "kN"), at.sides[:, 0], e[:, 0], at.sides[:, 1], e[:, 1]
    )


def gross_pressure(job: Job, at: Footings, rows: Rows) -> Array:
    """Light weights leave the load more eccentric, so both are tried."""
    light, heavy = at.loads(rows, job.settings)
    with unrecorded():
        added = np.where(pressure(job, at, rows, light) > pressure(job, at, rows, heavy), light, heavy)
    return pressure(job, at, rows, state("W", added, "kN"))


def overturning(job: Job, at: Footings, rows: Rows) -> Array:
    return np.hypot(*at.eccentricities(rows, at.loads(rows, job.settings)[0]).T)


def require_soil(job: Job) -> None:
    settings = job.settings
    if settings.soil_pressure is None:
        if np.isnan(job.footings.sides).any():
            raise Refusal(say("design.no_soil_pressure"))
    elif settings.soil_state is None:
        raise Refusal(say("design.no_soil_state"))
    elif not job.rows.any(soil_rows(job), len(job)).all():
        raise Refusal(say("design.soil_needs_service"))


def with_sizes(job: Job, least_depth: Array) -> Footings:
    """Overhangs are equal, and grow until the soil holds. A free depth keeps the footing rigid."""
    settings, given, rows = job.settings, job.footings, job.rows
    axis = job.cover(USUAL_BAR) + np.where(given.strip, 0.5, 1.5) * USUAL_BAR

    def sized(overhang: Array) -> Footings:
        sides = np.maximum(np.ceil((given.footprint + 2 * overhang[:, None]) / STEP) * STEP, LEAST_SIDE)
        sides = np.where(np.isnan(given.sides), sides, given.sides)
        rigid = np.ceil(((sides - given.column).max(1) / 2 / STEEPEST + axis) / STEP) * STEP
        return replace(given, sides=sides, h=np.where(np.isnan(given.h), np.maximum(rigid, least_depth), given.h))

    overhang, seeking = np.full(len(job), LEAST_OVERHANG), np.asarray(np.isnan(given.sides).any(1))
    bearing = soil_rows(job)
    while seeking.any():
        which = np.flatnonzero(seeking[rows.member])
        some = rows.take(which)
        at = sized(overhang).take(some.member)
        fails = bearing[which] & (gross_pressure(job, at, some) > (settings.soil_pressure or 0))
        # In service the whole base is kept bearing.
        lifted = at.eccentricities(some, at.weights(settings)[0]).sum(1) > 1 / 6
        fails |= np.where(some.ultimate, overturning(job, at, some) > job.rules.footing.largest_eccentricity, lifted)
        seeking = some.any(fails, len(job))
        overhang += seeking * STEP / 2
        if (overhang > LARGEST_OVERHANG).any():
            raise Refusal(say("design.no_footing_fits", overhang=LARGEST_OVERHANG))
    return sized(overhang)


def check_soil(job: Job, report: Report) -> None:
    settings, count = job.settings, len(job)
    rows = job.rows.take(np.flatnonzero(soil_rows(job)))
    at = job.footings.take(rows.member)

    def bearing(i: Picked) -> Limit:
        found = gross_pressure(job, at.take(i), rows.take(i))
        return Limit("soil", job.rules.footing.soil_reference, found, settings.soil_pressure, "kPa")

    if settings.soil_pressure:
        report.verify(rows, bearing)
        report.assume(True, say(f"design.soil_{settings.soil_state}"))
        unmet = job.rows.any(job.rows.accidental, count) & (settings.soil_state == "service")
        report.leave_unchecked(unmet, say("design.no_soil_accidental"))
    else:
        report.leave_unchecked(True, say("design.no_soil_check"))
    report.put("soil_pressure_kPa", 1e3 * rows.largest(gross_pressure(job, at, rows), count))
    report.put("net_pressure_kPa", 1e3 * rows.largest(pressure(job, at, rows, 0 * rows.N), count))
    report.assume(job.footings.embedment == 0, say("design.no_fill"))
    uls = job.rows.take(np.flatnonzero(job.rows.ultimate))
    under = job.footings.take(uls.member)
    slides = np.hypot(uls.Vy, uls.Vz) > STEEPEST_LOAD * (uls.N + under.weights(settings)[0])
    report.refuse(uls.any(slides, count), say("design.footing_slides"))
    ratio = overturning(job, under, uls)
    splits = (gross_pressure(job, under, uls) > HARDEST_GROUND) & (ratio <= job.rules.footing.largest_eccentricity)
    report.refuse(uls.any(splits, count), say("design.footing_on_rock"))
    reference, most = job.rules.footing.eccentricity_reference, job.rules.footing.largest_eccentricity
    report.verify(uls, lambda i: Limit("overturning", reference, ratio[i], most, "", ratio[i] > 0))
    if borrowed := job.rules.footing.borrowed_for_eccentricity:
        eccentric = job.footings.take(job.rows.member).moments(job.rows).sum(1) > 0
        report.assume(job.rows.any(eccentric, count), borrowed)

"""A beam's deflection: by calculation where it has service forces, else by the code's rule on its depth."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.mechanics.curvature import MIDDLES, Span
from rcbridge.mechanics.roots import rising_root
from rcbridge.members.beam.job import Job
from rcbridge.members.beam.needs import Needs
from rcbridge.members.beam.placed import Placed
from rcbridge.members.beam.stations import Stations
from rcbridge.members.common.report import Report, usage
from rcbridge.members.common.rows import permanent_share
from rcbridge.model.arrays import Array, group_argmax, group_max
from rcbridge.model.messages import say
from rcbridge.model.record import recording
from rcbridge.model.results import ROUNDING

MOST_GROWTH = 2.5  # of the steel, to stiffen a beam: past that it wants more depth
WELL_SAMPLED = 7  # stations
CONTINUOUS = 0.4  # an end's moment over the span's, from which the end counts as continuous
FAR_TOO_SLENDER = 24  # span over depth, half as much again as any waiver allows
_BULGE = 4 * MIDDLES * (1 - MIDDLES)
_HOGGING_ENDS = {"end": (1.0, 0.0), "interior": (1.0, 1.0)}


def check_deflection(job: Job, report: Report, placed: Placed, need: Needs) -> Array:
    """Gives, by face and cell, the steel that would cure a deflection that is too large."""
    rules, cures = job.rules.beam, np.zeros(placed.levels.shape)
    report.leave_unchecked(np.isnan(job.beams.L), say("design.no_deflection_length"))
    if np.isnan(job.beams.L).all():
        return cures
    span, loaded, known = _span(job, placed, need, report)
    report.leave_unchecked(np.isfinite(span.L) & ~known, say("design.no_deflection_shape"))
    known &= np.isfinite(span.L)
    by_depth = usage(rules.depth_rule(span))
    waived = rules.depth_rule_waives & (by_depth >= 0) & (by_depth <= 1)
    tests: list[tuple[Callable[[Span], Limit], Array]] = [
        (test, known & loaded & ~waived) for test in rules.deflections()
    ]
    tests.append((rules.depth_rule, known & (waived if rules.depth_rule_waives else ~loaded)))
    settings = job.settings
    if "early_load_share" not in settings.stated and (rules.depth_rule_waives or settings.partitions):
        report.assume(known & loaded & ~waived, say("design.no_early_load"))
    if rules.depth_rule_waives:
        report.leave_unchecked(unproved := known & ~loaded & ~waived, say("design.no_deflection_forces"))
        slender = span.L * np.where(span.cantilever, 2, 1) > FAR_TOO_SLENDER * job.beams.h
        report.refuse(unproved & slender, say("design.deflection_governs"))
        if len(members := np.flatnonzero(known & loaded & waived)):
            report.put("deflection_mm", rules.deflections()[0](span.take(members)).demand, members)
    for number, (test, which) in enumerate(tests):
        if len(members := np.flatnonzero(which)):
            some = span.take(members)
            with recording() as trace:
                limit = test(some)
            ratio = report.require(limit, members, trace, rule=limit.is_waiver)
            if number == 0:
                report.put("deflection_mm", limit.demand, members)
            if len(failing := np.flatnonzero(ratio > 1 + ROUNDING)):
                cure = stiffened(test, some.take(failing), job.rules.beam.most_steel(job.beams.Ac[members[failing]]))
                cure = np.where(
                    (job.beams.root_at_end & span.cantilever)[members[failing], None, None], cure[:, ::-1], cure
                )
                cures[members[failing]] = np.maximum(cures[members[failing]], cure.transpose(0, 2, 1))
    return cures


def stiffened(test: Callable[[Span], Limit], span: Span, most: Array) -> Array:
    """[beam, cell, face]: the stretched face, grown until the test passes; zeros where no growth is enough."""
    stretched = np.arange(2) == span.face[:, None, None]

    def spare(growth: Array, rows: Array) -> Array:
        some = span.take(rows)
        return 1 - usage(test(replace(some, area=some.area * np.where(stretched[rows], growth[:, None, None], 1))))

    cap = np.clip(most / np.maximum((span.area * stretched).max((1, 2)), 1), 1, MOST_GROWTH)
    growth = rising_root(spare, np.ones(len(cap)), cap, 1e-4)
    return span.area * stretched * np.where(growth < cap, growth * 1.001, 0)[:, None, None]


def _span(job: Job, placed: Placed, need: Needs, report: Report) -> tuple[Span, Array, Array]:
    """Also which beams have service moments, and which have a moment diagram whose shape is known."""
    beams, cases, count = job.beams, job.cases, len(job)
    each, lasting = np.arange(count), cases.lasting(count) & cases.has_M
    loaded = cases.any(lasting & (cases.My != 0), count)
    rows = cases.take(np.flatnonzero(np.where(loaded[cases.member], lasting, cases.ultimate & ~cases.accidental)))
    M, sampled = _diagram(job, rows)
    flip = beams.cantilever & beams.root_at_end

    def from_root(table: Array) -> Array:
        return np.where(flip.reshape(-1, *[1] * (table.ndim - 1)), table[:, ::-1], table)

    M = from_root(M)
    side = np.where(np.where(beams.cantilever, M @ (1 - MIDDLES), M @ _BULGE) < 0, -1, 1)
    face, bent = (side < 0).astype(int), side[:, None] * M
    peak = np.where(beams.cantilever, 0, 3 + bent[:, 3:-3].argmax(1))
    in_span = np.maximum(bent[each, peak], 1)
    ends = np.maximum(-bent[:, [0, -1]], 0)
    stated = np.array([sum(_HOGGING_ENDS.get(member.span_type or "", (-1,))) for member in job.members])
    continuous = np.where(stated >= 0, stated, (ends >= CONTINUOUS * in_span[:, None]).sum(1)).astype(int)

    inner = beams.cantilever[cases.member] | ~(np.abs(cases.xi - 0.5) > 0.35)
    effect = np.maximum(side[cases.member] * cases.My, 0) * inner
    share = permanent_share(cases, effect, count, job.settings)
    report.assume(
        np.isnan(share) & loaded & job.rules.beam.depth_rule_waives & np.isfinite(beams.L), say("design.all_permanent")
    )
    area, d, uls = (from_root(table.transpose(0, 2, 1)) for table in (placed.area, placed.by_cell(1), need.uls))
    pressed = from_root(need.pressed.transpose(0, 2, 1))[each, peak, 1 - face]
    span = Span(
        L=beams.L,
        cantilever=beams.cantilever,
        continuous_ends=continuous,
        sagging=job.profiles.take(2 * each),
        hogging=job.profiles.take(2 * each + 1),
        h0=beams.h0,
        area=area,
        d=d,
        peak=peak,
        face=face,
        needed=np.column_stack([uls[each, peak, face], pressed * uls[each, peak, 1 - face]]),
        span_share=in_span / (in_span + ends.mean(1)),
        M=M,
        M_peak=cases.largest(effect * (cases.characteristic | lasting), count),
        N=-cases.largest(-cases.N * lasting, count),
        permanent_share=np.nan_to_num(share, nan=1.0),
    )
    known = (bent.max(1) > 0) & (sampled | beams.cantilever | (side > 0))
    report.assume(known & ~sampled & np.isfinite(beams.L), say("design.parabolic_moment"))
    return span, loaded, known


def _diagram(job: Job, rows: Stations) -> tuple[Array, Array]:
    """[beam, cell]: the moments of the case that bends each beam most; and whether stations gave their shape."""
    beams, count = job.beams, len(job)
    case = rows.case_numbers() if len(rows) else rows.member
    cases = int(case.max(initial=-1)) + 1
    first, last = -group_max(-rows.xi, case, cases, -np.inf), group_max(rows.xi, case, cases, -np.inf)
    stations = np.bincount(case, minlength=cases)
    owner = group_max(rows.member, case, cases).astype(int)
    whole = (first < 0.25) & (last > 0.75) & ((stations >= 3) | beams.cantilever[owner])
    loose = ~(whole[case] & ~np.isnan(rows.xi))

    sag, hog = (rows.largest(side * rows.My * loose, count) for side in (1, -1))
    held = np.array([_HOGGING_ENDS.get(member.span_type or "", (0.0, 0.0)) for member in job.members])
    chord = -hog[:, None] * (held[:, :1] * (1 - MIDDLES) + held[:, 1:] * MIDDLES)
    simple = chord + _BULGE * (sag + hog * held.mean(1))[:, None]
    simple = np.where(((sag == 0) & (hog > 0))[:, None], -hog[:, None], simple)
    root = np.where(hog >= sag, -hog, sag)[:, None] * np.where(beams.root_at_end[:, None], MIDDLES, 1 - MIDDLES)
    diagrams, owners = np.where(beams.cantilever[:, None], root, simple), np.arange(count)

    if len(kept := np.flatnonzero(whole)):
        order = np.flatnonzero(~loose)
        keys = 2 * case[order] + rows.xi[order]
        order, keys = order[np.argsort(keys)], np.sort(keys)

        def moments(xi: Array) -> Array:
            return np.interp(2 * kept[:, None] + np.clip(xi, first[kept, None], last[kept, None]), keys, rows.My[order])

        lines, (start, middle, end) = moments(MIDDLES), moments(np.array([0, 0.5, 1])).T[:, :, None]
        rise = middle - (start + end) / 2
        # Straight lines between few stations cut the diagram short of its parabola.
        parabola = start + (end - start) * MIDDLES + rise * _BULGE
        coarse = ((stations[kept] < WELL_SAMPLED) & ~beams.cantilever[owner[kept]])[:, None]
        lines = np.where(coarse & (rise * (parabola - lines) > 0), parabola, lines)
        diagrams, owners = np.concatenate([diagrams, lines]), np.concatenate([owners, owner[kept]])
    bending = np.where(beams.cantilever[owners], np.abs(diagrams).sum(1), np.abs(diagrams @ _BULGE))
    worst = group_argmax(bending, owners, count)
    return diagrams[worst], worst >= count

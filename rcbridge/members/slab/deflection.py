"""A slab's deflection, as that of a strip along its span: by the code's rule on its depth, else by calculation."""

from typing import NamedTuple

import numpy as np

from rcbridge.codes.slab import STRIP
from rcbridge.mechanics.curvature import CELLS, MIDDLES, Span
from rcbridge.members.beam.deflection import stiffened
from rcbridge.members.common.report import Report, usage
from rcbridge.members.common.rows import CHARACTERISTIC, ULS
from rcbridge.members.common.strips import rectangles
from rcbridge.members.slab.job import Job
from rcbridge.members.slab.plan import Plan
from rcbridge.members.slab.steel import Needs, Placed
from rcbridge.model.arrays import Array, group_argmax, group_max
from rcbridge.model.messages import say
from rcbridge.model.record import recording
from rcbridge.model.results import ROUNDING

FAR_TOO_SLENDER = 40  # span over depth
_BULGE = 4 * MIDDLES * (1 - MIDDLES)
_HELD = {"end": (1, 0), "interior": (1, 1)}


class _Strip(NamedTuple):
    L: float
    axis: int
    cantilever: bool
    first_held: bool
    last_held: bool
    permanent_share: float


def check_deflection(job: Job, report: Report, placed: Placed, need: Needs) -> Array:
    """Gives, by slab and layer, the steel that would cure a deflection that is too large."""
    settings, count, cures = job.settings, len(job), np.zeros((len(job), 4))
    peak = job.by_layer(job.strips, job.strips.M * (job.strips.state == ULS))
    in_field = job.any(job.points.member[np.isfinite(job.points.y)])
    strips = [
        _strip(p, m, many, settings.permanent_share) for p, m, many in zip(job.plans, peak, in_field, strict=True)
    ]
    L, axis, cantilever, first_held, last_held, share = map(np.array, zip(*strips, strict=True))
    asked = job.any(job.strips.member) & [not plan.member.is_raft for plan in job.plans]
    report.leave_unchecked(asked & np.isnan(L), say("design.no_slab_span"))
    bent = peak[np.arange(count), axis + 2 * cantilever] > 0
    report.leave_unchecked(asked & np.isfinite(L) & ~bent, say("design.no_deflection_shape"))
    if not (known := asked & np.isfinite(L) & bent).any():
        return cures
    span = _span(job, placed, need, L, axis, cantilever, np.column_stack([first_held, last_held]), share)
    rules, loaded = job.rules.beam, span.M_peak > 0
    by_depth = usage(job.rules.slab.depth_rule(span))
    waived = (by_depth >= 0) & (by_depth <= 1) & ~(loaded & bool(settings.deflection_ratio))
    tests = [(test, known & loaded & ~waived) for test in rules.deflections()]
    tests.append((job.rules.slab.depth_rule, known & (waived | (~loaded & (not rules.depth_rule_waives)))))
    if rules.depth_rule_waives:
        report.leave_unchecked(unproved := known & ~loaded & ~waived, say("design.no_deflection_forces"))
        report.refuse(unproved & (L * (1 + 2 * cantilever) > FAR_TOO_SLENDER * job.h), say("design.deflection_governs"))
        report.assume(known & loaded & ~waived & np.isnan(share), say("design.all_permanent"))
    report.assume(known & loaded & ~waived, say("design.slab_as_strip"))
    for number, (test, which) in enumerate(tests):
        if len(members := np.flatnonzero(which)):
            with recording() as trace:
                limit = test(span.take(members))
            ratio = report.require(limit, members, trace, rule=limit.is_waiver)
            if number == 0:
                report.put("deflection_mm", limit.demand, members)
            if len(failing := members[ratio > 1 + ROUNDING]):
                grown = stiffened(test, span.take(failing), rules.most_steel(STRIP * job.h[failing]) / 4)
                layer = axis[failing] + 2 * cantilever[failing]
                cures[failing, layer] = np.maximum(cures[failing, layer], grown.max((1, 2)))
    # A field's peak is not its span's, and imposed bars are not to be changed.
    return cures * [[not p.nodes and bars is None for bars in p.member.imposed_bars] for p in job.plans]


def _strip(plan: Plan, peak: Array, in_field: bool, share: float | None) -> _Strip:
    slab = plan.member
    if panel := plan.panel:
        first, last = panel.continuous[2 * panel.short_axis :][:2]
        share = panel.g / (panel.g + panel.q) if share is None else share
        return _Strip(panel.span, panel.short_axis, panel.cantilever, first, last, share)
    cantilever = slab.is_cantilever
    axis = int(peak[2 * cantilever + 1] > peak[2 * cantilever])
    # The sides of a field are those of a whole floor, which says nothing of its spans.
    longer = (plan.either_way or slab.on_columns) and not cantilever
    side = max(slab.lx or 0.0, slab.ly or 0.0) if longer else slab.ly if axis else slab.lx
    length = slab.L or (None if in_field and not slab.span_type else side)
    first, last = map(bool, _HELD.get(slab.span_type or "", (0, 0)))
    return _Strip(length or np.nan, axis, cantilever, first, last, np.nan if share is None else share)


def _span(
    job: Job, placed: Placed, need: Needs, L: Array, axis: Array, cantilever: Array, held: Array, share: Array
) -> Span:
    """The moment is a parabola. Away from its peak a strip is given only the basic mesh."""
    strips, count = job.strips, len(job)
    each, face = np.arange(count), cantilever.astype(int)
    layers = axis[:, None] + [0, 2]
    main = layers[each, face]

    def moments(which: Array) -> Array:
        return np.take_along_axis(job.by_layer(strips, strips.M * which), layers, 1)

    lasting, ultimate = moments(strips.lasting(count)), moments(strips.state == ULS)
    # A field's peak over a support is not that of the strip, and would understate the sag.
    ends = held * np.minimum(lasting[:, 1], lasting[:, 0])[:, None]
    M = _BULGE * (lasting[:, :1] + ends.mean(1, keepdims=True)) - ends[:, :1] * (1 - MIDDLES) - ends[:, 1:] * MIDDLES
    M = np.where(cantilever[:, None], -lasting[:, 1:] * (1 - MIDDLES), np.minimum(M, lasting[:, :1]))
    spot = group_argmax(need.uls[np.arange(len(job.owner)), main[job.owner]], job.owner, count)
    basic, heaviest = placed.area[job.first[:-1]], group_max(placed.area, job.owner, count)
    area = np.repeat(np.take_along_axis(basic, layers, 1)[:, None], CELLS, 1)
    area[:, :, 1] = np.where((M < 0) & (area[:, :, 1] == 0), heaviest[each, layers[:, 1], None], area[:, :, 1])
    peak = np.where(cantilever, 0, CELLS // 2)
    area[each, peak, face] = placed.area[spot, main]
    d = np.repeat(np.take_along_axis(placed.d, layers, 1)[:, None], CELLS, 1)
    span_share = ultimate[:, 0] / np.maximum(ultimate[:, 0] + held.mean(1) * ultimate.min(1), 1)
    M_peak = np.maximum(moments(strips.state == CHARACTERISTIC), lasting)[each, face]
    profile, needed = rectangles(job.h), np.column_stack([need.uls[spot, main], 0 * L])
    return Span(
        *(L, cantilever, held.sum(1), profile, profile, job.h, area, d, peak, face, needed, span_share, M, M_peak),
        -group_max(-strips.N * strips.lasting(count) * (strips.layer == main[strips.member]), strips.member, count),
        np.nan_to_num(share, nan=1.0),
        np.array([plan.member.on_columns and not plan.panel for plan in job.plans]),
    )

"""The column that punches through a slab or a raft."""

from dataclasses import replace

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.codes.placing import link_stock
from rcbridge.codes.punching import (
    INTERNAL,
    LONGEST_COLUMN,
    PUNCHED_ZONE,
    STEEL_BAND,
    Punch,
    PunchingRules,
)
from rcbridge.codes.slab import STRIP
from rcbridge.detailing.rings import Rings, choose_rings
from rcbridge.members.common.job import floats
from rcbridge.members.common.report import Report, usage
from rcbridge.members.common.rows import CHARACTERISTIC
from rcbridge.members.common.supported import column_sides
from rcbridge.members.slab.job import Job
from rcbridge.members.slab.plan import Plan
from rcbridge.members.slab.steel import Placed
from rcbridge.model.arrays import Array, group_max
from rcbridge.model.kinds.slab import POSITIONS
from rcbridge.model.messages import Refusal, say
from rcbridge.model.record import recording

UNKNOWN_BARS = 20.0  # the diameter taken for the depth of a slab whose bars are not known


def check_punching(job: Job, report: Report, placed: Placed) -> tuple[dict[int, Rings], Array]:
    """Gives the links by slab, and which force rows lie so near a column that this check stands for their shear."""
    members = np.flatnonzero([plan.punched for plan in job.plans])
    on_columns = [
        bool(p.member.has_column or p.member.column_points or p.member.raft_under == "columns") for p in job.plans
    ]
    unloaded = ~job.any(members)
    report.leave_unchecked(unloaded & on_columns, say("design.no_punching_force"))
    report.assume(
        unloaded & np.logical_not(on_columns) & [not plan.panel for plan in job.plans], say("design.no_punching")
    )
    near = np.zeros(len(job.points.member), bool)
    if not len(members):
        return {}, near
    rules = job.rules.punching
    punch, stated = _punch(job, report, placed, members, rules)
    for key, values in rules.values(stated).items():
        report.put(key, values, members)
    with recording() as trace:
        face = rules.face(punch)
    if face:
        report.require(face, members, trace, rule=False)
    linked = (usage(rules.unlinked(punch)) > 1) & (punch.h >= rules.thinnest_linked)
    with recording() as trace:
        ring = rules.unlinked(punch)
    report.require(ring._replace(applies=~linked), members, trace, rule=False)
    for entry, i in enumerate(members.tolist()):
        rows = np.flatnonzero(job.points.member == i)
        for x, y in job.plans[i].member.column_points or ():
            dx, dy = (
                np.abs(job.points.x[rows] - x) - punch.c1[entry] / 2,
                np.abs(job.points.y[rows] - y) - punch.c2[entry] / 2,
            )
            near[rows] |= np.hypot(dx.clip(0), dy.clip(0)) < PUNCHED_ZONE * punch.d[entry]
    some = np.flatnonzero(linked)
    return _links(job, report, rules, punch.take(some), stated.take(some), members[some]) if len(some) else {}, near


def _punch(job: Job, report: Report, placed: Placed, which: Array, rules: PunchingRules) -> tuple[Punch, Punch]:
    """At the depth of the bars placed, and at that which was stated."""
    plans = [job.plans[i] for i in which.tolist()]
    members = [plan.member for plan in plans]
    c1, c2 = np.array([column_sides(member) for member in members]).T
    position = np.array([POSITIONS.index(member.column_position or "internal") for member in members])
    M1, M2 = np.abs([(each.punching_Mx or 0.0, each.punching_My or 0.0) for each in members]).T
    V, beta, relief = (
        floats(each.punching_force for each in members),
        floats(each.punching_beta for each in members),
        np.nan_to_num(floats(each.punching_relief for each in members)),
    )
    if ((beta < 1) | (beta > 5)).any():
        raise Refusal(say("design.odd_beta"))
    if (np.isnan(beta) & (M1 + M2 > 0) & ((position != INTERNAL) | (not rules.takes_moments))).any():
        raise Refusal(say("design.punching_needs_beta"))
    if (np.maximum(c1, c2) > LONGEST_COLUMN * np.minimum(c1, c2)).any():
        raise Refusal(say("design.punching_wall"))
    if (relief * c1 * c2 >= V).any():
        raise Refusal(say("design.odd_relief"))
    layers = np.array([[0, 1] if plan.member.is_raft else [2, 3] for plan in plans])
    area = np.array([_steel_over_columns(job, placed, i)[pair] for i, pair in zip(which, layers, strict=True)])
    depths, h, bare = np.take_along_axis(placed.d[which], layers, 1), job.h[which], area.min(1) == 0
    d = np.where(bare, h - placed.cover[which] - UNKNOWN_BARS, depths.mean(1))
    d = np.where(bare & np.isfinite(job.d[which]), np.minimum(job.d[which], h - placed.cover[which] - 8), d)
    rho = np.sqrt((area / (STRIP * depths)).prod(1))
    for entry, i in enumerate(which.tolist()):
        notes = ["punching_as_given", *["punching_no_bars"] * bool(bare[entry])]
        notes += ["punching_internal"] * (members[entry].column_position is None)
        notes += ["punching_usual_beta"] * bool(
            np.isnan(beta[entry]) and not M1[entry] + M2[entry] and rules.takes_moments
        )
        report.drafts[i].assumed += [say(f"design.{note}") for note in notes]
    circular = np.isfinite(floats(each.cD for each in members))
    reach, sigma = np.full(len(V), np.inf), -_largest_pull(job)[which] / h
    punch = Punch(V, M1, M2, beta, V < 0, position, c1, c2, circular, h, d, rho, relief, reach, sigma)
    stated = np.where(np.isnan(job.d[which]), d, job.d[which])
    return punch, replace(punch, d=stated, rho=rho * d / stated)


def _largest_pull(job: Job) -> Array:
    """By slab, the mean of both directions at its worst point: the column may stand anywhere."""
    points = job.points
    return group_max(-(points.Nxx + points.Nyy) / 2 * (points.state < CHARACTERISTIC), points.member, len(job))


def _steel_over_columns(job: Job, placed: Placed, i: int) -> Array:
    """By layer, the least within 3d of any column; the basic mesh where the columns' places are not known."""
    plan, area = job.plans[i], placed.area[job.spots(i)]
    if not (points := plan.member.column_points):
        return area[0]
    steps = [np.linspace(-1, 1, 7) * (side / 2 + STEEL_BAND * placed.d[i].min()) for side in column_sides(plan.member)]
    dx, dy = (grid.ravel() for grid in np.meshgrid(*steps))
    return np.min([area[plan.node_of(x + dx, y + dy)].mean(0) for x, y in points], 0)


def _links(
    job: Job, report: Report, rules: PunchingRules, punch: Punch, stated: Punch, members: Array
) -> dict[int, Rings]:
    asked, sizes = rules.perimeters(punch), link_stock(job.settings)
    columns = zip(punch.d, punch.faces, punch.corners, asked.reach, asked.area, strict=True)
    rings = [choose_rings(sizes, asked.spacing, float(asked.least_leg), *map(float, column)) for column in columns]
    with recording() as trace:
        rules.perimeters(punch)
        limit = rules.linked(punch, np.array([each.area for each in rings]))
    report.require(limit, members, trace, rule=False)
    reach = np.array([each.reach for each in rings])
    report.require(Limit("punching_extent", rules.link_reference, asked.reach, reach, "mm"), members)
    shown = rules.perimeters(stated)
    report.put("u_out_mm", shown.outer, members)
    report.put("Asw_perimeter_req_mm2", shown.area * [each.spacing for each in rings], members)
    report.put("punching_links", [str(each) for each in rings], members)
    return dict(zip(members.tolist(), rings, strict=True))


def column_centres(plan: Plan) -> list[tuple[float, float]]:
    """From the slab's corner. A column with no place is drawn in the middle, at the edge x0 or in the first corner."""
    assert plan.length and plan.width
    if points := plan.member.column_points:
        return [(x - plan.origin[0], y - plan.origin[1]) for x, y in points]
    (cx, cy), position = column_sides(plan.member), plan.member.column_position or "internal"
    return [(plan.length / 2 if position == "internal" else cx / 2, cy / 2 if position == "corner" else plan.width / 2)]

"""A footing's concrete, and its bars as placed."""

from dataclasses import replace

import numpy as np

from rcbridge.codes.footing import PLAIN_DEPTH, STEEPEST, Overhang, hanging_stress
from rcbridge.codes.limits import Limit
from rcbridge.codes.punching import Punch
from rcbridge.codes.slab import STRIP
from rcbridge.mechanics.contact import bearing_plane
from rcbridge.mechanics.ultimate import tie_force
from rcbridge.members.common import strips as strip
from rcbridge.members.common.report import Picked, Report
from rcbridge.members.common.rows import Rows
from rcbridge.members.common.sizes import check_cover
from rcbridge.members.footing.anchorage import anchorage
from rcbridge.members.footing.job import Job
from rcbridge.members.footing.steel import Needs, Placed, face_strips, working
from rcbridge.model.arrays import Array, group_argmax
from rcbridge.model.messages import say
from rcbridge.model.record import unrecorded


def check_ties(job: Job, report: Report, placed: Placed, need: Needs) -> None:
    """The bottom bars of each direction: their strength, their area and their anchorage."""
    rules, works = job.rules, working(job)
    for axis, name in enumerate("xy"):
        _check_overhang(job, report, placed, job.rows.take(np.flatnonzero(works[job.rows.member, axis])), axis)
        area = placed.area[:, axis]
        asked = np.maximum(need.least[:, axis], need.uls[:, axis] * rules.footing.cracking_factor)
        report.require(Limit(f"steel_{name}", rules.footing.tie_reference, asked, area, "mm2", asked > 0))
        held = works[:, axis] & (area > 0)
        lengths = np.zeros((2, len(job)))
        for i in np.flatnonzero(held).tolist():
            lengths[:, i] = anchorage(job, placed.bars[i][axis], need.pull(placed, i, axis))
        report.require(
            Limit(f"anchorage_{name}", rules.footing.anchorage_reference, lengths[0], lengths[1], "mm", held)
        )


def check_rigid(job: Job, report: Report, placed: Placed) -> Array:
    """Gives the footings that are refused because the code's method needs a rigid one."""
    rules, at, works = job.rules, job.footings, working(job)
    overhang = (at.sides - at.column) / 2
    plain = at.strip & ~works[:, 1]
    report.require(
        Limit("plain_depth", rules.footing.tie_reference, PLAIN_DEPTH * overhang[:, 1], at.h, "mm", plain), rule=False
    )
    least_d = np.where(works, overhang / STEEPEST, 0)
    flexible = (placed.d < least_d * (1 - 1e-9)).any(1)
    if rules.footing.needs_rigid:
        report.refuse(flexible, lambda i: say("design.footing_not_rigid", d=least_d[i].max()))
    else:
        report.assume(flexible, say("design.footing_flexible"))
    return flexible & rules.footing.needs_rigid


def check_detailing(job: Job, report: Report, placed: Placed) -> None:
    rules, works, each = job.rules, working(job), np.arange(len(job))
    plain = job.footings.strip & ~works[:, 1]
    strip.say_what_lacks(report, rules, job.rows, ~plain)

    barred, thickest = placed.number > 0, placed.diameter.max(1)
    check_cover(report, rules, placed.cover, thickest, thickest)
    report.require(Limit("ground_cover", rules.footing.cover_reference, rules.footing.cover, placed.cover, "mm"))
    report.assume(
        placed.cover > (rules.settings.cover or np.inf), lambda i: say("design.ground_cover", cover=placed.cover[i])
    )
    report.assume("footing_on" not in rules.settings.stated, say("design.on_blinding"))
    gaps = np.vectorize(lambda size: rules.placing.gaps(size)[0])(placed.diameter)
    tightest = (gaps / np.maximum(placed.pitch - placed.diameter, 1e-9)).argmax(1)
    clear = (placed.pitch - placed.diameter)[each, tightest]
    report.require(Limit("bar_gap", rules.placing.gap_reference, gaps[each, tightest], clear, "mm", barred.any(1)))
    pitch = np.where(barred & works, placed.pitch, 0).max(1)
    report.require(Limit("bar_pitch", rules.footing.tie_reference, pitch, rules.footing.largest_pitch, "mm", pitch > 0))
    thinnest = np.where(barred, placed.diameter, np.inf).min(1)
    report.require(
        Limit("bar_diameter", rules.footing.tie_reference, rules.footing.smallest_bar, thinnest, "mm", barred.any(1))
    )


def _check_overhang(job: Job, report: Report, placed: Placed, rows: Rows, axis: int) -> None:
    rules, name = job.rules, "xy"[axis]
    uls, rare = rows.take(np.flatnonzero(rows.ultimate)), rows.take(np.flatnonzero(rows.characteristic))
    at, in_service = (job.overhang(some, axis, placed.d[:, axis]) for some in (uls, rare))
    area, width = placed.area[:, axis], job.footings.sides[uls.member, 1 - axis]

    def tie(i: Picked) -> Limit:
        with unrecorded():
            fyd = rules.materials.laws(uls.accidental[i]).fyd
        return Limit(
            f"tie_{name}",
            rules.footing.tie_reference,
            rules.footing.tie_force(at.take(i)),
            tie_force(area[uls.member[i]], fyd),
            "kN",
        )

    def stress(i: Picked) -> Limit:
        found = rules.footing.tie_force(in_service.take(i)) / np.maximum(area[rare.member[i]], strip.NO_STEEL)
        return Limit("steel_stress", rules.service.steel_reference, found, rules.service.steel_limit, "MPa")

    report.verify(uls, tie)
    _check_lifted_side(job, report, uls, at, width)
    if rules.footing.needs_rigid:
        report.verify(rare, stress)
        return
    strips, steel = face_strips(job, placed, uls, at, axis)
    report.verify(
        uls,
        lambda i: strip.bending_limit(rules, strips.take(i), steel.take(i)),
        known=strips.M * np.where(uls.accidental, 0.87, 1),
    )
    strip.check_depth(report, rules, strips, steel, strip.strength_steel(rules, strips, steel.d, steel.d2))
    V = at.reaction.force(np.maximum(at.length - at.d, 0)).clip(0)
    web = strip.web_of(V * STRIP / width, 0 * V, uls.accidental, at.h, at.d, steel.As)
    report.verify(uls, lambda i: rules.slab.shear(web.take(i))._replace(applies=V[i] > 0))
    strip.check_service(
        report, rules, *face_strips(job, placed, rows, job.overhang(rows, axis, placed.d[:, axis]), axis)
    )


def _check_lifted_side(job: Job, report: Report, rows: Rows, at: Overhang, width: Array) -> None:
    """There are no top bars: where the soil gives less than the weight above it, the concrete alone holds that side."""
    weight = job.footings.take(rows.member).loads(rows, job.settings)[1] / at.side
    hanging = np.maximum(weight - at.reaction.weight - at.reaction.at(at.side), 0) * (at.N * at.side < 6 * at.M) / width

    def limit(i: Picked) -> Limit:
        stress = hanging_stress(hanging[i], at.length[i], at.h[i])
        return Limit(
            "lifted_side", job.rules.footing.plain_reference, stress, job.rules.footing.plain_tension, "MPa", stress > 0
        )

    report.verify(rows, limit)


def check_punching(job: Job, report: Report, placed: Placed) -> None:
    """Perimeters that would leave the pad are covered by the shear across its whole width."""
    rules, at = job.rules.punching, job.footings
    overhang = (at.sides - at.column).min(1) / 2
    rows = job.rows.take(np.flatnonzero(job.rows.ultimate & (job.rows.N > 0) & (overhang > 0)[job.rows.member]))
    if not len(rows):
        return
    own, i = at.take(rows.member), rows.member
    M, W = own.moments(rows), own.loads(rows, job.settings)[0]
    # Once a side lifts, the pressure under the column may be less than the mean.
    centre = bearing_plane(*own.eccentricities(rows, W).T)[0].clip(0, 1)
    relief = np.maximum(((rows.N + W) * centre - W) / own.sides.prod(1), 1e-12)
    rho = np.sqrt((placed.area / (at.sides[:, ::-1] * placed.d)).prod(1))[i]
    column = np.zeros(len(i), int), own.column[:, 0], own.column[:, 1], own.circular
    punch = Punch(
        rows.N,
        M[:, 0],
        M[:, 1],
        np.nan * W,
        rows.accidental,
        *column,
        own.h,
        placed.d.mean(1)[i],
        rho,
        relief,
        overhang[i],
    )
    if rules.face(punch):
        report.verify(rows, lambda i: rules.face(punch.take(i)))  # type: ignore[arg-type, return-value]
    ratio = report.verify(rows, lambda i: rules.unlinked(punch.take(i))._replace(name="pad_punching"))
    worst = group_argmax(ratio, rows.member, len(job))
    worst = worst[worst >= 0]
    stated = np.where(np.isnan(own.d), punch.d, own.d)
    for key, values in rules.values(replace(punch, d=stated, rho=rho * punch.d / stated).take(worst)).items():
        report.put(key, values, rows.member[worst])

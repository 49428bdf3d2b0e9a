"""A slab's bars as placed, against every force row."""

from functools import partial

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.codes.slab import STRIP
from rcbridge.detailing.meshes import mesh_text
from rcbridge.mechanics.plates import twisting_stress
from rcbridge.members.common import strips as strip
from rcbridge.members.common.report import Picked, Report
from rcbridge.members.common.rows import CHARACTERISTIC, FREQUENT, QUASI_PERMANENT, ULS
from rcbridge.members.common.sizes import check_cover
from rcbridge.members.slab.blanks import MATTERS
from rcbridge.members.slab.job import NOISE, Job, LayerStrips
from rcbridge.members.slab.steel import Needs, Placed, ground_cover, least_steel, main_layers, needs, widest_pitch
from rcbridge.model.arrays import Array, group_argmax, group_max
from rcbridge.model.kinds.slab import LAYERS
from rcbridge.model.messages import say
from rcbridge.model.record import only

SLENDER_STRESS, WALL_STRESS = 0.05, 0.25  # mean compressions over fck: worth a remark, and no longer a slab's


def check_bending(job: Job, report: Report, placed: Placed) -> None:
    rules, uls = job.rules, job.strips.take(np.flatnonzero(job.strips.ultimate))
    steel = placed.steel(uls)
    needed = strip.strength_steel(rules, uls, steel.d, steel.d2)
    strip.check_depth(report, rules, uls, steel, needed)
    # The row that fills most of its steel is the one to check: the others then hold too.
    filled = needed.tension / np.maximum(steel.As, strip.NO_STEEL) + 1e-15 * uls.M
    for layer, name in enumerate(LAYERS):
        rows = np.flatnonzero(uls.layer == layer)
        some, at = uls.take(rows), steel.take(rows)

        def bending(i: Picked, some: LayerStrips = some, at: strip.Steel = at, name: str = name) -> Limit:
            points = job.points.take(some.point[i])
            with only(points.Mxy != 0):
                points.moment(some.layer[i])
            return strip.bending_limit(rules, some.take(i), at.take(i))._replace(name=f"bending_{name}")

        report.verify(some, bending, known=filled[rows])
        worst = group_argmax(needed.tension[rows], some.member, len(job))
        peak = some.take(worst[worst >= 0])
        report.show(name, peak.member, partial(_working, job, peak, placed.steel(peak, stated=True)))

    points = job.points.take(np.flatnonzero(job.points.ultimate))
    h = job.h[points.member]

    def twist(i: Picked) -> Limit:
        stress = twisting_stress(points.Mxy[i], points.Nxy[i], h[i])
        return Limit(
            "strut_twist",
            rules.materials.section_reference,
            stress,
            job.rules.slab.strut_strength(points.accidental[i]),
            "MPa",
            stress > 0,
            section_too_small=True,
        )

    report.verify(points, twist)
    pressed = group_max(np.maximum(points.Nxx, points.Nyy) / h, points.member, len(job)) / rules.materials.fck
    report.leave_unchecked(pressed > SLENDER_STRESS, say("design.slab_no_buckling"))
    report.refuse(pressed > WALL_STRESS, say("design.slab_is_wall"))


def _working(job: Job, strips: LayerStrips, steel: strip.Steel) -> None:
    strip.strength_steel(job.rules, strips, steel.d, steel.d2)
    least_steel(job, strips, steel.d)


def check_shear(job: Job, report: Report, placed: Placed, punched: Array) -> None:
    """Along the resultant, with the steel of the faces in tension. `punched` points are left to the punching check."""
    uls = job.points.ultimate
    at = job.points.take(np.flatnonzero(uls & job.points.has_V & ~punched))
    sheared = job.any(at.member)
    report.leave_unchecked(~sheared, say("design.no_shear"))
    V = np.hypot(at.Vxz, at.Vyz)
    if job.rules.slab.shear_objection:
        report.refuse(job.any(at.member[V > 0]), job.rules.slab.shear_objection)
    along_y = np.where(V > 0, at.Vyz / np.maximum(V, 1e-30), 0) ** 2
    d, As = np.zeros((2, len(V)))
    for axis, (share, M) in enumerate(((1 - along_y, at.Mxx), (along_y, at.Myy))):
        # With no moment to say which face is stretched, the lighter of those that have bars counts.
        bottom, top = placed.area[at.spot, axis], placed.area[at.spot, axis + 2]
        unbent = 6 * np.abs(M) <= NOISE * job.h[at.member] ** 2
        layer = axis + 2 * np.where(unbent, (bottom == 0) | (~at.has_M & (top > 0) & (top < bottom)), M < 0)
        d += share * placed.d[at.member, layer]
        As += share * placed.area[at.spot, layer]
    N = at.Nxx * (1 - along_y) + at.Nyy * along_y - 2 * np.abs(at.Nxy) * np.sqrt(along_y * (1 - along_y))
    web = strip.web_of(STRIP * V, STRIP * N, at.accidental, job.h[at.member], d, As)
    report.verify(at, lambda i: job.rules.slab.shear(web.take(i), job.spreads[at.member[i]]))


def check_service(job: Job, report: Report, placed: Placed) -> None:
    strips, points = job.strips, job.points
    stated = placed.steel(strips, stated=True) if np.isfinite(job.d).any() else None
    strip.check_service(report, job.rules, strips, placed.steel(strips), stated)
    strip.say_what_lacks(report, job.rules, points, job.any(strips.member))
    cracks, stands_in = np.isfinite(job.rules.service.crack_limit), strips.lasting(len(job)) & strips.characteristic
    report.assume(strips.any(stands_in, len(job)) & cracks, say("design.characteristic_stands_in"))
    missed = points.any(points.characteristic, len(job)) & _unserved(job, CHARACTERISTIC)
    in_service = points.any(~points.ultimate, len(job))
    uncracked = in_service & _unserved(job, CHARACTERISTIC, FREQUENT, QUASI_PERMANENT) if cracks else missed
    report.leave_unchecked(missed | uncracked, say("design.slab_part_without_service"))
    report.refuse(uncracked & job.rules.service.usually_governs, say("design.face_needs_service"))


def _unserved(job: Job, *states: int) -> Array:
    """By slab: whether an ultimate moment has no row of these states at its place, nor one that stretches its bars."""
    strips, points = job.strips, job.points
    M, own = strips.M * (strips.state == ULS), np.isin(strips.state, states)
    served = np.zeros((len(job.owner), 4), bool)
    served[strips.spot[own], strips.layer[own]] = True
    matters = np.greater(M, MATTERS * group_max(M, strips.member, len(job))[strips.member])
    left = strips.take(
        np.flatnonzero(matters & ~served[strips.spot, strips.layer] & ~served[job.first[strips.member], strips.layer])
    )

    def places(rows: Array) -> Array:
        apart = 1e9 * points.member[rows]
        return np.round(points.x[rows]) + apart + 1j * np.round(np.nan_to_num(points.y[rows]))

    found = np.isin(places(left.point), places(np.flatnonzero(np.isin(points.state, states))))
    return job.any(left.member[~found])


def check_detailing(job: Job, report: Report, placed: Placed, need: Needs) -> None:
    rules, count, barred = job.rules, len(job), placed.thickest.any(1)
    total = need.total
    for layer, name in enumerate(LAYERS):
        # Service is checked by itself, with the bars of both faces.
        asked = np.maximum(need.uls, need.least)[:, layer]
        spot = group_argmax(asked / np.maximum(placed.area[:, layer], strip.NO_STEEL), job.owner, count)
        areas = asked[spot] / STRIP, placed.area[spot, layer] / STRIP
        report.require(Limit(f"steel_{name}", job.rules.slab.least_reference, *areas, "mm2/m", total[spot, layer] > 0))
    heaviest = group_max(placed.area, job.owner, count).max(1) / STRIP
    report.require(
        Limit(
            "most_steel",
            rules.beam.most_reference,
            heaviest,
            rules.beam.most_steel(job.h),
            "mm2/m",
            barred,
            section_too_small=True,
        )
    )
    thickest = placed.thickest.max(1)
    check_cover(report, rules, placed.cover, thickest, thickest)
    on_ground = np.array([ground_cover(job, plan) for plan in job.plans])
    report.assume(
        placed.cover < on_ground, lambda i: say("design.thin_cover", cover=placed.cover[i], nominal=on_ground[i])
    )
    report.require(
        Limit("layers_fit", rules.placing.cover_reference, 2 * placed.cover + placed.thickest.sum(1), job.h, "mm")
    )
    largest = np.array([job.rules.slab.largest_bar(plan.h) for plan in job.plans])
    report.require(
        Limit("bar_thickness", rules.placing.gap_reference, thickest, largest, "mm", barred & np.isfinite(largest))
    )

    pitches, gaps, thinnest, main = [], [], [], main_layers(job)
    for i, (plan, layout) in enumerate(zip(job.plans, placed.layouts, strict=True)):
        wide, near = [(0.0, 1.0)], [(0.0, 1.0)]
        for layer in range(4):
            ties = [p.bars for p in layout.patches[layer] if p.ties]
            for bars in layout.bars(layer):
                allowed = widest_pitch(job, plan, bool(main[i, layer]) and bars not in ties)
                wide.append((bars.spacing, min(allowed, rules.service.largest_pitch(layout.mesh[layer].diameter))))
                near.append((rules.placing.gaps(bars.diameter)[0], bars.spacing - bars.diameter))
            for patch in (patch for patch in layout.patches[layer] if patch.added):
                sizes = patch.bars.diameter, layout.mesh[layer].diameter
                near.append((rules.placing.gaps(max(sizes))[0], (patch.bars.spacing - sum(sizes)) / 2))
        pitches.append(max(wide, key=lambda pair: pair[0] / pair[1]))
        gaps.append(max(near, key=lambda pair: pair[0] / max(pair[1], 1e-9)))
        thinnest.append(min((bars.diameter for layer in range(4) for bars in layout.bars(layer)), default=0.0))
    report.require(Limit("bar_pitch", job.rules.slab.pitch_reference, *np.array(pitches).T, "mm", barred))  # type: ignore[call-arg]
    report.require(Limit("bar_gap", rules.placing.gap_reference, *np.array(gaps).T, "mm", barred))  # type: ignore[call-arg]
    smallest = rules.service.smallest_bar()
    report.require(
        Limit(
            "bar_diameter", rules.service.crack_reference, smallest, np.array(thinnest), "mm", barred & (smallest > 0)
        )
    )


def put_steel(job: Job, report: Report, placed: Placed, need: Needs) -> None:
    count, strips = len(job), job.strips
    shown = needs(job, placed, stated=True) if np.isfinite(job.d).any() else need
    tables = {"uls": shown.uls, "req": shown.total, "prov": placed.area}
    peaks = {key: group_max(table, job.owner, count) for key, table in tables.items()}
    bent = np.flatnonzero(job.any(strips.member))
    for layer, name in enumerate(LAYERS):
        for key, peak in peaks.items():
            report.put(f"As_{name}_{key}_mm2_m", peak[bent, layer], bent)
        for draft, layout in zip(report.drafts, placed.layouts, strict=True):
            heaviest = max((patch.bars for patch in layout.patches[layer]), key=lambda bars: bars.area, default=None)
            mesh = layout.mesh[layer]
            draft.values[f"bars_{name}"] = mesh_text(mesh if mesh.legs else heaviest or mesh)
            if mesh.legs and heaviest:
                draft.values[f"added_{name}"] = mesh_text(heaviest)
    for face, name in enumerate(("bottom", "top")):
        crossed = job.any(bent) & placed.thickest[:, 2 * face : 2 * face + 2].all(1)
        for along_y, axis in enumerate("xy"):
            report.assume(crossed & (placed.y_outside[:, face] == along_y), say(f"design.slab_outer_{name}", axis=axis))
    least = group_max(least_steel(job, strips, placed.steel(strips, stated=True).d), strips.member, count)
    report.put("As_min_mm2_m", least[bent], bent)
    report.put("d_mm", np.where(np.isnan(job.d), placed.d[np.arange(count), peaks["uls"].argmax(1)], job.d))

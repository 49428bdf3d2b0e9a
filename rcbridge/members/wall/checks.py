"""A wall's concrete, and its bars as placed."""

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.codes.slab import STRIP
from rcbridge.mechanics.geometry import Bars, padded
from rcbridge.mechanics.ultimate import level_resistance, tie_force
from rcbridge.members.common import strips as strip
from rcbridge.members.common.report import Picked, Report, usage
from rcbridge.members.common.rows import Rows
from rcbridge.members.common.sizes import check_cover, check_sizes
from rcbridge.members.wall import strength
from rcbridge.members.wall.job import Ends, Job
from rcbridge.members.wall.steel import Needs, Placed, largest_pitches
from rcbridge.model.arrays import Array, group_argmax, group_max
from rcbridge.model.messages import say
from rcbridge.model.record import unrecorded


def check_plain(job: Job, report: Report) -> Array:
    """Gives the walls that need steel; the others are checked as plain."""
    count, walls, l0 = len(job), job.walls, job.l0(False)
    uls = job.ends(job.rows.ultimate)

    def axial(rows: Ends) -> Limit:
        return job.rules.wall.plain(job.band(rows, l0))

    def shear(rows: Ends) -> Limit:
        with unrecorded():
            band, at, V = job.band(rows, l0), walls.take(rows.member), np.hypot(rows.Vy, rows.Vz)
        compressed = np.clip(3 * (at.b / 2 - band.e0), 1e-3, at.b)
        limit = job.rules.wall.plain_shear(V, rows.N, at.L * compressed, rows.accidental)
        return limit._replace(applies=rows.has_V | (V > 0))

    limit, band = axial(uls), job.band(uls, l0)
    report.put("NRd_plain_kN", -group_max(-limit.capacity, uls.member, count, -np.inf) * walls.L / 1e3)
    beyond = (usage(limit) > 1) | (usage(shear(uls)) > 1) | ((band.n == 0) & (band.m > 0))
    pulled = job.rows.any(job.end_pull(job.rows, 0 * l0) > 0, count)
    reinforced = uls.any(beyond, count) | pulled | walls.retaining | bool(job.seismic)
    plain = uls.take(np.flatnonzero(~reinforced[uls.member]))
    report.verify(plain, lambda i: axial(plain.take(i)))
    report.verify(plain, lambda i: shear(plain.take(i)))
    report.assume(~reinforced, say("design.wall_plain"))
    report.put("method", np.where(reinforced, "reinforced", "plain").astype(object))
    report.put("slenderness", np.where(reinforced, job.l0(True), l0) * 12**0.5 / walls.b)
    return reinforced


def check_out_of_plane(job: Job, report: Report, placed: Placed, reinforced: Array) -> None:
    count, (rows, band) = len(job), strength.bands(job, reinforced)
    steel, centred = placed.faces.take(rows.member).steel(band.b), job.rules.wall.is_centred(band)
    strip.check_service(report, job.rules, strength.strips_of(rows, band), steel)

    some = np.flatnonzero(rows.ultimate & centred)
    straight, pressed, area = rows.take(some), band.take(some), 2 * steel.As[some] / STRIP
    report.verify(straight, lambda i: job.rules.wall.centred(pressed.take(i), area[i]))
    least = -group_max(-job.rules.wall.centred(pressed, area).capacity, straight.member, count, -np.inf)
    report.put("NRd_kN", (least * job.walls.L / 1e3)[np.isfinite(least)], np.flatnonzero(np.isfinite(least)))

    some = np.flatnonzero(rows.ultimate & ~centred)
    bent, loaded, bars = rows.take(some), band.take(some), steel.take(some)
    report.verify(bent, lambda i: strength.out_of_plane(job, bent.take(i), loaded.take(i), bars.take(i)))
    for past, text in job.rules.wall.as_column.out_of_range(strength.strut_of(job, bent, loaded, bars)):
        first = group_argmax(np.where(past & (loaded.n > 0), 1.0, -np.inf), bent.member, count)
        report.refuse(first >= 0, lambda i, text=text, first=first: text(first[i]))  # type: ignore[misc]

    some = np.flatnonzero(rows.ultimate & (rows.Vy != 0))
    across = rows.take(some)
    V = STRIP * np.abs(across.Vy) / job.walls.L[across.member]
    web = strip.web_of(V, STRIP * band.n[some], across.accidental, band.b[some], steel.d[some], steel.As[some])
    report.verify(across, lambda i: job.rules.slab.shear(web.take(i), wall=True))


def check_in_plane(job: Job, report: Report, placed: Placed, reinforced: Array) -> None:
    rules, count, walls = job.rules, len(job), job.walls
    rows = job.rows.take(np.flatnonzero(reinforced[job.rows.member]))
    pull, end = job.end_pull(rows, placed.centre), placed.end[rows.member]

    def tie(i: Picked) -> Limit:
        with unrecorded():
            fyd = rules.materials.laws(rows.accidental[i]).fyd
        return Limit(
            "end_tie",
            rules.materials.section_reference,
            pull[i],
            tie_force(end[i], fyd),
            "kN",
            (rows.ultimate & (pull > 0))[i],
        )

    report.verify(rows, tie)
    stress, limit = pull / np.maximum(end, strip.NO_STEEL), rules.service.steel_limit
    report.verify(
        rows,
        lambda i: Limit(
            "steel_stress",
            rules.service.steel_reference,
            stress[i],
            limit,
            "MPa",
            (rows.characteristic & (pull > 0))[i],
        ),
    )
    _check_section(job, report, placed, rows.take(np.flatnonzero(rows.ultimate & (rows.My != 0))))

    sheared, web_rules = rows.take(np.flatnonzero(rows.ultimate & (rows.Vz != 0))), strength.web_rules(job)
    web = strength.in_plane_web(job, sheared, placed.centre, placed.end)
    report.verify(sheared, lambda i: web_rules.strut(web.take(i)))
    report.verify(
        sheared,
        lambda i: web_rules.resistance(web.take(i), placed.horizontal[sheared.member[i]])._replace(name="wall_shear"),
    )
    if seismic := job.seismic:
        some = rows.take(np.flatnonzero(job.seismic_rows(rows)))
        at = walls.take(some.member)
        report.verify(some, lambda i: seismic.shear(np.abs(some.Vz[i]), at.b[i], at.L[i]))
        report.verify(some, lambda i: seismic.axial(some.N[i], (at.b * at.L)[i]))
        upright = 2 * placed.faces.area[some.member] / STRIP
        report.verify(some, lambda i: seismic.joint(np.abs(some.Vz[i]), at.L[i], upright[i]))
        report.assume(~walls.shaken, say("design.wall_no_seismic_case"))
        check_sizes(report, job.detailing)

    # Seismic rows have no counterpart in service.
    stretched = rows.any(~rows.accidental & ((pull > 0) | (rows.Mz != 0)), count)
    strip.say_what_lacks(report, rules, rows, stretched)
    forgotten = stretched & strip.lacks_service_moment(rows, count)
    report.leave_unchecked(forgotten, say("design.face_without_service"))
    report.refuse(forgotten & rules.service.usually_governs, say("design.needs_service_moment"))
    if np.isfinite(rules.service.crack_limit):
        at = walls.take(rows.member)
        cracked = rows.any(
            ~rows.ultimate & ((6 * np.abs(rows.My) / at.L - rows.N) / (at.L * at.b) > rules.materials.fct), count
        )
        report.leave_unchecked(cracked, say("design.wall_no_cracks"))
        report.refuse(cracked & rules.service.usually_governs, say("design.wall_cracks_govern"))


def _check_section(job: Job, report: Report, placed: Placed, rows: Rows) -> None:
    """The whole length as one section, with the bars of its ends and its web's in ten groups."""
    if not len(rows):
        return
    tables = []
    for cage, L in zip(placed.cages, job.walls.L.tolist(), strict=True):
        arm, web = L / 2 - cage.end_centre, max(L - 2 * (cage.first_pair + cage.end.length), 0)
        area = 2 * cage.vertical.area * max(web - cage.vertical.spacing, 0) / 10 if cage.vertical.legs else 0.0
        ends = [(side * arm, max(cage.end.area, strip.NO_STEEL)) for side in (-1, 1)]
        tables.append(np.array([*ends, *(((k + 0.5) / 10 * web - web / 2, area) for k in range(10))]))
    z, area = np.moveaxis(padded(tables)[rows.member], 2, 0)
    at = job.walls.take(rows.member)
    shape, bars = strip.outlines(at.L, at.b), Bars(0 * z, z, area)

    def section(i: Picked) -> Limit:
        with unrecorded():
            laws = job.rules.materials.laws(rows.accidental[i], "parabola")
        resisted = np.nan_to_num(level_resistance(shape.take(i), bars.take(i), laws, rows.N[i], 0 * rows.N[i])[0])
        return Limit("in_plane_bending", job.rules.materials.section_reference, np.abs(rows.My[i]), resisted, "kN.m")

    report.verify(rows, section)


def check_detailing(job: Job, report: Report, placed: Placed, need: Needs) -> None:
    rules, cages, b, reference = job.rules, placed.cages, job.walls.b, job.rules.wall.reference
    vertical = 2 * placed.faces.area / STRIP
    for name, asked, area, unit in (
        ("vertical", need.vertical, vertical, "mm2/m"),
        ("horizontal", need.horizontal, placed.horizontal, "mm2/m"),
        ("edge", need.end, placed.end, "mm2"),
    ):
        report.require(Limit(f"steel_{name}", reference, asked[:, 2], area, unit, asked[:, 2] > 0))
    report.require(
        Limit(
            "most_steel",
            reference,
            np.maximum(vertical, need.vertical[:, 0]),
            job.rules.wall.most_steel * b,
            "mm2/m",
            vertical > 0,
            section_too_small=True,
        )
    )
    cover, outer = np.array([(cage.cover, cage.outer) for cage in cages]).T
    thickest = np.array([max(cage.vertical.diameter, cage.end.diameter) for cage in cages])
    check_cover(report, rules, cover, outer - cover, thickest)
    gap = np.array([rules.placing.gaps(size)[0] for size in thickest.tolist()])
    hairpins = np.array([cage.hairpin_room(rules.placing) for cage in cages])
    room = np.maximum(2 * (outer + thickest) + gap, hairpins)
    report.require(Limit("layers_fit", rules.placing.gap_reference, room, b, "mm"))
    report.require(
        Limit(
            "ends_fit",
            reference,
            np.array([2 * (c.first_pair + c.end.length) for c in cages]) + gap + thickest,
            job.walls.L,
            "mm",
        )
    )
    for k, name in enumerate(("vertical", "horizontal")):
        size, legs, pitch = np.array([getattr(cage, name) for cage in cages]).T
        widest = np.array([largest_pitches(job, i)[k] for i in range(len(job))])
        if job.detailing:
            widest = np.minimum(widest, job.detailing[0].pitch_diameters * size.clip(1))
        report.require(Limit(f"pitch_{name}", reference, pitch, widest, "mm", legs > 0))
        gaps = np.array([rules.placing.gaps(each)[0] for each in size.tolist()])
        report.require(
            Limit("bar_gap", rules.placing.gap_reference, gaps, pitch - size, "mm", (legs > 0) & (pitch < 100))
        )
        if job.detailing:
            largest = np.array([asked.largest_bar for asked in job.detailing])
            report.require(Limit("bar_thickness", job.detailing[0].reference, size, largest, "mm"))
    if job.detailing:
        asked, length = np.array(
            [(d.end_length, c.end.length + 1e-6) for d, c in zip(job.detailing, cages, strict=True)]
        ).T
        report.require(Limit("seismic_end", job.detailing[0].reference, asked, length, "mm"))

"""Columns, ties, and beams that are round or hollow: the lightest layout round the edge that passes every row."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.detailing.perimeter import Layout
from rcbridge.members.column import strength
from rcbridge.members.column.cages import Cages
from rcbridge.members.column.choice import options
from rcbridge.members.column.job import Job, prepare
from rcbridge.members.column.results import lap_length, result
from rcbridge.members.column.search import Test, least_area, lightest, sweep
from rcbridge.members.column.service import check_service, service_usage
from rcbridge.members.column.shear import place_links
from rcbridge.members.column.trials import Trials
from rcbridge.members.common.job import open_job
from rcbridge.members.common.report import Picked, Report
from rcbridge.members.common.sizes import check_cover, check_sizes
from rcbridge.model.arrays import Array, group_argmax, group_max
from rcbridge.model.bars import bars_text
from rcbridge.model.forces import Forces
from rcbridge.model.kinds import Framed
from rcbridge.model.messages import say
from rcbridge.model.results import MemberResult
from rcbridge.model.settings import Settings

MOST_SIZED = 0.25  # of the concrete: a section that needs more steel is given no figure


def design(members: Sequence[Framed], forces: Sequence[Forces], settings: Settings) -> list[MemberResult]:
    job, report = open_job(prepare, members, forces, settings, materials_first=True)
    table, count = job.table, len(job)
    code_least = job.uls.largest(job.least_steel()[0], count)
    least = np.maximum(code_least, [detailing.least_steel for detailing in job.detailing] or 0)
    offered, high = options(job), MOST_SIZED * table.Ac
    ultimate = strength.strength_test(job, (strength.bending, strength.axial, strength.centred))
    in_service = Test(job.service.member, partial(service_usage, job))
    every, none = np.arange(count), np.full(count, strength.NO_STEEL)
    plain = offered.cages.pick(offered.plain).at_axis(table.d2, table.depth)
    first = sweep(ultimate, every, plain, exact=True)[1]
    uls = least_area(ultimate, plain, first, none, high)
    as_given = strength.strength_test(job, (partial(strength.bending, second_order=False), strength.axial))
    alone = np.minimum(least_area(as_given, plain, first, none, uls + 1, rough=True), uls)

    def weakest(option: Array, member: Array) -> Cages:
        """Bars must pass at their real place, and at a stated `d2` too."""
        cages = offered.cages.pick(option)
        return (
            cages
            if np.isnan(table.d2).all()
            else cages.at_axis(np.fmax(cages.axis, table.d2[member]), table.depth[member])
        )

    chosen = lightest((ultimate, in_service), weakest, offered.holding(np.maximum(uls, least)))
    layouts, real = [offered.layouts[i] for i in chosen.tolist()], offered.cages.pick(chosen)
    stated, ratio = real.at_axis(table.d2, table.depth), _check_strength(job, report, real)
    for_service = sweep(in_service, every, stated)[1], np.maximum(uls, least), np.maximum(high, 2 * least)
    required = least_area(in_service, stated, *for_service)
    for name, area in (("uls", uls), ("req", required), ("prov", real.As), ("min", code_least)):
        report.put(f"As_{name}_mm2", np.where((area < high) | (name == "prov"), area * (area > none), np.nan))
    report.put("As_max_mm2", job.rules.column.most_steel(table.Ac))
    report.put("bars", [bars_text(layout.groups) for layout in layouts])

    if job.form == "rectangle":
        report.put("layout", ["{}×{}".format(*layout.on_faces) for layout in layouts])
    report.assume([member.bars is not None for member in members], say("design.imposed_evenly"))
    compressed = _describe_method(job, report, real, stated, ratio)
    check_service(job, report, real)
    laps = [lap_length(job, layout.groups[0][1], pressed) for layout, pressed in zip(layouts, compressed, strict=True)]
    stretches, links = place_links(job, report, layouts, real, laps)
    report.put("lap_mm", laps)
    _check_steel(job, report, layouts, real, required, uls)
    causes = {"bending": alone, "buckling": uls, "minimum": np.maximum(uls, least), "cracking": required}
    areas = [dict(zip(causes, row, strict=True)) for row in np.column_stack(list(causes.values())).tolist()]
    parts = report.drafts, layouts, stretches, compressed, areas, links.tolist()
    return [result(job, i, *part) for i, part in enumerate(zip(*parts, strict=True))]


def _check_strength(job: Job, report: Report, real: Cages) -> Array:
    """Gives each trial's utilisation, or a bound on it where it cannot be a member's worst."""
    tried, cages = job.trials, real.pick(job.trials.member)
    bent = sweep(strength.strength_test(job, (strength.bending,)), np.arange(len(job)), real, exact=True)[1]

    def evaluate(limit: Callable[[Job, Trials, Cages], Limit], i: Picked) -> Limit:
        return limit(job, tried.take(i), cages.take(i))

    limits = ((strength.centred, None), (strength.axial, None), (strength.bending, bent))
    return np.maximum.reduce([report.verify(tried, partial(evaluate, limit), known=known) for limit, known in limits])


def _describe_method(job: Job, report: Report, real: Cages, stated: Cages, ratio: Array) -> list[bool]:
    """Also refuses the members that are outside its range. Gives which never have a bar in tension."""
    tried, count, table = job.trials, len(job), job.table
    cages = real.pick(tried.member)
    strut = strength.struts(job, tried, cages)
    for past, text in job.rules.column.out_of_range(strut) if job.kind != "beam" else ():
        first = group_argmax(np.where(past, 1.0, -np.inf), tried.member, count)
        for member in np.flatnonzero(first >= 0).tolist():
            report.drafts[member].refusals.append(text(first[member]))
    centred = strength.is_centred(job, tried, strut)
    worst = group_argmax(ratio, tried.member, count)
    governing = tried.take(worst)
    formula = strength.centred(job, governing, stated)
    resisted = np.where(centred[worst], formula.capacity, strength.axial(job, governing, stated).capacity)
    report.put("NRd_kN", np.divide(resisted, 1e3))
    buckling = np.flatnonzero(job.uls.any(job.buckles, count) & (table.l0.min(1) > 1))
    report.put("slenderness", (table.l0 / table.i).max(1)[buckling], buckling)
    report.put("method", np.array(job.rules.column.methods, object)[1 - centred[worst]][buckling], buckling)
    for name, used in zip(job.rules.column.methods, (centred, job.buckles[tried.row] & ~centred), strict=True):
        report.assume(group_max(used * 1.0, tried.member, count) > 0, say(f"design.method_{name}"))
    least, N = job.least_steel()
    rows = group_argmax(least, job.uls.member, count)
    report.show(
        "least",
        np.arange(count),
        lambda: job.rules.column.least_steel(N[rows], job.uls.accidental[rows], table.Ac, table.perimeter),
    )

    My, Mz = tried.moments(*strength.design_moments(job, tried, cages))
    arm = (table.depth / (2 * table.i**2))[tried.member]
    stretched = np.abs(My) * arm[:, 0] + np.abs(Mz) * arm[:, 1] > job.uls.N[tried.row]
    return (group_max(stretched * 1.0, tried.member, count) == 0).tolist()


def _check_steel(job: Job, report: Report, layouts: list[Layout], real: Cages, least: Array, uls: Array) -> None:
    rules, table, reference = job.rules, job.table, job.rules.column.steel_reference
    report.require(Limit("least_steel", reference, least, real.As * (1 + 1e-4), "mm2"))
    report.require(
        Limit(
            "most_steel",
            reference,
            np.maximum(real.As, uls),
            rules.column.most_steel(table.Ac),
            "mm2",
            section_too_small=True,
        )
    )
    cover, link, thickest, thinnest, gap = np.array(
        [(x.cover, x.link, x.groups[0][1], x.groups[-1][1], x.gap) for x in layouts]
    ).T
    check_cover(report, rules, cover, link, thickest)
    wanted = np.array([rules.placing.gaps(size)[0] for size in thickest.tolist()])
    report.require(Limit("bar_gap", rules.placing.gap_reference, wanted, gap, "mm"))
    pitch = np.array([rules.column.largest_pitch(section) for section in job.sections])
    report.require(Limit("bar_pitch", reference, real.pitch, pitch, "mm", np.isfinite(pitch) & (job.kind == "column")))
    report.require(
        Limit(
            "bar_diameter",
            reference,
            rules.column.smallest_bar,
            thinnest,
            "mm",
            job.kind == "column" and rules.column.smallest_bar > 0,
        )
    )
    report.require(Limit("bar_count", reference, rules.column.fewest_in_circle, real.count, "", job.form == "circle"))
    if rules.seismic:
        _check_seismic(job, report, layouts, real, thinnest)


def _check_seismic(job: Job, report: Report, layouts: list[Layout], real: Cages, thinnest: Array) -> None:
    details, rows, count, seismic = job.detailing, job.uls, len(job), job.rules.seismic
    check_sizes(report, details)
    reference = details[0].reference
    least, most, bar, pitch = np.array(
        [(d.least_steel, d.most_steel, d.smallest_bar, d.largest_pitch) for d in details]
    ).T
    report.require(Limit("seismic_steel", reference, least, real.As, "mm2"))
    report.require(Limit("most_seismic_steel", reference, real.As, most, "mm2", section_too_small=True))
    report.require(Limit("bar_diameter", reference, bar, thinnest, "mm", bar > 0))
    report.require(Limit("bar_pitch", reference, real.pitch, pitch, "mm", np.isfinite(pitch)))
    if details[0].middle_bars and job.form == "rectangle":
        report.require(Limit("bar_count", reference, 3, np.array([min(x.on_faces) for x in layouts]), ""))
    if seismic and job.kind != "beam":
        shaken = rows.any(rows.accidental, count)
        report.assume(~shaken, say("design.no_seismic_case"))
        applies, Ac = rows.accidental | ~shaken[rows.member], job.table.Ac[rows.member]
        report.verify(rows, lambda i: seismic.axial(rows.N[i], Ac[i])._replace(applies=applies[i]))

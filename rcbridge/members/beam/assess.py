"""Checks the cages as placed, and finds what they lack."""

from dataclasses import dataclass

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.detailing.beam_cage import ROLES, BeamCage
from rcbridge.members.beam import shear
from rcbridge.members.beam.deflection import check_deflection
from rcbridge.members.beam.job import Depths, Job
from rcbridge.members.beam.needs import Needs, bending_steel, needs
from rcbridge.members.beam.placed import Placed
from rcbridge.members.beam.service import check_service
from rcbridge.members.beam.strength import check_bending
from rcbridge.members.common.report import Report
from rcbridge.members.common.sizes import check_cover, check_sizes
from rcbridge.model.arrays import Array, Columns, group_argmax
from rcbridge.model.bars import bar_area, bars_text
from rcbridge.model.messages import say
from rcbridge.model.record import state
from rcbridge.model.results import ROUNDING

MOST_GROWTH = 1.5  # in one round


@dataclass(frozen=True)
class Found(Columns):
    """One row a beam; areas are by face and cell."""

    minimum_steel: Array  # that the next cage must have
    stiffening: Array  # the part of it that deflection asks
    area: Array
    by_cause: Array  # [beam, cause, face, cell]: the steel needed with each of CAUSES added in turn, but the last
    links: Array  # [beam, 2, cell]: the links that strength needs, and that all the rules do
    spacing: Array


def assess(job: Job, report: Report, cages: list[BeamCage], stiffening: Array) -> Found:
    """`stiffening` is what deflection asked of earlier cages."""
    placed, uls, service = Placed.of(job, cages), job.uls, job.service
    levels, service_levels = placed.levels_at(uls), placed.levels_at(service)
    real = placed.depths(uls, levels), placed.depths(service, service_levels)
    stated = placed.stated(uls, real[0]), placed.stated(service, real[1])
    has_stated = not (np.isnan(job.beams.d) & np.isnan(job.beams.d2)).all()
    need = needs(job, *real)
    shown = needs(job, *stated) if has_stated else need
    link_need = shear.link_needs(job, real[0])
    shown_links = shear.link_needs(job, stated[0]) if has_stated else link_need
    both = shear.LinkNeeds(*map(np.maximum, link_need, shown_links))._replace(spacing=link_need.spacing)
    code_limit, seismic_limit = shear.spacing_limits(job, cages, both, placed.by_cell(4), need.pressed | shown.pressed)
    spacing = shear.space_links(job, cages, both, np.minimum(code_limit, seismic_limit))

    area, reach = placed.area, job.reach(uls)
    held = np.where(job.reach(uls, shifted=False), spacing[uls.member], 0).max(1)
    ratio, stage = check_bending(job, report, placed.bars_at(uls, levels, held), levels)
    shear.check_links(job, report, cages, real[0], both, spacing)
    shear.check_spacing(report, "link_spacing", job.rules.shear.detailing_reference, spacing, code_limit)
    short = check_service(job, report, placed, service_levels, real[1])
    stiffening = np.maximum(stiffening, check_deflection(job, report, placed, need))

    required = np.maximum(need.total, shown.total)
    seismic = _check_seismic(job, report, area, spacing, seismic_limit)
    _check_steel(job, report, cages, area, required, need)
    _check_pitch(job, report, cages, placed.by_cell(3), need.stress > 0)
    shear.check_torsion_pitch(job, report, real[0], placed.by_cell(3).max((1, 2)))
    far = np.where((uls.N != 0) | (uls.Mz != 0) | ~job.beams.symmetric[uls.member], ratio, 0)
    growth = np.maximum(
        job.by_face(uls, ratio, far, reach), job.by_face(service, short.near, short.far, job.reach(service))
    )
    minimum_steel = np.where(growth > 1 + ROUNDING, area * np.clip(growth**0.8, 1.005, MOST_GROWTH), 0)
    minimum_steel = np.maximum.reduce(
        [minimum_steel, stiffening, seismic, _check_ductility(job, report, placed, real[0], stage, ratio)]
    )
    minimum_steel = np.maximum(minimum_steel, np.where(required > area * (1 + ROUNDING), required, 0))

    steps = (
        shown.uls,
        shown.support,
        np.maximum(shown.least, seismic),
        np.maximum(shown.stress, shown.crack),
        stiffening,
    )
    by_cause = np.maximum.accumulate(np.stack([*steps, 0 * area], 1), 1)
    _put_values(job, report, cages, placed, shown, by_cause[:, -1], stated[0])
    shear.link_values(job, report, cages, stated[0], shown_links)
    legs = np.array([[max(cage.legs, 2)] for cage in cages])
    link_areas = shown_links.upright + 2 * shown_links.torsion, legs * shown_links.per_leg(legs)
    return Found(minimum_steel, stiffening, area, by_cause, np.stack(link_areas, 1), spacing)


def _check_steel(job: Job, report: Report, cages: list[BeamCage], area: Array, required: Array, need: Needs) -> None:
    rules, each = job.rules, np.arange(len(job))
    for face, role in enumerate(ROLES):
        cell = (required[:, face] / np.maximum(area[:, face], 1e-9)).argmax(1)
        wanted, there = required[each, face, cell], area[each, face, cell]
        report.require(Limit(f"steel_{role}", rules.beam.least_reference, wanted, there, "mm2", wanted > 0))
    most = np.maximum(area, required).max((1, 2))
    report.require(
        Limit(
            "most_steel",
            rules.beam.most_reference,
            most,
            rules.beam.most_steel(job.beams.Ac),
            "mm2",
            section_too_small=True,
        )
    )
    share = job.uls.largest(need.steel_share, len(job))
    applies = (share > 0) & np.isfinite(rules.beam.largest_steel_share)
    report.require(
        Limit(
            "most_compression",
            rules.beam.steel_share_reference,
            share,
            rules.beam.largest_steel_share,
            "%",
            applies,
            section_too_small=True,
        )
    )

    sizes = np.array([(cage.cover, cage.link, max(face.thickest for face in cage.faces)) for cage in cages])
    check_cover(report, rules, *sizes.T)
    width, inside = np.array([(max(face.needed_width for face in c.faces), c.faces[0].width) for c in cages]).T
    report.require(Limit("bars_across", rules.placing.gap_reference, width, inside, "mm"))
    gaps = [rules.placing.gaps(size)[1] for size in sizes[:, 2].tolist()]
    height = np.array([cage.faces[0].height + cage.faces[1].height for cage in cages]) + gaps
    report.require(
        Limit("bars_upright", rules.placing.gap_reference, height, job.beams.h - 2 * sizes[:, :2].sum(1), "mm")
    )
    imposed = [member.imposed_bars != (None, None) for member in job.members]
    report.assume(imposed, say("design.imposed_all_along"))
    report.assume([not all(face.bars for face in cage.faces) for cage in cages], say("design.no_hangers"))
    fixity = rules.beam.fixity_share * need.uls[:, 0].max(1) * ~job.beams.cantilever
    report.assume(area[:, 1, [0, -1]].min(1) < 0.8 * fixity, say("design.no_fixity"))


def _check_pitch(job: Job, report: Report, cages: list[BeamCage], pitch: Array, stretched: Array) -> None:
    rules = job.rules.service
    limits = np.array([[rules.largest_pitch(face.thickest) for face in cage.faces] for cage in cages])
    widest = (pitch * stretched).max(2)
    worst = np.arange(len(job)), (widest / limits).argmax(1)
    applies = np.isfinite(limits[worst]) & (widest[worst] > 0)
    report.require(Limit("bar_pitch", rules.crack_reference, widest[worst], limits[worst], "mm", applies))


def _check_ductility(job: Job, report: Report, placed: Placed, at: Depths, stage: Array, ratio: Array) -> Array:
    """A stated limit on x/d, as redistribution sets, holds for the bars as placed wherever they work hard."""
    rows, limit = job.uls, job.settings.xd_limit
    if limit is None:
        return 0 * placed.area
    h, b = job.beams.h[rows.member], job.profile(rows).beff
    depth, applies = stage * h / at.d, (rows.N == 0) & (ratio > 0.5)
    reference = job.rules.materials.section_reference
    report.verify(rows, lambda i: Limit("neutral_axis", reference, depth[i], limit * 1.001, "", applies[i]), rule=True)
    laws = job.rules.materials.laws()
    lacking = applies * np.maximum(depth - limit * 1.001, 0) * 0.8 * at.d * b * laws.fcd / laws.fyd
    more = job.by_face(rows, 0 * lacking, lacking, job.reach(rows))
    return np.where(more > 0, placed.area + more + bar_area(6), 0)


def _check_seismic(job: Job, report: Report, area: Array, spacing: Array, limit: Array) -> Array:
    """Gives the steel that the seismic code asks of each face."""
    wanted = np.zeros(area.shape)
    if not job.rules.seismic:
        return wanted
    details = job.detailing
    reference = details[0].reference
    least, most, through = np.array([(d.least_steel, d.most_steel, d.through_share) for d in details]).T
    check_sizes(report, details)
    shear.check_spacing(report, "seismic_spacing", reference, spacing, limit)
    total, top = area.sum(1), area[:, 1]
    report.require(Limit("seismic_steel", reference, least, total.min(1), "mm2"))
    report.require(Limit("most_seismic_steel", reference, total.max(1), most, "mm2", section_too_small=True))
    report.require(Limit("seismic_through", reference, through * top.max(1), top.min(1), "mm2", through > 0))
    # Each face has half of the least, unless the other has more than its half all along.
    wanted[:] = np.maximum(least[:, None] - np.maximum(area.min(2)[:, ::-1], least[:, None] / 2), 0)[:, :, None]
    wanted[:, 1] = np.maximum(wanted[:, 1], (through * top.max(1))[:, None])
    return wanted


def _put_values(
    job: Job, report: Report, cages: list[BeamCage], placed: Placed, need: Needs, required: Array, at: Depths
) -> None:
    rows, count = job.uls, len(job)
    for face, role in enumerate(ROLES):
        for name, table in (("uls", need.uls), ("req", required), ("prov", placed.area)):
            report.put(f"As_{role}_{name}_mm2", table[:, face].max(1))
    report.put("As_min_mm2", need.least_steel)
    report.put("As_max_mm2", job.rules.beam.most_steel(job.beams.Ac))
    for face, role in enumerate(ROLES):
        report.put(f"bars_{role}", [bars_text(cage.faces[face].groups) for cage in cages])
    worst = group_argmax(np.abs(rows.My), rows.member, count)
    report.put("d_mm", at.d[worst])
    for draft, cage in zip(report.drafts, cages, strict=True):
        if cage.skin.rows:
            draft.values["bars_skin"] = bars_text(((2 * cage.skin.rows, cage.skin.diameter),))

    tension = bending_steel(job, at).tension
    for face, role in enumerate(ROLES):
        worst = group_argmax(np.where((rows.face == face) & (tension > 0), tension, -np.inf), rows.member, count)
        picked = worst[worst >= 0]

        def working(picked: Array = picked) -> None:
            state("M_Ed", np.abs(rows.My[picked]), "kN.m")
            state("d", at.d[picked], "mm")
            bending_steel(job, at, picked)
            job.rules.beam.least_steel(job.profile(rows.take(picked)), at.d[picked])

        report.show(role, rows.member[picked], working)

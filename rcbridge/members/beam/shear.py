"""A beam's links: what each cell needs, their choice, and their checks."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.codes.placing import link_stock
from rcbridge.codes.shear import Web
from rcbridge.detailing import links
from rcbridge.detailing.beam_cage import BeamCage
from rcbridge.detailing.links import CLOSEST_LEGS, MORE_LEGS, WIDEST_LEG_GAP
from rcbridge.mechanics.curvature import CELLS
from rcbridge.members.beam.job import Depths, Job
from rcbridge.members.common.report import Picked, Report
from rcbridge.members.common.shear import check_webs, crossed
from rcbridge.model.arrays import Array, group_argmax, group_max
from rcbridge.model.bars import Links, bar_area
from rcbridge.model.messages import say

LEG_LABOUR = 5e3  # tying one leg costs as much as this many mm³ of steel


class LinkNeeds(NamedTuple):
    """[beam, cell], per mm."""

    upright: Array  # all legs
    level: Array  # the two level legs
    torsion: Array  # each outer leg
    least: Array
    spacing: Array  # the largest that the shear rules allow

    def per_leg(self, legs: Array) -> Array:
        return np.maximum(np.maximum(self.upright / legs, self.level / 2) + self.torsion, self.least / legs)


def webs(job: Job, at: Depths) -> tuple[Web, Web]:
    """For Vz, and for Vy."""
    rows, beams = job.uls, job.beams
    b, h, V = beams.b[rows.member], beams.h[rows.member], np.abs(rows.Vz)
    upright = Web(V, V, np.abs(rows.T), rows.N, rows.accidental, b, h, at.d, beams.Ac[rows.member], at.As, at.axis)
    level = replace(upright, V=np.abs(rows.Vy), bw=h, h=b, d=np.maximum(b - at.axis, b / 2), Asl=0 * at.As)
    return crossed(upright, level)


def torsion_bars(job: Job, web: Web) -> Array:
    return job.rules.shear.truss(web).torsion_bars if web.T.any() else np.zeros(len(web.T))


def link_needs(job: Job, at: Depths) -> LinkNeeds:
    rules, rows = job.rules.shear, job.uls
    near, (upright, level) = job.reach(rows, shifted=False), webs(job, at)
    truss = rules.truss(upright)
    sideways = rules.truss(level).links if level.V.any() else level.V
    spacing = rules.largest_spacing(at.d)
    spacing = np.minimum(spacing, rules.torsion_detailing(upright)[0]) if upright.T.any() else spacing
    seismic = [detailing.least_links for detailing in job.detailing] or [0] * len(job)
    least = np.maximum(rules.least_links(job.beams.b), seismic)[:, None] + np.zeros(CELLS)
    wanted = truss.links, sideways, truss.torsion_leg, 1 / spacing
    for_Vz, for_Vy, for_T, closeness = (job.by_cell(rows, need, near) for need in wanted)
    return LinkNeeds(for_Vz, for_Vy, for_T, least, 1 / np.maximum(closeness, 1 / links.SPACINGS[-1]))


def choose_links(job: Job, need: LinkNeeds, d: Array, inside: Array) -> tuple[Array, Array]:
    """The diameter and the legs that weigh least, fixing included. `inside` is the width within the cover."""
    beams, rules, stock = job.beams, job.rules.shear, np.array(link_stock(job.settings))
    fewest = np.ceil(inside / np.minimum(rules.largest_leg_gap(d), WIDEST_LEG_GAP) - 0.02).clip(1) + 1
    imposed = [member.imposed_diameters for member in job.members]
    sizes = zip(beams.b.tolist(), beams.h.tolist(), imposed, strict=True)
    largest = np.array([rules.largest_link(b, h, max(bars, default=np.inf)) for b, h, bars in sizes])
    area, allowed = np.pi / 4 * stock**2, stock <= np.maximum(largest, stock[0])[:, None]
    costs = []
    for legs in (fewest + more for more in range(MORE_LEGS)):
        widest = area[:, None] / need.per_leg(legs[:, None])[:, None]
        spacing = links.round_down(np.minimum(widest, need.spacing[:, None]))
        one = area * (legs * beams.h + 2 * inside)[:, None] + 40 * stock * area + LEG_LABOUR * legs[:, None]
        crowding = np.maximum(links.EASY_SPACING / widest.min(2), 1) ** 3 * np.where(widest.min(2) < 50, 100, 1)
        fits = allowed & ((legs == fewest) | (inside / (legs - 1) >= CLOSEST_LEGS))[:, None]
        costs.append(
            np.where(fits, one * (1 / spacing).mean(2) * crowding * (1 + 0.3 * (legs - fewest))[:, None], np.inf)
        )
    more, size = np.divmod(np.concatenate(costs, 1).argmin(1), len(stock))
    diameter, legs = stock[size], (fewest + more).astype(int)
    for i, member in enumerate(job.members):
        if stated := member.links:
            diameter[i], legs[i] = stated.diameter, stated.legs
    return diameter, legs


def spacing_limits(
    job: Job, cages: list[BeamCage], need: LinkNeeds, thinnest: Array, pressed: Array
) -> tuple[Array, Array]:
    """[beam, cell]: the widest that the code allows, and that the seismic code does. `thinnest` is by face and cell."""
    code = np.minimum(need.spacing, np.where(pressed, job.rules.shear.held_bar_spacing * thinnest, np.inf).min(1))
    seismic = np.full(code.shape, np.inf)
    if rules := job.rules.seismic:
        for i, cage in enumerate(cages):
            nodal, current = rules.beam_spacings(cage.h, thinnest[i].min(), cage.link or np.inf)
            from_end = np.minimum(np.arange(CELLS), np.arange(CELLS)[::-1]) * job.beams.L[i] / CELLS
            seismic[i] = np.where(from_end >= job.detailing[i].nodal_length, current, min(nodal, current))
    return code, seismic


def space_links(job: Job, cages: list[BeamCage], need: LinkNeeds, limit: Array) -> Array:
    """Sets each cage's stretches, and gives the widest spacing in each cell."""
    area, legs = np.array([(bar_area(cage.link), max(cage.legs, 1)) for cage in cages]).T
    allowed = np.minimum(area[:, None] / need.per_leg(legs[:, None]), limit)
    spacing = links.three_spacings(links.round_down(allowed))
    for i, (cage, member) in enumerate(zip(cages, job.members, strict=True)):
        length = member.L or 1.0
        if imposed := member.links:
            spacing[i] = imposed.spacing
        elif job.settings.link_spacing == "caquot" and member.L:
            cage.stretches = links.caquot_stretches(allowed[i].tolist(), length)
            spacing[i] = links.widest_by_cell(cage.stretches, length, CELLS)
            continue
        cage.stretches = links.stretches(spacing[i].tolist(), length)
    return spacing


def check_links(job: Job, report: Report, cages: list[BeamCage], at: Depths, need: LinkNeeds, spacing: Array) -> None:
    rules, rows, beams = job.rules.shear, job.uls, job.beams
    size, legs, inside = np.array(
        [(cage.link, cage.legs, cage.core.b - 2 * cage.cover - cage.link) for cage in cages]
    ).T
    leg = np.pi / 4 * size[:, None] ** 2 / spacing
    near, (upright, level) = job.reach(rows, shifted=False), webs(job, at)
    row_leg = np.where(near, leg[rows.member], np.inf).min(1)
    check_webs(report, rules, rows, (upright, level), (legs[rows.member], np.minimum(legs[rows.member], 2)), row_leg)

    reference = rules.detailing_reference
    report.require(Limit("least_links", reference, need.least[:, 0], legs * leg.min(1), "mm2/m"))
    d = -group_max(-at.d, rows.member, len(job), -np.inf)
    gap = rules.largest_leg_gap(d)
    report.require(Limit("leg_gap", reference, inside / np.maximum(legs - 1, 1), gap, "mm", np.isfinite(gap)))
    largest = np.array(
        [max(rules.largest_link(c.core.b, c.h, max(face.thickest for face in c.faces)), 6) for c in cages]
    )
    report.require(Limit("link_diameter", reference, size, largest, "mm", np.isfinite(largest)))

    length = beams.support[rows.member]
    at_support = ~np.isnan(length) & rows.has_V & ~(np.abs(rows.xi - 0.5) < 0.35)
    if at_support.any():
        bearing = length - np.array([cage.cover for cage in cages])[rows.member] - 20
        report.verify(rows, lambda i: rules.bearing(upright.take(i), bearing[i])._replace(applies=at_support[i]))
    _stitch_flanges(job, report, cages, upright)


def check_torsion_pitch(job: Job, report: Report, at: Depths, pitch: Array) -> None:
    if job.uls.T.any():
        rules = job.rules.shear
        limit = 1 / job.uls.largest(1 / rules.torsion_detailing(webs(job, at)[0])[1], len(job))
        report.require(Limit("bar_pitch", rules.torsion_reference, pitch, limit, "mm", np.isfinite(limit)))


def check_spacing(report: Report, name: str, reference: str, spacing: Array, limit: Array) -> None:
    cell = (spacing / limit).argmax(1)[:, None] if np.isfinite(spacing).all() else limit.argmin(1)[:, None]
    placed, allowed = (np.take_along_axis(table, cell, 1)[:, 0] for table in (spacing, limit))
    report.require(Limit(name, reference, placed, allowed, "mm", np.isfinite(placed)))


def link_values(job: Job, report: Report, cages: list[BeamCage], at: Depths, need: LinkNeeds) -> None:
    """At the row that needs most links, or else at the largest shear."""
    rows, rules, count = job.uls, job.rules.shear, len(job)
    upright = webs(job, at)[0]
    truss = rules.truss(upright)
    worst = group_argmax(
        np.where(rows.has_V, truss.links + 2 * truss.torsion_leg + 1e-12 * upright.V, -np.inf), rows.member, count
    )
    members = np.flatnonzero(worst >= 0)
    web = upright.take(worst[members])
    report.put("Asw_uls_mm2_m", 1e3 * (truss.links + 2 * truss.torsion_leg)[worst[members]], members)
    legs = np.array([max(cage.legs, 2) for cage in cages])
    report.put("Asw_req_mm2_m", 1e3 * legs * need.per_leg(legs[:, None]).max(1))
    closest = [Links(cage.link, cage.legs, min(stretch.spacing for stretch in cage.stretches)) for cage in cages]
    report.put("Asw_prov_mm2_m", [1e3 * found.area for found in closest])
    report.put("links", [str(found) if found.legs else "0" for found in closest])
    for key, values in rules.values(web).items():
        report.put(key, values, members)
    report.show("links", members, lambda: (rules.truss(web), rules.least_links(web.bw), rules.largest_spacing(web.d)))


def _stitch_flanges(job: Job, report: Report, cages: list[BeamCage], web: Web) -> None:
    """Bars across a compressed flange, for the beam's largest shear."""
    rows, rules, count = job.uls, job.rules.shear, len(job)
    outline = np.array([section.shape == "outline" for section in job.sections])
    report.leave_unchecked(outline & (job.beams.Ac > 1.5 * job.beams.b * job.beams.h), say("design.no_flange_check"))
    flange = job.profiles.take(2 * rows.member)
    applies = (flange.hf > 0) & (rows.any(rows.My > 0, count))[rows.member] & (web.V > 0)
    if not applies.any():
        return
    hf = np.where(applies, flange.hf, 1)

    def junction(i: Picked) -> tuple[Limit, Array]:
        return rules.flange(web.take(i), flange.beff[i], hf[i])

    report.verify(rows, lambda i: junction(i)[0]._replace(applies=applies[i]))
    limit, steel = junction(slice(None))
    needed, placed = rows.largest(applies * steel, count), np.zeros(count)
    stock = link_stock(job.settings)
    for i in np.flatnonzero(needed > 0).tolist():
        size = next((size for size in stock if bar_area(size) / needed[i] >= 150), stock[-1])
        cages[i].flange = bars = Links(size, 1, float(links.round_down(min(bar_area(size) / needed[i], 300))))
        placed[i] = bars.area
        report.drafts[i].values |= {"Asf_req_mm2_m": 1e3 * float(needed[i]), "bars_flange": str(bars)}
    report.require(Limit("flange_steel", limit.reference, needed, placed, "mm2/m", needed > 0))

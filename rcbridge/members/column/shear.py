"""A column's links: for shear, and to hold its bars."""

import math
from dataclasses import replace
from functools import lru_cache, partial
from itertools import pairwise

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.codes.seismic import SeismicRules
from rcbridge.codes.shear import Web
from rcbridge.detailing.beam_cage import core_of
from rcbridge.detailing.links import Stretch, round_down
from rcbridge.detailing.perimeter import Layout
from rcbridge.mechanics.geometry import width_at
from rcbridge.members.column.cages import Cages
from rcbridge.members.column.job import Job
from rcbridge.members.common.report import Picked, Report
from rcbridge.members.common.rows import Rows
from rcbridge.members.common.shear import check_webs, crossed
from rcbridge.model.arrays import Array
from rcbridge.model.bars import Links, bar_area
from rcbridge.model.messages import say
from rcbridge.model.section import Section

ROUND_WEB = math.sqrt(0.5)  # a circle is taken as its inscribed square, which errs on the safe side
HOOP_LEGS = math.pi / 2  # a hoop's two legs are not square to the crack


@lru_cache(maxsize=4096)
def web_sizes(section: Section) -> tuple[float, float, float, float]:
    """The width and the depth that resist Vz, then Vy."""
    if section.shape == "circle":
        return (ROUND_WEB * section.b, 0.9 * section.b) * 2
    turned = Section(
        "outline", section.h, section.b, outline=tuple(tuple((-z, y) for y, z in ring) for ring in section.rings)
    )
    sizes: list[float] = []
    for seen in (section, turned):
        levels = sorted({z for _, z in seen.rings[0]})
        low, high = levels[0] + 0.1 * (levels[-1] - levels[0]), levels[-1] - 0.1 * (levels[-1] - levels[0])
        cuts = sorted({low, high, *(z for ring in seen.rings for _, z in ring if low < z < high)})
        sizes += [
            min(width_at(seen, z) for a, b in pairwise(cuts) for z in (a + 1e-3, b - 1e-3)),
            levels[-1] - levels[0],
        ]
    return sizes[0], sizes[1], sizes[2], sizes[3]


def webs(job: Job, rows: Rows, cages: Cages) -> tuple[Web, Web]:
    return _webs(job, rows, cages.axis, cages.As[:, None] * cages.side_steel)


def _webs(job: Job, rows: Rows, axis: Array, Asl: Array) -> tuple[Web, Web]:
    bw, h, bw_y, h_y = np.array([web_sizes(section) for section in job.sections])[rows.member].T
    Vz, Vy = (np.hypot(rows.Vz, rows.Vy), 0 * rows.Vy) if job.form == "circle" else (np.abs(rows.Vz), np.abs(rows.Vy))
    Ac = job.table.Ac[rows.member]
    upright = Web(
        Vz, Vz, np.abs(rows.T), rows.N, rows.accidental, bw, h, np.maximum(h - axis, h / 2), Ac, Asl[:, 0], axis
    )
    return crossed(upright, replace(upright, V=Vy, bw=bw_y, h=h_y, d=np.maximum(h_y - axis, h_y / 2), Asl=Asl[:, 1]))


def link_needs(job: Job, pair: tuple[Web, Web]) -> tuple[Array, Array, Array]:
    """By member: the links for each direction [member, 2], the leg for torsion, and the widest spacing for these."""
    rules, rows, count = job.rules.shear, job.uls, len(job)
    needs, closeness, torsion = np.zeros((count, 2)), np.zeros(count), np.zeros(count)
    for side, web in enumerate(pair):
        if side == 0 or web.V.any():
            truss = rules.truss(web)
            # A column whose concrete carries its shear needs none of a beam's least links.
            as_beam = (truss.links > 0) | (job.kind == "beam" and side == 0)
            needs[:, side] = rows.largest(as_beam * np.maximum(truss.links, rules.least_links(web.bw)), count)
            closeness = np.maximum(closeness, rows.largest(as_beam / rules.largest_spacing(web.d), count))
            torsion = np.maximum(torsion, rows.largest(truss.torsion_leg, count))
        if seismic := job.rules.seismic:
            least = np.array([detailing.least_links for detailing in job.detailing])
            for_shear = seismic.column_links(web.V, web.h, job.table.l0[rows.member, side]) * (job.kind != "beam")
            needs[:, side] = np.maximum.reduce([needs[:, side], least, rows.largest(for_shear, count)])
    closeness = np.maximum(closeness, rows.largest(1 / rules.torsion_detailing(pair[0])[0], count))
    return needs, torsion, 1 / closeness


def first_needs(job: Job, axis: float) -> tuple[Array, Array, Array]:
    """Before any bar is chosen: with none counted, and further in than they will be."""
    rows = job.uls
    return link_needs(job, _webs(job, rows, np.full(len(rows), axis), np.zeros((len(rows), 2))))


def place_links(
    job: Job, report: Report, layouts: list[Layout], cages: Cages, laps: list[float]
) -> tuple[list[list[Stretch]], Array]:
    """Spaces and checks the links. Gives their stretches, and the area that strength needs of them."""
    rules, rows, members, seismic = job.rules.shear, job.uls, job.table, job.rules.seismic
    pair = webs(job, rows, cages.pick(rows.member))
    needs, torsion, widest = link_needs(job, pair)
    imposed = [member.links for member in job.members]
    legs = np.array([layout.legs for layout in layouts], float)
    fewest = legs.max(1)
    stated = np.array([links.legs if links else np.inf for links in imposed])
    legs = np.minimum(np.minimum(legs, stated[:, None]), HOOP_LEGS if job.form == "circle" else np.inf)
    area = np.array([bar_area(layout.link) for layout in layouts])
    for_strength = np.minimum(widest, area / ((needs / legs).max(1) + torsion))

    limits, stretches = np.full((len(job), 2, 2), np.inf), []
    for i, (layout, lap) in enumerate(zip(layouts, laps, strict=True)):
        section, thinnest = layout.section, layout.groups[-1][1]
        limits[i, 0] = job.rules.column.link_spacings(min(section.b, section.h), thinnest, lap)
        foot, head = (max(lap, section.b, section.h), max(section.b, section.h)) if job.kind == "column" else (0.0, 0.0)
        if job.kind != "column":
            limits[i, 0, 0] = limits[i, 0, 1]
        if seismic:
            beam = seismic.beam_spacings(section.h, thinnest, layout.link or math.inf)
            limits[i, 1] = beam if job.kind == "beam" else seismic.column_spacings(section, thinnest, layout.cover)
            foot, head = (max(zone, job.detailing[i].nodal_length) for zone in (foot, head))
        end, middle = round_down(np.minimum(limits[i].min(0), for_strength[i])).tolist()
        end, middle = (links.spacing,) * 2 if (links := imposed[i]) else (min(end, middle), middle)
        stretches.append(_stretches(job.members[i].L, foot, head, end, middle))

    end, middle = np.array([(zones[0].spacing, max(zone.spacing for zone in zones)) for zones in stretches]).T
    check_webs(report, rules, rows, pair, (legs[rows.member, 0], legs[rows.member, 1]), (area / middle)[rows.member])
    reference, columns = job.rules.column.link_reference, job.kind == "column"
    report.require(Limit("link_spacing", reference, middle, np.minimum(limits[:, 0, 1], widest), "mm"))
    report.require(Limit("end_link_spacing", reference, end, limits[:, 0, 0], "mm", columns))
    report.require(
        Limit("held_bars", reference, fewest, stated, "", np.isfinite(stated) & job.uls.any(job.buckles, len(job)))
    )
    thinnest, link = np.array([(job.rules.column.smallest_link(x.groups[0][1]), x.link) for x in layouts]).T
    report.require(Limit("link_thickness", reference, thinnest, link, "mm"))
    side = (needs / legs).argmax(1)[:, None]
    wanted, there = np.take_along_axis(needs, side, 1)[:, 0], np.take_along_axis(legs, side, 1)[:, 0] * area / middle
    report.require(Limit("least_links", rules.detailing_reference, wanted, there, "mm2/m", wanted > 0))
    if seismic:
        reference = job.detailing[0].reference
        report.require(Limit("seismic_spacing", reference, end, limits[:, 1, 0], "mm"))
        report.require(Limit("seismic_spacing", reference, middle, limits[:, 1, 1], "mm"))
        for axis, web in enumerate(pair if job.kind != "beam" else ()):
            report.verify(rows, partial(_seismic_shear, seismic, web, members.l0[rows.member, axis]))
    odd = np.array([job.form in ("tee", "outline") and not core_of(section) for section in job.sections])
    report.refuse(
        odd & rows.any(np.isfinite(rules.torsion_detailing(pair[0])[0]), len(job)), say("design.hollow_torsion")
    )
    for key, spacings in (("links", end), ("links_middle", middle)):
        found = zip(layouts, spacings.tolist(), strict=True)
        report.put(key, [str(Links(x.link, max(x.legs), s)) if x.link else "0" for x, s in found])
    return stretches, needs.max(1) + 2 * torsion


def _seismic_shear(rules: SeismicRules, web: Web, l0: Array, i: Picked) -> Limit:
    return rules.column_shear(web.V[i], web.bw[i], web.d[i], web.h[i], l0[i])._replace(applies=web.V[i] > 0)


def _stretches(length: float | None, foot: float, head: float, end: float, middle: float) -> list[Stretch]:
    if not length or end == middle or foot + head + 2 * middle >= length:
        return [Stretch(0.0, length or 1.0, end)]
    foot, head = 50.0 * math.ceil(foot / 50), 50.0 * math.ceil(head / 50)
    return [Stretch(0.0, foot, end), Stretch(foot, length - head, middle), Stretch(length - head, length, end)]

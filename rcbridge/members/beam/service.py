"""The stresses and cracks of the bars as placed, under every service row."""

from dataclasses import dataclass

import numpy as np

from rcbridge.codes.service import Cracked
from rcbridge.mechanics.curvature import CELLS, MIDDLES
from rcbridge.mechanics.elastic import cracked_plane
from rcbridge.mechanics.geometry import Bars
from rcbridge.members.beam.job import Depths, Job
from rcbridge.members.beam.placed import Placed
from rcbridge.members.beam.stations import Stations
from rcbridge.members.common.report import Report
from rcbridge.members.common.service import Stresses, check_cracks, check_stresses, lack_service, lack_service_force
from rcbridge.model.arrays import Array
from rcbridge.model.messages import say

NEAR = 0.15  # of the length


@dataclass(frozen=True)
class Shortfall:
    """By service row: utilisations of its tension face, and of the other."""

    near: Array
    far: Array


def check_service(job: Job, report: Report, placed: Placed, levels: Array, real: Depths) -> Shortfall:
    rows, rules, count = job.service, job.rules.service, len(job)
    near, far = np.zeros((2, len(rows)))
    bars = placed.bars_at(rows, levels)
    stated = ~np.isnan(job.beams.d[rows.member]) | ~np.isnan(job.beams.d2[rows.member])
    sets = [(False, rows.characteristic), (True, rows.lasting(count) & np.isfinite(rules.crack_limit))]
    for lasting, which in sets:
        if not len(some := np.flatnonzero(which)):
            continue
        part, own, at = rows.take(some), bars.take(some), real.take(some)
        stress, faces, pulled = _solve(job, placed, part, own, at, lasting)
        shown, shown_faces = stress, faces
        if stated[some].any():
            shown, shown_faces, _ = _solve(
                job, placed, part, placed.moved_to_stated(part, own), placed.stated(part, at), lasting
            )
        members = np.unique(part.member)
        if lasting:
            ratios = [check_cracks(report, rules, part, stress, faces[0], part.face)]
            widths = rules.crack_width(shown_faces[0])
            if (faces[1].sigma_s > 0).any():
                both = np.flatnonzero(faces[1].sigma_s > 0)
                ratios.append(np.zeros(len(part)))
                ratios[1][both] = check_cracks(report, rules, part.take(both), stress.take(both), faces[1].take(both))
                widths = np.maximum(widths, rules.crack_width(shown_faces[1]))
                far[some] = np.maximum(far[some], ratios[1])
            near[some] = np.maximum(near[some], ratios[0])
            report.put("wk_mm", part.largest(widths, count)[members], members)
        else:
            concrete, _ = check_stresses(report, rules, part, stress, part.face)
            near[some] = np.maximum(near[some], pulled[0] / rules.steel_limit)
            # Compression steel takes only a part of the concrete's load, so it must grow by more than the excess.
            far[some] = np.maximum.reduce([far[some], np.maximum(concrete, 0) ** 6, pulled[1] / rules.steel_limit])
            report.put("sigma_c_MPa", part.largest(shown.concrete, count)[members], members)
            report.put("sigma_s_MPa", part.largest(shown.steel, count)[members], members)
    _say_what_lacks(job, report)
    return Shortfall(near, far)


def _solve(
    job: Job, placed: Placed, rows: Stations, bars: Bars, at: Depths, lasting: bool
) -> tuple[Stresses, list[Cracked], list[Array]]:
    """Also each row's two faces, the stretched one first, and the highest tension in each."""
    beams, member = job.beams, rows.member
    shape, h = beams.shape.take(member), beams.h[member]
    n = job.rules.service.modular_ratio(beams.h0[member], lasting)
    plane = cracked_plane(shape, bars, n, rows.N, rows.My, rows.Mz)
    tension = -n[:, None] * plane.at(bars.y, bars.z)
    stress = Stresses.of(plane, shape, bars, n, np.hypot(rows.My, rows.Mz), rows.N)
    top = plane.mean + plane.per_z * job.profile(rows).centroid * (1 - 2 * rows.face)
    x = np.clip(top / np.maximum(np.abs(plane.per_z), 1e-12), -1e6, h)
    faces, highest = [], []
    for face, d in ((rows.face, at.d), (1 - rows.face, h - at.d2)):
        area = bars.area * (placed.bars[member, :, 3] == face[:, None])
        As, size = area.sum(1), placed.bars[member, :, 2]
        mean = (area * tension).sum(1) / np.maximum(As, 1e-9)
        # Under a minor moment the cracks are widest at a corner.
        mean = mean + n * np.abs(plane.per_y) * (beams.b[member] / 2 - at.axis)
        diameter = As / np.maximum((area / np.maximum(size, 1)).sum(1), 1e-9)
        mean = np.where((As > 0) | (face != rows.face), mean, np.inf * (x < h))
        faces.append(
            Cracked(
                np.nan_to_num(mean * ((face == rows.face) | (x < 0)), nan=0),
                x,
                h,
                d,
                beams.b[member],
                As,
                diameter,
                at.cover,
                at.pitch,
            )
        )
        highest.append(np.where(area > 0, tension, 0).max(1))
    return stress, faces, highest


def _say_what_lacks(job: Job, report: Report) -> None:
    """A face that strength stretches must meet a service row: one of its sign, or one near the same place."""
    uls, count = job.uls, len(job)
    moment = np.abs(uls.My) * ~uls.accidental
    largest = uls.largest(moment, count)
    lacking = []
    for which in (job.service.characteristic, job.service.lasting(count)):
        rows = job.service.take(np.flatnonzero(which & job.service.has_M))
        near = np.abs(rows.xi[:, None] - MIDDLES) < NEAR
        seen = job.by_cell(rows, np.ones(len(rows)), near) > 0
        met = seen[uls.member, np.minimum(np.nan_to_num(uls.xi) * CELLS, CELLS - 1).astype(int)] & ~np.isnan(uls.xi)
        signs = np.column_stack([rows.any(side * rows.My > 0, count) for side in (1, -1)])
        missed = uls.any((moment > 0.05 * largest[uls.member]) & ~met & ~signs[uls.member, uls.face], count)
        some = job.service.any(which, count)
        report.leave_unchecked(missed & some, say("design.face_without_service"))
        if job.rules.service.usually_governs:
            report.refuse(missed & some, say("design.face_needs_service"))
        lacking.append(~some)
    lack_service(report, job.rules, *lacking)
    axial = uls.largest(np.abs(uls.N) * ~uls.accidental, count) * job.beams.h / 6 > 0.05 * largest
    in_service = np.bincount(job.service.member, minlength=count) > 0
    lack_service_force(report, job.rules, axial & in_service & ~job.service.any(job.service.has_N, count), "Nser")
    stand_in = job.service.any(job.service.characteristic & job.service.lasting(count), count)
    report.assume(stand_in & np.isfinite(job.rules.service.crack_limit), say("design.characteristic_stands_in"))

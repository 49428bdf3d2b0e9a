"""A reinforced wall out of its plane, and in shear."""

from dataclasses import dataclass, replace

import numpy as np

from rcbridge.codes.column import Plane, Strut
from rcbridge.codes.limits import Limit
from rcbridge.codes.shear import ShearRules, Web, shear_rules
from rcbridge.codes.slab import STRIP
from rcbridge.codes.wall import Band
from rcbridge.mechanics.roots import rising_root
from rcbridge.members.common.rows import Rows
from rcbridge.members.common.strips import Steel, Strips, bending_limit, web_of
from rcbridge.members.wall.job import Ends, Job
from rcbridge.model.arrays import Array, Columns
from rcbridge.model.record import only


@dataclass(frozen=True)
class Faces(Columns):
    """The vertical bars of each face, by wall. Areas are per metre."""

    area: Array
    diameter: Array
    clear: Array
    pitch: Array

    def steel(self, b: Array) -> Steel:
        axis = np.minimum(self.clear + self.diameter / 2, 0.45 * b)
        return Steel(self.area, b - axis, self.diameter, self.clear, self.pitch, self.area, axis)


def bands(job: Job, reinforced: Array) -> tuple[Ends, Band]:
    rows = job.ends(reinforced[job.rows.member])
    return rows, job.band(rows, job.l0(True))


def strips_of(rows: Rows, band: Band) -> Strips:
    return Strips(rows.member, rows.case, rows.state, rows.x, STRIP * band.n, STRIP * band.m, band.b)


def strut_of(job: Job, rows: Rows, band: Band, steel: Steel) -> Strut:
    """A metre of the wall, under a moment that is the same all the way up."""
    at, M, none = job.walls.take(rows.member), STRIP * band.m, 0 * band.n
    lead = Plane(M, M, M, band.b, band.l0, band.b / 12**0.5, band.b / 2 - steel.d2)
    cross = Plane(none, none, none, at.L, band.l0, at.L / 12**0.5, at.L / 12**0.5)
    shape = STRIP * band.b, none + 2 * STRIP, none > 0, none == 0
    return Strut(
        np.maximum(STRIP * band.n, 1),
        band.accidental,
        lead,
        cross,
        at.h,
        *shape,
        at.permanent_share,
        2 * steel.As,
        none,
        none + 1,
        steel.d2,
    )


def out_of_plane(job: Job, rows: Rows, band: Band, steel: Steel) -> Limit:
    with only(band.n > 0):
        M = np.where(
            band.n > 0, job.rules.wall.as_column.design_moments(strut_of(job, rows, band, steel))[0], STRIP * band.m
        )
    return bending_limit(job.rules, replace(strips_of(rows, band), M=M), steel, held=True)._replace(name="wall_bending")


def needed_faces(job: Job, rows: Rows, band: Band, faces: Faces) -> Array:
    """By ultimate row, the steel of each face that strength needs; just over the most allowed where none will do."""
    steel, centred, found = faces.take(rows.member).steel(band.b), job.rules.wall.is_centred(band), np.zeros(len(rows))
    for by_formula in (True, False):
        which = np.flatnonzero((centred == by_formula) & (band.n + band.m > 0))

        def spare(area: Array, i: Array, which: Array = which, by_formula: bool = by_formula) -> Array:
            i = which[i]
            if by_formula:
                limit = job.rules.wall.centred(band.take(i), 2 * area / STRIP)
            else:
                limit = out_of_plane(job, rows.take(i), band.take(i), replace(steel.take(i), As=area, As2=area))
            return np.asarray(limit.capacity - limit.demand)

        if len(which):
            most = 0.505 * job.rules.wall.most_steel * STRIP * band.b[which]
            found[which] = rising_root(spare, np.zeros(len(which)), most, 1e-6)
    return found


def web_rules(job: Job) -> ShearRules:
    """Struts at 45°: flatter ones may not fit in a storey. Horizontal bars are of the main steel."""
    return shear_rules(replace(job.settings, cot_theta=job.settings.cot_theta or 1.0, link_steel=None))


def in_plane_web(job: Job, rows: Rows, centre: Array, end_steel: Array) -> Web:
    at, i = job.walls.take(rows.member), rows.member
    V = np.abs(rows.Vz) * (np.where(job.seismic_rows(rows), job.seismic.shear_factor, 1) if job.seismic else 1)
    return web_of(V, rows.N, rows.accidental, at.L, np.minimum(0.9 * at.L, at.L - centre[i]), end_steel[i], at.b)

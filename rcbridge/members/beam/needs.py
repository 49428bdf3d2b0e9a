"""The main steel that each cell of each face needs, for given depths of the bars."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rcbridge.codes.service import Cracked
from rcbridge.mechanics import layers
from rcbridge.mechanics.bending import Needed, needed_steel
from rcbridge.members.beam.job import Depths, Job
from rcbridge.members.beam.shear import torsion_bars, webs
from rcbridge.members.beam.stations import Stations
from rcbridge.members.common.report import EVERY, Picked
from rcbridge.model.arrays import Array, Number
from rcbridge.model.record import clause, unrecorded

TRIVIAL_MOMENT = 0.01  # of a beam's largest: a face that is stretched less needs no minimum steel


class Needs(NamedTuple):
    """[beam, face, cell], but for the last two."""

    uls: Array  # bending, axial force and torsion
    support: Array
    least: Array
    stress: Array
    crack: Array
    pressed: Array  # whether the face is compression steel there
    least_steel: Array  # [beam]: the code's minimum, of the faces in tension
    steel_share: Array  # by ultimate row

    @property
    def total(self) -> Array:
        return np.maximum.reduce([self.uls, self.support, self.least, self.stress, self.crack])


@clause("", "A_s,z", "mm2")
def side_steel(M_z: Number, b: Number, a: Number, f_yd: Number) -> Number:
    """Added to each face, half in each corner: the sides take the minor moment as a couple."""
    return M_z / ((b - 2 * a) * f_yd)


def bending_steel(job: Job, at: Depths, picked: Picked = EVERY) -> Needed:
    rows, materials = job.uls.take(picked), job.rules.materials
    with unrecorded():
        laws, parabola = materials.laws(rows.accidental), materials.laws(rows.accidental, "parabola")
    forces = rows.N, np.abs(rows.My)
    return needed_steel(job.profile(rows), laws, parabola, *forces, at.d[picked], at.d2[picked], job.settings.xd_limit)


def needs(job: Job, at: Depths, in_service: Depths) -> Needs:
    rows, reach, count = job.uls, job.reach(job.uls), len(job)
    main, web = bending_steel(job, at), webs(job, at)[0]
    fyd = job.rules.materials.laws(rows.accidental).fyd
    extra = side_steel(np.abs(rows.Mz), web.bw, np.minimum(at.axis, web.bw / 3), fyd) + torsion_bars(job, web) / 2
    uls = job.by_face(rows, main.tension + extra, main.compression + extra, reach)
    pressed = job.by_face(rows, 0 * extra, main.compression * (main.x > 0), reach) > 0

    profile = job.profile(rows)
    stretched = (main.tension > 0) & (
        np.abs(rows.My) >= TRIVIAL_MOMENT * rows.largest(np.abs(rows.My), count)[rows.member]
    )
    stretched |= ~rows.any(stretched, count)[rows.member]
    code_least = stretched * job.rules.beam.least_steel(profile, at.d)
    # The tension zone of the web alone: a flange's own minimum is its slab's.
    zone = web.bw * (profile.h - profile.centroid)
    against_cracks = job.rules.service.crack_steel(zone, profile.h, np.minimum(rows.N, 0) * ~rows.accidental / web.Ac)
    both_pulled = (main.x <= 0) & (main.compression > 0)
    least = job.by_face(rows, stretched * np.maximum(code_least, against_cracks), both_pulled * against_cracks, reach)

    support = np.zeros_like(uls)
    near = job.reach(rows, shifted=False)
    for face, side in enumerate((-1, 1)):
        force = job.rules.shear.anchored_force(web, np.maximum(side * rows.My, 0))
        ends = job.by_cell(rows, force / fyd * ~(np.abs(rows.xi - 0.5) < 0.35), near)[:, [0, -1]]
        kept = job.rules.beam.support_share * uls[:, face, 5:-5].max(1, keepdims=True)
        applies = job.span_faces[:, face, None] & ~job.beams.cantilever[:, None]
        support[:, face, [0, -1]] = applies * np.maximum(ends, kept)

    stress, crack, relief = _service_needs(job, in_service, np.maximum(uls, least))
    found = uls, support, least, np.maximum(stress, relief), crack, pressed | (relief > 0)
    return Needs(*found, rows.largest(code_least, count), main.steel_share)


def _service_needs(job: Job, at: Depths, others: Array) -> tuple[Array, Array, Array]:
    """For the steel's stress, for cracks, and in compression to relieve the concrete."""
    rows, rules = job.service, job.rules.service
    if not len(rows):
        return 0 * others, 0 * others, 0 * others
    reach, profile, M = job.reach(rows), job.profile(rows), np.abs(rows.My)
    stress, crack, relief = np.zeros((3, len(rows)))
    near, far = (
        force * rows.characteristic / rules.steel_limit for force in layers.shared_pull(profile, rows.N, M, at.d, at.d2)
    )
    loaded = (M > 0) | (rows.N != 0)

    if len(some := np.flatnonzero(loaded & rows.characteristic)):
        n = rules.modular_ratio(job.beams.h0[rows.member[some]], False)
        section = profile.take(some), n, rows.N[some], M[some], at.d[some]
        stress[some] = layers.service_steel(*section, lambda _, x, As, sigma: sigma / rules.steel_limit)
        if np.isfinite(rules.concrete_limit):
            held = np.where(reach[some], others[rows.member[some], rows.face[some]], np.inf).min(1)
            limits = rules.concrete_limit, rules.steel_limit
            with_relief, relief[some] = layers.relieving_steel(*section, at.d2[some], held, limits)
            stress[some] = np.where(relief[some] > 0, with_relief, stress[some])
    if np.isfinite(rules.crack_limit) and len(some := np.flatnonzero(loaded & rows.lasting(len(job)))):
        crack[some] = _crack_steel(job, rows.take(some), at.take(some))
    none = np.zeros(len(rows))
    return (
        job.by_face(rows, stress + near, far, reach),
        job.by_face(rows, crack, none, reach),
        job.by_face(rows, none, relief, reach),
    )


def wide_crack_needs(job: Job, at: Depths) -> Array:
    """[beam, face, cell]: the steel that holds the cracks with bars as far apart as the web lets them be."""
    rows, rules = job.service, job.rules.service
    pitch = job.beams.b[rows.member] - 2 * at.cover
    some = np.flatnonzero(rows.lasting(len(job)) & (pitch > rules.close_pitch(at.cover, 0.0)) & (rows.My != 0))
    rows = rows.take(some)
    steel = _crack_steel(job, rows, replace(at, pitch=pitch).take(some)) if len(some) else np.zeros(0)
    return job.by_face(rows, steel, 0 * steel, job.reach(rows))


def _crack_steel(job: Job, rows: Stations, at: Depths) -> Array:
    rules, h, b = job.rules.service, job.beams.h[rows.member], job.beams.b[rows.member]

    def usage(i: Array, x: Array, As: Array, sigma: Array) -> Array:
        face = Cracked(sigma, x, h[i], at.d[i], b[i], As, at.diameter[i], at.cover[i], at.pitch[i])
        return rules.crack_width(face) / rules.crack_limit

    n = rules.modular_ratio(job.beams.h0[rows.member], True)
    return layers.service_steel(job.profile(rows), n, rows.N, np.abs(rows.My), at.d, usage)

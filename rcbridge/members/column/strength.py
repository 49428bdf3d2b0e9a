"""The limits that a cage meets under a column's ultimate rows."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from rcbridge.codes.column import Plane, Strut
from rcbridge.codes.limits import Limit
from rcbridge.mechanics import ultimate
from rcbridge.members.column.cages import Cages
from rcbridge.members.column.job import Job
from rcbridge.members.column.search import Test
from rcbridge.members.column.shear import webs
from rcbridge.members.column.trials import Trials
from rcbridge.members.common.report import usage
from rcbridge.model.arrays import Array
from rcbridge.model.record import only, state, unrecorded

NO_STEEL = 1e-3  # mm²: keeps a pattern's shares defined


def struts(job: Job, tried: Trials, cages: Cages) -> Strut:
    members, m, count = job.table, tried.member, len(tried)

    def plane(moments: Array, axis: Array) -> Plane:
        (M, M02, M01), i_s = moments.T, cages.i_s[np.arange(count), axis]
        return Plane(M, M02, M01, members.depth[m, axis], members.l0[m, axis], members.i[m, axis], i_s)

    return Strut(
        N=job.uls.N[tried.row],
        accidental=job.uls.accidental[tried.row],
        lead=plane(tried.lead, tried.lead_axis),
        cross=plane(tried.cross, 1 - tried.lead_axis),
        L=np.where(np.isnan(members.L), members.l0.max(1), members.L)[m],
        Ac=members.Ac[m],
        perimeter=members.perimeter[m],
        circular=np.full(count, job.form == "circle"),
        regular=np.full(count, job.form in ("circle", "rectangle")),
        permanent_share=members.permanent_share[m],
        As=cages.As,
        corner_share=cages.corner_share,
        long_side_share=cages.long_side_share,
        axis=cages.axis,
    )


def is_centred(job: Job, tried: Trials, strut: Strut) -> Array:
    return job.buckles[tried.row] & job.rules.column.is_centred(strut)


def design_moments(job: Job, tried: Trials, cages: Cages, second_order: bool = True) -> tuple[Array, Array]:
    """In the planes `lead` and `cross`."""
    strut = struts(job, tried, cages)
    grows = job.buckles[tried.row] & ~is_centred(job, tried, strut) & second_order
    if not grows.any():
        return strut.lead.M, strut.cross.M
    with only(grows):
        lead, cross = job.rules.column.design_moments(replace(strut, N=np.where(grows, strut.N, 1.0)))
    return np.where(grows, lead, strut.lead.M), np.where(grows, cross, strut.cross.M)


def bending(job: Job, tried: Trials, cages: Cages, second_order: bool = True) -> Limit:
    materials, N = job.rules.materials, job.uls.N[tried.row]
    state("N_Ed", N, "kN")
    lead, cross = design_moments(job, tried, cages, second_order)
    My, Mz = tried.moments(lead, cross)
    state("M_Ed,y", np.round(My), "kN.m")
    state("M_Ed,z", np.round(Mz), "kN.m")
    with unrecorded():
        laws, cages = materials.laws(job.uls.accidental[tried.row], "parabola"), _less_torsion(job, tried, cages)
    shape, symmetric = job.table.shape.take(tried.member), job.table.symmetric[tried.member]
    M = np.hypot(My, Mz)
    resisted = ultimate.capacity(shape, cages.bars, laws, N, My, Mz, symmetric & (cages.count % 2 == 0))
    if job.form == "circle":  # nobody sets a round cage's orientation: it is also tried on a bar, and between two
        with unrecorded():
            for angle in (0 * M, np.pi / cages.count):
                resisted = np.fmin(resisted, ultimate.level_resistance(shape, cages.bars, laws, N, angle)[0].clip(0))
            block = materials.laws(job.uls.accidental[tried.row])
            if job.kind == "beam" and block.block:
                narrowed = replace(block, fcd=block.fcd * block.narrowing)
                resisted = np.fmin(
                    resisted, ultimate.level_resistance(shape, cages.bars, narrowed, N, 0 * M)[0].clip(0)
                )
    return Limit("bending_axial", materials.section_reference, np.maximum(M, 1), resisted, "kN.m", (M > 1) | ~symmetric)


def axial(job: Job, tried: Trials, cages: Cages) -> Limit:
    materials, N = job.rules.materials, job.uls.N[tried.row]
    with unrecorded():
        laws, cages = materials.laws(job.uls.accidental[tried.row], "parabola"), _less_torsion(job, tried, cages)
    with only(N > 0):
        push = ultimate.squash_load(job.table.Ac[tried.member], laws.fcd, cages.As, laws.steel_stress(laws.eps_c))
    with only(N < 0):
        pull = ultimate.tie_force(cages.As, laws.fyd)
    return Limit(
        "axial",
        materials.section_reference,
        np.abs(N),
        np.where(N < 0, pull, push),
        "kN",
        (N != 0) | (job.kind != "beam"),
    )


def centred(job: Job, tried: Trials, cages: Cages) -> Limit:
    strut = struts(job, tried, cages)
    applies = is_centred(job, tried, strut)
    if not applies.any():
        return Limit("centred", "", 0 * strut.N, 1.0, "kN", applies)
    with unrecorded():
        strut = replace(strut, As=_less_torsion(job, tried, cages).As)
    return job.rules.column.centred_resistance(strut)._replace(applies=applies)


def strength_test(job: Job, limits: Sequence[Callable[[Job, Trials, Cages], Limit]]) -> Test:
    """The worst of these limits. Bending, the costly one, is bounded first where the cages are symmetric."""

    def worst(rows: Array, cages: Cages, limits: Sequence[Callable[[Job, Trials, Cages], Limit]] = limits) -> Array:
        tried = job.trials.take(rows)
        return np.maximum.reduce([np.zeros(len(rows)), *(usage(limit(job, tried, cages)) for limit in limits)])

    def bound(rows: Array, cages: Cages, members: Array) -> Array:
        tried, rules = job.trials.take(rows), job.rules.materials
        own = np.searchsorted(members, tried.member)
        each = cages.pick(own)
        usual, rare = (rules.laws(accidental, "parabola") for accidental in (False, True))
        weakest = replace(usual, fcd=min(usual.fcd, rare.fcd), fyd=min(usual.fyd, rare.fyd))
        forces = job.uls.N[tried.row], *tried.moments(*design_moments(job, tried, each))
        bent = ultimate.usage_bound(job.table.shape.take(members), cages.bars, weakest, own, *forces)
        # Imposed bars may be symmetric about the centre alone, and torsion takes steel away.
        sure = np.array([job.members[i].bars is None for i in members.tolist()])[own]
        bent = np.where(sure & (job.uls.T[tried.row] == 0), bent, 1e3 + bent)
        return np.maximum(bent, worst(rows, each, [limit for limit in limits if limit is not bending]))

    return Test(job.trials.member, worst, bound if job.form == "rectangle" and bending in limits else None)


def _less_torsion(job: Job, tried: Trials, cages: Cages) -> Cages:
    """Torsion takes its bars first."""
    if not job.uls.T[tried.row].any():
        return cages
    spent = job.rules.shear.truss(webs(job, job.uls.take(tried.row), cages)[0]).torsion_bars
    return cages.with_area(np.maximum(cages.As - spent, NO_STEEL))

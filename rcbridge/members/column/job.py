"""A batch of columns or ties as arrays: what is fixed before any bar is chosen."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rcbridge.codes.beam import SLIGHT_COMPRESSION
from rcbridge.codes.column import END_FACTORS, braced_length, unbraced_length
from rcbridge.codes.seismic import Detailing
from rcbridge.mechanics.geometry import Profile, Shape
from rcbridge.members.beam.stations import locate
from rcbridge.members.column.trials import Trials, both_ways, trials
from rcbridge.members.common import job as common
from rcbridge.members.common.job import floats
from rcbridge.members.common.report import Report
from rcbridge.members.common.rows import Rows, gather, pair_extremes, permanent_share, symmetries
from rcbridge.members.common.rules import Rules
from rcbridge.model.arrays import Array, Columns
from rcbridge.model.forces import Forces
from rcbridge.model.kinds import Beam, Framed, Strut
from rcbridge.model.messages import Text, say
from rcbridge.model.section import Section

FREE_END = 1e6  # the relative flexibility of a pin
NEAR_CRACKING = 0.5  # of the force that cracks a column through: from there on it needs the least steel of a tie
RING_FACES = 3  # of bars spread round a beam, about a third are its tension steel


@dataclass(frozen=True)
class Sections(Columns):
    """Pairs are [member, 2]: for My, then for Mz."""

    L: Array  # NaN where it is not given
    d2: Array
    depth: Array  # pair
    l0: Array  # pair
    i: Array  # pair
    Ac: Array
    perimeter: Array
    symmetric: Array
    permanent_share: Array
    shape: Shape

    def __len__(self) -> int:
        return len(self.Ac)


@dataclass(frozen=True)
class Job(common.Job[Framed]):
    kind: str
    form: str  # the shape of every section
    sections: list[Section]
    detailing: list[Detailing]  # empty with no seismic code
    table: Sections
    uls: Rows
    trials: Trials
    service: Rows

    @property
    def buckles(self) -> Array:
        """By ultimate row. A beam's forces are used as given."""
        return (self.uls.N > 0) & (self.kind != "beam")

    def least_steel(self) -> tuple[Array, Array]:
        """For each ultimate row, the minimum steel, and the axial force that it was worked out for."""
        rows, members = self.uls, self.table
        Ac = members.Ac[rows.member]
        may_crack = NEAR_CRACKING * self.rules.materials.fct * Ac < -rows.N
        N = np.where((rows.N > 0) | may_crack | (self.kind == "tie"), rows.N, 0)
        least = self.rules.column.least_steel(N, rows.accidental, Ac, members.perimeter[rows.member])
        if self.kind == "beam":
            profile = Profile.of(self.sections, [False] * len(self))
            least = np.maximum(least, RING_FACES * self.rules.beam.least_steel(profile, 0.9 * profile.h)[rows.member])
        return least, N


def prepare(members: Sequence[Framed], forces: Sequence[Forces], rules: Rules, report: Report) -> Job:
    sections: list[Section] = [member.section for member in members if member.section]
    kind, form, count, L = str(members[0].kind), sections[0].shape, len(members), floats(each.L for each in members)
    Ac, perimeter = np.array([(section.area, section.perimeter) for section in sections]).T
    depth, radii = np.array([_depths(s) for s in sections]), np.array([_radii(s) for s in sections])
    symmetric = np.array([all(symmetries(section)) for section in sections])
    rows = gather(forces, L, Ac, report, rules.settings)
    if kind == "beam":
        rows = locate(
            rows, L, np.array([isinstance(member, Beam) and member.is_cantilever for member in members]), report
        )
    rows = pair_extremes(rows, symmetric, report)
    turned = np.array([not member.axes_known for member in members]) & (depth[:, 0] != depth[:, 1]) & (kind != "beam")
    report.assume(turned, say("design.both_orientations"))
    rows = both_ways(rows, turned)

    pressed = rows.any(rows.ultimate & (rows.N > 0), count) & (kind != "beam")
    heights = np.where(np.isnan(L), L, np.maximum(L, rows.largest(rows.x, count)))
    l0 = np.array(
        [
            _buckling_lengths(m, height, rules, report.drafts[i].assumed if pressed[i] else [])
            for i, (m, height) in enumerate(zip(members, heights.tolist(), strict=True))
        ]
    )
    l0[turned] = l0[turned].max(1, keepdims=True)
    pulled = rows.any(rows.ultimate & (rows.N < 0), count)
    report.refuse(pressed & ~pulled & (kind == "tie"), say("design.tie_compressed"))
    report.refuse(pressed & np.isnan(l0).any(1), say("design.no_buckling_length"))
    l0 = np.nan_to_num(l0, nan=1.0)
    if form == "circle":
        l0[:] = l0.max(1, keepdims=True)

    shares = [permanent_share(rows, np.abs(effect), count, rules.settings) for effect in (rows.N, rows.My, rows.Mz)]
    share = np.fmax.reduce(shares)
    detailing = [
        rules.seismic.beam(s) if kind == "beam" else rules.seismic.column(s, m.L or length, length)
        for m, s, length in zip(members, sections, l0.min(1).tolist(), strict=True)
        if rules.seismic
    ]
    d2 = floats(each.d2 for each in members)
    table = Sections(
        L=heights,
        d2=np.where(np.isnan(d2), depth[:, 0] - floats(each.d for each in members), d2),
        depth=depth,
        l0=l0,
        i=radii,
        Ac=Ac,
        perimeter=perimeter,
        symmetric=symmetric,
        permanent_share=np.nan_to_num(share, nan=1.0),
        shape=Shape.of(sections),
    )
    uls = rows.take(np.flatnonzero(rows.ultimate))
    in_service = rows.characteristic | (rows.lasting(count) & np.isfinite(rules.service.crack_limit))
    tried = trials(uls, symmetric, form == "circle", (uls.N > 0) & (kind != "beam"))
    job = Job(rules, members, kind, form, sections, detailing, table, uls, tried, rows.take(np.flatnonzero(in_service)))
    _say_scope(job, report, pressed & np.isnan(share))
    return job


def _depths(section: Section) -> tuple[float, float]:
    return section.h, section.beff or section.b


def _radii(section: Section) -> tuple[float, float]:
    """A section whose principal axes are askew buckles about the weaker, whichever way it is bent."""
    if section.shape == "circle":
        return section.b / 4, section.b / 4
    Iy, Iz, Iyz = section.inertia
    if abs(Iyz) > 1e-6 * (Iy + Iz):
        Iy = Iz = (Iy + Iz) / 2 - math.hypot((Iy - Iz) / 2, Iyz)
    return math.sqrt(Iy / section.area), math.sqrt(Iz / section.area)


def _buckling_lengths(member: Framed, height: float, rules: Rules, assumed: list[Text]) -> list[float]:
    if not isinstance(member, Strut):
        return [height, height]
    found = []
    for l0, k1, k2 in ((member.l0y, member.k1y, member.k2y), (member.l0z, member.k1z, member.k2z)):
        if length := l0 or member.l0:
            found.append(length)
        elif k1 is not None or k2 is not None:
            ends = (FREE_END if k is None else max(k, rules.column.stiffest_end) for k in (k1, k2))
            found.append(float((braced_length if rules.settings.braced else unbraced_length)(height, *ends)))
        else:
            found.append(height * END_FACTORS[member.ends or "pinned-pinned"])
            if member.ends != "fixed-free":
                assumed.append(say("design.ends_held" if member.ends else "design.l0_is_length"))
    return found


def _say_scope(job: Job, report: Report, all_permanent: Array) -> None:
    uls, count = job.uls, len(job)
    report.assume(all_permanent, say("design.all_permanent"))
    report.assume(np.isfinite(job.table.L), say("design.lapped" if job.kind == "column" else "design.anchored"))
    report.leave_unchecked(
        ~uls.any(uls.has_V | (uls.Vy != 0), count) & uls.any((uls.My != 0) | (uls.Mz != 0), count),
        say("design.no_shear"),
    )
    if job.kind == "beam":
        report.refuse(~uls.any(uls.has_M, count), say("design.no_moment"))
        least = job.rules.beam.deep_ratio * job.table.depth[:, 0]
        report.refuse(least > job.table.L, lambda i: say("design.deep_beam", length=job.table.L[i], least=least[i]))
        report.refuse(
            uls.largest(uls.N, count) > SLIGHT_COMPRESSION * job.table.Ac * job.rules.materials.laws().fcd,
            say("design.beam_is_column"),
        )
        report.leave_unchecked(True, say("design.no_deflection_ring"))
    else:
        report.refuse(~uls.any(uls.has_N, count), say("design.no_axial"))
        report.refuse(uls.any(~uls.has_N & ((uls.My != 0) | (uls.Mz != 0)), count), say("design.moment_without_axial"))

"""A batch of beams as arrays: what is fixed before any bar is chosen."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from rcbridge.codes.beam import SLIGHT_COMPRESSION
from rcbridge.codes.seismic import Detailing
from rcbridge.detailing.beam_cage import Core, core_of
from rcbridge.mechanics.curvature import CELLS
from rcbridge.mechanics.geometry import Profile, Shape
from rcbridge.members.beam.stations import Stations, locate
from rcbridge.members.common import job as common
from rcbridge.members.common.job import floats, pick
from rcbridge.members.common.report import Report
from rcbridge.members.common.rows import gather, pair_extremes, symmetries
from rcbridge.members.common.rules import Rules
from rcbridge.model.arrays import Array, Columns
from rcbridge.model.forces import Forces
from rcbridge.model.kinds import Beam
from rcbridge.model.messages import say
from rcbridge.model.section import Section

_EDGES = np.linspace(0, 1, CELLS + 1)


@dataclass(frozen=True)
class Beams(Columns):
    L: Array  # NaN where it is not given, as for the next three
    d: Array
    d2: Array
    support: Array
    b: Array  # of the cage's rectangle
    h: Array
    Ac: Array
    h0: Array
    symmetric: Array  # about the upright axis
    cantilever: Array
    root_at_end: Array  # a cantilever is fixed at x = L
    shape: Shape

    def __len__(self) -> int:
        return len(self.h)


@dataclass(frozen=True)
class Depths(Columns):
    """The bars that each row meets. All but `d2` describe its tension face."""

    d: Array
    d2: Array
    As: Array
    diameter: Array
    pitch: Array
    cover: Array
    axis: Array  # from the side to the centre of the corner bars


@dataclass(frozen=True)
class Job(common.Job[Beam]):
    sections: list[Section]
    cores: list[Core]
    detailing: list[Detailing]  # empty with no seismic code
    beams: Beams
    profiles: Profile  # two rows a beam: with its bottom in tension, then its top
    cases: Stations  # every row, each case on its own
    uls: Stations
    service: Stations  # characteristic rows, and those that stand for quasi-permanent ones
    span_faces: Array  # [beam, face]: in tension away from the supports
    _reaches: dict[tuple[bool, bool], Array] = field(default_factory=dict, init=False)

    def _own_fields_of(self, which: Array) -> Self:
        return replace(
            self,
            sections=pick(self.sections, which),
            cores=pick(self.cores, which),
            detailing=self.detailing and pick(self.detailing, which),
            beams=self.beams.take(which),
            profiles=self.profiles.take((2 * which[:, None] + (0, 1)).ravel()),
            cases=self.cases.of_members(which, len(self)),
            uls=self.uls.of_members(which, len(self)),
            service=self.service.of_members(which, len(self)),
            span_faces=self.span_faces[which],
        )

    def profile(self, rows: Stations) -> Profile:
        return self.profiles.take(2 * rows.member + rows.face)

    def reach(self, rows: Stations, shifted: bool = True) -> Array:
        """[row, cell]: the cells where each row's moment acts, the shift of the tension line included.

        With `shifted` false, the cells where its shear acts.
        """
        if rows is not self.uls and rows is not self.service:
            return self._reach(rows, shifted)
        if (key := (rows is self.uls, shifted)) not in self._reaches:
            self._reaches[key] = self._reach(rows, shifted)
            self._reaches[key].flags.writeable = False
        return self._reaches[key]

    def _reach(self, rows: Stations, shifted: bool) -> Array:
        beams = self.beams
        margin = self.rules.shear.shift(beams.h - 30, beams.h) / beams.L if shifted else 0 * beams.L
        margin = np.where(np.isnan(margin) | (shifted and not self.settings.curtail), 1, margin)[rows.member]
        low, high = (rows.for_moment if shifted else rows.for_shear).T
        held = ((low - margin + 1e-9)[:, None] < _EDGES[1:]) & ((high + margin - 1e-9)[:, None] > _EDGES[:-1])
        # Forces that may run the other way along the member hold at both places.
        unsure = np.array([not member.axes_known for member in self.members])
        return held | (held[:, ::-1] & unsure[rows.member, None]) if unsure.any() else held

    def by_cell(self, rows: Stations, values: Array, reach: Array) -> Array:
        """[beam, cell]: the largest of the values that hold there, and zero where none does."""
        found = np.zeros((len(self), CELLS))
        if len(kept := np.flatnonzero(values > 0)):
            member = rows.member[kept]
            starts = np.flatnonzero(np.diff(member, prepend=-1))
            found[member[starts]] = np.maximum.reduceat(np.minimum(values[kept, None], 1e12) * reach[kept], starts)
        return found

    def by_face(self, rows: Stations, near: Array, far: Array, reach: Array) -> Array:
        """[beam, face, cell], from values for each row's tension face and for its other face."""
        both = [self.by_cell(rows, np.where(rows.face == face, near, far), reach) for face in (0, 1)]
        return np.stack(both, 1)


def prepare(members: Sequence[Beam], forces: Sequence[Forces], rules: Rules, report: Report) -> Job:
    sections: list[Section] = [member.section for member in members if member.section]
    cores = [core_of(section) or Core(0, section.b) for section in sections]
    L, count = floats(each.L for each in members), len(members)
    h, Ac, perimeter = np.array([(section.h, section.area, section.perimeter) for section in sections]).T
    symmetric = np.array([symmetries(section)[0] for section in sections])
    stated = np.array([member.span_type or "" for member in members])
    cases = locate(gather(forces, L, Ac, report, rules.settings), L, stated == "cantilever", report)
    rows = pair_extremes(cases, symmetric, report)
    uls = rows.take(np.flatnonzero(rows.ultimate))
    cantilever, root_at_end = _cantilevers(uls, stated, count)
    middle = ~(uls.xi < 0.3) & ~(uls.xi > 0.7)
    faces = np.column_stack([uls.any(middle & (side * uls.My > 0), count) for side in (1, -1)])
    faces[:, 0] |= ~faces[:, 1]
    rows = replace(rows, face=np.where(rows.My == 0, ~faces[rows.member, 0], rows.My < 0).astype(int))
    beams = Beams(
        L=L,
        d=floats(each.d for each in members),
        d2=floats(each.d2 for each in members),
        support=floats(each.support_width for each in members),
        b=np.array([core.b for core in cores]),
        h=h,
        Ac=Ac,
        h0=2 * Ac / perimeter,
        symmetric=symmetric,
        cantilever=cantilever,
        root_at_end=root_at_end,
        shape=Shape.of(sections),
    )
    profiles = Profile.of([section for section in sections for _ in (0, 1)], [False, True] * count)
    in_service = rows.lasting(count) & np.isfinite(rules.service.crack_limit) | rows.characteristic
    uls, service = (rows.take(np.flatnonzero(which)) for which in (rows.ultimate, in_service))
    detailing = [rules.seismic.beam(section) for section in sections] if rules.seismic else []
    job = Job(rules, members, sections, cores, detailing, beams, profiles, cases, uls, service, faces)
    _check_scope(job, report)
    return job


def _cantilevers(uls: Stations, stated: Array, count: int) -> tuple[Array, Array]:
    """As stated; or else a beam that hogs all along and has no moment at one end."""
    start, end = (uls.largest(np.abs(uls.My) * near, count) for near in (uls.xi < 0.15, uls.xi > 0.85))
    ends_known = uls.any(uls.xi < 0.15, count) & uls.any(uls.xi > 0.85, count)
    tips = (uls.largest(np.abs(uls.My) * tip, count) for tip in (uls.xi < 0.02, uls.xi > 0.98))
    root = np.maximum(start, end)
    hogs = ends_known & (uls.largest(uls.My, count) < 0.02 * root) & (np.minimum(*tips) < 0.05 * root)
    hogs &= uls.largest(-uls.My, count) <= root
    return (stated == "cantilever") | (hogs & (stated == "")), end > start


def _check_scope(job: Job, report: Report) -> None:
    beams, uls, count = job.beams, job.uls, len(job)
    least = job.rules.beam.deep_ratio * beams.h / np.where(beams.cantilever, 2, 1)
    report.refuse(least > beams.L, lambda i: say("design.deep_beam", length=beams.L[i], least=least[i]))
    report.refuse(~uls.any(uls.has_M, count), say("design.no_moment"))
    stated = np.array([member.span_type or "" for member in job.members])
    sags, hogs, placed = (uls.any(which, count) for which in (uls.My > 0, uls.My < 0, ~np.isnan(uls.xi)))
    report.refuse((stated == "cantilever") & sags & ~hogs, say("design.cantilever_sags"))
    report.leave_unchecked(hogs & ~sags & ~placed & (stated != "cantilever"), say("design.no_span_moment"))
    report.leave_unchecked(
        ((stated == "end") | (stated == "interior")) & ~hogs & ~placed, say("design.no_support_moment")
    )
    report.leave_unchecked(~uls.any(uls.has_V, count), say("design.no_shear"))
    # Only buckling in the beam's own plane counts: its floor holds it sideways.
    n = uls.largest(uls.N, count) / (beams.Ac * job.rules.materials.laws().fcd)
    length = beams.L * np.where(beams.cantilever, 2, 1)
    slender = np.sqrt(12 * n) * length / beams.h > job.rules.beam.slenderness_limit
    report.refuse((n > SLIGHT_COMPRESSION) & slender, say("design.beam_is_column"))
    report.leave_unchecked((n > SLIGHT_COMPRESSION) & np.isnan(beams.L), say("design.no_buckling"))
    report.assume(True, say("design.beam_held"))
    report.assume(np.isfinite(beams.L), say("design.anchored"))
    report.assume(np.isfinite(beams.L) & np.isnan(beams.support), say("design.no_support_width"))
    report.assume(beams.cantilever & (stated == ""), say("design.looks_cantilever"))
    report.assume([not member.axes_known for member in job.members], say("design.either_direction"))

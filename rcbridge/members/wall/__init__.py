"""Bearing, bracing and basement walls: plain where the concrete alone is enough, else reinforced."""

from collections.abc import Sequence

import numpy as np

from rcbridge.codes.slab import STRIP
from rcbridge.detailing.meshes import mesh_text
from rcbridge.detailing.wall_cage import wall_schedule
from rcbridge.members.common.job import open_job
from rcbridge.members.common.quantities import governing_cause, share_mass
from rcbridge.members.common.report import Draft
from rcbridge.members.wall import checks
from rcbridge.members.wall.job import Job, prepare
from rcbridge.members.wall.steel import Needs, Placed, choose
from rcbridge.model.bars import bars_text
from rcbridge.model.forces import Forces
from rcbridge.model.kinds import Wall
from rcbridge.model.messages import say
from rcbridge.model.results import MemberResult, Quantities
from rcbridge.model.settings import Settings


def design(members: Sequence[Wall], forces: Sequence[Forces], settings: Settings) -> list[MemberResult]:
    job, report = open_job(prepare, members, forces, settings)
    reinforced = checks.check_plain(job, report)
    placed, need = choose(job, reinforced)
    checks.check_out_of_plane(job, report, placed, reinforced)
    checks.check_in_plane(job, report, placed, reinforced)
    checks.check_detailing(job, report, placed, need)
    report.assume(True, say("design.wall_bars_stop"))
    report.put("As_vertical_req_mm2_m", STRIP * need.vertical[:, -1])
    report.put("As_vertical_prov_mm2_m", 2 * placed.faces.area)
    report.put("As_horizontal_req_mm2_m", STRIP * need.horizontal[:, -1])
    report.put("As_horizontal_prov_mm2_m", STRIP * placed.horizontal)
    report.put("As_edge_req_mm2", need.end[:, -1])
    report.put("As_edge_prov_mm2", placed.end)
    return [_result(job, draft, placed, need, i) for i, draft in enumerate(report.drafts)]


def _result(job: Job, draft: Draft, placed: Placed, need: Needs, i: int) -> MemberResult:
    cage, settings = placed.cages[i], job.settings
    L, h, b = (float(size[i]) for size in (job.walls.L, job.walls.h, job.walls.b))
    draft.values |= {
        "bars_vertical": mesh_text(cage.vertical),
        "bars_horizontal": mesh_text(cage.horizontal),
        "bars_edge": bars_text(((2 * cage.end.pairs, cage.end.diameter),)),
    }
    laps = job.rules.seismic.lap_diameters if job.rules.seismic else 0.0
    schedule = wall_schedule(cage, L, h, b, job.rules.placing, settings.stock_length, laps)
    mass = sum(bars.mass for bars in schedule)
    volumes = (need.vertical[i] + need.horizontal[i]) * L * h + 2 * need.end[i] * h
    main = need.vertical[i] * L + 2 * need.end[i]
    return draft.result(
        settings,
        schedule=schedule,
        quantities=Quantities(L * h * b / 1e9, 2 * L * h / 1e6, mass),
        governs=governing_cause(main.tolist()),
        causes=share_mass([*np.diff(volumes, prepend=0).tolist(), 0.0, 0.0], mass),
    )

"""A column's zones, schedule, quantities and curves."""

import math
from collections.abc import Mapping
from functools import partial

import numpy as np

from rcbridge.codes.placing import bond_lengths
from rcbridge.detailing.column_schedule import column_schedule
from rcbridge.detailing.links import Stretch
from rcbridge.detailing.perimeter import Layout
from rcbridge.mechanics.ultimate import interaction_curve
from rcbridge.members.column.cages import Cages
from rcbridge.members.column.job import Job
from rcbridge.members.column.strength import bending, design_moments
from rcbridge.members.common.quantities import governing_cause, quantities, share_mass
from rcbridge.members.common.report import Draft, usage
from rcbridge.model.arrays import Array
from rcbridge.model.bars import Links
from rcbridge.model.results import MemberResult, Zone


def lap_length(job: Job, size: float, compressed: bool) -> float:
    """To the next 50 mm. A level member's upper bars are in poor bond."""
    least = job.rules.seismic.lap_diameters * size if job.rules.seismic else 0.0
    return 50.0 * math.ceil(max(bond_lengths(job.rules.placing, size, job.kind == "column", compressed)[1], least) / 50)


def result(
    job: Job,
    i: int,
    draft: Draft,
    layout: Layout,
    stretches: list[Stretch],
    compressed: bool,
    areas: dict[str, float],
    links: float,
) -> MemberResult:
    """`areas` holds the steel needed with each cause added in turn, and `links` the link area that shear needs."""
    rules, length, section = job.rules, draft.member.L, layout.section
    zones = tuple(
        Zone(start, length and end, layout.bars, Links(layout.link, max(layout.legs), spacing) if layout.link else None)
        for start, end, spacing in stretches
    )
    governs = governing_cause(list(areas.values()), list(areas))
    if not length:
        return draft.result(rules.settings, zones=zones, governs=governs)

    def run_on(size: float) -> tuple[float, float]:
        if job.kind == "column":
            return 0.0, lap_length(job, size, compressed)
        return (50.0 * math.ceil(rules.placing.anchorage(size, False) / 50),) * 2

    lap = partial(lap_length, job, compressed=compressed)
    schedule = column_schedule(layout, stretches, run_on, lap, rules.placing, rules.settings.stock_length)
    counted = quantities(section, length, section.perimeter, schedule)
    added = dict(zip(areas, np.diff([0, *areas.values()]).tolist(), strict=True))
    added["shear"] = links * (section.b + section.h - 4 * layout.cover)
    volumes = [
        length * added.get(cause, 0.0)
        for cause in ("bending", "shear", "minimum", "cracking", "deflection", "buckling")
    ]
    causes, curves = share_mass(volumes, counted.steel_kg), partial(_curves, job, i, layout)
    return draft.result(
        rules.settings,
        zones=zones,
        schedule=schedule,
        quantities=counted,
        governs=governs,
        causes=causes,
        curves=curves,
    )


def _curves(job: Job, i: int, layout: Layout) -> Mapping[str, Array]:
    """`loads` holds N, My and Mz of every design point, the governing one first.

    `interaction` holds N and M along that point's direction; `interaction_y` and `interaction_z` along the axes.
    """
    tried, cage = job.trials.take(np.flatnonzero(job.trials.member == i)), Cages.of([layout])
    with np.errstate(all="ignore"):
        cages = cage.take(np.zeros(len(tried), int))
        loads = np.column_stack([job.uls.N[tried.row], *tried.moments(*design_moments(job, tried, cages))])
        order = np.lexsort((-np.abs(loads[:, 0]), -usage(bending(job, tried, cages))))
        laws = job.rules.materials.laws(bool(job.uls.accidental[tried.row[order[0]]]), "parabola")
        angles = {
            "interaction": math.atan2(loads[order[0], 2], loads[order[0], 1]),
            "interaction_y": 0.0,
            "interaction_z": math.pi / 2,
        }
        shape = job.table.shape.take(np.array([i]))
        curves = {angle: interaction_curve(shape, cage.bars, laws, angle) / (1e3, 1e6) for angle in {*angles.values()}}
    return {name: curves[angle] for name, angle in angles.items()} | {"loads": loads[order] / (1e3, 1e6, 1e6)}

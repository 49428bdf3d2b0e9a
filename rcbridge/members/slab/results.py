"""A slab's schedule, quantities and map of steel."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from rcbridge.codes.slab import STRIP
from rcbridge.detailing.meshes import Cutting, Spread, parallel_bars
from rcbridge.detailing.patches import Patch
from rcbridge.detailing.rings import Rings, ring_bars
from rcbridge.detailing.shapes import numbered
from rcbridge.members.common.quantities import governing_cause, share_mass
from rcbridge.members.common.report import Reinforcement, Report
from rcbridge.members.common.supported import column_sides
from rcbridge.members.slab.job import Job
from rcbridge.members.slab.plan import Plan
from rcbridge.members.slab.punching import column_centres
from rcbridge.members.slab.steel import Layout, Needs, Placed, anchorage
from rcbridge.model.arrays import Array
from rcbridge.model.bars import STEEL_DENSITY, BarSet
from rcbridge.model.kinds.slab import LAYERS
from rcbridge.model.messages import say
from rcbridge.model.results import MemberResult, Quantities

MAP_STEPS = 20  # of a slab that has no grid of its own


def results(job: Job, report: Report, placed: Placed, need: Needs, rings: Mapping[int, Rings]) -> list[MemberResult]:
    # What bending, shear, minimum steel, cracking and deflection ask for, each with those before it.
    total, done = need.total, []
    rising = np.maximum.accumulate([need.uls, need.uls, need.least, np.maximum(need.stress, need.crack), total])
    for i, (draft, plan, layout) in enumerate(zip(report.drafts, job.plans, placed.layouts, strict=True)):
        own = rising[:, job.spots(i)]
        peaks = own.max(1)[:, own[-1].max(0).argmax()]
        found: Reinforcement = {"governs": governing_cause(peaks.tolist()) if peaks[-1] else None}
        if plan.length and plan.width and peaks[-1]:
            schedule = _schedule(job, placed, i)
            links = [_links(job, plan, placed.cover[i], rings[i])] if i in rings else []
            area, sides = plan.length * plan.width, 2 * (plan.length + plan.width) * plan.h
            mass = sum(bars.mass for bars in (*schedule, *links))
            volumes = np.diff([_volume(plan, layout, table) for table in own], prepend=0)
            volumes[1] = sum(bars.mass for bars in links) / STEEL_DENSITY
            found |= {
                "schedule": numbered([*schedule, *links]),
                "quantities": Quantities(area * plan.h / 1e9, (sides if plan.member.is_raft else area) / 1e6, mass),
                "causes": share_mass([*volumes.tolist(), 0.0], mass),
                "curves": partial(_curves, plan, layout, total[job.spots(i)]),
            }
            draft.assumed.append(say("design.slab_bars_stop"))
            draft.member = replace(plan.member, lx=plan.length, ly=plan.width)
        done.append(draft.result(job.settings, **found))
    return done


def _schedule(job: Job, placed: Placed, i: int) -> list[BarSet]:
    plan, layout, cover, found = job.plans[i], placed.layouts[i], float(placed.cover[i]), []
    assert plan.length and plan.width
    for layer, name in enumerate(LAYERS):
        length, width = (plan.width, plan.length) if layer % 2 else (plan.length, plan.width)
        along, across = (-length / 2, 0.0) if layer % 2 else (0.0, -width / 2)
        level, side = (
            (float(placed.axis[i, layer]) - plan.h / 2) * (1 if layer < 2 else -1),
            cover + layout.thickest(layer) / 2,
        )
        mesh = layout.mesh[layer]
        basic = Spread.over(side, width - side, mesh.spacing)
        for patch in ([Patch(0.0, length, 0.0, width, mesh, False)] if mesh.legs else []) + layout.patches[layer]:
            size = patch.bars.diameter
            alone = Spread.over(max(patch.low, side), min(patch.high, width - side), patch.bars.spacing)
            spread = basic.between(patch.low, patch.high) if patch.added else alone
            found += parallel_bars(
                f"added_{name}" if patch.added else name,
                size,
                "yxz" if layer % 2 else "xyz",
                (along + max(patch.start, cover), along + min(patch.end, length - cover)),
                spread._replace(first=across + spread.first),
                level,
                Cutting(job.settings.stock_length, anchorage(job, plan, layer, size, lap=True)),
            )
    return found


def _links(job: Job, plan: Plan, cover: float, rings: Rings) -> BarSet:
    assert plan.length and plan.width
    sizes = plan.length, plan.width, plan.h
    return ring_bars(rings, column_centres(plan), column_sides(plan.member), sizes, float(cover), job.rules.placing)


def _volume(plan: Plan, layout: Layout, need: Array) -> float:
    """Of the steel that `need` asks for, each spot over its own part of the slab."""
    assert plan.length and plan.width
    area = plan.length * plan.width
    if plan.nodes:
        return float(np.maximum(need[1:], need[0]).mean(0).sum() * area / STRIP)
    volume = 0.0
    for layer, patches in enumerate(layout.patches):
        edges = need[1:, layer][layout.area[1:, layer] > 0] if patches else ()
        volume += sum(own * (p.end - p.start) * (p.high - p.low) for own, p in zip(edges, patches, strict=True))
        volume += need[:, layer].max() * area * (not patches)
    return volume / STRIP


def _curves(plan: Plan, layout: Layout, need: Array) -> Mapping[str, Array]:
    """From the slab's corner, in mm and mm² per metre.

    `required` and `placed` hold x, y and the four layers at each node of a grid;
    `patches` holds the layer, x0, x1, y0, y1, the diameter and the spacing of bars that cover only a part.
    """
    assert plan.length and plan.width
    sizes = plan.length, plan.width
    nodes = plan.nodes or (np.zeros(0), np.zeros(0))
    lines = [
        own if len(own) > 1 else np.linspace(0, size, MAP_STEPS + 1) for own, size in zip(nodes, sizes, strict=True)
    ]
    x, y = (grid.ravel() for grid in np.meshgrid(*lines, indexing="ij"))
    spot = plan.node_of(x + plan.origin[0], y + plan.origin[1])
    required = np.maximum(need[spot], need[0]) if plan.nodes else np.tile(need.max(0), (len(x), 1))
    provided, patches = layout.area[spot], []
    for layer, own in enumerate(layout.patches):
        boxes = [(p.low, p.high, p.start, p.end) if layer % 2 else (p.start, p.end, p.low, p.high) for p in own]
        patches += [(layer, *box, p.bars.diameter, p.bars.spacing) for box, p in zip(boxes, own, strict=True)]
        if plan.panel and own:
            required[:, layer] = 0
            for edge, (x0, x1, y0, y1) in zip(1 + np.flatnonzero(layout.area[1:, layer]), boxes, strict=True):
                inside = (x >= x0) & (x <= x1) & (y >= y0) & (y <= y1)
                required[inside, layer], provided[inside, layer] = need[edge, layer], layout.area[edge, layer]
    return {
        "required": np.column_stack([x, y, required]),
        "placed": np.column_stack([x, y, provided]),
        "patches": np.array(patches, float).reshape(-1, 7),
    }

"""A footing's values, schedule and quantities."""

from dataclasses import replace

import numpy as np

from rcbridge.codes.slab import STRIP
from rcbridge.detailing.meshes import Cutting, Spread, parallel_bars
from rcbridge.detailing.shapes import numbered
from rcbridge.members.common.quantities import governing_cause, share_mass
from rcbridge.members.common.report import Reinforcement, Report
from rcbridge.members.footing.job import Job
from rcbridge.members.footing.steel import Needs, Placed, needs
from rcbridge.model.bars import BarSet, Links, bars_text
from rcbridge.model.messages import say
from rcbridge.model.results import MemberResult, Quantities


def results(job: Job, report: Report, placed: Placed, need: Needs) -> list[MemberResult]:
    at, done = job.footings, []
    shown = needs(job, placed, stated=True) if np.isfinite(at.d).any() else need
    rising = np.stack([need.uls, need.uls, np.maximum(need.uls, need.least), need.total])
    tables = {"uls": shown.uls, "req": shown.total, "prov": placed.area}
    for i, (draft, footing) in enumerate(zip(report.drafts, job.members, strict=True)):
        (L, b), h, strip = at.sides[i].tolist(), float(at.h[i]), bool(at.strip[i])
        whole = not strip or footing.L is not None
        sizes = ({"L": L} if whole else {}) | {"b": b, "h": h}
        if found := tuple(name for name in sizes if footing.value_of(name) is None):
            draft.assumed.append(say("design.footing_sized", names=found))
            draft.member = replace(footing, L=L if whole else None, b=b, h=h)
        draft.values |= {f"{name}_mm": size for name, size in sizes.items()}
        draft.values["d_mm"] = float(placed.d[i].max() if np.isnan(at.d[i]) else at.d[i])
        for axis, (name, bars) in enumerate(zip("xy", placed.bars[i], strict=True)):
            spaced = strip and axis == 1
            for key, table in tables.items():
                draft.values[f"As_{name}_{key}_mm2{'_m' * spaced}"] = float(table[i, axis]) * (
                    STRIP / L if spaced else 1
                )
            text = str(Links(bars.diameter, 1, round(bars.pitch))) if spaced and bars.number else None
            draft.values[f"bars_{name}"] = text or bars_text(((bars.number, bars.diameter),))
        peaks = rising[:, i, rising[-1, i].argmax()]
        extra: Reinforcement = {"governs": governing_cause(peaks.tolist())}
        if whole:
            schedule = numbered(_schedule(job, placed, i))
            mass, volumes = sum(bars.mass for bars in schedule), np.diff(rising[:, i] @ at.sides[i], prepend=0)
            extra |= {
                "schedule": schedule,
                "quantities": Quantities(L * b * h / 1e9, 2 * (L + b * (not strip)) * h / 1e6, mass),
                "causes": share_mass([*volumes.tolist(), 0.0, 0.0], mass),
            }
        draft.assumed.append(say("design.footing_starters"))
        done.append(draft.result(job.settings, **extra))
    return done


def _schedule(job: Job, placed: Placed, i: int) -> list[BarSet]:
    (L, b), cover, placing, found = job.footings.sides[i].tolist(), float(placed.cover[i]), job.rules.placing, []
    extents = (0.0, L), (-b / 2, b / 2)
    for axis, bars in enumerate(placed.bars[i]):
        (start, end), (low, high), half = extents[axis], extents[1 - axis], bars.diameter / 2
        if not bars.number:
            continue
        inset, room = cover + half * bool(bars.leg), high - low - 2 * (cover + half)
        spread = Spread(low + cover + half + room / 2 * (bars.number == 1), room / max(bars.number - 1, 1), bars.number)
        cutting = Cutting(job.settings.stock_length, placing.lap(bars.diameter), bars.radius, bars.leg)
        level = float(placed.clear[i, axis] + half - job.footings.h[i] / 2)
        role, axes = ("bottom_y", "yxz") if axis else ("bottom_x", "xyz")
        found += parallel_bars(role, bars.diameter, axes, (start + inset, end - inset), spread, level, cutting)
    return found

"""The layouts that each column may take."""

import math
from typing import NamedTuple

import numpy as np

from rcbridge.codes.placing import link_stock, main_stock
from rcbridge.detailing.links import EASY_SPACING
from rcbridge.detailing.perimeter import Layout
from rcbridge.detailing.perimeter_choice import Brief, cover_for, imposed_layout, layouts
from rcbridge.members.column.cages import Cages, cages_of
from rcbridge.members.column.job import Job
from rcbridge.members.column.shear import HOOP_LEGS, first_needs
from rcbridge.model.arrays import Array
from rcbridge.model.bars import bar_area

THICKEST_EASY_LINK = 12.0
PLAIN_BAR = 20.0


class Options(NamedTuple):
    layouts: list[Layout]
    cages: Cages  # one row a layout
    offered: list[Array]  # by member: rows of `cages`, lightest first
    plain: Array  # by member: the row whose pattern the required steel is worked out for

    def holding(self, least: Array) -> list[Array]:
        """Those with at least so much steel. The heaviest stays last, to show how far short a failing section falls."""
        As = self.cages.As
        return [
            np.append(rows[As[rows] >= area], rows[As[rows].argmax()]) if len(rows) > 1 else rows
            for rows, area in zip(self.offered, least.tolist(), strict=True)
        ]


def options(job: Job) -> Options:
    rules = job.rules
    needs, torsion, _ = first_needs(job, (rules.settings.cover or cover_for(rules.placing, 8, 20)) + 28)
    every: list[Layout] = []
    tables: dict[tuple[Layout, ...], tuple[Array, int]] = {}
    picks = []
    for i, member in enumerate(job.members):
        brief = _brief(job, i, needs[i].tolist(), float(torsion[i]))
        found = layouts(brief) if member.bars is None else (imposed_layout(brief, member.bars),)
        if found not in tables:
            tables[found] = len(every) + np.arange(len(found)), len(every) + found.index(min(found, key=_plainness))
            every += found
        picks.append(tables[found])
    cages = Cages.join([cages_of(found) if len(found) > 1 else Cages.of(found) for found in tables])
    return Options(every, cages, [rows for rows, _ in picks], np.array([row for _, row in picks]))


def _plainness(layout: Layout) -> tuple[float, ...]:
    """Equal bars of middling size, as few as may be: a pattern that stays the same as the load grows."""
    return len(layout.groups), abs(layout.groups[0][1] - PLAIN_BAR), len(layout.bars)


def _brief(job: Job, i: int, needs: list[float], torsion: float) -> Brief:
    rules, section, seismic = job.rules, job.sections[i], job.detailing[i] if job.detailing else None
    smallest = max(
        rules.column.smallest_bar * (job.kind == "column"),
        rules.service.smallest_bar(),
        seismic.smallest_bar if seismic else 0,
    )
    stock = main_stock(rules.settings)
    links, fewest = link_stock(rules.settings), [3 if seismic and seismic.middle_bars else 2] * 2
    legs = HOOP_LEGS if job.form == "circle" else 2
    enough = tuple(size for size in links if bar_area(size) >= EASY_SPACING * (max(needs) / legs + torsion))
    crowded = not enough or enough[0] > THICKEST_EASY_LINK
    if crowded and job.form == "rectangle":  # more legs rather than links too thick to bend
        enough = tuple(size for size in links if size >= THICKEST_EASY_LINK) or links[-1:]
        spare = max(bar_area(enough[0]) / EASY_SPACING - torsion, 0.2)
        room = [max(int(side / 110), 2) for side in (section.b, section.h)]
        fewest = [max(n, min(math.ceil(need / spare), most)) for n, need, most in zip(fewest, needs, room, strict=True)]
    imposed = job.members[i].links
    return Brief(
        *(section, rules.column, rules.placing, tuple(size for size in stock if size >= smallest) or stock[-1:]),
        (imposed.diameter,) if imposed else enough or links[-1:],
        rules.settings.cover,
        min(
            rules.column.largest_pitch(section),
            seismic.largest_pitch if seismic else math.inf,
            350 if torsion else math.inf,
        ),
        (fewest[0], fewest[1]),
        crowded,
        min(float(rules.column.most_steel(section.area)), seismic.most_steel if seismic else math.inf),
    )

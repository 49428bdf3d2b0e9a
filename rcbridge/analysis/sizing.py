"""First sizes, by the rules of thumb of practice. They are a starting point: the design then checks them."""

import math
from collections.abc import Sequence
from dataclasses import replace

from rcbridge.codes.actions import action_rules
from rcbridge.codes.seismic import first_sizes
from rcbridge.model.kinds import Beam, Column, Slab
from rcbridge.model.member import Member
from rcbridge.model.messages import warn
from rcbridge.model.settings import Settings

STEP = 50.0
SIZES = ("b", "h", "D", "outline")
CANTILEVER = 2.0  # a cantilever bends like a span twice as long
STOCKY = 35 / math.sqrt(12)  # buckling length over side, at a slenderness of 35


def may_be_sized(member: Member, settings: Settings, has_forces: bool = False) -> bool:
    """Unless asked, no size is proposed where one seems forgotten: beside another size, or beside given forces."""
    if member.section or member.problems or settings.sizing == "never":
        return False
    return settings.sizing == "always" or not (has_forces or not member.stated.keys().isdisjoint(SIZES))


def rounded_up(size: float, step: float = STEP) -> float:
    return math.ceil(size / step - 1e-9) * step


def with_beam_size(beam: Beam, settings: Settings, line: Sequence[Beam]) -> Beam:
    """The spans of a line get one section, from the longest."""
    rules = action_rules(settings)
    span = max(_bending_span(each) for each in line)
    if not span:
        return beam
    h = beam.h or max(first_sizes(settings).beam_depth, rounded_up(span / rules.depth_ratio))
    b = beam.b or max(first_sizes(settings).beam_width, rounded_up(0.45 * h))
    return replace(beam.assuming([warn("analysis.sized_beam", b=b, h=h, ratio=rules.depth_ratio)]), b=b, h=h)


def _bending_span(beam: Beam) -> float:
    span = beam.ln + (beam.support_width or 0.0) if beam.ln else beam.L or 0.0
    return float(span) * (CANTILEVER if beam.is_cantilever else 1.0)


def with_column_size(column: Column, settings: Settings, NEd: float, has_forces: bool = False) -> Column:
    """A column that stays stocky and carries NEd with about 1 % of steel."""
    if NEd <= 0 or not may_be_sized(column, settings, has_forces):
        return column
    rules = action_rules(settings)
    area = 1.05 * NEd / rules.column_stress()  # 5 % for its own weight
    buckling = max(length or 0.0 for length in (column.l0, column.l0y, column.l0z)) or column.L or 0.0
    least = max(first_sizes(settings).column_side, rounded_up(buckling / STOCKY))
    known = column.b or column.h
    side = max(least, rounded_up(area / known if known else math.sqrt(area)))
    b, h = column.b or side, column.h or side
    return replace(column.assuming([warn("analysis.sized_column", b=b, h=h, force=NEd / 1e3)]), b=b, h=h)


def with_slab_size(slab: Slab) -> Slab:
    sides = [side for side in (slab.lx, slab.ly) if side]
    if not sides:
        return slab
    if slab.raft_under:
        span, ratio, least, step = max(sides), 10 if slab.raft_under == "columns" else 8, 250.0, STEP
    elif slab.is_cantilever or slab.supports == "two_sides":
        span, ratio, least, step = sides[0], 10 if slab.is_cantilever else 25, 120.0, 10.0
    else:
        two_way = len(sides) == 2 and min(sides) >= 0.4 * max(sides)
        span, ratio, least, step = min(sides), 40 if two_way else 25, 120.0, 10.0
    h = max(least, rounded_up(span / ratio, step))
    return replace(slab.assuming([warn("analysis.sized_slab", h=h, span=span, ratio=ratio, least=least)]), h=h)

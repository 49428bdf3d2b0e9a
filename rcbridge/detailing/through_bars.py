"""Top bars that run through the supports of a continuous beam, and are scheduled once.

Each span comes with its bars anchored in its supports. Bars that meet across a support become one bar, and unlike ones
are lapped.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

import numpy as np

from rcbridge.codes.placing import placing_rules
from rcbridge.detailing import shapes
from rcbridge.detailing.beam_cage import longest_leg
from rcbridge.detailing.rods import Extent, Rod, joined, lapped, run_on, top_rods
from rcbridge.model.bars import BarSet, Run
from rcbridge.model.kinds.beam import Beam, TopFace
from rcbridge.model.member import Member
from rcbridge.model.messages import Text, say
from rcbridge.model.results import MemberResult, refused
from rcbridge.model.structure import Support

LINK = 8.0  # mm, a usual diameter
WIDEST_SUPPORT = 1500.0  # mm: solids further apart have only been laid out for show


def top_face(result: MemberResult) -> TopFace:
    tops = {
        (round(z, 3), bars.diameter) for bars in result.schedule if bars.role == "top" for _, _, z in bars.offsets()
    }
    layers = defaultdict(list)
    for _, z, size in sorted({bar for zone in result.zones for bar in zone.bars}):
        if (round(z, 3), size) in tops:
            layers[round(z + size / 2, 2)].append(size)
    cover = float(result.values.get("cover_mm") or 0)
    return TopFace(tuple(tuple(layers[top]) for top in sorted(layers, reverse=True)), cover)


def joined_spans(line: list[MemberResult], supports: Sequence[Support]) -> list[MemberResult]:
    """The results of a line's spans, in their order, with the bars as they cross the supports between them."""
    beams = [result.member for result in line if isinstance(result.member, Beam)]
    lengths = [beam.L or 0.0 for beam in beams]
    gaps = [_gap(*pair, support) for pair, support in zip(pairwise(beams), supports, strict=True)]
    starts = [0.0, *accumulate(L + gap for L, gap in zip(lengths, gaps, strict=False))]
    spans = [(start, start + L) for start, L in zip(starts, lengths, strict=True)]
    runs, notes = [[0]], [list[Text]() for _ in line]
    apart = [top_rods(r.schedule, _depth(r.member), start) for r, start in zip(line, starts, strict=True)]
    rods = [apart[0]]
    for i, (left, right) in enumerate(pairwise(line), 1):
        runs.append([i])
        rods.append(apart[i])
        if not left.status == right.status == "ok":
            continue
        weaker = min(left.settings, right.settings, key=lambda each: each.concrete.fck / each.steel.fyk)
        support = rods[-2], rods[-1], spans[i - 1], spans[i], weaker
        alike = (left.member.count, left.settings.steel) == (right.member.count, right.settings.steel)
        if through := alike and joined(*support):
            runs[-2:], rods[-2:] = [[*runs[-2], i]], [through]
        else:
            (rods[-2], forwards), (rods[-1], backwards) = run_on(*support)
            for result, other, kept, lent in ((left, right, forwards, backwards), (right, left, backwards, forwards)):
                # The other span's bars hold the same moment, but at that span's depth.
                if kept + lent * min(1.0, _lever(result) / _lever(other)) < 1 - 1e-9:
                    unheld = refused(
                        result.member, result.settings, say("analysis.not_continuous", other=other.member.id)
                    )
                    return joined_spans([unheld if each is result else each for each in line], supports)
        owner = right.member if beams[i].is_cantilever else left.member
        key = "analysis.bars_through" if through else "analysis.bars_apart"
        said = [say(key, left=left.member.id, right=right.member.id, owner=owner.id)]
        if beams[i].ln and supports[i - 1].width is None:
            said.append(say("analysis.support_as_depth", width=_depth(right.member)))
        notes[i - 1] += said
        notes[i] += said
    found = []
    for run, own in zip(runs, rods, strict=True):
        some = [line[i] for i in run]
        found += _rescheduled(some, [spans[i] for i in run], own) if notes[run[0]] else some
    return [replace(r, assumed=tuple(dict.fromkeys((*r.assumed, *said)))) for r, said in zip(found, notes, strict=True)]


def _lever(result: MemberResult) -> float:
    return _depth(result.member) - 2 * float(result.values["cover_mm"] or 0)


def _depth(member: Member) -> float:
    return member.section.h if member.section else 0.0


def _gap(left: Beam, right: Beam, support: Support) -> float:
    """The part of a support that lies in neither span. A span typed as L runs to the support's axis."""
    width, gap = support.width or _depth(right), 0.0
    for beam in (left, right):
        if beam.ln and beam.L:
            gap += width / 2 - (beam.L - beam.ln) / (1 if beam.is_cantilever else 2)
    if left.placement and right.placement:  # a model's solids may stop at the faces of the support
        ahead = float(np.subtract(right.placement.origin, left.placement.origin) @ left.placement.x)
        if (between := ahead - (left.L or 0.0)) <= WIDEST_SUPPORT:
            gap = max(gap, between)
    return max(gap, 0.0)


def _rescheduled(line: list[MemberResult], spans: list[Extent], rods: list[Rod]) -> list[MemberResult]:
    """A bar that crosses a support goes to the schedule of the span before it, or of the cantilever that it holds."""
    settings = min((result.settings for result in line), key=lambda each: each.concrete.fck)
    free = [isinstance(result.member, Beam) and result.member.is_cantilever for result in line]
    # A bar reaches from one lap over a support to the next, so a long span has two. A short first span needs none.
    reach = 0.8 * settings.stock_length
    first_whole = len(line) == 1 or (not free[1] and sum(spans[1]) / 2 - spans[0][0] < reach)
    middles = [
        low + share * (high - low)
        for i, (low, high) in enumerate(spans)
        if not free[i] and (i or not first_whole)
        for share in ((0.5,) if high - low < reach else (0.3, 0.7))
    ]
    tops: list[list[BarSet]] = [[] for _ in line]
    for rod in sorted(piece for whole in rods for piece in lapped(whole, middles, settings)):
        reached = [i for i, (low, high) in enumerate(spans) if rod.start < high and rod.end > low]
        owner = next((i for i in reached if free[i]), reached[0])
        length = rod.end - rod.start
        # A straight end is cut at a whole centimetre; a bent one must keep its cover.
        extra = 0.0 if all(rod.legs) else -round(length, 3) % 10
        back, radius = extra if rod.legs[1] else 0.0, placing_rules(settings).bend_radius(rod.size)
        length, start = round(length + extra, 3), rod.start - back - spans[owner][0]
        if rod.lap:
            bent = shapes.cranked(rod.size, length, round(rod.lap + back, 3), -1, rod.legs[1], radius)
        else:
            bent = shapes.lengthwise(rod.size, length, rod.legs, radius)
        tops[owner].append(
            bent.placed("top", [Run((round(start, 3), rod.y, _depth(line[owner].member) / 2 - rod.depth))])
        )

    schedules = []
    for result, top in zip(line, tops, strict=True):
        bottom = [bars for bars in result.schedule if bars.role == "bottom"]
        schedules.append(
            shapes.numbered([*bottom, *top, *(b for b in result.schedule if b.role not in ("bottom", "top"))])
        )
    masses = [sum(bars.mass for bars in schedule) for schedule in schedules]
    shares = _shares_by_cause(line, sum(masses))
    return [
        replace(
            result,
            schedule=schedule,
            assumed=_with_legs_as_built(result, schedule),
            quantities=result.quantities and result.quantities._replace(steel_kg=mass),
            causes={cause: share * mass for cause, share in shares.items()},
        )
        for result, schedule, mass in zip(line, schedules, masses, strict=True)
    ]


def _with_legs_as_built(result: MemberResult, schedule: tuple[BarSet, ...]) -> tuple[Text, ...]:
    """The long legs that a span needed alone are gone from the supports that its bars now cross."""
    alone, longest = say("design.long_legs", leg=longest_leg(result.schedule)), longest_leg(schedule)
    kept = tuple(text for text in result.assumed if text != alone)
    return (*kept, say("design.long_legs", leg=longest)) if longest > _lever(result) - 2 * LINK else kept


def _shares_by_cause(line: list[MemberResult], mass: float) -> dict[str, float]:
    """Bars have changed schedules, so causes hold for the spans together. What joining saves or adds is detailing."""
    needed: dict[str, float] = defaultdict(float)
    for result in line:
        for cause, kg in result.causes.items():
            needed[cause] += kg if cause != "detailing" else 0.0
    needed["detailing"] = max(mass - sum(needed.values()), 0.0)
    return {cause: kg / sum(needed.values()) for cause, kg in needed.items()}

"""The elevation and the sections of a beam, a column or a tie."""

import math
from collections import Counter
from collections.abc import Sequence
from string import ascii_uppercase

from rcbridge.locales import words
from rcbridge.model.bars import BarSet, bars_text
from rcbridge.model.placement import Vector
from rcbridge.model.results import MemberResult, Zone
from rcbridge.model.section import Section
from rcbridge.writers.drawing.figure import MARK, Dimension, Disc, Figure, Label, Line, rectangle
from rcbridge.writers.drawing.projection import Callout, call_out, cut, direction_of, name_of, seen
from rcbridge.writers.labels import label

_SIDE, _END = (0, 2), (1, 2)
_TIER = 5.0  # mm of paper between lines of dimensions


def cuts_of(result: MemberResult) -> dict[str, float]:
    """Where sections are taken, by letter: a beam's ends and its fullest span, if their bars differ."""
    length = result.member.L
    if not length or not result.schedule:
        return {"": 0.0}
    if len({zone.bars for zone in result.zones}) < 2:
        return {"A": length / 2}
    below = [sum(size**2 for _, z, size in zone.bars if z < 0) for zone in result.zones]
    fullest = [zone for zone, steel in zip(result.zones, below, strict=True) if steel == max(below)]
    middle = min(max((fullest[0].start + (fullest[-1].end or length)) / 2, 0.2 * length), 0.8 * length)
    places = {zone_at(result, x).bars: x for x in (0.97 * length, 0.03 * length, middle)}
    return dict(zip(ascii_uppercase, sorted(places.values()), strict=False))


def zone_at(result: MemberResult, x: float) -> Zone:
    return next(zone for zone in reversed(result.zones) if zone.start <= x)


def section_view(result: MemberResult, section: Section, letter: str, x: float, scale: float, lang: str) -> Figure:
    figure = Figure(scale)
    if section.shape == "circle":
        figure.add(Disc((0.0, 0.0), section.b / 2, "concrete", False))
    else:
        figure.add(*(Line(ring, "concrete", True) for ring in section.rings))
    half = (section.beff or section.b) / 2
    if result.schedule:
        callouts = list(cut(figure, result.schedule, _END, x))
        # Over a support, top bars may belong to the schedule of the next span.
        own = [item.at for item in figure.items if isinstance(item, Disc) and item.solid]
        others = [bar for bar in zone_at(result, x).bars if all(math.dist(bar[:2], at) > 1.3 * bar[2] for at in own)]
        call_out(figure, callouts + _unmarked(figure, others, label("drawing", "next_span", lang)), half)
    elif result.zones:
        call_out(figure, _unmarked(figure, result.zones[0].bars, ""), half)
    low, high, left = -section.h / 2, section.h / 2, -half - 2.5 * scale
    below = low - _TIER * scale
    figure.add(Dimension((-section.b / 2, below), (section.b / 2, below), f"{section.b:.0f}"))
    if section.beff and section.hf:
        figure.add(Dimension((-half, high + 2 * scale), (half, high + 2 * scale), f"{section.beff:.0f}"))
        figure.add(Dimension((left, high - section.hf), (left, high), f"{section.hf:.0f}"))
        left -= _TIER * scale
    if section.shape != "circle":
        figure.add(Dimension((left, low), (left, high), f"{section.h:.0f}"))
    figure.caption(words("drawing.cut" if letter else "drawing.section", lang, letter=letter, scale=scale))
    return figure


def elevation(result: MemberResult, section: Section, scale: float, lang: str, with_zones: bool = False) -> Figure:
    """The cage in its concrete, the spacing of its links, then each long bar drawn apart."""
    figure, length, top = Figure(scale), result.member.L or 0.0, section.h / 2
    figure.add(rectangle(0, -top, length, top, "concrete"))
    if section.hf:
        figure.add(Line(((0, top - section.hf), (length, top - section.hf)), "hidden"))
    for zone in result.zones if result.member.kind == "beam" else ():
        levels = {z for _, z, _ in zone.bars}
        figure.add(
            *(Line(((zone.start, z), (zone.end or length, z)), "next_span") for z in levels if _lacks(result, zone, z))
        )
    for bars in sorted(result.schedule, key=lambda bars: -direction_of(bars)):
        if bars.role != "cross_tie":
            figure.add(*seen(bars, _SIDE, bars.offsets()))
    for letter, x in cuts_of(result).items():
        figure.add(Line(((x, -top - scale), (x, top + 1.5 * scale)), "cuts"))
        figure.add(Label((x, top + 3 * scale), letter, "centre", layer="cuts"))
    level, tier = top + 6 * scale, _TIER * scale
    if with_zones and len(result.zones) > 1:
        zones = ((zone.start, zone.end or length, f"Z{i}") for i, zone in enumerate(result.zones, 1))
        level = figure.chain(zones, level, tier) + tier
    figure.add(Dimension((0, level), (length, level), f"{length:.0f}"))
    level = -top - 1.2 * tier
    if links := next((bars for bars in result.schedule if bars.role == "link"), None):
        level = figure.chain(_link_spans(links), level, -tier)
    _bars_apart(figure, [bars for bars in result.schedule if direction_of(bars) == 0], level - 2 * scale, lang)
    figure = figure.turned() if result.member.kind == "column" else figure
    figure.caption(words("drawing.elevation", lang, scale=scale))
    return figure


def extent_of(result: MemberResult) -> float:
    """The length of the member with the bars that stand out of it."""
    along = [bars for bars in result.schedule if direction_of(bars) == 0]
    ends = [run.start[0] + point[0] for bars in along for run in bars.runs for point in bars.path]
    return max([result.member.L or 0.0, *ends]) - min([0.0, *ends])


def _lacks(result: MemberResult, zone: Zone, z: float) -> bool:
    """Whether the bars at this level are scheduled with another member."""
    return not any(
        abs(run.start[2] - z) < 5 and run.start[0] <= zone.start and run.start[0] + bars.path[-1][0] >= (zone.end or 0)
        for bars in result.schedule
        for run in bars.runs
    )


def _unmarked(figure: Figure, placed: Sequence[Vector], remark: str) -> list[Callout]:
    """Bars that are not in the member's schedule, level by level."""
    figure.add(*(Disc((y, z), size / 2, "bars") for y, z, size in placed))
    callouts = []
    for level in {round(z) for _, z, _ in placed}:
        bars = [bar for bar in placed if round(bar[1]) == level]
        callouts.append(Callout(max(bars)[:2], "", f"{bars_named([size for *_, size in bars])} {remark}".strip()))
    return callouts


def bars_named(diameters: list[float]) -> str:
    return bars_text(tuple((count, size) for size, count in sorted(Counter(diameters).items(), reverse=True)))


def _link_spans(links: BarSet) -> set[tuple[float, float, str]]:
    """Every gap between neighbouring links, with like gaps under one dimension."""
    places = sorted({round(offset[0], 1) for offset in links.offsets()})
    spans, first = set(), 0
    for i in range(1, len(places)):
        gap = places[i] - places[i - 1]
        if i == len(places) - 1 or abs(places[i + 1] - places[i] - gap) > 0.5:
            spans.add((places[first], places[i], f"{i - first}×{gap:.0f}".removeprefix("1×")))
            first = i
    return spans


def _bars_apart(figure: Figure, schedule: list[BarSet], level: float, lang: str) -> None:
    """A row each, top bars first, at their place along the member."""
    scale = figure.scale
    for bars in sorted(schedule, key=lambda bars: -round(bars.runs[0].start[2]) * (bars.role != "main")):
        starts = sorted({run.start[0] + 0.0 for run in bars.runs})
        heights = [point[2] for point in bars.path]
        level -= max(max(heights), (2 * MARK + 0.8) * scale) + scale
        figure.add(*seen(bars, _SIDE, [(x, 0.0, level) for x in starts]))
        text = words(
            "drawing.bar", lang, bars=name_of(bars), length=bars.length, starts=" / ".join(f"{x:.0f}" for x in starts)
        )
        figure.mark(
            (starts[0] + bars.bend_radius + (MARK + 2) * scale, level + (MARK + 0.6) * scale),
            bars.mark,
            text.replace("-", "−"),
        )
        level += min(heights)

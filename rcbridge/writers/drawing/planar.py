"""The plans and sections of a slab, a wall or a footing."""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from rcbridge.locales import words
from rcbridge.model.bars import BarSet, Run
from rcbridge.model.kinds import Footing
from rcbridge.model.placement import Vector
from rcbridge.model.results import MemberResult
from rcbridge.writers.drawing.figure import MARK, Box, Dimension, Disc, Figure, Label, Line, Point, rectangle, scale_for
from rcbridge.writers.drawing.projection import View, call_out, cut, direction_of, main_leg, name_of, seen
from rcbridge.writers.labels import label

_PLAN, _FRONT, _END = (0, 1), (0, 2), (1, 2)
# Where a mark may go. The two differ, so that the line spanning one run does not lie on the bold bar of another.
_ACROSS_A_RUN = (0.25, 0.75, 0.1, 0.9, 0.35, 0.0, 1.0)
_ALONG_A_BAR = (0.55, 0.45, 0.65, 0.18, 0.82, 0.05, 0.95)
_KEYS_ON_A_PAGE = 24
_REACH = 250.0  # how far beside its plane a section shows bars


class Body(NamedTuple):
    """The concrete, as its lowest and highest corners in the member's axes."""

    low: Vector
    high: Vector

    def size(self, axis: int) -> float:
        return self.high[axis] - self.low[axis]

    def face(self, view: View) -> Box:
        return Box(self.low[view[0]], self.low[view[1]], self.high[view[0]], self.high[view[1]])


def views(result: MemberResult, lang: str, for_note: bool) -> list[Figure]:
    if (body := _body(result)) is None:
        return []
    room, schedule, kind = 1 if for_note else 2.5, result.schedule, result.member.kind
    most = _KEYS_ON_A_PAGE if for_note else None
    if kind == "wall":
        scale = scale_for((body.size(0), room * 120), (body.size(2), room * 75))
        front = _layout(body, _FRONT, schedule, Figure(scale), "elevation", most, lang)
        return [front, _section(body, _PLAN, schedule, scale_for((body.size(0), 135)) if for_note else scale, lang)]
    scale = scale_for((body.size(0), room * 70), (body.size(1), room * 75))
    found = []
    for name in ("bottom", "top"):
        if own := [bars for bars in schedule if ("top" in bars.role or bars.role == "punching") == (name == "top")]:
            plan = Figure(scale, list(_columns(result, body)))
            found.append(_layout(body, _PLAN, own, plan, f"plan_{name}", most, lang))
    if for_note:
        width = 135 if kind == "slab" else 58
        scale = scale_for((body.size(0), width), (body.size(1), width), (body.size(2), 40))
    return found + [_section(body, view, schedule, scale, lang, kind != "slab") for view in (_FRONT, _END)]


def _body(result: MemberResult) -> Body | None:
    length, width, h = result.member.block
    if not (length and width and h):
        return None
    return Body((0.0, -width / 2, -h / 2), (length, width / 2, h / 2))


def _columns(result: MemberResult, body: Body) -> Iterator[Line | Disc]:
    """What a footing carries."""
    footing, middle = result.member, body.size(0) / 2
    if not isinstance(footing, Footing):
        return
    if footing.cD:
        yield Disc((middle, 0.0), footing.cD / 2, "hidden", False)
    elif across := footing.wall_thickness or footing.cy or footing.cx:
        along = body.size(0) if footing.wall_thickness else footing.cx or across
        yield rectangle(middle - along / 2, -across / 2, middle + along / 2, across / 2, "hidden")


def _outline(figure: Figure, box: Box) -> None:
    gap = 3 * figure.scale
    drawn = figure.bounds() if figure.items else box
    left, top = min(drawn.left, box.left) - gap, max(drawn.top, box.top) + gap
    figure.add(rectangle(*box, "concrete"), Dimension((box.left, top), (box.right, top), f"{box.width:.0f}"))
    figure.add(Dimension((left, box.bottom), (left, box.top), f"{box.height:.0f}"))


def _layout(
    body: Body, view: View, schedule: Sequence[BarSet], figure: Figure, title: str, most: int | None, lang: str
) -> Figure:
    """Every bar lightly, one bar of each run boldly with its mark, then a key that says where each run lies."""
    rings: list[Point] = []
    keys = []
    for bars in schedule:
        if direction_of(bars) not in view:  # seen end on
            places = dict.fromkeys(_flat(main_leg(bars)[0], offset, view) for offset in bars.offsets())
            figure.add(*(Disc(place, bars.diameter / 2, "links") for place in places))
            rings.append(_freest(list(places), rings, figure.scale))
            keys.append((bars.mark, f"{name_of(bars)}, {label('role', bars.role, lang).lower()}"))
            continue
        figure.add(*seen(bars, view, bars.offsets(), "mesh"))
        for run, count in _runs_in(bars, view):
            keys.append((bars.mark, _key(bars, run, count, body, view)))
            rings.append(_highlight(figure, bars, run, view, rings))
    for (mark, _), ring in zip(keys, rings, strict=True):
        figure.mark(ring, mark)
    _outline(figure, body.face(view))
    figure.caption(words(f"drawing.{title}", lang, scale=figure.scale))
    x, y = body.low[view[0]], figure.bounds().bottom + figure.scale
    for mark, text in keys[:most]:
        y -= (2 * MARK + 0.5) * figure.scale
        figure.mark((x, y), mark, text)
    if most and len(keys) > most:
        figure.add(Label((x, y - 5 * figure.scale), label("drawing", "rest_in_dxf", lang)))
    return figure


def _runs_in(bars: BarSet, view: View) -> list[tuple[Run, int]]:
    """Runs that hide one another, as a wall's two faces do, count together."""
    alike: dict[tuple[float, ...], tuple[Run, int]] = {}
    for run in bars.runs:
        key = tuple(round(part[axis]) for part in run[:2] for axis in view)
        alike[key] = run, alike.get(key, (run, 0))[1] + run.copies
    return list(alike.values())


def _flat(point: Vector, offset: Sequence[float], view: View) -> Point:
    return point[view[0]] + offset[view[0]], point[view[1]] + offset[view[1]]


def _copy(run: Run, share: float) -> Vector:
    steps = round(share * (run.copies - 1))
    x, y, z = (start + steps * step for start, step in zip(run.start, run.step, strict=True))
    return x, y, z


def _highlight(figure: Figure, bars: BarSet, run: Run, view: View, rings: list[Point]) -> Point:
    """Gives the place of the mark: where the bold bar crosses the line that spans its run."""
    start, end = main_leg(bars)
    choices = {}
    for across, along in product(_ACROSS_A_RUN, _ALONG_A_BAR):
        x, y, z = (a + along * (b - a) for a, b in zip(start, end, strict=True))
        choices[_flat((x, y, z), _copy(run, across), view)] = across, (x, y, z)
    ring = _freest(list(choices), rings, figure.scale)
    across, point = choices[ring]
    figure.add(*seen(bars, view, [_copy(run, across)]))
    if run.copies > 1:
        ends = tuple(_flat(point, _copy(run, share), view) for share in (0, 1))
        figure.add(Line(ends, "leaders"), *(Disc(at, 0.3 * figure.scale, "leaders") for at in ends))
    return ring


def _freest(places: list[Point], rings: list[Point], scale: float) -> Point:
    """The first place well clear of the other marks, or else the clearest."""
    return max(places, key=lambda place: min([4 * MARK * scale, *(math.dist(place, ring) for ring in rings)]))


def _key(bars: BarSet, run: Run, count: int, body: Body, view: View) -> str:
    """Places are measured from the lower left corner of the view."""
    spacing = math.hypot(*(run.step[axis] for axis in view))
    parts = [name_of(bars, count) + (f"@{spacing:.0f}" if run.copies > 1 and spacing else "")]
    corners = [_flat(point, _copy(run, share), view) for point in bars.path for share in (0, 1)]
    for axis, places in zip(view, zip(*corners, strict=True), strict=True):
        ends = dict.fromkeys(round(place - body.low[axis]) for place in (min(places), max(places)))
        parts.append(f"{'xyz'[axis]} = {' … '.join(map(str, ends))}".replace("-", "−"))
    return ", ".join(parts)


def _section(
    body: Body, view: View, schedule: Sequence[BarSet], scale: float, lang: str, marked: bool = True
) -> Figure:
    """Through the middle. A slab is too thin for leaders, and its plans have every mark."""
    figure, normal = Figure(scale), 3 - sum(view)
    callouts = list(cut(figure, schedule, view, (body.low[normal] + body.high[normal]) / 2, _REACH))
    _outline(figure, body.face(view))
    call_out(figure, [c._replace(text="") for c in callouts if marked], figure.bounds().right)
    figure.caption(words("drawing.cut_along", lang, axis="xyz"[view[0]], scale=scale))
    return figure

"""One member's chapter."""

from collections.abc import Iterator, Sequence
from typing import Any

from rcbridge.locales import number, render, words
from rcbridge.model.bars import bars_text
from rcbridge.model.columns import COLUMNS
from rcbridge.model.messages import Text
from rcbridge.model.outline import outline_text
from rcbridge.model.project import Model
from rcbridge.model.results import Check, MemberResult
from rcbridge.model.settings import as_typed
from rcbridge.model.units import DEFAULT_UNIT, FACTOR
from rcbridge.writers.drawing import schedule, views_of
from rcbridge.writers.drawing.figure import Figure
from rcbridge.writers.drawing.linear import bars_named
from rcbridge.writers.labels import kind_label, label, split_unit, value_label
from rcbridge.writers.note import blocks, charts
from rcbridge.writers.note.blocks import Block, Cell, breakable, maths, status_cell, toned
from rcbridge.writers.note.cases import Cases
from rcbridge.writers.note.notation import cited, notation_of
from rcbridge.writers.note.numbers import DIGITS, amount, ratio
from rcbridge.writers.note.steps import StepLine, Steps
from rcbridge.writers.note.svg import svg_of
from rcbridge.writers.workbook.overview import setting_text


class Chapter:
    def __init__(self, result: MemberResult, model: Model, lang: str, used: dict[str, set[str]]) -> None:
        self.result, self.lang = result, lang
        self.cases = Cases(result, model, lang)
        self.steps = Steps(result.settings.code, lang, used)

    def blocks(self, suffix: str = "") -> list[Block]:
        result, lang = self.result, self.lang
        title = f"{kind_label(result.member.kind, lang).capitalize()} {result.member.id}{suffix}".strip()
        found = [blocks.text_block("chapter", title.strip() or "?"), *self._verdict()]
        for name, content in (
            ("data", self._data()),
            ("cases", self.cases.table()),
            ("placed", self._placed()),
            ("needs", self._needs()),
            ("checks", self._checks()),
            ("rules", self._rules()),
            ("schedule", self._schedule()),
            ("assumed", self._said(result.assumed)),
        ):
            if some := list(content):
                found += [blocks.text_block("heading", label("note", f"title_{name}", lang)), *some]
        return found

    def _verdict(self) -> Iterator[Block]:
        result, lang = self.result, self.lang
        said: list[Cell] = [status_cell(result.status, lang)]
        if result.utilisation is not None:
            said.append(" — " + words("note.utilisation", lang, ratio=ratio(result.utilisation, lang)))
        if result.reason:
            said.append(f" — {breakable(render(result.reason, lang), 60)}")
        yield blocks.paragraph(said)
        if result.not_checked:
            yield blocks.paragraph(toned(label("sheet", "not_checked", lang), "not_designed"), sticky=True)
            yield from self._said(result.not_checked)

    def _said(self, texts: Sequence[Text]) -> Iterator[Block]:
        if texts:
            yield blocks.bullets(breakable(render(text, self.lang), 60) for text in texts)

    def _data(self) -> Iterator[Block]:
        member, settings, lang = self.result.member, self.result.settings, self.lang
        pairs = [(label("sheet", "storey", lang), member.storey or ""), ("GlobalId", member.global_id or "")]
        pairs.append((label("sheet", "count", lang), str(member.count) if member.count > 1 else ""))
        for name, value in member.by_column.items():
            if name in COLUMNS:
                title = label("column", name, lang)
                named = len(name) <= 4 and COLUMNS[name].dimension != "text" and name not in title.split()
                pairs.append((f"{title} ({name})" if named else title, _given(name, value, member.kind, lang)))
        for key in dict.fromkeys(("concrete", "steel", *member.overrides)):
            pairs.append((label("setting", key, lang), setting_text(key, as_typed(key, getattr(settings, key)), lang)))
        yield blocks.pairs_table([pair for pair in pairs if pair[1]])

    def _placed(self) -> Iterator[Block]:
        result, lang = self.result, self.lang
        if result.status != "ok" and (result.zones or result.schedule):
            yield blocks.paragraph(toned(label("note", "not_to_build", lang), result.status), sticky=True)
        views, plots = views_of(result, lang, for_note=True), self._charts()
        yield from map(blocks.pictures, filter(None, [views + plots] if len(plots) == 1 else [views, plots]))
        yield from self._zones()
        pairs = [(value_label(key, lang), _value(key, value, lang)) for key, value in result.values.items()]
        if pairs := [pair for pair in pairs if pair[1]]:
            yield blocks.pairs_table(pairs)

    def _charts(self) -> list[Figure]:
        curves = self.result.curves() if self.result.status != "not_designed" else {}
        makers = {"envelope": charts.envelopes, "interaction": charts.interaction, "required": charts.steel_maps}
        return [chart for name, make in makers.items() if name in curves for chart in make(curves, self.lang)]

    def _zones(self) -> Iterator[Block]:
        zones, lang = self.result.zones, self.lang
        if len(zones) < 2:
            return
        halves = (("lower", -1), ("upper", 1)) if self.result.member.kind == "beam" else (("all", 0),)
        # With no length, a zone starts at a fraction of the member.
        axis, last, spec = ("x [mm]", zones[-1].end, ".0f") if zones[-1].end else ("x / L", 1.0, ".2f")
        borders = [number(x, lang, spec) for x in (*(zone.start for zone in zones), last)]
        rows = [
            [f"Z{i}", f"{borders[i - 1]} – {borders[i]}"]
            + [
                bars_named([size for _, z, size in zone.bars if not side or (z > 0) == (side > 0)])
                for _, side in halves
            ]
            + [str(zone.links or "")]
            for i, zone in enumerate(zones, 1)
        ]
        head = [label("note", "zone", lang), axis, *(label("note", f"bars_{name}", lang) for name, _ in halves)]
        widths = (15, 35, *[100 / len(halves)] * len(halves), 30)
        yield blocks.table([*head, label("value", "links", lang)], rows, widths, "c" * len(widths), 2.3)

    def _needs(self) -> Iterator[Block]:
        for topic, working in self.result.workings:
            if lines := self.steps.lines(
                working, notation_of(self.result.settings.code).topics.get(topic.split("_")[0], "")
            ):
                yield _working(label("topic", topic, self.lang), "", lines, None)

    def _checks(self) -> Iterator[Block]:
        lang = self.lang
        for check in filter(_has_working, self.result.checks):
            lines = self.steps.lines(check.working, check.clause)
            demand, limit = (
                [maths(f"{name} ="), f" {value}"] if name else [value]
                for name, value in zip(self.steps.sides(check), _sides(check, lang), strict=True)
            )
            comparison = [*demand, "  ≤  " if check.ok else "  >  ", *limit]
            outcome = [f"{ratio(check.utilisation, lang)}   ", status_cell("ok" if check.ok else "fail", lang)]
            about = ", ".join(
                filter(None, (self.cases.name(check.case), "" if check.x is None else f"x = {check.x:.0f} mm"))
            )
            yield _working(
                label("check", check.name, lang), about, lines, (cited(check.clause, lang), comparison, outcome)
            )

    def _rules(self) -> Iterator[Block]:
        lang, rows = self.lang, []
        for check in self.result.checks:
            if not _has_working(check):
                demand, limit = _sides(check, lang)
                front = [label("check", check.name, lang), toned(cited(check.clause, lang), "muted")]
                verdict = status_cell("ok" if check.ok else "fail", lang)
                rows.append([*front, demand, "≤" if check.ok else ">", limit, verdict])
        if rows:
            head = [
                label("sheet", "check", lang),
                label("sheet", "clause", lang),
                "",
                "",
                "",
                label("sheet", "status", lang),
            ]
            yield blocks.table(head, rows, (64, 42, 23, 5, 23, 23), "llrclr", 2.3)

    def _schedule(self) -> Iterator[Block]:
        result, lang = self.result, self.lang
        if result.status != "ok" or not result.schedule:
            return
        rows: list[list[Cell]] = []
        for bars in result.schedule:
            rows.append(list(schedule.schedule_row(bars, lang)))
            sketch = Figure(items=list(schedule.sketch(bars)))
            frame = sketch.bounds()._replace(left=0, right=schedule.SKETCH_WIDTH)
            rows[-1][schedule.SKETCH_COLUMN] = svg_of(sketch, frame)
        head = schedule.schedule_headers(lang)
        yield blocks.table(head, rows, (13, 24, 14, 13, 31, 35, 20, 15, 15), "clcccccrr", 2.5)
        if quantities := result.quantities:
            yield blocks.paragraph(words("note.quantities", lang, **quantities._asdict()))


def _has_working(check: Check) -> bool:
    return bool(check.working.trace) or check.case is not None


def _sides(check: Check, lang: str) -> list[str]:
    """With the digits that it takes to see why a check fails."""
    for digits in range(DIGITS, 9):
        shown = [amount(value, check.unit, lang, digits) for value in (check.demand, check.capacity)]
        if check.ok or shown[0] != shown[1]:
            break
    return shown


def _working(title: str, about: str, lines: list[StepLine], verdict: object) -> Block:
    grouped: list[Any] = []
    for line in lines:
        if line.formula:
            grouped.append(line)
        elif grouped and isinstance(grouped[-1], list) and line.reference in ("", grouped[-1][0].reference):
            grouped[-1].append(line)
        else:
            grouped.append([line])
    return {"kind": "working", "title": title, "about": about, "lines": grouped, "verdict": verdict}


def _given(name: str, value: Any, kind: str | None, lang: str) -> str:
    if isinstance(value, bool):
        return label("sheet", "yes" if value else "no", lang)
    if isinstance(value, int | float):
        unit = DEFAULT_UNIT.get(COLUMNS[name].dimension, "")
        if kind == "slab" and unit == "kN/m":  # held as a pressure; a line load is spread over one metre
            return amount(value / FACTOR["kPa"], "kN/m2" if name in ("g", "q") else unit, lang, 6)
        return amount(value / FACTOR[unit], unit, lang, 6)
    if name == "outline":
        return outline_text(value)
    if type(value) is tuple and all(type(group) is tuple for group in value):
        return bars_text(value)
    return label("sheet", f"typed_{value}", lang).removeprefix("typed_") if COLUMNS[name].choices else str(value)


def _value(key: str, value: float | str | None, lang: str) -> str:
    if value is None or isinstance(value, str):
        return label("word", value or "", lang)
    return amount(value, split_unit(key)[1], lang)

"""The summary in the terminal. Messages and progress always go to standard error."""

import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text as Styled

from rcbridge.locales import describe, number, render, words
from rcbridge.model.messages import Message, Text
from rcbridge.model.project import Model
from rcbridge.model.results import Design, MemberResult
from rcbridge.model.stated import Skipped
from rcbridge.writers.console import harmless
from rcbridge.writers.input_tables import typed_word
from rcbridge.writers.labels import kind_label, label, section_text, status_label
from rcbridge.writers.summary import (
    STATUSES,
    bars_summary,
    basis,
    listed_forces,
    members_by_text,
    merged,
    some_names,
    total_quantities,
)

MOST_ROWS, MOST_UNDESIGNED, MOST_ALIKE, MOST_NOTES = 40, 10, 5, 12
PIPED_WIDTH = 130
_COLOURS = {"ok": "green", "fail": "bold red", "not_designed": "yellow", "error": "red", "warning": "yellow"}


class Terminal:
    def __init__(self, lang: str, to_stderr: bool = False) -> None:
        self.lang = lang
        self.err = _console(stderr=True)
        self.out = self.err if to_stderr else _console(stderr=False)

    @contextmanager
    def progress(self, activity: str) -> Iterator[Callable[[int, int], None]]:
        """A bar that leaves no trace, and only where someone is watching."""
        if not self.err.is_terminal:
            yield lambda done, total: None
            return
        from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeElapsedColumn

        columns = ("{task.description}", BarColumn(), TaskProgressColumn(), TimeElapsedColumn())
        with Progress(*columns, console=self.err, transient=True, redirect_stdout=False) as bar:
            task = bar.add_task(self._say(activity), total=None)
            yield lambda done, total: bar.update(task, completed=done, total=total)

    def design(self, design: Design, brief: bool = False) -> None:
        self.remarks(design.messages, design.model.skipped)
        results = design.members
        if not brief:
            self._line(basis(design, self.lang), "bold")
            self._results(results)
            for status in STATUSES[1:]:
                reasons = ((r.member.id, (r.reason,)) for r in results if r.status == status and r.reason)
                self._notes(status_label(status, self.lang), reasons, _COLOURS[status])
            self._notes(self._word("not_checked"), ((r.member.id, r.not_checked) for r in results), "yellow")
            self._assumed(((r.member.id, r.assumed) for r in results), design.messages)
        counts = Counter(result.status for result in results)
        tally = self._say("tally", total=len(results), **{status: counts[status] for status in STATUSES})
        self._line(tally, "bold green" if design.ok else "bold red")
        if not brief:
            if counted := [result for result in results if result.status == "ok" and result.quantities]:
                self._line(self._say("quantities", members=len(counted), **total_quantities(counted)._asdict()))
            self._line(self._word("review"))

    def model(self, model: Model, brief: bool = False) -> None:
        model = replace(model, forces=listed_forces(model))
        faults = (fault for member in model.members for fault in member.problems)
        self.remarks((*model.messages, *faults), model.skipped)
        if not brief:
            self._members(model)
            self._assumed(((member.id, member.assumed) for member in model.members), model.messages)
            typed = {key: value for key, value in model.settings.typed().items() if key in model.settings.stated}
            if stated := [f"{k}={v:.10g}" if isinstance(v, float) else f"{k}={v}" for k, v in typed.items()]:
                self._line(self._say("settings_read", settings="; ".join(stated)))
            cases = {case: None for rows in model.forces.values() for case in zip(rows.case, rows.state, strict=True)}
            for state in dict.fromkeys(state for _, state in cases):
                names = some_names([case for case, its_state in cases if its_state == state], self.lang)
                self._line(self._say("cases_read", state=typed_word("state", state, self.lang), names=names))
            ids = dict.fromkeys(member.id for member in model.members)
            if idle := [name for name in ids if not len(model.forces.get(name, ()))]:
                self._line(self._say("without_forces", names=some_names(idle, self.lang)), "yellow")
            if strays := [name for name in model.forces if name not in ids]:
                self._line(self._say("without_member", names=some_names(strays, self.lang)), "yellow")
        rows = sum(map(len, model.forces.values()))
        self._line(self._say("read_tally", members=len(model.members), rows=rows, skipped=len(model.skipped)), "bold")

    def remarks(self, messages: Iterable[Message], skipped: Sequence[Skipped]) -> None:
        """A few messages of each kind, the gravest last, where the eye falls."""
        messages = list(messages)
        warned = {message.member for message in messages}
        unsaid = members_by_text((item.id, (item.reason,)) for item in skipped if item.id not in warned)
        for reason, names in list(unsaid.items())[:MOST_NOTES]:
            line = self._say("skipped", names=some_names(names, self.lang), reason=reason)
            self.err.print(Styled(harmless(line)), soft_wrap=True)
        alike: dict[tuple[str, str], list[Message]] = {}
        for message in merged(messages, self.lang):
            alike.setdefault((message.level, message.code), []).append(message)
        for level, code in sorted(alike, key=lambda key: ("info", "warning", "error").index(key[0])):
            group = alike[level, code]
            lines = [self._say(level, text=describe(message, self.lang)) for message in group[:MOST_ALIKE]]
            if len(group) > MOST_ALIKE:
                lines.append(f"  {self._say('more', count=len(group) - MOST_ALIKE)}")
            for line in lines:
                self.err.print(Styled(harmless(line), _COLOURS.get(level, "")), soft_wrap=True)

    def written(self, path: Path, messages: Iterable[Message]) -> None:
        self.remarks(messages, ())
        self._line(self._say("written", path=str(path)))

    def _results(self, results: Sequence[MemberResult]) -> None:
        shown = results
        if len(results) > MOST_ROWS:
            ranked = sorted(results, key=lambda result: -(result.utilisation or 0))
            passed, failed, undesigned = ([r for r in ranked if r.status == status] for status in STATUSES)
            room = max(MOST_UNDESIGNED, MOST_ROWS - len(failed) - len(passed))  # their reasons follow the table
            shown = [*failed, *undesigned[:room], *passed][:MOST_ROWS]
        table = self._table("member", "kind", "section", "status", "utilisation_short", "bars")
        for result in shown:
            member, use = result.member, result.utilisation
            status = status_label(result.status, self.lang) + " *" * bool(result.not_checked)
            table.add_row(
                *map(_cell, (member.id, kind_label(member.kind, self.lang), section_text(member))),
                Styled(status, _COLOURS[result.status]),
                _cell("" if use is None else number(use, self.lang, ".2f")),
                _cell(bars_summary(result, self.lang)),
            )
        self._show(table, len(results))
        if any(result.not_checked for result in shown):
            self._line(self._say("starred"))

    def _members(self, model: Model) -> None:
        table = self._table("member", "kind", "storey", "section", "length", "materials", "force_rows")
        for member in model.members[:MOST_ROWS]:
            settings = model.settings.with_values(member.overrides)
            cells = (
                *(member.id, kind_label(member.kind, self.lang), member.storey or "", section_text(member)),
                f"{member.L:.0f}" if member.L else "",
                f"{settings.concrete}, {settings.steel}",
                str(len(model.forces.get(member.id, ()))),
            )
            table.add_row(*map(_cell, cells))
        self._show(table, len(model.members))

    def _table(self, *headers: str) -> Table:
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
        for header in headers:
            table.add_column(Styled(self._word(header)), overflow="fold")
        return table

    def _show(self, table: Table, total: int) -> None:
        if total:
            self.out.print(table)
        if total > table.row_count:
            self._line(self._say("more", count=total - table.row_count))

    def _assumed(self, texts: Iterable[tuple[str, Iterable[Text]]], messages: Iterable[Message]) -> None:
        warnings = {message.text for message in messages}
        others = ((name, [text for text in assumed if text not in warnings]) for name, assumed in texts)
        self._notes(self._word("assumed"), others, "bold")

    def _notes(self, title: str, texts: Iterable[tuple[str, Iterable[Text]]], colour: str) -> None:
        grouped = sorted(members_by_text(texts).items(), key=lambda item: -len(item[1]))
        if grouped:
            self._line(title[0].upper() + title[1:], colour)
        for text, names in grouped[:MOST_NOTES]:
            self._line(f"  - {render(text, self.lang)} [{some_names(names, self.lang)}]")
        if len(grouped) > MOST_NOTES:
            self._line(f"  {self._say('more', count=len(grouped) - MOST_NOTES)}")

    def _line(self, text: str, style: str = "") -> None:
        self.out.print(Styled(harmless(text), style), soft_wrap=True)

    def _say(self, name: str, /, **args: object) -> str:
        return words(f"cli.{name}", self.lang, **args)

    def _word(self, name: str) -> str:
        return label("sheet", name, self.lang)


def _console(stderr: bool) -> Console:
    stream = sys.stderr if stderr else sys.stdout
    return Console(stderr=stderr, width=None if stream and stream.isatty() else PIPED_WIDTH, highlight=False)


def _cell(text: str) -> Styled:
    return Styled(harmless(text))

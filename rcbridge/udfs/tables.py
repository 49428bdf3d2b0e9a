"""Whole tables in, whole tables out; and the settings as text."""

import re
import textwrap
from collections.abc import Iterable
from itertools import zip_longest
from typing import Any

from rcbridge.locales import describe
from rcbridge.model.messages import Message, Refusal, say
from rcbridge.model.project import Model
from rcbridge.model.results import Design
from rcbridge.model.settings.spec import plain
from rcbridge.udfs.cells import LONGEST_TEXT, Rows
from rcbridge.udfs.project import Project
from rcbridge.udfs.table import entry

MOST_CONTINUATIONS = 12
_USUAL_HEADERS = {"id", "kind", "type", "b", "h", "med", "mu", "ned", "nu", "member", "case", "state", "my", "vz"}


@entry("table")
def RC_DESIGN(project: Project, members: Rows, forces: Rows | None = None) -> list[list[Any]]:
    from rcbridge.designing.run import design_model

    return design_table(design_model(_model(project, members, forces)), project.settings.lang)


@entry("table")
def RC_COMPARE(project: Project, members: Rows, forces: Rows | None = None) -> list[list[Any]]:
    from rcbridge.costing.comparison import compare_model
    from rcbridge.writers.comparison.tables import cost_table
    from rcbridge.writers.comparison.wording import reason_text

    comparison, lang = compare_model(_model(project, members, forces)), project.settings.lang
    reasons = [(pair.member.kind, f"{pair.member.id}: {reason_text(pair, lang)}") for pair in comparison.left_out]
    if not comparison.compared:
        raise Refusal(say("udf.nothing_compared", reason=reasons[0][1] if reasons else ""))
    header, *rows = cost_table(comparison, lang)
    notes = [" ".join(reason for kind, reason in reasons if kind == row[0]) for row in rows]
    notes[-1] = " ".join(describe(message, lang) for message in comparison.messages)
    return _with_messages(header, rows, notes)


@entry()
def RC_SETTINGS(project: Project, common: Project) -> str:
    return common.under(project).text()


def design_table(design: Design, lang: str) -> list[list[Any]]:
    """The flat table of results, with the warnings, since a cell has no terminal to show them on."""
    from rcbridge.writers.flat import results_table

    header, *rows = results_table(design, lang)
    places = {result.member.id: place for place, result in enumerate(design.members)}
    said: dict[int, list[Message]] = {}
    for message in design.messages:
        said.setdefault(places.get(message.member or "", 0), []).append(message)
    if not rows and said:
        rows = [[None] * len(header)]
    notes = [" ".join(describe(message, lang) for message in said.get(place, ())) for place in range(len(rows))]
    return _with_messages(header, rows, notes)


def _with_messages(header: list[Any], rows: list[list[Any]], notes: list[str]) -> list[list[Any]]:
    """Text too long for one cell of an array runs on in further columns, after all the others."""
    at = header.index("assumed") if "assumed" in header else len(header)  # the likeliest to run on stays last
    table = [[*row[:at], note, *row[at:]] for row, note in zip([header, *rows], ["messages", *notes], strict=True)]
    for column, name in enumerate(list(table[0])):
        if any(isinstance(row[column], str) and len(row[column]) > LONGEST_TEXT for row in table):
            parts = [textwrap.wrap(row[column] or "", LONGEST_TEXT, max_lines=MOST_CONTINUATIONS) for row in table[1:]]
            count = max(map(len, parts))
            table[0] += [f"{name}_{number}" for number in range(2, count + 1)]
            for row, pieces in zip(table[1:], parts, strict=True):
                row[column], *rest = [*pieces, *[""] * (count - len(pieces))]
                row += rest
    return table


def _model(project: Project, members: Rows, forces: Rows | None) -> Model:
    from rcbridge.readers.grids import load_grids

    if project.d2:
        raise Refusal(say("udf.d2_is_a_column"))
    return load_grids([_upright(members), forces and _upright(forces)], project.stated)


def _upright(table: Rows) -> Rows:
    """A table whose headers run down its first column is turned."""

    def headers(cells: Iterable[Any]) -> int:
        return len(_USUAL_HEADERS & {re.split(r"[\s(\[]", plain(cell).replace("_", " "))[0] for cell in cells})

    down = headers(row[0] for row in table[:100] if row)
    return list(zip_longest(*table)) if down > max(2, *map(headers, table[:20])) else table

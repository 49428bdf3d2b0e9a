"""Tables as CSV files that Excel opens with a double click."""

import csv
from collections.abc import Iterable, Sequence
from pathlib import Path

from rcbridge.locales import with_decimal_mark
from rcbridge.model.project import Model
from rcbridge.model.results import Design
from rcbridge.writers.files import replace_file
from rcbridge.writers.flat import Value, results_table

_FORMULA_STARTS = ("=", "+", "-", "@")


def write_design(design: Design, path: Path, lang: str) -> None:
    write_csv(results_table(design, lang), path, lang)


def write_model(model: Model, path: Path, lang: str) -> None:
    from rcbridge.writers.input_tables import member_table

    table = member_table(model.as_read or model, lang, to_fill=True)
    write_csv([[field.header for field in table.fields], *table.rows], path, lang)


def write_csv(rows: Iterable[Sequence[Value]], path: Path, lang: str) -> None:
    """UTF-8 with its mark. In French, semicolons and decimal commas, which is what a French Excel expects."""
    with replace_file(path) as temporary, temporary.open("w", encoding="utf-8-sig", errors="replace", newline="") as f:
        writer = csv.writer(f, delimiter=";" if lang == "fr" else ",")
        writer.writerows([_cell(value, lang) for value in row] for row in rows)


def _cell(value: Value, lang: str) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        # A spreadsheet would run such a text as a formula; the apostrophe keeps it text.
        return f"'{value}" if value.lstrip().startswith(_FORMULA_STARTS) else value
    return with_decimal_mark(f"{value:.10g}", lang)

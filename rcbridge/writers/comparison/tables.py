"""A comparison as flat tables of plain values: a header, then rows. None stands for a blank."""

from pathlib import Path

from rcbridge.costing.comparison import DIFFERENCE_CAUSES, Comparison, Tally
from rcbridge.writers.comparison.wording import not_checked, reason_text
from rcbridge.writers.csv_table import write_csv
from rcbridge.writers.flat import Value, plain_value
from rcbridge.writers.labels import section_text, sentences

_FIGURES = ("steel_kg", "steel_cost", "cost")


def cost_table(comparison: Comparison, lang: str = "en") -> list[list[Value]]:
    """The bill by kind, then its total. Headed by the keys of the JSON document, whatever the language."""
    header = ["kind", "members", "left_out", *_by_code(comparison, _FIGURES), "saving_pct"]
    left_out = [pair.member.kind for pair in comparison.left_out]
    rows = [[kind, tally.members, left_out.count(kind), *_figures(tally)] for kind, tally in comparison.by_kind.items()]
    rows += [
        [kind, 0, left_out.count(kind), *[None] * (len(header) - 3)]
        for kind in dict.fromkeys(left_out)
        if kind not in comparison.by_kind
    ]
    total = comparison.total
    figures = _figures(total) if total.members else [None] * (len(header) - 3)
    return [[*header], *rows, ["total", total.members, len(left_out), *figures]]


def _by_code(comparison: Comparison, names: tuple[str, ...]) -> list[str]:
    return [f"{code.name}_{name}" for name in names for code in comparison.codes]


def _figures(tally: Tally) -> list[Value]:
    by_code = [(side.takeoff.steel_kg, side.costs.steel_cost, side.costs.cost) for side in tally.sides]
    return [
        *(plain_value(value) for both in zip(*by_code, strict=True) for value in both),
        plain_value(tally.saving_pct),
    ]


def member_table(comparison: Comparison, lang: str = "en") -> list[list[Value]]:
    """A row a member, with its `count` in the quantities, so that a column adds up to the total."""
    results = ("status", "utilisation", "governs")
    amounts = ("steel_kg", "theoretical_kg", "steel_cost", "cost", "carbon_kg")
    header = ["id", "kind", "storey", "count", "global_id", "section", "exposure", "cracking", "compared"]
    header += [*_by_code(comparison, results), "reason", "not_checked"]
    header += ["concrete_m3", "formwork_m2", *_by_code(comparison, amounts)]
    header += ["difference_kg", "saving_pct", *(f"{cause}_kg" for cause in DIFFERENCE_CAUSES)]
    table: list[list[Value]] = [[*header]]
    for pair in comparison.pairs:
        member = pair.member
        row: list[Value] = [member.id, member.kind, member.storey, member.count, member.global_id, section_text(member)]
        row += [pair.base.settings.exposure, comparison.cracking_of(pair), bool(pair.takeoffs)]
        row += [getattr(result, name) for name in results for result in pair.results]
        row += [reason_text(pair, lang) or None, sentences(not_checked(pair), lang) or None]
        if pair.takeoffs:
            tally = comparison.tally([pair])
            row += [tally.base.takeoff.concrete_m3, tally.base.takeoff.formwork_m2]
            row += [getattr(side.takeoff, name) for name in amounts[:2] for side in tally.sides]
            row += [getattr(side.costs, name) for name in amounts[2:] for side in tally.sides]
            row += [tally.difference_kg, tally.saving_pct, *comparison.causes_of([pair]).values()]
        table.append([*map(plain_value, row), *[None] * (len(header) - len(row))])
    return table


def write_members(comparison: Comparison, path: Path, lang: str) -> None:
    write_csv(member_table(comparison, lang), path, lang)

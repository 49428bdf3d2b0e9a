"""The note of a comparison: quantities and costs, why they differ, then each member under both codes."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from rcbridge.costing.comparison import Comparison, Pair, Tally
from rcbridge.costing.prices import saving_pct
from rcbridge.locales import render, words
from rcbridge.model.messages import Message
from rcbridge.writers.comparison import wording
from rcbridge.writers.comparison.details import member_lines
from rcbridge.writers.comparison.wording import amount, code_labels, sentence, word
from rcbridge.writers.drawing.choice import chosen
from rcbridge.writers.labels import kind_label, label
from rcbridge.writers.note import blocks, extract, front, notation, open_book, part
from rcbridge.writers.note.blocks import Block, Cell, breakable, status_cell, toned
from rcbridge.writers.note.charts import bar_chart
from rcbridge.writers.note.member import Chapter
from rcbridge.writers.note.numbers import figure, in_usual_unit
from rcbridge.writers.note.svg import BLUE, GREY
from rcbridge.writers.summary import basis, some_names

_COLOURS = ("#c77d1e", BLUE)  # the base, the other code
_COSTS = ("steel_cost", "cost", "carbon_kg")


def write_comparison(comparison: Comparison, path: Path, lang: str) -> list[Message]:
    model, pairs = comparison.model, comparison.pairs
    wanted = model.settings.note_members
    picked, messages = chosen(comparison.base.members, wanted) if model.settings.note == "full" else ([], [])
    ids = {result.member.id for result in picked}
    detailed = [pair for pair in pairs if pair.member.id in ids]
    base, other = comparison.codes
    title, mark = words("note.title_comparison", lang, base=base.label, other=other.label), front.fingerprint(model)
    book, used = open_book(model, title, mark, lang), dict[str, set[str]]()
    book.add_chapters(chapter for pair in detailed for chapter in _chapters(comparison, pair, lang, used))
    pages = {pair.member.id: page for pair, page in zip(detailed, book.chapter_pages[::3], strict=True)}
    codes = " / ".join(basis(design, lang) for design in comparison.designs)
    first = [*front.title_block(model, title, codes, mark, lang), part("summary", lang), *_outcome(comparison, lang)]
    first += [*_causes(comparison, lang), part("hypotheses", lang), *_terms(comparison, lang, bool(detailed))]
    first += [part("members", lang), *extract(len(detailed), len(pairs), lang), _member_list(comparison, pages, lang)]
    said = [(pair.member.id, list(wording.not_checked(pair)), list(wording.assumed(pair))) for pair in pairs]
    book.save([*first, *front.remarks(said, comparison.messages, model, lang), *notation(used, lang)], path)
    return messages


def _outcome(comparison: Comparison, lang: str) -> Iterator[Block]:
    yield blocks.paragraph(toned(wording.verdict(comparison, lang), "bold"))
    yield blocks.paragraph(f"{wording.coverage(comparison, lang)} {sentence('sign', comparison, lang)}")
    if not comparison.compared:
        return
    kinds = {wording.kinds_label(kind, lang): tally for kind, tally in comparison.by_kind.items()}
    kinds[label("sheet", "total", lang)] = comparison.total
    measures = ["steel_kg", *(name for name in _COSTS if getattr(comparison.total.base.costs, name) is not None)]
    if _of(comparison.total, "cost") == _of(comparison.total, "steel_cost"):
        measures = [measure for measure in measures if measure != "cost"]
    for measure in measures:
        yield _tallies(comparison, _title(comparison, measure, lang), kinds, measure, lang)
    charted = "steel_cost" if "steel_cost" in measures else "steel_kg"
    groups = {name: [(value, amount(value, lang)) for value in _of(tally, charted)] for name, tally in kinds.items()}
    series = dict(zip(code_labels(comparison, lang), _COLOURS, strict=True))
    yield blocks.pictures([bar_chart(_title(comparison, charted, lang), groups, series)])
    if charted == "steel_kg":
        yield blocks.paragraph(toned(word("no_price", lang), "muted"))
    sizes = {
        f"Ø{size:g}": [side.takeoff.by_diameter.get(size, 0.0) for side in comparison.total.sides]
        for size in comparison.diameters
    }
    yield _side_by_side(comparison, word("mass_by_diameter", lang), sizes, lang)
    if len(comparison.by_storey) > 1:
        storeys = {wording.storey_label(name, lang): tally for name, tally in comparison.by_storey.items()}
        yield _tallies(comparison, f"{word('by_storey', lang)} [kg]", storeys, "steel_kg", lang)


def _title(comparison: Comparison, measure: str, lang: str) -> str:
    return wording.with_currency(word(measure, lang), comparison) if measure.endswith("cost") else word(measure, lang)


def _of(tally: Tally, measure: str) -> list[float]:
    return [getattr(side.takeoff if measure == "steel_kg" else side.costs, measure) or 0.0 for side in tally.sides]


def _tallies(comparison: Comparison, title: str, tallies: Mapping[str, Tally], measure: str, lang: str) -> Block:
    return _side_by_side(comparison, title, {name: _of(tally, measure) for name, tally in tallies.items()}, lang)


def _side_by_side(comparison: Comparison, title: str, amounts: Mapping[str, Sequence[float]], lang: str) -> Block:
    rows = [
        [
            breakable(name, 36),
            *(amount(value, lang) for value in (base, other, base - other)),
            amount(saving_pct(base, other), lang, 1),
        ]
        for name, (base, other) in amounts.items()
    ]
    head = [breakable(title, 36), *code_labels(comparison, lang), word("saving", lang), "%"]
    return blocks.table(head, rows, (76, 28, 28, 28, 20), "lrrrr", 2.5)


def _causes(comparison: Comparison, lang: str) -> Iterator[Block]:
    if not comparison.compared:
        return
    yield blocks.text_block("heading", word("why", lang))
    causes = {
        wording.cause_label(c, lang): [(kg, amount(kg, lang, signed=True))] for c, kg in comparison.causes.items()
    }
    yield blocks.pictures([bar_chart(sentence("causes_chart", comparison, lang), causes, {"": GREY})])
    about = (
        words(
            "note.pair", lang, name=wording.cause_label(cause, lang), value=sentence(f"about_{cause}", comparison, lang)
        )
        for cause in comparison.causes
    )
    yield blocks.bullets([*about, word("about_causes", lang)])
    if comparison.unseparated:
        yield blocks.paragraph(
            sentence("unseparated", comparison, lang, names=some_names(comparison.unseparated, lang))
        )
    if comparison.by_cracking:
        yield blocks.text_block("heading", word("by_cracking", lang))
        classes = {
            words("note.class_members", lang, name=wording.class_label(name, lang), count=tally.members): tally
            for name, tally in comparison.by_cracking.items()
        }
        yield _tallies(comparison, wording.class_heading(comparison, lang), classes, "steel_kg", lang)
        yield blocks.paragraph(
            toned(f"{wording.class_remark(comparison, lang)} {word('class_members', lang)}", "muted")
        )


def _terms(comparison: Comparison, lang: str, full: bool) -> Iterator[Block]:
    pairing = wording.pairing_lines(comparison, lang)
    yield blocks.bullets([word("terms", lang), *pairing, word("quantities_about", lang)])
    yield front.conventions(lang, full)
    for design in comparison.designs:
        yield blocks.text_block("heading", basis(design, lang))
        yield from front.hypotheses(design, lang)


def _member_list(comparison: Comparison, pages: Mapping[str, int], lang: str) -> Block:
    rows = []
    for pair in sorted(comparison.pairs, key=lambda pair: min(front.urgency(result) for result in pair.results)):
        masses = [amount(takeoff.steel_kg, lang, 1) for takeoff in pair.takeoffs] or ["", ""]
        said: list[Cell] = [breakable(wording.reason_text(pair, lang), 30)]
        if count := len(list(wording.not_checked(pair))):
            said += [" ", toned(words("note.count_not_checked", lang, count=count), "not_designed")]
        statuses = (status_cell(result.status, lang) for result in pair.results)
        rows.append([breakable(pair.member.id), *statuses, *masses, said, str(pages.get(pair.member.id, ""))])
    codes = code_labels(comparison, lang)
    head = [label("sheet", "member", lang), *codes, *(f"{code} [kg]" for code in codes), word("remarks", lang)]
    return blocks.table(
        [*head, label("note", "page", lang) * bool(pages)], rows, (24, 23, 23, 18, 18, 65, 9), "lllrrlr", 2.5
    )


def _chapters(comparison: Comparison, pair: Pair, lang: str, used: dict[str, set[str]]) -> Iterator[list[Block]]:
    rows: list[list[Cell]] = [
        [label("sheet", "status", lang), "", *(status_cell(r.status, lang) for r in pair.results), ""]
    ]
    for line in member_lines(pair, lang):
        factor, unit = in_usual_unit(line.unit, lang)
        values = (figure(v * factor, lang) if isinstance(v, int | float) else v or "" for v in (line.base, line.other))
        rows.append([line.label, unit, *values, amount(line.saving_pct, lang, 1)])
    head = [word("quantity", lang), label("sheet", "unit", lang), *code_labels(comparison, lang), "%"]
    title = f"{kind_label(pair.member.kind, lang).capitalize()} {pair.member.id}".strip()
    reasons = [blocks.paragraph(breakable(render(text, lang), 60)) for text in wording.reasons(pair)]
    table = blocks.table(head, rows, (62, 16, 44, 44, 14), "lcccr", 2.5)
    yield [
        blocks.text_block("chapter", title),
        *reasons,
        table,
        blocks.paragraph(toned(sentence("details_about", comparison, lang), "muted")),
    ]
    for code, result, design in zip(code_labels(comparison, lang), pair.results, comparison.designs, strict=True):
        yield Chapter(result, design.model, lang, used).blocks(f" — {code}")

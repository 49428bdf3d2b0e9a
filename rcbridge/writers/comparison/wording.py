"""What every output of a comparison says in words."""

from collections.abc import Iterator

from rcbridge.costing.comparison import Comparison, Pair, Tally
from rcbridge.locales import number, phrase, render, words
from rcbridge.model.messages import Text, say
from rcbridge.writers.labels import label
from rcbridge.writers.summary import basis


def word(name: str, lang: str, /, **args: object) -> str:
    return words(f"compare.{name}", lang, **args)


def sentence(name: str, comparison: Comparison, lang: str, /, **args: object) -> str:
    """A text that may name the codes, as `{base}` and `{other}`."""
    base, other = comparison.codes
    return word(name, lang, base=base.label, other=other.label, **args)


def code_labels(comparison: Comparison, lang: str) -> list[str]:
    return [phrase(code.label, lang) for code in comparison.codes]


def against(comparison: Comparison, lang: str) -> str:
    return word("against", lang, base=basis(comparison.base, lang), other=basis(comparison.other, lang))


def cause_label(cause: str | None, lang: str) -> str:
    return label("compare", f"cause_{cause}", lang) if cause else ""


def class_label(cracking: str, lang: str) -> str:
    return word(f"class_{cracking}", lang)


def class_heading(comparison: Comparison, lang: str) -> str:
    """Of the table of cracking classes."""
    first, *others = comparison.classed.values()
    return word("if_classes", lang) if others else word("if_class", lang, cracking=first.title)


def class_remark(comparison: Comparison, lang: str) -> str:
    """What changes from one class to the next."""
    side, *others = comparison.classed
    if others:
        return word("classes_about", lang)
    return word("class_about", lang, changed=comparison.codes[side].label, kept=comparison.codes[1 - side].label)


def amount(value: float | None, lang: str, places: int = 0, signed: bool = False) -> str:
    """Thousands are set apart by a space, which reads the same in both languages."""
    if value is None:
        return ""
    value = round(value, places) + 0.0
    return number(value, lang, f"{'+' * (signed and value != 0)}_.{places}f").replace("_", " ")


def mass_places(tally: Tally) -> int:
    """Decimals for masses in kg."""
    return int(tally.base.takeoff.steel_kg < 2000)


def with_currency(text: str, comparison: Comparison) -> str:
    currency = comparison.model.settings.currency
    return f"{text} [{currency}]" if currency else text


def verdict(comparison: Comparison, lang: str) -> str:
    """On mass, so that it holds whatever the prices."""
    tally = comparison.total
    if not tally.members:
        return word("verdict_none", lang)
    difference, share = tally.difference_kg, tally.mass_saving_pct
    if abs(difference) < 0.05:
        return word("verdict_same", lang)
    key = "verdict_less" if difference > 0 else "verdict_more"
    kg = amount(abs(difference), lang, 0 if abs(difference) >= 10 else 1)
    return sentence(key if share else "verdict_only", comparison, lang, kg=kg, share=abs(share or 0))


def coverage(comparison: Comparison, lang: str) -> str:
    left_out = len(comparison.left_out)
    counts = {"compared": len(comparison.compared), "total": len(comparison.pairs), "left_out": left_out}
    text = word("covers_some" if left_out else "covers_all", lang, **counts)
    pieces = sum(pair.member.count for pair in comparison.compared)
    return text if pieces == len(comparison.compared) else f"{text} {word('with_counts', lang, count=pieces)}"


def pairing_lines(comparison: Comparison, lang: str) -> list[str]:
    """One line, or none where neither code has cracking classes."""
    pairs = (" ; " if lang == "fr" else "; ").join(
        word("pair", lang, exposure=exposure, cracking=class_label(cracking, lang), count=members)
        for exposure, cracking, members in comparison.pairings
    )
    return [word("pairing_line", lang, pairs=pairs)] if comparison.classed else []


def reasons(pair: Pair) -> Iterator[Text]:
    """Why a member is left out of the totals."""
    if pair.ok:
        if not pair.takeoffs:
            yield say("compare.no_schedule")
    elif pair.base.reason == pair.other.reason:
        yield say("compare.under", code=say("compare.both"), text=pair.base.reason)
    else:
        for code, result in zip(pair.codes, pair.results, strict=True):
            if result.status != "ok":
                yield say("compare.under", code=code.label, text=result.reason)


def reason_text(pair: Pair, lang: str) -> str:
    return " ".join(render(text, lang) for text in reasons(pair))


def by_code(pair: Pair, base: tuple[Text, ...], other: tuple[Text, ...]) -> Iterator[Text]:
    """What both codes say, then what only one does, under its name."""
    yield from (text for text in base if text in other)
    for code, own, theirs in zip(pair.codes, (base, other), (other, base), strict=True):
        yield from (say("compare.under", code=code.label, text=text) for text in own if text not in theirs)


def not_checked(pair: Pair) -> Iterator[Text]:
    return by_code(pair, pair.base.not_checked, pair.other.not_checked)


def assumed(pair: Pair) -> Iterator[Text]:
    return by_code(pair, pair.base.assumed, pair.other.assumed)


def kinds_label(kind: str, lang: str) -> str:
    return word(f"kinds_{kind}", lang)


def storey_label(name: str, lang: str) -> str:
    return name or word("no_storey", lang)

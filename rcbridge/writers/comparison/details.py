"""One member under both codes, line by line: sizes, forces, required and placed steel, limits and masses."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rcbridge.costing.comparison import Pair
from rcbridge.costing.prices import saving_pct
from rcbridge.model.forces import BAR_FORCES, PLATE_FORCES, ULTIMATE, UNKNOWN, Forces
from rcbridge.model.results import MemberResult
from rcbridge.model.units import FACTOR
from rcbridge.writers.comparison.wording import cause_label, class_label, word
from rcbridge.writers.flat import BAR_UNITS, PLATE_UNITS, plain_value, value_keys
from rcbridge.writers.labels import label, pretty_unit, section_text, split_unit, value_label

Shown = float | str | None
_STATES = {"uls": (*ULTIMATE, UNKNOWN), "service": ("characteristic",)}
_IN_SERVICE = ("N", "My", "Mxx", "Myy")
_SENSES = {"N": ("compression", "tension")} | dict.fromkeys(("My", "Mxx", "Myy"), ("sagging", "hogging"))
_NOISE = 0.005  # kN or kN.m


class Line(NamedTuple):
    label: str
    unit: str
    base: Shown
    other: Shown

    @property
    def saving_pct(self) -> float | None:
        if isinstance(self.base, str) or isinstance(self.other, str):
            return None
        return saving_pct(self.base, self.other)


def member_lines(pair: Pair, lang: str) -> list[Line]:
    lines = (*_sizes(pair, lang), *_forces(pair, lang), *_values(pair, lang), *_rules(pair, lang), *_masses(pair, lang))
    return [line for line in lines if line.base not in (None, "") or line.other not in (None, "")]


def governing_check(result: MemberResult, lang: str) -> str:
    """The check that gives the utilisation, with its clause."""
    check = next((check for check in result.checks if check.utilisation == result.utilisation), None)
    return f"{label('check', check.name, lang)} ({check.clause})" if check else ""


def _sizes(pair: Pair, lang: str) -> Iterator[Line]:
    base, other = pair.base.member, pair.other.member
    yield Line(word("section", lang), "mm", section_text(base), section_text(other))
    for name in ("L", "lx", "ly"):
        yield Line(label("column", name, lang), "mm", *(plain_value(each.value_of(name)) for each in (base, other)))
    settings = "_".join(code.class_setting for code in pair.codes)
    classes = (
        class_label(result.settings.cracking, lang) if code.cracking else result.settings.exposure
        for code, result in zip(pair.codes, pair.results, strict=True)
    )
    yield Line(word(f"environment_{settings}", lang), "", *classes)


def _forces(pair: Pair, lang: str) -> Iterator[Line]:
    """The peak of each force, whatever its row."""
    for state, states in _STATES.items():
        base, other = (rows.take(rows.in_states(*states)) for rows in pair.forces)
        for name in (*BAR_FORCES, *PLATE_FORCES) if state == "uls" else _IN_SERVICE:
            if name not in base.data and name not in other.data:
                continue
            unit = (BAR_UNITS | PLATE_UNITS)[name]
            for sense, sign in zip(_SENSES.get(name, ("peak",)), (1, -1) if name in _SENSES else (0,), strict=True):
                peaks = [_peak(rows, name, sign) / FACTOR[unit] for rows in (base, other)]
                if max(peaks) > _NOISE:
                    text = word(f"force_{sense}", lang, name=name, state=word(f"state_{state}", lang))
                    yield Line(text, pretty_unit(unit), peaks[0], peaks[1])


def _peak(rows: Forces, name: str, sign: int) -> float:
    column = np.nan_to_num(rows[name])
    return float((sign * column if sign else np.abs(column)).max(initial=0)) + 0.0


def _values(pair: Pair, lang: str) -> Iterator[Line]:
    for key in value_keys(pair.results):
        base, other = (result.values.get(key) for result in pair.results)
        if base or other:
            shown = (label("word", value, lang) if isinstance(value, str) else value for value in (base, other))
            yield Line(value_label(key, lang), split_unit(key)[1], *shown)


def _rules(pair: Pair, lang: str) -> Iterator[Line]:
    base, other = pair.results
    yield Line(word("governs", lang), "", cause_label(base.governs, lang), cause_label(other.governs, lang))
    yield Line(word("tightest", lang), "", governing_check(base, lang), governing_check(other, lang))
    finite = (None if use is None or np.isinf(use) else use for use in (base.utilisation, other.utilisation))
    yield Line(label("sheet", "utilisation", lang), "", *finite)


def _masses(pair: Pair, lang: str) -> Iterator[Line]:
    if not pair.takeoffs:
        return
    base, other = pair.takeoffs
    if pair.member.count != 1:
        yield Line(word("counted", lang), "", str(pair.member.count), str(pair.member.count))
    for size in sorted({*base.by_diameter, *other.by_diameter}):
        yield Line(word("bars_of", lang, size=size), "kg", base.by_diameter.get(size), other.by_diameter.get(size))
    yield Line(word("theoretical", lang), "kg", base.theoretical_kg, other.theoretical_kg)
    yield Line(word("placed", lang), "kg", base.steel_kg, other.steel_kg)

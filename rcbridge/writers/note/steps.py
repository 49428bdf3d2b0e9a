"""A member's recorded steps as lines of the note."""

import math
from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from rcbridge.model.formula import Term
from rcbridge.model.record import Step, Working
from rcbridge.model.results import Check
from rcbridge.model.units import FACTOR
from rcbridge.writers.note.formulas import symbols_of, with_symbols, with_values
from rcbridge.writers.note.notation import bare, cited, notation_of, symbol, written
from rcbridge.writers.note.numbers import amount

_GENERAL = ("M", "V", "N")  # arguments that stand for whichever moment or force was last worked out


class StepLine(NamedTuple):
    """`symbol = formula = substitution = result`. The first three are typst's mathematics."""

    reference: str
    symbol: str
    formula: str
    substitution: str
    result: str


class Steps:
    """Prints one member's workings in turn. A formula is left out while its symbol still holds that value."""

    def __init__(self, code: str, lang: str, used: dict[str, set[str]]) -> None:
        self.code, self.lang = code, lang
        self.used = used  # gathers, by symbol as written, the engine's names for it
        self._results: dict[str, str] = {}
        self._derived: set[tuple[str, str]] = set()
        self._spelling: dict[str, str] = {}
        self._last: Sequence[tuple[str, Step]] = ()

    def lines(self, working: Working, clause: str = "") -> list[StepLine]:
        """`clause` is for the first line, if that belongs to no code."""
        steps, lines, own = _told_apart(working.steps()), list[StepLine](), set()
        self._last = [(self._name(step.symbol, not step.reference), step) for step in steps]
        for place, (name, step) in enumerate(self._last):
            result = amount(step.result / FACTOR[step.unit], step.unit, self.lang)
            known = self._results.get(name) == result
            if not name or (known and ((name, result) in self._derived if step.formula else name in own)):
                continue
            self._derived |= {(name, result)} if step.formula else set()
            own.add(name)
            self._results[name], self._spelling[bare(name)] = result, name
            formula = substitution = ""
            if step.formula and step.formula.operation != "number":
                name_of = partial(self._argument, shared=not step.reference, before=self._last[:place])
                formula = with_symbols(step.formula, name_of, self.lang)
                substitution = with_values(step.formula, self.lang) if step.formula.operands else ""
            lines.append(
                StepLine(
                    cited(step.reference or clause * (not lines), self.lang),
                    symbol(name),
                    formula,
                    substitution,
                    result,
                )
            )
        return lines

    def sides(self, check: Check) -> tuple[str, str]:
        """The symbols of the demand and of the limit of the check whose lines were printed last, where known."""
        usual, found = notation_of(self.code).checks.get(check.name, ("", "")), []
        for value, fallback in zip((check.demand, check.capacity), usual, strict=True):
            inside = value * FACTOR.get(check.unit, 1.0)
            alike = [name for name, step in self._last if step.unit == check.unit and math.isclose(step.result, inside)]
            name = alike[-1] if alike and value else fallback and self._name(fallback, True)
            found.append(name and symbol(name))
        return found[0], found[1]

    def _name(self, name: str, shared: bool) -> str:
        if found := written(name, self.code, shared):
            found = found if "," in found else self._spelling.get(bare(found), found)
            self.used.setdefault(found, set()).add(name)
        return found

    def _argument(self, term: Term, shared: bool, before: Sequence[tuple[str, Step]]) -> str:
        if term.name in _GENERAL and term.value:
            for name, step in reversed(before):
                if step.symbol.startswith(f"{term.name}_") and step.result == term.value:
                    return symbol(name)
        name = self._name(term.name, shared)
        return name and symbol(name)


def _told_apart(steps: Sequence[Step]) -> list[Step]:
    """Steps that share a symbol take the names that a later formula gives them, as f becomes f_gv and f_ji."""
    counts, named = Counter(step.symbol for step in steps), list(steps)
    for place, step in enumerate(steps):
        if counts[step.symbol] > 1 and step.result:
            stem = {"1/r": "kappa"}.get(step.symbol, step.symbol) + "_"
            later = (term for other in steps[place + 1 :] if other.formula for term in symbols_of(other.formula))
            if name := next((t.name for t in later if t.value == step.result and t.name.startswith(stem)), None):
                named[place] = Step(step.reference, name, step.unit, step.result, step.formula)
    return named

"""The force rows that govern a member's checks."""

import re
from collections.abc import Iterator

import numpy as np

from rcbridge.model.arrays import Array
from rcbridge.model.forces import NO_FORCES
from rcbridge.model.project import Model
from rcbridge.model.results import MemberResult
from rcbridge.model.units import FACTOR
from rcbridge.writers.flat import BAR_UNITS, PLATE_UNITS
from rcbridge.writers.labels import label, pretty_unit
from rcbridge.writers.note import blocks
from rcbridge.writers.note.blocks import Block, Cell, breakable, maths, toned
from rcbridge.writers.note.notation import symbol
from rcbridge.writers.note.numbers import figure

_FACTOR_OF_CASE = re.compile(r"(^|[-+] )(\d+)\.(\d+ )")
_UNITS = {name: unit for name, unit in (BAR_UNITS | PLATE_UNITS).items() if name not in ("x", "y")}


class Cases:
    def __init__(self, result: MemberResult, model: Model, lang: str) -> None:
        self.result, self.lang = result, lang
        self.forces = model.forces.get(result.member.id, NO_FORCES)
        self.typed = set((model.as_read or model).forces.get(result.member.id, NO_FORCES).case.tolist())

    def name(self, case: str | None) -> str:
        """The factors of a combination that we formed take the language's decimal mark."""
        if case and self.lang == "fr" and case not in self.typed:
            case = _FACTOR_OF_CASE.sub(r"\1\2,\3", case)
        return breakable(case or "", 18)

    def table(self) -> Iterator[Block]:
        forces, lang, length = self.forces, self.lang, self.result.member.L
        x = np.where(np.isnan(forces["x"]), forces["xi"] * (length or np.nan), forces["x"])
        governing: dict[tuple[str, float | None], list[str]] = {}
        for check in self.result.checks:
            if check.case is not None:
                governing.setdefault((check.case, check.x), []).append(label("check", check.name, lang))
        names = [name for name in _UNITS if np.nan_to_num(forces[name]).any()]
        rows, remarks = [], set()
        for (case, place), checks in governing.items():
            own = forces.case == case
            found = np.flatnonzero(own & (np.isnan(x) if place is None else np.abs(x - place) < 1))
            remarks |= {"several_rows"} if len(found) > 1 else set() if len(found) else {"no_row"}
            states = dict.fromkeys(forces.state[found if len(found) else own].tolist())
            state = ", ".join(label("note", f"state_{name}", lang).removeprefix("state_") for name in states)
            values = (figure(round(_largest(forces[name][found]) / FACTOR[_UNITS[name]], 3), lang) for name in names)
            front = [self.name(case), state, "" if place is None else f"{place:.0f}"]
            rows.append([*front, *values, " / ".join(dict.fromkeys(checks))])
        if not rows:
            return
        head: list[Cell] = [label("sheet", "case", lang), label("note", "state", lang), "x [mm]"]
        head += [
            [maths(symbol(f"{name[0]}_{name[1:]}")), f" [{pretty_unit(_UNITS[name])}]".replace("/", "/\u2060")]
            for name in names
        ]
        each = 20 if len(names) < 3 else min(16, 84 / len(names))
        widths = (30, 18, 13, *[each] * len(names), 119 - each * len(names))
        yield blocks.table([*head, label("note", "governs", lang)], rows, widths, f"llc{'c' * len(names)}l", 2.3)
        if remarks:
            yield blocks.paragraph(toned(" ".join(label("note", name, lang) for name in sorted(remarks)), "muted"))


def _largest(values: Array) -> float:
    return float(values[np.nan_to_num(np.abs(values), nan=-1).argmax()]) if len(values) else np.nan

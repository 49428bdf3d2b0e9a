"""A comparison in the terminal."""

from collections.abc import Sequence

from rich.table import Table
from rich.text import Text as Styled

from rcbridge.costing.comparison import Comparison, Tally
from rcbridge.costing.prices import saving_pct
from rcbridge.writers.comparison import wording
from rcbridge.writers.comparison.wording import amount, with_currency
from rcbridge.writers.console import harmless
from rcbridge.writers.terminal import Terminal

BAR = 16  # characters, for the largest cause


class ComparisonTerminal(Terminal):
    def comparison(self, comparison: Comparison, brief: bool = False) -> None:
        lang = self.lang
        self.remarks(comparison.messages, comparison.model.skipped)
        if not brief:
            self._line(wording.against(comparison, lang), "bold")
            for line in wording.pairing_lines(comparison, lang):
                self._line(line)
            if comparison.compared:
                self._bill(comparison)
                self._causes(comparison)
                self._cracking(comparison)
            self._line("")
            left_out = ((pair.member.id, wording.reasons(pair)) for pair in comparison.left_out)
            self._notes(self._tell("left_out"), left_out, "bold red")
            unchecked = ((pair.member.id, wording.not_checked(pair)) for pair in comparison.pairs)
            self._notes(self._word("not_checked"), unchecked, "yellow")
        self._line(wording.coverage(comparison, lang), "bold red" if comparison.left_out else "bold green")
        self._line(wording.verdict(comparison, lang), "bold")
        if not brief:
            assumed = {text for design in comparison.designs for result in design.members for text in result.assumed}
            self._line(self._tell("see_assumptions", count=len(assumed)))
            self._line(self._word("review"))

    def _bill(self, comparison: Comparison) -> None:
        lang, total = self.lang, comparison.total
        table = self._figures(self._tell("steel_kg"), self._word("members"), *self._codes(comparison))
        for kind, tally in comparison.by_kind.items():
            self._row(table, wording.kinds_label(kind, lang), self._masses(tally))
        self._row(table, self._word("total"), self._masses(total), "bold")
        table.add_section()
        others: list[tuple[str, list[float | None], int]] = [
            (self._tell("theoretical_kg"), [side.takeoff.theoretical_kg for side in total.sides], 0),
            (self._word("density"), [side.takeoff.steel_kg_m3 for side in total.sides], 1),
            (with_currency(self._tell("steel_cost"), comparison), [side.costs.steel_cost for side in total.sides], 0),
            (self._tell("carbon_kg"), [side.costs.carbon_kg for side in total.sides], 0),
        ]
        if total.base.costs.cost != total.base.costs.steel_cost:
            others.insert(3, (with_currency(self._tell("cost"), comparison), [s.costs.cost for s in total.sides], 0))
        for name, (base, other), places in others:
            if base is not None and other is not None:
                self._row(table, name, ["", *self._both(base, other, places)])
        self._line("")
        self.out.print(table)
        self._line(wording.sentence("sign", comparison, lang))
        if not comparison.prices.steel_priced:
            self._line(self._tell("no_price"))

    def _causes(self, comparison: Comparison) -> None:
        causes = {cause: kg for cause, kg in comparison.causes.items() if abs(kg) >= 0.05}
        if not causes:
            return
        base, largest = comparison.total.base.takeoff.steel_kg, max(map(abs, causes.values()))
        table = self._figures(self._tell("why"), self._tell("saving_kg"), "%")
        table.add_column("")
        for cause, kg in sorted(causes.items(), key=lambda item: -item[1]):
            share = amount(100 * kg / base if base else None, self.lang, 1, signed=True)
            bar = Styled(("+" if kg > 0 else "-") * round(BAR * abs(kg) / largest), "green" if kg > 0 else "red")
            kilograms = amount(kg, self.lang, int(largest < 100), signed=True)
            table.add_row(Styled(wording.cause_label(cause, self.lang)), Styled(kilograms), Styled(share), bar)
        self._line("")
        self.out.print(table)

    def _cracking(self, comparison: Comparison) -> None:
        if not comparison.by_cracking:
            return
        table = self._figures(
            wording.class_heading(comparison, self.lang), self._word("members"), *self._codes(comparison)
        )
        for name, tally in comparison.by_cracking.items():
            self._row(table, wording.class_label(name, self.lang), self._masses(tally) if tally.members else ["0"])
        self._line("")
        self.out.print(table)
        if any(tally.members != comparison.total.members for tally in comparison.by_cracking.values()):
            self._line(self._tell("class_members"))

    def _codes(self, comparison: Comparison) -> list[str]:
        return [*wording.code_labels(comparison, self.lang), self._tell("saving"), "%"]

    def _masses(self, tally: Tally) -> list[str]:
        base, other = (side.takeoff.steel_kg for side in tally.sides)
        return [str(tally.members), *self._both(base, other, 0)]

    def _both(self, base: float, other: float, places: int) -> list[str]:
        lang = self.lang
        difference = amount(base - other, lang, places, signed=True)
        return [
            amount(base, lang, places),
            amount(other, lang, places),
            difference,
            amount(saving_pct(base, other), lang, 1, True),
        ]

    def _figures(self, first: str, *headers: str) -> Table:
        table = self._table()
        table.add_column(Styled(first))
        for header in headers:
            table.add_column(Styled(header), justify="right", overflow="fold")
        return table

    def _row(self, table: Table, name: str, cells: Sequence[str], style: str = "") -> None:
        table.add_row(*(Styled(harmless(text), style) for text in (name, *cells)))

    def _tell(self, name: str, /, **args: object) -> str:
        return wording.word(name, self.lang, **args)

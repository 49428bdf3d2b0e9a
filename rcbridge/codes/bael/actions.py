"""Actions and analysis under BAEL 91, with the imposed loads of NF P 06-001."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import partial

from rcbridge.codes.actions import (
    EXCEPTIONAL,
    USUAL_GRAVITY,
    Expression,
    Factors,
    Floor,
    Line,
    LineForces,
    Psi,
    each_leading,
)
from rcbridge.codes.rpa import actions as rpa
from rcbridge.model.messages import Text, say
from rcbridge.model.settings import Settings

from .continuous import analyse_line

# Annex D. ψ1 and ψ2 of floors vary with the room, and serve only in accidents: the largest of each group is taken.
FLOORS = Psi(0.77, 0.75, 0.65)
PSI = {
    "Q:E": Psi(0.9, 0.9, 0.8),
    "Q:F": Psi(0.9, 0.75, 0.65),
    "Q:G": Psi(0.9, 0.75, 0.65),
    "S": Psi(0.77, 0.15, 0.0),
    "W": Psi(0.77, 0.2, 0.0),
    "T": Psi(0.6, 0.5, 0.0),
}
MOUNTAIN_SNOW, MOUNTAIN = Psi(0.77, 0.3, 0.1), 500
UNREDUCED = {"A": 0.0, "B": 1e-3}  # the floor load that escapes the reduction, in the categories that have one


class Rules:
    gravity = USUAL_GRAVITY
    depth_ratio = 12.5  # the middle of 10 to 15

    def __init__(self, settings: Settings) -> None:
        self.settings = settings

    def psi(self, action: str) -> Psi:
        return MOUNTAIN_SNOW if action == "S" and self.settings.altitude > MOUNTAIN else PSI.get(action, FLOORS)

    def expressions(self, actions: Sequence[str], kind: str | None) -> list[Expression]:
        psi = {action: self.psi(action) for action in actions if action not in EXCEPTIONAL}
        led = partial(each_leading, actions=actions, imposed_as_one=True)  # the code knows one imposed load, QB
        _, on_G, on_Q = self.gravity
        # Temperature may lead with 1.35, which is unconfirmed: it takes 1.5 like the others.
        found = led("uls", (on_G, 1.0), leading=lambda _: on_Q, accompanying=lambda a: 1.3 * psi[a].combination)
        if "A" in actions:
            found += led(
                "accidental",
                (1.0,),
                leading=lambda a: psi[a].frequent,
                accompanying=lambda a: psi[a].quasi_permanent,
                exceptional="A",
            )
        if "E" in actions:
            found += rpa.seismic_expressions(actions, kind, self.settings)
        return found + led("characteristic", (1.0,), leading=lambda _: 1.0, accompanying=lambda a: psi[a].combination)

    def combination_source(self, actions: Sequence[str]) -> str:
        return f"BAEL A.3.3, {rpa.SOURCE}" if "E" in actions else "BAEL A.3.3"

    def span(self, clear: float, depth: float, support: float | None, free: bool) -> tuple[float, float, Text]:
        return clear, 0.0, say("analysis.clear_span", span=clear)

    def overhang(self, available: float, span: float, span_type: str) -> float:
        return min(available, span / 10)  # A.4.1,3

    def continuous(self, line: Line, combinations: Sequence[Factors]) -> LineForces:
        return analyse_line(line, combinations, self.settings.continuous_method)

    def reduced_imposed(self, floors: Sequence[Floor]) -> Mapping[str, float]:
        """Q0 + c (Q1 + ... + Qn), where Q0 is the topmost floor."""
        reducible = [floor for floor in floors[1:] if floor.category in UNREDUCED and floor.load > 0]
        n = len(reducible)
        c = (3 + n) / (2 * n) if n >= 5 else min(1.0, 1.05 - 0.05 * n)
        loads: dict[str, float] = defaultdict(float)
        for floor in floors:
            loads[floor.category] += floor.load
        for floor in reducible:
            loads[floor.category] -= (1 - c) * max(0.0, floor.load - UNREDUCED[floor.category] * floor.area)
        return loads

    def column_stress(self) -> float:
        alpha = 0.85 / 1.2 / 1.1  # B.8.4,1 at λ = 35, loaded before 90 days, with Br = 0.87 B and 1 % of steel
        return alpha * (0.87 * self.settings.concrete.fck / 1.35 + 0.01 * self.settings.steel.fyk / 1.15)

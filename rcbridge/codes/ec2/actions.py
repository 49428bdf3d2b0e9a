"""Actions and analysis under EN 1990, EN 1991-1-1 and section 5 of EN 1992-1-1."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise

from rcbridge.codes.actions import (
    EXCEPTIONAL,
    USUAL_GRAVITY,
    Expression,
    Factors,
    Floor,
    Line,
    LineForces,
    Psi,
    SpanCase,
    each_leading,
    pattern_cases,
    under_permanent,
)
from rcbridge.codes.rpa import actions as rpa
from rcbridge.mechanics.spans import determinate_moments, elastic_influence
from rcbridge.model.messages import Refusal, Text, say
from rcbridge.model.settings import Settings

# EN 1990 Table A1.1
PSI = {
    "Q:A": Psi(0.7, 0.5, 0.3),
    "Q:B": Psi(0.7, 0.5, 0.3),
    "Q:C": Psi(0.7, 0.7, 0.6),
    "Q:D": Psi(0.7, 0.7, 0.6),
    "Q:E": Psi(1.0, 0.9, 0.8),
    "Q:F": Psi(0.7, 0.7, 0.6),
    "Q:G": Psi(0.7, 0.5, 0.3),
    "Q:H": Psi(0.0, 0.0, 0.0),
    "S": Psi(0.5, 0.2, 0.0),
    "W": Psi(0.6, 0.2, 0.0),
    "T": Psi(0.6, 0.5, 0.0),
}
UK_PSI = {"Q:H": Psi(0.7, 0.0, 0.0), "W": Psi(0.5, 0.2, 0.0)}
MOUNTAIN_SNOW, MOUNTAIN = Psi(0.7, 0.5, 0.2), 1000
ZERO_MOMENT_SHARE = {"simple": 1.0, "end": 0.85, "interior": 0.7, "cantilever": 1.0}  # Figure 5.2


class Rules:
    gravity = USUAL_GRAVITY
    depth_ratio = 11.0  # the middle of 8 to 14

    def __init__(self, settings: Settings) -> None:
        self.settings = settings

    def psi(self, action: str) -> Psi:
        if action == "S" and self.settings.altitude > MOUNTAIN:
            return MOUNTAIN_SNOW
        return UK_PSI.get(action, PSI[action]) if self.settings.annex == "uk" else PSI[action]

    def expressions(self, actions: Sequence[str], kind: str | None) -> list[Expression]:
        psi = {action: self.psi(action) for action in actions if action not in EXCEPTIONAL}
        lasting = {action: factors.quasi_permanent for action, factors in psi.items()}
        _, on_G, on_Q = self.gravity
        found = each_leading("uls", (on_G, 1.0), actions, lambda _: on_Q, lambda a: on_Q * psi[a].combination)
        if "A" in actions:  # 6.11b leaves ψ1 or ψ2 to the annex: the larger is taken
            found += each_leading("accidental", (1.0,), actions, lambda a: psi[a].frequent, lasting.__getitem__, "A")
        if "E" in actions and self.settings.seismic != "none":
            found += rpa.seismic_expressions(actions, kind, self.settings)
        elif "E" in actions:  # EN 1998-1 5.2.4(2) recommends the materials' factors of a persistent situation
            for state in ("accidental", "uls"):
                found.append(Expression(state, (1.0,), {"E": 1.0} | lasting, ("E",), transverse=0.3))
        found += each_leading("characteristic", (1.0,), actions, lambda _: 1.0, lambda a: psi[a].combination)
        found += each_leading("frequent", (1.0,), actions, lambda a: psi[a].frequent, lasting.__getitem__)
        return [*found, Expression("quasi_permanent", (1.0,), lasting)]

    def combination_source(self, actions: Sequence[str]) -> str:
        sources = ["EN 1990 6.10", *(["6.11b"] if "A" in actions else []), "6.14b-6.16b"]
        if "E" in actions:
            sources.append("6.12b, EN 1998-1 4.3.3.5" if self.settings.seismic == "none" else rpa.SOURCE)
        return ", ".join(sources)

    def span(self, clear: float, depth: float, support: float | None, free: bool) -> tuple[float, float, Text]:
        bearing = min(depth, support or depth) / 2
        length = clear + bearing * (1 if free else 2)
        key = "analysis.effective_span" if support else "analysis.effective_span_wide"
        return length, bearing, say(key, span=length, clear=clear, a=bearing)

    def overhang(self, available: float, span: float, span_type: str) -> float:
        l0 = ZERO_MOMENT_SHARE[span_type] * span
        return min(0.2 * available + 0.1 * l0, 0.2 * l0, available)  # 5.7a and 5.7b

    def continuous(self, line: Line, combinations: Sequence[Factors]) -> LineForces:
        influence = elastic_influence(line.spans)
        cases = [pattern_cases(influence, i, combinations) for i in range(len(line.spans))]
        notes, overrides = [say("analysis.elastic")], {}
        if share := self.settings.redistribution:
            overrides["xd_limit"] = self._ductile_depth(line, 1 - share / 100)
            _redistribute(line, cases, 1 - share / 100)
            notes.append(say("analysis.redistributed", share=share, xd=overrides["xd_limit"]))
        return LineForces(cases, under_permanent(influence), tuple(notes), overrides)

    def _ductile_depth(self, line: Line, delta: float) -> float:
        """The largest xu/d that 5.5(4) allows with this ratio of redistributed to elastic moment."""
        lengths = [span.length for span in line.spans if not span.free_end]
        if any(not 0.5 <= a / b <= 2 for a, b in pairwise(lengths)):
            raise Refusal(say("analysis.redistribution_spans"))
        if delta < 0.8 and any(settings.steel.ductility == "A" for settings in line.settings):
            raise Refusal(say("analysis.redistribution_steel"))
        fck = max(settings.concrete.fck for settings in line.settings)
        eps_cu2 = 0.0035 if fck <= 50 else 0.0026 + 0.035 * ((90 - fck) / 100) ** 4
        slope = 0.6 + 0.0014 / eps_cu2
        if self.settings.annex == "uk":
            return (delta - 0.4) / slope
        return (delta - (0.44 if fck <= 50 else 0.54)) / (1.25 * slope)

    def reduced_imposed(self, floors: Sequence[Floor]) -> Mapping[str, float]:
        loads = defaultdict(list)
        for floor in floors:
            loads[floor.category].append(floor.load)
        return {category: self._alpha_n(category, _storeys(each)) * sum(each) for category, each in loads.items()}

    def _alpha_n(self, category: str, n: float) -> float:
        """EN 1991-1-1 6.3.1.2(11)."""
        if n <= 2 or category not in "ABCD":
            return 1.0
        recommended = (2 + (n - 2) * self.psi(f"Q:{category}").combination) / n
        # The annexes' own factors are unconfirmed, so they count only where they reduce less.
        if self.settings.annex == "fr":
            return max(recommended, {"A": 0.5 + 1.36 / n, "B": 0.7 + 0.8 / n}.get(category, 1.0))
        return recommended

    def column_stress(self) -> float:
        alpha = 0.86 / (1 + (35 / 62) ** 2)  # the French formula for centred columns, at λ = 35 with 1 % of steel
        return alpha * (self.settings.concrete.fck / 1.5 + 0.01 * self.settings.steel.fyk / 1.15)


def _storeys(loads: Sequence[float]) -> float:
    """How many storeys share the load. A floor that carries less than the heaviest counts in proportion."""
    return sum(loads) / max(loads) if max(loads) > 0 else 0.0


def _redistribute(line: Line, cases: list[list[SpanCase]], delta: float) -> None:
    """Caps each ultimate support moment at δ times its elastic peak. Each span stays in equilibrium."""
    for support in set(range(len(line.spans))) - set(determinate_moments(line.spans)):
        sides = ((cases[support - 1], "M_end"), (cases[support], "M_start"))
        peak = min(getattr(case.loading, end) for side, end in sides for case in side if case.factors.state == "uls")
        for side, end in sides:
            for i, case in enumerate(side):
                if case.factors.state == "uls" and getattr(case.loading, end) < delta * peak < 0:
                    side[i] = case._replace(loading=case.loading._replace(**{end: delta * peak}))

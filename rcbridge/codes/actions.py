"""What analysis asks of any code: how actions combine, spans, continuous beams, imposed loads and first sizes."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, Protocol

import numpy as np

from rcbridge.codes.subject import Subject
from rcbridge.mechanics.spans import Influence, Loading, Span, worst_patterns
from rcbridge.model.messages import Text
from rcbridge.model.settings import Settings

EXCEPTIONAL = ("A", "E")


class Psi(NamedTuple):
    combination: float
    frequent: float
    quasi_permanent: float


class Expression(NamedTuple):
    """One line of a code's combinations. Actions are named as in `Forces.state`, an imposed one with its category."""

    state: str
    permanent: tuple[float, ...]  # the factors to try on G, the unfavourable one first
    factors: Mapping[str, float]
    present: tuple[str, ...] = ()  # the actions that it is written for; each of the others is tried with and without
    transverse: float = 0.0  # the share of the earthquake's other directions that acts with the first
    leading: tuple[str, ...] = ()


class Factors(NamedTuple):
    """A combination of one permanent and one imposed load."""

    state: str
    on_G: float
    on_Q: float


# Unfavourable gravity loads at the ultimate state: EN 1990 Table A1.2(B) and BAEL A.3.3,21 agree.
USUAL_GRAVITY = Factors("uls", 1.35, 1.5)


class Line(NamedTuple):
    """A continuous beam, with the settings and the imposed floor load (None if unknown) of each span."""

    spans: Sequence[Span]
    settings: Sequence[Settings]
    floor_loads: Sequence[float | None]


class SpanCase(NamedTuple):
    factors: Factors
    label: str  # what sets it apart from the other cases with these factors, in no language
    loading: Loading
    least_shear: tuple[float, float] = (0.0, 0.0)  # at each end, as a multiple of the simply supported shear


class LineForces(NamedTuple):
    cases: Sequence[Sequence[SpanCase]]  # of each span
    permanent: Sequence[Loading]  # of each span under G alone
    notes: tuple[Text, ...]
    overrides: Mapping[str, float]  # settings that the method imposes on the design of each span


class ActionRules(Protocol):
    gravity: Factors  # on permanent and imposed loads that act together, both unfavourably
    depth_ratio: float  # span over depth, for a first size

    def psi(self, action: str) -> Psi: ...

    def expressions(self, actions: Sequence[str], kind: str | None) -> list[Expression]:
        """Every combination to form from these actions, G apart."""

    def combination_source(self, actions: Sequence[str]) -> str:
        """The clauses that `expressions` follows."""

    def span(self, clear: float, depth: float, support: float | None, free: bool) -> tuple[float, float, Text]:
        """The design span, how far it runs into each support, and a sentence that says so."""

    def overhang(self, available: float, span: float, span_type: str) -> float:
        """The width of slab that works with a web, on one side of it."""

    def continuous(self, line: Line, combinations: Sequence[Factors]) -> LineForces:
        """Raises Refusal where the method that the settings impose does not apply."""

    def reduced_imposed(self, floors: Sequence["Floor"]) -> Mapping[str, float]:
        """By category, the imposed load to carry under these floors, listed from the top."""

    def column_stress(self) -> float:
        """The mean ultimate stress that a stocky column with ordinary steel carries, for a first size."""


action_rules = Subject[ActionRules]()


class Floor(NamedTuple):
    category: str
    load: float
    area: float


def each_leading(
    state: str,
    permanent: tuple[float, ...],
    actions: Sequence[str],
    leading: Callable[[str], float],
    accompanying: Callable[[str], float],
    exceptional: str | None = None,
    imposed_as_one: bool = False,
) -> list[Expression]:
    """One expression for each variable action in the lead, then one with none."""
    variable = [action for action in actions if action not in EXCEPTIONAL]
    always = {exceptional: 1.0} if exceptional else {}
    others = {action: accompanying(action) for action in variable}
    led = []
    for first in variable:
        leaders = tuple(a for a in variable if a == first or (imposed_as_one and a[0] == first[0] == "Q"))
        factors = always | others | {action: leading(action) for action in leaders}
        led.append(Expression(state, permanent, factors, (first, *always), leading=leaders))
    return [*led, Expression(state, permanent, always, tuple(always))]


def pattern_cases(influence: Influence, span: int, combinations: Sequence[Factors]) -> list[SpanCase]:
    """G on every span, and Q in each pattern that can govern `span`. The label numbers the loaded spans near it."""
    patterns: list[tuple[str, bool, float, float]] = []
    for pattern in worst_patterns(influence, span):
        loaded = np.flatnonzero(pattern).tolist()
        near = [str(i + 1) for i in loaded if abs(i - span) <= 4]
        label = f"({', '.join([*near, '...'] if len(near) < len(loaded) else near)})" if loaded else ""
        Q_start, Q_end = (influence.Q[span : span + 2] @ pattern).tolist()
        patterns.append((label, span in loaded, Q_start, Q_end))
    G_start, G_end = influence.G[span : span + 2].sum(axis=1).tolist()
    cases, unloaded = [], [("", False, 0.0, 0.0)]
    for state, on_G, on_Q in combinations:
        for label, own, Q_start, Q_end in patterns if on_Q else unloaded:
            loading = Loading(on_G, on_Q * own, on_G * G_start + on_Q * Q_start, on_G * G_end + on_Q * Q_end)
            cases.append(SpanCase(Factors(state, on_G, on_Q if label else 0.0), label, loading))
    return cases


def under_permanent(influence: Influence) -> list[Loading]:
    moments = influence.G.sum(axis=1)
    return [Loading(1.0, 0.0, *moments[i : i + 2]) for i in range(len(moments) - 1)]

"""The combinations of a code, spelt out for a set of load cases."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from rcbridge.analysis.cases import Case
from rcbridge.codes.actions import EXCEPTIONAL, ActionRules, Expression, action_rules
from rcbridge.model.arrays import Array
from rcbridge.model.messages import Refusal, Text, say, warn
from rcbridge.model.settings import Settings

MOST_COMBINATIONS = 5000
Choice = dict[int, float]  # factors by case


class Combinations(NamedTuple):
    names: Array
    states: Array
    factors: Array  # one row a combination, one column a case
    notes: tuple[Text, ...]


@lru_cache(maxsize=512)
def combinations_of(cases: tuple[Case, ...], settings: Settings, kind: str | None, one_sense: bool) -> Combinations:
    """With `one_sense`, every case adds to every other, so that only the heaviest of each expression is formed."""
    rules = action_rules(settings)
    by_action = defaultdict(list)
    for i, case in enumerate(cases):
        by_action[case.action].append(i)
    permanent = by_action.pop("G", [])
    # The ground may push its hardest while the structure weighs its least.
    sources = [[i for i in permanent if cases[i].earth == apart] for apart in (False, True)]
    actions = list(by_action)
    found: dict[tuple[str, tuple[float, ...]], None] = {}
    for expression in rules.expressions(actions, kind):
        choices = [
            list(_choices(cases, by_action[action], expression, settings.reverse_wind, one_sense))
            for action, factor in expression.factors.items()
            if factor
        ]
        on_G = expression.permanent[:1] if one_sense else expression.permanent
        choices += [[dict.fromkeys(source, factor) for factor in on_G] for source in sources if source]
        if len(found) + math.prod(map(len, choices)) > MOST_COMBINATIONS:
            raise Refusal(say("analysis.too_many_combinations", most=MOST_COMBINATIONS))
        for chosen in product(*choices):
            factors = {i: factor for choice in chosen for i, factor in choice.items()}
            if factors:
                found[expression.state, tuple(round(factors.get(i, 0.0), 9) for i in range(len(cases)))] = None
    kept = [row for row in found if not (one_sense and any(_outweighs(other, row) for other in found))]
    return Combinations(
        np.array([combination_name(factors, [case.name for case in cases]) for _, factors in kept], object),
        np.array([state for state, _ in kept], object),
        np.array([factors for _, factors in kept]).reshape(len(kept), len(cases)),
        _notes(cases, actions, rules, settings),
    )


def combination_name(factors: Sequence[float], names: Sequence[str]) -> str:
    terms = [
        f"{'-' if factor < 0 else '+'} {'' if abs(factor) == 1 else f'{abs(factor):.4g} '}{name}"
        for factor, name in zip(factors, names, strict=True)
        if factor
    ]
    return " ".join(terms).removeprefix("+ ")


def _choices(
    cases: tuple[Case, ...], own: list[int], expression: Expression, reverse_wind: bool, one_sense: bool
) -> Iterator[Choice]:
    """The ways in which one action can act: imposed cases in any number, those of other actions one at a time."""
    action = cases[own[0]].action
    factor, present = expression.factors[action], action in expression.present
    if action.startswith("Q"):
        leads = action in expression.leading and expression.state in ("uls", "characteristic")
        for size in range(len(own), len(own) - 1 if one_sense else 0, -1):
            for some in combinations(own, size):
                yield {i: factor * (cases[i].when_leading if leads else 1.0) for i in some}
    elif action == "E":
        yield from _earthquakes(cases, own, factor, expression.transverse)
    else:
        signs = (1, -1) if action == "W" and reverse_wind else (1,)
        yield from ({i: sign * factor} for i in own for sign in signs)
    if not present and not one_sense:
        yield {}


def _earthquakes(cases: tuple[Case, ...], own: list[int], factor: float, transverse: float) -> Iterator[Choice]:
    """Each case in both senses, with a share of one case of every other direction."""
    directions: dict[int | str, list[tuple[int, int]]] = defaultdict(list)
    for i in own:
        axis = cases[i].axis
        signs = (1,) if cases[i].enveloped else (1, -1)
        directions[cases[i].name if axis is None else axis] += [(i, sign) for sign in signs]
    for direction, leaders in directions.items():
        others = [each for name, each in directions.items() if name != direction and transverse]
        if len(others) > 2:  # space has three directions, so these are variants: one of them at a time
            others = [[case for each in others for case in each]]
        for (lead, sign), *rest in product(leaders, *others):
            yield {lead: sign * factor} | {i: sense * transverse * factor for i, sense in rest}


def _outweighs(one: tuple[str, tuple[float, ...]], other: tuple[str, tuple[float, ...]]) -> bool:
    return one[0] == other[0] and one != other and all(a >= b for a, b in zip(one[1], other[1], strict=True))


def _notes(cases: tuple[Case, ...], actions: list[str], rules: ActionRules, settings: Settings) -> tuple[Text, ...]:
    listed = tuple(case.name if case.name == case.action else f"{case.name} ({case.action})" for case in cases)
    notes = [say("analysis.combined", source=rules.combination_source(actions), cases=listed)]
    notes += [psi_note(action, rules) for action in actions if action not in EXCEPTIONAL]
    if not any(case.action == "G" for case in cases):
        notes.append(warn("analysis.no_permanent"))
    if not actions:
        notes.append(say("analysis.no_variable"))
    if "W" in actions and not settings.reverse_wind:
        notes.append(say("analysis.wind_as_given"))
    return tuple(notes)


def psi_note(action: str, rules: ActionRules) -> Text:
    psi0, psi1, psi2 = rules.psi(action)
    if action.startswith("Q"):
        return say("analysis.psi_category", category=action[-1], psi0=psi0, psi1=psi1, psi2=psi2)
    return say("analysis.psi", action=action, psi0=psi0, psi1=psi1, psi2=psi2)

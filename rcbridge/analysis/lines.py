"""Continuous beams: the code's method gives each span's states, which become its rows."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from rcbridge.analysis.combinations import combination_name, psi_note
from rcbridge.analysis.spans import (
    FreeEnd,
    LoadedBeam,
    loaded_beam,
    plain_combinations,
    span_effects,
    span_rows,
    stations,
)
from rcbridge.codes.actions import Factors, Line, SpanCase, action_rules
from rcbridge.mechanics.spans import Loading, Span
from rcbridge.model import structure
from rcbridge.model.arrays import Array
from rcbridge.model.forces import Forces
from rcbridge.model.kinds import Beam
from rcbridge.model.messages import Refusal, Text, say, warn
from rcbridge.model.settings import Settings

MOST_SPANS = 100
SHARED_SETTINGS = ("code", "annex", "continuous_method", "redistribution")


def continuous_beam(whole: structure.Line, spans: Mapping[str, Beam], project: Settings) -> list[tuple[Beam, Forces]]:
    """Each span, with its design rows and its rows under G."""
    if len(spans) > MOST_SPANS:
        raise Refusal(say("analysis.too_many_spans", most=MOST_SPANS))
    if bare := tuple(id for id, span in spans.items() if not span.has_loads):
        raise Refusal(say("analysis.span_without_loads", members=bare))
    members = [spans[id] for id in whole.ordered()]
    settings = [project.with_values(member.overrides) for member in members]
    for name in SHARED_SETTINGS:
        if len({getattr(each, name) for each in settings}) > 1:
            raise Refusal(say("analysis.line_settings_differ", name=name))
    beams = [_beam(*args) for args in zip(members, settings, span_roles(members), strict=True)]

    rules = action_rules(settings[0])
    category = max((each.use_category for each in settings), key=lambda each: rules.psi(f"Q:{each}")[::-1])
    combinations = plain_combinations(settings[0], category)
    if not any(beam.span.Q.acts for beam in beams):
        combinations = list(dict.fromkeys(factors._replace(on_Q=0.0) for factors in combinations))
    line = Line([beam.span for beam in beams], settings, [beam.floor_load for beam in beams])
    analysed = rules.continuous(line, combinations)

    found, ids = [], tuple(member.id for member in members)
    for i, (member, span, _) in enumerate(beams):
        rows = _rows(span, analysed.cases[i], analysed.permanent[i])
        notes = [
            say("analysis.span_of_line", number=i + 1, line=member.line, members=ids),
            *analysed.notes,
            psi_note(f"Q:{category}", rules),
            *_uplift(span, rows, i == 0, i == len(beams) - 1),
        ]
        notes += [say("analysis.root_held")] if span.free_end else []
        # What a method imposes on the design is an upper limit, so a stricter one of the user's stands.
        limits = {name: min(value, getattr(settings[i], name) or value) for name, value in analysed.overrides.items()}
        found.append((replace(member.assuming(notes), overrides={**member.overrides, **limits}), rows))
    return found


def span_roles(members: Sequence[Beam]) -> list[tuple[str, FreeEnd]]:
    """The type of each span of a line, and the free end of each cantilever."""
    held = [i for i, member in enumerate(members) if not member.is_cantilever]
    if not held or held[0] > 1 or held[-1] < len(members) - 2 or held[-1] - held[0] >= len(held):
        raise Refusal(say("analysis.misplaced_cantilever"))
    end = "end" if len(held) > 1 else "simple"
    return [
        (end if i in (held[0], held[-1]) else "interior", None)
        if i in held
        else ("cantilever", "end" if i else "start")
        for i in range(len(members))
    ]


def _beam(member: Beam, settings: Settings, role: tuple[str, FreeEnd]) -> LoadedBeam:
    try:
        return loaded_beam(member, settings, *role)
    except Refusal as refusal:
        raise Refusal(say("analysis.in_member", member=member.id, cause=refusal.text)) from None


def _rows(span: Span, cases: Sequence[SpanCase], permanent: Loading) -> Forces:
    """Only the cases that give an extreme moment or shear somewhere are kept."""
    peaks = [span.turning_points(case.loading) for case in cases]
    effects = _effects(span, cases, *stations(span, chain(*peaks)))
    states = np.array([case.factors.state for case in cases])
    governing: set[int] = set()
    for state in set(states):
        own = np.flatnonzero(states == state)
        table = np.hstack([effect[own] for effect in effects])
        governing.update(own[table.argmax(axis=0)].tolist(), own[table.argmin(axis=0)].tolist())
    kept = sorted(governing)
    cases = [cases[i] for i in kept]
    x, past = stations(span, chain(*(peaks[i] for i in kept)))
    effects = _effects(span, [*cases, SpanCase(Factors("G", 1.0, 0.0), "", permanent)], x, past)
    return span_rows([*_names(cases), ("g", "G")], x, *effects)


def _names(cases: Sequence[SpanCase]) -> list[tuple[str, str]]:
    named: list[tuple[str, str]] = []
    for (state, on_G, on_Q), label, _, _ in cases:
        name = f"{combination_name((on_G, on_Q), 'gq')} {label}".strip()
        while (name, state) in named:
            name += "'"
        named.append((name, state))
    return named


def _effects(span: Span, cases: Sequence[SpanCase], x: Array, past: Array) -> tuple[Array, Array]:
    moments, shears = span_effects(span, [case.loading for case in cases], x, past)
    for Vz, case in zip(shears, cases, strict=True):
        if any(case.least_shear) and case.factors.state == "uls":
            simple = span.shear(case.loading._replace(M_start=0.0, M_end=0.0), x, past)
            at_start, at_end = case.least_shear
            Vz[:] = np.where(simple > 0, np.maximum(Vz, at_start * simple), np.minimum(Vz, at_end * simple))
    return moments, shears


def _uplift(span: Span, rows: Forces, first: bool, last: bool) -> list[Text]:
    ultimate = rows.in_states("uls")
    ends = [(0.0, 1)] * first + [(span.length, -1)] * last if not span.free_end else []
    least = [float((sign * rows["Vz"][ultimate & (rows["x"] == x)]).min()) for x, sign in ends]
    return [warn("analysis.uplift", force=-reaction / 1e3) for reaction in least if reaction < -1]

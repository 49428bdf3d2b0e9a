"""One beam given by its span and its loads."""

from bisect import bisect
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np

from rcbridge.codes.actions import Factors, action_rules
from rcbridge.mechanics.spans import Loading, Loads, Span
from rcbridge.model.arrays import Array
from rcbridge.model.forces import UNFACTORED, Forces
from rcbridge.model.kinds import Beam
from rcbridge.model.messages import Refusal, Text, say, warn
from rcbridge.model.section import Section
from rcbridge.model.settings import Settings

INTERVALS = 20
FreeEnd = Literal["start", "end"] | None


class LoadedBeam(NamedTuple):
    beam: Beam  # with the code's span and flange, and what was assumed
    span: Span
    floor_load: float | None  # the imposed load over the width of floor that it carries, if that is known


def with_code_span(beam: Beam, settings: Settings, span_type: str) -> tuple[Beam, float]:
    """The beam with the code's span as its length, and how far that span runs into each support."""
    if not beam.ln:
        return beam, 0.0
    if beam.L and beam.ln > beam.L:
        raise Refusal(say("analysis.clear_over_length", clear=beam.ln, length=beam.L))
    rules = action_rules(settings)
    length, bearing, note = rules.span(beam.ln, _section(beam).h, beam.support_width, span_type == "cantilever")
    return replace(beam.assuming([note]), L=length), bearing


def with_flange(beam: Beam, settings: Settings, span_type: str) -> Beam:
    section = _section(beam)
    if beam.beff or not (beam.hf and beam.beam_spacing and beam.L and section.shape == "rectangle"):
        return beam
    rules = action_rules(settings)
    overhang = rules.overhang(_half_bay(beam.beam_spacing, section.b), beam.L, span_type)
    beff = section.b + overhang * beam.slab_count
    return replace(beam.assuming([say("analysis.flange", beff=beff, overhang=overhang)]), beff=beff)


def loaded_beam(beam: Beam, settings: Settings, span_type: str, free_end: FreeEnd) -> LoadedBeam:
    if not (typed_span := beam.ln or beam.L):
        raise Refusal(say("analysis.no_span"))
    section = _section(beam)  # before a flange is found in the slab, whose weight is among the loads
    notes = [] if beam.ln else [say("analysis.span_as_typed", span=typed_span)]
    beam, bearing = with_code_span(beam, settings, span_type)
    beam, length = with_flange(beam, settings, span_type), beam.L or typed_span

    width = 0.0
    if beam.beam_spacing:
        width = section.b + _half_bay(beam.beam_spacing, section.b) * beam.slab_count
    elif beam.g_floor or beam.q_floor:
        raise Refusal(say("analysis.no_spacing"))
    weight = section.area * settings.unit_weight if settings.self_weight else 0.0
    g = (beam.g or 0.0) + (beam.g_floor or 0.0) * width + weight
    q = (beam.q or 0.0) + (beam.q_floor or 0.0) * width
    key = "analysis.line_loads" if settings.self_weight else "analysis.line_loads_no_weight"
    notes.append(say(key, g=g, q=q, weight=weight))

    points = _point_loads(beam, typed_span, bool(free_end), notes)
    actions = {action for action, _, _ in points}
    if "G" not in actions and (beam.g, beam.g_floor, beam.Pg) == (None, None, None):
        notes.append(warn("analysis.blank_permanent"))
    if "Q" not in actions and (beam.q, beam.q_floor, beam.Pq) == (None, None, None):
        notes.append(warn("analysis.blank_imposed"))
    placed = [(action, length - bearing - a if free_end == "start" else bearing + a, P) for action, P, a in points]
    G, Q = (Loads(w, tuple((a, P) for each, a, P in placed if each == action)) for action, w in (("G", g), ("Q", q)))
    if G.lifts or Q.lifts:
        notes.append(warn("analysis.upward_load"))
    stiffness = section.inertia[0] * settings.concrete.fck ** (1 / 3)
    span = Span(length, section.h, stiffness, G, Q, free_end)
    return LoadedBeam(replace(beam.assuming(notes), span_type=span_type), span, q / width if width else None)


def _section(beam: Beam) -> Section:
    if beam.section is None:
        raise Refusal(say("analysis.no_section"))
    return beam.section


def _half_bay(spacing: float, b: float) -> float:
    if spacing < b:
        raise Refusal(say("analysis.spacing_too_small", spacing=spacing, b=b))
    return float(spacing - b) / 2


def _point_loads(beam: Beam, span: float, cantilever: bool, notes: list[Text]) -> list[tuple[str, float, float]]:
    points = list(beam.point_loads or ())
    if beam.Pg or beam.Pq:
        at = beam.xP if beam.xP is not None else span if cantilever else span / 2
        points += [(action, force, at) for action, force in (("G", beam.Pg), ("Q", beam.Pq)) if force]
        if beam.xP is None:
            notes.append(say("analysis.point_at_tip" if cantilever else "analysis.point_at_middle"))
    for _, _, at in points:
        # A few millimetres are metres typed without their unit.
        if not 0 <= at <= span * (1 + 1e-9) or 0 < at < 30:
            raise Refusal(say("analysis.point_outside", at=at, span=span))
    return [(action, force, min(at, span)) for action, force, at in points]


def plain_combinations(settings: Settings, category: str) -> list[Factors]:
    """The code's combinations of G with one imposed load, the heaviest of each state first."""
    rules = action_rules(settings)
    action = f"Q:{category}"
    expressions = [each for each in rules.expressions([action], "beam") if action in each.factors]
    return [Factors(e.state, on_G, e.factors[action]) for e in expressions for on_G in e.permanent]


def stations(span: Span, peaks: Iterable[float]) -> tuple[Array, Array]:
    """Places along a span, and which of them lie just past a point load. Those places come twice."""
    L = span.length
    places = [(x, past) for x in span.load_points if 0 < x < L for past in (False, True)]
    places += [(0.0, True), (L, False)]  # a load on a support goes straight into it; one on a free end is carried
    places.sort()
    for x in (*peaks, *(L * i / INTERVALS for i in range(1, INTERVALS))):
        after = bisect(places, (x, False))
        if x - places[after - 1][0] > 1 and places[after][0] - x > 1:
            places.insert(after, (x, False))
    return np.array([x for x, _ in places]), np.array([past for _, past in places])


def span_effects(span: Span, loadings: Sequence[Loading], x: Array, past: Array) -> tuple[Array, Array]:
    """Moments and shears, one row a loading."""
    columns = Loading(*np.array(loadings).T[:, :, None])
    My, Vz = np.asarray(span.moment(columns, x)), np.asarray(span.shear(columns, x, past))
    return My.round(3) + 0.0, Vz.round(6) + 0.0


def span_rows(cases: Sequence[tuple[str, str]], x: Array, My: Array, Vz: Array) -> Forces:
    """The rows of each case, given by its name and its state."""
    names, states = np.array(cases, object).T.repeat(len(x), axis=1)
    return Forces(names, states, {"x": np.tile(x, len(cases)), "Vz": Vz.ravel(), "My": My.ravel()})


def beside_typed(given: Forces, loads: Forces) -> list[Text]:
    """Mg, Vq and their like hold along the whole span, and add to the effects of its loads. They may not relieve it."""
    if not len(given):
        return []
    gravity = np.array([state[0] in "GQ" and state in UNFACTORED for state in given.state])
    typed = given.take(gravity & np.isnan(given["x"]) & np.isnan(given["xi"]))
    peak = loads["My"][abs(loads["My"]).argmax()]
    if (typed["My"] * peak < 0).any():
        raise Refusal(say("analysis.typed_relieves"))
    return [warn("analysis.added_to_loads")] if np.nan_to_num([typed["My"], typed["Vz"]]).any() else []


def single_span(beam: Beam, settings: Settings) -> tuple[Beam, Forces]:
    """The beam, and its unfactored rows."""
    span_type = beam.span_type or "simple"
    if span_type in ("end", "interior"):
        raise Refusal(say("analysis.lone_span", span_type=span_type))
    beam, span, _ = loaded_beam(beam, settings, span_type, "end" if span_type == "cantilever" else None)
    cases = {("g", "G"): span.alone(1, 0)} | ({("q", "Q"): span.alone(0, 1)} if span.Q.acts else {})
    combined = [span.alone(on_G, on_Q) for _, on_G, on_Q in plain_combinations(settings, settings.use_category)]
    x, past = stations(span, (peak for each in combined for peak in span.turning_points(each)))
    rows = span_rows(list(cases), x, *span_effects(span, list(cases.values()), x, past))
    return beam.assuming([say(f"analysis.{span_type}_span")]), rows

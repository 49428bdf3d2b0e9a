"""The forces of a slab panel under uniform loads."""

from dataclasses import replace

from rcbridge.analysis.combine import combine
from rcbridge.codes.slab import Continuity, slab_rules
from rcbridge.model.forces import SERVICE, ULTIMATE, Forces
from rcbridge.model.kinds import Slab
from rcbridge.model.kinds.slab import EDGES
from rcbridge.model.messages import Refusal, Text, say
from rcbridge.model.settings import Settings
from rcbridge.structure.panels import Panel, panel_of

Row = dict[str, object]


def loaded_panel(slab: Slab, given: Forces, settings: Settings) -> tuple[Slab, Forces, Forces, Forces]:
    """The slab with what was assumed, its unfactored rows, and its ultimate and service combinations."""
    panel = panel_of(slab, settings)
    if panel is None or not slab.h:
        raise Refusal(say("design.slab_no_depth"))
    tip = slab.tip_load or 0.0
    found, notes = [], [_loads(panel, slab), _supports(panel)]
    for states in (SERVICE, ULTIMATE):  # a code may give each its own Poisson's ratio
        rows, method = (
            (_cantilever(panel, tip), ()) if panel.cantilever else _supported(panel, settings, states == ULTIMATE)
        )
        loads = Forces.of(rows)
        formed, remarks = combine(slab, Forces.join([part for part in (given, loads) if len(part)]), settings)
        found.append(formed.take(formed.in_states(*states)))
        notes += [*method, *remarks]
    return replace(slab.assuming(notes), lx=panel.lx), loads, found[1], found[0]


def _loads(panel: Panel, slab: Slab) -> Text:
    weight = panel.g - (slab.g or 0.0)
    return say(
        "design.raft_loads" if panel.raft else "design.panel_loads",
        g=panel.g * 1e3,
        q=panel.q * 1e3,
        weight=weight * 1e3,
    )


def _supports(panel: Panel) -> Text:
    if panel.cantilever:
        return say("design.panel_cantilever")
    edges = tuple(edge for edge, held in zip(EDGES, panel.continuous, strict=True) if held)
    how = say("design.edges_continuous", edges=edges) if edges else say("design.edges_simple")
    shape = "two_way" if panel.two_way else "long" if panel.four_sides else "one_way"
    return say(f"design.panel_{shape}", edges=how)


def _row(panel: Panel, action: str, place: int, M: tuple[float, float], V: tuple[float, float]) -> Row:
    (x, y), side = panel.places[place], -1 if panel.raft else 1
    forces = {"Mxx": M[0], "Myy": M[1], "Vxz": V[0], "Vyz": V[1]}
    return {"case": action.lower(), "state": action, "x": x, "y": y} | {k: side * v + 0.0 for k, v in forces.items()}


def _actions(panel: Panel) -> list[tuple[str, float]]:
    return [("G", panel.g), *([("Q", panel.q)] if panel.q else [])]


def _cantilever(panel: Panel, tip: float) -> list[Row]:
    rows, l = [], panel.lx
    for action, p in _actions(panel):
        P = tip * (action == "G")
        rows.append(_row(panel, action, 0, (-p * l**2 / 2 - P * l, 0.0), (p * l + P, 0.0)))
    return rows


def _supported(panel: Panel, settings: Settings, ultimate: bool) -> tuple[list[Row], tuple[Text, ...]]:
    order = (2, 3, 0, 1) if panel.short_axis else (0, 1, 2, 3)  # the ends of the shorter span first
    a, b, c, d = (panel.continuous[edge] for edge in order)
    found = slab_rules(settings).panel(Continuity(panel.ratio, (a, b), (c, d), panel.g, panel.q), ultimate)
    rows, l = [], panel.span
    for (action, p), moments, shears in zip(_actions(panel), found[:2], found.shears, strict=False):
        span = moments.span[::-1] if panel.short_axis else moments.span
        rows.append(_row(panel, action, 4, (span[0] * p * l**2, span[1] * p * l**2), (0.0, 0.0)))
        for i, edge in enumerate(order[: 4 if panel.four_sides else 2]):
            M, V = -moments.edges[i] * p * l**2, shears[i] * p * l
            V *= -1 if edge % 2 else 1
            rows.append(_row(panel, action, edge, *(((M, 0.0), (V, 0.0)) if edge < 2 else ((0.0, M), (0.0, V)))))
    return rows, (found.method,)

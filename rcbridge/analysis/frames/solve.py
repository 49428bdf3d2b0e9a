"""Solves every load case of a frame with one factorisation, and proves the answer by statics."""

from typing import NamedTuple

import numpy as np

from rcbridge.analysis.frames.elements import element_matrices
from rcbridge.analysis.frames.mesh import TOUCHING, Element, arm, loads_within, mesh
from rcbridge.mechanics.bar_statics import carried, effect
from rcbridge.model.arrays import Array
from rcbridge.model.frame import Frame, LoadCase, Node, SpanLoad
from rcbridge.model.messages import InputError, say
from rcbridge.model.placement import Vector

SLACK = 1e-11  # a share of each stiffness, added so that a movement which no load excites can be solved for
OUT_OF_BALANCE = 1e-5
REFINEMENTS = 4


class Piece(NamedTuple):
    """An element with, for each case, its loads and the forces on the face at its start that looks along it."""

    element: Element
    loads: list[list[SpanLoad]]
    start: Array

    def forces(self, x: Array) -> Array:
        """By case, place and component. `x` runs from the start of the bar."""
        along = x - self.element.x0
        return np.array(
            [carried(six, along) + effect(own, along) for six, own in zip(self.start, self.loads, strict=True)]
        )


def solve(frame: Frame) -> list[list[Piece]]:
    """The pieces of each bar, in order."""
    nodes, elements = mesh(frame)
    on_bars = [[_bar_loads(frame, case, i) for case in frame.cases] for i in range(len(frame.bars))]
    loads = [[loads_within(own, e, e.x1 == frame.bars[e.bar].length) for own in on_bars[e.bar]] for e in elements]
    stiffness, held = element_matrices(frame, elements, loads)
    arms = np.zeros((len(elements), 12, 12))
    for i, (bar, x0, x1, (first, second), _) in enumerate(elements):
        arms[i, :6, :6], arms[i, 6:, 6:] = (
            arm(nodes[first], frame.bars[bar], x0),
            arm(nodes[second], frame.bars[bar], x1),
        )
    dofs = (6 * np.array([element.nodes for element in elements])[:, :, None] + np.arange(6)).reshape(-1, 12)
    to_nodes = arms.transpose(0, 2, 1)

    applied = np.zeros((6 * len(nodes), len(frame.cases)))
    for j, case in enumerate(frame.cases):
        for node, six in case.on_nodes.items():
            applied[6 * node : 6 * node + 6, j] = (six.reshape(2, 3) @ np.transpose(nodes[node].axes)).ravel()
    equivalent = applied.copy()
    np.subtract.at(equivalent, dofs, to_nodes @ held)
    movements = _movements(frame, nodes, dofs, to_nodes @ stiffness @ arms, equivalent)

    ends = stiffness @ arms @ movements[dofs] + held
    reactions = -applied
    np.add.at(reactions, dofs, to_nodes @ ends)
    reactions[np.array([node.support for node in nodes]).ravel() == 0] = 0
    _require_balance(frame, nodes, on_bars, reactions)
    pieces: list[list[Piece]] = [[] for _ in frame.bars]
    for element, own, forces in zip(elements, loads, ends, strict=True):
        pieces[element.bar].append(Piece(element, own, -forces[:6].T))
    return pieces


def _bar_loads(frame: Frame, case: LoadCase, number: int) -> list[SpanLoad]:
    bar, loads = frame.bars[number], list(case.on_bars.get(number, ()))
    if any(case.gravity):
        assert bar.section and bar.unit_weight
        weight = np.append(np.dot(bar.axes, case.gravity).round(12), (0, 0, 0)) * bar.section.area * bar.unit_weight
        loads.append(SpanLoad(0.0, bar.length, weight, weight))
    return loads


def _movements(frame: Frame, nodes: list[Node], dofs: Array, stiffness: Array, loads: Array) -> Array:
    """A bar that may spin on its pins, or a plane frame that is free out of its plane, is no mechanism."""
    from scipy.sparse import coo_matrix, diags
    from scipy.sparse.linalg import splu

    supports = np.array([node.support for node in nodes]).ravel()
    free, size = np.flatnonzero(np.isfinite(supports)), len(supports)
    movements = np.zeros_like(loads)
    if not len(free):
        return movements
    entries = stiffness.ravel(), (np.repeat(dofs, 12, axis=1).ravel(), np.tile(dofs, 12).ravel())
    whole = coo_matrix(entries, (size, size)).tocsr()
    # Each node's stiffest direction sets its scale, so that rounding in a direction without stiffness stays small.
    own = whole.diagonal().reshape(-1, 2, 3).max(axis=2)
    own[:, 1] = np.maximum(own[:, 1], own[:, 0] * 100)
    springs = np.nan_to_num(supports, posinf=0.0)
    scale = 1 / np.sqrt(np.maximum(np.repeat(own.ravel(), 3) + springs, 1e-6))[free]
    matrix = (diags(scale) @ (whole + diags(springs))[free][:, free] @ diags(scale)).tocsc()
    wanted = scale[:, None] * np.column_stack([loads, _probe(nodes, dofs)])[free]
    factors = splu((matrix + diags(np.full(len(free), SLACK))).tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0)
    found = np.zeros_like(wanted)
    for _ in range(REFINEMENTS):
        found += factors.solve(wanted - matrix @ found)
    left = wanted - matrix @ found
    for case in np.flatnonzero(~(np.linalg.norm(left, axis=0) <= OUT_OF_BALANCE * np.linalg.norm(wanted, axis=0))):
        node, direction = divmod(int(free[np.nan_to_num(abs(left[:, case])).argmax()]), 6)
        key = "analysis.mechanism_moves" if direction < 3 else "analysis.mechanism_turns"
        raise InputError(say(key, node=nodes[node].name, axis="XYZ"[direction % 3]), frame.where)
    movements[free] = scale[:, None] * found[:, :-1]
    return movements


def _probe(nodes: list[Node], dofs: Array) -> Array:
    """Forces that push every joint a different way, to find a sway which the given loads happen to leave alone."""
    joined = np.unique(dofs // 6)
    plan = np.array([nodes[i].point[:2] for i in joined])
    pushes = np.zeros((len(nodes), 3))
    pushes[joined] = np.random.default_rng(0).uniform(0.5, 1.5, (len(joined), 3))
    _, spread, directions = np.linalg.svd(plan - plan.mean(axis=0), full_matrices=False)
    if spread[0] > TOUCHING >= spread[1] / np.sqrt(len(plan)):
        pushes[:, :2] = pushes[:, :1] * directions[0]
    local = np.einsum("nij,nj->ni", [node.axes for node in nodes], pushes)
    return np.column_stack([local, np.zeros_like(local)]).ravel()


def _require_balance(frame: Frame, nodes: list[Node], on_bars: list[list[list[SpanLoad]]], reactions: Array) -> None:
    """The loads are summed afresh, from what the file gives, so that none can be lost in the solver."""
    points, axes = np.array([node.point for node in nodes]), np.array([node.axes for node in nodes])
    centre, reach = points.mean(axis=0), max(float(np.ptp(points, axis=0).max()), 1.0)
    for j, case in enumerate(frame.cases):
        acting: list[tuple[Vector | Array, Array]] = [
            (nodes[node].point, six.reshape(2, 3)) for node, six in case.on_nodes.items()
        ]
        for bar, loads in zip(frame.bars, on_bars, strict=True):
            if loads[j]:
                beyond = bar.length + 1
                total = -effect(loads[j], np.array([beyond])).reshape(2, 3) @ bar.axes
                acting.append((np.add(bar.start, np.multiply(bar.axes[0], beyond)), total))
        places = np.array([*points, *(point for point, _ in acting)]) - centre
        actions = np.array([*(reactions[:, j].reshape(-1, 2, 3) @ axes), *(six for _, six in acting)])
        actions[:, 1] = (actions[:, 1] + np.cross(places, actions[:, 0])) / reach
        error, size = abs(actions.sum(axis=0)).max(), abs(actions).sum(axis=0).max()
        if not error <= 10 * OUT_OF_BALANCE * size:
            raise InputError(say("analysis.unbalanced", case=case.name, share=100 * error / size), frame.where)

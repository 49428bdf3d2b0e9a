"""From a frame to the force rows of the members that its bars stand for."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rcbridge.analysis.frames.solve import Piece, solve
from rcbridge.codes.actions import action_rules
from rcbridge.codes.materials import secant_modulus
from rcbridge.model.arrays import Array
from rcbridge.model.forces import BAR_FORCES, UNKNOWN, Forces
from rcbridge.model.frame import Bar, Frame, LoadCase
from rcbridge.model.member import Member
from rcbridge.model.messages import InputError, Message, Text, say
from rcbridge.model.placement import Placement
from rcbridge.model.project import Model
from rcbridge.model.section import Section

INTERVALS, SEARCH = 10, 200
ASIDE = 1e-6  # mm from a point load or a joint, to tell its two sides apart
OUR_SIGNS = np.array((-1, -1, -1, 1, -1, 1))  # from the forces on the face that looks along a member
UNSTATED = "Q:E"  # the action with the highest factors
OWN_WEIGHT = "g"
CONCRETE_MODULI = (5e3, 1e5)  # MPa; anything else is a slip of units


class Analysed(NamedTuple):
    rows: dict[str, Forces]  # by the id of a member, or of a bar that is none
    notes: tuple[Text, ...]
    messages: tuple[Message, ...]
    partial: tuple[str, ...]  # members that their bars do not cover


def analyse(frame: Frame, model: Model) -> Analysed:
    by_id = {member.global_id: member for member in model.members if member.global_id and member.placement}
    owners = [by_id.get(bar.global_id) for bar in frame.bars]
    frame, warnings = _with_settled_cases(frame, model)
    frame = _with_properties(frame, owners, model)
    names, states, factors = _rows_wanted(frame)
    _, on_G, on_Q = action_rules(model.settings).gravity
    gravity = [{"G": on_G, "Q": on_Q}.get((case.action or "")[:1], 0.0) for case in frame.cases]

    aside = {item.global_id: item.id for item in model.skipped}
    parts, covered = defaultdict(list), defaultdict[str, float](float)
    for bar, owner, pieces in zip(frame.bars, owners, solve(frame), strict=True):
        dense = owner is None or owner.kind == "beam"
        diagrams = [_diagram(piece, np.vstack([factors, gravity]), dense) for piece in pieces]
        x, values = np.concatenate([x for x, _ in diagrams]), np.concatenate([v for _, v in diagrams], axis=1)
        placement = owner.placement if owner and owner.placement else Placement(bar.start, *bar.axes)
        x, values = _in_member_axes(bar, placement, x, np.tensordot(factors, values, 1))
        x = np.clip(x, 0, (owner and owner.L) or np.inf).round(3) + 0.0
        key = owner.id if owner else aside.get(bar.global_id, bar.global_id)
        parts[key].append((x, values))
        covered[key] += x[-1] - x[0] if abs(np.dot(bar.axes[0], placement.x)) > 0.95 else -np.inf

    rows = {key: _forces(names, states, own) for key, own in parts.items()}
    members = {owner.id: owner.L or 0.0 for owner in owners if owner}
    partial = tuple(id for id, length in members.items() if length - covered[id] > max(1000, length / 4))
    notes = (say("analysis.frame_own" if frame.combinations else "analysis.frame"), *warnings)
    return Analysed(rows, notes, tuple(Message(text, where=frame.where) for text in warnings), partial)


def _with_settled_cases(frame: Frame, model: Model) -> tuple[Frame, list[Text]]:
    """Gives every case an action and a name of its own, and adds own weight unless the file has combinations."""
    cases, warnings = list(frame.cases), []
    if not cases:
        raise InputError(say("analysis.no_loads"), frame.where)
    if unstated := tuple(case.name for case in cases if not case.action):
        warnings.append(say("analysis.unstated_action", cases=unstated))
    used = {case for combination in frame.combinations for case, factor in combination.factors.items() if factor}
    if frame.combinations and (unused := tuple(case.name for i, case in enumerate(cases) if i not in used)):
        warnings.append(say("analysis.uncombined", cases=unused))
    if unknown := tuple(each.name for each in frame.combinations if each.state == UNKNOWN):
        warnings.append(say("analysis.taken_as_ultimate", cases=(*unknown[:8], *("...",) * (len(unknown) > 8))))
    if model.settings.self_weight and not any(any(case.gravity) for case in cases):
        if frame.combinations or frame.idle_surfaces:
            warnings.append(say("analysis.weightless"))
        else:
            cases.append(LoadCase(OWN_WEIGHT, "G", {}, {}, (0.0, 0.0, -1.0)))
            warnings.append(say("analysis.weight_added", case=OWN_WEIGHT))
    if frame.idle_surfaces:
        warnings.append(say("analysis.idle_surfaces", count=frame.idle_surfaces))
    names = list(_distinct([*(case.name for case in cases), *(each.name for each in frame.combinations)]))
    return replace(
        frame,
        cases=tuple(
            case._replace(name=name, action=case.action or UNSTATED) for case, name in zip(cases, names, strict=False)
        ),
        combinations=tuple(
            each._replace(name=name) for each, name in zip(frame.combinations, names[len(cases) :], strict=True)
        ),
    ), warnings


def _distinct(names: Sequence[str]) -> Iterator[str]:
    seen = Counter[str]()
    for name in names:
        seen[name] += 1
        yield name if seen[name] == 1 else f"{name} ({seen[name]})"


def _with_properties(frame: Frame, owners: list[Member | None], model: Model) -> Frame:
    weighed, bars = any(any(case.gravity) for case in frame.cases), []
    for bar, owner in zip(frame.bars, owners, strict=True):
        if owner:
            settings = model.settings.with_values(owner.overrides)
            plausible = bar.E and CONCRETE_MODULI[0] <= bar.E <= CONCRETE_MODULI[1]
            secant = secant_modulus(settings.concrete.fck)
            # A file states the density of plain concrete as often as that of reinforced concrete.
            weight = max(settings.unit_weight, bar.unit_weight if bar.unit_weight and bar.unit_weight < 6e-5 else 0)
            bar = bar._replace(section=_section(bar, owner), unit_weight=weight)
            bar = bar if plausible else bar._replace(E=secant, G=None)
        for name, known in (("section", bar.section), ("modulus", bar.E), ("density", bar.unit_weight or not weighed)):
            if not known:
                raise InputError(
                    say("analysis.bar_lacks", name=bar.name, what=say(f"analysis.its_{name}")), frame.where
                )
        assert bar.E
        bars.append(bar if bar.G and bar.E / 4 < bar.G < bar.E else bar._replace(G=bar.E / 2.4))
    return replace(frame, bars=tuple(bars))


def _section(bar: Bar, owner: Member) -> Section | None:
    """The member's, where the bar has none or a table has enlarged it. A solid may be smaller, if a slab cuts it."""
    section = owner.section
    if not section or not owner.placement or (bar.section and section.area < 1.01 * bar.section.area):
        return bar.section
    if abs(np.dot(owner.placement.z, bar.axes[2])) > 0.7:
        return section
    turned = tuple(tuple((-z, y) for y, z in ring) for ring in section.rings)
    return Section("outline", section.h, section.b, outline=turned)


def _rows_wanted(frame: Frame) -> tuple[Array, Array, Array]:
    """The names and states of each case and then each combination, with its factors on the cases."""
    count = len(frame.cases)
    factors = [[each.factors.get(i, 0.0) for i in range(count)] for each in frame.combinations]
    return (
        np.array([*(case.name for case in frame.cases), *(each.name for each in frame.combinations)], object),
        np.array([*(case.action for case in frame.cases), *(each.state for each in frame.combinations)], object),
        np.vstack([np.eye(count), *factors]),
    )


def _diagram(piece: Piece, factors: Array, dense: bool) -> tuple[Array, Array]:
    """Places, and each case's forces there: both sides of each point load, and the peaks under these factors."""
    x0, x1 = piece.element.x0, piece.element.x1
    loads = [load for own in piece.loads for load in own]
    bent = any(load.first[1:].any() or load.last[1:].any() for load in loads)
    places = [np.linspace(x0, x1, INTERVALS + 1 if dense or bent else 2)]
    if bent:
        fine = np.linspace(x0, x1, SEARCH + 1)
        moments = np.tensordot(factors, piece.forces(fine)[:, :, 4:], 1).round(0)
        places += [fine[moments.argmax(axis=1)].ravel(), fine[moments.argmin(axis=1)].ravel()]
    points = np.array([x0 + load.x0 for load in loads if load.x1 <= load.x0])
    x = np.concatenate(places).round(3)
    x = np.concatenate([x[(abs(x[:, None] - points) > 0.01).all(axis=1)], points - ASIDE, points + ASIDE])
    x = np.unique(np.clip(x, x0 + ASIDE, x1 - ASIDE))
    return x, piece.forces(x)


def _in_member_axes(bar: Bar, placement: Placement, x: Array, values: Array) -> tuple[Array, Array]:
    axes = np.array((placement.x, placement.y, placement.z))
    along = float(axes[0] @ bar.axes[0])
    values = values @ np.kron(np.eye(2), np.array(bar.axes) @ axes.T) * OUR_SIGNS
    x = axes[0] @ np.subtract(bar.start, placement.origin) + along * x
    return (x, values) if along >= 0 else (x[::-1], -values[:, ::-1])


def _forces(names: Array, states: Array, parts: list[tuple[Array, Array]]) -> Forces:
    parts = sorted(parts, key=lambda part: float(part[0].mean()))
    x, values = np.concatenate([x for x, _ in parts]), np.concatenate([values for _, values in parts], axis=1)
    values = np.concatenate([values[..., :3].round(2), values[..., 3:].round(-1)], axis=2).reshape(-1, 6) + 0.0
    data = {"x": np.tile(x, len(names))} | dict(zip(BAR_FORCES, values.T, strict=True))
    return Forces(np.repeat(names, len(x)), np.repeat(states, len(x)), data)

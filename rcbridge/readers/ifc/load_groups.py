"""Load cases and combinations of a structural analysis model."""

import re
from collections import defaultdict
from dataclasses import dataclass

from rcbridge.ifc import Entity
from rcbridge.ifc.vectors import ORIGIN, plus
from rcbridge.model.forces import UNKNOWN
from rcbridge.model.messages import InputError, say
from rcbridge.model.placement import Vector
from rcbridge.readers.ifc.context import Context, label

_SOURCES = {
    "DEAD_LOAD_G": "G", "COMPLETION_G1": "G", "LIVE_LOAD_Q": "Q", "SNOW_S": "S", "WIND_W": "W", "TEMPERATURE_T": "T",
    "EARTHQUAKE_E": "E", "IMPACT": "A", "FIRE": "A",
}  # fmt: skip
_TYPES = {"PERMANENT_G": "G", "VARIABLE_Q": "Q", "EXTRAORDINARY_A": "A"}
_PURPOSES = {
    "quasi_permanent": r"quasi|\bqp\b",
    "frequent": r"fr[eé]quent",
    "accidental": r"accident|\b(als|ela|elua)\b",
    "characteristic": r"\b(sls|els|gzg)\b|ch?aract[eé]risti|servic",
    "uls": r"\b(uls|elu|gzt)\b|ultim",
}


@dataclass(frozen=True)
class LoadGroup:
    """A case or a combination, with every level beneath it multiplied out."""

    entity: Entity
    name: str
    is_combination: bool
    state: str  # a state of `model.forces`
    actions: tuple[tuple[Entity, float], ...]  # each IfcStructuralAction with its factor
    self_weight: Vector  # in global axes; (0, 0, -1) is the weight once
    cases: tuple[tuple[int, float], ...]  # of a combination: each case's entity number and factor


def load_groups(context: Context) -> dict[int, LoadGroup]:
    """Every load group, by its entity number."""
    contents: dict[int, list[tuple[Entity, float]]] = defaultdict(list)
    for rel in context.all("IfcRelAssignsToGroup"):
        if rel.RelatingGroup is not None:
            factor = getattr(rel, "Factor", 1.0)
            contents[rel.RelatingGroup.id()] += [(item, factor) for item in rel.RelatedObjects or ()]
    groups: dict[int, LoadGroup] = {}

    def read(entity: Entity, above: tuple[int, ...]) -> LoadGroup:
        key = entity.id()
        if key in above:
            raise InputError(say("ifc.circular_loads", name=label(entity.Name)), context.file.where(entity))
        if key not in groups:
            parts = [
                (read(item, (*above, key)) if item.is_a("IfcStructuralLoadGroup") else item, factor)
                for item, factor in contents[key]
                if item.is_a("IfcStructuralLoadGroup") or item.is_a("IfcStructuralAction")
            ]
            groups[key] = _multiplied(entity, parts)
        return groups[key]

    return {entity.id(): read(entity, ()) for entity in context.all("IfcStructuralLoadGroup")}


def _multiplied(entity: Entity, parts: list[tuple[LoadGroup | Entity, float]]) -> LoadGroup:
    coefficient = entity.Coefficient or 1.0  # AxisVM writes 0 for "none"
    weight = plus(ORIGIN, getattr(entity, "SelfWeightCoefficients", None) or ORIGIN, coefficient)
    actions: dict[Entity, float] = defaultdict(float)
    cases: dict[int, float] = defaultdict(float)
    for part, factor in parts:
        factor *= coefficient
        if not isinstance(part, LoadGroup):
            actions[part] += factor
            continue
        weight = plus(weight, part.self_weight, factor)
        for action, inner in part.actions:
            actions[action] += factor * inner
        for case, inner in part.cases if part.is_combination else ((part.entity.id(), 1.0),):
            cases[case] += factor * inner
    combination = entity.PredefinedType in ("LOAD_COMBINATION", "LOAD_COMBINATION_GROUP")
    name = label(entity.Name) or f"#{entity.id()}"
    state = (
        _purpose(entity, name) if combination else _SOURCES.get(entity.ActionSource) or _TYPES.get(entity.ActionType)
    )
    return LoadGroup(
        entity, name, combination, state or UNKNOWN, tuple(actions.items()), weight,
        tuple(cases.items()) if combination else (),
    )  # fmt: skip


def _purpose(entity: Entity, name: str) -> str | None:
    for text in (label(entity.Purpose), name):
        words = re.sub(r"[\d_]+", " ", text.casefold())
        if found := [state for state, pattern in _PURPOSES.items() if re.search(pattern, words)]:
            return found[0]
    return None

"""A member's unfactored rows, laid out so that its load cases can be added place by place."""

import math
from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from rcbridge.model.arrays import Array
from rcbridge.model.forces import ACTIONS, BAR_FORCES, PLATE_FORCES, Forces
from rcbridge.model.member import Member
from rcbridge.model.messages import Refusal, Text, say

COMPONENTS = (*BAR_FORCES, *PLATE_FORCES)
PLACES = ("x", "xi", "y")
SLOPES = {"My": "Vz", "Mz": "Vy"}


class Case(NamedTuple):
    name: str
    action: str  # an imposed action always names its category
    enveloped: bool = False
    when_leading: float = 1.0  # a reduction that it earns only as the leading action
    earth: bool = False  # the ground's thrust
    axis: int | None = None  # along which an earthquake acts, where that is known


class Cases(NamedTuple):
    """`high` and `low` run over cases, places and components. They differ only for an envelope."""

    cases: tuple[Case, ...]
    places: dict[str, Array]
    components: tuple[str, ...]
    high: Array
    low: Array
    notes: tuple[Text, ...]


def lay_out(member: Member, rows: Forces, category: str) -> Cases:
    components = tuple(name for name in COMPONENTS if name in rows.data and not np.isnan(rows[name]).all())
    values = np.array([rows[name] for name in components]).T.reshape(len(rows), len(components))
    names, places = _places(member, rows)
    extreme, earth, axis = (rows[name].tolist() for name in ("extreme", "earth", "axis"))
    groups: dict[tuple[str, str, bool], list[int]] = defaultdict(list)
    placeless = np.asarray(np.isnan(places).all(axis=1))
    for row, key in enumerate(zip(rows.case, rows.state, placeless.tolist(), strict=True)):
        groups[key].append(row)

    cases, parts = [], []
    for (name, state, _), listed in sorted(groups.items(), key=lambda item: (ACTIONS.index(item[0][1][0]), item[0])):
        most, least = [row for row in listed if extreme[row] != -1], [row for row in listed if extreme[row] != 1]
        action = f"Q:{category}" if state == "Q" else state
        along = None if math.isnan(axis[listed[0]]) else int(axis[listed[0]])
        cases.append(Case(name or state, action, most != least, earth=earth[listed[0]] == 1, axis=along))
        parts += [most or least, least or most]
    stations, table, interpolated = _align(member, names, places, values, components, parts, cases)
    high, low = np.fmax(table[::2], table[1::2]), np.fmin(table[::2], table[1::2])
    for i, case in enumerate(cases):
        if case.enveloped and case.action == "E":  # a response spectrum has no sign
            high[i] = np.fmax(abs(high[i]), abs(low[i]))
            low[i] = -high[i]

    notes = [say("analysis.interpolated", cases=interpolated)] if interpolated else []
    for case, missing in zip(cases, np.asarray(np.isnan(high).all(axis=1)).tolist(), strict=True):
        if any(missing) and not all(missing):
            forces = tuple(name for name, absent in zip(components, missing, strict=True) if absent)
            notes.append(say("analysis.taken_as_zero", case=case.name, forces=forces))
    return Cases(tuple(cases), dict(zip(names, stations.T, strict=True)), components, high, low, tuple(notes))


def _places(member: Member, rows: Forces) -> tuple[list[str], Array]:
    found = {name: rows[name] for name in PLACES if name in rows.data and not np.isnan(rows[name]).all()}
    if "x" in found and "xi" in found and member.L:
        found["x"] = np.where(np.isnan(found["x"]), found.pop("xi") * member.L, found["x"])
    return list(found), np.array(list(found.values())).T.reshape(len(rows), len(found))


def _align(
    member: Member,
    names: list[str],
    places: Array,
    values: Array,
    components: tuple[str, ...],
    parts: list[list[int]],
    cases: list[Case],
) -> tuple[Array, Array, tuple[str, ...]]:
    """The stations, each part's values there, and the cases that had to be interpolated.

    Rows that repeat a place, as on the two sides of a point load, are matched in their order.
    """
    if len(set(map(len, parts))) == 1:
        index = np.array(parts)
        if not names or len({each.tobytes() for each in places[index]}) == 1:
            return places[index[0]], values[index], ()
    steps = np.array([1e-4 if name == "xi" else 0.5 for name in names])
    keys = [tuple(row) for row in np.nan_to_num(np.round(places / steps), nan=np.inf).tolist()]
    nowhere = (np.inf,) * len(names)
    counts: Counter[tuple[float, ...]] = Counter()
    for part in parts:
        counts |= Counter(keys[row] for row in part)
    wanted = [(key, i) for key in sorted(counts) for i in range(counts[key]) if key != nowhere or len(counts) == 1]
    where = dict(zip(keys, places, strict=True))

    table = np.empty((len(parts), len(wanted), len(components)))
    interpolated: dict[str, None] = {}
    for p, part in enumerate(parts):
        name = cases[p // 2].name
        own = defaultdict(list)
        for row in part:
            own[keys[row]].append(row)
        for s, (key, i) in enumerate(wanted):
            found = own.get(key) or own.get(nowhere)
            if found and len(found) in (1, counts[key] if key in own else 1):
                table[p, s] = values[found[min(i, len(found) - 1)]]
                continue
            along = not found and len(names) == 1 and member.kind != "slab"
            length = 1.0 if names == ["x"] else member.L
            between = _between(places[part, 0], values[part], where[key][0], components, length) if along else None
            if between is None or (member.kind == "beam" and len(own) == 2 and "Vz" not in components):
                raise Refusal(say("analysis.places_differ", case=name))
            table[p, s], interpolated[name] = between, None
    return np.array([where[key] for key, _ in wanted]).reshape(len(wanted), len(names)), table, tuple(interpolated)


def _between(x: Array, values: Array, at: float, components: tuple[str, ...], scale: float | None) -> Array | None:
    """Linear between the neighbouring rows; moments also take the bulge that their shears imply."""
    order = np.argsort(x, kind="stable")
    after = int(np.searchsorted(x[order], at))
    if not 0 < after < len(x):
        return None
    i, j = order[after - 1], order[after]
    share = (at - x[i]) / (x[j] - x[i])
    found = values[i] + share * (values[j] - values[i])
    for moment, shear in SLOPES.items():
        if scale and moment in components and shear in components:
            drop = np.nan_to_num((values[i] - values[j])[components.index(shear)])
            found[components.index(moment)] += drop * (x[j] - x[i]) * scale * share * (1 - share) / 2
    return found

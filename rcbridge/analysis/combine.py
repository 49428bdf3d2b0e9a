"""Design rows from unfactored rows."""

from collections import Counter
from collections.abc import Mapping
from typing import Literal

import numpy as np

from rcbridge.analysis.cases import COMPONENTS, PLACES, Case, Cases, lay_out
from rcbridge.analysis.combinations import combinations_of
from rcbridge.model.arrays import Array
from rcbridge.model.forces import NO_FORCES, SERVICE, ULTIMATE, UNFACTORED, UNKNOWN, Forces
from rcbridge.model.member import Member
from rcbridge.model.messages import Refusal, Text, say, warn
from rcbridge.model.settings import Settings

MOST_IMPOSED_CASES = 4  # of one category; more are taken as their envelope
MOST_ROWS = 3_000_000  # formed for one member
SAME_LOADS = 0.8  # other codes' factors on the same loads give peaks no further apart than this
Origin = Literal["forces", "loads", "frame"]


def combine(
    member: Member, rows: Forces, settings: Settings, reductions: Mapping[str, float] | None = None
) -> tuple[Forces, tuple[Text, ...]]:
    """Every combination of the unfactored rows. `reductions` apply, by case, to a leading imposed load."""
    bent = False
    if not UNFACTORED.issuperset(states := set(rows.state)):
        bent = bool(_moments_alone(rows)[rows.in_states(*states - UNFACTORED)].any())
        rows = rows.take(rows.in_states(*UNFACTORED & states))
    laid = lay_out(member, rows, settings.use_category)
    if not laid.components:
        return NO_FORCES, ()
    laid = _with_fewer_imposed(laid)
    cases = laid.cases
    if reductions:
        cases = tuple(case._replace(when_leading=reductions.get(case.name, 1.0)) for case in cases)
    absent = np.isnan(laid.high)
    high, low = np.where(absent, 0.0, laid.high), np.where(absent, 0.0, laid.low)
    # A moment typed beside the load cases may be worst with their least axial force.
    one_sense = not (bent and "N" in laid.components) and _one_sense(laid, high, low, settings)
    formed = combinations_of(cases, settings, member.kind, one_sense)

    factors, which, stations = formed.factors, np.arange(len(formed.factors)), high.shape[1]
    if len(factors) * stations > MOST_ROWS:
        raise Refusal(say("analysis.too_many_combinations", most=MOST_ROWS // stations))
    values, data = np.einsum("ij,jkl->ikl", factors, high), {}
    if any(envelopes := [case.enveloped for case in cases]):
        twice = factors[:, envelopes].any(axis=1)
        most = values + np.einsum("ij,jkl->ikl", np.minimum(factors, 0), low - high)
        least = values + np.einsum("ij,jkl->ikl", np.maximum(factors, 0), low - high)
        values, which = np.concatenate([most, least[twice]]), np.concatenate([which, which[twice]])
        data["extreme"] = np.concatenate([np.where(twice, 1.0, np.nan), -np.ones(twice.sum())]).repeat(stations)
    values[:, absent.all(axis=0)] = np.nan
    data |= {name: np.tile(column, len(which)) for name, column in laid.places.items()}
    data |= {name: values[:, :, i].ravel() for i, name in enumerate(laid.components)}
    which = which.repeat(stations)
    if any(earth := [case.earth for case in cases]):
        data["earth"] = np.where(factors[:, earth].any(axis=1), 1.0, np.nan)[which]
    return Forces(formed.names[which], formed.states[which], data), (*formed.notes, *laid.notes)


def _with_fewer_imposed(laid: Cases) -> Cases:
    """Many imposed cases of one category become one envelope, of which each adds only its unfavourable part."""
    for action, count in Counter(case.action for case in laid.cases).items():
        if action.startswith("Q") and count > MOST_IMPOSED_CASES:
            many = np.array([case.action == action for case in laid.cases])
            high, low = np.fmax(laid.high[many], 0).sum(axis=0), np.fmin(laid.low[many], 0).sum(axis=0)
            high[np.isnan(laid.high[many]).all(axis=0)] = np.nan
            laid = laid._replace(
                cases=(*(case for case in laid.cases if case.action != action), Case(action, action, enveloped=True)),
                high=np.concatenate([laid.high[~many], high[None]]),
                low=np.concatenate([laid.low[~many], low[None]]),
                notes=(*laid.notes, say("analysis.enveloped", count=count, action=action)),
            )
    return laid


def _one_sense(laid: Cases, high: Array, low: Array, settings: Settings) -> bool:
    """No case relieves another. That is never certain where an axial force meets another force, which it may help."""
    reversible = ("E", "W") if settings.reverse_wind else ("E",)
    if any(case.enveloped or case.action in reversible for case in laid.cases):
        return False
    acting = [name for i, name in enumerate(laid.components) if high[:, :, i].any()]
    if len(acting) > 1 and any(name.startswith("N") or name == "Mxy" for name in acting):
        return False
    noise = 1e-9 * abs(high).max(axis=(0, 1))
    return not ((high > noise).any(axis=0) & (low < -noise).any(axis=0)).any()


def beside_given(member: Member, given: Forces, formed: Forces, origin: Origin) -> tuple[Forces, tuple[Text, ...]]:
    """Those of the combinations formed here that the member needs beside the design rows that it was given.

    What comes from its loads is always needed. A frame's load cases are complete, whereas those read may not be.
    """
    states = set(given.state) - UNFACTORED
    if not states or not len(formed):
        return formed, ()
    ultimate = given.take(given.in_states(*ULTIMATE, UNKNOWN))
    keep, notes = set(formed.state), []
    main = [name for name in _main_forces(member, formed) if _gives(ultimate, name)]
    if main and origin != "loads":
        theirs, ours = _peak(ultimate, main), _peak(formed.take(formed.in_states("uls")), main)
        whole = all(_gives(ultimate, name) for name in COMPONENTS if _gives(formed, name))
        only_permanent = origin == "forces" and UNFACTORED & set(given.state) == {"G"}
        placed = any(_gives(ultimate, name) for name in PLACES)
        if whole and theirs >= SAME_LOADS * ours and (placed or only_permanent):
            keep -= set(ULTIMATE)
            notes.append(say("analysis.own_combinations"))
        elif placed:
            notes.append(warn("analysis.own_combinations_short"))
        # Load cases that fall short of the given combinations are incomplete, and would understate service forces.
        short = origin == "forces" and _peak(formed.take(formed.in_states(*ULTIMATE)), main) < SAME_LOADS * theirs
        if only_permanent or short:
            keep -= set(SERVICE)
        for state in states.intersection(SERVICE):
            own = given.take(given.in_states(state))
            if all(_gives(own, name) for name in main):
                keep.discard(state)
    parts = [_completed(formed.take(formed.in_states(s)), given) for s in (*ULTIMATE, *SERVICE) if s in keep]
    return Forces.join(parts), tuple(notes)


def _completed(formed: Forces, given: Forces) -> Forces:
    """Forces typed for the whole member, such as MEd beside Ng and Nq, act with each combination of their state."""
    state = formed.state[0]
    whole = given.in_states(*((state, UNKNOWN) if state == "uls" else (state,)))
    for name in PLACES:
        whole &= np.isnan(given[name])
    own = given.take(whole)
    missing = [name for name in COMPONENTS if _gives(own, name) and not _gives(formed, name)]
    if not missing:
        return formed
    extras = np.array([own[name] for name in missing]).T
    rows = list({extra.tobytes(): i for i, extra in enumerate(extras) if not np.isnan(extra).all()}.values())
    return Forces.join(
        [
            Forces(
                formed.case + f" + {own.case[row]}" if len(rows) > 1 else formed.case,
                formed.state,
                {**formed.data, **{name: np.full(len(formed), own[name][row]) for name in missing}},
            )
            for row in rows
        ]
    )


def absorbed(given: Forces, loads: Forces, formed: Forces, needed: Forces) -> Array:
    """The typed moments that now act with each combination's axial force, and never without its permanent part."""
    if not len(given) or not _gives(formed, "N") or "G" not in (*given.state, *loads.state):
        return np.zeros(len(given), bool)
    states = set(needed.state)
    found = _moments_alone(given) & given.in_states(*states, *[UNKNOWN] * ("uls" in states))
    for name in COMPONENTS:
        if _gives(formed, name):
            found &= np.isnan(given[name])
    return found


def _moments_alone(rows: Forces) -> Array:
    """Rows that hold along the whole member, with a moment and no axial force."""
    blank = np.isnan([rows[name] for name in ("N", *PLACES)]).all(axis=0)
    return np.asarray(blank & ~np.isnan([rows["My"], rows["Mz"]]).all(axis=0))


def _main_forces(member: Member, rows: Forces) -> list[str]:
    usual = {"beam": ("My",), "slab": ("Mxx", "Myy")}.get(member.kind or "", ("N", "Nyy"))
    return [name for name in usual if _gives(rows, name)] or [name for name in COMPONENTS if _gives(rows, name)][:1]


def _gives(rows: Forces, name: str) -> bool:
    return name in rows.data and not np.isnan(rows[name]).all()


def _peak(rows: Forces, names: list[str]) -> float:
    return max(float(np.nan_to_num(abs(rows[name])).max(initial=0)) for name in names)

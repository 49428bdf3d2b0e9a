"""What the name of a load case tells. It is read here, once, and then travels as a column of the rows."""

import re
from functools import lru_cache

import numpy as np

from rcbridge.model.forces import EARTH, UNFACTORED, Forces

_WITH_EARTH = re.compile(rf"\b{EARTH}\b")
_DIRECTION = re.compile(r"(?:^|[^a-z]|e|q|s|sp|spec)([xyz])(?![a-z])", re.IGNORECASE)


def with_named_facts(rows: Forces) -> Forces:
    """Adds `earth` and `axis` where a name tells of them."""
    cases, states, found = rows.case.tolist(), rows.state.tolist(), {}
    if any(EARTH in case for case in set(cases)):
        found["earth"] = np.where(list(map(_holds_earth, cases, states)), 1.0, np.nan)
    if "E" in states:
        found["axis"] = np.where(rows.in_states("E"), list(map(_axis, cases)), np.nan)
    return Forces(rows.case, rows.state, {**rows.data, **found}) if found else rows


def _holds_earth(case: str, state: str) -> bool:
    return (case, state) == (EARTH, "G") if state in UNFACTORED else bool(_WITH_EARTH.search(case))


@lru_cache(maxsize=1024)
def _axis(case: str) -> float:
    letters = _DIRECTION.findall(case)
    return "xyz".index(letters[-1].lower()) if letters else np.nan

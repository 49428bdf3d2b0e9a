"""What the name of a load case tells. It is read here, once, and then travels as a column of the rows."""

import re
from functools import lru_cache

import numpy as np

from rcbridge.model.forces import EARTH, Forces

_DIRECTION = re.compile(r"(?:^|[^a-z]|e|q|s|sp|spec)([xyz])(?![a-z])", re.IGNORECASE)


def with_named_facts(rows: Forces) -> Forces:
    """Adds `earth` and `axis` to the load cases whose names tell of them. A combination's name tells nothing."""
    cases, states, found = rows.case.tolist(), rows.state.tolist(), {}
    if EARTH in cases:
        found["earth"] = np.where((rows.case == EARTH) & rows.in_states("G"), 1.0, np.nan)
    if "E" in states:
        found["axis"] = np.where(rows.in_states("E"), list(map(_axis, cases)), np.nan)
    return Forces(rows.case, rows.state, {**rows.data, **found}) if found else rows


@lru_cache(maxsize=1024)
def _axis(case: str) -> float:
    letters = _DIRECTION.findall(case)
    return "xyz".index(letters[-1].lower()) if letters else np.nan

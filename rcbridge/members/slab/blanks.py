"""What a slab's force rows leave out, which would otherwise pass as zero."""

import numpy as np

from rcbridge.members.common.report import Report
from rcbridge.members.common.rows import CHARACTERISTIC, FREQUENT, QUASI_PERMANENT, ULS
from rcbridge.members.common.rules import Rules
from rcbridge.members.common.service import lack_service_force
from rcbridge.model.arrays import Array, group_max
from rcbridge.model.forces import Forces
from rcbridge.model.messages import say

MATTERS = 0.05  # of the largest ultimate effect
CARRIES_SHEAR = 0.3  # likewise: Poisson's ratio alone gives a fifth across a one-way slab


def say_blanks(report: Report, rules: Rules, rows: Forces, member: Array, state: Array, h: Array) -> None:
    def having(which: Array) -> Array:
        return np.bincount(member[which], minlength=len(h)) > 0

    names = "Mxx", "Myy", "Mxy", "Nxx", "Nyy", "Nxy"
    peaks = {n: group_max(np.abs(rows[n]) * (state == ULS), member, len(h)) * (h / 6) ** (n[0] == "N") for n in names}
    largest = np.maximum.reduce(list(peaks.values()))
    states = CHARACTERISTIC, *[FREQUENT, QUASI_PERMANENT] * bool(np.isfinite(rules.service.crack_limit))
    for name, peak in peaks.items():
        blank = [having(state == each) & ~having((state == each) & ~np.isnan(rows[name])) for each in states]
        lack_service_force(report, rules, np.any(blank, 0) & (peak > MATTERS * largest), name)
    sheared = {axis: having((state < CHARACTERISTIC) & ~np.isnan(rows[f"V{axis}z"])) for axis in "xy"}
    for axis, other in ("xy", "yx"):
        missed = sheared[other] & ~sheared[axis] & (peaks[f"M{axis}{axis}"] > CARRIES_SHEAR * largest)
        report.leave_unchecked(missed, say("design.no_shear_along", axis=axis))

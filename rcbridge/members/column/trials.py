"""A column's ultimate rows, each tried with the imperfection in one plane and then in the other."""

from dataclasses import dataclass, fields, replace

import numpy as np

from rcbridge.members.common.rows import Rows
from rcbridge.model.arrays import Array, Columns, group_argmax, group_max

STRAIGHT = 0.03  # of the largest moment: a diagram that strays further from a line has a load along it


@dataclass(frozen=True)
class Trials(Columns):
    """`lead` and `cross` are [trial, (M, M02, M01)]. An angle is atan2(Mz, My) of that plane's positive sense."""

    row: Array
    member: Array
    case: Array
    x: Array
    lead_axis: Array  # 0 for My, 1 for Mz
    lead: Array
    cross: Array
    lead_angle: Array
    cross_angle: Array

    def __len__(self) -> int:
        return len(self.row)

    def moments(self, lead: Array, cross: Array) -> tuple[Array, Array]:
        """My and Mz."""
        a, b = self.lead_angle, self.cross_angle
        return lead * np.cos(a) + cross * np.cos(b), lead * np.sin(a) + cross * np.sin(b)


def both_ways(rows: Rows, turned: Array) -> Rows:
    """The rows of members whose axes are not known, again with their axes swapped."""
    some = rows.take(np.flatnonzero(turned[rows.member]))
    if not len(some):
        return rows
    case = np.array([f"{name} (90°)" for name in some.case], object)
    return rows.joined(replace(some, case=case, My=some.Mz, Mz=some.My, Vy=some.Vz, Vz=some.Vy))


def trials(rows: Rows, symmetric: Array, circular: bool, pressed: Array) -> Trials:
    """`pressed` marks the rows that buckle; the others keep their moments, and are tried once."""
    own = np.column_stack([rows.My, rows.Mz])
    larger, smaller = _end_moments(rows, own, circular)
    common = np.arange(len(rows)), rows.member, rows.case, rows.x
    if circular:
        size = np.hypot(*larger.T)
        lead = np.column_stack([np.hypot(*own.T), size, (larger * smaller).sum(1) / np.maximum(size, 1)])
        angle = np.arctan2(rows.Mz, rows.My)
        return Trials(*common, np.zeros(len(rows), int), lead, 0 * lead, angle, angle + np.pi / 2)
    # [row, axis, moment], each plane in the sense of its own moment, and its end moments in that of the larger.
    planes = np.stack([np.abs(own), np.abs(larger), smaller * np.sign(larger)], 2)
    angles = np.where(np.where(own == 0, larger, own) < 0, np.pi, 0) + np.array([0, np.pi / 2])
    odd = ~symmetric[rows.member]
    planes[odd, :, 2] = planes[odd, :, 1]  # the two senses differ, so the end moments earn nothing
    parts = []
    for axis in (0, 1):
        lead, cross = planes[:, axis], planes[:, 1 - axis]
        forward = Trials(*common, np.full(len(rows), axis), lead, cross, angles[:, axis], angles[:, 1 - axis])
        parts.append(forward.take(np.flatnonzero(pressed | (axis == 0))))
        backward = replace(forward, lead=-lead[:, [0, 0, 0]], lead_angle=forward.lead_angle + np.pi)
        parts.append(backward.take(np.flatnonzero(pressed & odd)))
    whole = Trials(*(np.concatenate([getattr(part, f.name) for part in parts]) for f in fields(Trials)))
    return whole.take(np.argsort(whole.row, kind="stable"))


def _end_moments(rows: Rows, own: Array, together: bool) -> tuple[Array, Array]:
    """[row, axis]: the larger end moment of the row's case, and the other.

    Both are the case's largest moment where its ends are not known, or its diagram is not a straight line.
    """
    case = rows.case_numbers()
    count = int(case.max(initial=-1)) + 1
    xi = np.nan_to_num(rows.xi, nan=0.5)
    foot, head = group_argmax(-xi, case, count)[case], group_argmax(xi, case, count)[case]
    line = own[foot] + (own[head] - own[foot]) * ((xi - xi[foot]) / np.maximum(xi[head] - xi[foot], 1e-9))[:, None]
    size = np.hypot(*own.T)[:, None] + (0, 0) if together else np.abs(own)
    largest = np.column_stack([own[group_argmax(size[:, axis], case, count)[case], axis] for axis in (0, 1)])
    strays = group_max(np.abs(own - line), case, count)[case] > STRAIGHT * group_max(size, case, count)[case]
    unknown = (
        (xi[foot] > 0.15)
        | (xi[head] < 0.85)
        | (rows.extreme != 0)
        | (group_max(np.isnan(rows.xi) * 1.0, case, count)[case] > 0)
    )
    strays = (strays.any(1, keepdims=True) if together else strays) | unknown[:, None]
    at_foot = size[foot] >= size[head]
    larger, smaller = np.where(at_foot, own[foot], own[head]), np.where(at_foot, own[head], own[foot])
    return np.where(strays, largest, larger), np.where(strays, largest, smaller)

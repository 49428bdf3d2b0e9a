"""Shear in two directions and torsion, checked in the same way for beams and columns."""

from dataclasses import replace

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.codes.shear import ShearRules, Web
from rcbridge.members.common.report import Picked, Report
from rcbridge.members.common.rows import Rows
from rcbridge.model.arrays import Array


def crossed(upright: Web, level: Web) -> tuple[Web, Web]:
    """The concrete feels the resultant of the two shear stresses."""
    if not level.V.any():
        return upright, replace(level, V_all=upright.V * level.bw * level.d / (upright.bw * upright.d))
    stress = np.hypot(*(web.V / (web.bw * web.d) for web in (upright, level)))
    return replace(upright, V_all=stress * upright.bw * upright.d), replace(level, V_all=stress * level.bw * level.d)


def check_webs(
    report: Report, rules: ShearRules, rows: Rows, webs: tuple[Web, Web], legs: tuple[Array, Array], leg: Array
) -> None:
    """`leg` is the area of one leg per mm. Torsion takes its share of each leg first."""
    upright, level = webs
    loaded = rows.has_V | (upright.V_all > 0) | (upright.T > 0)
    twisted = rows.any(upright.T > 0, len(report))[rows.member]
    for which in (loaded & ~twisted, loaded & twisted):
        some, web = rows.take(np.flatnonzero(which)), upright.take(np.flatnonzero(which))
        report.verify(some, lambda i, web=web: rules.strut(web.take(i)))  # type: ignore[misc]
    spare = leg
    if twisted.any():
        report.verify(rows, lambda i: rules.torsion_links(upright.take(i), leg[i]))
        spare = np.maximum(leg - rules.truss(upright).torsion_leg, 0)

    def resistance(i: Picked, side: int) -> Limit:
        limit = rules.resistance(webs[side].take(i), legs[side][i] * spare[i])
        return (
            limit._replace(name="shear_y", applies=level.V[i] > 0)
            if side
            else limit._replace(applies=rows.has_V[i] | (upright.V[i] > 0))
        )

    report.verify(rows, lambda i: resistance(i, 0))
    if level.V.any():
        report.verify(rows, lambda i: resistance(i, 1))

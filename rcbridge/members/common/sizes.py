"""The checks on a member's cover, and on the least sizes that a seismic code allows."""

from collections.abc import Iterable

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.codes.seismic import Detailing, WallDetailing
from rcbridge.members.common.report import Report
from rcbridge.members.common.rules import Rules
from rcbridge.model.arrays import Array
from rcbridge.model.messages import say


def check_cover(report: Report, rules: Rules, cover: Array, link: Array, bar: Array) -> None:
    """The link and the thickest bar each need their own cover; a stated cover may eat into the allowance."""
    sizes = list(zip(link.tolist(), bar.tolist(), strict=True))
    least, nominal = (
        np.array([max(rule(link), rule(bar) - link) for link, bar in sizes])
        for rule in (rules.placing.least_cover, rules.placing.nominal_cover)
    )
    report.put("cover_mm", cover)
    report.require(Limit("cover", rules.placing.cover_reference, least, cover, "mm"))
    report.assume(
        (cover < nominal) & (cover >= least), lambda i: say("design.thin_cover", cover=cover[i], nominal=nominal[i])
    )


def check_sizes(report: Report, seismic: Iterable[Detailing | WallDetailing]) -> None:
    for limits in zip(*(detailing.sizes for detailing in seismic), strict=True):
        demand, capacity = np.array([(limit.demand, limit.capacity) for limit in limits], float).T
        report.require(limits[0]._replace(demand=demand, capacity=capacity))

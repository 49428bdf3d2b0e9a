"""What walls and footings share: each is a full block, which may be given its forces per metre."""

from collections.abc import Mapping

import numpy as np

from rcbridge.members.common.report import Report
from rcbridge.model.arrays import Array
from rcbridge.model.forces import Forces
from rcbridge.model.messages import say


def refuse_cut(report: Report) -> None:
    """A model's element has the sizes of the block round it, which would count concrete that is not there."""
    for draft in report.drafts:
        if draft.member.is_cut:
            draft.refusals.append(say(f"design.{draft.member.kind}_is_cut"))


def with_spread(forces: Forces, names: Mapping[str, str], length: float) -> dict[str, Array]:
    """Forces per metre, added to those of the whole length. No sign is trusted to relieve a moment or a shear."""
    data = dict(forces.data)
    for spread, whole in names.items():
        parts = np.array([forces[spread] * length, forces[whole]])
        total = np.nansum(parts if whole == "N" else np.abs(parts), 0)
        data[whole] = np.where(np.isnan(parts[0]), parts[1], total)
    return data

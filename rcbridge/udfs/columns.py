"""Columns. Their bars, buckling and links depend on one another, so each call designs the whole member."""

from dataclasses import replace
from typing import Any

import numpy as np

from rcbridge.mechanics.geometry import Bars, Shape
from rcbridge.mechanics.ultimate import interaction_curve
from rcbridge.model.bars import BarGroups, area_of
from rcbridge.model.forces import Forces
from rcbridge.model.kinds.shared import SHORTEST
from rcbridge.model.messages import Refusal, say
from rcbridge.model.stated import StatedMember
from rcbridge.structure.admit import admit
from rcbridge.udfs.arguments import CIRCLE
from rcbridge.udfs.members import designed, member_of, values_of
from rcbridge.udfs.project import Project
from rcbridge.udfs.table import entry

Width = float | str
_TRIALS = 28


@entry("named", b="b_or_circle")
def RC_COLUMN(
    project: Project,
    NEd: float,
    MEd: float,
    b: Width,
    h: float,
    l0: float,
    MzEd: float = 0.0,
    bars: BarGroups | None = None,
    Nser: float = 0.0,
    Mser: float = 0.0,
) -> dict[str, Any]:
    rows: list[dict[str, object]] = [{"case": "ULS", "state": "uls", "N": NEd, "My": MEd, "Mz": MzEd}]
    if Nser or Mser:
        rows.append({"case": "SLS", "state": "characteristic", "N": Nser, "My": Mser})
    found = designed(project, _column(project, b, h, l0, bars, "tie" if NEd < 0 else "column"), rows)
    # The engine's NRd may be that of the section alone: beside a buckling length it would mislead.
    return {key: value for key, value in values_of(found).items() if key != "NRd_kN"}


@entry(b="b_or_circle", bars="cage")
def RC_NRD(project: Project, bars: BarGroups, b: Width, h: float, l0: float) -> float:
    """Eccentricity, creep and the least steel all follow the load: it is sought among columns that are `ok`."""
    from rcbridge.designing.batches import design_members  # on first use: a sheet waits for this module as it opens

    member = _column(project, b, h, l0, bars)
    designed(project, member, _centred(1.0))
    concrete = h * (h if isinstance(b, str) else b)
    low, step = 0.0, 1.4 * (project.laws.fcd * concrete + project.laws.fyd * area_of(bars))  # past any method's answer
    for _ in range(3):
        step /= _TRIALS
        forces = {str(i): Forces.of(_centred(low + (i + 1) * step)) for i in range(_TRIALS)}
        results = design_members([admit(replace(member, id=name)) for name in forces], forces, project.settings)
        low += step * [*(result.status == "ok" for result in results), False].index(False)
    if not low:
        raise Refusal(results[0].reason or say("udf.no_answer"))
    return low / 1e3


@entry("table", b="b_or_circle", bars="cage")
def RC_INTERACTION(project: Project, bars: BarGroups, b: Width, h: float) -> list[list[Any]]:
    found = designed(project, _column(project, b, h, SHORTEST, bars), _centred(1.0))
    cage, section = np.array(found.zones[0].bars), found.member.section
    assert section
    if project.d2:
        reach = np.abs(cage[:, :2]).max(0) if b != CIRCLE else np.hypot(*cage[0, :2])
        cage[:, :2] *= np.minimum((np.array([section.b, h]) / 2 - project.d2) / reach, 1)
    curve = interaction_curve(Shape.of([section]), Bars.of([section], [cage.tolist()]), project.parabola, 0.0)
    return [["M_kNm", "N_kN"], *np.round(curve[:, ::-1] / (1e6, 1e3), 6).tolist()]


def _centred(N: float) -> list[dict[str, object]]:
    """Service plays no part in a resistance, but some exposures refuse a member that has no service row."""
    return [{"case": "ULS", "state": "uls", "N": N}, {"case": "SLS", "state": "characteristic", "N": 1.0}]


def _column(
    project: Project, b: Width, h: float, l0: float, bars: BarGroups | None, kind: str = "column"
) -> StatedMember:
    sizes: dict[str, Any] = {"D": h} if b == CIRCLE else {"b": b, "h": h}
    return member_of(kind, **sizes, l0=l0, bars=bars, d2=project.d2)

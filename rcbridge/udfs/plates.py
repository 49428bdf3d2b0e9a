"""Slabs, punching and footings. But for the choice of a mesh, each call designs the whole member."""

from typing import Any

from rcbridge.codes.placing import bar_stock
from rcbridge.detailing.meshes import meshes, usable_sizes
from rcbridge.model.bars import Links
from rcbridge.model.messages import Refusal, say
from rcbridge.udfs.arguments import CIRCLE
from rcbridge.udfs.members import designed, member_of, values_of
from rcbridge.udfs.project import Project
from rcbridge.udfs.table import entry


@entry("named")
def RC_SLAB(
    project: Project, g: float, q: float, lx: float, ly: float, h: float, continuous_edges: str = "none"
) -> dict[str, Any]:
    member = member_of("slab", g=g, q=q, lx=lx, ly=ly, h=h, continuous_edges=continuous_edges)
    return values_of(designed(project, member, []))


@entry(As_req="mesh_area")
def RC_MESH(project: Project, As_req: float, h: float) -> str:
    if not As_req:
        return "0"
    rules = project.rules
    sizes = usable_sizes(bar_stock(project.settings), rules.service.smallest_bar(), h / 10)
    offered = meshes(sizes, rules.slab.largest_pitch(h, True), rules.placing, rules.service)
    mesh = offered.lightest(1e3 * As_req * (1 - 2e-6))
    if mesh.area < As_req * (1 - 1e-6):
        raise Refusal(say("udf.no_mesh", most=str(mesh)))
    return str(mesh)


@entry("named", cx="cx_or_circle", bars_x="mesh", bars_y="mesh")
def RC_PUNCHING(
    project: Project,
    VEd: float,
    cx: float | str,
    cy: float,
    h: float,
    bars_x: Links,
    bars_y: Links,
    d: float | None = None,
    position: str | None = None,
    beta: float | None = None,
) -> dict[str, Any]:
    if not VEd:
        raise Refusal(say("udf.no_punching_force"))
    load = {"punching_force": abs(VEd), "column_position": position, "punching_beta": beta}
    member = member_of("slab", h=h, d=d, bars_top_x=bars_x, bars_top_y=bars_y, **_column(cx, cy), **load)
    # With no moment, what it says of the slab's own steel would read as "none is needed".
    values = values_of(designed(project, member, []))
    return {key: value for key, value in values.items() if not key.startswith(("As_", "bars_", "added_"))}


@entry("named", cx="cx_or_circle")
def RC_FOOTING(
    project: Project,
    Ng: float,
    Nq: float,
    cx: float | str,
    cy: float,
    L: float | None = None,
    b: float | None = None,
    h: float | None = None,
    Mg: float = 0.0,
    Mq: float = 0.0,
) -> dict[str, Any]:
    rows = [{"case": state, "state": state, "N": N, "My": M} for state, N, M in (("G", Ng, Mg), ("Q", Nq, Mq))]
    return values_of(designed(project, member_of("footing", L=L, b=b, h=h, **_column(cx, cy)), rows))


def _column(cx: float | str, cy: float) -> dict[str, Any]:
    return {"cD": cy} if cx == CIRCLE else {"cx": cx, "cy": cy}

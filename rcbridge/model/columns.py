"""The columns of the member table, gathered from the members' fields. Forces and settings are declared elsewhere."""

from dataclasses import replace

from rcbridge.model.column_spec import ColumnSpec
from rcbridge.model.kinds import CLASSES

# The order of sheets and documents. A column that is not listed here comes last.
_ORDER = """
    b h D beff hf outline L d d2 l0 l0y l0z ends k1y k2y k1z k2z span_type support_width bars_bottom bars_top bars links
    lx ly supports continuous_edges tip_load bars_bottom_x bars_bottom_y bars_top_x bars_top_y cx cy cD punching_force
    column_position punching_beta punching_Mx punching_My punching_relief column_points
    restraint held_edges earth_height water_height surcharge bars_vertical bars_horizontal bars_edge
    wall_thickness embedment ground_slab bars_x bars_y
    g q g_floor q_floor Pg Pq xP point_loads ln beam_spacing slab_sides line stack rank tributary_area floors
    continuity_factor raft_under
"""


def _gathered() -> dict[str, ColumnSpec]:
    specs = {name: spec for each in CLASSES.values() for name, spec in each.columns().items()}
    return {
        name: replace(specs[name], kinds=tuple(kind for kind, each in CLASSES.items() if name in each.columns()))
        for name in dict.fromkeys((*_ORDER.split(), *specs))
    }


COLUMNS = _gathered()

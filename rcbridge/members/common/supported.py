"""The column that a slab rests on, or that a pad carries."""

import math

from rcbridge.model.kinds.shared import Plate
from rcbridge.model.messages import Refusal, say

SMALLEST, LARGEST = 80.0, 10_000.0


def column_sides(member: Plate) -> tuple[float, float]:
    """Along x and y. A round column is the square of the same perimeter."""
    cx, cy, cD = member.cx, member.cy, member.cD
    if bool(cD) == bool(cx or cy) or bool(cx) != bool(cy):
        raise Refusal(say("design.no_footing_column" if member.kind == "footing" else "design.no_punching_column"))
    for name, size in (("cx", cx), ("cy", cy), ("cD", cD)):
        if size and not SMALLEST <= size <= LARGEST:
            raise Refusal(say("design.odd_length", name=name, value=size, least=SMALLEST, most=LARGEST))
    side = math.pi / 4 * (cD or 0.0)
    return cx or side, cy or side

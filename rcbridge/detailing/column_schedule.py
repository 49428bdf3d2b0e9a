"""The schedule of a member whose bars lie round its edge."""

from collections.abc import Callable, Sequence

from rcbridge.codes.placing import PlacingRules
from rcbridge.detailing import shapes
from rcbridge.detailing.links import Stretch
from rcbridge.detailing.perimeter import Layout, inset_rings, is_convex
from rcbridge.model.bars import BarSet, Run


def column_schedule(
    layout: Layout,
    stretches: Sequence[Stretch],
    run_on: Callable[[float], tuple[float, float]],
    lap: Callable[[float], float],
    placing: PlacingRules,
    stock: float,
) -> tuple[BarSet, ...]:
    """`run_on` gives, for a diameter, how far a bar passes each end."""
    sets, section, link = [], layout.section, layout.link
    for _, size in layout.groups:
        before, after = run_on(size)
        for i, (low, high) in enumerate(shapes.lapped(-before, stretches[-1].end + after, stock, lap(size))):
            # A lapping bar lies inside its mate.
            inward = 1 - i % 2 * 2 * size / min(section.b, section.h)
            runs = [Run((low, y * inward, z * inward)) for y, z, diameter in layout.bars if diameter == size]
            sets.append(shapes.lengthwise(size, round(high - low, 3), (0, 0), 0).placed("main", runs))
    if not link:
        return shapes.numbered(sets)
    runs, radius = shapes.link_runs(stretches), placing.bend_radius(link, link=True)
    if section.shape == "circle":
        hoop = shapes.hoop(section.b / 2 - layout.cover - link / 2, link, placing.anchorage(link))
        sets.append(hoop.placed("link", runs))
    elif is_convex(section) and (rings := inset_rings(section, layout.cover + link / 2)):
        sets.append(shapes.closed_link(rings[0], link, radius, placing.hook_tail).placed("link", runs))
    for legs, role in ((layout.face_legs, "link"), (layout.ties, "cross_tie")):
        for (y0, z0), (y1, z1) in legs:
            leg = shapes.cross_tie(
                (0.0, 0.0), (round(y1 - y0, 3), round(z1 - z0, 3)), link, radius, placing.hook_tail, role == "link"
            )
            sets.append(leg.placed(role, [run._replace(start=(run.start[0], y0, z0)) for run in runs]))
    return shapes.numbered(sets)

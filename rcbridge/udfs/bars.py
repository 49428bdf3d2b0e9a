"""Choosing, placing and weighing bars."""

import math
from functools import lru_cache

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.codes.placing import bar_stock, link_stock
from rcbridge.detailing.face_choice import catalogue
from rcbridge.detailing.faces import Layers, lay_out, width_needed
from rcbridge.detailing.links import CLOSEST_LEGS, EASY_SPACING, MORE_LEGS, SPACINGS, WIDEST_LEG_GAP, round_down
from rcbridge.model.arrays import Array
from rcbridge.model.bars import STEEL_DENSITY, BarGroups, Links, area_of, bar_area, bars_text
from rcbridge.model.messages import Refusal, say
from rcbridge.udfs.project import Project
from rcbridge.udfs.sections import beam_of, wrap
from rcbridge.udfs.shear import least_links
from rcbridge.udfs.table import entry, require

MOST_LAYERS = 3
MOST_EXCESS = 1.1
WIDEST_PITCH = 300.0
THINNEST = 10.0


@entry()
def RC_BARS(project: Project, As_req: float, b: float) -> str:
    if not As_req:
        return "0"
    options, areas = _faces(project, b)
    if not (enough := areas >= As_req * (1 - 1e-9)).any():
        raise Refusal(say("udf.no_room", area=As_req, b=b, layers=MOST_LAYERS, most=float(areas.max(initial=0))))
    # Another layer takes from the user's `d`, so it must earn its place.
    close = enough & (areas <= MOST_EXCESS * max(As_req, areas[enough].min() / 1.03))
    layers, width = options[int(close.argmax())]
    return bars_text(lay_out(layers, width, 2, project.rules.placing).groups)


@entry()
def RC_LINKS(project: Project, Asw_req: float, b: float, h: float, d: float) -> str:
    rules, beam, stock = project.rules.shear, beam_of(project, b, h, d), link_stock(project.settings)
    if project.rules.seismic:
        raise Refusal(say("udf.seismic_links"))
    needed, inside = max(Asw_req, least_links(project, beam)), b - 2 * wrap(project, 0.0)
    fewest = max(math.ceil(inside / min(rules.largest_leg_gap(d), WIDEST_LEG_GAP)), 1) + 1
    widest = float(rules.largest_spacing(d))
    offers = [
        Links(size, legs, float(round_down(spacing)))
        for legs in range(fewest, fewest + MORE_LEGS)
        for size in stock
        if size <= max(rules.largest_link(b, h, math.inf), stock[0])
        and (legs == fewest or inside / (legs - 1) >= CLOSEST_LEGS)
        if (spacing := min(legs * bar_area(size) / needed, widest)) >= SPACINGS[0]
    ]
    if not offers:
        raise Refusal(say("udf.no_links"))
    return str(min(offers, key=lambda links: (-min(links.spacing, EASY_SPACING), links.legs, links.area)))


@entry(bars="any_bars")
def RC_AREA(project: Project, bars: BarGroups | Links) -> float:
    return 1e3 * bars.area if isinstance(bars, Links) else area_of(bars)


@entry()
def RC_MASS(project: Project, bars: BarGroups, L: float) -> float:
    return area_of(bars) * L * STEEL_DENSITY


@entry()
def RC_COVER(project: Project, diameter: float) -> float:
    placing, stated = project.rules.placing, project.settings.cover
    if placing.cover_unknown:
        raise Refusal(placing.cover_unknown)
    return max(placing.nominal_cover(diameter), stated or 0.0)


@entry()
def RC_ANCHORAGE(
    project: Project, diameter: float, poor_bond: bool = False, compressed: bool = False, cd: float = 0.0
) -> float:
    return project.rules.placing.anchorage(diameter, not poor_bond, compressed, cd)


@entry()
def RC_LAP(
    project: Project, diameter: float, poor_bond: bool = False, compressed: bool = False, cd: float = 0.0
) -> float:
    rules = project.rules
    seismic = rules.seismic.lap_diameters * diameter if rules.seismic else 0.0
    return max(rules.placing.lap(diameter, not poor_bond, compressed, cd), seismic)


@lru_cache(maxsize=256)
def _faces(project: Project, b: float) -> tuple[list[tuple[Layers, float]], Array]:
    """What fits, with its width and its area, by its number of layers and then by its cost."""
    rules, stock = project.rules, bar_stock(project.settings)
    sizes = [size for size in stock if size >= THINNEST] or [stock[-1]]
    if cover := project.settings.cover:
        require(Limit("cover", rules.placing.cover_reference, rules.placing.least_cover(stock[0]), cover, "mm"))
    wraps = {size: wrap(project, size) for size in sizes if wrap(project, size) >= rules.placing.least_cover(size)}
    found = []
    for around in set(wraps.values()):
        width, allowed = b - 2 * around, tuple(size for size in wraps if wraps[size] <= around)
        pitches = tuple(min(rules.service.largest_pitch(size), WIDEST_PITCH) for size in allowed)
        offered = catalogue(width, 1000.0, allowed, 2, pitches, rules.placing)
        found += [
            (len(layers), area * fuss, layers, width, area)
            for layers, area, fuss in zip(offered.layers, offered.total, offered.table[:, -1].tolist(), strict=True)
            if len(layers) <= MOST_LAYERS and width_needed(layers[0], rules.placing) <= width + 1e-6
        ]
    found.sort()
    return [(layers, width) for _, _, layers, width, _ in found], np.array([option[-1] for option in found])

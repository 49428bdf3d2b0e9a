"""What the ground adds: its thrust on a basement wall, and the column or wall that a footing takes from its stack."""

from dataclasses import replace

import numpy as np

from rcbridge.model.arrays import Array
from rcbridge.model.forces import EARTH, Forces
from rcbridge.model.kinds import Footing, Upright, Wall
from rcbridge.model.messages import Refusal, say
from rcbridge.model.settings import Settings

WATER = 10e-6  # N/mm³
SLICES = 400
SHORT_END = 200.0  # a strip may pass its wall by its own depth in all, or by this: the concrete alone spreads the load


def earth_rows(wall: Wall, settings: Settings) -> tuple[Wall, Forces]:
    """The wall spans from its foot to the floor above. Each row holds its largest moment with its largest shear."""
    L, h, K = wall.L, wall.h, settings.earth_coefficient
    earth, water = wall.earth_height or 0.0, wall.water_height or 0.0
    if not L or not h:
        raise Refusal(say("design.wall_no_size"))
    if wall.surcharge and not earth:
        raise Refusal(say("design.surcharge_alone"))
    z = (np.arange(SLICES) + 0.5) * h / SLICES
    buoyed = WATER * np.maximum(min(water, earth) - z, 0)
    pressures = {
        (EARTH, "G"): K * (settings.soil_weight * np.maximum(earth - z, 0) - buoyed) + WATER * np.maximum(water - z, 0),
        ("surcharge", "Q:E"): K * (wall.surcharge or 0.0) * (z < earth),
    }
    rows = [
        {"case": case, "state": state, "earth": 1.0 if state == "G" else np.nan}
        | dict(zip(("Mz", "Vy"), _peaks(p * L, z, h), strict=True))
        for (case, state), p in pressures.items()
        if p.any()
    ]
    note = say("design.earth_thrust", K=K, weight=settings.soil_weight * 1e6, earth=earth, water=water)
    return wall.assuming([note]), Forces.of(rows)


def _peaks(load: Array, z: Array, h: float) -> tuple[float, float]:
    forces = load * h / SLICES
    foot = float(forces @ (h - z)) / h
    moments = foot * z - (z * forces.cumsum() - (forces * z).cumsum())
    return float(moments.max()), max(foot, float(forces.sum()) - foot)


def on_footing(footing: Footing, carried: Upright) -> Footing:
    """A column's h lies along the footing's L, so that its My stays My."""
    section = carried.section
    if footing.has_column or footing.wall_thickness or section is None:
        return footing
    footing = footing.assuming([say("design.footing_under", member=carried.id)])
    if not isinstance(carried, Wall):
        return (
            replace(footing, cD=section.b)
            if section.shape == "circle"
            else replace(footing, cx=section.h, cy=section.b)
        )
    if carried.L and (footing.L or 0) - carried.L > max(footing.h or 0, SHORT_END):
        raise Refusal(say("design.strip_too_long", member=carried.id, length=carried.L))
    return replace(footing, wall_thickness=section.b, L=footing.L or carried.L)

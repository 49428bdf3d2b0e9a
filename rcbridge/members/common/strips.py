"""Strips one metre wide with a layer of bars on each face: the section that slabs, walls and footings share."""

from dataclasses import dataclass

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.codes.service import Cracked
from rcbridge.codes.shear import Web
from rcbridge.codes.slab import STRIP
from rcbridge.mechanics import layers
from rcbridge.mechanics.bending import Needed, needed_steel
from rcbridge.mechanics.elastic import cracked_plane
from rcbridge.mechanics.geometry import Bars, Profile, Shape
from rcbridge.mechanics.ultimate import level_resistance
from rcbridge.members.common.report import Picked, Report
from rcbridge.members.common.rows import ULS, Cases, Rows
from rcbridge.members.common.rules import Rules
from rcbridge.members.common.service import Stresses, check_cracks, check_stresses, lack_service
from rcbridge.model.arrays import Array, Columns, Number, group_max
from rcbridge.model.messages import say
from rcbridge.model.record import state, unrecorded

NO_STEEL = 1e-3  # mm²: keeps a face with no bars solvable
CLOSE_CALL = 0.8  # the steel needed over that placed


@dataclass(frozen=True)
class Strips(Cases):
    """`M` is not negative, and stretches the near face."""

    x: Array
    N: Array
    M: Array
    h: Array


@dataclass(frozen=True)
class Steel(Columns):
    """The near layer, then the far one. Depths run from the far face."""

    As: Array
    d: Array
    diameter: Array
    cover: Array
    pitch: Array
    As2: Array
    d2: Array


def rectangles(h: Array, b: Number = STRIP) -> Profile:
    b, none = b + 0 * h, np.zeros((len(h), 1))
    return Profile(h, h / 2, b, b, 0 * h, h < 0, none, h[:, None], b[:, None], none, True)


def outlines(h: Array, b: Number = STRIP) -> Shape:
    y, z = np.outer(b + 0 * h, [0.5, 0.5, -0.5, -0.5]), np.outer(h, [-0.5, 0.5, 0.5, -0.5])
    return Shape(np.roll(y, 1, 1), np.roll(z, 1, 1), y, z)


def web_of(V: Array, N: Array, accidental: Array, h: Array, d: Array, As: Array, b: Number = STRIP) -> Web:
    return Web(V, V, 0 * V, N, accidental, b + 0 * V, h, d, b * h, As, np.minimum(h - d, b / 4))


def strength_steel(rules: Rules, strips: Strips, d: Array, d2: Array) -> Needed:
    with unrecorded():
        laws, parabola = (rules.materials.laws(strips.accidental, law) for law in (None, "parabola"))
    return needed_steel(rectangles(strips.h), laws, parabola, strips.N, strips.M, d, d2, rules.settings.xd_limit)


def service_steel(rules: Rules, strips: Strips, steel: Steel, count: int) -> tuple[Array, Array]:
    """The near steel that each row's stresses need, and that its cracks need.

    The far layer is left out. That is not always safe, so a close call is settled with the bars of both faces.
    """
    found = np.zeros((2, len(strips)))
    for lasting, which in _service_rows(rules, strips, count):
        some, at = strips.take(which), steel.take(which)
        profile, n = rectangles(some.h), rules.service.modular_ratio(some.h, lasting)

        def usage(
            i: Array,
            x: Array,
            As: Array,
            sigma: Array,
            some: Strips = some,
            at: Steel = at,
            n: Array = n,
            lasting: bool = lasting,
        ) -> Array:
            if lasting:
                return rules.service.crack_width(_face(some.h[i], at.take(i), sigma, x, As)) / rules.service.crack_limit
            return np.maximum(
                sigma / rules.service.steel_limit, sigma / n[i] * x / (at.d[i] - x) / rules.service.concrete_limit
            )

        area = layers.service_steel(profile, n, some.N, some.M, at.d, usage)
        pull = layers.shared_pull(profile, some.N, some.M, at.d, at.d2)[0]
        if len(pulled := np.flatnonzero(pull > 0)):
            area[pulled] = _tie_steel(rules, some.h[pulled], at.take(pulled), pull[pulled], lasting)
        if len(near := np.flatnonzero((area > CLOSE_CALL * at.As) & (area <= at.As))):
            excess = _service_usage(rules, some.take(near), at.take(near), lasting)
            area[near] = np.where(excess > 1, at.As[near] * excess, area[near])
        found[int(lasting), which] = area
    return found[0], found[1]


def resisted_moment(rules: Rules, strips: Strips, steel: Steel, held: bool = False) -> Array:
    """Zero where the axial force alone is too much. `held` is true where the far bars may take compression."""
    with unrecorded():
        laws = rules.materials.laws(strips.accidental, "parabola" if held else None)
    bars = _bars(strips, steel, held)
    return np.nan_to_num(level_resistance(outlines(strips.h), bars, laws, strips.N, 0 * strips.N)[0]).clip(0)


def bending_limit(rules: Rules, strips: Strips, steel: Steel, held: bool = False) -> Limit:
    state("A_s", steel.As, "mm2")
    state("d", steel.d, "mm")
    resisted = resisted_moment(rules, strips, steel, held)
    return Limit("bending", rules.materials.section_reference, strips.M / STRIP, resisted / STRIP, "kN.m/m")


def check_service(report: Report, rules: Rules, strips: Strips, steel: Steel, shown: Steel | None = None) -> None:
    """`shown` holds the depths that were stated, from which `values` are computed."""
    count = len(report)
    for lasting, which in _service_rows(rules, strips, count):
        some = strips.take(which)
        stress, face = _solved(rules, some, steel.take(which), lasting)
        if lasting:
            check_cracks(report, rules.service, some, stress, face)
        else:
            check_stresses(report, rules.service, some, stress)
        if shown is not None:
            stress, face = _solved(rules, some, shown.take(which), lasting)
        found = (
            {"wk_mm": rules.service.crack_width(face)}
            if lasting
            else {"sigma_c_MPa": stress.concrete, "sigma_s_MPa": stress.steel}
        )
        members = np.unique(some.member)
        for key, values in found.items():
            earlier = np.array([draft.values.get(key) or 0.0 for draft in report.drafts])  # from another direction
            report.put(key, np.maximum(group_max(values, some.member, count), earlier)[members], members)


def say_what_lacks(report: Report, rules: Rules, rows: Cases, bent: Array) -> None:
    """Names the service rows that are missing. `bent` tells which members have a moment that calls for them."""
    count, lasting = len(report), rows.lasting(len(report))
    lack_service(report, rules, bent & ~rows.any(rows.characteristic, count), bent & ~rows.any(lasting, count))
    stand_in = bent & rows.any(lasting & rows.characteristic, count) & np.isfinite(rules.service.crack_limit)
    report.assume(stand_in, say("design.characteristic_stands_in"))


def lacks_service_moment(rows: Rows, count: int) -> Array:
    """By member: whether its service rows leave out a moment that its ultimate rows have."""
    lacking = [
        rows.any((rows.state == ULS) & (M != 0), count) & ~rows.any(~rows.ultimate & (M != 0), count)
        for M in (rows.My, rows.Mz)
    ]
    return (lacking[0] | lacking[1]) & rows.any(~rows.ultimate, count)


def check_depth(report: Report, rules: Rules, strips: Strips, steel: Steel, needed: Needed) -> None:
    """No bar of a slab is held against buckling, so the concrete alone must take the compression."""
    pressed = (needed.compression > 0) & (needed.x > 0)

    def limit(i: Picked) -> Limit:
        force = needed.compression[i] * rules.materials.laws(strips.accidental[i]).fyd / STRIP
        return Limit(
            "most_slab_compression",
            rules.materials.section_reference,
            force,
            0.0,
            "kN/m",
            pressed[i],
            section_too_small=True,
        )

    report.verify(strips, limit, known=np.where(pressed, needed.compression, -np.inf), rule=True)


def _service_rows(rules: Rules, strips: Strips, count: int) -> list[tuple[bool, Array]]:
    sets = (False, strips.characteristic), (True, strips.lasting(count) & np.isfinite(rules.service.crack_limit))
    return [(lasting, np.flatnonzero(which)) for lasting, which in sets if which.any()]


def _bars(strips: Strips, steel: Steel, held: bool = True) -> Bars:
    z = strips.h[:, None] / 2 - np.column_stack([steel.d, steel.d2])
    area = np.column_stack([np.maximum(steel.As, NO_STEEL), steel.As2])
    return Bars(0 * z, z, area, np.full(z.shape, held))


def _face(h: Array, steel: Steel, sigma: Array, x: Array, As: Array) -> Cracked:
    return Cracked(sigma, x, h, steel.d, STRIP + 0 * h, As, steel.diameter, steel.cover, steel.pitch)


def _tie_steel(rules: Rules, h: Array, steel: Steel, pull: Array, lasting: bool) -> Array:
    """For a layer of a strip that is wholly in tension."""
    area = pull / rules.service.steel_limit
    for _ in range(20 * lasting):  # the width falls about as the area to the power 1.5
        area = (
            area
            * (rules.service.crack_width(_face(h, steel, pull / area, -1e6 + 0 * h, area)) / rules.service.crack_limit)
            ** 0.5
        )
    return area


def _service_usage(rules: Rules, strips: Strips, steel: Steel, lasting: bool) -> Array:
    (stress, face) = _solved(rules, strips, steel, lasting)
    if lasting:
        return rules.service.crack_width(face) / rules.service.crack_limit
    return np.maximum(stress.steel / rules.service.steel_limit, stress.concrete / rules.service.concrete_limit)


def _solved(rules: Rules, strips: Strips, steel: Steel, lasting: bool) -> tuple[Stresses, Cracked]:
    shape, bars, n = outlines(strips.h), _bars(strips, steel), rules.service.modular_ratio(strips.h, lasting)
    plane = cracked_plane(shape, bars, n, strips.N, strips.M, 0 * strips.M)
    x = np.clip((plane.mean + plane.per_z * strips.h / 2) / np.maximum(np.abs(plane.per_z), 1e-12), -1e6, strips.h)
    sigma = np.maximum(-n * plane.at(bars.y, bars.z)[:, 0], 0)
    return Stresses.of(plane, shape, bars, n, strips.M, strips.N), _face(strips.h, steel, sigma, x, bars.area[:, 0])

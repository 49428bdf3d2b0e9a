"""Stresses, cracks and deflection. A limit that is passed is a failure, which states both figures."""

from typing import NamedTuple

import numpy as np

from rcbridge.codes.beam import beam_rules
from rcbridge.codes.limits import Limit
from rcbridge.codes.service import Cracked
from rcbridge.detailing.faces import imposed_face
from rcbridge.mechanics import layers
from rcbridge.mechanics.curvature import CELLS, MIDDLES, Span
from rcbridge.mechanics.elastic import cracked_plane
from rcbridge.members.common.report import usage
from rcbridge.members.common.service import concrete_stress, steel_stress
from rcbridge.model.arrays import Array
from rcbridge.model.bars import BarGroups, area_of
from rcbridge.model.messages import Refusal, say
from rcbridge.udfs.bending import check_steel
from rcbridge.udfs.project import Project
from rcbridge.udfs.sections import Beam, beam_of, row, wrap
from rcbridge.udfs.table import entry, number, require

_OVER_LEVER_ARM = np.linspace(1, 1.5, 101)  # d/z, for a neutral axis from the top of a rectangle to its steel


class _State(NamedTuple):
    """Each is positive in its usual sense: the concrete and the other steel compressed, the main steel stretched."""

    concrete: float
    steel: float
    other: float
    x: float
    n: float


@entry()
def RC_AS_SLS(project: Project, Mser: float, b: float, h: float, d: float) -> float:
    rules, beam = project.rules.service, beam_of(project, b, h, d)
    if not Mser:
        return 0.0
    # The inverse of the stress is almost straight in the area, so one pass over many areas finds it.
    areas, n = abs(Mser) / (rules.steel_limit * d) * _OVER_LEVER_ARM, rules.modular_ratio(beam.h0, False)
    x, I = layers.Layered(beam.profile, areas, row(d), row(0), row(0)).cracked(n)[1:3]
    As = float(np.interp(1 / rules.steel_limit, 1 / steel_stress(n, abs(Mser), d, x, I), areas))
    check_steel(project, beam, As, 0.0)
    concrete = np.interp(As, areas, concrete_stress(abs(Mser), x, I))
    require(Limit("concrete_stress", rules.concrete_reference, concrete, rules.concrete_limit, "MPa"))
    return As


@entry("named")
def RC_STRESS(
    project: Project,
    Mser: float,
    As_prov: float,
    b: float,
    h: float,
    d: float,
    As2: float = 0.0,
    d2: float | None = None,
    Nser: float = 0.0,
    beff: float | None = None,
    hf: float | None = None,
) -> dict[str, float]:
    rules, beam = project.rules.service, beam_of(project, b, h, d, d2, beff, hf, Mser)
    found = _state(project, beam, Mser, Nser, As_prov, As2, lasting=False)
    tension = max(found.steel, -found.other, 0.0)
    require(Limit("concrete_stress", rules.concrete_reference, found.concrete, rules.concrete_limit, "MPa"))
    require(Limit("steel_stress", rules.steel_reference, tension, rules.steel_limit, "MPa"))
    return {
        "sigma_c_MPa": found.concrete,
        "sigma_s_MPa": found.steel,
        "sigma_s2_MPa": found.other,
        "x_mm": max(found.x, 0.0),
        "modular_ratio": found.n,
        "utilisation": max(found.concrete / rules.concrete_limit, tension / rules.steel_limit),
        "sigma_s_lim_MPa": rules.steel_limit,
        **({"sigma_c_lim_MPa": rules.concrete_limit} if np.isfinite(rules.concrete_limit) else {}),
    }


@entry()
def RC_CRACK(
    project: Project,
    Mqp: float,
    bars: BarGroups,
    b: float,
    h: float,
    d: float,
    As2: float = 0.0,
    d2: float | None = None,
    Nqp: float = 0.0,
    beff: float | None = None,
    hf: float | None = None,
) -> float:
    rules, beam, As = project.rules, beam_of(project, b, h, d, d2, beff, hf, Mqp), area_of(bars)
    thickest = max(size for _, size in bars)
    face = imposed_face(bars, b - 2 * wrap(project, thickest), rules.placing)
    level = face.levels[-1]
    cover = h - d - level.inset
    found = _state(project, beam, Mqp, Nqp, As, As2, lasting=True)
    values = (max(found.steel, 0.0), found.x, h, d, b, As, level.diameter, cover, level.pitch)
    width = rules.service.crack_width(Cracked(*map(row, values)))
    require(Limit("bars_across", rules.placing.gap_reference, face.needed_width, face.width, "mm"))
    require(Limit("cover", rules.placing.cover_reference, rules.placing.least_cover(thickest), cover, "mm"))
    require(Limit("steel_stress", rules.service.steel_reference, found.steel, rules.service.steel_limit, "MPa"))
    if -found.other > max(found.steel, 0.0):
        raise Refusal(say("udf.other_face"))
    require(Limit("crack_width", rules.service.crack_reference, width, rules.service.crack_limit, "mm"))
    return number(width)


@entry("named")
def RC_DEFLECTION(
    project: Project,
    Mser: float,
    As_prov: float,
    b: float,
    h: float,
    d: float,
    L: float,
    Mqp: float = 0.0,
    Mg: float = 0.0,
    span_type: str = "simple",
    As2: float = 0.0,
    d2: float | None = None,
    beff: float | None = None,
    hf: float | None = None,
) -> dict[str, float]:
    rules, cantilever = beam_rules(project.settings), span_type == "cantilever"
    if Mser < 0 and not cantilever:
        raise Refusal(say("udf.hogging_span"))
    peak, lasting, permanent = abs(Mser), abs(Mqp or Mser), abs(Mg)
    if max(lasting, permanent) > peak:
        raise Refusal(say("udf.over_characteristic"))
    if (least := rules.deep_ratio * h / (1 + cantilever)) > L:
        raise Refusal(say("design.deep_beam", length=L, least=least))
    sagging, hogging = (beam_of(project, b, h, d, d2, beff, hf, sign) for sign in (1, -1))
    found = _state(project, hogging if cantilever else sagging, -peak if cantilever else peak, 0, As_prov, As2, False)
    require(
        Limit("steel_stress", project.rules.service.steel_reference, found.steel, project.settings.steel.fyk, "MPa")
    )
    stated = project.settings.permanent_share

    def along(main: float, other: float) -> Array:
        return np.broadcast_to((other, main) if cantilever else (main, other), (1, CELLS, 2))

    span = Span(
        L=row(L),
        cantilever=np.array([cantilever]),
        continuous_ends=np.array([0]),
        sagging=sagging.profile,
        hogging=hogging.profile,
        h0=sagging.h0,
        area=along(As_prov, As2),
        d=along(d, h - (sagging.d2 or h - d)),
        peak=np.array([0 if cantilever else CELLS // 2]),
        face=np.array([int(cantilever)]),
        needed=np.array([[As_prov, 0.0]]),
        span_share=row(1),
        M=lasting * (MIDDLES - 1 if cantilever else 4 * MIDDLES * (1 - MIDDLES))[None],
        M_peak=row(peak),
        N=row(0),
        permanent_share=row(permanent / peak if permanent else 1.0 if stated is None else stated),
    )
    limits = [test(span) for test in rules.deflections()]
    if not (rules.depth_rule_waives and 0 <= number(usage(rules.depth_rule(span))) <= 1):
        for limit in limits:
            require(limit)
    return {"deflection_mm": number(limits[0].demand), "limit_mm": number(limits[0].capacity)}


def _state(project: Project, beam: Beam, M: float, N: float, As: float, As2: float, lasting: bool) -> _State:
    check_steel(project, beam, As, As2)
    bars, d2, h = beam.layers(As, As2), beam.d2 or 0.0, beam.section.h
    n = number(project.rules.service.modular_ratio(beam.h0, lasting))
    if not N:  # the same answer as below, three times sooner
        cracked = layers.Layered(beam.profile, row(As), row(beam.d), row(As2), row(d2)).cracked(n)
        x, I, M = number(cracked.x), number(cracked.I), abs(M)
        other = -steel_stress(n, M, d2, x, I) if As2 else 0.0
        return _State(concrete_stress(M, x, I), steel_stress(n, M, beam.d, x, I), other, x, n)
    plane = cracked_plane(beam.shape, bars, n, row(N), row(M), row(0))
    slope = beam.side * number(plane.per_z)
    top = number(plane.mean + slope * beam.profile.centroid)
    if np.isnan(top):
        raise Refusal(say("udf.no_answer"))
    x = float(np.clip(top / max(abs(slope), 1e-12), -1e6, h))
    other = n * (top - slope * d2) if As2 else 0.0
    return _State(max(top, top - slope * h, 0.0), n * (slope * beam.d - top), other, x, n)

"""Bending at the ultimate state."""

import numpy as np

from rcbridge.codes.beam import beam_rules
from rcbridge.codes.limits import Limit
from rcbridge.mechanics.bending import Needed, needed_steel
from rcbridge.mechanics.laws import Laws
from rcbridge.mechanics.stresses import Turned
from rcbridge.mechanics.ultimate import axial_range
from rcbridge.model.messages import Refusal, say
from rcbridge.udfs.project import Project
from rcbridge.udfs.sections import Beam, beam_of, row
from rcbridge.udfs.table import entry, number, require

_STEPS = np.linspace(0, 1, 61)


@entry()
def RC_AS(project: Project, MEd: float, b: float, h: float, d: float) -> float:
    beam = beam_of(project, b, h, d, moment=MEd)
    return number(_needed(project, beam, MEd, 0.0, "udf.use_bending").tension)


@entry()
def RC_AS_MIN(project: Project, b: float, h: float, d: float) -> float:
    return _least(project, beam_of(project, b, h, d), 0.0)


@entry("named")
def RC_BENDING(
    project: Project,
    MEd: float,
    b: float,
    h: float,
    d: float,
    d2: float | None = None,
    NEd: float = 0.0,
    beff: float | None = None,
    hf: float | None = None,
) -> dict[str, float]:
    beam = beam_of(project, b, h, d, d2, beff, hf, MEd)
    needed = _needed(project, beam, MEd, NEd, "udf.give_d2")
    # Under a compression that leaves no steel stretched, or needs some compressed, `x` may be only a trial's.
    is_known = NEd <= 0 or (needed.tension > 0 and not needed.compression)
    depth = {"x_mm": number(needed.x), "x_over_d": number(needed.x) / d} if is_known else {}
    return {
        "As_mm2": number(needed.tension),
        "As2_mm2": number(needed.compression),
        "As_min_mm2": _least(project, beam, NEd),
        "As_max_mm2": beam_rules(project.settings).most_steel(beam.section.area),
        **depth,
    }


@entry()
def RC_MRD(
    project: Project,
    As_prov: float,
    b: float,
    h: float,
    d: float,
    As2: float = 0.0,
    d2: float | None = None,
    NEd: float = 0.0,
    beff: float | None = None,
    hf: float | None = None,
) -> float:
    beam = beam_of(project, b, h, d, d2, beff, hf)
    check_steel(project, beam, As_prov, As2)
    bars, laws = beam.layers(As_prov, As2), project.laws
    if NEd:
        pull, push = axial_range(beam.shape, bars, project.parabola)
        require(Limit("axial", project.rules.materials.section_reference, abs(NEd), push if NEd > 0 else -pull, "kN"))
    turned = Turned.of(beam.shape, bars, row(0))
    moment, stage = _resisted(turned, laws, NEd)
    # As for a member: a stress block is no law for a section whose steel does not yield.
    if not stage < 0.9 * laws.yield_depth and (laws.block or laws.n == 1):
        capped = _resisted(turned, project.parabola, NEd)[0]
        moment = min(moment, capped) if stage < 1 else capped
    if not moment >= 0:
        raise Refusal(say("udf.no_moment_left"))
    if (limit := project.settings.xd_limit) and not NEd:
        require(Limit("neutral_axis", project.rules.materials.section_reference, stage * h / d, limit * 1.001, ""))
    return moment / 1e6


def check_steel(project: Project, beam: Beam, As: float, As2: float) -> None:
    """Of bars that the user gives."""
    if not As:
        raise Refusal(say("udf.no_steel"))
    _check_most(project, beam, max(As, As2))


def _resisted(turned: Turned, laws: Laws, N: float) -> tuple[float, float]:
    """As `ultimate.level_resistance`. For one section, trying many planes at once is three times quicker."""
    stages = 3 * _STEPS - 1
    for _ in range(3):
        carried, moments, _across = turned.forces(tried := stages, laws)
        above = min(max(int((carried >= N).argmax()) if carried[-1] >= N else len(tried), 1), len(tried) - 1)
        stages = tried[above - 1] + (tried[above] - tried[above - 1]) * _STEPS
    pair = slice(above - 1, above + 1)
    return float(np.interp(N, carried[pair], moments[pair])), float(tried[above])


def _check_most(project: Project, beam: Beam, area: float) -> None:
    rules = beam_rules(project.settings)
    require(Limit("most_steel", rules.most_reference, area, rules.most_steel(beam.section.area), "mm2"))


def _needed(project: Project, beam: Beam, M: float, N: float, without_d2: str) -> Needed:
    d2 = beam.d2 or beam.section.h - beam.d  # a stand-in, for an answer that is kept only if it does not use it
    forces, depths = (row(N), row(abs(M))), (row(beam.d), row(d2))
    needed = needed_steel(beam.profile, project.laws, project.parabola, *forces, *depths, project.settings.xd_limit)
    if number(needed.compression) > 0 and not beam.d2:
        raise Refusal(say(without_d2))
    _check_most(project, beam, max(number(needed.tension), number(needed.compression)))
    rules = beam_rules(project.settings)
    require(Limit("most_compression", rules.steel_share_reference, needed.steel_share, rules.largest_steel_share, "%"))
    return needed


def _least(project: Project, beam: Beam, N: float) -> float:
    rules, profile, section = project.rules, beam.profile, beam.section
    code = beam_rules(project.settings).least_steel(profile, row(beam.d))
    cracks = rules.service.crack_steel(section.b * (profile.h - profile.centroid), profile.h, min(N, 0) / section.area)
    seismic = rules.seismic.beam(section).least_steel / 2 if rules.seismic else 0.0
    return max(number(code), number(cracks), seismic)

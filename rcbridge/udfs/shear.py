"""Shear and torsion."""

import numpy as np

from rcbridge.codes.shear import Web
from rcbridge.members.common.report import usage
from rcbridge.model.arrays import Number
from rcbridge.model.results import ROUNDING
from rcbridge.udfs.project import Project
from rcbridge.udfs.sections import Beam, beam_of
from rcbridge.udfs.table import entry, number, require

_STEPS = np.linspace(0, 1, 401)


@entry()
def RC_ASW(project: Project, VEd: float, b: float, h: float, d: float) -> float:
    rules, web = project.rules.shear, _web(beam_of(project, b, h, d), abs(VEd))
    require(rules.strut(web))
    return number(rules.truss(web).links) * 1e3


@entry("named")
def RC_SHEAR(
    project: Project, VEd: float, b: float, h: float, d: float, As_prov: float = 0.0, NEd: float = 0.0, TEd: float = 0.0
) -> dict[str, float]:
    beam = beam_of(project, b, h, d)
    rules, web = project.rules.shear, _web(beam, abs(VEd), As_prov, NEd, abs(TEd))
    require(rules.strut(web))
    truss, least = rules.truss(web), least_links(project, beam)
    needed = number(truss.links + 2 * truss.torsion_leg)
    spacing = min(rules.largest_spacing(d), rules.torsion_detailing(web)[0] if TEd else np.inf)
    return {
        "Asw_uls_mm2_m": 1e3 * needed,
        "Asw_min_mm2_m": 1e3 * least,
        "Asw_req_mm2_m": 1e3 * max(needed, least),
        "s_max_mm": number(spacing),
        "torsion_leg_mm2_m": 1e3 * number(truss.torsion_leg),
        "As_torsion_mm2": number(truss.torsion_bars),
        **{key: number(value) for key, value in rules.values(web).items()},
    }


@entry()
def RC_VRD(
    project: Project, links: float, b: float, h: float, d: float, As_prov: float = 0.0, NEd: float = 0.0
) -> float:
    """The strut's angle follows the shear, so the resistance is the largest shear that passes both checks."""
    rules, beam = project.rules.shear, beam_of(project, b, h, d)
    low, step = 0.0, 0.25 * project.rules.materials.fck * b * d  # past what either code lets a strut carry
    for _ in range(2):
        shears = low + step * _STEPS
        web = _web(beam, shears, As_prov, NEd)
        worst = np.maximum(usage(rules.strut(web)), usage(rules.resistance(web, np.array(links))))
        first = max(int((worst > 1 + ROUNDING).argmax()), 1)
        low, step = shears[first - 1], step * _STEPS[1]
        # Resistance never grows with the shear, so what the first failing one meets is resisted too.
        before, met = shears[first - 1 : first + 1] / worst[first - 1 : first + 1]
        if abs(before - met) < 1e-9 * met:
            break
    return max(low, met) / 1e3


def least_links(project: Project, beam: Beam) -> float:
    rules = project.rules
    seismic = rules.seismic.beam(beam.section).least_links if rules.seismic else 0.0
    return max(number(rules.shear.least_links(beam.section.b)), seismic)


def _web(beam: Beam, V: Number, Asl: float = 0.0, N: float = 0.0, T: float = 0.0) -> Web:
    section = beam.section
    forces: list[Number] = [V, V, np.float64(T), np.float64(N), False]
    sizes: list[Number] = [section.b, section.h, beam.d, section.area, Asl, beam.d2 or section.h - beam.d]
    return Web(*forces, *sizes)

"""What beams, columns and ties share: the rules that apply, and what is said of every member."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.codes.materials import MaterialRules, material_rules
from rcbridge.codes.placing import PlacingRules, placing_rules
from rcbridge.codes.seismic import Detailing, SeismicRules, seismic_rules
from rcbridge.codes.service import ServiceRules, service_rules
from rcbridge.codes.shear import ShearRules, shear_rules
from rcbridge.members.report import Report
from rcbridge.model.arrays import Array
from rcbridge.model.bars import STEEL_DENSITY, BarSet
from rcbridge.model.messages import say
from rcbridge.model.results import CAUSES, Quantities
from rcbridge.model.section import Section
from rcbridge.model.settings import Settings


@dataclass(frozen=True, eq=False)
class Rulebook:
    settings: Settings
    materials: MaterialRules
    placing: PlacingRules
    shear: ShearRules
    service: ServiceRules
    seismic: SeismicRules | None

    @staticmethod
    @lru_cache(maxsize=256)
    def of(settings: Settings) -> "Rulebook":
        subjects = material_rules(settings), placing_rules(settings), shear_rules(settings), service_rules(settings)
        return Rulebook(settings, *subjects, seismic_rules(settings))


def floats(values: Iterable[float | None]) -> Array:
    """NaN stands for None."""
    return np.array(list(values), float)


def objects(items: Sequence[object]) -> Array:
    return np.fromiter(items, object, len(items))


@lru_cache(maxsize=4096)
def symmetries(section: Section) -> tuple[bool, bool]:
    """About the upright axis, and about the level one."""
    corners = {(round(y, 2), round(z, 2)) for ring in section.rings for y, z in ring}
    return corners == {(-y, z) for y, z in corners}, corners == {(y, -z) for y, z in corners}


def open_report(report: Report, book: Rulebook) -> None:
    """The materials, and what the settings left to their defaults."""
    settings = book.settings
    report.put("fck_MPa", book.materials.fck)
    report.put("fyk_MPa", settings.steel.fyk)
    if book.materials.out_of_scope:
        report.refuse(True, book.materials.out_of_scope)
    if book.placing.cover_unknown and not settings.cover:
        report.refuse(True, book.placing.cover_unknown)
    for key in ("concrete", "steel", "exposure", book.service.class_setting):
        if key not in settings.stated:
            report.assume(True, say(f"design.default_{key}", value=str(getattr(settings, key))))
    if book.seismic:
        report.assume(True, say("design.seismic_detailing"))
    report.show("materials", np.arange(len(report)), book.materials.record)


def check_cover(report: Report, book: Rulebook, cover: Array, link: Array, bar: Array) -> None:
    """The link and the thickest bar each need their own cover; a stated cover may eat into the allowance."""
    sizes = list(zip(link.tolist(), bar.tolist(), strict=True))
    least, nominal = (
        np.array([max(rule(link), rule(bar) - link) for link, bar in sizes])
        for rule in (book.placing.least_cover, book.placing.nominal_cover)
    )
    report.put("cover_mm", cover)
    report.require(Limit("cover", book.placing.cover_reference, least, cover, "mm"))
    report.assume(
        (cover < nominal) & (cover >= least), lambda i: say("design.thin_cover", cover=cover[i], nominal=nominal[i])
    )


def check_sizes(report: Report, seismic: Iterable[Detailing]) -> None:
    for limits in zip(*(detailing.sizes for detailing in seismic), strict=True):
        demand, capacity = np.array([(limit.demand, limit.capacity) for limit in limits], float).T
        report.require(limits[0]._replace(demand=demand, capacity=capacity))


def lack_service(report: Report, book: Rulebook, no_characteristic: Array, no_lasting: Array) -> None:
    """Says which service checks had no forces, and refuses the member where those usually govern."""
    cracks = np.isfinite(book.service.crack_limit)
    report.leave_unchecked(no_characteristic, say("design.no_stress_check"))
    report.leave_unchecked(no_lasting & cracks, say("design.no_crack_check"))
    if book.service.usually_governs:
        report.refuse(no_lasting if cracks else no_characteristic, say("design.needs_service"))


def lack_service_force(report: Report, book: Rulebook, which: Array, force: str) -> None:
    """For members whose service rows leave blank a force that matters in their ultimate rows."""
    report.leave_unchecked(which, say("design.service_force_blank", force=force))
    if book.service.usually_governs:
        report.refuse(which, say("design.needs_service_force", force=force))


def quantities(section: Section, length: float, formed: float, schedule: Sequence[BarSet]) -> Quantities:
    """`formed` is the part of the perimeter that needs a form."""
    return Quantities(section.area * length / 1e9, formed * length / 1e6, sum(bars.mass for bars in schedule))


def share_mass(volumes: Sequence[float], total: float) -> dict[str, float]:
    """`volumes` holds the steel that each of CAUSES but the last asks for; the rest of `total` is detailing."""
    masses = [volume * STEEL_DENSITY for volume in volumes]
    scale = min(total / (sum(masses) or 1), 1)  # a failing member has less than it needs
    masses = [scale * mass for mass in masses]
    return dict(zip(CAUSES, (*masses, max(total - sum(masses), 0.0)), strict=True))

"""A member's design as properties: our own set, the standard ones, and its required areas."""

import re
from collections.abc import Mapping

from rcbridge.codes import code_named
from rcbridge.ifc import DESIGN_SET, Entity
from rcbridge.ifc.placements import Placements
from rcbridge.ifc.vectors import dot
from rcbridge.locales import render
from rcbridge.model.bars import parse_spaced
from rcbridge.model.messages import InputError
from rcbridge.model.results import MemberResult
from rcbridge.writers.flat import plain_value
from rcbridge.writers.ifc.editor import Editor
from rcbridge.writers.ifc.geometry import profile_of
from rcbridge.writers.ifc.property_sets import add_set, attach, merge_standard, plain_properties
from rcbridge.writers.labels import sentences

_REQUIRED = re.compile(r"(As\w*)_req_mm2(_m)?")
_SLAB_PITCHES = {
    "ShortInsideCenterLowerBarPitch": "bars_bottom_x",
    "LongInsideCenterLowerBarPitch": "bars_bottom_y",
    "ShortInsideEndTopBarPitch": "bars_top_x",
    "LongInsideEndTopBarPitch": "bars_top_y",
}


def write_sets(editor: Editor, element: Entity, result: MemberResult, lang: str) -> list[str]:
    """Returns the names of the standard properties in which the model's own value differs, and was kept."""
    values = {
        "code": result.settings.code,
        "status": result.status,
        "utilisation": plain_value(result.utilisation),
        "reason": render(result.reason, lang) if result.reason else None,
        **{key: plain_value(value) for key, value in result.values.items()},
        "not_checked": sentences(result.not_checked, lang),
        "assumed": sentences(result.assumed, lang) if result.status != "not_designed" else None,
    }
    add_set(editor, element, DESIGN_SET, plain_properties(editor, values))
    if result.status != "ok" or not element.is_a("IfcElement"):  # the standard's sets cannot say that a design fails
        return []
    _required_areas(editor, element, result)
    sets = {"Pset_ConcreteElementGeneral": _general(editor, result), **_pitches(editor, element, result)}
    return [key for name, standard in sets.items() for key in merge_standard(editor, element, name, standard)]


def _general(editor: Editor, result: MemberResult) -> dict[str, object]:
    settings, cover = result.settings, result.values.get("cover_mm")
    by_exposure = code_named(settings.code).class_setting == "exposure"
    exposure = settings.exposure if by_exposure or "exposure" in settings.stated else None
    concrete = settings.concrete
    values: dict[str, object] = {
        "StrengthClass": concrete.name if concrete.name.startswith("C") else f"fck {concrete.name} MPa",
        "ExposureClass": exposure,
        "EnvironmentalClass": exposure,
        "ReinforcementStrengthClass": settings.steel.name,
    }
    if isinstance(cover, int | float):
        links = [zone.links.diameter for zone in result.zones if zone.links and zone.links.legs]
        values["ConcreteCover"] = editor.length(cover)
        values["ConcreteCoverAtLinks"] = editor.length(cover) if links else None
        values["ConcreteCoverAtMainBars"] = editor.length(cover + min(links, default=0))
    if (quantities := result.quantities) and quantities.concrete_m3 > 0:
        density = quantities.steel_kg / quantities.concrete_m3 * 1e-9
        values["ReinforcementVolumeRatio"] = float(f"{density / editor.units.density:.6g}")
    return values


def _pitches(editor: Editor, element: Entity, result: MemberResult) -> dict[str, Mapping[str, object]]:
    """Each set goes only on the class that the standard gives it to."""

    def pitch(key: str) -> float | None:
        try:
            bars = parse_spaced(result.values.get(key))
        except InputError:
            return None
        return editor.length(bars.spacing) if bars.legs else None

    kind = result.member.kind
    spacings = [zone.links.spacing for zone in result.zones if zone.links and zone.links.legs]
    closest = editor.length(min(spacings)) if spacings else None
    if element.is_a("IfcBeam"):
        return {"Pset_ReinforcementBarPitchOfBeam": {"StirrupBarPitch": closest}}
    if element.is_a("IfcColumn"):
        return {"Pset_ReinforcementBarPitchOfColumn": {"HoopBarPitch": closest}}
    if element.is_a("IfcWall") and kind == "wall":
        pitches = {"VerticalBarPitch": pitch("bars_vertical"), "HorizontalBarPitch": pitch("bars_horizontal")}
        return {"Pset_ReinforcementBarPitchOfWall": pitches}
    if element.is_a("IfcSlab") and kind == "slab":
        lx, ly, _ = result.member.block
        swap = str.maketrans("xy", "yx") if lx and ly and lx > ly else {}
        pitches = {name: pitch(key[:-1] + key[-1].translate(swap)) for name, key in _SLAB_PITCHES.items()}
        return {"Pset_ReinforcementBarPitchOfSlab": pitches}
    if element.is_a("IfcFooting") and kind == "footing":
        if crossing := pitch("bars_y"):
            return {"Pset_ReinforcementBarPitchOfContinuousFooting": {"CrossingLowerBarPitch": crossing}}
        return {"Pset_ReinforcementBarCountOfIndependentFooting": _counts(editor, element, result)}
    return {}


def _counts(editor: Editor, element: Entity, result: MemberResult) -> dict[str, object]:
    """The set's X is the element's own, which may lie along the footing's width."""
    at = result.member.placement
    turned = at and abs(dot(Placements(editor.units.length).of(element).x, at.x)) < 0.7
    return {
        f"{direction}DirectionLowerBarCount": sum(bars.count for bars in result.schedule if bars.role == role) or None
        for direction, role in zip("YX" if turned else "XY", ("bottom_x", "bottom_y"), strict=True)
    }


def _required_areas(editor: Editor, element: Entity, result: MemberResult) -> None:
    """One definition for each required area. An area per metre is given over a stretch of one metre."""
    member = result.member
    section = None
    for key, area in result.values.items():
        found = _REQUIRED.fullmatch(key)
        if not found or not isinstance(area, int | float) or not area > 0 or member.section is None:
            continue
        if section is None:
            section = editor.new("IfcSectionProperties", "UNIFORM", profile_of(editor, member.section))
        is_link = found[1] == "Asw"
        steel = (result.settings.link_steel if is_link else None) or result.settings.steel
        surface = "TEXTURED" if steel.ribbed else "PLAIN"
        bars = editor.new(
            "IfcReinforcementBarProperties", float(f"{area / editor.units.area:.8g}"), steel.name, surface
        )
        end = editor.length(1000.0 if found[2] else member.L or 0.0)
        role = "SHEAR" if is_link else "MAIN"
        stretch = editor.new("IfcSectionReinforcementProperties", 0.0, end, None, role, section, [bars])
        definition = editor.rooted(
            "IfcReinforcementDefinitionProperties", f"{element[0]}/{key}", f"RCBridge_{found[1]}_req", ours=True,
            DefinitionType="required per metre" if found[2] else "required", ReinforcementSectionDefinitions=[stretch],
        )  # fmt: skip
        attach(editor, element, definition)

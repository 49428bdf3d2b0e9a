"""Keys as people read them."""

import re
from collections.abc import Iterable
from functools import cache

from rcbridge import locales
from rcbridge.model.member import Member
from rcbridge.model.messages import Text

# The end of a key of `values`, and the unit that it states. Longer endings come first.
UNITS = {
    "mm2_m": "mm²/m", "kNm_m": "kN·m/m", "kN_m": "kN/m", "kg_m3": "kg/m³", "kN_m3": "kN/m³", "kNm": "kN·m",
    "kN": "kN", "MPa": "MPa", "kPa": "kPa", "mm2": "mm²", "mm": "mm", "m2": "m²", "m3": "m³", "kg": "kg", "m": "m",
    "pct": "%", "deg": "°",
}  # fmt: skip


@cache
def label(area: str, name: str, lang: str) -> str:
    """The catalogue's words for a name, or the name itself."""
    return locales.words(f"{area}.{name}", lang) if locales.has(f"{area}.{name}") else name


@cache
def split_unit(key: str) -> tuple[str, str]:
    """`As_min_mm2` gives `As_min` and `mm²`."""
    for ending, unit in UNITS.items():
        if key.endswith(f"_{ending}"):
            return key.removesuffix(f"_{ending}"), unit
    return key, ""


def value_label(key: str, lang: str) -> str:
    """Without its unit."""
    return label("value", key, lang) if locales.has(f"value.{key}") else split_unit(key)[0]


def pretty_unit(unit: str) -> str:
    return re.sub(r"(?<=m)[234]", lambda power: "²³⁴"[int(power[0]) - 2], unit).replace(".", "·")


def sentences(texts: Iterable[Text], lang: str, between: str = " ") -> str:
    return between.join(locales.render(text, lang) for text in texts)


def kind_label(kind: str | None, lang: str) -> str:
    return label("sheet", f"kind_{kind}", lang) if kind else ""


def status_label(status: str, lang: str) -> str:
    return label("sheet", f"status_{status}", lang)


def section_text(member: Member) -> str:
    """Sizes in mm."""
    if (section := member.section) is None:
        return ""
    if member.kind == "footing" and member.L:
        return f"{member.L:.0f}×{section.b:.0f}×{section.h:.0f}"
    if member.kind == "slab":
        return f"h {section.h:.0f}"
    if section.shape == "circle":
        return f"Ø{section.b:.0f}"
    size = f"{section.b:.0f}×{section.h:.0f}"
    if section.shape == "tee":
        return f"T {size}, {section.beff:.0f}×{section.hf:.0f}"
    return f"({size})" if section.shape == "outline" else size

"""Numbers and units as the note prints them."""

import math

from rcbridge.locales import number, with_decimal_mark
from rcbridge.writers.labels import pretty_unit

DIGITS = 4
NOISE = 1e-10  # what a solver leaves of a zero
# By language: a unit, and how its readers would rather have it. French engineers read steel areas in cm².
_USUAL = {
    "en": {"days": (1.0, "d"), "deg": (1.0, "°")},
    "fr": {"days": (1.0, "j"), "deg": (1.0, "°"), "mm²": (0.01, "cm²"), "mm²/m": (0.01, "cm²/m")},
}
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def split(value: float, digits: int = DIGITS, below: float = 1e6) -> tuple[str, int]:
    """Its digits, and a power of ten that is a multiple of three. Whole numbers under `below` are given in full."""
    if abs(value) < NOISE:
        return "0", 0
    order = math.floor(math.log10(abs(value)) + 1e-12)
    power = 0 if 1e-3 <= abs(value) < below else 3 * (order // 3)
    text = f"{value / 10.0**power:.{max(digits - 1 - order + power, 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text, power


def typeset(digits: str, lang: str) -> str:
    return with_decimal_mark(digits, lang).replace("-", "−")


def figure(value: float, lang: str, digits: int = DIGITS) -> str:
    if not math.isfinite(value):
        return "—" if math.isnan(value) else "−∞" if value < 0 else "∞"
    text, power = split(value, digits)
    return typeset(text, lang) + (f"·10{str(power).translate(_RAISED)}" if power else "")


def in_usual_unit(unit: str, lang: str) -> tuple[float, str]:
    """What to multiply a value by, and the unit that it is then in."""
    return _USUAL[lang].get(pretty_unit(unit), (1.0, pretty_unit(unit)))


def amount(value: float, unit: str, lang: str, digits: int = DIGITS) -> str:
    factor, shown = in_usual_unit(unit, lang)
    return figure(value * factor, lang, digits) + "\u00a0" * (shown not in ("", "°")) + shown


def ratio(utilisation: float | None, lang: str) -> str:
    """Never 1.00 for a check that fails."""
    if utilisation is None:
        return ""
    if utilisation >= 1000:
        return "∞" if math.isinf(utilisation) else "> 999"
    return number(max(utilisation, 1.01) if utilisation > 1 + 1e-6 else utilisation, lang, ".2f")

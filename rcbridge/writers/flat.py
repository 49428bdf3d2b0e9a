"""Results and members as flat tables of plain values: a header, then a row a member."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from rcbridge.locales import render
from rcbridge.model.arrays import Array
from rcbridge.model.bars import Links, bars_text
from rcbridge.model.columns import COLUMNS
from rcbridge.model.kinds import KINDS
from rcbridge.model.member import Member
from rcbridge.model.outline import outline_text
from rcbridge.model.results import Design, MemberResult, Quantities
from rcbridge.model.units import DEFAULT_UNIT, FACTOR
from rcbridge.writers.labels import sentences

Value = str | float | bool | None
BAR_UNITS = {"x": "mm", "N": "kN", "Vy": "kN", "Vz": "kN", "T": "kN.m", "My": "kN.m", "Mz": "kN.m"}
PLATE_UNITS = {"y": "mm"} | dict.fromkeys(("Mxx", "Myy", "Mxy"), "kN.m/m")
PLATE_UNITS |= dict.fromkeys(("Nxx", "Nyy", "Nxy", "Vxz", "Vyz"), "kN/m")


def plain_value(value: Any) -> Value:
    """A Python value with ten significant digits, which hides a solver's noise. NaN and infinity are None."""
    if isinstance(value, float):
        return float(f"{value:.10g}") + 0.0 if math.isfinite(value) else None
    if value is None or isinstance(value, (str, int)):
        return value
    return plain_value(value.item()) if hasattr(value, "item") else str(value)


def numbers(column: Array) -> list[float | None]:
    rounded = (np.round(column, 9) + 0.0).astype(object)
    rounded[~np.isfinite(column)] = None
    return list(rounded)


def value_keys(results: Iterable[MemberResult]) -> list[str]:
    """The keys of these members' `values`: the bars first, then the areas, and within each kind by kind."""
    rank: dict[str | None, int] = {kind: place for place, kind in enumerate(KINDS)}
    layouts = dict.fromkeys((rank.get(result.member.kind, len(rank)), tuple(result.values)) for result in results)
    ordered = sorted(layouts, key=lambda layout: (layout[0], -len(layout[1])))
    return sorted(dict.fromkeys(key for _, keys in ordered for key in keys), key=_importance)


def _importance(key: str) -> int:
    groups = (("bars_bottom", "bars_top"), ("links",), ("bars",), ("As_",), ("Asw_",), ("",))
    return 0 if key == "bars" else next(place for place, starts in enumerate(groups) if key.startswith(starts))


def results_table(design: Design, lang: str = "en") -> list[list[Value]]:
    """Headed by the keys of the JSON document, whatever the language. None stands for a blank."""
    keys = value_keys(design.members)
    front = ["id", "kind", "storey", "count", "global_id", "code", "status", "utilisation", "reason", "not_checked"]
    table: list[list[Value]] = [[*front, *keys, *Quantities._fields, "assumed"]]
    for result in design.members:
        member = result.member
        table.append(
            [
                *(member.id, member.kind, member.storey, member.count, member.global_id, result.settings.code),
                result.status,
                plain_value(result.utilisation),
                render(result.reason, lang) if result.reason else None,
                sentences(result.not_checked, lang, "; ") or None,
                *(plain_value(result.values.get(key)) for key in keys),
                *map(plain_value, result.quantities or (None, None, None)),
                sentences(result.assumed, lang) or None,
            ]
        )
    return table


def column_unit(name: str, kind: str | None = None) -> str:
    """A slab's load is a pressure. In kPa it is the same number as the load of a one-metre strip in kN/m."""
    dimension = COLUMNS[name].dimension
    return DEFAULT_UNIT.get("pressure" if kind == "slab" and name in ("g", "q") else dimension, "")


def given_as_typed(name: str, value: Any, kind: str | None = None) -> Value:
    """A member's value as a user would type it, in the column's own unit."""
    if isinstance(value, Links):
        return str(value) if value.legs else "0"
    if name == "outline":
        return outline_text(value)
    if type(value) is tuple:
        is_bars = all(isinstance(group, tuple) for group in value)
        return bars_text(value) if is_bars else " ".join(str(plain_value(item)) for item in value)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return plain_value(value / FACTOR[column_unit(name, kind)])
    return plain_value(value)


def given_columns(members: Sequence[Member]) -> list[str]:
    used = {name for member in members for name in member.by_column}
    return [name for name in COLUMNS if name in used]


def h_direction(member: Member) -> float | None:
    """The direction of a column's `h` in plan: degrees from the model's X axis, from 0 to 180."""
    if member.kind != "column" or member.placement is None:
        return None
    return round(math.degrees(math.atan2(member.placement.z[1], member.placement.z[0])), 2) % 180

"""The `settings` argument: text such as `concrete=C30/37; cover=30`, or a range of names beside values."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from rcbridge.codes.materials import material_rules
from rcbridge.mechanics.laws import Laws
from rcbridge.members.common.rules import Rules
from rcbridge.model.messages import InputError, Refusal, say
from rcbridge.model.settings import Settings, as_typed, parse_setting
from rcbridge.model.units import quantity
from rcbridge.udfs.cells import FAILURE, Passed, Rows, is_blank, is_nothing, rows_of, sound

MOST_CELLS, LONGEST = 20_000, 8_000
_D2 = ("d2", "d'")
# A comma separates two settings only where a name and `=` follow it: elsewhere it is a decimal mark.
_NEXT = r",(?=\s*[^\W\d][^=,;]{0,40}=)"
_PAIR = re.compile(rf'(?:"[^"]*"|(?!{_NEXT})[^;\n])+')


@dataclass(frozen=True, eq=False)
class Project:
    """One for each way of typing the settings, so that their rules are built once for a whole workbook."""

    stated: dict[str, Any]
    d2: float | None = None  # no setting of a project, but the functions that have no such argument take it here

    @cached_property
    def settings(self) -> Settings:
        return Settings().with_values(self.stated)

    @cached_property
    def rules(self) -> Rules:
        if objection := material_rules(self.settings).out_of_scope:
            raise Refusal(objection)
        return Rules.of(self.settings)

    @cached_property
    def laws(self) -> Laws:
        return self.rules.materials.laws()

    @cached_property
    def parabola(self) -> Laws:
        return self.rules.materials.laws(law="parabola")

    def under(self, stronger: "Project") -> "Project":
        return replace(self, stated=self.stated | stronger.stated, d2=stronger.d2 or self.d2)

    def text(self) -> str:
        stated = {"code": self.settings.code} | self.stated
        typed = {key: as_typed(key, value) for key, value in stated.items()} | ({"d2": self.d2} if self.d2 else {})
        return "; ".join(f"{key}={_written(value)}" for key, value in typed.items())


DEFAULT = Project({})


def project_of(value: Any) -> Project:
    if type(value) is str:
        return _from_text(value)
    rows = rows_of(value)
    if sum(map(len, rows)) > MOST_CELLS:
        raise InputError(say("udf.bad_settings"))
    return _from_range(tuple(map(tuple, rows))) if rows else DEFAULT


def language_of(value: Any) -> str:
    """For the failure of settings that cannot be read as a whole."""
    text = str(rows_of(value)[:200])[:LONGEST]
    return "fr" if re.search(r"\blang(ue)?\W{1,6}fr", text, re.IGNORECASE) else "en"


@lru_cache(maxsize=256)
def _from_text(text: str) -> Project:
    if len(sound(text)) > LONGEST:
        raise InputError(say("udf.bad_settings"))
    stated: dict[str, Any] = {}
    for pair in filter(str.strip, _PAIR.findall(text)):
        name, sign, value = (part.strip() for part in pair.partition("="))
        if not sign or not value:
            raise InputError(say("udf.bad_pair", pair=pair.strip()[:60]))
        if len(value) > 1 and value[0] == value[-1] == '"':
            value = value[1:-1].replace('""', '"')
        key, meant = ("d2", _depth(value)) if name.lower() in _D2 else parse_setting(name, value)
        if stated.setdefault(key, meant) != meant:
            raise InputError(say("read.setting_twice", name=key))
    return Project(stated, stated.pop("d2", None))


@lru_cache(maxsize=256)
def _from_range(rows: tuple[tuple[Any, ...], ...]) -> Project:
    from rcbridge.readers.grids import settings_from_range

    cells = [cell for row in rows for cell in row if not is_blank(cell)]
    if failed := next((cell for cell in cells if isinstance(cell, str) and cell.startswith(FAILURE)), None):
        raise Passed(failed)
    if len(cells) == 1 and is_nothing(cells[0]):
        return DEFAULT
    if all(isinstance(cell, str) and "=" in cell for cell in cells):
        return _from_text("\n".join(cells))
    across = list(zip(*rows, strict=False))
    lines: Rows = list(across if _names(across, 1) > _names(rows, 4) else rows)
    if not _names(lines, 4) and (len(lines[0]) != 2 or is_blank(lines[0][1])):
        sound(cells[0])
        raise InputError(say("udf.bad_settings"))
    if any(
        len(line) > 2 and _names([line[:2], (line[2], None)], 1) == 2 and not _names([line[1:3]], 1) for line in lines
    ):
        raise InputError(say("udf.bad_settings"))  # pairs side by side, of which only the first would be read
    depths = [line[1] for line in lines if _is_d2(line) and not is_blank(line[1])]
    if len(set(depths)) > 1:
        raise InputError(say("read.setting_twice", name="d2"))
    others = [() if _is_d2(line) else line for line in lines]
    return Project(settings_from_range(others), _depth(depths[0]) if depths else None)


def _names(lines: Sequence[Sequence[Any]], columns: int) -> int:
    """How many lines have a setting's name among their first cells, with a cell after it for the value."""
    from rcbridge.readers.table.project_sheet import setting_named

    def is_name(cell: Any) -> bool:
        return isinstance(cell, str) and len(cell) < 80 and setting_named(cell.strip()) is not None

    return sum(_is_d2(line) or any(map(is_name, line[:-1][:columns])) for line in lines)


def _is_d2(line: Any) -> bool:
    return len(line) > 1 and str(line[0]).strip().lower() in _D2


def _depth(value: Any) -> float:
    try:
        return quantity(sound(value), "length")
    except InputError as error:
        raise InputError(say("input.bad_setting", name="d2", cause=error.text)) from None


def _written(value: object) -> str:
    text = f"{value:.12g}" if isinstance(value, float) else str(value).lower() if type(value) is bool else str(value)
    return '"{}"'.format(text.replace('"', '""')) if re.search(r'[;\n="]', text) else text

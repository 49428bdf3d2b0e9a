"""One vocabulary for the TOML file, the `Project` sheet, `--set`, worksheet functions and member columns."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from difflib import get_close_matches
from typing import Any

from rcbridge.model.messages import InputError, say
from rcbridge.model.settings.code import CodeSettings
from rcbridge.model.settings.costs import CostSettings
from rcbridge.model.settings.design import DesignSettings
from rcbridge.model.settings.ground import GroundSettings
from rcbridge.model.settings.loads import LoadSettings
from rcbridge.model.settings.output import OutputSettings
from rcbridge.model.settings.reading import ReadingSettings
from rcbridge.model.settings.seismic import SeismicSettings
from rcbridge.model.settings.spec import Spec, plain
from rcbridge.model.settings.walls import WallSettings
from rcbridge.model.units import DEFAULT_UNIT, FACTOR


@dataclass(frozen=True)
class Settings(
    OutputSettings,
    CostSettings,
    WallSettings,
    GroundSettings,
    LoadSettings,
    ReadingSettings,
    SeismicSettings,
    DesignSettings,
    CodeSettings,
):
    """Outputs list the settings from the last of these classes to the first."""

    stated: frozenset[str] = frozenset()  # the keys that someone set; the others hold their defaults

    def with_values(self, parsed: Mapping[str, Any]) -> "Settings":
        return replace(self, **parsed, stated=self.stated.union(parsed)) if parsed else self

    def typed(self) -> dict[str, str | float | bool | None]:
        """Every setting as a user would type it."""
        return {key: as_typed(key, getattr(self, key)) for key in SPECS}


SPECS: dict[str, Spec] = {f.name: f.metadata["spec"] for f in fields(Settings) if "spec" in f.metadata}
_NAMES = {plain(name): key for key, spec in SPECS.items() for name in (*spec.synonyms, key)}


def setting_key(name: object) -> str | None:
    return _NAMES.get(plain(name))


def parse_setting(name: object, value: object, where: str | None = None) -> tuple[str, Any]:
    """The key and the value of one setting. An unknown key is an error that suggests the nearest."""
    if (key := setting_key(name)) is None:
        nearest = get_close_matches(plain(name)[:100], _NAMES, 1, 0)[0]
        raise InputError(say("input.unknown_setting", name=str(name), nearest=_NAMES[nearest]), where)
    try:
        return key, SPECS[key].parse(value)
    except InputError as error:
        raise InputError(say("input.bad_setting", name=key, cause=error.text), where) from None


def parse_settings(values: Mapping[str, object], where: str | None = None) -> dict[str, Any]:
    """A blank value leaves its setting unset."""
    return dict(parse_setting(k, v, where) for k, v in values.items() if v is not None and str(v).strip())


def as_typed(key: str, value: Any) -> str | float | bool | None:
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, int | float):
        return float(f"{value / FACTOR[DEFAULT_UNIT[SPECS[key].dimension]]:.12g}")
    return " ".join(f"{item:g}" for item in value) if type(value) is tuple else str(value)

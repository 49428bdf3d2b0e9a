"""How a setting is declared: a dataclass field that carries its own parser."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from rcbridge.model.messages import InputError, say
from rcbridge.model.units import DEFAULT_UNIT, FACTOR, quantity

_TRUTH = {"true": True, "yes": True, "vrai": True, "oui": True, "1": True}
_TRUTH |= {"false": False, "no": False, "faux": False, "non": False, "0": False}


@dataclass(frozen=True)
class Spec:
    """Its label and help are `setting.NAME` and `setting_help.NAME` in the catalogues."""

    parse: Callable[[object], Any]
    choices: Sequence[str] = ()  # for drop-down lists
    dimension: str = "number"
    synonyms: tuple[str, ...] = ()
    per_member: bool = True  # may be a column of the member table


def plain(value: object) -> str:
    """Lower case, without accents, and with `_` between words. A spreadsheet's 1999.0 is `1999`."""
    text = f"{value:g}" if isinstance(value, float) else str(value)
    letters = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return re.sub(r"[\s_-]+", "_", letters.strip().casefold())


def setting(default: Any, parse: Callable[[object], Any], **spec: Any) -> Any:
    return field(default=default, metadata={"spec": Spec(parse, **spec)})


def _squeezed(value: object) -> str:
    return plain(value).replace("_", "")


def one_of(choices: tuple[str, ...], aliases: Mapping[str, str] | None = None) -> Callable[[object], str]:
    known = {_squeezed(name): value for name, value in ({c: c for c in choices} | dict(aliases or {})).items()}

    def parse(value: object) -> str:
        if (found := known.get(_squeezed(value))) is None:
            raise InputError(say("input.not_a_choice", value=str(value), choices=choices))
        return found

    return parse


def choice(default: str | None, *others: str, aliases: Mapping[str, str] | None = None, **spec: Any) -> Any:
    choices = (default, *others) if default else others
    return setting(default, one_of(choices, aliases), choices=choices, **spec)


class OpenChoice:
    """The choices of a setting, where a higher layer supplies them."""

    def __init__(self, *names: str) -> None:
        self.names = list(names)
        self._known = {_squeezed(name): name for name in names}

    def add(self, name: str, spellings: Sequence[str] = ()) -> None:
        if taken := [word for word in (name, *spellings) if _squeezed(word) in self._known]:
            raise ValueError(f"{taken[0]!r} already stands for {self._known[_squeezed(taken[0])]!r}.")
        self.names.append(name)
        self._known |= {_squeezed(word): name for word in (name, *spellings)}

    def remove(self, name: str) -> None:
        self.names.remove(name)
        self._known = {word: meant for word, meant in self._known.items() if meant != name}

    def parse(self, value: object) -> str:
        if (found := self._known.get(_squeezed(value))) is None:
            raise InputError(say("input.not_a_choice", value=str(value), choices=tuple(self.names)))
        return found

    def setting(self, default: str, **spec: Any) -> Any:
        return setting(default, self.parse, choices=self.names, **spec)


def truth(value: object) -> bool:
    if (found := _TRUTH.get(plain(value))) is None:
        raise InputError(say("input.not_a_choice", value=str(value), choices=("true", "false")))
    return found


def flag(default: bool, **spec: Any) -> Any:
    return setting(default, truth, choices=("false", "true"), **spec)


def amount(default: float | None, low: float, high: float, dimension: str = "number", **spec: Any) -> Any:
    """A number from `low` to `high`. These and the default are in inside units."""

    def parse(value: object) -> float:
        found = quantity(value, dimension)
        if not low <= found <= high:
            unit = DEFAULT_UNIT[dimension]
            limits = {"low": low / FACTOR[unit], "high": high / FACTOR[unit], "unit": f" {unit}".rstrip()}
            raise InputError(say("input.out_of_range", value=str(value), **limits))
        return found

    return setting(default, parse, dimension=dimension, **spec)


def text(default: str | None = None, **spec: Any) -> Any:
    return setting(default, lambda value: (f"{value:g}" if isinstance(value, float) else str(value)).strip(), **spec)

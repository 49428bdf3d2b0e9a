"""The way from a member's settings to its code's rules on one subject."""

from collections.abc import Callable
from functools import lru_cache
from typing import Generic, TypeVar

from rcbridge.model.settings import Settings

Rules = TypeVar("Rules")


class Subject(Generic[Rules]):
    """Called with settings, it gives the rules of the code that they name. The registry fills it."""

    def __init__(self, code_name: Callable[[Settings], str] = lambda settings: settings.code) -> None:
        self._by_code: dict[str, Callable[[Settings], Rules]] = {}
        self._built = lru_cache(maxsize=512)(lambda settings: self._by_code[code_name(settings)](settings))

    def __call__(self, settings: Settings) -> Rules:
        return self._built(settings)

    def add(self, code: str, rules: Callable[[Settings], Rules]) -> None:
        self._by_code[code] = rules
        self._built.cache_clear()

"""Messages as data: a stable code and its arguments, put into words by `locales` at the edge."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, Literal, NamedTuple

Level = Literal["info", "warning", "error"]


@dataclass(frozen=True)
class Phrase:
    """Words that their owner gives in both languages, such as a code's title."""

    en: str
    fr: str
    article: Literal["le", "la", "l'"] = "le"  # for a French sentence that names it


class Text(NamedTuple):
    """A sentence in no language yet. An argument is a number, a string, a Phrase, a Text or a tuple of those."""

    key: str
    args: tuple[tuple[str, object], ...] = ()


class Caution(Text):
    """An assumption that is easily missed, and is therefore also raised as a warning."""


def say(key: str, /, **args: object) -> Text:
    return Text(key, tuple(args.items()))


def warn(key: str, /, **args: object) -> Caution:
    return Caution(key, tuple(args.items()))


@dataclass(frozen=True)
class Message:
    text: Text
    level: Level = "warning"
    member: str | None = None
    where: str | None = None  # "beams.xlsx, Beams!D7" or "model.ifc, #120"

    @property
    def code(self) -> str:
        return self.text.key


class InputError(Exception):
    """A file, a value or a call that cannot be used."""

    # `locales` puts its own function here, so that a script's traceback reads as a sentence.
    in_words: ClassVar[Callable[[Message], str]] = repr

    def __init__(self, text: Text, where: str | None = None) -> None:
        super().__init__(text, where)
        self.text = text
        self.where = where

    def __str__(self) -> str:
        return InputError.in_words(self.message())

    def message(self, member: str | None = None) -> Message:
        return Message(self.text, "error", member, self.where)


class Refusal(Exception):
    """One member cannot be designed: data is missing, or it is outside a method's range."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text

"""English and French text.

The key `area.name` is the table `[name]` of `area.toml`, with an `en` and a `fr` entry. An area with several
subjects is a folder `area/` instead, with a file for each. The file is no part of the key.

Words that agree with a number state their singular and their plural: `{count} {count:member|members}`.

Babel gives the plural rules and the decimal marks. It is slow to load, so it is imported when a text first needs it.
"""

import tomllib
from collections.abc import Callable
from functools import cache, lru_cache, partial
from numbers import Real
from pathlib import Path
from string import Formatter

from rcbridge.model.messages import InputError, Message, Phrase, Text

LANGUAGES = ("en", "fr")
FOLDER = Path(__file__).parent
_ARTICLES = {
    "le": {"le": "le ", "au": "au ", "du": "du "},
    "la": {"le": "la ", "au": "à la ", "du": "de la "},
    "l'": {"le": "l'", "au": "à l'", "du": "de l'"},
}


def areas() -> list[str]:
    return sorted({path.relative_to(FOLDER).parts[0].removesuffix(".toml") for path in FOLDER.rglob("*.toml")})


def files(area: str) -> list[Path]:
    single = FOLDER / f"{area}.toml"
    return [single] if single.is_file() else sorted((FOLDER / area).glob("*.toml"))


@cache
def catalogue(area: str) -> dict[str, dict[str, str]]:
    entries: dict[str, dict[str, str]] = {}
    for path in files(area):
        entries |= tomllib.loads(path.read_text("utf-8"))
    return entries


def has(key: str) -> bool:
    area, _, name = key.partition(".")
    return name in catalogue(area)


def number(value: float, lang: str, spec: str = "") -> str:
    return with_decimal_mark(format(value, spec or (".0f" if 1e5 <= abs(value) < 1e15 else ".5g")), lang)


def with_decimal_mark(digits: str, lang: str) -> str:
    """A number as Python writes it, with the language's decimal mark for its point."""
    return digits.replace(".", _decimal_mark(lang)) if "." in digits else digits


def words(key: str, lang: str, /, **args: object) -> str:
    """The sentence of `key`, with its `{name}`, `{name:.1f}` and `{name:singular|plural}` fields filled."""
    area, _, name = key.partition(".")
    parts = []
    for literal, field, spec in _fields(catalogue(area)[name][lang]):
        parts.append(literal)
        if field is not None:
            parts.append(_argument(args[field], lang, spec))
    return "".join(parts)


@lru_cache(maxsize=4096)
def render(text: Text, lang: str) -> str:
    return words(text.key, lang, **dict(text.args))


def phrase(value: Phrase, lang: str, form: str = "") -> str:
    """French asks for an article by its masculine form: `{code:le}`, `{code:Le}`, `{code:au}`, `{code:du}`."""
    if lang != "fr":
        return value.en
    if not form:
        return value.fr
    article = _ARTICLES[value.article][form.lower()]
    return (article.capitalize() if form.istitle() else article) + value.fr


def describe(message: Message, lang: str) -> str:
    """A message with its place and member in front."""
    parts = (message.where, message.member, render(message.text, lang))
    return (" : " if lang == "fr" else ": ").join(part for part in parts if part)


InputError.in_words = partial(describe, lang="en")


@cache
def _fields(template: str) -> list[tuple[str, str | None, str]]:
    return [(literal, field, spec or "") for literal, field, spec, _ in Formatter().parse(template)]


def _argument(value: object, lang: str, spec: str) -> str:
    if isinstance(value, Text):
        return render(value, lang)
    if isinstance(value, Phrase):
        return phrase(value, lang, spec)
    if isinstance(value, tuple):
        return ", ".join(_argument(item, lang, spec) for item in value)
    if isinstance(value, Real) and not isinstance(value, bool):
        return _agreeing(spec, float(value), lang) if "|" in spec else number(float(value), lang, spec)
    return str(value)


def _agreeing(forms: str, count: float, lang: str) -> str:
    singular, plural = forms.split("|")
    # French has a third category, for "un million de". Written in digits, a million takes the plain plural.
    return singular if _plural_rule(lang)(count) == "one" else plural


@cache
def _plural_rule(lang: str) -> Callable[[float], str]:
    from babel import Locale

    return Locale(lang).plural_form


@cache
def _decimal_mark(lang: str) -> str:
    from babel.numbers import get_decimal_symbol

    return get_decimal_symbol(lang)

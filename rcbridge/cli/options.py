"""The options that commands share, with their help in the user's language."""

import re
from collections.abc import Sequence
from itertools import pairwise

import typer

from rcbridge.locales import words
from rcbridge.model.messages import InputError, say


def spoken_language(argv: Sequence[str]) -> str:
    """Known before the call is parsed, since its help and its errors need it."""
    calls = [*argv, *(f"{flag}={value}" for flag, value in pairwise(argv))]
    return "fr" if any(re.match(r"--(set=)?lang(ue)?=fr", call, re.IGNORECASE) for call in calls) else "en"


class Options:
    def __init__(self, lang: str) -> None:
        self.lang = lang  # a command changes it once it has read the project's own
        self.top_lang: str | None = None  # `--lang` typed before the command's name
        self.files = typer.Argument(..., metavar="FILE", show_default=False, help=self.say("files"))
        self.out = typer.Option(None, "--out", "-o", metavar="OUT", help=self.say("out"))
        self.json = typer.Option(False, "--json", help=self.say("json"))
        self.project = typer.Option(None, "--project", metavar="FILE.toml", help=self.say("project"))
        self.set = typer.Option(None, "--set", metavar="KEY=VALUE", help=self.say("set"))
        self.lang_flag = typer.Option(None, "--lang", metavar="en|fr", help=self.say("lang"))

    def say(self, name: str, /, **args: object) -> str:
        return words(f"cli.{name}", self.lang, **args)

    def settings(self, pairs: Sequence[str] | None, **flags: str | None) -> dict[str, object]:
        """`--set` and the flags that stand for a setting, as typed and under their keys."""
        import rcbridge.codes  # noqa: F401  (gives the settings `code` and `seismic` their choices)
        from rcbridge.model.settings import parse_setting

        flags["lang"] = flags.get("lang") or self.top_lang
        typed: dict[str, object] = {}
        parsed: dict[str, object] = {}
        for pair in (*(pairs or ()), *(f"{name}={value}" for name, value in flags.items() if value is not None)):
            name, _, value = pair.partition("=")
            if not name.strip() or not value.strip():
                raise InputError(say("cli.bad_set", pair=pair))
            key, meant = parse_setting(name, value)
            if parsed.setdefault(key, meant) != meant:
                raise InputError(say("cli.set_twice", name=key, first=typed[key], second=value))
            typed[key] = value
        self.lang = str(parsed.get("lang", self.lang))
        return typed

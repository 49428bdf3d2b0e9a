"""What the commands do, for scripts."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rcbridge import writers
from rcbridge.locales import describe
from rcbridge.model.messages import InputError, say
from rcbridge.model.project import Model
from rcbridge.model.results import Design
from rcbridge.model.settings import parse_setting, parse_settings

if TYPE_CHECKING:
    from rcbridge.costing.comparison import Comparison

__all__ = ["InputError", "compare", "design", "document", "read", "write"]

File = str | PathLike[str]
Files = File | Iterable[File]


def read(*files: Files, project_file: File | None = None, **settings: object) -> Model:
    """The members and forces of workbooks, CSV files and IFC models, joined into one model.

    `project_file` is a TOML file of settings. Keywords are settings too, and stronger: `concrete="C30/37"`.
    """
    from rcbridge.analysis.derive import with_derived_forces

    return with_derived_forces(model_of(files, project_file, settings))


def design(
    *files: Files | Model,
    project_file: File | None = None,
    progress: Callable[[int, int], None] | None = None,
    **settings: object,
) -> Design:
    """Design every member of the files, or of one model that `read` gave.

    `progress` is called with the number of members done and their total.
    """
    from rcbridge.designing.run import design_model

    return design_model(model_of(files, project_file, settings), progress)


def compare(
    *files: Files | Model,
    project_file: File | None = None,
    progress: Callable[[int, int], None] | None = None,
    codes: str | Iterable[str] | None = None,
    **settings: object,
) -> "Comparison":
    """Design every member under two codes, and set their quantities and costs side by side. Called as `design` is.

    `codes` names the base, then the code that is set against it. A saving is the base less the other.
    """
    from rcbridge.costing.comparison import chosen_codes, compare_model

    chosen = chosen_codes(codes)
    return compare_model(model_of(files, project_file, settings), progress, chosen)


def write(result: object, path: File, lang: str | None = None) -> list[str]:
    """Write what `read`, `design` or `compare` gave, in the format of the extension. Returns the writer's remarks."""
    lang = _language(result, lang)
    return [describe(message, lang) for message in writers.write(result, Path(path), lang)]


def document(result: object, lang: str | None = None) -> dict[str, Any]:
    """What `--json` prints, as a dictionary."""
    from rcbridge.writers.json_document import document_of

    return document_of(result, _language(result, lang))


def model_of(files: tuple[Any, ...], project_file: File | None, settings: Mapping[str, object]) -> Model:
    """As it was read, without the forces that come from its loads, since those depend on the settings."""
    from rcbridge.readers.load import load

    if any(isinstance(item, Model) for item in files):
        if len(files) > 1 or project_file:
            raise TypeError("A model stands alone: give other files and the project file to read().")
        model: Model = files[0].as_read or files[0]
        return replace(model, settings=model.settings.with_values(parse_settings(settings)))
    paths = [Path(path) for item in files for path in ([item] if isinstance(item, str | PathLike) else item)]
    if not paths:
        raise InputError(say("cli.no_file"))
    return load(paths, Path(project_file) if project_file else None, parse_settings(settings))


def _language(result: object, lang: str | None) -> str:
    return parse_setting("lang", lang)[1] if lang else writers.source_of(result).settings.lang

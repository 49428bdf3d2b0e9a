"""The English and French catalogues match each other and the source."""

import ast
import re
import tomllib
from collections import Counter
from string import Formatter

import pytest

from rcbridge.locales import FOLDER, LANGUAGES, areas, files, has
from rcbridge.model.columns import COLUMNS
from rcbridge.model.settings import SPECS

ENTRIES = [
    (f"{area}.{name}", entry)
    for area in areas()
    for path in files(area)
    for name, entry in tomllib.loads(path.read_text("utf-8")).items()
]
ENGLISH = re.compile(r"(?<![\w=-])(the|and|with|which|must|from|this|that|not|is|are|of|its|each)(?![\w=-])")


def fields(text):
    return {field for _, field, _, _ in Formatter().parse(text) if field is not None}


def calls():
    """Each call in the source that names a key in full: where it is, the key, and its arguments if they are plain."""
    for path in FOLDER.parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if not isinstance(node, ast.Call) or not isinstance(node.func, ast.Name):
                continue
            first = [arg.value for arg in node.args[:2] if isinstance(arg, ast.Constant) and isinstance(arg.value, str)]
            named = {keyword.arg for keyword in node.keywords}
            if node.func.id in ("say", "words") and first and "." in first[0]:
                yield f"{path.name}:{node.lineno}", first[0], None if None in named else named
            elif node.func.id == "label" and len(first) == 2:
                yield f"{path.name}:{node.lineno}", ".".join(first), set()


def test_an_area_is_one_file_or_one_folder():
    assert {path for area in areas() for path in files(area)} == set(FOLDER.rglob("*.toml"))
    assert not [area for area in areas() if not area.isidentifier()]


def test_no_key_is_defined_twice():
    assert len(ENTRIES) > 1000
    assert not [key for key, count in Counter(key for key, _ in ENTRIES).items() if count > 1]


def test_both_languages_have_every_key_with_the_same_fields():
    assert not [key for key, entry in ENTRIES if set(entry) != set(LANGUAGES)]
    assert not [key for key, entry in ENTRIES if fields(entry["en"]) != fields(entry["fr"])]
    assert not [key for key, entry in ENTRIES if bool(entry["en"]) != bool(entry["fr"])]


def test_no_french_text_is_english():
    plain = [(key, entry["en"], re.sub(r"{.*?}|«.*?»", "", entry["fr"])) for key, entry in ENTRIES]
    assert not [key for key, _, french in plain if ENGLISH.search(french)]
    assert not [key for key, english, french in plain if english == french and len(re.findall("[a-z]{4,}", french)) > 3]


def test_every_key_in_the_source_exists_and_gets_its_fields():
    found, texts = list(calls()), dict(ENTRIES)
    assert len(found) > 300
    assert not [(place, key) for place, key, _ in found if key not in texts]
    assert not [(place, key) for place, key, named in found if named is not None and fields(texts[key]["en"]) - named]


@pytest.mark.parametrize(("area", "names"), [("setting", SPECS), ("column", COLUMNS)])
def test_settings_and_columns_have_a_label_and_help(area, names):
    assert not [name for name in names if not (has(f"{area}.{name}") and has(f"{area}_help.{name}"))]

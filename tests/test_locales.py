"""The English and French catalogues match each other and the source."""

import ast
import re
import tomllib
from collections import Counter
from string import Formatter

import numpy as np
import pytest

from rcbridge.locales import FOLDER, LANGUAGES, areas, files, has, number, with_decimal_mark, words
from rcbridge.model.columns import COLUMNS
from rcbridge.model.settings import SPECS

ENTRIES = [
    (f"{area}.{name}", entry)
    for area in areas()
    for path in files(area)
    for name, entry in tomllib.loads(path.read_text("utf-8")).items()
]
TEXTS = [(key, lang, entry[lang]) for key, entry in ENTRIES for lang in LANGUAGES]
ENGLISH = re.compile(r"(?<![\w=-])(the|and|with|which|must|from|this|that|not|is|are|of|its|each)(?![\w=-])")


def fields(text):
    return {field for _, field, _, _ in Formatter().parse(text) if field is not None}


def agreements(text):
    """Each `{count:singular|plural}` of a text: its field and its forms."""
    return [(field, spec.split("|")) for _, field, spec, _ in Formatter().parse(text) if spec and "|" in spec]


def printed(text):
    return {field for _, field, spec, _ in Formatter().parse(text) if field is not None and "|" not in spec}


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
    plain = [(key, entry["en"], re.sub(r"{\w+|«.*?»", "", entry["fr"])) for key, entry in ENTRIES]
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


@pytest.mark.parametrize(
    ("count", "english", "french"),
    [
        (0, "0 members", "0 élément"),
        (1, "1 member", "1 élément"),
        (np.int64(1), "1 member", "1 élément"),
        (2, "2 members", "2 éléments"),
        (148, "148 members", "148 éléments"),
        (10**6, "1000000 members", "1000000 éléments"),
    ],
)
def test_a_noun_agrees_with_its_count(count, english, french):
    """Unicode CLDR's rules: the singular is for 1 in English, and for 0 and 1 in French."""
    pair = {"exposure": "XC1", "cracking": "fpp", "count": count}
    assert words("compare.pair", "en", **pair) == f"XC1 with fpp, {english}"
    assert words("compare.pair", "fr", **pair) == f"XC1 avec fpp, {french}"


def test_each_count_of_a_sentence_agrees_on_its_own():
    counts = {"members": 1, "rows": 2, "skipped": 0}
    assert words("cli.read_tally", "en", **counts) == "1 member, 2 force rows, 0 elements skipped."
    assert words("cli.read_tally", "fr", **counts) == "1 élément, 2 lignes d'efforts, 0 élément écarté."


def test_every_agreement_has_a_singular_and_a_plural_of_plain_words():
    found = [(key, forms) for key, _, text in TEXTS for _, forms in agreements(text)]
    assert len(found) > 50
    assert not [key for key, forms in found if len(forms) != 2 or forms[0] == forms[1] or not all(forms)]
    assert not [key for key, forms in found if "{" in "".join(forms)]


def test_words_agree_with_a_number_that_both_languages_print():
    assert not [key for key, _, text in TEXTS if fields(text) != printed(text)]


@pytest.mark.parametrize("count", [0, 1, 2])
def test_every_sentence_takes_the_form_of_its_count(count):
    for key, lang, text in TEXTS:
        if agreements(text):
            said = words(key, lang, **dict.fromkeys(fields(text), count))
            is_singular = count in {"en": (1,), "fr": (0, 1)}[lang]
            assert all(forms[0 if is_singular else 1] in said for _, forms in agreements(text)), key
            assert not set(said) & set("{|}"), key


def test_no_text_dodges_a_plural():
    dodge = re.compile(r"\w\((s|e|es|x)\)|: {(count|total)}(?! {)|\({count}[,)]")
    assert not [key for key, _, text in TEXTS if dodge.search(text)]


@pytest.mark.parametrize(
    ("value", "spec", "english", "french"),
    [(1234.5, "", "1234.5", "1234,5"), (-0.126, ".2f", "-0.13", "-0,13"), (1.5e-7, "", "1.5e-07", "1,5e-07")],
)
def test_a_language_changes_the_decimal_mark_and_no_digit(value, spec, english, french):
    assert (number(value, "en", spec), number(value, "fr", spec)) == (english, french)
    assert with_decimal_mark(english, "fr") == french

"""No module outside a code's folder names that code."""

import ast
import re
import tomllib
from pathlib import Path

from rcbridge import codes

PACKAGE = Path(codes.__file__).parents[1]
FOLDERS = [path.parent for path in (PACKAGE / "codes").glob("*/__init__.py")]
NAME = re.compile(rf"(?<![a-z])({'|'.join(folder.name for folder in FOLDERS)}|eurocode)(?![a-z])", re.IGNORECASE)
CITATION = re.compile(r"\b(EN ?199\d|BAEL|DTU|RPA|FD P)\b|\b[A-E]\.\d\.\d|\(\d+\.\d+N\)")
ALLOWED = {
    "codes/__init__.py": {folder.name for folder in FOLDERS},  # the registry's list, and the usual pair
    "model/settings/code.py": {"ec2", "bael_edition"},  # the default, and released names of settings
    "model/settings/design.py": {"bael_column_method"},
    "cli/run.py": {"ec2|bael"},  # the help starts without loading the codes
}


def modules():
    return {path: ast.parse(path.read_text("utf-8")) for path in PACKAGE.rglob("*.py")}


def names_in(tree, pattern=NAME):
    """Its identifiers and strings. Comments and docstrings are free to cite a clause."""
    docstrings = {id(node.value) for node in ast.walk(tree) if isinstance(node, ast.Expr)}
    texts = (value for node in ast.walk(tree) if id(node) not in docstrings for _, value in ast.iter_fields(node))
    return {text for text in texts if isinstance(text, str) and pattern.search(text)}


def test_no_module_outside_a_codes_folder_names_it():
    found = {
        (name, text)
        for path, tree in modules().items()
        if path.parent not in FOLDERS and not (name := path.relative_to(PACKAGE).as_posix()).startswith("examples/")
        for text in names_in(tree) - ALLOWED.get(name, set())
    }
    assert not found


def test_no_string_outside_the_codes_cites_a_clause():
    found = {
        (name, text)
        for path, tree in modules().items()
        if not (name := path.relative_to(PACKAGE).as_posix()).startswith(("codes/", "examples/"))
        for text in names_in(tree, CITATION)
    }
    assert not found


def test_the_search_for_clauses_sees_each_way_of_citing_one():
    cited = {"EN 1997-1 6.5.4", "DTU 13.12", "A.8.2,41", "(5.13N)"}
    assert names_in(ast.parse(f"f(*{[*cited, '1.35 G', 'IFC4.3.2']})"), CITATION) == cited


def test_the_search_sees_attributes_arguments_and_strings():
    source = '"""BAEL"""\nf(pair.ec2, bael_kg=1) if code == "rpa99" else name.rpartition(".")'
    assert names_in(ast.parse(source)) == {"ec2", "bael_kg", "rpa99"}


def test_a_folder_imports_its_own_modules_relatively():
    assert len(FOLDERS) >= 3
    for folder in FOLDERS:
        assert not [path for path in folder.glob("*.py") if f"rcbridge.codes.{folder.name}" in path.read_text("utf-8")]


def test_the_texts_of_a_comparison_name_no_code():
    texts = tomllib.loads((PACKAGE / "locales" / "compare.toml").read_text("utf-8"))
    assert not [key for key, entry in texts.items() if NAME.search(f"{key} {entry}")]

"""Each clause function says in one line what it is."""

import ast
from pathlib import Path

from rcbridge import codes

FOLDER = Path(codes.__file__).parent


def clause_functions():
    for path in FOLDER.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if any(ast.unparse(mark).startswith("clause(") for mark in getattr(node, "decorator_list", ())):
                yield f"{path.relative_to(FOLDER)}: {node.name}", (ast.get_docstring(node) or "").partition("\n\n")[0]


def test_every_clause_function_opens_with_a_sentence_on_one_line():
    summaries = dict(clause_functions())
    assert len(summaries) > 150
    assert not [name for name, text in summaries.items() if "\n" in text or len(text.split()) < 4 or text[-1] != "."]

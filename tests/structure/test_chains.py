"""Lines, stacks, storeys and supports, as a table names them."""

import math

from rcbridge.model.forces import Forces
from rcbridge.structure.resolve import resolve
from tests.analysis.builders import member


def structure(*members):
    return resolve(members, {}).structure


def test_a_line_holds_within_its_storey_and_knows_its_supports():
    found = structure(
        member("B2", storey="1", line="A", rank=2, support_width=400),
        member("B3", storey="2", line="A"),
        member("B1", storey="1", line="a", rank=1, support_width=300),
    )
    assert [line.order for line in found.lines] == [("B1", "B2"), ("B3",)]
    assert found.chain_of("B2").supports == (("B1", "B2", 400),)


def test_a_stack_runs_from_the_top_to_its_footing():
    storeys = {"C0": "RDC", "C2": "Terrasse", "C-1": "Sous-sol", "C1": "1er étage"}
    found = structure(
        member("F", "footing", stack="A"), *(member(id, "column", at, stack="A") for id, at in storeys.items())
    )
    assert found.stacks[0].order == ("C2", "C1", "C0", "C-1", "F")
    assert [found.carried_by(id) for id in ("F", "C0", "C2")] == ["C-1", "C1", None]
    assert dict(found.storeys) == {"RDC": 0, "Terrasse": math.inf, "Sous-sol": -1, "1er étage": 1}


def test_an_order_that_cannot_be_told_is_not_guessed():
    (line,) = structure(member("B1", line="A", rank=1), member("B2", line="A", rank=1)).lines
    assert (line.order, line.disorder.key) == ((), "analysis.bad_ranks")


def test_a_part_of_the_model_keeps_only_its_whole_lines():
    found = structure(*(member(f"{line}{i}", line=line) for line in "AB" for i in (1, 2)))
    assert [line.name for line in found.only({"A1", "A2", "B1"}).lines] == ["A"]


def test_what_a_name_tells_becomes_a_column_of_its_rows():
    cases = [("earth", "G"), ("earthworks", "G"), ("1.35 G + 1.35 earth", "uls"), ("EQY", "E"), ("Wy", "W")]
    rows = Forces.of([{"case": case, "state": state, "N": 1} for case, state in cases])
    marked = resolve([], {"M": rows}).forces["M"]
    assert (marked["earth"] == 1).tolist() == [True, False, False, False, False]
    assert (marked["axis"] == 1).tolist() == [False, False, False, True, False]

"""Typed members: what was stated, what was derived, and what is left over."""

import pytest

import rcbridge
from rcbridge.model.columns import COLUMNS
from rcbridge.model.kinds import CLASSES, KINDS, Beam, Untyped
from rcbridge.model.stated import StatedMember
from rcbridge.structure.admit import admit


def read(tmp_path, *tables):
    paths = [tmp_path / f"{name}.csv" for name in "ab"[: len(tables)]]
    for path, text in zip(paths, tables, strict=True):
        path.write_text(text, "utf-8")
    return rcbridge.read(*paths)


@pytest.mark.parametrize("kind", KINDS)
def test_each_stated_value_is_in_a_field_or_is_left_over(kind):
    given = {name: object() for name in COLUMNS}
    member = admit(StatedMember("M", kind, given))
    taken = {name for name in COLUMNS if getattr(member, name, None) is given[name]}
    assert type(member) is CLASSES[kind]
    assert taken == {name for name, spec in COLUMNS.items() if kind in spec.kinds}
    assert set(member.left_over) == set(COLUMNS) - taken


def test_no_column_is_declared_twice():
    for name in COLUMNS:
        declarations = {id(kind.columns()[name]) for kind in CLASSES.values() if name in kind.columns()}
        assert len(declarations) == 1, name


def test_a_row_with_no_kind_keeps_its_section():
    member = admit(StatedMember("M", None, {"D": 400.0}))
    assert (type(member), member.section.shape) == (Untyped, "circle")


def test_a_value_keeps_the_cell_that_it_was_typed_in(tmp_path):
    (beam,) = read(tmp_path, "id,kind,b [cm],h [cm],surcharge\nB1,beam,30,50,5", "id,L [m]\nB1,6").members
    assert isinstance(beam, Beam)
    assert (beam.stated["h"], beam.stated["L"]) == ((500, "typed", "a.csv, D2"), (6000, "typed", "b.csv, B2"))
    assert beam.left_over == {"surcharge": (0.005, "typed", "a.csv, E2")}


def test_a_model_is_the_origin_of_its_sizes(tmp_path):
    rcbridge.write(read(tmp_path, "id,kind,b [mm],h [mm],L [mm]\nB1,beam,300,500,6000"), tmp_path / "model.ifc")
    (tmp_path / "more.csv").write_text("id,d [mm]\nB1,440", "utf-8")
    (beam,) = rcbridge.read(tmp_path / "model.ifc", tmp_path / "more.csv").members
    assert {name: each.origin for name, each in beam.stated.items()} == dict.fromkeys("bhL", "model") | {"d": "typed"}


def test_what_the_run_derives_never_passes_for_what_was_stated(tmp_path):
    table = "id,kind,b [mm],h [mm],L [mm],ln [mm],support_width [mm],g,q\nB1,beam,300,500,6000,5000,300,10,5"
    (beam,) = read(tmp_path, table).members
    # EN 1992-1-1 5.3.2.2: the clear span, and half of each support.
    assert (beam.L, beam.stated["L"].value) == (5300, 6000)
    assert beam.derived == {"L": (5300, "derived", None), "span_type": ("simple", "derived", None)}

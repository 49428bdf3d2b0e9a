"""What users and their spreadsheets really hand over."""

import math
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import fixtures
from rcbridge import udfs
from rcbridge.model.settings import SPECS
from rcbridge.udfs import RC_ANCHORAGE, RC_AREA, RC_AS, RC_BARS, RC_BENDING, RC_DESIGN, RC_MRD, RC_SETTINGS
from rcbridge.udfs.project import project_of
from rcbridge.udfs.table import ENTRIES

BEAM = (292.5, 300.0, 600.0, 540.0)
AS_C30 = approx(fixtures.load()["berrayah_rectangle"].expected["As_bottom_uls_mm2"].value, rel=1e-3)
SPILL_ERROR = -2146826243
MEMBERS = [["id", "kind", "b", "h", "d", "MEd"], ["B1", "beam", 300.0, 600.0, 540.0, 292.5]]


def failed(answer, *causes):
    return isinstance(answer, str) and answer.startswith("#RC ") and all(cause in answer for cause in causes)


@pytest.mark.parametrize("width", ["300", "30 cm", "0,3 m", "300,0", " 300\xa0", [[300.0]], (300,), np.float32(300)])
def test_a_number_however_typed(width):
    assert RC_AS("292,5", width, 600, 540, "concrete=C30/37") == AS_C30


@pytest.mark.parametrize("bad", [None, "", " ", "#N/A", "abc", True, SPILL_ERROR, math.nan, math.inf, [1.0, 2.0], []])
@pytest.mark.parametrize("place", range(4))
def test_a_bad_argument_is_named(bad, place):
    arguments = [*BEAM[:place], bad, *BEAM[place + 1 :]]
    assert failed(RC_AS(*arguments), f"#RC {('MEd', 'b', 'h', 'd')[place]}: ")


def test_doubts_are_not_guessed():
    assert failed(RC_AS("1,250", 300, 600, 540), "decimal")
    assert failed(RC_AS(100, "30 kN", 600, 540), "unit")
    assert failed(RC_AS(100, 0.3, 0.6, 0.54), "unit")
    assert failed(RC_AS(100, [[300.0], [None]], 600, 540), "one cell")
    assert failed(RC_BENDING(*BEAM, result="steel"), "As_mm2")
    assert failed(RC_AREA("3HA"), "3HA20") and failed(RC_AREA("HA8@15"), "15cm")


@pytest.mark.parametrize("error", ["#N/A", "#DIV/0!", SPILL_ERROR, float(SPILL_ERROR)])
def test_an_error_in_an_optional_argument_is_no_blank(error):
    assert failed(RC_BENDING(*BEAM, NEd=error), "NEd", "error")
    assert failed(RC_AS(*BEAM, error), "error")
    assert failed(RC_AS(*BEAM, [["cover", error]]), "cover")
    assert failed(RC_DESIGN(MEMBERS, error), "forces")


@pytest.mark.parametrize("blank", [None, "", 0.0, [[None]]])
def test_a_blank_optional_argument_takes_its_default(blank):
    assert RC_BENDING(*BEAM, *[blank] * 6) == RC_BENDING(*BEAM)
    assert RC_DESIGN(MEMBERS, blank, blank) == RC_DESIGN(MEMBERS)


def test_booleans():
    poor = RC_ANCHORAGE(16) / 0.7
    assert [RC_ANCHORAGE(16, truth) for truth in (True, 1.0, "VRAI", "yes")] == approx([poor] * 4)
    assert failed(RC_ANCHORAGE(16, 30), "poor_bond")


@pytest.mark.parametrize(
    "typed",
    [
        "concrete=C30/37",
        " Béton = 30 ; gamma_s=1,15;",
        "gamma_s=1,15, concrete=C30/37",
        'columns="Moment = MEd; Poutre = id"\nconcrete=30',
        ["concrete", 30.0],
        [["concrete=30"], ["code=ec2"], [None]],
        [["Setting", "Value"], ["concrete", "C30/37"], ["cover", None], [None, None]],
        [["concrete", "steel", "code"], ["C30/37", "B500B", "ec2"]],
        [["concrete", "steel"], ["C30/37", "B500B"]],
        (("Job 12", "", ""), ("fck", 30.0, "MPa")),
        {"concrete": 30},
        np.array([["concrete", "30"]]),
    ],
)
def test_settings_however_laid_out(typed):
    assert RC_AS(*BEAM, typed) == AS_C30


def test_a_table_may_lie_on_its_side():
    assert RC_DESIGN(list(zip(*MEMBERS, strict=True))) == RC_DESIGN(MEMBERS)


def test_whole_columns():
    blank = [[None, None]] * 1_048_576
    assert RC_AS(*BEAM, [*blank[:900], ["concrete", 30.0], *blank[901:]]) == AS_C30
    assert RC_AS(*BEAM, blank) == RC_AS(*BEAM)
    assert RC_DESIGN(MEMBERS + [[""] * 6] * 200_000) == RC_DESIGN(MEMBERS)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("concret=30", "Did you mean “concrete”"),
        ([["concret", 30.0]], "Did you mean “concrete”"),
        ("bael", "code=bael"),
        ("code=", "code=bael"),
        ("code=bael; code=ec2", "twice"),
        (50.0, "number of arguments"),
        ([["code"], ["bael"], ["concrete"]], "names beside values"),
        (["code", "bael", "concrete", 30.0], "names beside values"),
        ("d2=deep", "d2"),
        ("lang=fr; concrete=C31/2", "béton"),
    ],
)
def test_bad_settings(typed, cause):
    assert failed(RC_AS(*BEAM, typed), cause)


def test_failures_speak_the_projects_language_and_pass_through():
    failure = RC_AS(900, 300, 600, 540, [["langue", "fr"]])
    assert failed(failure, "aciers comprimés")
    assert RC_AREA(RC_BARS([100.0, failure], 300)) == RC_MRD(failure, 300, 600, 540) == RC_AS(*BEAM, failure) == failure


def test_settings_as_text_keep_every_value():
    typed = [[key, spec.choices[-1]] for key, spec in SPECS.items() if spec.choices]
    typed += [["project", 'Hall "B"; phase=2, x=1'], ["cover", "3,5 cm"], ["diameters", "10 12"], ["d2", 45.0]]
    typed += [["columns", "Moment = MEd; Poutre = id"], ["steel_price", 1.125], ["wk_max", 0.25]]
    before, after = project_of(typed), project_of(RC_SETTINGS(typed))
    assert (after.settings, after.d2) == (before.settings, 45)
    assert RC_SETTINGS([["code", "bael"], ["cover", 30.0]], "code=ec2") == "code=ec2; cover=30"


def test_a_table_loses_no_text_and_no_warning():
    rows = [[*MEMBERS[0], "L", "Mser", "Colour"], [*MEMBERS[1], 6000.0, 200.0, "red"], ["B2", "beam", "#REF!", 500.0]]
    header, first, second = RC_DESIGN(rows)
    first, second = (dict(zip(header, row, strict=True)) for row in (first, second))
    assert "Colour" in first["messages"] and first["assumed_2"] and first["storey"] == ""
    assert second["status"] == "not_designed" and "C3" in second["reason"]
    assert all(len(value) <= 255 for value in first.values() if isinstance(value, str))
    assert failed(RC_DESIGN([["nothing", "known"], [1.0, 2.0]]))


CELLS = st.one_of(
    st.none(),
    st.booleans(),
    st.floats(),
    st.sampled_from([0.0, 16.0, 50.0, 120.0, 300.0, 540.0, 600.0, 3000.0, "4HA20", "2HA8@150", "circle", "x" * 400]),
    st.text(max_size=8),
)


@pytest.mark.parametrize("name", udfs.__all__)
@settings(derandomize=True, max_examples=8, deadline=None, database=None)
@given(st.data())
def test_any_cells_give_a_plain_value_or_a_named_failure(name, data):
    arguments = [data.draw(CELLS) for _ in ENTRIES[name].arguments[:-1]]
    answer = getattr(udfs, name)(*arguments)
    for value in [cell for row in answer for cell in row] if isinstance(answer, list) else [answer]:
        assert (type(value) is float and math.isfinite(value)) or (type(value) is str and len(value) <= 255)
    assert answer != "" and "fault of its own" not in str(answer)


def test_a_formula_loads_no_heavy_library():
    code = (
        "import sys; from rcbridge import udfs; udfs.RC_AS(100, 300, 600, 540, [['code', 'bael']]);"
        "print(sorted({'babel', 'ifcopenshell', 'scipy', 'openpyxl', 'xlwings'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.strip() == "[]"

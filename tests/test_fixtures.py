"""Every case of `fixtures/` gives its figures, and a case that would check less than it states is refused."""

import pytest
from pytest import approx

import fixtures
from rcbridge import udfs

CASES = fixtures.load()
CALLS = [
    pytest.param(call, figure, id=f"{name}-{call.subject}")
    for name, case in CASES.items()
    for call, figure in case.calls
]
SOURCES = '[book]\nauthor = "Author"\ntitle = "Title"\n'
BEAM = """[beam]
source = "book"
example = "1.1"
members = [{ kind = "beam", b = 300, h = 600, MEd = 100 }]
expected = { bending.demand = 100 }
calls = [{ function = "RC_MASS", bars = "1HA20", L = 1000, gives = 2.466, tolerance = 0.1 }]
"""


def near(figure):
    if type(figure.value) in (int, float):
        return approx(figure.value, rel=figure.tolerance / 100 or 1e-6)
    return figure.value


def assert_results(case, scratch):
    found = case.results(scratch)
    expected = {name: near(figure) for name, figure in case.expected.items()}
    assert {name: found.get(name) for name in expected} == expected, case.citation


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if case.expected])
def test_members_give_their_figures(name, tmp_path):
    assert_results(CASES[name], tmp_path)


@pytest.mark.parametrize(("call", "figure"), CALLS)
def test_a_worksheet_function_gives_its_figure(call, figure):
    assert call.answer() == near(figure)


def test_every_function_has_a_known_value():
    assert {call.subject for case in CASES.values() for call, _ in case.calls} == set(udfs.__all__)


def loaded(folder, changes):
    for name, text in ({"sources.toml": SOURCES, "published/beams.toml": BEAM} | changes).items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, "utf-8")
    return fixtures.load(folder)


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ('source = "book"', "", "'source' is missing"),
        ('"book"', '"other"', "'other' is missing"),
        ('"1.1"', '""', "its example"),
        ("[beam]", "[beam]\ntolerence = 1", "nothing reads .'tolerence"),
        ("[beam]", '[beam]\nloose = "Two figures."', "nothing reads .'loose"),
        ("[beam]", "[beam]\ntolerance = 1", "needs its reason"),
        ("tolerance = 0.1", "tolerance = 1", "needs its reason"),
        ("gives = 2.466", 'gives = "mass"', "'mass' is missing"),
        ("members =", "# members =", "need each other"),
        ("expected =", "# expected =", "need each other"),
        (BEAM[BEAM.index("members") :], "settings = { cover = 30 }", "nothing is expected"),
    ],
)
def test_a_faulty_case_is_refused(tmp_path, old, new, fault):
    with pytest.raises(ValueError, match=f"beams.toml, beam: .*{fault}"):
        loaded(tmp_path, {"published/beams.toml": BEAM.replace(old, new)})


@pytest.mark.parametrize(
    ("file", "text", "fault"),
    [
        ("published/beams.tml", BEAM, "nothing reads"),
        ("published/more/beams.toml", BEAM, "nothing reads"),
        ("jobs/beams.csv", "id,kind", "nothing reads"),
        ("jobs/beams.toml", BEAM, "another case has this name"),
        ("sources.toml", SOURCES.replace("Author", ""), "its author"),
        ("sources.toml", SOURCES + SOURCES.replace("book", "spare").replace("Title", "Other"), "no case cites"),
    ],
)
def test_a_file_that_would_not_be_run_or_cited_is_refused(tmp_path, file, text, fault):
    with pytest.raises(ValueError, match=fault):
        loaded(tmp_path, {file: text})


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("demand = 100", "demand = 100.1"),
        ("demand = 100", "demnd = 100"),
        ("demand = 100", "demand = { value = 100, tolerence = 0.1 }"),
        ("MEd = 100", "MEd = 100, colour = 3"),
        ("MEd = 100 }]", "MEd = 100 }]\nforces = [{ My = 50, colour = 3 }]"),
    ],
)
def test_a_wrong_figure_or_an_unread_key_fails_its_case(tmp_path, old, new):
    right, wrong = (loaded(tmp_path, {"published/beams.toml": text})["beam"] for text in (BEAM, BEAM.replace(old, new)))
    assert_results(right, tmp_path)
    with pytest.raises(AssertionError):
        assert_results(wrong, tmp_path)


def test_an_unread_argument_fails_its_call(tmp_path):
    ((call, _),) = loaded(tmp_path, {"published/beams.toml": BEAM.replace("L =", "colour = 3, L =")})["beam"].calls
    with pytest.raises(TypeError, match="colour"):
        call.answer()

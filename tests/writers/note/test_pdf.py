import re
from dataclasses import asdict, replace
from itertools import pairwise

import pytest
from pypdf import PdfReader

import rcbridge
from rcbridge.codes import registered
from rcbridge.costing.comparison import compare_model
from rcbridge.locales import areas, catalogue
from rcbridge.model.messages import InputError
from rcbridge.writers.drawing.choice import chosen
from rcbridge.writers.note import typesetting
from rcbridge.writers.note.front import fingerprint
from tests.buildings import member, span_rows
from tests.writers.printed import design_of, plain_beam, varied

MM = 72 / 25.4


def note(result, folder, lang="en"):
    remarks = rcbridge.write(result, folder / "note.pdf", lang)
    return PdfReader(folder / "note.pdf"), remarks


def text_of(pages):
    return " ".join(" ".join(page.extract_text() for page in pages).replace("\u200b", "").split())


def chapters(pdf):
    return {mark.title: pdf.get_destination_page_number(mark) for mark in pdf.outline}


def with_settings(design, **values):
    return replace(design, model=replace(design.model, settings=replace(design.model.settings, **values)))


def tie(id):
    return member("tie", id, b=250, h=250), [{"N": -300}]


@pytest.fixture(scope="module")
def french(tmp_path_factory):
    """The members printed, each one's text after that of the front pages, and where every piece of text starts."""
    design = with_settings(varied("bael"), note_members="tee, no depth, column, panel, wall, pad")
    pdf, places = note(design, tmp_path_factory.mktemp("note"), "fr")[0], []

    def visit(text, page_matrix, text_matrix, *_):
        if text.strip():
            places.append(text_matrix[4] * page_matrix[0] + text_matrix[5] * page_matrix[2] + page_matrix[4])

    pages = [page.extract_text(visitor_text=visit) for page in pdf.pages]
    results = chosen(design.members, design.model.settings.note_members)[0]
    starts = [0, *list(chapters(pdf).values())[-len(results) :], None]
    return results, [" ".join(" ".join(pages[a:b]).split()) for a, b in pairwise(starts)], places


def test_a_note_has_its_title_block_then_failures_first(tmp_path):
    failing = member("beam", "B2", b=200, h=300, L=6000), span_rows(6000, 150)
    design = design_of([plain_beam("B1"), failing], project="School", author="An author", checker="A checker")
    pdf, remarks = note(design, tmp_path)
    pages = chapters(pdf)
    front, good, bad = (
        text_of(pdf.pages[a:b])
        for a, b in ((0, pages["Beam B1"]), (pages["Beam B1"], pages["Beam B2"]), (pages["Beam B2"], None))
    )
    for expected in ("School", "An author", "A checker", rcbridge.__version__, fingerprint(design.model), "Hypotheses"):
        assert expected in front
    assert front.index("B2 beam") < front.index("B1 beam")
    for expected in ("Governing cases", "EN 1992-1-1 (3.15)", "= 16.67 MPa", "Bar schedule", "Elevation", "Assumed"):
        assert expected in good
    assert "must not be built" in bad and "Not checked" in bad and "Bar schedule" not in bad
    assert not remarks


def test_every_check_of_every_member_is_printed(french):
    results, texts, _ = french
    for result, text in zip(results, texts[1:], strict=True):
        assert len(re.findall("[≤>] ", text)) >= len(result.checks), result.member.id
        assert all(check.clause in text for check in result.checks)


def test_no_english_is_left_in_a_french_note(french):
    def vocabulary(texts):
        return set(re.findall(r"[^\W\d_]{3,}", re.sub(r"{\w+", " ", " ".join(texts)).lower()))

    entries = [entry for area in areas() for entry in catalogue(area).values()]
    entries += [asdict(code.hypotheses) for code in registered()]
    english = vocabulary(entry["en"] for entry in entries) - vocabulary(entry["fr"] for entry in entries)
    typed = vocabulary([*(result.member.id for result in varied("bael").members), "uls characteristic"])
    assert len(english) > 500
    assert not vocabulary(french[1]) & english - typed - {"lim", "max", "min", "ser", "tot"}


def test_nothing_runs_into_the_margins(french):
    places = french[2]
    assert 14 * MM < min(places) < max(places) < 196 * MM


def test_members_can_be_chosen_or_all_left_out(tmp_path):
    design = design_of([tie("T1"), tie("T2"), tie("X[1]")])
    pdf, remarks = note(with_settings(design, note_members="t*2; x[1], Z9"), tmp_path)
    assert [title for title in chapters(pdf) if title.startswith("Tie")] == ["Tie T2", "Tie X[1]"]
    assert "T1 tie" in text_of(pdf.pages) and "2 of 3" in text_of(pdf.pages)
    assert len(remarks) == 1 and "Z9" in remarks[0]
    assert list(chapters(note(with_settings(design, note="summary"), tmp_path)[0])) == ["Hypotheses", "Summary"]
    with pytest.raises(InputError, match="Z9"):
        note(with_settings(design, note_members="Z9"), tmp_path)


def test_parts_join_into_one_numbering(tmp_path, monkeypatch):
    monkeypatch.setattr(typesetting, "CHAPTERS_A_PART", 2)
    pdf, _ = note(design_of([tie(f"T{i}") for i in range(5)]), tmp_path)
    pages = chapters(pdf)
    front = text_of(pdf.pages[: pages["Tie T0"]])
    for i in range(5):
        place = pages[f"Tie T{i}"]
        number, text = str(place - pages["Tie T0"] + 1), text_of([pdf.pages[place]])
        assert f"Tie T{i} OK" in text and text.split()[-1] == pdf.page_labels[place] == number
        assert re.search(rf"T{i} tie .*?\d items? not checked\. (\d+)", front)[1] == number


def test_names_stay_text(tmp_path):
    names = ['#panic("x")', "= $a_b$ *c* <d> @e", r"\u{41} // ] &amp; </svg>", "N°1 « é »\nsuite\x00", "x" * 300]
    design = design_of([tie(name) for name in names], project=names[0], author=names[1], checker=names[2])
    pdf, _ = note(design, tmp_path)
    text = text_of(pdf.pages)
    assert all(text.count(name) >= 3 for name in names[:3])
    assert "N°1 « é » suite" in text and "x" * 300 in text.replace(" ", "")


def test_the_fingerprint_follows_the_data_and_not_the_printing():
    def mark(N=-300, b=250, **values):
        return fingerprint(design_of([(member("tie", b=b, h=250), [{"N": N}])], **values).model)

    assert mark() == mark(lang="fr", note="summary", author="someone")
    assert len({mark(), mark(N=-301), mark(b=260), mark(concrete="C30/37")}) == 4


def test_a_comparison_has_costs_and_each_member_under_both_codes(tmp_path):
    model = design_of([plain_beam(), tie("T1")], steel_price=1000, currency="EUR", note_members="B1").model
    comparison = compare_model(model)
    pdf, _ = note(comparison, tmp_path)
    assert list(chapters(pdf))[-3:] == ["Beam B1", "Beam B1 — BAEL", "Beam B1 — Eurocode 2"]
    masses = " ".join(f"{result.quantities.steel_kg:.0f}" for result in comparison.pairs[0].results)
    text = text_of(pdf.pages)
    assert text.count(f"Total {masses}") >= 2  # at 1000 a tonne, a kilogram costs 1
    assert "Cost of steel [EUR]" in text and "no bar schedule to weigh" in text


def test_a_beam_with_no_length_has_its_zones_as_fractions(tmp_path):
    (path := tmp_path / "beam.csv").write_text("id,kind,b,h,MEd,VEd\nB,beam,300,600,250,180\n", "utf-8")
    pdf, _ = note(rcbridge.design(path), tmp_path)
    assert re.search(r"x / L .* Z1 0\.00 – .* – 1\.00", text_of(pdf.pages))

import re
from collections import Counter
from itertools import combinations

import ezdxf
import pytest

import rcbridge
from rcbridge.writers.drawing import views_of
from rcbridge.writers.drawing.figure import Disc, Label, rounded
from tests.buildings import member
from tests.writers.printed import design_of, plain_beam, varied


def drawing(design, folder, lang="en"):
    remarks = rcbridge.write(design, folder / "bars.dxf", lang)
    return ezdxf.readfile(folder / "bars.dxf"), remarks


def texts(document):
    return [text.plain_text() for text in document.modelspace().query("TEXT")]


def size(polyline):
    xs, ys = zip(*polyline.vertices(), strict=True)
    return round(max(xs) - min(xs)), round(max(ys) - min(ys))


def test_a_beam_is_drawn_at_true_size_with_its_marks_and_schedule(tmp_path):
    design = design_of([plain_beam()])
    document, remarks = drawing(design, tmp_path)
    space, schedule = document.modelspace(), design.members[0].schedule
    assert document.units == ezdxf.units.MM and not remarks
    assert {size(line) for line in space.query('LWPOLYLINE[layer=="RC-CONCRETE"]')} == {(6000, 600), (300, 600)}
    measured = {round(abs(dimension.get_measurement())) for dimension in space.query("DIMENSION")}
    assert {6000, 600, 300} <= measured
    assert {text.dxf.text for text in space.query('TEXT[layer=="RC-MARKS"]')} == {bars.mark for bars in schedule}
    assert {f"{bars.length:.0f}" for bars in schedule} <= set(texts(document))
    links = [line for line in space.query('LWPOLYLINE[layer=="RC-LINKS"]') if size(line)[0] == 0]
    assert len(links) == next(bars.count for bars in schedule if bars.role == "link")
    spaced = [dimension for dimension in space.query("DIMENSION") if "×" in dimension.dxf.text]
    assert spaced
    for dimension in spaced:
        count, spacing = map(int, dimension.dxf.text.split("×"))
        assert abs(dimension.get_measurement()) == pytest.approx(count * spacing)


def test_only_members_that_are_ok_are_drawn(tmp_path):
    design = varied("bael")
    document, remarks = drawing(design, tmp_path, "fr")
    assert not document.audit().errors
    written = texts(document)
    assert all((result.member.id in written) == (result.status == "ok") for result in design.members)
    assert "too small" in remarks[0]


@pytest.mark.parametrize("code", ["ec2", "bael"])
@pytest.mark.parametrize("for_note", [True, False])
def test_no_two_texts_of_a_view_overlap_and_the_note_s_views_fit_a_page(code, for_note):
    figures = [(r.member.id, figure) for r in varied(code).members for figure in views_of(r, "fr", for_note)]
    assert len(figures) > 20
    for name, figure in figures:
        labels = [item for item in figure.plain_items() if isinstance(item, Label)]
        assert not [(name, a, b) for a, b in combinations(labels, 2) if figure.box_of(a).meets(figure.box_of(b))]
        assert not for_note or figure.bounds().height / figure.scale < 240


def test_a_section_shows_every_anchored_bar_even_those_of_the_next_span():
    from rcbridge.writers.drawing.linear import cuts_of, zone_at

    for result in varied("bael").members:
        if result.status == "ok" and result.member.kind in ("beam", "column", "tie"):
            cuts = cuts_of(result).values()
            for x, figure in zip(cuts, views_of(result, "en", True)[-len(cuts) :], strict=True):
                drawn = Counter(2 * item.radius for item in figure.items if isinstance(item, Disc) and item.solid)
                assert drawn >= Counter(size for *_, size in zone_at(result, x).bars), result.member.id


def test_plans_have_the_sizes_and_count_every_bar_of_the_schedule():
    planar = [r for r in varied("ec2").members if r.member.kind in ("slab", "wall", "footing") and r.status == "ok"]
    assert len(planar) == 6
    for result in planar:
        items = [item for figure in views_of(result, "en", False) for item in figure.plain_items()]
        said = [item.text for item in items if isinstance(item, Label)]
        sizes = {f"{size:.0f}" for name, size in result.member.by_column.items() if name in ("L", "b", "h", "lx", "ly")}
        assert len(sizes) >= 2 and sizes <= set(said)
        counted = sum(int(found[1]) for text in said if (found := re.match(r"(\d+)HA", text)))
        assert counted == sum(bars.count for bars in result.schedule), result.member.id


def test_names_stay_text(tmp_path):
    names = ["50%%d ^J \\U+0041", "Poutre é\n0\nEOF"]
    design = design_of([(member("tie", name, b=250, h=250, L=3000), [{"N": -300}]) for name in names])
    written = [text.replace("\u200b", "") for text in texts(drawing(design, tmp_path)[0])]
    assert names[0] in written and "Poutre é 0 EOF" in written


def test_a_corner_is_rounded_on_its_inside():
    bent = rounded([(0, 0), (100, 0), (100, -100)], 20)
    assert all((x - 80) ** 2 + (y + 20) ** 2 == pytest.approx(400) for x, y in bent[1:-1])
    assert (bent[1], bent[-2]) == (pytest.approx((80, 0)), pytest.approx((100, -20)))

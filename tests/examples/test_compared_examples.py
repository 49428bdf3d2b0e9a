"""The examples that are there to be compared."""

import pytest

import rcbridge
from rcbridge.cli import main
from rcbridge.examples.offices import LEVELS, X, Y, offices


def compared(folder, name, lang, **settings):
    assert main(["example", name, str(folder), "--lang", lang]) == 0
    return rcbridge.document(rcbridge.compare(folder / f"{name}.xlsx", **settings))


def test_goma_finds_the_areas_of_the_study(tmp_path):
    """Tanzi (2022). Its depths are not all printed, so ours are those of the bars placed."""
    found = compared(tmp_path, "goma", "en", cracking_study=False)
    bael, ec2 = ([member["values"] for member in found[code]["members"]] for code in ("bael", "ec2"))
    assert found["comparison"]["total"]["members"] == 5
    assert [side[0]["As_bottom_uls_mm2"] for side in (bael, ec2)] == pytest.approx([298, 299], rel=0.05)
    assert ec2[1]["As_req_mm2"] == pytest.approx(1956, rel=0.01)
    assert [side[2]["NRd_plain_kN"] for side in (bael, ec2)] == pytest.approx([9275, 11826], rel=0.01)
    assert [side[3]["As_bottom_x_req_mm2_m"] for side in (bael, ec2)] == pytest.approx([5901, 4386], rel=0.03)
    causes = found["comparison"]["total"]["causes_kg"]
    assert max(causes, key=causes.get) == "cracking"


def test_the_office_block_passes_both_codes_and_its_causes_add_up(tmp_path):
    found = compared(tmp_path, "offices", "fr", cracking_study=False)["comparison"]
    assert (found["left_out"], found["total"]["members"]) == ([], 202)
    assert list(found["by_kind"]) == ["beam", "column", "slab", "wall", "footing"]
    for group in found["by_kind"].values():
        assert sum(group["causes_kg"].values()) == pytest.approx(group["difference_kg"])
        assert all(0 < group[code]["theoretical_kg"] < group[code]["steel_kg"] for code in ("bael", "ec2"))


def test_the_counts_of_the_office_block_make_the_whole_plan():
    members, floors = offices("en").members, len(LEVELS)
    kinds = ("beam", "column", "slab", "wall", "footing")
    counts = [sum(member.count for member in members if member.kind == kind) for kind in kinds]
    assert counts == [floors * (4 * 5 + 6 * 3), floors * 24, floors * 15, 2 * (5 + 3), 24]
    areas = (member.count * member.by_column["tributary_area"] for member in members if member.kind == "column")
    assert sum(areas) == pytest.approx(floors * sum(X.bays) * sum(Y.bays))

"""Whole runs."""

import re
from pathlib import Path

import pytest

import rcbridge

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("code", ["ec2", "bael"])
def test_the_tables_of_the_manual_design_cleanly(tmp_path, code):
    tables = re.findall(r"```csv\n(.*?)```", (ROOT / "docs/loads.md").read_text("utf-8"), re.DOTALL)
    assert tables
    for table in tables:
        (tmp_path / "members.csv").write_text(table, "utf-8")
        design = rcbridge.design(tmp_path / "members.csv", code=code)
        assert design.ok
        assert not [message for message in design.messages if message.level != "info"]


def test_the_name_of_a_combination_does_not_take_the_earth_off_a_wall(tmp_path):
    (tmp_path / "walls.csv").write_text(
        "id,kind,b,h,L,earth_height\nA,wall,250,3000,4000,2800\nB,wall,250,3000,4000,2800"
    )
    (tmp_path / "forces.csv").write_text("member,case,state,N,Mz\nA,earth ULS1,uls,800,90\nB,ULS1,uls,800,90")
    named, plain = rcbridge.design(tmp_path / "walls.csv", tmp_path / "forces.csv").members
    assert named.values == plain.values
    assert named.values["As_vertical_req_mm2_m"] > 0


def test_the_walk_through_of_the_architecture_holds(tmp_path):
    page = (ROOT / "docs/architecture.md").read_text("utf-8")
    files = re.findall(r"`([a-z_]+/[\w/]+\.(?:py|toml))`", page.partition("## Adding a message")[0])
    assert [name for name in files if not (ROOT / name).exists() and not (ROOT / "rcbridge" / name).exists()] == []
    (tmp_path / "beams.csv").write_text(re.search(r"```csv\n(.*?)```", page, re.DOTALL)[1], "utf-8")
    design = rcbridge.design(tmp_path / "beams.csv")
    beam = design.members[0].member
    assert design.ok
    assert (beam.stated["h"], beam.L) == ((500, "typed", "beams.csv, E2"), 5000 + 300)

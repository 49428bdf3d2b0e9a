"""Whole runs."""

import re
from pathlib import Path

import pytest

import rcbridge


@pytest.mark.parametrize("code", ["ec2", "bael"])
def test_the_tables_of_the_manual_design_cleanly(tmp_path, code):
    tables = re.findall(
        r"```csv\n(.*?)```", (Path(__file__).parents[2] / "docs/loads.md").read_text("utf-8"), re.DOTALL
    )
    assert tables
    for table in tables:
        (tmp_path / "members.csv").write_text(table, "utf-8")
        design = rcbridge.design(tmp_path / "members.csv", code=code)
        assert design.ok
        assert not [message for message in design.messages if message.level != "info"]

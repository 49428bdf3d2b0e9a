"""Every setting and column has its help, and the manual's page of them is current."""

import subprocess
import sys
from pathlib import Path

import pytest

from rcbridge.locales import LANGUAGES, has, words
from rcbridge.model.columns import COLUMNS
from rcbridge.model.settings import SPECS
from rcbridge.writers.input_tables import FORCE_COLUMNS, IDENTITY, MEMBER_FORCES, field_of

NAMES = {"setting": tuple(SPECS), "column": (*IDENTITY, *COLUMNS, *MEMBER_FORCES, *FORCE_COLUMNS)}


def test_the_page_is_current():
    """In a process of its own, as the script is run: what other tests have imported must not complete its lists."""
    test = (
        "import runpy; s = runpy.run_path('docs/make_settings.py'); assert s['PAGE'].read_text('utf-8') == s['page']()"
    )
    run = subprocess.run([sys.executable, "-c", test], cwd=Path(__file__).parents[1], capture_output=True, text=True)
    assert run.returncode == 0, f"run: python docs/make_settings.py\n{run.stderr}"


@pytest.mark.parametrize("area", NAMES)
def test_each_has_a_label_and_help_that_fits_a_hint_of_excel(area):
    assert [name for name in NAMES[area] if not (has(f"{area}.{name}") and has(f"{area}_help.{name}"))] == []
    assert [n for n in NAMES[area] for lang in LANGUAGES if len(words(f"{area}_help.{n}", lang)) > 255] == []


@pytest.mark.parametrize("lang", LANGUAGES)
def test_each_entry_of_a_drop_down_list_means_its_choice(lang):
    for name, spec in (*SPECS.items(), *COLUMNS.items()):
        offered = field_of(name, lang).choices
        assert [spec.parse(word) for word in offered] == [spec.parse(choice) for choice in spec.choices], name

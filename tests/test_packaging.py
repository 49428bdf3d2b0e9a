"""The wheel is whole, and the package starts light."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def python(code, folder, **environment):
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=folder, env=os.environ | environment, capture_output=True, encoding="utf-8"
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    python(f"import hatchling.build; hatchling.build.build_wheel({str(folder)!r})", ROOT)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as archive:
        yield archive


def test_the_wheel_holds_every_file_of_the_package(wheel):
    files = [path for path in (ROOT / "rcbridge").rglob("*") if path.is_file() and "__pycache__" not in path.parts]
    expected = {path.relative_to(ROOT).as_posix() for path in files}
    assert {"rcbridge/py.typed", "rcbridge/locales/design/beams.toml"} <= expected <= set(wheel.namelist())
    (entry_points,) = (name for name in wheel.namelist() if name.endswith("entry_points.txt"))
    assert b"rcbridge = rcbridge.cli:main" in wheel.read(entry_points)


def test_the_wheel_does_the_main_job_away_from_the_checkout(wheel, tmp_path):
    wheel.extractall(tmp_path / "site")
    script = (
        "import rcbridge.cli as cli; print(cli.__file__);"
        "raise SystemExit(cli.main(['new', 'job.xlsx']) or cli.main(['design', 'job.xlsx']))"
    )
    shown = python(script, tmp_path, PYTHONPATH=str(tmp_path / "site"), PYTHONIOENCODING="utf-8")
    assert Path(shown.splitlines()[0]).is_relative_to(tmp_path)
    assert (tmp_path / "job.designed.xlsx").exists()


def test_the_help_loads_no_heavy_library(tmp_path):
    script = "import sys, rcbridge.cli as cli; cli.main(['design', '--help']); print(*sys.modules)"
    loaded = set(python(script, tmp_path, PYTHONIOENCODING="utf-8").split())
    assert "typer" in loaded
    assert not loaded & {"babel", "numpy", "rich", "openpyxl", "ifcopenshell"}


def test_the_flat_table_needs_no_library_but_numpy(tmp_path):
    loaded = set(python("import sys, rcbridge.writers.flat; print(*sys.modules)", tmp_path).split())
    assert not loaded & {"babel", "typer", "rich", "openpyxl", "ifcopenshell", "python_calamine"}

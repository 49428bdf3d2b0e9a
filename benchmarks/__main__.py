"""Every benchmark in turn: `python benchmarks`. Each file also runs alone."""

import subprocess
import sys
from pathlib import Path

for name in ("speed", "slabs_walls_footings", "worksheet_functions", "read_tables", "ifc_reading", "note"):
    print(f"\n{name}", flush=True)
    subprocess.run([sys.executable, Path(__file__).with_name(f"{name}.py")], check=True)

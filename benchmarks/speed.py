"""rcbridge beside its peers, as ratios of CPU time. Every run of ours is a new process, with nothing cached."""

import compileall
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import models
import numpy as np
import peers

import rcbridge
from rcbridge.codes.materials import material_rules
from rcbridge.mechanics.geometry import Bars, Shape
from rcbridge.mechanics.ultimate import needed_area
from rcbridge.model.section import Section
from rcbridge.model.settings import Settings

RUNS, ROUNDS = 3, 5
# Run in a process of its own, so that its memory is its own. The imports are left out of the time.
WHOLE_JOB = """
import json, sys, time
import rcbridge.designing.run, rcbridge.members.beam, rcbridge.members.column, rcbridge.readers.load
import rcbridge.writers.workbook
start = time.process_time()
design = rcbridge.design(sys.argv[1])
rcbridge.write(design, sys.argv[2])
seconds, memory = time.process_time() - start, None
if sys.platform != "win32":
    import resource
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
print(json.dumps([seconds, memory, sum(member.status == "ok" for member in design.members)]))
"""
START = (
    "import sys, time, runpy\ntry:\n    {}\nexcept SystemExit:\n    pass\nprint(time.process_time(), file=sys.stderr)"
)


def cpu(work, runs=RUNS):
    """The least of several runs, and what the work gave."""
    times = []
    for _ in range(runs):
        start, found = time.process_time(), work()
        times.append(time.process_time() - start)
    return min(times), found


def whole_job(source: Path):
    """Seconds from xlsx to xlsx, peak MB, and the number that are ok."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-c", WHOLE_JOB, source, Path(folder) / "designed.xlsx"]
        return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def sections():
    count, rng, section = 1000, np.random.default_rng(1), Section("rectangle", 400, 500)
    places = [(y, z) for y in (-150, 0, 150) for z in (-200, 0, 200) if y or z]
    loads = rng.uniform((3e5, 2e8, 5e7), (2.5e6, 3.5e8, 1.5e8), (count, 3))

    def ours():
        pattern = Bars.of([section] * count, [[(y, z, 20) for y, z in places]] * count)
        return needed_area(
            Shape.of([section] * count), pattern, material_rules(Settings()).laws(law="parabola"), *loads.T
        )

    own, areas = cpu(ours)
    peer, theirs = cpu(lambda: peers.genkai_column_steel(list(section.rings[0]), places, loads.tolist()))
    gap = np.abs(areas / theirs - 1).max()
    print(f"biaxial column steel: {own / count * 1e3:.3f} ms, genkai {peer / count * 1e3:.2f} ms:", end=" ")
    print(f"{peer / own:.1f} times faster (target 3), at most {100 * gap:.3f} % apart (target 0.1)")


def members(folder: Path):
    """A shared machine's speed drifts, so the peer runs for seconds too, in turn with us. The middle round counts."""
    peers.structuralcodes_beam_steel()
    for name, counts, target in (("beam", (2000, 0), 25), ("column", (0, 1000), 5)):
        source, rounds = models.write(folder / "model.xlsx", *counts), []
        for _ in range(ROUNDS):
            peer = cpu(lambda: [peers.structuralcodes_beam_steel() for _ in range(50)], 1)[0] / 50
            seconds, _, passing = whole_job(source)
            rounds.append((peer * sum(counts) / seconds, seconds / sum(counts), peer))
        rounds.sort()
        ratio, own, peer = rounds[ROUNDS // 2]
        print(f"whole {name}, xlsx to xlsx, {passing} of {sum(counts)} ok: {own * 1e3:.2f} ms,", end=" ")
        print(f"structuralcodes {peer * 1e3:.0f} ms: {ratio:.1f} times faster (target {target}),", end=" ")
        print(f"from {rounds[0][0]:.1f} to {rounds[-1][0]:.1f}")


def scale(folder: Path):
    for count in (1000, 10_000):
        seconds, memory, _ = whole_job(models.write(folder / "model.xlsx", 7 * count // 10, 3 * count // 10))
        peak = f", {memory:.0f} MB at the peak, {1e3 * memory / count:.0f} kB a member" if memory else ""
        print(f"{count} members, {30 * count} rows: {seconds:.1f} s, {seconds / count * 1e3:.2f} ms a member{peak}")


def start_up():
    compileall.compile_dir(Path(rcbridge.__file__).parent, quiet=1)  # as pip does, for the peer too

    def seconds(code):
        command = [sys.executable, "-c", START.format(code)]
        return min(float(subprocess.run(command, capture_output=True, check=True).stderr) for _ in range(5))

    peer = seconds("import structuralcodes")
    print(f"importing structuralcodes: {peer:.2f} s")
    command = "sys.argv[1:] = ['--help']; runpy.run_module('rcbridge', run_name='__main__')"
    for name, code in (("rcbridge --help", command), ("importing rcbridge.udfs", "import rcbridge.udfs")):
        own = seconds(code)
        print(f"{name}: {own:.2f} s: {own / peer:.2f} of that (target under 0.5)")


def main():
    print(f"rcbridge {rcbridge.__version__}, Python {sys.version.split()[0]}, numpy {np.__version__}")
    with tempfile.TemporaryDirectory() as folder:
        sections()
        members(Path(folder))
        scale(Path(folder))
    start_up()


if __name__ == "__main__":
    main()

"""Time and memory of the calculation note: `python benchmarks/note.py [MEMBERS]`."""

import sys
import tempfile
import time
from dataclasses import replace
from itertools import cycle, islice
from pathlib import Path

import rcbridge
from rcbridge.examples.building import building
from rcbridge.model.forces import Forces
from rcbridge.model.project import Model
from rcbridge.structure.chains import structure_of

TARGET_SECONDS, TARGET_GB = {200: 30}, {2000: 1.5}


def model_of(count: int) -> Model:
    """The example's beams and columns, each under its own loads, so that no two pages are alike."""
    example, members, forces = building("en"), [], {}
    for i, member in enumerate(islice(cycle(example.members), count)):
        rows, factor = example.forces[member.id], 0.7 + 0.4 * i / count
        members.append(replace(member, id=f"{member.id}/{i}"))
        data = {name: column * (1 if name == "x" else factor) for name, column in rows.data.items()}
        forces[members[-1].id] = Forces(rows.case, rows.state, data)
    return Model(tuple(members), forces, structure_of(members), example.settings)


def peak_gb() -> float | None:
    if sys.platform == "win32":
        return None
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e9 if sys.platform == "darwin" else 1e9 / 1024)


def main(count: int = 200) -> bool:
    """Whether the targets for this number of members are met."""
    from pypdf import PdfReader

    design = rcbridge.design(model_of(count))
    with tempfile.TemporaryDirectory() as folder:
        path, start, used = Path(folder, "note.pdf"), time.perf_counter(), time.process_time()
        rcbridge.write(design, path)
        seconds, processor, memory = time.perf_counter() - start, time.process_time() - used, peak_gb()
        size = f"{len(PdfReader(path).pages)} pages, {path.stat().st_size / 1e6:.0f} MB"
    peak = f", peak memory {memory:.2f} GB" if memory else ""
    print(f"note of {count} members: {size}, {seconds:.1f} s ({processor:.1f} s of processor){peak}")
    return seconds < TARGET_SECONDS.get(count, seconds + 1) and (memory or 0) < TARGET_GB.get(count, 1.5)


if __name__ == "__main__":
    sys.exit(not main(*map(int, sys.argv[1:])))

"""Times the design of slabs, walls and footings: python benchmarks/slabs_walls_footings.py"""

import time

import numpy as np

from rcbridge.designing.run import design_model
from rcbridge.model.forces import Forces
from rcbridge.model.project import Model
from rcbridge.model.stated import StatedMember
from rcbridge.structure.resolve import resolve

STATES = {"uls": 1.0, "characteristic": 0.7}
COUNT = 500


def rows(places: dict, **forces: object) -> Forces:
    parts = []
    for state, factor in STATES.items():
        data = places | {name: np.atleast_1d(value) * factor for name, value in forces.items()}
        names = np.full(len(next(iter(data.values()))), state, object)
        parts.append(Forces(names, names, data))
    return Forces.join(parts)


def field(membrane: float) -> Model:
    x, y = (grid.ravel() for grid in np.meshgrid(np.linspace(0, 40_000, 400), np.linspace(0, 25_000, 250)))
    wave = np.sin(x / 1900) * np.sin(y / 1600)
    forces = {"Mxx": 9e4 * wave**3, "Myy": 7e4 * wave**3, "Mxy": 1e4 * np.cos(x / 1900), "Vxz": 60 * wave}
    return resolve(
        (StatedMember("S", "slab", {"h": 280.0}),), {"S": rows({"x": x, "y": y}, Nxx=membrane * wave, **forces)}
    )


def many(kind: str) -> Model:
    members, forces = [], {}
    for i, k in enumerate(np.linspace(0, 1, COUNT).tolist()):
        given = {
            "slab": {"h": 180.0, "lx": 3000 + 2000 * k, "ly": 5500.0, "g": 2e-3, "q": 2.5e-3, "span_type": "interior"},
            "wall": {"L": 4000.0, "h": 3000.0, "b": 200.0},
            "footing": {"cx": 400.0, "cy": 400.0},
        }[kind]
        members.append(StatedMember(str(i), kind, given, {"soil_pressure": 0.3, "soil_state": "uls"}))
        if kind != "slab":
            forces[str(i)] = rows({}, N=5e5 + 2e6 * k, My=k * (3e9 if kind == "wall" else 2e8))
    return resolve(tuple(members), forces)


if __name__ == "__main__":
    models = {"100,000 points, two cases": field(0), "the same, with membrane forces": field(100)}
    models |= {f"{COUNT} of kind {kind}": many(kind) for kind in ("slab", "wall", "footing")}
    for name, model in models.items():
        start = time.process_time()
        passed = sum(result.status == "ok" for result in design_model(model).members)
        print(f"{name}: {time.process_time() - start:.1f} s, {passed} ok")

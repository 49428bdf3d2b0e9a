"""What holds for any slab, wall or footing, on seeded random ones."""

import numpy as np
import pytest
from pytest import approx

from rcbridge.designing.batches import design_members
from tests.members.slabs_walls_footings import designed, least_cover, model, rows

SETTINGS = (
    {"code": "ec2"},
    {"code": "ec2", "annex": "fr", "exposure": "XD1", "concrete": "C35/45", "steel_branch": "inclined"},
    {"code": "bael", "steel": "FeE400"},
    {"code": "bael", "cracking": "fp", "exposure": "XC2", "concrete_law": "parabola"},
)
# What only more concrete can cure: any other failure is a poor choice of bars.
CONCRETE = {
    "slab_shear",
    "deflection",
    "most_slab_compression",
    "most_steel",
    "strut",
    "strut_twist",
    "concrete_stress",
}


def both(scale, places=None, **forces):
    """Ultimate and characteristic rows."""
    states = ("uls", scale), ("characteristic", scale / 1.4)
    return [rows(state, **(places or {}), **{k: v * factor for k, v in forces.items()}) for state, factor in states]


def field(rng, scale):
    h, lx, ly = rng.choice([180, 250, 400, 900]), rng.integers(8, 30) * 500, rng.integers(8, 30) * 500
    x, y = np.meshgrid(np.linspace(0, lx, 17), np.linspace(0, ly, 13))
    waves = [
        np.sin(x / rng.uniform(700, 3000) + rng.uniform(0, 6)) * np.cos(y / rng.uniform(700, 3000)) for _ in range(5)
    ]
    M, N = rng.uniform(0.2, 1.1) * h**2 / 1000, rng.choice([0, 0.4]) * h
    forces = {
        "Mxx": M * waves[0] ** 3,
        "Myy": M * waves[1],
        "Mxy": M * waves[2] / 5,
        "Nxx": N * waves[3],
        "Nxy": N * waves[4] / 3,
    }
    return "slab", both(scale, {"x": x, "y": y}, **forces), {"h": h, "lx": lx, "ly": ly}


def panel(rng, scale):
    lx, ly = rng.integers(25, 65, 2) * 100
    edges = " ".join(edge for edge in ("x0", "x1", "y0", "y1") if rng.random() < 0.5) or "none"
    loads = {"g": scale * rng.uniform(1, 4), "q": scale * rng.uniform(1, 3.5)}
    return "slab", [], {"h": rng.choice([160, 200, 250]), "lx": lx, "ly": ly, "continuous_edges": edges, **loads}


def wall(rng, scale):
    L, b = rng.integers(15, 140) * 100, rng.choice([180, 200, 250, 300])
    N = rng.uniform(0.5, 6) * L * b / 1000
    forces = {
        "N": N,
        "My": N * L / 1000 * rng.choice([0, 0.1, 0.22]),
        "Vz": N * rng.uniform(0, 0.2),
        "Mz": N * rng.choice([0, 0.04]),
    }
    return "wall", both(scale, **forces), {"L": L, "b": b, "h": 2600}


def pad(rng, scale):
    N, (cx, cy) = rng.uniform(100, 3000), rng.integers(4, 12, 2) * 50
    soil = {"soil_pressure": rng.uniform(150, 600), "soil_state": rng.choice(["uls", "service"]), "embedment": 1200}
    if rng.random() < 0.3:
        return (
            "footing",
            both(scale, N=N, Mz=N * rng.choice([0, 0.05])),
            {"wall_thickness": 200, "L": 13000 - 20 * cx, **soil},
        )
    return (
        "footing",
        both(scale, N=N, My=N * rng.choice([0, 0.1, 0.4]), Mz=N * rng.choice([0, 0.1])),
        {"cx": cx, "cy": cy, **soil},
    )


def drawn(make, seed, scale=1.0):
    kind, forces, values = make(np.random.default_rng(seed), scale)
    return kind, forces, {k: v.item() if isinstance(v, np.generic) else v for k, v in values.items()}


def result_of(make, seed, scale=1.0, **more):
    kind, forces, values = drawn(make, seed, scale)
    return designed(kind, *forces, **values | SETTINGS[seed % 4] | more)


def assert_sound(result):
    failures = {check.name for check in result.checks if not check.ok}
    assert result.status == "ok" or result.status == "not_designed" or failures & CONCRETE, failures
    if result.status != "ok":
        return
    assert least_cover(result) >= result.values["cover_mm"] - 0.51
    for key, required in result.values.items():
        if "_req_" in key:
            assert result.values[key.replace("_req_", "_prov_")] >= required * (1 - 1e-6), key
    assert sum(result.causes.values()) == approx(result.quantities.steel_kg)
    assert all(bars.length <= 12000 for bars in result.schedule)
    if curves := result.curves():
        assert (curves["placed"] >= curves["required"] - 1e-6).all()
    for working in (*(check.working for check in result.checks), *dict(result.workings).values()):
        assert all(step.formula is None or step.formula.value == approx(step.result) for step in working.steps())


@pytest.mark.parametrize("make", [field, panel, wall, pad])
def test_bars_are_inside_and_enough(make):
    results = [result_of(make, seed) for seed in range(40, 48)]
    assert sum(result.status == "ok" for result in results) >= 7
    for result in results:
        assert_sound(result)


@pytest.mark.parametrize("make", [field, panel, wall, pad])
def test_more_load_never_needs_less_steel(make):
    """The same concrete, and the same depth for the steel that strength needs."""
    for seed in range(20, 24):
        heavy = result_of(make, seed, 1.3)
        fixed = {name: heavy.member.by_column[name] for name in ("L", "b", "h") if name in heavy.member.by_column}
        light = result_of(make, seed, **fixed)
        totals = [sum(v for k, v in r.values.items() if "_req_" in k) for r in (light, heavy)]
        assert totals[1] >= 0.995 * totals[0]  # thicker bars lie less deep, which lowers a minimum
        assert heavy.status != "ok" or light.status == "ok"


@pytest.mark.parametrize("make", [field, panel, wall])
def test_a_batch_gives_what_its_members_give_alone(make):
    models = [
        model(kind, *forces, id=str(i), **values)
        for i, (kind, forces, values) in enumerate(drawn(make, s) for s in range(5))
    ]
    members, forces = [m.members[0] for m in models], {id: own for m in models for id, own in m.forces.items()}
    together = design_members(members, forces, models[0].settings)
    for member, result in zip(members, together, strict=True):
        (alone,) = design_members([member], forces, models[0].settings)
        assert (alone.status, alone.schedule) == (result.status, result.schedule)

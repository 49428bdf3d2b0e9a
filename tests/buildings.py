"""Members and forces for the engine's tests, typed in kN, kN.m and mm."""

import numpy as np

from rcbridge.designing.batches import design_members
from rcbridge.model.columns import COLUMNS
from rcbridge.model.forces import Forces
from rcbridge.model.project import Model
from rcbridge.model.settings import Settings, parse_settings
from rcbridge.model.stated import StatedMember
from rcbridge.structure.admit import admit
from rcbridge.structure.chains import structure_of

SCALE = {"N": 1e3, "Vy": 1e3, "Vz": 1e3, "T": 1e6, "My": 1e6, "Mz": 1e6}


def settings(**values):
    return Settings().with_values(parse_settings(values))


def member(kind, id="M", **given):
    parsed = {name: parse(value) if (parse := COLUMNS[name].parse) else float(value) for name, value in given.items()}
    return admit(StatedMember(id, kind, parsed))


def model_of(members, forces, settings=None, **others):
    return Model(tuple(members), forces, structure_of(members), settings or Settings(), **others)


def forces(*rows):
    scaled = [{name: value * SCALE[name] if name in SCALE else value for name, value in row.items()} for row in rows]
    return Forces.of([{"case": row.get("state", "uls"), "state": "uls", **row} for row in scaled])


def design(one, *rows, **values):
    return design_members([one], {one.id: forces(*rows)}, settings(**values))[0]


def service(**row):
    return {"state": "characteristic", **row}


def check(result, name):
    """The worst check of that name."""
    return max((found for found in result.checks if found.name == name), key=lambda found: found.utilisation)


def span_rows(L, w, left=0.0, right=0.0, stations=11, **same):
    """Under `w` kN/m, with hogging end moments given as positive."""
    metres = L / 1000
    V0 = w * metres / 2 + (left - right) / metres
    return [
        {"x": 1000 * x, "My": -left + V0 * x - w * x * x / 2, "Vz": V0 - w * x, **same}
        for x in np.linspace(0, metres, stations).tolist()
    ]


def random_beam(rng, id, awkward=False):
    """An ordinary beam with two ultimate cases and a service one. An awkward one also has N, Mz, Vy and T."""
    b, h = 50 * int(rng.integers(4, 9)), 50 * int(rng.integers(8, 17))
    L = 100 * int(h * rng.uniform(7, 12) / 100)
    flange = {"beff": b + 100 * int(rng.integers(3, 12)), "hf": 150} if rng.random() < 0.25 else {}
    M0 = rng.uniform(0.06, 0.25) * b * (0.9 * h) ** 2 * 16e-6
    w, left, right = 8 * M0 / (L / 1000) ** 2, *(M0 * rng.choice([0, 0.5, 0.7], 2))
    other = {"N": rng.normal(0, 60), "Mz": rng.normal(0, 0.04) * M0, "Vy": rng.normal(0, 5), "T": rng.normal(0, 4)}
    other = other if awkward else {}
    rows = span_rows(L, w, left, right, case="U1", **other) + span_rows(L, 0.8 * w, 0.6 * left, 1.1 * right, case="U2")
    rows += span_rows(L, 0.7 * w, 0.7 * left, 0.7 * right, 8, state="characteristic", N=0.7 * other.get("N", 0))
    return member("beam", id, b=b, h=h, L=L, **flange), rows


def random_column(rng, id, cases=4):
    """An ordinary column: two rows a case, bent about both axes."""
    b, h = (50 * int(side) for side in rng.integers(6, 13, 2))
    shape = {"D": max(b, 350)} if rng.random() < 0.1 else {"b": b, "h": h}
    b, h = shape.get("D", b), shape.get("D", h)
    L, squash = 100 * int(rng.integers(27, 40)), b * h * (0.013 if "D" in shape else 0.0167)
    level, bent, rows = rng.uniform(0.2, 0.85), rng.uniform(0.02, 0.1), []
    for case in range(cases):
        N = level * squash * rng.uniform(0.6, 1)
        My, Mz = (bent * squash * side / 1000 * rng.uniform(-1, 1, 2) for side in (h, b))
        shears = {"Vz": (My[1] - My[0]) / L * 1000, "Vy": (Mz[1] - Mz[0]) / L * 1000}
        rows += [{"case": f"U{case}", "x": L * end, "N": N, "My": My[end], "Mz": Mz[end], **shears} for end in (0, 1)]
    return member("column", id, L=L, **shape), rows


def design_all(pairs, **values):
    rows = {one.id: forces(*own) for one, own in pairs}
    return design_members([one for one, _ in pairs], rows, settings(**values))

"""Designs that between them reach most of what a note or a drawing can show."""

from dataclasses import replace
from functools import cache

import numpy as np

from rcbridge.designing.run import design_model
from tests.buildings import forces, member, model_of, random_beam, random_column, service, settings, span_rows


def design_of(pairs, **values):
    rows = {one.id: forces(*own) for one, own in pairs if own}
    return design_model(model_of([one for one, _ in pairs], rows, settings(**values)))


def plain_beam(id="B1"):
    rows = span_rows(6000, 60, 0, 200) + span_rows(6000, 42, 0, 140, state="characteristic")
    return member("beam", id, b=300, h=600, L=6000), rows


def frame_members():
    rng = np.random.default_rng(9)
    tee = member("beam", "tee", b=250, h=550, beff=1100, hf=120, L=7000, support_width=250)
    doubly = member("beam", "doubly", b=300, h=500, L=5000)
    box = member("column", "box", outline="0 0; 700 0; 700 700; 0 700 | 200 200; 500 200; 500 500; 200 500", L=4000)
    ends = [{"x": 0, "N": 900, "My": -40, "Mz": 10}, {"x": 5000, "N": 900, "My": 60, "Mz": 25}]
    span = member("beam", "", b=250, h=500, L=5000, g=20, q=10)
    line = [(replace(span, id=f"span {i}", line="A", span_type="end"), []) for i in (1, 2)]
    return [
        plain_beam(),
        (tee, span_rows(7000, 55) + span_rows(7000, 38, state="characteristic")),
        (doubly, span_rows(5000, 125) + span_rows(5000, 70, state="characteristic")),
        random_beam(rng, "awkward", awkward=True),
        (member("beam", "no length", b=200, h=400), [{"My": 60, "Vz": 70}]),
        (member("beam", "too small", b=200, h=300, L=6000), span_rows(6000, 150)),
        (member("beam", "no depth", b=200), [{"My": 60}]),
        random_column(rng, "column"),
        (member("column", "slender", b=300, h=400, L=5000, l0=5000), [*ends, service(N=650, My=40)]),
        (member("column", "round", D=400, L=3000, l0=2400), [{"N": 1800}, service(N=1300)]),
        (box, [{"N": 4000, "My": 300}]),
        (member("tie", "tie", b=250, h=250, L=4000), [{"N": -400}, service(N=-280)]),
        *line,
    ]


def planar_members():
    panel = member("slab", "panel", h=180, lx=4500, ly=6000, g=2e-3, q=2.5e-3, continuous_edges="x0 y1")
    flat = member("slab", "flat", h=250, lx=6000, ly=6000)
    grid = [(x, y) for x in range(0, 6001, 500) for y in range(0, 6001, 500)]
    peaks = [(x, y, 25e3 - 130e3 * np.exp(-((np.hypot(x - 3000, y - 3000) / 1100) ** 2))) for x, y in grid]
    sizes = {"h": 250, "lx": 4000, "ly": 4000, "cx": 350, "cy": 350, "bars_top_x": "HA16@100", "bars_top_y": "HA16@100"}
    return [
        (panel, []),
        (flat, [{"x": x, "y": y, "Mxx": M, "Myy": 0.8 * M, "Mxy": 0} for x, y, M in peaks]),
        (member("slab", "punched", punching_force=700e3, **sizes), [{"Mxx": -80e3, "Myy": -80e3}]),
        (member("wall", "wall", L=4000, h=3000, b=200), [{"N": 1500, "My": 3500, "Vz": 600}]),
        (member("footing", "pad", cx=300, cy=400), [{"N": 1100, "My": 60}, service(N=800, My=42)]),
        (member("footing", "strip", wall_thickness=200, L=5000), [{"N": 1400}, service(N=1000)]),
    ]


@cache
def varied(code):
    other = {"ec2": {"annex": "fr", "braced": True, "partitions": True}, "bael": {"steel": "FeE400"}}[code]
    return design_of(
        [*frame_members(), *planar_members()],
        soil_pressure=250,
        soil_state="service",
        code=code,
        concrete="C30/37",
        **other,
    )

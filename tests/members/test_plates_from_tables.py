"""Slabs and footings, from tables as users bring them."""

from dataclasses import replace

import numpy as np
from pytest import approx

import rcbridge
from rcbridge.designing.batches import design_members
from rcbridge.model.placement import Placement
from tests.members.slabs_walls_footings import model, rows, said


def design(tmp_path, *tables, **settings):
    paths = [tmp_path / f"{i}.csv" for i in range(len(tables))]
    for path, text in zip(paths, tables, strict=True):
        path.write_text(text, "utf-8")
    return {result.member.id: result for result in rcbridge.design(rcbridge.read(*paths, **settings)).members}


def test_a_french_table(tmp_path):
    found = design(
        tmp_path,
        "repère;type;h [cm];lx [m];ly [m];G [kN/m2];Q [kN/m2];type de travée;garde-corps [kN/m];"
        "Nu [kN/m];épaisseur du mur [cm];contrainte du sol [bar];état sol\n"
        "B;dalle;16;1,5;4;1;3,5;console;2;;;;\n"
        "SF;semelle;;;;;;;;240;20;2,5;ELU\n",
        code="bael",
    )
    moment = max(check.demand for check in found["B"].checks if check.name == "bending_top_x")
    assert moment == approx((1.35 * 5 + 1.5 * 3.5) * 1.5**2 / 2 + 1.35 * 2 * 1.5)
    assert (found["SF"].status, found["SF"].values["b_mm"]) == ("ok", 1000)


def test_a_footing_takes_the_member_above_it(tmp_path):
    found = design(
        tmp_path,
        "id,kind,stack,rank,b [mm],h [mm],L [mm],Pg [kN],Pq [kN]\n"
        "C,column,A,1,250,500,3000,600,200\nF,footing,A,2,,,,,\n"
        "W,wall,A2,1,200,3000,5000,600,200\nS,footing,A2,2,,,,,\n",
        soil_pressure=200,
        soil_state="service",
    )
    pad, strip = found["F"].member.by_column, found["S"].member.by_column
    assert (pad["cx"], pad["cy"], pad["L"] - pad["b"]) == (500, 250, 250)
    assert (strip["wall_thickness"], strip["L"]) == (200, 5000)
    assert found["F"].values["net_pressure_kPa"] == approx((800 + 0.25 * 0.5 * 3 * 25) * 1e6 / pad["L"] / pad["b"])
    assert {result.status for result in found.values()} == {"ok"}


def test_surface_results_of_rfem(tmp_path):
    head = (
        "Surface No.;Grid;Grid Point Coordinates [m];;;;Moments [kNm/m];;;Shear Forces [kN/m];;Axial Forces [kN/m];;;\n"
        ";Point No.;X;Y;Z;;m_x;m_y;m_xy;v_x;v_y;n_x;n_y;n_xy;Surface Comment\n"
    )
    points = [(x, y) for y in np.arange(0, 4.1, 0.5) for x in np.arange(0, 12.1, 0.5)]
    lines = [
        f"1;{i + 1};{x};{y};-3.6;;{25 - 130 * np.exp(-((x - 6) ** 2)):.3f};3;2;40;5;30;0;4;"
        for i, (x, y) in enumerate(points)
    ]
    tables = "id,kind,h [mm]\n1,slab,250\n", head + "\n".join(lines)
    result = design(tmp_path, *tables, slab_positive_moment="bottom")["1"]
    assert (result.status, result.quantities.concrete_m3) == ("ok", approx(12))
    assert "added_top_x" in result.values
    assert "added_bottom_x" in design(tmp_path, *tables, slab_positive_moment="top")["1"].values


def on_a_model(found):
    """As a table's forces on an element of a model, whose axes they may not follow."""
    axes = Placement((0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1))
    return design_members([replace(found.members[0], placement=axes, axes_known=False)], found.forces, found.settings)[
        0
    ]


def test_unknown_axes_are_designed_both_ways():
    x, y = np.meshgrid(np.arange(0, 6001, 500), np.arange(0, 5001, 500))
    slab = on_a_model(model("slab", rows(x=x, y=y, Mxx=50, Myy=5), h=200, lx=5000, ly=6000))
    assert "slab_either_way" in said(slab.assumed)
    assert slab.values["bars_bottom_x"] == slab.values["bars_bottom_y"]
    pad = on_a_model(model("footing", rows(N=1000, My=250), L=4000, b=2000, h=1000, cx=400, cy=400))
    assert pad.values["net_pressure_kPa"] == approx(1000 / (4 * 1.5))


def test_a_flange_typed_on_a_slab_is_not_reported_as_its_section(tmp_path):
    found = design(tmp_path, "id,kind,h [mm],beff [mm],hf [mm],Mxx [kN.m/m]\nS,slab,200,2000,200,20\n")
    section = found["S"].member.section
    assert (section.shape, section.b, section.h) == ("rectangle", 1000, 200)

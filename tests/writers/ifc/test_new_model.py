"""A table of members as a new model, which reads back as that table."""

import ifcopenshell
import numpy as np
import pytest
from ifcopenshell.util.element import get_psets
from pytest import approx

from rcbridge.model.bars import Links
from rcbridge.model.forces import Forces
from rcbridge.model.messages import InputError, Message, say
from rcbridge.model.outline import parse_outline
from rcbridge.model.placement import Placement
from rcbridge.model.results import Design
from rcbridge.model.settings import Settings, parse_settings
from rcbridge.model.stated import StatedMember
from rcbridge.readers.ifc import read_ifc
from rcbridge.structure.resolve import resolve
from rcbridge.writers.ifc import write_ifc, write_model
from tests.ifc_models import Builder, bar_axes, faults

X, Z = bar_axes(40, 15)
BEAM = {"b": 300.0, "h": 600.0, "L": 6000.0}
MEMBERS = (
    StatedMember(
        "B1", "beam", BEAM, storey="Étage 1", placement=Placement((1e3, 2e3, 3e3), X, tuple(np.cross(Z, X)), Z)
    ),
    StatedMember("T1", "beam", BEAM | {"beff": 1000.0, "hf": 120.0, "links": Links(8.0, 2, 150.0)}, count=4),
    StatedMember(
        "C1", "column", {"b": 300.0, "h": 450.0, "L": 3000.0, "l0": 2100.0}, parse_settings({"concrete": "C35/45"})
    ),
    StatedMember("C2", "column", {"D": 400.0, "L": 3000.0}, parse_settings({"cover": 40, "braced": True})),
    StatedMember(
        "C3", "column", {"outline": parse_outline("0 0; 600 0; 600 200; 200 200; 200 500; 0 500"), "L": 3000.0}
    ),
    StatedMember("Tie", "tie", {"b": 200.0, "h": 250.0, "L": 5000.0}),
    StatedMember("S1", "slab", {"h": 200.0, "lx": 4000.0, "ly": 6000.0}),
    StatedMember("S2", "slab", {"h": 200.0, "lx": 6000.0, "ly": 4000.0}),
    StatedMember("W1", "wall", {"L": 5000.0, "h": 2800.0, "b": 200.0}),
    StatedMember("F1", "footing", {"L": 2000.0, "b": 1500.0, "h": 500.0}),
    StatedMember("Short", "beam", {"b": 250.0, "h": 500.0}),
)
FORCES = {
    "B1": Forces.of([{"case": "ULS", "state": "uls", "My": 2e8, "Vz": 1e5}, {"case": "G", "state": "G", "My": 9e7}]),
    "C1": Forces.of(
        [{"case": "CO 1", "state": "uls", "x": x, "N": 1e6, "Mz": M} for x, M in ((0, 4e7), (3000, np.nan))]
    ),
    "S1": Forces.of([{"case": "Live", "state": "Q:B", "Mxx": 25e3}]),
}


def test_members_forces_and_settings_read_back(tmp_path):
    settings = parse_settings({"code": "bael", "cover": 35})
    messages = write_model(resolve(MEMBERS, FORCES, Settings().with_values(settings)), tmp_path / "new.ifc", "fr")
    source = read_ifc(tmp_path / "new.ifc", Settings())
    found = {member.id: member for member in source.members}
    for member in MEMBERS:
        back = found[member.id]
        assert (back.kind, back.given, back.overrides, back.count) == (
            member.kind,
            member.given,
            member.overrides,
            member.count,
        )
    assert np.array(list(vars(found["B1"].placement).values())) == approx(
        np.array(list(vars(MEMBERS[0].placement).values()))
    )
    assert (found["B1"].storey, source.settings) == ("Étage 1", settings)
    for id, forces in FORCES.items():
        back = source.forces[id]
        assert (back.case.tolist(), back.state.tolist()) == (forces.case.tolist(), forces.state.tolist())
        assert all(back[name] == approx(forces[name], nan_ok=True) for name in {*forces.data, *back.data})
    file = ifcopenshell.open(str(tmp_path / "new.ifc"))
    assert get_psets(file.by_guid(found["B1"].global_id))["RCBridge_Input"]["MEd_kNm"] == 200
    assert [message.code for message in messages] == ["ifc.no_solid", "ifc.laid_out"]
    assert faults(tmp_path / "new.ifc") == []


def test_doubts_about_a_member_survive(tmp_path):
    faulty = StatedMember("B1", "beam", BEAM, problems=(Message(say("input.not_a_number", value="x")),))
    turnable = StatedMember("C1", "column", BEAM, axes_known=False)
    write_model(resolve((faulty, turnable), {}), tmp_path / "new.ifc", "en")
    first, second = read_ifc(tmp_path / "new.ifc", Settings()).members
    assert (bool(first.problems), second.axes_known) == (True, False)


def test_a_design_with_no_model_gets_one_with_its_bars(tmp_path, write):
    settings = Settings(ifc_bars=True)
    model = resolve((MEMBERS[0], MEMBERS[2]), FORCES, settings)
    design = Design(model, tuple(write.passing(member, settings) for member in model.members))
    write_ifc(design, tmp_path / "new.ifc", "en")
    file = ifcopenshell.open(str(tmp_path / "new.ifc"))
    (column,) = file.by_type("IfcColumn")
    assert (get_psets(column)["RCBridge_Design"]["status"], len(column.ReferencedBy[0].RelatedObjects)) == ("ok", 3)
    again, _, _ = write(tmp_path / "new.ifc", ifc_bars=True)
    assert (len(again.by_type("IfcRoot")), faults(tmp_path / "out.ifc")) == (len(file.by_type("IfcRoot")), [])


def test_a_new_file_replaces_one_like_it_but_never_someones_model(tmp_path):
    theirs, model = Builder().save(tmp_path), resolve(MEMBERS[:1], {})
    before = theirs.read_bytes()
    for write, result in ((write_model, model), (write_ifc, Design(model, ()))):
        with pytest.raises(InputError, match="another name"):
            write(result, theirs, "en")
    assert theirs.read_bytes() == before
    for count in (1, 2):
        write_model(resolve(MEMBERS[:count], {}), tmp_path / "new.ifc", "en")
    assert len(read_ifc(tmp_path / "new.ifc", Settings()).members) == 2

"""Small models for the tests of analysis. Members are typed in N and mm; rows and answers are in kN and kN.m."""

import numpy as np

from rcbridge.analysis.derive import with_derived_forces
from rcbridge.designing.run import design_model
from rcbridge.locales import LANGUAGES, render
from rcbridge.model.forces import Forces
from rcbridge.model.settings import SPECS, Settings, parse_settings
from rcbridge.model.stated import StatedMember
from rcbridge.structure.resolve import resolve

SCALE = {"N": 1e3, "Vy": 1e3, "Vz": 1e3, "T": 1e6, "My": 1e6, "Mz": 1e6, "Mxx": 1e3, "Myy": 1e3, "Mxy": 1e3}


def member(id="B", kind="beam", storey=None, **values):
    overrides = parse_settings({name: values.pop(name) for name in list(values) if name in SPECS})
    return StatedMember(
        id, kind, {name: value for name, value in values.items() if value is not None}, overrides, storey=storey
    )


def row(state, case=None, **forces):
    return {"case": case or state, "state": state} | {name: v * SCALE.get(name, 1) for name, v in forces.items()}


def derived(members, rows=None, **settings):
    """Every sentence that the derivation says is also rendered, in both languages."""
    members = members if isinstance(members, list) else [members]
    rows = rows if isinstance(rows, dict) else {members[0].id: rows} if rows else {}
    forces = {id: Forces.of(own) for id, own in rows.items()}
    model = with_derived_forces(resolve(members, forces, Settings().with_values(parse_settings(settings))))
    for each in model.members:
        for text in (*each.assumed, *(problem.text for problem in each.problems)):
            assert all(render(text, lang) for lang in LANGUAGES)
    return model


def designed(members, rows=None, **settings):
    results = design_model(derived(members, rows, **settings)).members
    for result in results:
        assert all(render(text, lang) for text in (*result.assumed, result.reason) if text for lang in LANGUAGES)
    return results


def spans(lengths, **values):
    return [member(f"B{i + 1}", L=L, line="A", **({"b": 300, "h": 500} | values)) for i, L in enumerate(lengths)]


def values(model, name, state="uls", id=None, x=None):
    rows = model.forces[id or model.members[0].id]
    among = rows.in_states(state) & (np.ones(len(rows), bool) if x is None else np.isclose(rows["x"], x))
    return rows[name][among] / SCALE.get(name, 1)


def distinct(model, name, state="uls", **where):
    return sorted(set(values(model, name, state, **where).round(6).tolist()))


def said(member):
    return {text.key.removeprefix("analysis."): dict(text.args) for text in member.assumed}


def problem(member):
    return member.problems[0].code.removeprefix("analysis.") if member.problems else None

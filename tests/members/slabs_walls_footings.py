"""Slabs, walls and footings for tests. Sizes are in mm; forces in kN, kN.m and per metre; pressures in kPa."""

import numpy as np

from rcbridge.analysis.derive import with_derived_forces
from rcbridge.designing.batches import design_members
from rcbridge.locales import LANGUAGES, has, render
from rcbridge.model.columns import COLUMNS
from rcbridge.model.forces import Forces
from rcbridge.model.settings import SPECS, Settings, parse_settings
from rcbridge.model.stated import StatedMember
from rcbridge.structure.resolve import resolve

SCALE = dict.fromkeys(("N", "Vy", "Vz", "Mxx", "Myy", "Mxy", "punching_force"), 1e3)
SCALE |= dict.fromkeys(("My", "Mz", "punching_Mx", "punching_My"), 1e6)
SCALE |= dict.fromkeys(("g", "q", "surcharge", "punching_relief"), 1e-3)
BAEL = {"code": "bael", "concrete": "25", "steel": "FeE400"}


def rows(state="uls", **columns):
    """Columns may be numbers or arrays."""
    arrays = np.broadcast_arrays(*(np.ravel(v) * float(SCALE.get(name, 1)) for name, v in columns.items()))
    names = np.full(len(arrays[0]), state, object)
    return Forces(names, names, {name: array.copy() for name, array in zip(columns, arrays, strict=True)})


def model(kind, *forces, id="M", **values):
    settings = Settings().with_values(parse_settings({k: values.pop(k) for k in list(values) if k in SPECS}))
    given = {k: COLUMNS[k].parse(v) if COLUMNS[k].parse else v * SCALE.get(k, 1.0) for k, v in values.items()}
    return with_derived_forces(resolve((StatedMember(id, kind, given),), {id: Forces.join(forces)}, settings))


def designed(kind, *forces, **values):
    """Everything that it says is also put into words, in both languages."""
    found = model(kind, *forces, **values)
    (result,) = design_members(found.members, found.forces, found.settings)
    assert reason(result) != "fault", result.reason
    for text in (*result.assumed, *result.not_checked, *filter(None, [result.reason])):
        assert all(render(text, lang) for lang in LANGUAGES)
    keys = [f"{area}.{check.name}" for check in result.checks for area in ("check", "cure")]
    keys += [f"value.{key}" for key in result.values] + [f"role.{bars.role}" for bars in result.schedule]
    assert [key for key in keys if not has(key)] == []
    return result


def reason(result):
    text = result.reason
    return text and (dict(text.args)["cause"] if text.key == "design.at" else text).key.partition(".")[2]


def check(result, name):
    return max((each for each in result.checks if each.name == name), key=lambda each: each.utilisation)


def failed(result):
    return {each.name for each in result.checks if not each.ok}


def step(found, symbol):
    return [each.result for each in found.working.steps() if each.symbol == symbol][-1]


def said(texts):
    return {text.key.partition(".")[2] for text in texts}


def least_cover(result):
    """From any bar of the schedule to any face."""
    sizes, least = np.array(result.member.block), np.inf
    for bars in result.schedule:
        points = np.array(bars.path)[None] + np.array(list(bars.offsets()))[:, None] - [sizes[0] / 2, 0, 0]
        # A cut end has no thickness along its bar, and the sharp corner of a link's hook is rounded off.
        thickness = bars.diameter / 2 * (np.ptp(bars.path, axis=0) == 0)
        points = points[:, [0, 2, 3, 4, 6]] if bars.shape == "51" else points
        least = min(least, (sizes / 2 - np.abs(points) - thickness).min())
    return least

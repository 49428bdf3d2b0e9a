"""Further designs that explain a difference. Each covers only the members for which something changes."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from rcbridge.analysis.derive import with_derived_forces
from rcbridge.costing.terms import in_class
from rcbridge.designing.batches import design_members
from rcbridge.designing.lines import with_lines_joined
from rcbridge.model.forces import NO_FORCES, Forces
from rcbridge.model.project import Model
from rcbridge.model.results import Design, MemberResult
from rcbridge.model.structure import Chain, Line


def under_other_forces(base: Model, other: Model) -> dict[str, MemberResult]:
    """The base's rules on the other code's spans, flanges and forces, for the members where those are not its own."""
    crossed = tuple(
        theirs
        if theirs.overrides == own.overrides
        else replace(theirs, overrides={**theirs.overrides, **own.overrides})
        for theirs, own in zip(other.members, base.members, strict=True)
    )
    forces = {id: _in_own_states(rows, base.forces.get(id, NO_FORCES)) for id, rows in other.forces.items()}
    model = replace(other, members=crossed, forces=forces, settings=base.settings)
    return _redesigned(model, _differing(model, base))


def all_in_class(design: Design, cracking: str) -> dict[str, MemberResult]:
    """Forces are found again, since the class may rule out a method for continuous beams."""
    changed = {result.member.id for result in design.members if result.settings.cracking != cracking}
    if not changed:
        return {}
    model = design.model.as_read or design.model
    if not model.frames:
        model = _with_neighbours(model, changed, Chain)
    return _redesigned(with_derived_forces(in_class(model, cracking)), changed)


def _in_own_states(rows: Forces, own: Forces) -> Forces:
    """Without the service states that only the other code forms."""
    foreign = [state for state in ("frequent", "quasi_permanent") if not own.in_states(state).any()]
    return rows if rows is own else rows.take(~rows.in_states(*foreign))


def _differing(one: Model, other: Model) -> set[str]:
    return {
        a.id
        for a, b in zip(one.members, other.members, strict=True)
        if a.by_column != b.by_column or not _alike(one.forces.get(a.id, NO_FORCES), other.forces.get(a.id, NO_FORCES))
    }


def _alike(one: Forces, other: Forces) -> bool:
    if one is other:
        return True
    return np.array_equal(one.state, other.state) and all(
        np.array_equal(one[name], other[name], equal_nan=True) for name in {*one.data, *other.data}
    )


def _with_neighbours(model: Model, ids: Collection[str], kind: type[Chain]) -> Model:
    """These members, and the others of their lines, or of their lines and stacks."""
    chains = (model.structure.chain_of(id) for id in ids)
    return model.only({*ids, *(id for chain in chains if isinstance(chain, kind) for id in chain.listed)})


def _redesigned(model: Model, ids: Collection[str]) -> dict[str, MemberResult]:
    model = _with_neighbours(model, ids, Line)  # whose spans share their top bars
    results = with_lines_joined(model, design_members(model.members, model.forces, model.settings))
    return {result.member.id: result for result in results}

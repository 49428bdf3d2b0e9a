"""What makes a comparison fair: one building under each code, with cracking classes that match its exposures."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from rcbridge.analysis.derive import with_derived_forces
from rcbridge.codes.code import Code, Cracking
from rcbridge.designing.batches import design_members
from rcbridge.model.member import Member
from rcbridge.model.messages import Message, say
from rcbridge.model.project import Model
from rcbridge.model.settings import Settings
from rcbridge.model.settings.costs import classes_by_exposure

_SIZES = ("b", "h", "D")
_FOOTING_SIZES = ("L", "b", "h")


class Terms(NamedTuple):
    """The model under each code, with the forces that come from its loads."""

    base: Model
    other: Model
    messages: tuple[Message, ...]


def pairing_of(cracking: Cracking, settings: Settings) -> dict[str, str]:
    """The class of each exposure: the code's, unless the project gives its own."""
    return {**cracking.by_exposure, **(classes_by_exposure(settings.pairing) if settings.pairing else {})}


def on_equal_terms(model: Model, codes: tuple[Code, Code]) -> Terms:
    messages = []
    if own := tuple(member.id for member in model.members if "code" in member.overrides):
        messages.append(Message(say("compare.own_code", count=len(own), first=own[0]), "info"))
        model = replace(model, members=tuple(_overridden(member, code=None) for member in model.members))
    both = _under_both(model, codes)
    if sizes := _larger_proposals(model, both):
        sized = tuple(
            _with_sizes(member, sizes[member.id]) if member.id in sizes else member for member in model.members
        )
        messages.append(Message(say("compare.same_sizes", count=len(sizes), first=next(iter(sizes)))))
        both = _under_both(replace(model, members=sized), codes)
    return Terms(*both, tuple(messages))


def in_class(model: Model, cracking: str) -> Model:
    """Every member in one cracking class."""
    members = tuple(_overridden(member, cracking=None) for member in model.members)
    return replace(model, members=members, settings=model.settings.with_values({"cracking": cracking}))


def _under_both(model: Model, codes: tuple[Code, Code]) -> tuple[Model, Model]:
    def under(code: Code) -> Model:
        own = replace(model, settings=model.settings.with_values({"code": code.name}))
        return with_derived_forces(_paired(own, code.cracking) if code.cracking else own)

    return under(codes[0]), under(codes[1])


def _paired(model: Model, cracking: Cracking) -> Model:
    """A cracking class that someone stated stands. The others follow the exposure."""
    settings = model.settings
    if "cracking" in settings.stated:
        return model
    pairing = pairing_of(cracking, settings)
    members = tuple(
        _overridden(member, cracking=pairing[str(member.overrides["exposure"])])
        if "exposure" in member.overrides and "cracking" not in member.overrides
        else member
        for member in model.members
    )
    return replace(model, members=members, settings=replace(settings, cracking=pairing[settings.exposure]))


def _overridden(member: Member, **changes: Any) -> Member:
    """None takes a setting away."""
    overrides = {key: value for key, value in {**member.overrides, **changes}.items() if key not in changes or value}
    return member if overrides == member.overrides else replace(member, overrides=overrides)


def _larger_proposals(model: Model, both: tuple[Model, Model]) -> dict[str, dict[str, float]]:
    """Each code proposes its own section for a member that has none, and its own sizes for a footing."""
    found = {}
    for member, *proposed in zip(model.members, *map(_with_footings, both), strict=True):
        sizes = _FOOTING_SIZES if member.kind == "footing" else _SIZES
        names = [name for name in sizes if name in member.columns() and not member.value_of(name)]
        one, other = ([getattr(each, name) or 0.0 for name in names] for each in proposed)
        if one != other:
            found[member.id] = {name: size for name, size in zip(names, map(max, one, other), strict=True) if size}
    return found


def _with_footings(model: Model) -> list[Member]:
    """Its members, with the sizes that a design finds for footings."""
    unsized = [m for m in model.members if m.kind == "footing" and not (m.L and m.b and m.h)]
    sized = {result.member.id: result.member for result in design_members(unsized, model.forces, model.settings)}
    return [sized.get(member.id, member) for member in model.members]


def _with_sizes(member: Member, sizes: Mapping[str, float]) -> Member:
    note = say("compare.sized", sizes=tuple(f"{name} = {size:.0f} mm" for name, size in sizes.items()))
    return member.assuming([note]).resized(sizes)

"""The one place where stated values become the fields of a typed member."""

from dataclasses import fields

from rcbridge.model.columns import COLUMNS
from rcbridge.model.kinds import CLASSES, Untyped
from rcbridge.model.member import Member
from rcbridge.model.stated import Identity, Stated, StatedMember

_IDENTITY = tuple(each.name for each in fields(Identity))
_LOADS = frozenset(name for name, spec in COLUMNS.items() if spec.role == "load")


def admit(row: StatedMember) -> Member:
    """Each value goes into the field of its name. Those that find none are the member's `left_over`."""
    kind = CLASSES[row.kind] if row.kind else Untyped
    own = kind.columns()
    return kind(
        **{name: getattr(row, name) for name in _IDENTITY},
        overrides=row.overrides,
        stated={name: Stated(value, *row.place_of(name)) for name, value in row.given.items()},
        has_loads=not _LOADS.isdisjoint(row.given),
        **{name: value for name, value in row.given.items() if name in own},
    )

"""A member from named values, which are read as one row of a member table."""

from collections.abc import Mapping
from dataclasses import replace

from rcbridge.model.forces import NO_FORCES, Forces
from rcbridge.model.messages import InputError, say
from rcbridge.model.settings import Settings
from rcbridge.model.stated import StatedMember
from rcbridge.readers.table.headers import header_of
from rcbridge.readers.table.layout import Layout
from rcbridge.readers.table.sheet import Sheet
from rcbridge.readers.table.typed import read_table
from rcbridge.readers.table.vocabulary import field_of

_SETTINGS = Settings()


def member_from_properties(id: str, properties: Mapping[str, object], where: str | None) -> tuple[StatedMember, Forces]:
    """Bad values become the member's problems. Loads and a slab's forces take their last form in `join`."""
    fields, unknown = [], []
    for column, name in enumerate(properties, 2):
        if (field := field_of(column, name)) is None:
            unknown.append(header_of(column, name))
        elif field.name not in ("id", "global_id"):
            fields.append(field)
    # A count of its own makes the row a member's even where it holds nothing but forces.
    own = [field for column, name in enumerate(("id", "count")) if (field := field_of(column, name))]
    values = [
        value if isinstance(value, str | int | float) else "" if value is None else str(value)
        for value in properties.values()
    ]
    sheet = Sheet("", "", [["1", 1, *values]])
    try:
        source = read_table(sheet, Layout(0, 0, (*own, *fields), tuple(unknown)), 1, _SETTINGS)
    except InputError as error:
        return StatedMember(id, where=where, problems=(replace(error.message(), where=where),)), NO_FORCES
    member = source.members[0]
    problems = tuple(replace(problem, where=where) for problem in member.problems)
    ignored = (say("table.properties_ignored", names=tuple(header.text for header in unknown)),) if unknown else ()
    member = replace(member, id=id, where=where, places={}, problems=problems, assumed=(*member.assumed, *ignored))
    return member, next(iter(source.forces.values()), NO_FORCES)

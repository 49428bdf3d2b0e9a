"""Makes the model that the rest of the run works on."""

from collections.abc import Iterable, Mapping

from rcbridge.model.forces import Forces
from rcbridge.model.project import Model
from rcbridge.model.settings import Settings
from rcbridge.model.stated import StatedMember
from rcbridge.structure.admit import admit
from rcbridge.structure.case_names import with_named_facts
from rcbridge.structure.chains import structure_of


def resolve(rows: Iterable[StatedMember], forces: Mapping[str, Forces], settings: Settings | None = None) -> Model:
    members = tuple(map(admit, rows))
    marked = {id: with_named_facts(own) for id, own in forces.items()}
    return Model(members, marked, structure_of(members), settings or Settings())

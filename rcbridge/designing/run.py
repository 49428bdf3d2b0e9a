"""From a model as read to its design."""

from rcbridge.analysis.derive import with_derived_forces
from rcbridge.designing.batches import Progress, design_members
from rcbridge.designing.lines import with_lines_joined
from rcbridge.designing.passing_sizes import with_passing_sizes
from rcbridge.model.kinds import Untyped
from rcbridge.model.messages import say
from rcbridge.model.project import Model
from rcbridge.model.results import Design, refused


def design_model(model: Model, progress: Progress | None = None) -> Design:
    model = with_derived_forces(model)
    results = design_members(model.members, model.forces, model.settings, progress)
    results = with_passing_sizes(model, with_lines_joined(model, results))
    # Forces whose member no file describes must not vanish from a run that looks complete.
    known = {member.id for member in model.members} | {skipped.id for skipped in model.skipped}
    orphans = [
        refused(Untyped(name), model.settings, say("design.no_member")) for name in model.forces if name not in known
    ]
    return Design(model, (*results, *orphans), model.messages)

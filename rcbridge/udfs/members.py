"""For the functions that design one whole member."""

from typing import Any

from rcbridge.locales import render
from rcbridge.model.forces import Forces
from rcbridge.model.messages import Refusal, say
from rcbridge.model.results import MemberResult
from rcbridge.model.stated import StatedMember
from rcbridge.structure.resolve import resolve
from rcbridge.udfs.cells import shortened
from rcbridge.udfs.project import Project


def member_of(kind: str, **given: Any) -> StatedMember:
    return StatedMember(kind, kind, {name: value for name, value in given.items() if value is not None})


def designed(project: Project, member: StatedMember, rows: list[Any]) -> MemberResult:
    """Refused unless it is `ok`."""
    from rcbridge.designing.run import design_model

    result = design_model(resolve((member,), {member.id: Forces.of(rows)} if rows else {}, project.settings)).members[0]
    if result.status != "ok":
        raise Refusal(result.reason or say("udf.no_answer"))
    return result


def values_of(result: MemberResult) -> dict[str, Any]:
    unchecked = "; ".join(render(text, result.settings.lang) for text in result.not_checked)
    values = {"utilisation": result.utilisation, "not_checked": shortened(unchecked) or "-", **result.values}
    return {key: value for key, value in values.items() if value is not None}

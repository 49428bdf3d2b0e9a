"""The spans of a continuous beam, designed together.

Each span is first designed alone. Those of one width then get one arrangement of top bars and are checked again with
it, so that the bars can run through the supports.
"""

from collections import defaultdict
from dataclasses import replace

from rcbridge.designing.batches import design_members
from rcbridge.detailing.faces import Layers
from rcbridge.detailing.through_bars import joined_spans, top_face
from rcbridge.model.bars import bar_area
from rcbridge.model.kinds.beam import Beam, TopFace
from rcbridge.model.project import Model
from rcbridge.model.results import MemberResult
from rcbridge.model.structure import Line

MOST_ARRANGEMENTS = 3


def with_lines_joined(model: Model, results: list[MemberResult]) -> list[MemberResult]:
    """`model` is the one whose forces were designed for."""
    by_id = {result.member.id: result for result in results}
    lines = [line for line in model.structure.lines if _is_continuous(line, by_id)]
    if not lines:
        return results
    by_id |= _with_shared_tops(model, [[by_id[id] for id in line.order] for line in lines])
    for line in lines:
        by_id |= {result.member.id: result for result in joined_spans([by_id[id] for id in line.order], line.supports)}
    return [by_id[result.member.id] for result in results]


def _is_continuous(line: Line, results: dict[str, MemberResult]) -> bool:
    """Whether its forces were found for the whole of it."""
    spans = [results[id].member for id in line.listed]
    return len(spans) > 1 and all(isinstance(span, Beam) and span.has_loads and not span.problems for span in spans)


def _with_shared_tops(model: Model, lines: list[list[MemberResult]]) -> dict[str, MemberResult]:
    """Spans of one width take the first of their top arrangements, from the heaviest, with which they all pass."""
    by_width: dict[tuple[int, float | None], list[tuple[Beam, TopFace]]] = defaultdict(list)
    for number, line in enumerate(lines):
        for result in line:
            beam, top = result.member, top_face(result)
            if isinstance(beam, Beam) and beam.bars_top is None and result.status == "ok" and top.layers:
                by_width[number, beam.b].append((beam, top))
    pending, found = list(by_width.values()), dict[str, MemberResult]()
    for attempt in range(MOST_ARRANGEMENTS):
        wishes = []
        for alike in pending:
            options = sorted({top.layers for _, top in alike}, key=lambda each: (-_area(each), each))
            if attempt < len(options):
                shared = TopFace(options[attempt], max(top.cover for _, top in alike))
                wishes.append((alike, shared, [beam for beam, top in alike if top != shared]))
        asked = [replace(beam, shared_top=shared) for _, shared, some in wishes for beam in some]
        results, pending = iter(design_members(asked, model.forces, model.settings)), []
        for alike, _, some in wishes:
            designed = {beam.id: replace(next(results), member=beam) for beam in some}
            if all(result.status == "ok" for result in designed.values()):
                found |= designed
            else:
                pending.append(alike)
    return found


def _area(layers: Layers) -> float:
    return sum(bar_area(size) for layer in layers for size in layer)

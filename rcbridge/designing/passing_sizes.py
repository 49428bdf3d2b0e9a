"""For a member that fails, the smallest section that passes. Each is really designed; none is estimated."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

from rcbridge.analysis.derive import with_derived_forces
from rcbridge.analysis.sizing import STEP
from rcbridge.designing.batches import design_members
from rcbridge.model.forces import NO_FORCES, Forces
from rcbridge.model.kinds import Framed
from rcbridge.model.kinds.shared import Bent
from rcbridge.model.member import Member
from rcbridge.model.messages import say
from rcbridge.model.project import Model
from rcbridge.model.results import MemberResult
from rcbridge.model.structure import Line

MOST_STEPS = 12
AT_ONCE = 200  # trials in a batch, so that the searches begun are ended before others start
MOST_TRIALS = 2000  # so that a model with thousands of failures stays quick
ROWS_A_TRIAL = 150  # a member with more rows counts for more
Size = Mapping[str, float]


@dataclass
class Search:
    members: list[Member]  # resized together: one member, or the spans of a line that share a section
    sizes: list[Size]  # from the smallest
    from_loads: bool
    scout: Member | None = None  # a line's worst span, which is first tried alone and under its present forces
    tried: int = 0
    stride: int = 3  # it doubles: most members need only a step or two

    @property
    def next_sizes(self) -> list[Size]:
        return self.sizes[self.tried : self.tried + self.stride]

    @property
    def subjects(self) -> list[Member]:
        return [self.scout] if self.scout else self.members


def with_passing_sizes(model: Model, results: list[MemberResult]) -> list[MemberResult]:
    failing = [result for result in results if result.status == "fail"]
    if not failing:
        return results
    trials, budget = _Trials(model), float(MOST_TRIALS)
    pending = trials.searches(failing)
    found: dict[str, tuple[Search, Size | None]] = {}
    while pending:
        batch, enough = [], budget - AT_ONCE
        while pending and budget > enough:
            search = pending.pop(0)
            if (cost := trials.cost(search)) <= budget:
                batch.append(search)
                budget -= cost
        going_on = []
        for search, passed in zip(batch, trials.first_passing(batch), strict=True):
            size = None
            if passed is None:
                search.tried, search.stride = search.tried + search.stride, 2 * search.stride
            elif search.scout:
                search.tried, search.stride, search.scout = search.tried + passed, 1, None
            else:
                size = search.next_sizes[passed]
            if size or not search.next_sizes:
                found |= dict.fromkeys((member.id for member in search.members), (search, size))
            else:
                going_on.append(search)
        pending = going_on + pending
    return [_told(r, *found[r.member.id]) if r.status == "fail" and r.member.id in found else r for r in results]


def larger_sizes(member: Member) -> list[Size]:
    """By rising area. A square column stays square, and no section becomes more than four times as deep as wide."""
    section = member.section
    if section is None or section.shape == "outline":
        return []

    def steps(size: float) -> list[float]:
        return [size, *(STEP * (size // STEP + i) for i in range(1, MOST_STEPS + 1))]

    if section.shape == "circle":
        return [{"D": D} for D in steps(section.b)[1:]]
    if member.kind in ("slab", "footing", "wall"):
        name, now = ("b", section.b) if member.kind == "wall" else ("h", section.h)
        return [{name: size} for size in steps(now)[1:]]
    if member.kind != "beam" and section.b == section.h:
        return [{"b": side, "h": side} for side in steps(section.b)[1:]]
    slimmest = max(4, section.h / section.b, section.b / section.h)
    pairs = [(b, h) for b, h in product(steps(section.b), steps(section.h)) if max(b, h) <= slimmest * min(b, h)]
    return [{"b": b, "h": h} for b, h in sorted(pairs, key=lambda pair: (pair[0] * pair[1], pair[0]))[1:]]


class _Trials:
    def __init__(self, model: Model) -> None:
        self.model, self.read = model, model.as_read or model
        self.as_read = {member.id: member for member in self.read.members}
        self.derived = {member.id: member for member in model.members}

    def from_loads(self, member: Member) -> bool:
        """A frame is too slow to solve again for each trial."""
        return self.model.is_loaded(member) and not self.read.frames

    def searches(self, failing: list[MemberResult]) -> list[Search]:
        found: dict[object, Search] = {}
        worst: dict[object, float] = defaultdict(float)
        for result in failing[:MOST_TRIALS]:
            member, chain = result.member, self.model.structure.chain_of(result.member.id)
            if not isinstance(chain, Line) or not self.from_loads(member):
                found[member.id] = Search([member], larger_sizes(member), self.from_loads(member))
            elif (result.utilisation or 1) > worst[unit := (chain, _web(member))]:
                worst[unit] = result.utilisation or 1
                alike = [self.derived[id] for id in chain.listed if _web(self.derived[id]) == _web(member)]
                found[unit] = Search(alike, larger_sizes(member), True, scout=member)
        return [search for search in found.values() if search.sizes]

    def cost(self, search: Search) -> float:
        rows = (len(self.model.forces.get(member.id, ())) for member in search.subjects)
        return len(search.next_sizes) * sum(max(1, count / ROWS_A_TRIAL) for count in rows)

    def first_passing(self, batch: Sequence[Search]) -> list[int | None]:
        """For each search, which of its next sizes is the first to pass."""
        members: list[Member] = []
        forces, labels = {}, []
        for i, search in enumerate(batch):
            for j, size in enumerate(search.next_sizes):
                for member, rows in self._resized(search, size):
                    members.append(replace(member, id=str(len(members))))
                    forces[members[-1].id] = rows
                    labels.append((i, j))
        results = design_members(members, forces, self.model.settings)
        failed = {label for label, result in zip(labels, results, strict=True) if result.status != "ok"}
        return [
            next((j for j in range(len(search.next_sizes)) if (i, j) not in failed), None)
            for i, search in enumerate(batch)
        ]

    def _resized(self, search: Search, size: Size) -> Iterator[tuple[Member, Forces]]:
        """Forces that come from loads are found again, since the section changes the weight and the span."""
        members = search.subjects
        if search.scout or not search.from_loads:
            yield _with_size(members[0], size), self.model.forces.get(members[0].id, NO_FORCES)
            return
        ids, chain = {member.id for member in members}, self.model.structure.chain_of(members[0].id)
        group = {id: self.as_read[id] for id in (chain.listed if chain else ids)}
        trial = Model(
            tuple(_with_size(member, size) if id in ids else member for id, member in group.items()),
            {id: self.read.forces[id] for id in group if id in self.read.forces},
            self.read.structure.only(group),
            self.read.settings,
        )
        trial = with_derived_forces(trial)
        yield from ((member, trial.forces.get(member.id, NO_FORCES)) for member in trial.members if member.id in ids)


def _web(member: Member) -> tuple[object, ...]:
    return (member.b, member.h, member.D, member.outline) if isinstance(member, Framed) else (member.b, member.h)


def _with_size(member: Member, size: Size) -> Member:
    """A stated `d` grows with the depth."""
    grown = member.resized(size)
    if isinstance(grown, Bent) and grown.d and (before := _depth(member)):
        return replace(grown, d=grown.d + (_depth(grown) - before))
    return grown


def _depth(member: Member) -> float:
    return member.h or (isinstance(member, Framed) and member.D) or 0.0


def _told(result: MemberResult, search: Search, size: Size | None) -> MemberResult:
    text = " × ".join(f"{value:.0f}" for value in (size or search.sizes[-1]).values())
    label = f"{' × '.join(size or search.sizes[-1])} = {text} mm"
    if size is None:
        return replace(result, reason=say("analysis.no_size_passes", reason=result.reason, size=label))
    key = "size_passes_line" if len(search.members) > 1 else "size_passes" if search.from_loads else "size_passes_held"
    return replace(
        result,
        reason=say(f"analysis.{key}", reason=result.reason, size=label),
        values={**result.values, **{f"{name}_passing_mm": value for name, value in size.items()}},
    )

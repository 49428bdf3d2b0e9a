"""From what was read to the force rows that the engine designs."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from rcbridge.analysis.combine import Origin, absorbed, beside_given, combine
from rcbridge.analysis.earth import earth_rows, on_footing
from rcbridge.analysis.frames.rows import Analysed, analyse
from rcbridge.analysis.gravity import upside_down
from rcbridge.analysis.lines import continuous_beam
from rcbridge.analysis.panels import loaded_panel
from rcbridge.analysis.sizing import may_be_sized, with_beam_size, with_column_size, with_slab_size
from rcbridge.analysis.spans import beside_typed, single_span, with_code_span, with_flange
from rcbridge.analysis.takedown import take_down
from rcbridge.model.columns import COLUMNS
from rcbridge.model.forces import NO_FORCES, ULTIMATE, UNFACTORED, UNKNOWN, Forces
from rcbridge.model.kinds import Beam, Column, Footing, Slab, Upright, Wall
from rcbridge.model.member import Member
from rcbridge.model.messages import Caution, Message, Refusal, say, warn
from rcbridge.model.project import Model
from rcbridge.model.settings import Settings
from rcbridge.model.structure import Line, Stack
from rcbridge.structure.case_names import with_named_facts
from rcbridge.structure.chains import sound


def with_derived_forces(model: Model) -> Model:
    """Adds the rows that loads and unfactored forces lead to. A second call changes nothing."""
    if model.as_read is not None:
        return model
    work = _Derivation(model)
    for member in upside_down(model.members, model.forces):
        work.members[member.id] = member.assuming([warn("analysis.upside_down")])
    for member in model.members:
        if member.has_loads and member.kind:
            work.refuse_foreign_loads(member)
    for chain in model.structure.chains:
        work.chain(chain)
    for member in list(work.members.values()):
        if member.id not in work.done and not member.problems:
            with work.refusing([member.id]):
                work.alone(member)
    for frame in model.frames:
        work.frame(analyse(frame, model))
    if model.settings.analyse and not model.frames:
        work.messages.append(Message(say("analysis.no_frame")))

    members = tuple(work.members[member.id] for member in model.members)
    changed = [(new, old) for new, old in zip(members, model.members, strict=True) if new is not old]
    if not changed and not work.messages and not model.frames:
        return model
    messages = [
        message
        for new, old in changed
        for message in (
            *new.problems[len(old.problems) :],
            *(Message(text, "warning", new.id, new.where) for text in new.assumed if isinstance(text, Caution)),
        )
    ]
    return replace(
        model, members=members, forces=work.forces, messages=(*model.messages, *work.messages, *messages), as_read=model
    )


class _Derivation:
    def __init__(self, model: Model) -> None:
        self.project, self.structure = model.settings, model.structure
        self.members = {member.id: member for member in model.members}
        self.forces = dict(model.forces)
        self.done: set[str] = set()
        self.messages: list[Message] = []

    def settings(self, member: Member) -> Settings:
        return self.project.with_values(member.overrides)

    def rows(self, member: Member) -> Forces:
        return self.forces.get(member.id, NO_FORCES)

    @contextmanager
    def refusing(self, ids: Iterable[str]) -> Iterator[None]:
        """A refusal becomes a problem of those of these members that are not yet done."""
        try:
            yield
        except Refusal as refusal:
            for member in (self.members[id] for id in ids):
                if member.id not in self.done and member.kind and not member.problems:
                    problem = Message(refusal.text, "error", member.id, member.where)
                    self.members[member.id] = replace(member, problems=(problem,))
                self.done.add(member.id)

    def refuse_foreign_loads(self, member: Member) -> None:
        """A load that its kind of member cannot take would otherwise be dropped."""
        if names := [name for name, each in member.left_over.items() if COLUMNS[name].role == "load" and each.value]:
            with self.refusing([member.id]):
                raise Refusal(say("analysis.foreign_load", name=min(names)))

    def alone(self, member: Member) -> None:
        if isinstance(member, Beam):
            self.single_beam(member)
        elif isinstance(member, Slab) and member.is_panel:
            self.store(*loaded_panel(self.sized_slab(member), self.rows(member), self.settings(member)))
        else:
            self.combine(member)
            match combined := self.members[member.id]:
                case Slab():
                    self.sized_slab(combined)
                case Column() if not combined.section:
                    rows = self.rows(combined)
                    NEd = float(np.nan_to_num(rows["N"][rows.in_states(*ULTIMATE, UNKNOWN)]).max(initial=0))
                    self.members[member.id] = with_column_size(combined, self.settings(member), NEd, has_forces=True)

    def single_beam(self, beam: Beam) -> None:
        beam, settings = self.sized_beam(beam, [beam]), self.settings(beam)
        if beam.has_loads:
            beam, loads = single_span(beam, settings)
            self.combine(beam.assuming(beside_typed(self.rows(beam), loads)), loads)
            return
        if beam.section and (beam.ln or beam.beam_spacing):
            span_type = beam.span_type or "interior"  # which has the narrowest flange
            if beam.L and not np.isnan(self.rows(beam)["x"]).all():  # its stations run along L
                beam = with_flange(beam, settings, span_type)
            else:
                beam = with_flange(with_code_span(beam, settings, span_type)[0], settings, span_type)
        self.combine(beam)

    def may_size(self, member: Member) -> bool:
        return not member.section and may_be_sized(member, self.settings(member), bool(len(self.rows(member))))

    def sized_beam(self, beam: Beam, line: list[Beam]) -> Beam:
        return with_beam_size(beam, self.settings(beam), line) if self.may_size(beam) else beam

    def sized_slab(self, slab: Slab) -> Slab:
        self.members[slab.id] = slab = with_slab_size(slab) if self.may_size(slab) else slab
        return slab

    def chain(self, chain: Line | Stack) -> None:
        if not any(self.members[id].has_loads for id in chain.listed):
            return
        with self.refusing(chain.listed):
            if chain.incomplete:
                raise Refusal(chain.incomplete)
            if len(chain.listed) == 1 and chain.name:
                alone = self.members[chain.listed[0]]
                key = "analysis.alone_in_stack" if isinstance(chain, Stack) else "analysis.alone_in_line"
                self.members[alone.id] = alone.assuming([warn(key, name=chain.name)])
            if isinstance(chain, Stack):
                self.stack(chain)
            elif len(chain.listed) > 1:
                self.line(chain)

    def line(self, line: Line) -> None:
        members = [self.members[id] for id in line.listed]
        if mixed := tuple(member.id for member in members if not UNFACTORED.isdisjoint(self.rows(member).state)):
            raise Refusal(say("analysis.line_with_unfactored", members=mixed))
        spans = sound(members, Beam)
        for beam, rows in continuous_beam(line, {s.id: self.sized_beam(s, spans) for s in spans}, self.project):
            permanent = rows.in_states("G")
            needed, _ = beside_given(beam, self.rows(beam), rows.take(~permanent), "loads")
            self.store(beam, rows.take(permanent), needed)

    def stack(self, stack: Stack) -> None:
        sized: dict[str, Upright] = {}
        for member, rows, reductions in take_down(
            [self.members[id] for id in stack.ordered()], self.project, self.forces
        ):
            sized[member.id] = member
            with self.refusing([member.id]):
                if isinstance(member, Footing) and (carried := self.structure.carried_by(member.id)):
                    member = on_footing(member, sized[carried])
                self.combine(member, rows, reductions)

    def frame(self, analysed: Analysed) -> None:
        self.messages += analysed.messages
        for id, computed in analysed.rows.items():
            earlier, member = self.forces.pop(id, NO_FORCES), self.members.get(id)
            computed = with_named_facts(computed)
            if not set(earlier.case).isdisjoint(computed.case):
                computed = replace(computed, case=computed.case + "*")
            self.forces[id] = computed
            if member:
                self.done.discard(id)
                with self.refusing([id]):
                    if id in analysed.partial:
                        raise Refusal(say("analysis.partly_analysed"))
                    notes = [*analysed.notes, say("analysis.also_given")] if len(earlier) else analysed.notes
                    self.combine(member.assuming(notes), origin="frame")
            rows = self.forces[id]
            if not UNFACTORED.isdisjoint(earlier.state):  # two sets of load cases would be taken for one
                rows = rows.take(~rows.in_states(*UNFACTORED))
            self.forces[id] = _joined(earlier, rows)

    def combine(
        self,
        member: Member,
        loads: Forces = NO_FORCES,
        reductions: Mapping[str, float] | None = None,
        origin: Origin = "forces",
    ) -> None:
        """`loads` are the unfactored rows found here, which join those that were read."""
        given = self.rows(member)
        if isinstance(member, Wall) and member.retains_earth:
            member, thrust = earth_rows(member, self.settings(member))
            loads = _joined(loads, thrust)
        if not len(loads) and UNFACTORED.isdisjoint(given.state.tolist()):
            self.members[member.id] = member
            return
        formed, notes = combine(member, _joined(given, loads), self.settings(member), reductions)
        needed, remarks = beside_given(member, given, formed, "loads" if len(loads) else origin)
        self.forces[member.id] = given.take(~absorbed(given, loads, formed, needed))
        self.store(member.assuming([*(notes if len(needed) else ()), *remarks]), loads, needed)

    def store(self, member: Member, *rows: Forces) -> None:
        self.members[member.id] = member
        self.forces[member.id] = _joined(self.rows(member), *rows)
        self.done.add(member.id)


def _joined(*parts: Forces) -> Forces:
    return Forces.join([part for part in parts if len(part)])

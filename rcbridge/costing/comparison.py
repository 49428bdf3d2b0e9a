"""One model under two codes. Every difference is the base less the other, and every share is of the base."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from rcbridge.codes import USUAL_PAIR, code_named
from rcbridge.codes.code import Code, Cracking
from rcbridge.costing import reruns
from rcbridge.costing.prices import Costs, Prices, saving_pct
from rcbridge.costing.takeoff import Takeoff
from rcbridge.costing.terms import on_equal_terms, pairing_of
from rcbridge.designing.batches import Progress
from rcbridge.designing.run import design_model
from rcbridge.model.forces import NO_FORCES, Forces
from rcbridge.model.kinds import KINDS
from rcbridge.model.member import Member
from rcbridge.model.messages import InputError, Message, say
from rcbridge.model.project import Model
from rcbridge.model.results import CAUSES, Design, MemberResult, Quantities
from rcbridge.model.settings.costs import CRACKING_CLASSES
from rcbridge.model.settings.design import EXPOSURES

# `analysis` is what each code's own spans, flanges, methods and combinations change.
DIFFERENCE_CAUSES = ("analysis", *CAUSES)


class Side(NamedTuple):
    takeoff: Takeoff
    costs: Costs


class Tally(NamedTuple):
    """Some members under both codes."""

    members: int  # rows of the member table; the quantities also take each one's `count`
    base: Side
    other: Side

    @staticmethod
    def of(members: int, base: Takeoff, other: Takeoff, prices: Prices) -> "Tally":
        return Tally(members, Side(base, prices.costs(base)), Side(other, prices.costs(other)))

    @property
    def sides(self) -> tuple[Side, Side]:
        return self.base, self.other

    @property
    def difference_kg(self) -> float:
        return self.base.takeoff.steel_kg - self.other.takeoff.steel_kg

    @property
    def mass_saving_pct(self) -> float | None:
        return saving_pct(self.base.takeoff.steel_kg, self.other.takeoff.steel_kg)

    @property
    def saving_pct(self) -> float | None:
        """On the cost of steel, or on its mass where it has no price."""
        if self.base.costs.steel_cost:
            return saving_pct(self.base.costs.steel_cost, self.other.costs.steel_cost)
        return self.mass_saving_pct


@dataclass(frozen=True)
class Pair:
    """One member under both codes."""

    base: MemberResult
    other: MemberResult
    forces: tuple[Forces, ...] = (NO_FORCES, NO_FORCES)  # in the order of `results`

    @property
    def member(self) -> Member:
        return self.base.member

    @property
    def results(self) -> tuple[MemberResult, MemberResult]:
        return self.base, self.other

    @property
    def codes(self) -> tuple[Code, Code]:
        return code_named(self.base.settings.code), code_named(self.other.settings.code)

    def redesigned(self, base: MemberResult | None, other: MemberResult | None) -> "Pair":
        return replace(self, base=base or self.base, other=other or self.other) if base or other else self

    @property
    def ok(self) -> bool:
        return self.base.status == self.other.status == "ok"

    @cached_property
    def body(self) -> Quantities | None:
        """The concrete and formwork of both codes, or None for a member that is left out of the totals.

        It is one member, though a code may run its span into the supports or take another width of flange.
        """
        if not self.ok or self.base.quantities is None or self.other.quantities is None:
            return None
        return min(self.base.quantities, self.other.quantities)

    @cached_property
    def takeoffs(self) -> tuple[Takeoff, ...]:
        return tuple(Takeoff.of(result, self.body) for result in self.results) if self.body else ()


class Pairing(NamedTuple):
    exposure: str
    cracking: str
    members: int


@dataclass(frozen=True)
class Comparison:
    """`causes` and `by_cracking` take further designs, which are made at their first use."""

    model: Model  # as it was read
    base: Design
    other: Design
    remarks: tuple[Message, ...] = ()

    @property
    def ok(self) -> bool:
        return self.other.ok and self.base.ok

    @property
    def designs(self) -> tuple[Design, Design]:
        """In the order of every table."""
        return self.base, self.other

    @cached_property
    def codes(self) -> tuple[Code, Code]:
        return code_named(self.base.model.settings.code), code_named(self.other.model.settings.code)

    @cached_property
    def pairs(self) -> tuple[Pair, ...]:
        other = {result.member.id: result for result in self.other.members}
        base = {result.member.id: result for result in self.base.members}
        return tuple(
            Pair(base[id], other[id], tuple(design.model.forces.get(id, NO_FORCES) for design in self.designs))
            for id in base
        )

    @cached_property
    def compared(self) -> tuple[Pair, ...]:
        return tuple(pair for pair in self.pairs if pair.takeoffs)

    @cached_property
    def left_out(self) -> tuple[Pair, ...]:
        """Not `ok` under both codes, or with no length and so no schedule."""
        return tuple(pair for pair in self.pairs if not pair.takeoffs)

    @cached_property
    def diameters(self) -> tuple[float, ...]:
        return _diameters(self.compared)

    @cached_property
    def prices(self) -> Prices:
        return Prices.of(self.model.settings, self.diameters)

    def tally(self, pairs: Sequence[Pair]) -> Tally:
        return _tally(pairs, self.prices)

    @cached_property
    def total(self) -> Tally:
        return self.tally(self.compared)

    @cached_property
    def kinds(self) -> dict[str, list[Pair]]:
        found = _grouped(self.compared, lambda member: member.kind)
        return {kind: found[kind] for kind in KINDS if kind in found}

    @cached_property
    def by_kind(self) -> dict[str, Tally]:
        return {kind: self.tally(pairs) for kind, pairs in self.kinds.items()}

    @cached_property
    def by_storey(self) -> dict[str, Tally]:
        """In the order of the input. Members with no storey are under an empty name."""
        return {name: self.tally(pairs) for name, pairs in _grouped(self.compared, lambda m: m.storey).items()}

    @cached_property
    def classed(self) -> dict[int, Cracking]:
        """The sides whose code goes by cracking classes, by their place in `designs`."""
        return {side: code.cracking for side, code in enumerate(self.codes) if code.cracking}

    def cracking_of(self, pair: Pair) -> str | None:
        """The class that its exposure is set against, under the first code that has classes."""
        return next((pair.results[side].settings.cracking for side in self.classed), None)

    @cached_property
    def pairings(self) -> list[Pairing]:
        counts = Counter((pair.base.settings.exposure, name) for pair in self.pairs if (name := self.cracking_of(pair)))
        ordered = sorted(counts, key=lambda key: (EXPOSURES.index(key[0]), CRACKING_CLASSES.index(key[1])))
        return [Pairing(*key, counts[key]) for key in ordered]

    @cached_property
    def own_messages(self) -> tuple[Message, ...]:
        found = list(self.remarks)
        if len(self.classed) == 1:  # only then is an exposure set against a class
            usual = pairing_of(next(iter(self.classed.values())), self.model.settings)
            for exposure, cracking, members in self.pairings:
                if cracking != usual[exposure]:
                    names = {"exposure": exposure, "cracking": cracking, "usual": usual[exposure]}
                    found.append(Message(say("compare.unusual_pair", count=members, **names)))
        if self.prices.by_diameter and self.prices.unpriced:
            found.append(Message(say("compare.unpriced", diameters=self.prices.unpriced)))
        return tuple(found)

    @cached_property
    def messages(self) -> tuple[Message, ...]:
        return tuple(dict.fromkeys((*self.other.messages, *self.base.messages, *self.own_messages)))

    @cached_property
    def _crossed(self) -> dict[str, MemberResult]:
        return reruns.under_other_forces(self.base.model, self.other.model) if self.compared else {}

    def causes_of(self, pairs: Iterable[Pair]) -> dict[str, float]:
        """The difference in mass by DIFFERENCE_CAUSES, in kg.

        From the other code to the base in two steps: the rules change under the same forces, then the forces do.
        """
        found = dict.fromkeys(DIFFERENCE_CAUSES, 0.0)
        for pair in (pair for pair in pairs if pair.takeoffs):
            base, other = pair.takeoffs
            crossed = self._crossed.get(pair.member.id)
            between = Takeoff.of(crossed, pair.body) if crossed and crossed.status == "ok" and pair.body else base
            found["analysis"] += base.steel_kg - between.steel_kg
            for cause in CAUSES:
                found[cause] += between.by_cause[cause] - other.by_cause[cause]
        return {cause: round(kg, 9) + 0.0 for cause, kg in found.items()}

    @cached_property
    def causes(self) -> dict[str, float]:
        return self.causes_of(self.compared)

    @cached_property
    def unseparated(self) -> list[str]:
        """Members that the base does not pass under the other's forces: their `analysis` stays within the rest."""
        failed = {id for id, result in self._crossed.items() if result.status != "ok"}
        return [pair.member.id for pair in self.compared if pair.member.id in failed]

    @cached_property
    def by_cracking(self) -> dict[str, Tally]:
        """With every member in one class, under a code that has classes. Each class has its own `ok` members."""
        if not (self.classed and self.model.settings.cracking_study):
            return {}
        return {name: self._in_class(name) for name in CRACKING_CLASSES}

    def explain(self) -> None:
        """Make the further designs now."""
        _ = self.causes, self.by_cracking

    def _in_class(self, cracking: str) -> Tally:
        base, other = (
            reruns.all_in_class(design, cracking) if side in self.classed else {}
            for side, design in enumerate(self.designs)
        )
        pairs = (pair.redesigned(base.get(pair.member.id), other.get(pair.member.id)) for pair in self.pairs)
        compared = [pair for pair in pairs if pair.takeoffs]
        return _tally(compared, Prices.of(self.model.settings, _diameters((*self.compared, *compared))))


def chosen_codes(names: str | Iterable[object] | None) -> tuple[Code, Code]:
    """The base, then the other. One text may hold both names, with a comma between them."""
    if names is None:
        return USUAL_PAIR
    typed = [str(name) for name in (names.split(",") if isinstance(names, str) else names)]
    codes = [code_named(name.strip()) for name in typed] if len(typed) == 2 else []
    if len(set(codes)) != 2:
        raise InputError(say("compare.two_codes", value=",".join(typed), usual=",".join(c.name for c in USUAL_PAIR)))
    return codes[0], codes[1]


def compare_model(model: Model, progress: Progress | None = None, codes: tuple[Code, Code] = USUAL_PAIR) -> Comparison:
    model = model.as_read or model
    terms = on_equal_terms(model, codes)

    def half(place: int) -> Progress | None:
        return (lambda done, total: progress(place * total + done, 2 * total)) if progress else None

    return Comparison(model, design_model(terms.base, half(0)), design_model(terms.other, half(1)), terms.messages)


def _tally(pairs: Sequence[Pair], prices: Prices) -> Tally:
    base, other = (Takeoff.sum(pair.takeoffs[side] for pair in pairs) for side in (0, 1))
    return Tally.of(len(pairs), base, other, prices)


def _diameters(pairs: Iterable[Pair]) -> tuple[float, ...]:
    return tuple(sorted({size for pair in pairs for takeoff in pair.takeoffs for size in takeoff.by_diameter}))


def _grouped(pairs: Iterable[Pair], name: Callable[[Member], str | None]) -> dict[str, list[Pair]]:
    found: dict[str, list[Pair]] = {}
    for pair in pairs:
        found.setdefault(name(pair.member) or "", []).append(pair)
    return found

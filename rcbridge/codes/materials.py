"""What any code says of concrete and steel."""

from typing import Protocol

from rcbridge.codes.subject import Subject
from rcbridge.mechanics.laws import Laws
from rcbridge.model.arrays import Number
from rcbridge.model.messages import Text


class MaterialRules(Protocol):
    fck: float  # at the age of the settings, and never above that at 28 days
    fct: float  # the tensile strength that minimum steel and cracking use, likewise
    out_of_scope: Text | None
    section_reference: str  # of the ultimate state of sections

    def laws(self, accidental: Number = False, law: str | None = None) -> Laws:
        """With the concrete law of the settings, unless another is named."""

    def link_strength(self, accidental: Number = False) -> Number: ...

    def record(self) -> None:
        """Works the strengths out once more, for the calculation note."""

    def properties(self) -> dict[str, float]:
        """By names of the `value` catalogue, each in the unit that it states."""

    def creep(self, h0: Number, age: Number = ...) -> Number:
        """`h0` is twice the area over the drying perimeter. With no age, the final value."""

    def shrinkage(self, h0: Number, age: Number = ..., cured: float = ...) -> Number: ...


material_rules = Subject[MaterialRules]()


def secant_modulus(fck: float) -> float:
    """The mean short-term modulus of EN 1992-1-1 Table 3.1. A frame is solved with it under any code."""
    return float(22000 * ((fck + 8) / 10) ** 0.3)

"""What every typed member has. The kinds are in `model.kinds`, and `structure.admit` makes them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cache, cached_property
from typing import Any, ClassVar, Self

from rcbridge.model.column_spec import ColumnSpec, column
from rcbridge.model.messages import Text
from rcbridge.model.section import Section, section_of
from rcbridge.model.stated import Identity, Stated

Ranges = Mapping[str, tuple[float, float]]


@dataclass(frozen=True, kw_only=True)
class Member(Identity):
    """Fields are in N and mm. One that the run derives is set with `replace`; `stated` never changes."""

    kind: ClassVar[str | None] = None
    ranges: ClassVar[Ranges] = {}  # by column: the lengths that this kind's methods are meant for

    overrides: Mapping[str, object] = field(default_factory=dict)  # its own settings, parsed
    stated: Mapping[str, Stated] = field(default_factory=dict)  # by column
    has_loads: bool = False  # a load is stated, whether or not its kind can take it

    b: float | None = column("length", "width", "largeur", "larg", "breadth", "bw", "b0", least=40)
    h: float | None = column(
        "length", "depth", "height", "hauteur", "haut", "ht", "overall depth", "total depth", "hauteur totale", least=30
    )
    L: float | None = column("length", "length", "longueur", "long", "span", "portée", "effective span", least=50)

    @classmethod
    def columns(cls) -> Mapping[str, ColumnSpec]:
        """The fields that a column of the member table fills."""
        return _columns_of(cls)  # type: ignore[arg-type]  # a class is hashable

    @cached_property
    def section(self) -> Section | None:
        """None while a size is missing."""
        return section_of(self.b, self.h)

    @property
    def block(self) -> tuple[float | None, float | None, float | None]:
        """Its sizes along its own x, y and z. A tee's width is that of its web."""
        section = self.section
        return (self.L, section.b, section.h) if section else (self.L, None, None)

    @property
    def left_over(self) -> dict[str, Stated]:
        """What was stated, and which no field of this kind takes."""
        own = self.columns()
        return {name: stated for name, stated in self.stated.items() if name not in own}

    @property
    def derived(self) -> dict[str, Stated]:
        """What the run has found for the fields that were blank, or has put in the place of what was stated."""
        values = ((name, getattr(self, name)) for name in self.columns())
        return {
            name: Stated(value, "derived", None)
            for name, value in values
            if value is not None and (name not in self.stated or value != self.stated[name].value)
        }

    @cached_property
    def by_column(self) -> Mapping[str, object]:
        """Every value as it is designed for, stated or derived. For tables and notes: the engine reads the fields."""
        return {name: each.value for name, each in {**self.stated, **self.derived}.items()}

    def value_of(self, name: str) -> object:
        """By the name of its column; None where it is blank."""
        if name in self.columns():
            return getattr(self, name)
        return self.stated[name].value if name in self.stated else None

    def resized(self, sizes: Mapping[str, float]) -> Self:
        """`sizes` are by field: b, h, D or L."""
        changes: dict[str, Any] = dict(sizes)
        return replace(self, **changes)

    def assuming(self, notes: Iterable[Text]) -> Self:
        return replace(self, assumed=tuple(dict.fromkeys((*self.assumed, *notes))))


@cache
def _columns_of(kind: type[Member]) -> Mapping[str, ColumnSpec]:
    return {each.name: each.metadata["column"] for each in fields(kind) if "column" in each.metadata}

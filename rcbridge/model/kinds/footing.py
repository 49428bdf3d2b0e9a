"""A pad under a column, or a strip under a wall."""

from dataclasses import dataclass, replace
from typing import ClassVar, Self

from rcbridge.model.bars import BarGroups, Links, parse_bars, parse_spaced
from rcbridge.model.column_spec import column
from rcbridge.model.kinds.shared import InGround, Plate, Upright
from rcbridge.model.member import Ranges
from rcbridge.model.messages import InputError, say


def _counted_or_spaced(value: object) -> Links | BarGroups:
    try:
        groups = parse_bars(value)
    except InputError:
        return parse_spaced(value)
    if len(groups) > 1:
        raise InputError(say("design.one_diameter", value=str(value)))
    return groups


@dataclass(frozen=True, kw_only=True)
class Footing(Plate, Upright, InGround):
    kind: ClassVar[str] = "footing"
    ranges: ClassVar[Ranges] = {"L": (200, 200_000), "b": (200, 20_000), "h": (120, 5000), "wall_thickness": (50, 3000)}

    wall_thickness: float | None = column("length", "épaisseur du mur", "épaisseur du voile")
    embedment: float | None = column("length", "profondeur d'assise", "founding depth", "Df")
    ground_slab: float | None = column("length", "dallage", "épaisseur du dallage", sign="not_negative")
    bars_x: Links | BarGroups | None = column("text", "barres x", parse=_counted_or_spaced)
    bars_y: Links | BarGroups | None = column("text", "barres y", parse=_counted_or_spaced)

    def with_plan(self) -> Self:
        """A slab's sides, as a model gives them for a pad that it calls a slab, are a footing's L and b."""
        return replace(self, L=self.lx or self.L, b=self.ly or self.b) if self.lx or self.ly else self

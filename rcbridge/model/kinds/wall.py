"""A wall. L is its length, h its height and b its thickness."""

from dataclasses import dataclass
from typing import ClassVar

from rcbridge.model.bars import BarGroups, Links, parse_bars, parse_spaced
from rcbridge.model.column_spec import column
from rcbridge.model.kinds.shared import Buckling, InGround, Upright
from rcbridge.model.member import Ranges
from rcbridge.model.settings.spec import one_of

RESTRAINTS = ("pinned", "one_side", "both_sides")
_RESTRAINTS = {"articulé": "pinned", "un côté": "one_side", "deux côtés": "both_sides"}


@dataclass(frozen=True, kw_only=True)
class Wall(Buckling, Upright, InGround):
    kind: ClassVar[str] = "wall"
    ranges: ClassVar[Ranges] = {"L": (200, 200_000), "h": (200, 50_000), "b": (50, 3000), "l0": (100, 100_000)}

    restraint: str | None = column("text", "encastrement", parse=one_of(RESTRAINTS, _RESTRAINTS), choices=RESTRAINTS)
    held_edges: float | None = column("number", "bords raidis", "raidisseurs", sign="not_negative")
    earth_height: float | None = column("length", "hauteur des terres", "retained height", sign="not_negative")
    water_height: float | None = column("length", "hauteur d'eau", sign="not_negative")
    bars_vertical: Links | None = column("text", "vertical bars", "aciers verticaux", parse=parse_spaced)
    bars_horizontal: Links | None = column("text", "horizontal bars", "aciers horizontaux", parse=parse_spaced)
    bars_edge: BarGroups | None = column("text", "edge bars", "aciers d'about", parse=parse_bars)

    @property
    def retains_earth(self) -> bool:
        return bool(self.earth_height or self.water_height or self.surcharge)

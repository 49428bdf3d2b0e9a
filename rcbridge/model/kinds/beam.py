"""A beam: one span, alone or in a line."""

import re
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from rcbridge.model.bars import BarGroups, parse_bars
from rcbridge.model.column_spec import column
from rcbridge.model.kinds.shared import Framed, InLine, Spanning
from rcbridge.model.messages import InputError, say
from rcbridge.model.settings.spec import one_of
from rcbridge.model.units import FACTOR

MOST_POINT_LOADS = 50
_NUMBER = r"([-+]?\d{1,7}(?:[.,]\d{1,6})?)"
_POINT = re.compile(rf"([GQ])[=:]?{_NUMBER}(?:kN)?(?:@|à|at){_NUMBER}(mm|cm|m)", re.IGNORECASE)
_FLANGES = ("both", "one")
_SIDES = {"2": "both", "deux": "both", "T": "both", "1": "one", "un": "one", "L": "one", "edge": "one", "rive": "one"}


class PointLoads(tuple[tuple[str, float, float], ...]):
    """Action, force and distance of each load."""

    def __str__(self) -> str:
        return "; ".join(f"{action} {force / 1e3:g} @ {distance:g} mm" for action, force, distance in self)


def parse_point_loads(value: object) -> PointLoads:
    """`G 40 @ 1.5 m; Q 25 @ 1.5 m`, in kN. The distance names its unit, since either m or mm could be meant."""
    found = [_POINT.fullmatch(part) for part in "".join(str(value).split()).strip(";").split(";")]
    if not all(found) or len(found) > MOST_POINT_LOADS:
        raise InputError(say("analysis.bad_point_loads", value=str(value), most=MOST_POINT_LOADS))
    return PointLoads(
        (m[1].upper(), float(m[2].replace(",", ".")) * 1e3, float(m[3].replace(",", ".")) * FACTOR[m[4].lower()])
        for m in found
        if m
    )


class TopFace(NamedTuple):
    """Top bars, as their diameters layer by layer from the top, and their cover."""

    layers: tuple[tuple[float, ...], ...]
    cover: float


@dataclass(frozen=True, kw_only=True)
class Beam(Framed, Spanning, InLine):
    kind: ClassVar[str] = "beam"

    support_width: float | None = column("length", "largeur d'appui", "largeur appui")
    bars_bottom: BarGroups | None = column("text", "bottom bars", "barres inf", "aciers inférieurs", parse=parse_bars)
    bars_top: BarGroups | None = column(
        "text", "top bars", "barres sup", "aciers supérieurs", "chapeaux", parse=parse_bars
    )
    xP: float | None = column("length", "load position", "position charge", sign="not_negative", role="load_path")
    point_loads: PointLoads | None = column("text", "charges ponctuelles", parse=parse_point_loads, role="load")
    ln: float | None = column("length", "clear span", "portée libre", "portée entre nus", role="load_path")
    beam_spacing: float | None = column("length", "entraxe", role="load_path")
    slab_sides: str | None = column(
        "text", "côtés dalle", parse=one_of(_FLANGES, _SIDES), choices=_FLANGES, role="load_path"
    )

    shared_top: TopFace | None = None  # what the run gives all the spans of its line

    @property
    def imposed_bars(self) -> tuple[BarGroups | None, BarGroups | None]:
        """By face, the bottom first. None where they are to be chosen."""
        return self.bars_bottom, self.bars_top

    @property
    def imposed_diameters(self) -> list[float]:
        return [size for groups in self.imposed_bars for _, size in groups or ()]

    @property
    def slab_count(self) -> int:
        """The sides on which it has a slab."""
        return 1 if self.slab_sides == "one" else 2

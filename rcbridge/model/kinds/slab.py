"""A slab or a raft: a panel with its loads, or a field of moments."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from rcbridge.model.bars import Links, parse_spaced
from rcbridge.model.column_spec import column
from rcbridge.model.kinds.shared import Plate, Spanning
from rcbridge.model.member import Ranges
from rcbridge.model.messages import InputError, say
from rcbridge.model.section import Section, section_of
from rcbridge.model.settings.spec import one_of, plain
from rcbridge.model.units import FACTOR

LAYERS = ("bottom_x", "bottom_y", "top_x", "top_y")
EDGES = ("x0", "x1", "y0", "y1")
POSITIONS = ("internal", "edge", "corner")
LONGEST_SIDE = 500_000.0
MOST_COLUMNS = 500
_EDGE_WORDS = {
    "x0": "w west ouest o gauche left",
    "x1": "e east est droite right",
    "y0": "s south sud",
    "y1": "n north nord",
}
_EDGES: dict[str, tuple[str, ...]] = {
    word: (edge,) for edge, words in _EDGE_WORDS.items() for word in (edge, *words.split())
}
_EDGES |= dict.fromkeys(("all", "tous", "4"), EDGES) | dict.fromkeys(("none", "aucun", "0"), ())
_SUPPORTS = ("four_sides", "two_sides")
_SIDES = dict.fromkeys(("4", "two way", "quatre côtés", "4 côtés", "deux sens"), "four_sides")
_SIDES |= dict.fromkeys(("2", "one way", "deux côtés", "2 côtés", "un sens"), "two_sides")
_POSITIONS = {"interior": "internal", "intérieur": "internal", "central": "internal", "rive": "edge", "angle": "corner"}
_RAFTS = ("columns", "walls")
_UNDER = {"poteaux": "columns", "voiles": "walls", "murs": "walls"}
_POINT = re.compile(r"(-?\d{1,7}(?:[.,]\d{1,6})?)\s+(-?\d{1,7}(?:[.,]\d{1,6})?)\s*(mm|cm|m)")


class Points(tuple[tuple[float, float], ...]):
    def __str__(self) -> str:
        return "; ".join(f"{x:.10g} {y:.10g} mm" for x, y in self)


def parse_points(value: object) -> Points:
    """`0 5 m; 6 5 m`. Each point names its unit, since either m or mm could be meant."""
    found = [_POINT.fullmatch(part.strip()) for part in str(value).strip("; ").split(";")]
    if not all(found) or len(found) > MOST_COLUMNS:
        raise InputError(say("design.bad_points", value=str(value), most=MOST_COLUMNS))
    return Points(
        (float(m[1].replace(",", ".")) * FACTOR[m[3]], float(m[2].replace(",", ".")) * FACTOR[m[3]]) for m in found if m
    )


def parse_edges(value: object) -> str:
    """As text in one order, such as `x0 y1`."""
    words = re.findall(r"[a-z\d]+", plain(value))
    if not words or not set(words) <= _EDGES.keys():
        raise InputError(say("input.not_a_choice", value=str(value), choices=(*EDGES, "all", "none")))
    return " ".join(sorted({edge for word in words for edge in _EDGES[word]})) or "none"


@dataclass(frozen=True, kw_only=True)
class Slab(Plate, Spanning):
    kind: ClassVar[str] = "slab"
    ranges: ClassVar[Ranges] = {"h": (50.0, 5000.0)} | dict.fromkeys(("lx", "ly", "L"), (200, LONGEST_SIDE))

    supports: str | None = column("text", "côtés appuyés", parse=one_of(_SUPPORTS, _SIDES), choices=_SUPPORTS)
    continuous_edges: str | None = column("text", "bords continus", "continuité", "continuity", parse=parse_edges)
    tip_load: float | None = column("line_load", "parapet", "garde-corps", "charge en bout", sign="not_negative")
    bars_bottom_x: Links | None = column("text", "barres inf x", "nappe inf x", parse=parse_spaced)
    bars_bottom_y: Links | None = column("text", "barres inf y", "nappe inf y", parse=parse_spaced)
    bars_top_x: Links | None = column("text", "barres sup x", "nappe sup x", parse=parse_spaced)
    bars_top_y: Links | None = column("text", "barres sup y", "nappe sup y", parse=parse_spaced)
    punching_force: float | None = column("force", "poinçonnement", "effort de poinçonnement", "V punching")
    column_position: str | None = column(
        "text", "position poteau", parse=one_of(POSITIONS, _POSITIONS), choices=POSITIONS
    )
    punching_beta: float | None = column("number", "beta poinçonnement")
    punching_Mx: float | None = column("moment", sign="any")
    punching_My: float | None = column("moment", sign="any")
    punching_relief: float | None = column("pressure", "réaction du sol", sign="not_negative")
    column_points: Points | None = column("text", "positions des poteaux", parse=parse_points)
    raft_under: str | None = column(
        "text", "radier sous", parse=one_of(_RAFTS, _UNDER), choices=_RAFTS, role="load_path"
    )

    @cached_property
    def section(self) -> Section | None:
        """A strip one metre wide."""
        return section_of(1000.0, self.h)

    @property
    def block(self) -> tuple[float | None, float | None, float | None]:
        return self.lx, self.ly, self.h

    @property
    def imposed_bars(self) -> tuple[Links | None, ...]:
        """In the order of LAYERS. None where they are to be chosen."""
        return self.bars_bottom_x, self.bars_bottom_y, self.bars_top_x, self.bars_top_y

    @property
    def is_panel(self) -> bool:
        """It is given by its spans and its loads."""
        return (self.g, self.q, self.tip_load) != (None, None, None)

    @property
    def is_raft(self) -> bool:
        return self.raft_under is not None or bool(self.punching_relief)

    @property
    def on_columns(self) -> bool:
        """Something that is said of it tells of a column."""
        of_punching = self.punching_force, self.punching_beta, self.punching_Mx, self.punching_My, self.punching_relief
        said = (*of_punching, self.column_position, self.column_points)
        return self.has_column or self.raft_under == "columns" or any(each is not None for each in said)

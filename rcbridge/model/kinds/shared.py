"""The fields that several kinds have in common."""

from dataclasses import dataclass
from functools import cached_property, partial
from typing import ClassVar

from rcbridge.model.bars import BarGroups, Links, parse_bars, parse_spaced
from rcbridge.model.column_spec import column
from rcbridge.model.member import Member, Ranges
from rcbridge.model.outline import parse_outline
from rcbridge.model.section import Ring, Section, section_of
from rcbridge.model.settings.spec import one_of

SHORTEST, LONGEST = 100.0, 100_000.0
SPAN_TYPES = ("simple", "end", "interior", "cantilever")
_SPANS = {"isostatique": "simple", "rive": "end", "intermédiaire": "interior", "console": "cantilever"}


def _name(value: object) -> str:
    return (f"{value:g}" if isinstance(value, float) else str(value)).strip()


@dataclass(frozen=True, kw_only=True)
class Bent(Member):
    """Its tension steel may be given a depth."""

    d: float | None = column("length", "effective depth", "eff depth", "hauteur utile", least=15)


@dataclass(frozen=True, kw_only=True)
class Framed(Bent):
    """A beam, a column or a tie: one section, with bars along it and links round them."""

    ranges: ClassVar[Ranges] = dict.fromkeys(("L", "l0", "l0y", "l0z"), (SHORTEST, LONGEST))

    D: float | None = column("length", "diameter", "diamètre", least=40)
    beff: float | None = column("length", "flange width", "largeur table", "bf", least=40)
    hf: float | None = column("length", "flange depth", "épaisseur table", "h0", least=10)
    outline: tuple[Ring, ...] | None = column("text", "contour", "polygon", "polygone", parse=parse_outline)
    d2: float | None = column("length", "d'", "d prime")
    bars: BarGroups | None = column("text", "barres", "armatures", parse=parse_bars)  # spread round the edge
    links: Links | None = column("text", "stirrups", "cadres", "étriers", parse=partial(parse_spaced, legs=2))

    @cached_property
    def section(self) -> Section | None:
        return section_of(self.b, self.h, self.D, self.beff, self.hf, self.outline)


@dataclass(frozen=True, kw_only=True)
class Buckling(Member):
    """A column, a tie or a wall."""

    l0: float | None = column("length", "lf", "buckling length", "longueur de flambement", least=50)


@dataclass(frozen=True, kw_only=True)
class Spanning(Member):
    """A beam or a slab. A slab's loads are pressures."""

    span_type: str | None = column("text", "type de travée", parse=one_of(SPAN_TYPES, _SPANS), choices=SPAN_TYPES)
    g: float | None = column("line_load", "charge G", sign="any", role="load")
    q: float | None = column("line_load", "charge Q", sign="any", role="load")

    @property
    def is_cantilever(self) -> bool:
        return self.span_type == "cantilever"


@dataclass(frozen=True, kw_only=True)
class Carrying(Member):
    """It takes a floor's loads and point loads, and has a place in a line or a stack."""

    g_floor: float | None = column("pressure", "G plancher", "G surfacique", sign="not_negative", role="load")
    q_floor: float | None = column("pressure", "Q plancher", "Q surfacique", sign="not_negative", role="load")
    Pg: float | None = column("force", "G ponctuelle", sign="any", role="load")
    Pq: float | None = column("force", "Q ponctuelle", sign="any", role="load")
    rank: float | None = column("number", "rang", "span number", "numéro de travée", role="load_path")


@dataclass(frozen=True, kw_only=True)
class InLine(Carrying):
    """It may be a span of a continuous beam."""

    line: str | None = column("text", "continuous beam", "poutre continue", parse=_name, role="load_path")


@dataclass(frozen=True, kw_only=True)
class Upright(Carrying):
    """A column, a wall or a footing: it may be a storey of a stack."""

    stack: str | None = column("text", "column stack", "descente", "file de poteaux", parse=_name, role="load_path")
    tributary_area: float | None = column(
        "surface", "surface reprise", "surface d'influence", "surface afférente", role="load"
    )
    floors: float | None = column("number", "nombre de planchers", "nombre d'étages", role="load_path")
    continuity_factor: float | None = column("number", "majoration de continuité", role="load_path")


@dataclass(frozen=True, kw_only=True)
class Plate(Bent):
    """A slab or a footing: it has two sides in plan, and may meet a column."""

    lx: float | None = column("length", least=50)
    ly: float | None = column("length", least=50)
    cx: float | None = column("length", "c1", "a poteau", "column a")
    cy: float | None = column("length", "c2")
    cD: float | None = column("length")

    @property
    def has_column(self) -> bool:
        return (self.cx, self.cy, self.cD) != (None, None, None)


@dataclass(frozen=True, kw_only=True)
class InGround(Member):
    """A wall or a footing."""

    surcharge: float | None = column("pressure", "surcharge sur le sol", sign="not_negative")


@dataclass(frozen=True, kw_only=True)
class Untyped(Framed, InLine, Upright):
    """No source tells its kind. It is never designed, but holds back the line or the stack that it names."""

"""A column, and a tie."""

from dataclasses import dataclass
from typing import ClassVar

from rcbridge.model.column_spec import column
from rcbridge.model.kinds.shared import Buckling, Framed, Upright
from rcbridge.model.settings.spec import one_of

END_RESTRAINTS = ("pinned-pinned", "fixed-pinned", "fixed-fixed", "fixed-free")
_ENDS = {
    "pinned-fixed": "fixed-pinned",
    "articulé-articulé": "pinned-pinned",
    "encastré-articulé": "fixed-pinned",
    "encastré-encastré": "fixed-fixed",
    "encastré-libre": "fixed-free",
}


@dataclass(frozen=True, kw_only=True)
class Strut(Framed, Buckling):
    """It works mainly along its axis. The fields that end in y go with My, and those in z with Mz."""

    l0y: float | None = column("length", "lfy", least=50)
    l0z: float | None = column("length", "lfz", least=50)
    ends: str | None = column("text", "liaisons", parse=one_of(END_RESTRAINTS, _ENDS), choices=END_RESTRAINTS)
    k1y: float | None = column("number", sign="not_negative")
    k2y: float | None = column("number", sign="not_negative")
    k1z: float | None = column("number", sign="not_negative")
    k2z: float | None = column("number", sign="not_negative")


@dataclass(frozen=True, kw_only=True)
class Column(Strut, Upright):
    kind: ClassVar[str] = "column"


@dataclass(frozen=True, kw_only=True)
class Tie(Strut):
    kind: ClassVar[str] = "tie"

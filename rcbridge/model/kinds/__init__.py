"""The typed members, a file a kind. Each field that a user can state declares its column, once."""

from rcbridge.model.kinds.beam import Beam
from rcbridge.model.kinds.column import Column, Strut, Tie
from rcbridge.model.kinds.footing import Footing
from rcbridge.model.kinds.shared import Framed, Untyped, Upright
from rcbridge.model.kinds.slab import Slab
from rcbridge.model.kinds.wall import Wall
from rcbridge.model.member import Member

__all__ = ["Beam", "Column", "Footing", "Framed", "Slab", "Strut", "Tie", "Untyped", "Upright", "Wall"]

CLASSES: dict[str, type[Member]] = {each.kind: each for each in (Beam, Column, Tie, Slab, Wall, Footing) if each.kind}
KINDS = tuple(CLASSES)

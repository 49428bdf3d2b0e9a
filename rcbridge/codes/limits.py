"""A comparison that a code asks for, on all rows at once."""

from typing import NamedTuple

from rcbridge.model.arrays import Number


class Limit(NamedTuple):
    """`demand` and `capacity` are in N, mm and MPa; `unit` is the one to show them in."""

    name: str  # a name of the `check` and `cure` catalogues
    reference: str
    demand: Number
    capacity: Number
    unit: str
    applies: Number = True
    section_too_small: bool = False  # what its failure means, for a crushed strut or too much steel: no bars cure it
    is_waiver: bool = False  # it spares a calculation, so it is no measure of how hard the member works

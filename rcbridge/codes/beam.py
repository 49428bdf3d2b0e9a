"""What any code says of a beam as a whole: its least and most steel, and its deflection."""

from collections.abc import Callable
from typing import Protocol

from rcbridge.codes.limits import Limit
from rcbridge.codes.subject import Subject
from rcbridge.mechanics.curvature import Span
from rcbridge.mechanics.geometry import Profile
from rcbridge.model.arrays import Array, Number

SLIGHT_COMPRESSION = 0.1  # of the concrete's design resistance: under it, a beam is not checked for buckling
USUAL_SLENDERNESS_LIMIT = 20 * 0.7 * 1.1 * 0.7  # λ √n: EN 1992-1-1 (5.13N) with its default A, B and C


class BeamRules(Protocol):
    least_reference: str
    most_reference: str
    steel_share_reference: str
    deep_ratio: float  # a span under this many depths is no beam
    slenderness_limit: float  # λ √n, past which a compressed beam must be designed as a column
    largest_steel_share: float  # of a moment, carried by compression steel
    support_share: float  # of the span's steel, kept to the supports
    fixity_share: float  # of the span's steel, placed on top at a support taken as simple
    # True where the depth rule only waives a calculation; False where it is a check that stands in for one.
    depth_rule_waives: bool

    def least_steel(self, profile: Profile, d: Array) -> Array: ...

    def most_steel(self, Ac: Number) -> Number:
        """Of one face."""

    def depth_rule(self, span: Span) -> Limit: ...

    def deflections(self) -> tuple[Callable[[Span], Limit], ...]:
        """The first is the one that `values` reports."""


beam_rules = Subject[BeamRules]()

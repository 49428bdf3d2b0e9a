"""What any code says of stresses and cracks in service."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Protocol

from rcbridge.codes.subject import Subject
from rcbridge.model.arrays import Array, Columns, Number


@dataclass(frozen=True)
class Cracked(Columns):
    """The tension face of a cracked section."""

    sigma_s: Array
    x: Array  # negative where the whole section is in tension
    h: Array
    d: Array
    width: Array
    As: Array
    diameter: Array  # the sum of the squares over the sum, where they differ
    cover: Array  # of these bars
    pitch: Array


class ServiceRules(Hashable, Protocol):
    concrete_limit: float  # under characteristic forces; infinite where the code sets none
    steel_limit: float
    crack_limit: float  # under quasi-permanent forces, likewise
    concrete_reference: str
    steel_reference: str
    crack_reference: str
    class_setting: str  # the one that sets these limits
    usually_governs: bool  # then a member with no service forces is not designed

    def modular_ratio(self, h0: Number, lasting: bool) -> Number:
        """For quasi-permanent forces if `lasting`, else for characteristic ones."""

    def record_limits(self) -> None:
        """Repeats the working of the stress limits, for a note."""

    def crack_width(self, face: Cracked) -> Array: ...

    def close_pitch(self, cover: Number, diameter: Number) -> Number:
        """Past this, bars hold a crack less well."""

    def crack_steel(self, Act: Number, h: Number, sigma_N: Number) -> Number:
        """The least steel of a tension zone of area `Act`, under a mean compression `sigma_N`."""

    def skin_steel(self, b: float, h: float) -> float:
        """Per mm of height, on each side of a beam."""

    def largest_pitch(self, diameter: float) -> float:
        """Between tension bars."""

    def smallest_bar(self) -> float: ...


service_rules = Subject[ServiceRules]()

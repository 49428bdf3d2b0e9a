"""What a seismic code adds to the detailing of beams and columns. It is no capacity design."""

from typing import NamedTuple, Protocol

from rcbridge.codes.limits import Limit
from rcbridge.codes.subject import Subject
from rcbridge.model.arrays import Array
from rcbridge.model.section import Section


class Detailing(NamedTuple):
    reference: str
    sizes: list[Limit]
    least_steel: float  # in the whole section
    most_steel: float
    smallest_bar: float
    largest_pitch: float
    middle_bars: bool  # a bar between the corners, on each face
    nodal_length: float
    least_links: float  # per mm
    through_share: float  # of the top steel at the supports, kept along the span


class SeismicRules(Protocol):
    lap_diameters: float

    def beam(self, section: Section) -> Detailing: ...

    def column(self, section: Section, height: float, l0: float) -> Detailing: ...

    def beam_spacings(self, h: float, bar: float, link: float) -> tuple[float, float]:
        """The largest link spacing in the nodal zones, and elsewhere. `bar` is the thinnest."""

    def column_spacings(self, section: Section, bar: float, cover: float) -> tuple[float, float]: ...

    def axial(self, N: Array, Ac: Array) -> Limit: ...

    def column_shear(self, V: Array, bw: Array, d: Array, h: Array, l0: Array) -> Limit: ...

    def column_links(self, V: Array, h: Array, l0: Array) -> Array:
        """Per mm."""


# Raises Refusal where the zone is missing, or is not one of that code's.
seismic_rules = Subject[SeismicRules | None](lambda settings: settings.seismic)
seismic_rules.add("none", lambda settings: None)


class FirstSizes(NamedTuple):
    """The smallest that are proposed for a member with no section, whatever the zone."""

    beam_width: float
    beam_depth: float
    column_side: float


first_sizes = Subject[FirstSizes](lambda settings: settings.seismic)
first_sizes.add("none", lambda settings: FirstSizes(200.0, 250.0, 250.0))


class WallDetailing(NamedTuple):
    reference: str
    sizes: list[Limit]
    least_vertical: float  # of both faces, per mm
    least_horizontal: float
    largest_pitch: float
    largest_bar: float  # outside its ends
    end_length: float
    end_steel: float
    end_pitch: float
    pitch_diameters: float  # the largest pitch of its web's bars, in their diameters


class SeismicWallRules(Protocol):
    shear_factor: float

    def wall(self, L: float, h: float, b: float) -> WallDetailing: ...

    def hoop_spacing(self, core: float, bar: float) -> float: ...

    def shear(self, V: Array, b: Array, L: Array) -> Limit: ...

    def joint(self, V: Array, L: Array, vertical: Array) -> Limit:
        """The steel across a construction joint, per mm, beside that which tension needs."""

    def axial(self, N: Array, Ac: Array) -> Limit: ...


seismic_wall_rules = Subject[SeismicWallRules | None](lambda settings: settings.seismic)
seismic_wall_rules.add("none", lambda settings: None)

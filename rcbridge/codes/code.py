"""All that the rest of the program knows of a code. Each code's folder declares one of these objects."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from rcbridge.codes.actions import ActionRules
from rcbridge.codes.beam import BeamRules
from rcbridge.codes.column import ColumnRules
from rcbridge.codes.footing import FootingRules
from rcbridge.codes.materials import MaterialRules
from rcbridge.codes.placing import PlacingRules
from rcbridge.codes.punching import PunchingRules
from rcbridge.codes.seismic import FirstSizes, SeismicRules, SeismicWallRules
from rcbridge.codes.service import ServiceRules
from rcbridge.codes.shear import ShearRules
from rcbridge.codes.slab import SlabRules
from rcbridge.codes.wall import WallRules
from rcbridge.model.messages import Phrase
from rcbridge.model.settings import Settings

COMMON_NOTATION = Path(__file__).with_name("notation.toml")


@dataclass(frozen=True)
class Cracking:
    """For a code that limits cracks by the setting `cracking`, where others go by `exposure`."""

    title: Phrase  # as in "With all ... as"
    by_exposure: Mapping[str, str]  # the class that a comparison sets against each exposure


@dataclass(frozen=True, kw_only=True, eq=False)
class Code:
    name: str  # its value of the setting `code`, and its key in a comparison's JSON
    spellings: tuple[str, ...] = ()  # what else users type for it
    label: Phrase  # short enough to head a column
    title: Callable[[Settings], Phrase]  # in full, with its annex or its edition
    hypotheses: Phrase  # of its design of sections, for the note
    notation: Path  # its symbols: a file that is laid over COMMON_NOTATION

    settings: tuple[str, ...]  # those that its designs rest on: a note states them even at their defaults
    edition_setting: str | None = None  # the one that its title shows
    cracking: Cracking | None = None

    actions: Callable[[Settings], ActionRules]
    materials: Callable[[Settings], MaterialRules]
    placing: Callable[[Settings], PlacingRules]
    shear: Callable[[Settings], ShearRules]
    service: Callable[[Settings], ServiceRules]
    beam: Callable[[Settings], BeamRules]
    column: Callable[[Settings], ColumnRules]
    slab: Callable[[Settings], SlabRules]
    punching: Callable[[Settings], PunchingRules]
    wall: Callable[[Settings], WallRules]
    footing: Callable[[Settings], FootingRules]

    @property
    def class_setting(self) -> str:
        """The setting that tells it how harsh the environment is."""
        return "cracking" if self.cracking else "exposure"

    @property
    def main_settings(self) -> tuple[str, ...]:
        """Those that every summary of a design shows."""
        return (self.edition_setting, self.class_setting) if self.edition_setting else (self.class_setting,)


@dataclass(frozen=True, kw_only=True, eq=False)
class SeismicCode:
    """Detailing that is added to that of any design code."""

    name: str  # its value of the setting `seismic`
    spellings: tuple[str, ...] = ()
    first_sizes: FirstSizes
    frames: Callable[[Settings], SeismicRules]
    walls: Callable[[Settings], SeismicWallRules]

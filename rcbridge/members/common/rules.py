"""Every rule that applies under one set of settings, by subject."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

from rcbridge.codes.beam import BeamRules, beam_rules
from rcbridge.codes.column import ColumnRules, column_rules
from rcbridge.codes.footing import FootingRules, footing_rules
from rcbridge.codes.materials import MaterialRules, material_rules
from rcbridge.codes.placing import PlacingRules, placing_rules
from rcbridge.codes.punching import PunchingRules, punching_rules
from rcbridge.codes.seismic import SeismicRules, seismic_rules
from rcbridge.codes.service import ServiceRules, service_rules
from rcbridge.codes.shear import ShearRules, shear_rules
from rcbridge.codes.slab import SlabRules, slab_rules
from rcbridge.codes.wall import WallRules, wall_rules
from rcbridge.model.settings import Settings


@dataclass(frozen=True, eq=False)
class Rules:
    """The fields hold for any member. The rules of a kind of member are built when they are first asked for."""

    settings: Settings
    materials: MaterialRules
    placing: PlacingRules
    shear: ShearRules
    service: ServiceRules
    seismic: SeismicRules | None

    @staticmethod
    @lru_cache(maxsize=256)
    def of(settings: Settings) -> "Rules":
        subjects = material_rules(settings), placing_rules(settings), shear_rules(settings), service_rules(settings)
        return Rules(settings, *subjects, seismic_rules(settings))

    @cached_property
    def beam(self) -> BeamRules:
        return beam_rules(self.settings)

    @cached_property
    def column(self) -> ColumnRules:
        return column_rules(self.settings)

    @cached_property
    def slab(self) -> SlabRules:
        return slab_rules(self.settings)

    @cached_property
    def punching(self) -> PunchingRules:
        return punching_rules(self.settings)

    @cached_property
    def wall(self) -> WallRules:
        return wall_rules(self.settings)

    @cached_property
    def footing(self) -> FootingRules:
        return footing_rules(self.settings)

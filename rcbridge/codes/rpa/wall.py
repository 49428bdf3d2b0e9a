"""RPA 7.7: the detailing of bracing walls."""

import math

from rcbridge.codes.limits import Limit
from rcbridge.codes.seismic import WallDetailing
from rcbridge.model.arrays import Array, Number
from rcbridge.model.record import clause
from rcbridge.model.settings import Settings

from . import detailing

SHEAR_FACTOR = 1.4


@clause("RPA 7.7.2", "tau_b", "MPa")
def shear_stress(V: Number, a: Number, L: Number) -> Number:
    """The shear stress of a bracing wall, with its shear raised by 40 %."""
    return SHEAR_FACTOR * V / (a * 0.9 * L)


@clause("RPA 7.7.4", "A_vj", "mm2/m")
def joint_steel(V: Number, f_e: Number, L: Number) -> Number:
    """The steel per unit length across a wall's construction joint, with its shear raised by 40 %."""
    return 1.1 * SHEAR_FACTOR * V / (f_e * L)


class Rules:
    shear_factor = SHEAR_FACTOR

    def __init__(self, settings: Settings) -> None:
        frames = detailing.Rules(settings)
        self.name, self.recent, self.fc28 = frames.name, frames.recent, settings.concrete.fck
        self.fe = settings.steel.fyk

    def wall(self, L: float, h: float, b: float) -> WallDetailing:
        sizes = [
            Limit("seismic_width", f"{self.name} 7.7.1", max(150, h / 20), b, "mm"),
            Limit("seismic_length", f"{self.name} 7.7.1", max(4 * b, self.recent * max(h / 3, 1000)), L, "mm"),
        ]
        end = max(0.15 * L, 1.5 * b) if self.recent else L / 10
        pitch = min(1.5 * b, 250 if self.recent else 300)
        steel = (0.005 if self.recent else 0.002) * b * end
        web, ends = (0.002 * b, 0.0015 * b, pitch, b / 10), (end, steel, min(pitch / 2, 150))
        return WallDetailing(f"{self.name} 7.7.4", sizes, *web, *ends, 25 if self.recent else math.inf)

    def hoop_spacing(self, core: float, bar: float) -> float:
        return min(core / 3, 125, 6 * bar) if self.recent else 150.0

    def shear(self, V: Array, b: Array, L: Array) -> Limit:
        return Limit("seismic_shear", f"{self.name} 7.7.2", shear_stress(V, b, L), 0.2 * self.fc28, "MPa")

    def joint(self, V: Array, L: Array, vertical: Array) -> Limit:
        return Limit("wall_joint", f"{self.name} 7.7.4", joint_steel(V, self.fe, L), vertical, "mm2/m", V > 0)

    def axial(self, N: Array, Ac: Array) -> Limit:
        nu = detailing.reduced_force(N.clip(0), Ac, self.fc28)
        return Limit("seismic_axial", f"{self.name} 7.7", nu, 0.40, "", self.recent)

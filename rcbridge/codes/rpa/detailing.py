"""RPA 7.4 and 7.5: the sizes, steel and links of columns and beams."""

import math
from typing import NamedTuple

import numpy as np

from rcbridge.codes.limits import Limit
from rcbridge.codes.seismic import Detailing
from rcbridge.model.arrays import Array, Number
from rcbridge.model.messages import Refusal, say
from rcbridge.model.record import clause
from rcbridge.model.section import Section
from rcbridge.model.settings import Settings


class Zone(NamedTuple):
    severe: bool
    diameter: float  # of the smallest circular column
    column_ratio: float


ZONES = {
    "rpa99": {
        "I": Zone(False, 250, 0.007),
        "IIa": Zone(False, 300, 0.008),
        "IIb": Zone(True, 350, 0.009),
        "III": Zone(True, 350, 0.009),
    },
    "rpa2024": {
        **dict.fromkeys(("I", "II"), Zone(False, 250, 0.008)),
        "III": Zone(False, 300, 0.009),
        **dict.fromkeys(("IV", "V", "VI"), Zone(True, 350, 0.010)),
    },
}


@clause("RPA 7.4.3.1", "nu")
def reduced_force(N_d: Number, B_c: Number, f_c28: Number) -> Number:
    """The axial force in an earthquake, over the strength of the concrete section."""
    return N_d / (B_c * f_c28)


@clause("RPA 7.4.2.2", "A_t/t", "mm2/m")
def links_needed(rho_a: Number, V_u: Number, h: Number, f_e: Number) -> Number:
    """The area of a column's links per unit length, for its shear in an earthquake."""
    return rho_a * V_u / (h * f_e)


class Rules:
    def __init__(self, settings: Settings) -> None:
        zones = ZONES[settings.seismic]
        self.settings, self.recent = settings, settings.seismic == "rpa2024"
        self.name = "RPA 2024" if self.recent else "RPA 99/2003"
        if settings.seismic_zone not in zones:
            raise Refusal(say("design.seismic_zone", code=self.name, zones=tuple(zones)))
        if not self.recent and not (20 <= settings.concrete.fck <= 45 and 300 <= settings.steel.fyk <= 500):
            raise Refusal(say("design.seismic_materials"))
        self.zone = zones[settings.seismic_zone]
        self.lap_diameters = 40.0 + 10 * self.zone.severe + 10 * self.recent
        self.most = 0.04 if self.recent else 0.03  # of a column, where every bar is lapped at one level

    def beam(self, section: Section) -> Detailing:
        b, h, clause = section.b, section.h, f"{self.name} 7.5.1"
        sizes = [
            Limit("seismic_width", clause, 250 if self.recent and self.zone.severe else 200, b, "mm"),
            Limit("seismic_depth", clause, 300, h, "mm"),
            Limit("seismic_proportion", clause, h / b, 4, ""),
        ]
        nodal = (1.5 if self.recent else 2) * h
        steel = 0.005 * b * h, 0.04 * b * h
        return Detailing(f"{self.name} 7.5.2", sizes, *steel, 0, math.inf, False, nodal, 0.003 * b, 0.25 * self.recent)

    def column(self, section: Section, height: float, l0: float) -> Detailing:
        thin, thick = sorted((section.b, section.h))
        severe, clause = self.zone.severe, f"{self.name} 7.4.1"
        least = (
            max(self.zone.diameter, height / 15) if section.shape == "circle" else max(250 + 50 * severe, height / 20)
        )
        sizes = [
            Limit("seismic_width", clause, least, thin, "mm"),
            Limit("seismic_proportion", clause, thick / thin, 4, ""),
        ]
        nodal = max(height / 6, (1.5 if self.recent else 1) * thick, 600)
        nodal = height if self.recent and height < 3 * thick else nodal
        links = float(np.interp(l0 / thick, (3, 5), (0.008, 0.003))) * thick
        steel = self.zone.column_ratio * section.area, self.most * section.area
        pitch = 250 - 50 * severe - 50 * self.recent
        return Detailing(f"{self.name} 7.4.2", sizes, *steel, 12, pitch, self.recent, nodal, links, 0)

    def beam_spacings(self, h: float, bar: float, link: float) -> tuple[float, float]:
        return min(h / 4, 24 * link, 175, 6 * bar) if self.recent else min(h / 4, 12 * bar), h / 2

    def column_spacings(self, section: Section, bar: float, cover: float) -> tuple[float, float]:
        thin = min(section.b, section.h)
        if not self.zone.severe:
            return min(10 * bar, 125 if self.recent else 150), 15 * bar
        return min((thin - 2 * cover) / 3, 100, 6 * bar) if self.recent else 100, min(thin / 2, 10 * bar)

    def axial(self, N: Array, Ac: Array) -> Limit:
        nu = reduced_force(np.maximum(N, 0), Ac, self.settings.concrete.fck)
        return Limit("seismic_axial", f"{self.name} 7.4.3.1", nu, 0.35 if self.recent else 0.30, "")

    def column_shear(self, V: Array, bw: Array, d: Array, h: Array, l0: Array) -> Limit:
        limit = np.where(l0 / h >= 5, 0.075, 0.04) * self.settings.concrete.fck
        return Limit("seismic_shear", f"{self.name} 7.4.3.2", V / (bw * d), limit, "MPa")

    def column_links(self, V: Array, h: Array, l0: Array) -> Array:
        steel = self.settings.link_steel or self.settings.steel
        return links_needed(np.where(l0 / h >= 5, 2.5, 3.75), V, h, steel.fyk)

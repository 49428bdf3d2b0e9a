"""One section, as the arrays that the engine takes."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rcbridge.codes.placing import link_stock
from rcbridge.detailing.perimeter_choice import cover_for
from rcbridge.mechanics.geometry import Bars, Profile, Shape
from rcbridge.members.admission import objection
from rcbridge.members.beam.choice import USUAL_LINK
from rcbridge.model import kinds
from rcbridge.model.arrays import Array
from rcbridge.model.forces import Forces
from rcbridge.model.messages import Refusal, say
from rcbridge.model.section import Section
from rcbridge.udfs.project import Project

_LOADED = Forces.of([{"case": "", "state": "uls"}])


class Beam(NamedTuple):
    """`d` and `d2` run from the compressed face, which is the bottom where the beam hogs."""

    section: Section
    hogs: bool
    d: float
    d2: float | None
    profile: Profile

    @property
    def shape(self) -> Shape:
        return _shape(self.section)

    @property
    def h0(self) -> Array:
        return row(2 * self.section.area / self.section.perimeter)

    @property
    def side(self) -> float:
        return -1.0 if self.hogs else 1.0

    def layers(self, As: float, As2: float) -> Bars:
        """The tension steel, then the other."""
        if As2 and not self.d2:
            raise Refusal(say("udf.no_d2"))
        heights = self.side * (self.profile.centroid[:, None] - (self.d, self.d2 or 0.0))
        return Bars(0 * heights, heights, np.array([[As, As2]]))


def beam_of(
    project: Project,
    b: float,
    h: float,
    d: float,
    d2: float | None = None,
    beff: float | None = None,
    hf: float | None = None,
    moment: float = 0.0,
) -> Beam:
    """Refused where a member of these sizes would be."""
    member = kinds.Beam("", b=b, h=h, d=d, d2=d2 or project.d2, beff=beff, hf=hf)
    if (refusal := objection(member, _LOADED, project.settings)) or not member.section:
        raise Refusal(refusal or say("design.no_section"))
    return Beam(member.section, moment < 0, d, member.d2, _profile(member.section, moment < 0))


def row(value: float) -> Array:
    return np.array([value], float)


def wrap(project: Project, bar: float) -> float:
    """The cover and the link round a beam's bar."""
    settings, placing = project.settings, project.rules.placing
    if placing.cover_unknown and not settings.cover:
        raise Refusal(placing.cover_unknown)
    link = min(link_stock(settings), key=lambda size: abs(size - USUAL_LINK))
    return (settings.cover or cover_for(placing, link, bar)) + link


@lru_cache(maxsize=1024)
def _profile(section: Section, hogs: bool) -> Profile:
    return Profile.of([section], [hogs])


@lru_cache(maxsize=1024)
def _shape(section: Section) -> Shape:
    return Shape.of([section])

"""The cages of a batch as arrays, and the bars that each force row meets."""

from dataclasses import dataclass, replace

import numpy as np

from rcbridge.detailing.beam_cage import BeamCage
from rcbridge.mechanics.geometry import Bars, padded
from rcbridge.members.beam.job import Depths, Job
from rcbridge.members.beam.stations import Stations
from rcbridge.model.arrays import Array


@dataclass(frozen=True)
class Placed:
    job: Job
    levels: Array  # [beam, face, cell]
    table: Array  # [beam, face, level, field of `Level`], with the depth from the far face in place of the inset
    wrap: Array  # the cover and the link
    axis: Array
    bars: Array  # [beam, bar, (y, z, diameter, face, level)], from the centroid

    @staticmethod
    def of(job: Job, cages: list[BeamCage]) -> "Placed":
        table = np.array([[face.levels for face in cage.faces] for cage in cages])
        wrap, thickest = np.array([(c.cover + c.link, max(f.thickest for f in c.faces)) for c in cages]).T
        table[..., 1] = (job.beams.h - wrap)[:, None, None] - table[..., 1]
        listed = [
            np.array([(*bar, face) for face in (0, 1) for bar in cage.faces[face].bars]).reshape(-1, 5)
            for cage in cages
        ]
        y, inset, size, level, face = np.moveaxis(padded(listed), 2, 0)
        middle = np.array(
            [(c.core.y - s.centroid[0], -s.centroid[1]) for c, s in zip(cages, job.sections, strict=True)]
        )
        z = ((job.beams.h / 2 - wrap)[:, None] - inset) * (2 * face - 1)
        bars = np.stack([y + middle[:, :1], z + middle[:, 1:], size, face, level], 2)
        return Placed(job, np.array([cage.levels for cage in cages]), table, wrap, wrap + thickest / 2, bars)

    def by_cell(self, field: int) -> Array:
        """[beam, face, cell] of one field of `Level`."""
        return np.take_along_axis(self.table[..., field], self.levels, 2)

    @property
    def area(self) -> Array:
        return self.by_cell(0)

    def levels_at(self, rows: Stations) -> Array:
        """[row, face]: the fewest bars anywhere that the row holds."""
        return np.where(self.job.reach(rows)[:, None], self.levels[rows.member], 2).min(2)

    def depths(self, rows: Stations, levels: Array) -> Depths:
        each, member = np.arange(len(rows)), rows.member
        near, far = (self.table[member, face, levels[each, face]] for face in (rows.face, 1 - rows.face))
        As, d, diameter, pitch, _ = near.T
        return Depths(
            d, self.job.beams.h[member] - far[:, 1], As, diameter, pitch, self.wrap[member], self.axis[member]
        )

    def stated(self, rows: Stations, real: Depths) -> Depths:
        """With the member's own `d` and `d2`, where it has them."""
        d, d2 = self.job.beams.d[rows.member], self.job.beams.d2[rows.member]
        return replace(real, d=np.where(np.isnan(d), real.d, d), d2=np.where(np.isnan(d2), real.d2, d2))

    def bars_at(self, rows: Stations, levels: Array, spacing: Array | None = None) -> Bars:
        """Given the links' spacing at each row, the bars that they leave free to buckle are marked."""
        y, z, size, face, level = np.moveaxis(self.bars[rows.member], 2, 0)
        there = level <= np.where(face > 0, levels[:, 1:], levels[:, :1])
        return Bars(
            y, z, there * np.pi / 4 * size**2, True if spacing is None else spacing[:, None] <= 15 * size + 1e-6
        )

    def moved_to_stated(self, rows: Stations, bars: Bars) -> Bars:
        beams, member = self.job.beams, rows.member
        pulled = self.bars[member, :, 3] == rows.face[:, None]
        depth = np.where(pulled, beams.d[member, None], beams.d2[member, None])
        z = (self.job.profile(rows).centroid[:, None] - depth) * (1 - 2 * rows.face[:, None])
        return replace(bars, z=np.where(np.isnan(z), bars.z, z))

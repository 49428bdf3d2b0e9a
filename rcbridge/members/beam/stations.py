"""The stretch of a beam over which each of its force rows acts."""

from dataclasses import dataclass

import numpy as np

from rcbridge.members.beam.span_moments import with_span_moments
from rcbridge.members.common.report import Report
from rcbridge.members.common.rows import Rows
from rcbridge.model.arrays import Array
from rcbridge.model.messages import say


@dataclass(frozen=True)
class Stations(Rows):
    """Each force is taken to act up to the neighbouring points where its load case gives that force.

    An empty cell means unknown, not zero, so such a point is passed over.
    """

    for_moment: Array  # [row, 2]: from and to, as shares of the length
    for_shear: Array
    face: Array  # in tension: 0 for the bottom, 1 for the top


def locate(rows: Rows, L: Array, cantilever: Array, report: Report) -> Stations:
    rows = with_span_moments(rows, L, cantilever, report)
    case, placed, extents = rows.case_numbers(), ~np.isnan(rows.xi), []
    for given in (rows.has_M, rows.has_V):
        # Stations that stop well short of an end say nothing of it, unless the beam is symmetric.
        known = given & rows.ultimate
        partial = ~(rows.any(known & (rows.xi < 0.25), len(L)) & rows.any(known & (rows.xi > 0.75), len(L)))
        report.assume(partial & rows.any(known & placed, len(L)) & np.isfinite(L), say("design.partial_stations"))
        extent = _neighbours(case, rows.xi, placed)
        if (placed & ~given).any():
            extent = np.where(given[:, None], _neighbours(case, rows.xi, placed & given), extent)
        extents.append(np.where((partial[rows.member] & given)[:, None], (0, 1), extent))
    return Stations(**vars(rows), for_moment=extents[0], for_shear=extents[1], face=(rows.My < 0).astype(int))


def _neighbours(case: Array, xi: Array, counted: Array) -> Array:
    extent = np.tile([0.0, 1.0], (len(xi), 1))
    keys, station = np.unique(3.0 * case[counted] + np.round(xi[counted], 6), return_inverse=True)
    case, xi = np.divmod(keys, 3.0)
    same = case[1:] == case[:-1]
    extent[counted, 0] = np.concatenate([[0], np.where(same, xi[:-1], 0)])[station]
    extent[counted, 1] = np.concatenate([np.where(same, xi[1:], 1), [1]])[station]
    return extent

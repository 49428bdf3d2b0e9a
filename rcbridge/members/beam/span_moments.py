"""The moments that a beam's stations miss, found from their shears."""

from dataclasses import replace

import numpy as np

from rcbridge.members.common.report import Report
from rcbridge.members.common.rows import Rows
from rcbridge.model.arrays import Array, group_max
from rcbridge.model.messages import say

WIDE_GAP = 0.55  # of the length, between two stations: the span is then not sampled at all
FILLED = np.linspace(0, 1, 11)[1:-1]
AGREEMENT = 0.03  # between a change of moment and the area under the shear


def with_span_moments(rows: Rows, L: Array, cantilever: Array, report: Report) -> Rows:
    count, case = len(L), rows.case_numbers()
    placed = ~np.isnan(rows.xi) & rows.has_M
    order = np.flatnonzero(placed)
    order = order[np.lexsort((-rows.Vz[order], rows.xi[order], case[order]))]
    pairs = np.flatnonzero((case[order[1:]] == case[order[:-1]]) & (rows.x[order[1:]] > rows.x[order[:-1]]))
    left, right = order[pairs], order[pairs + 1]
    usable = rows.has_V[left] & rows.has_V[right]
    wide = usable & np.isfinite(L[rows.member[left]]) & (rows.xi[right] - rows.xi[left] > WIDE_GAP)

    recovered = np.bincount(case[left[wide]], minlength=len(rows)) > 0
    missing = rows.any(placed & rows.ultimate & ~recovered[case], count) & ~_has_span_row(rows, L) & ~cantilever
    report.refuse(missing & np.isnan(L), say("design.ends_no_length"))
    report.refuse(missing & np.isfinite(L), say("design.ends_no_shear"))
    report.assume(rows.any(left[wide], count), say("design.span_recovered"))
    added = [_peaks(rows.take(left[usable & ~wide]), rows.take(right[usable & ~wide]))]
    added += _spans(rows.take(left[wide]), rows.take(right[wide])) if wide.any() else []
    return rows.joined(*added) if any(map(len, added)) else rows


def _has_span_row(rows: Rows, L: Array) -> Array:
    """Whether an ultimate moment is given in the span: at a station there, or sagging with no station."""
    count, given = len(L), rows.has_M & rows.ultimate
    xi = np.where(given, rows.xi, np.nan)
    first, last = -group_max(-xi, rows.member, count, -np.inf), group_max(xi, rows.member, count, -np.inf)
    central = rows.any(np.abs(xi - 0.5) < 0.26, count) & (first < 0.65) & (last > 0.35)
    # With no length, a lone station away from x = 0 is a section that the user chose.
    chosen = np.isnan(L) & (first == last) & rows.any(given & (rows.x > 0), count)
    return central | chosen | rows.any(given & np.isnan(rows.xi) & (rows.My >= 0), count)


def _misfit(a: Rows, b: Rows, V0: Array, V1: Array) -> Array:
    """How far the two moments are from those of a uniform load with these shears."""
    gap = b.x - a.x
    return np.abs(b.My - a.My - (V0 + V1) * gap / 2) / ((np.abs(V0) + np.abs(V1)) * gap / 2 + 1)


def _signed_shears(a: Rows, b: Rows, otherwise: Array | int = 0) -> tuple[Array, Array, Array]:
    """As given, as magnitudes, or reversed: the first reading that fits a uniform load. Also which of them fit."""
    readings = np.array([(a.Vz, b.Vz), (np.abs(a.Vz), -np.abs(b.Vz)), (-a.Vz, -b.Vz)])
    fits = np.array([_misfit(a, b, V0, V1) < AGREEMENT for V0, V1 in readings])
    V0, V1 = readings[np.where(fits.any(0), fits.argmax(0), otherwise), :, np.arange(len(a))].T
    return V0, V1, fits


def _tangents_meet(a: Rows, b: Rows, V0: Array, V1: Array) -> Array:
    """Where, as a share of the gap: the place of a single point load. NaN if they do not meet within it."""
    share = ((b.My - a.My) / (b.x - a.x) - V1) / (V0 - V1)
    return np.where((share > 0) & (share < 1), share, np.nan)


def _between(a: Rows, b: Rows, share: Array, My: Array, Vz: Array) -> Rows:
    blend = {name: getattr(a, name) + share * (getattr(b, name) - getattr(a, name)) for name in ("x", "xi", "N", "Mz")}
    worst = {name: np.maximum(np.abs(getattr(a, name)), np.abs(getattr(b, name))) for name in ("Vy", "T")}
    return replace(a, My=My, Vz=Vz, **blend, **worst)


def _peaks(a: Rows, b: Rows) -> Rows:
    """Where the shear changes sign between two stations: under a uniform load if one fits, else under a point load."""
    V0, V1, fits = _signed_shears(a, b)
    turning = np.flatnonzero(V0 * V1 < 0)
    a, b, V0, V1, uniform = a.take(turning), b.take(turning), V0[turning], V1[turning], fits[:, turning].any(0)
    share = np.where(uniform, V0 / (V0 - V1), _tangents_meet(a, b, V0, V1))
    My = a.My + V0 * share * (b.x - a.x) * np.where(uniform, 0.5, 1)
    gain = np.minimum(np.abs(My - a.My), np.abs(My - b.My))
    return _between(a, b, share, My, np.zeros(len(My))).take(np.flatnonzero(gain > 1e-4 * np.abs(My)))


def _spans(a: Rows, b: Rows) -> list[Rows]:
    """Stations all along a span, from its two ends."""
    V0, V1, fits = _signed_shears(a, b, (a.Vz * b.Vz > 0) & (_misfit(a, b, a.Vz, b.Vz) > 0.5))
    # A load that lifts a span whose ends hog is more likely a shear of the other sign: both are designed for.
    odd = np.flatnonzero(((V0 - V1) * (a.My + b.My) > 0) & (V0 * V1 < 0) & (fits[2] | ~fits[0]))
    both = np.concatenate([np.arange(len(a)), odd])
    a, b, V0, V1 = a.take(both), b.take(both), np.concatenate([V0, -V0[odd]]), np.concatenate([V1, -V1[odd]])
    gap, side, meet = b.x - a.x, np.sign(V0 - V1), _tangents_meet(a, b, V0, V1)

    def row(share: Array, My: Array) -> Rows:
        # Loads that all act one way cannot take the moment past the point where its end tangents meet.
        cap = a.My + V0 * meet * gap
        My = np.where(side * My > side * cap, cap, My)
        # Each end's shear is kept to the middle, which also covers a point load there.
        return _between(a, b, share, My, np.where(share < 0.5, V0, np.where(share > 0.5, V1, (V0 + V1) / 2)))

    def parabola(share: Array) -> Array:
        return a.My + share * (b.My - a.My) + (V0 - V1) * gap * share * (1 - share) / 2

    turns = V0 * V1 < 0
    share = np.where(turns, V0 / np.where(turns, V0 - V1, 1), 0.5)
    estimates = (parabola(share), a.My + V0 * share * gap / 2, b.My - V1 * (1 - share) * gap / 2)
    peak = row(share, side * np.max(side * np.array(estimates), 0)).take(np.flatnonzero(turns))
    return [*(row(share, parabola(share)) for share in FILLED[:, None] + np.zeros(len(a))), peak]

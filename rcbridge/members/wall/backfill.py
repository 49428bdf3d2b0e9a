"""The rows of a basement wall: the earth presses under every other force, and before any."""

from dataclasses import replace

import numpy as np

from rcbridge.members.common.rows import CHARACTERISTIC, STATES, Rows
from rcbridge.model.arrays import Array, group_max


def with_backfill(rows: Rows, retaining: Array) -> Rows:
    if not retaining.any():
        return rows
    slots, held, pushed = len(STATES), retaining[rows.member], rows.earth

    def peak(values: Array, state: Array) -> Array:
        return group_max(values, slots * rows.member + rows.state, slots * len(retaining))[slots * rows.member + state]

    # Rows that came already combined take the thrust of their state. An accident finds it unfactored.
    state = np.where(rows.accidental, CHARACTERISTIC, rows.state)
    Mz, Vy = (np.abs(own) + (held & ~pushed) * peak(np.abs(own) * pushed, state) for own in (rows.Mz, rows.Vy))
    rows = replace(rows, Mz=Mz, Vy=Vy)
    some = rows.take(bent := np.flatnonzero(held & (Mz != 0)))
    unloaded = replace(some, N=np.minimum(some.N, 0), My=0 * some.My, Vz=0 * some.Vz)
    return rows.joined(unloaded, replace(some, N=peak(rows.N, rows.state)[bent]))

"""Force rows, held as columns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from rcbridge.model.arrays import Array
from rcbridge.model.settings.loads import CATEGORIES

ULTIMATE = ("uls", "accidental")
SERVICE = ("characteristic", "frequent", "quasi_permanent")
# Unfactored actions: permanent, imposed, snow, wind, temperature, accidental, earthquake.
# An imposed action may name its category of use, as in `Q:C`.
ACTIONS = ("G", "Q", "S", "W", "T", "A", "E")
UNFACTORED = frozenset((*ACTIONS, *(f"Q:{category}" for category in CATEGORIES)))
UNKNOWN = "unknown"
EARTH = "earth"  # the name of the ground's thrust, a permanent case that takes a factor of its own

BAR_FORCES = ("N", "Vy", "Vz", "T", "My", "Mz")
PLATE_FORCES = ("Mxx", "Myy", "Mxy", "Nxx", "Nyy", "Nxy", "Vxz", "Vyz")  # per mm of width; compression is positive


@dataclass(frozen=True, eq=False)
class Forces:
    """The rows of one member. In `data`, a missing column or a NaN means "not given", which is not zero.

    Besides BAR_FORCES and PLATE_FORCES, `data` may hold:
      x, y     the place, in mm. A row with no place holds along the whole member
      xi       the place as a share of the length, where the source gives no distance; 0 and 1 are the ends
      extreme  +1 on an envelope's Max row and -1 on its Min row, whose forces need not act together
      earth    1 on the rows of the ground's thrust, and of the combinations that hold it
      axis     0, 1 or 2 on the rows of an earthquake along x, y or z
    """

    case: Array  # of str objects
    state: Array  # of str objects
    data: Mapping[str, Array]

    def __len__(self) -> int:
        return len(self.case)

    def __getitem__(self, name: str) -> Array:
        column = self.data.get(name)
        return np.full(len(self), np.nan) if column is None else column

    def take(self, rows: Array | slice) -> "Forces":
        return Forces(self.case[rows], self.state[rows], {name: column[rows] for name, column in self.data.items()})

    def in_states(self, *states: str) -> Array:
        found = np.zeros(len(self), bool)
        for state in states:
            found |= self.state == state
        return found

    @staticmethod
    def of(rows: Sequence[Mapping[str, object]]) -> "Forces":
        """From a few rows, each with `case`, `state` and its forces in N and mm."""
        names = dict.fromkeys(name for row in rows for name in row if name not in ("case", "state"))
        return Forces(
            np.array([row["case"] for row in rows], object),
            np.array([row["state"] for row in rows], object),
            {name: np.array([row.get(name, np.nan) for row in rows], float) for name in names},
        )

    @staticmethod
    def join(parts: Sequence["Forces"]) -> "Forces":
        if len(parts) < 2:
            return parts[0] if parts else NO_FORCES
        names = dict.fromkeys(name for part in parts for name in part.data)
        return Forces(
            np.concatenate([part.case for part in parts]),
            np.concatenate([part.state for part in parts]),
            {name: np.concatenate([part[name] for part in parts]) for name in names},
        )


NO_FORCES = Forces.of([])

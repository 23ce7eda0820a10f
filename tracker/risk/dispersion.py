"""A facility's dispersion factors on any day, as matrices of receptors by stacks."""

import datetime as dt
from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from tracker.records.demonstration import Dispersion
from tracker.records.facility import Facility

Average = Literal["annual", "hourly"]
NO_ROW = -1


@dataclass(frozen=True, slots=True, eq=False)
class Factors:
    approximate: NDArray[np.float64]  # zero where there is no row
    row: NDArray[np.int32]  # the position of the input row that holds the exact factor


class DispersionHistory:
    def __init__(self, facility: Facility) -> None:
        self.rows: list[Dispersion] = facility.dispersion
        self.receptors = list(facility.receptors.rows)
        self.receptor_index = {name: index for index, name in enumerate(self.receptors)}
        # The last column stays empty: it stands for any emission point that has no stacks row.
        self._stack_index = {name: index for index, name in enumerate(facility.stacks.rows)}
        by_day: dict[dt.date, list[int]] = defaultdict(list)
        for position, row in enumerate(self.rows):
            by_day[row.valid_from or dt.date.min].append(position)
        self.days = sorted({dt.date.min, *by_day})
        self._positions = [by_day[day] for day in self.days]
        self.era_of_row = np.zeros(len(self.rows), np.int32)
        for era, positions in enumerate(self._positions):
            self.era_of_row[positions] = era
        self._receptor_of_row = np.array([self.receptor_index[row.receptor] for row in self.rows], np.intp)
        self._stack_of_row = np.array([self._stack_index[row.stack] for row in self.rows], np.intp)
        self._eras: dict[Average, list[Factors]] = {"annual": [], "hourly": []}

    def column(self, stack: str) -> int:
        return self._stack_index.get(stack, len(self._stack_index))

    def on(self, day: dt.date, average: Average) -> Factors:
        eras, wanted = self._eras[average], bisect_right(self.days, day) - 1
        while len(eras) <= wanted:
            eras.append(self._overlay(eras[-1] if eras else self._empty(), self._positions[len(eras)], average))
        return eras[wanted]

    def _empty(self) -> Factors:
        shape = (len(self.receptors), len(self._stack_index) + 1)
        return Factors(np.zeros(shape), np.full(shape, NO_ROW, np.int32))

    def _overlay(self, before: Factors, positions: list[int], average: Average) -> Factors:
        named = [position for position in positions if getattr(self.rows[position], average) is not None]
        if not named:
            return before
        factors = Factors(before.approximate.copy(), before.row.copy())
        cells = (self._receptor_of_row[named], self._stack_of_row[named])
        factors.approximate[cells] = [float(getattr(self.rows[position], average)) for position in named]
        factors.row[cells] = named
        return factors

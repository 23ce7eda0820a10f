"""One channel's readings, as arrays."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tracker.records.quantity import convert, convertible

Times = NDArray[np.int64]
Values = NDArray[np.float64]
Codes = NDArray[np.uint8]
Mask = NDArray[np.bool_]


@dataclass(frozen=True, slots=True)
class Readings:
    times: Times
    values: Values  # NaN where the code has a flaw
    codes: Codes
    lines: Times  # in the file

    def __len__(self) -> int:
        return len(self.times)

    def __getitem__(self, which: slice | NDArray[Any]) -> "Readings":
        return Readings(self.times[which], self.values[which], self.codes[which], self.lines[which])

    def between(self, start: int, end: int) -> "Readings":
        """Of readings in time order."""
        return self[slice(*np.searchsorted(self.times, (start, end)))]

    def in_time_order(self) -> "Readings":
        """Readings of one time keep their order."""
        if (self.times[1:] >= self.times[:-1]).all():
            return self
        return self[np.argsort(self.times, kind="stable")]

    def latest(self) -> "Readings":
        """In time order, with only the last of each time."""
        ordered = self.in_time_order()
        differs = ordered.times[1:] != ordered.times[:-1]
        return ordered if differs.all() else ordered[np.append(differs, True)]

    def converted(self, unit: str, to: str) -> "Readings":
        """Unchanged unless the units differ and can be converted."""
        if unit == to or not convertible(unit, to):
            return self
        zero, one = (convert(Fraction(value), unit, to) for value in (0, 1))
        return replace(self, values=self.values * float(one - zero) + float(zero))


NO_READINGS = Readings(np.empty(0, np.int64), np.empty(0), np.empty(0, np.uint8), np.empty(0, np.int64))


def concatenated(pieces: Sequence[Readings]) -> Readings:
    if len(pieces) < 2:
        return pieces[0] if pieces else NO_READINGS
    return Readings(*(np.concatenate([getattr(piece, name) for piece in pieces]) for name in Readings.__slots__))

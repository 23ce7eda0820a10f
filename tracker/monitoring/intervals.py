"""From readings to intervals: each with a status, and a value if any of its readings is valid."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tracker.monitoring.codes import CODES, INVALID, MISSING, OFF, OK, STATUS_BITS, STATUSES
from tracker.monitoring.plan import Plan
from tracker.monitoring.readings import Codes, Mask, Readings, Times, Values
from tracker.monitoring.timeline import DAWN, NEVER, Spell

# A channel's readings from one instant up to another, in time order and in the monitor's units.
Load = Callable[[str, int, int], Readings]

_VALID = STATUS_BITS + 1  # added to a status, so that any valid reading outranks all invalid ones


@dataclass(frozen=True, slots=True)
class Intervals:
    start: int
    length: int
    values: Values  # NaN where the interval is not valid
    statuses: Codes

    @property
    def valid(self) -> Mask:
        return ~np.isnan(self.values)

    @property
    def operating(self) -> Mask:
        return np.not_equal(self.statuses, OFF)

    def spells(self) -> list[Spell]:
        """The time that was not plain operation with valid readings."""
        kinds = self.statuses + self.valid * np.uint8(_VALID)
        edges = np.concatenate(([0], np.flatnonzero(kinds[1:] != kinds[:-1]) + 1, [len(kinds)]))
        runs = zip(pairwise((self.start + edges * self.length).tolist()), kinds[edges[:-1]].tolist(), strict=True)
        return [
            Spell(start, end, STATUSES[kind & STATUS_BITS], kind >= _VALID)
            for (start, end), kind in runs
            if kind != OK + _VALID
        ]


def _period_statuses(periods: list[Spell], times: Times) -> Codes:
    """The status of the period that holds each time, or else OK."""
    statuses = np.full(len(times), OK, np.uint8)
    if len(times):
        first = bisect_right(periods, int(times[0]), key=lambda period: period.end)
        near = periods[first : bisect_left(periods, int(times[-1]) + 1, key=lambda period: period.start)]
        bounds = np.searchsorted(times, np.array([period[:2] for period in near], np.int64)).tolist()
        for period, (low, high) in zip(near, bounds, strict=True):
            statuses[low:high] = CODES[period.status]
    return statuses


def _overridden(statuses: Codes, by: Codes, plain: int) -> Codes:
    """`off` overrides everything, and any other status only the plain one."""
    return np.where((by == OFF) | ((statuses == plain) & (by != OK)), by, statuses)


class _Grid:
    def __init__(self, plan: Plan, start: int, end: int, length: int, running: Readings | None) -> None:
        self.starts = np.arange(start, end, length)
        self._plan, self._start, self._length, self._running = plan, start, length, running
        self._counts_from = np.array([plan.counts_from.get(status, DAWN) for status in STATUSES])
        self._counts_from[OFF] = NEVER

    def _index(self, times: Times) -> Times:
        return (times - self._start) // self._length

    def highest(self, times: Times, ranks: Codes) -> Codes:
        """Each interval's highest rank; MISSING where it has no reading."""
        result = np.full(len(self.starts), MISSING, np.uint8)
        firsts = np.searchsorted(times, self.starts)
        filled = np.diff(firsts, append=len(times)) > 0
        result[filled] = np.maximum.reduceat(ranks, firsts[filled])
        return result

    def _statuses(self, readings: Readings) -> Codes:
        statuses = readings.codes & np.uint8(STATUS_BITS)
        if running := self._running:
            # The run tag speaks for later readings of the same interval only: its silence is not downtime.
            latest = np.searchsorted(running.times, readings.times, side="right") - 1
            speaks = (latest >= 0) & (self._index(running.times[latest]) == self._index(readings.times))
            statuses = _overridden(statuses, np.where(speaks, running.codes[latest] & STATUS_BITS, OK), OK)
        return _overridden(statuses, _period_statuses(self._plan.periods, readings.times), OK)

    def reduce(self, readings: Readings) -> tuple[Values, Codes]:
        statuses, numeric = self._statuses(readings), ~np.isnan(readings.values)
        valid = numeric & (readings.times >= self._counts_from[statuses])
        statuses[~numeric & (statuses == OK)] = INVALID
        index = self._index(readings.times[valid])
        sums = np.bincount(index, readings.values[valid], len(self.starts))
        ranks = self.highest(readings.times, statuses + valid * np.uint8(_VALID))
        return mean(sums, np.bincount(index, minlength=len(self.starts))), ranks & np.uint8(STATUS_BITS)


def mean(sums: NDArray[Any], counts: NDArray[Any]) -> Values:
    """NaN where there is nothing to average."""
    means = np.full(len(sums), np.nan)
    np.divide(sums, counts, out=means, where=counts > 0)
    return means


def _combined(parts: Sequence[tuple[Values, Codes]], less_last: bool) -> tuple[Values, Codes]:
    """An interval of several tags is valid only if it is valid in each."""
    if len(parts) == 1:
        return parts[0]
    values, statuses = np.array([part[0] for part in parts]), np.array([part[1] for part in parts])
    value = values[:-1].mean(axis=0) - values[-1] if less_last else values.mean(axis=0)
    highest = statuses.max(axis=0)
    return value, np.where(np.isnan(value) & (highest == OK), np.uint8(INVALID), highest)


def intervals_of(plan: Plan, load: Load, start: int, end: int, length: int) -> Intervals:
    """The intervals that begin from `start` until `end`, in which the monitor's sources do not change."""
    sources = plan.setting_near(start).sources
    end += (start - end) % length
    running = load(sources.running, start, end) if sources.running else None
    grid = _Grid(plan, start, end, length, running)
    channels = [*sources.parts, sources.minus] if sources.minus else sources.parts
    values, statuses = _combined([grid.reduce(load(name, start, end)) for name in channels], bool(sources.minus))
    if running:
        said = grid.highest(running.times, running.codes & np.uint8(STATUS_BITS))
        statuses = np.where((statuses == MISSING) & (said != OK), said, statuses)
    statuses = _overridden(statuses, _period_statuses(plan.periods, grid.starts), MISSING)
    return Intervals(start, length, np.where(statuses == OFF, np.nan, values), statuses)

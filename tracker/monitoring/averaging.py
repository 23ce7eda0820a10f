"""From intervals to averages. What is unfinished at the end is left out."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from tracker.monitoring.intervals import Intervals, mean
from tracker.monitoring.plan import Era
from tracker.monitoring.readings import Mask, Times, Values
from tracker.monitoring.rules import Availability
from tracker.monitoring.timeline import DAY, HOUR, MINUTE


class Averages(NamedTuple):
    starts: Times
    ends: Times
    values: Values  # NaN where there is too little data
    valid: Times
    required: Times

    def where(self, keep: Mask) -> "Averages":
        return Averages._make(column[keep] for column in self)


def _rows(column: np.ndarray, width: int) -> np.ndarray:
    """In whole rows; the rest is dropped."""
    return column[: len(column) // width * width].reshape(-1, width)


def _totals(rows: Values) -> tuple[Values, Times]:
    valid = ~np.isnan(rows)
    return np.where(valid, rows, 0).sum(axis=1), valid.sum(axis=1)


def _blocks(starts: Times, ends: Times, rows: Values, required: Times, availability: Availability) -> Averages:
    sums, valid = _totals(rows)
    part, whole = availability.percent.as_integer_ratio()
    enough = valid * 100 * whole >= required * part
    return Averages(starts, ends, np.where(enough, mean(sums, valid), np.nan), valid, required)


def _operating_blocks(intervals: Intervals, hours: int, availability: Availability) -> Averages:
    size = hours * HOUR // intervals.length
    members = _rows(np.flatnonzero(intervals.operating), size)
    starts, ends = (intervals.start + edge * intervals.length for edge in (members[:, 0], members[:, -1] + 1))
    return _blocks(starts, ends, intervals.values[members], np.full(len(members), size), availability)


def _clock_blocks(intervals: Intervals, hours: int, availability: Availability) -> Averages:
    size = hours * HOUR // intervals.length
    required = _rows(intervals.operating, size).sum(axis=1)
    starts = intervals.start + np.arange(len(required)) * hours * HOUR
    blocks = _blocks(starts, starts + hours * HOUR, _rows(intervals.values, size), required, availability)
    return blocks.where(required > 0)


def _hours(intervals: Intervals, availability: Availability) -> Values:
    """Each hour's value, which needs data in each of its cycles."""
    size = HOUR // intervals.length
    rows = _rows(intervals.values, size)
    cycle = np.arange(size) * intervals.length // (availability.cycle_minutes * MINUTE)
    cycles = [mean(*_totals(rows[:, cycle == each])) for each in sorted(set(cycle.tolist()))]
    return np.asarray(np.mean(cycles, axis=0))


def _rolled(starts: Times, step: int, sums: Values, valid: Times, required: Times, window: int) -> Averages:
    """Each run of `window` steps, with one sum for each so that no rounding is carried along."""

    def rolling(column: np.ndarray) -> np.ndarray:
        return sliding_window_view(column, window).sum(axis=1) if len(column) >= window else column[:0]

    hours = rolling(valid)
    ends = starts[window - 1 :] + step
    return Averages(starts[: len(ends)], ends, mean(rolling(sums), hours), hours, rolling(required))


def _rolling_days(intervals: Intervals, days: int, availability: Availability) -> Averages:
    values = _hours(intervals, availability)
    operated = _rows(intervals.operating, HOUR // intervals.length).sum(axis=1) > 0
    required = _rows(operated, DAY // HOUR).sum(axis=1)
    operating = np.flatnonzero(required)
    sums, valid = _totals(_rows(values, DAY // HOUR)[operating])
    return _rolled(intervals.start + operating * DAY, DAY, sums, valid, required[operating], days)


def _rolling_hours(intervals: Intervals, hours: int, availability: Availability) -> Averages:
    values = _hours(intervals, availability)
    valid = np.flatnonzero(~np.isnan(values))
    each = np.ones(len(valid), np.int64)
    return _rolled(intervals.start + valid * HOUR, HOUR, values[valid], each, each, hours)


_FORMS = {
    "block": _operating_blocks,
    "clock block": _clock_blocks,
    "rolling days": _rolling_days,
    "rolling hours": _rolling_hours,
}


def averages_of(intervals: Intervals, era: Era, availability: Availability) -> Averages:
    """The intervals begin at a standard midnight, or where an earlier average began."""
    return _FORMS[era.form](intervals, era.length, availability)

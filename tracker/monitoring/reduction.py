"""A monitor's readings reduced to judged averages and spells: from the beginning, or on from a known average."""

from collections.abc import Iterable, Iterator
from itertools import count, pairwise

import numpy as np

from tracker.monitoring.averaging import Averages, averages_of
from tracker.monitoring.intervals import Intervals, Load, intervals_of
from tracker.monitoring.plan import Era, Plan
from tracker.monitoring.timeline import DAWN, Block, Spell, clipped, joined

_AT_THE_LIMIT = 1e-9  # relatively: what the rounding of binary fractions can add to a mean
_RESULTS = np.array(["ok", "deviation", "insufficient_data"], object)


def _judged(plan: Plan, era: Era, averages: Averages, number: int) -> Iterator[Block]:
    """Those of a time in which the monitor is out of service are left out, but take their numbers."""
    instants = era.judged_at(averages.starts, averages.ends)
    for setting in plan.settings:
        first, last = np.searchsorted(instants, (setting.start, setting.end)).tolist()
        starts, ends, values, valid, required = (column[first:last] for column in averages)
        outside, lacking = np.zeros(len(values), bool), np.isnan(values)
        if setting.min is not None:
            outside |= setting.min - values > _AT_THE_LIMIT * abs(setting.min)
        if setting.max is not None:
            outside |= values - setting.max > _AT_THE_LIMIT * abs(setting.max)
        shown = values.astype(object)
        shown[lacking] = None
        columns = (starts, ends, shown, valid, required, _RESULTS[outside + 2 * lacking])
        yield from map(Block, count(number + first + 1), *(column.tolist() for column in columns))


def _era_intervals(plan: Plan, era: Era, load: Load, start: int, end: int, pauses: Iterable[int]) -> Intervals:
    cuts = (cut + (start - cut) % era.interval for cut in (*pauses, *(setting.start for setting in plan.settings)))
    edges = sorted({start, end, *(cut for cut in cuts if start < cut < end)})
    pieces = [intervals_of(plan, load, low, high, era.interval) for low, high in pairwise(edges)]
    values, statuses = [piece.values for piece in pieces], [piece.statuses for piece in pieces]
    return Intervals(start, era.interval, np.concatenate(values), np.concatenate(statuses))


def reduce(
    plan: Plan, load: Load, first: int, last: int, after: Block | None = None, pauses: Iterable[int] = ()
) -> tuple[list[Block], list[Spell]]:
    """The averages and spells of readings from `first` to `last`; with `after`, those that follow that average.

    No one load reaches across a pause, which is how the caller bounds the memory used.
    """
    start = after.start if after else plan.clock.standard_midnight_before(first)
    known, number = (after.end, after.number) if after else (DAWN, 0)
    end = plan.grid_end(last)
    blocks: list[Block] = []
    spells: list[Spell] = []
    for low, high in pairwise([start, *(era.start for era in plan.eras if start < era.start < end), end]):
        era = plan.era_at(low)
        intervals = _era_intervals(plan, era, load, low, high, pauses)
        averages = averages_of(intervals, era, plan.rules.availability)
        before_the_record = (averages.starts < first) & np.isnan(averages.values) & (not era.step)
        averages = averages.where(~before_the_record & (averages.ends > known))
        blocks += _judged(plan, era, averages, number)
        number += len(averages.starts)
        spells += clipped(intervals.spells(), known, high)
    return blocks, joined(spells)

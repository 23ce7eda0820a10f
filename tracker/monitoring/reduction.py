"""A monitor's readings reduced to judged averages and spells: from the beginning, or on from a known average."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from math import isnan

import numpy as np

from tracker.monitoring.averaging import Averages, averages_of
from tracker.monitoring.intervals import Intervals, Load, intervals_of
from tracker.monitoring.plan import Era, Plan, Setting
from tracker.monitoring.results import Result
from tracker.monitoring.timeline import DAWN, Block, Spell, clipped, joined

_AT_THE_LIMIT = 1e-9  # relatively: what the rounding of binary fractions can add to a mean


def _result(value: float, setting: Setting) -> Result:
    if isnan(value):
        return "insufficient_data"
    low, high = setting.min, setting.max
    below = low is not None and low - value > _AT_THE_LIMIT * abs(low)
    above = high is not None and value - high > _AT_THE_LIMIT * abs(high)
    return "deviation" if below or above else "ok"


def _judged(plan: Plan, era: Era, averages: Averages, number: int) -> Iterator[Block]:
    setting = None
    for start, end, value, valid, required in zip(*(column.tolist() for column in averages), strict=True):
        number += 1
        instant = era.judged_at(start, end)
        if setting is None or instant >= setting.end:
            setting = plan.setting_at(instant)
        if setting:
            yield Block(number, start, end, None if isnan(value) else value, valid, required, _result(value, setting))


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

"""The periods of a monitor's units, as one sequence without overlaps."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from tracker.monitoring.codes import CODES
from tracker.monitoring.results import IntervalStatus
from tracker.monitoring.timeline import DAWN, NEVER, Clock, Spell, joined, seconds
from tracker.records.facility import Facility


def _unit_spells(facility: Facility, clock: Clock, unit: str) -> Iterator[Spell]:
    """Its periods, and as `off` the time in which it is not in service."""
    for row in facility.periods:
        if row.unit == unit and row.status != "ok":
            yield Spell(seconds(row.start), seconds(row.end), row.status)
    since = DAWN
    for first, last, _ in facility.units.spans(unit) if unit in facility.units.rows else ():
        yield Spell(since, clock.day_start(first), "off")
        since = clock.day_end(last)
    yield Spell(since, NEVER, "off")


def _prevailing(held: Counter[tuple[str, IntervalStatus]], units: tuple[str, ...]) -> IntervalStatus | None:
    # A shared control device is at work while any of its units is.
    running = {unit for unit in units if not held[unit, "off"]}
    if not running:
        return "off"
    statuses = [status for (unit, status), count in held.items() if count and unit in running]
    return max(statuses, key=CODES.__getitem__) if statuses else None


def periods_of(facility: Facility, clock: Clock, units: tuple[str, ...]) -> list[Spell]:
    spells = sorted(
        (spell, unit) for unit in units for spell in _unit_spells(facility, clock, unit) if spell.start < spell.end
    )
    if len(units) == 1 and all(one.end <= other.start for (one, _), (other, _) in pairwise(spells)):
        return joined(spell for spell, _ in spells)

    edges = sorted(
        (instant, step, unit, spell.status)
        for spell, unit in spells
        for instant, step in ((spell.start, 1), (spell.end, -1))
    )
    held: Counter[tuple[str, IntervalStatus]] = Counter()
    result = []
    for (start, step, unit, status), (end, *_) in pairwise(edges):
        held[unit, status] += step
        if start < end and (prevailing := _prevailing(held, units)):
            result.append(Spell(start, end, prevailing))
    return joined(result)

"""Where a monitor's time went, for the reports."""

from collections.abc import Iterator

from tracker.monitoring.reduced import Reduced
from tracker.monitoring.results import Stretch, TimeAccount
from tracker.monitoring.timeline import HOUR, Spell, clipped, joined


def _without_readings(periods: list[Spell], start: int, end: int) -> Iterator[Spell]:
    for period in clipped(periods, start, end):
        yield Spell(start, period.start, "missing")
        yield period
        start = period.end
    yield Spell(start, end, "missing")


def account_of(reduced: Reduced, start: int, end: int) -> TimeAccount:
    plan, (first, last) = reduced.plan, reduced.extent
    before = _without_readings(plan.periods, start, min(first, end))
    after = _without_readings(plan.periods, max(last, start), end)
    spells = plan.in_service(joined(clipped([*before, *reduced.spells(start, end), *after], start, end)))
    in_service = sum(spell.end - spell.start for spell in plan.in_service([Spell(start, end, "ok")]))
    off = sum(spell.end - spell.start for spell in spells if spell.status == "off")
    moment = plan.clock.moment
    return TimeAccount(
        monitor=plan.monitor,
        start=moment(start),
        end=moment(end),
        operating_hours=(in_service - off) / HOUR,
        stretches=tuple(
            Stretch(start=moment(low), end=moment(high), hours=(high - low) / HOUR, status=status, valid=valid)
            for low, high, status, valid in spells
        ),
    )

"""Control-device maintenance, held against the unit's exemption."""

import datetime as dt
from collections.abc import Iterator
from functools import cache

from tracker.monitoring.reduced import Reduced
from tracker.monitoring.rules import Maintenance
from tracker.monitoring.timeline import Spell, clipped, hours_text
from tracker.records.trace import Trace, figure, from_row


def _window(day: dt.date, rule: Maintenance) -> tuple[dt.date, dt.date]:
    """The first day of the reporting periods that count for a day, and the day after them."""
    period = (day.year * 12 + day.month - 1) // rule.period_months
    first, after = (divmod(each * rule.period_months, 12) for each in (period + 1 - rule.periods, period + 1))
    return dt.date(first[0], first[1] + 1, 1), dt.date(after[0], after[1] + 1, 1)


def unexcused(reduced: Reduced, spells: list[Spell]) -> Iterator[tuple[Spell, str, list[Trace]]]:
    """The maintenance that no exemption covers, each spell with what is wrong and why."""
    plan = reduced.plan
    rule, clock = plan.rules.maintenance, plan.clock
    uptime_between = cache(reduced.operating_seconds)
    for spell in spells:
        in_service = plan.facility.units.on(clock.moment(spell.start).date())
        units = [in_service[name] for name in plan.setting_near(spell.start).row.unit or () if name in in_service]
        unit = min(units, key=lambda unit: unit.maintenance_exemption or 0, default=None)
        if rule is None or unit is None or not unit.maintenance_exemption:
            why = [from_row(f"Unit {unit.id} has no maintenance exemption that applies.", unit)] if unit else []
            yield spell, "the control device was down for maintenance without an exemption", why
            continue
        cap = min(unit.maintenance_exemption, rule.most_percent)
        first_day, day_after = _window(clock.moment(spell.end - 1).date(), rule)
        start = clock.day_start(first_day)
        uptime = uptime_between(start, clock.day_start(day_after))
        down = sum(each.end - each.start for each in clipped(spells, start, spell.end))
        if down * 100 > cap * uptime:
            share = f"{figure(100 * down / uptime, 4)}%"
            arithmetic = f"Since {first_day}: {hours_text(down)} down / {hours_text(uptime)} of uptime = {share}."
            exemption = from_row(f"The exemption of {unit.id} covers {cap:f}% of its uptime.", unit)
            what = f"maintenance reached {share} of uptime, past the exemption's {cap:f}%"
            yield spell, what, [exemption, Trace(arithmetic, citation=rule.cite)]

"""The shape of the `monitoring:` key of a rule pack: one subpart's rules for reducing readings."""

import datetime as dt
from decimal import Decimal
from typing import Literal, get_args

import msgspec

from tracker.records.monitors import AverageKind, Status


class _Rule(msgspec.Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    cite: str = ""


class Averaging(_Rule, frozen=True, kw_only=True):
    """One kind of average. `length` counts hours, but operating days for `rolling days`."""

    form: Literal["block", "clock block", "rolling days", "rolling hours"]
    length: int

    def __post_init__(self) -> None:
        if self.length < 1:
            raise ValueError("length must be at least 1")


class Availability(_Rule, frozen=True, kw_only=True):
    percent: Decimal  # of a block's intervals that must be valid
    cycle_minutes: int  # the default interval; a valid hour has data in each of its cycles

    def __post_init__(self) -> None:
        if not 0 < self.percent <= 100:
            raise ValueError("percent must be above 0 and at most 100")
        if self.cycle_minutes < 1 or 60 % self.cycle_minutes:
            raise ValueError("cycle_minutes must divide an hour")


class NewerSources(_Rule, frozen=True, kw_only=True):
    built_after: dt.date
    before: dt.date


class Exclusion(_Rule, frozen=True, kw_only=True):
    """Readings with these statuses are invalid: always, or before a day."""

    statuses: tuple[Status, ...]
    before: dt.date | None = None
    newer_sources: NewerSources | None = None

    def ends_for(self, built: dt.date | None) -> dt.date | None:
        newer = self.newer_sources
        return newer.before if newer and built and built > newer.built_after else self.before


class Maintenance(_Rule, frozen=True, kw_only=True):
    """Downtime is held against the uptime of its reporting period and those just before it."""

    most_percent: Decimal
    period_months: int
    periods: int

    def __post_init__(self) -> None:
        if self.period_months < 1 or 12 % self.period_months or self.periods < 1:
            raise ValueError("period_months must divide a year, and periods must be at least 1")


class Drift(_Rule, frozen=True, kw_only=True):
    """Warn where a line through the recent averages fits well and reaches the limit soon."""

    look_back_days: int
    look_ahead_days: int
    least_averages: int
    least_correlation: Decimal


class Margin(_Rule, frozen=True, kw_only=True):
    """How far a tested range is widened: percentages of its ends, and a cap, all in `units`."""

    units: str
    percent_below: Decimal
    percent_above: Decimal
    most_above: Decimal


class LimitEdition(_Rule, frozen=True, kw_only=True):
    name: str
    since: dt.date | None = None
    margin: Margin | None = None


class LimitMethod(_Rule, frozen=True, kw_only=True):
    """How a test sets a limit. It suits a monitor whose description, or whose unit's control, has one of the words."""

    takes: Literal["mean of lowest", "mean of highest", "range"]
    editions: tuple[LimitEdition, ...]  # oldest first
    monitor_words: tuple[str, ...] = ()
    control_words: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if not self.editions:
            raise ValueError("a method needs at least one edition")


class PerformanceTest(_Rule, frozen=True, kw_only=True):
    runs: int
    run_minutes: int
    methods: dict[str, LimitMethod]  # the first that suits a monitor is its default


class MonitoringRules(msgspec.Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    subpart: str
    averages: dict[str, Averaging]
    availability: Availability
    exclusions: tuple[Exclusion, ...]
    citations: dict[str, str]  # by kind of deviation or warning
    stale_after_hours: int
    drift: Drift
    maintenance: Maintenance | None = None  # None where the subpart has no exemption
    performance_test: PerformanceTest | None = None

    def __post_init__(self) -> None:
        if missing := [kind for kind in get_args(AverageKind) if kind not in self.averages]:
            raise ValueError(f"averages must define {', '.join(missing)}")

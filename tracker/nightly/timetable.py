"""When the pass is due: exactly once on each calendar day."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass
from zoneinfo import ZoneInfo

from tracker.settings import Nightly


@dataclass(frozen=True)
class Timetable:
    """A time that the clocks skip in spring comes an hour later. Of one that they repeat in autumn, the first counts.

    Instants are in UTC, since two times of one zone are compared by their clock faces.
    """

    at: dt.time
    zone: ZoneInfo | None  # None: the computer's

    @classmethod
    def of(cls, settings: Nightly) -> "Timetable":
        hour, minute = map(int, settings.at.split(":"))
        return cls(dt.time(hour, minute), ZoneInfo(settings.timezone) if settings.timezone else None)

    def _around(self, instant: dt.datetime) -> Iterator[dt.datetime]:
        today = instant.astimezone(self.zone).date()
        for days in range(-2, 3):
            day = today + dt.timedelta(days)
            yield dt.datetime.fromtimestamp(dt.datetime.combine(day, self.at, self.zone).timestamp(), dt.UTC)

    def latest(self, now: dt.datetime) -> dt.datetime:
        return max(due for due in self._around(now) if due <= now.astimezone(dt.UTC))

    def next(self, now: dt.datetime) -> dt.datetime:
        return min(due for due in self._around(now) if due > now.astimezone(dt.UTC))

    def words(self, instant: dt.datetime) -> str:
        return f"{instant.astimezone(self.zone):%Y-%m-%d %H:%M %Z}"

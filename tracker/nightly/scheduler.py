"""Keeping the timetable with APScheduler, in the calling thread."""

import datetime as dt
import logging
from collections.abc import Callable
from threading import Event
from time import sleep

from apscheduler.executors.debug import DebugExecutor as InlineExecutor
from apscheduler.schedulers.base import BaseScheduler
from apscheduler.triggers.base import BaseTrigger

from tracker.nightly.timetable import Timetable
from tracker.settings import Nightly

_LOOK_SECONDS = 1
_FURTHEST_NEXT_PASS = dt.timedelta(days=2)
_log = logging.getLogger(__name__)


class _EachNight(BaseTrigger):  # type: ignore[misc]
    """In place of CronTrigger, which fires twice in the hour that autumn repeats."""

    def __init__(self, timetable: Timetable) -> None:
        self._timetable = timetable

    def get_next_fire_time(self, previous_fire_time: dt.datetime | None, now: dt.datetime) -> dt.datetime:
        return self._timetable.next(now)


class Scheduler(BaseScheduler):  # type: ignore[misc]
    """Looks at the clock each second. One long sleep would not count the time that the computer itself sleeps.

    `attempt` is told how many tries have failed tonight, and says whether the night's work is done.
    """

    def __init__(self, settings: Nightly, now: Callable[[], dt.datetime], attempt: Callable[[int], bool]) -> None:
        # By default a job that is a second late is dropped.
        late_is_fine = {"misfire_grace_time": None, "coalesce": True}
        super().__init__(timezone=dt.UTC, executors={"default": InlineExecutor()}, job_defaults=late_is_fine)
        self._settings, self._now, self._attempt = settings, now, attempt
        self._timetable = Timetable.of(settings)

    def wakeup(self) -> None:
        """`run` looks again within a second."""

    def shutdown(self, wait: bool = True) -> None:
        super().shutdown(wait)

    def run(self, stop: Event) -> None:
        self.start()
        try:
            # Due at once, to catch up. The ledger, not a stored job, knows whether there is anything to do.
            job = self.add_job(self._try, _EachNight(self._timetable), [0, stop], next_run_time=self._now())
            while not stop.is_set():
                if job.next_run_time > self._now() + _FURTHEST_NEXT_PASS:  # The clock was wrong, and was set back.
                    job.modify(next_run_time=self._now())
                self._process_jobs()
                sleep(_LOOK_SECONDS)
        finally:
            self.shutdown()

    def _try(self, failed: int, stop: Event) -> None:
        done = stop.is_set() or self._attempt(failed)
        if stop.is_set():
            return
        now = self._now().astimezone(dt.UTC)
        again, next_night = now + dt.timedelta(minutes=self._settings.retry_minutes), self._timetable.next(now)
        if done or failed >= self._settings.retries or again >= next_night:
            _log.info("The next pass is at %s.", self._timetable.words(next_night))
        else:
            _log.info("It will be tried again at %s.", self._timetable.words(again))
            self.add_job(self._try, "date", [failed + 1, stop], run_date=again)

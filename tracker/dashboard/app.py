"""The application: it watches the database, and hands what it finds to the screens."""

import datetime as dt
import sys
import time
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, ClassVar

from rich.text import Text
from textual.app import App
from textual.binding import Binding, BindingType
from textual.message import Message
from textual.worker import Worker, get_current_worker

from tracker.dashboard.fleet import FleetScreen
from tracker.dashboard.page import Page
from tracker.dashboard.session import Session
from tracker.errors import InputError
from tracker.ingest.packs import load_rulebook
from tracker.terminal.overview import FIRST_STEPS
from tracker.terminal.text import plain
from tracker.workflows.faults import in_words
from tracker.workflows.overview import Fleet, Overview
from tracker.workspace import Workspace

if TYPE_CHECKING:
    from textual.screen import Screen

_POLL_SECONDS = 2.0
_REDRAW_SECONDS = 0.7


@dataclass
class Surveyed(Message):
    worker: Worker[None]
    result: Overview | Text | None  # Text: why there is no overview. None: one is on its way


class Dashboard(App[None]):
    CSS_PATH = "style.tcss"
    TITLE = "tracker"
    ENABLE_COMMAND_PALETTE = False
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+c", "quit", show=False)]

    def __init__(self, workspace: Workspace, as_of: dt.date | None, poll_seconds: float = _POLL_SECONDS) -> None:
        super().__init__()
        self.animation_level = "none"
        self._session, self._poll_seconds = Session(workspace, as_of), poll_seconds
        self._fleet, self._fleet_screen = Fleet(workspace), FleetScreen(self._session)
        self._surveyor: Worker[None] | None = None
        self._seen: object = None
        self._day_shown: tuple[dt.date | None] | None = None

    def get_default_screen(self) -> "Screen[None]":
        return self._fleet_screen

    def on_mount(self) -> None:
        self.on_changed()
        self.set_interval(self._poll_seconds, self._poll)

    def _poll(self) -> None:
        if self._surveyor and self._surveyor.is_finished:
            self._start_watch(self._seen)

    def on_changed(self) -> None:
        self._start_watch(None)

    def _start_watch(self, seen: object) -> None:
        self._surveyor = self.run_worker(partial(self._watch, seen), "watch", thread=True, exclusive=True)

    def _watch(self, seen: object) -> None:
        """Look again after any write, and each minute, since the clock alone can make a duty overdue."""
        worker, workspace = get_current_worker(), self._session.workspace
        opened = False
        try:
            store, opened = workspace.store, True
            state = store.change_token(), int(workspace.now().timestamp()) // 60
            if state != seen:
                self._seen = state
                self._survey(worker)
        except Exception as error:
            self._seen = None
            steps = f"\n\n{FIRST_STEPS}" if isinstance(error, InputError) and not opened else ""
            self.post_message(Surveyed(worker, plain(in_words(error), "bold") + plain(steps, "not bold")))

    def _survey(self, worker: Worker[None]) -> None:
        workspace, as_of = self._session.workspace, self._session.as_of
        if self._day_shown and (rulebook := load_rulebook(workspace.rule_folders)).hash != workspace.rulebook.hash:
            workspace.rulebook = rulebook
        self.post_message(Surveyed(worker, None))
        # A facility or two are checked before the screen is drawn again, unless it shows another day's verdicts.
        redraw_at = time.monotonic() + (_REDRAW_SECONDS if self._day_shown == (as_of,) else 0)
        self._day_shown = (as_of,)
        with closing(self._fleet.survey(as_of)) as overviews:
            for overview in overviews:
                if worker.is_cancelled:
                    return
                if not overview.waiting or time.monotonic() >= redraw_at:
                    self.post_message(Surveyed(worker, overview))
                    redraw_at = time.monotonic() + _REDRAW_SECONDS

    def on_surveyed(self, message: Surveyed) -> None:
        if message.worker.is_cancelled:
            return
        if isinstance(message.result, Overview):
            self._fleet_screen.show(message.result)
            return
        if message.result is not None:
            self._fleet_screen.show_instead(message.result)
        for screen in self.screen_stack[1:]:
            if isinstance(screen, Page):
                screen.reload()

    def action_help(self) -> None:
        from tracker.dashboard.reading import HelpScreen

        self.push_screen(HelpScreen(self._session))


def run(workspace: Workspace, as_of: dt.date | None) -> None:
    if not (sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()):
        raise InputError("The dashboard needs a terminal. For a file or a script, use: tracker status")
    dashboard = Dashboard(workspace, as_of)
    dashboard.run()
    if dashboard.return_code:
        raise SystemExit(dashboard.return_code)

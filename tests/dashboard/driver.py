"""The dashboard as a user has it: keys go in, and a screen of characters comes out."""

import asyncio
import functools
import time
from contextlib import asynccontextmanager

from textual.events import Key, Paste

from tracker.dashboard.app import Dashboard

_PATIENCE_SECONDS = 60


def driven(test):
    @functools.wraps(test)
    def run(*arguments, **options):
        asyncio.run(test(*arguments, **options))

    return run


class User:
    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    @property
    def strips(self):
        return self.app.screen._compositor.render_strips()

    @property
    def screen(self):
        return "\n".join(strip.text.rstrip() for strip in self.strips)

    @property
    def reversed(self):
        """What stands out without colour."""
        return "".join(part.text for strip in self.strips for part in strip if part.style and part.style.reverse)

    def line(self, text):
        return next(line for line in self.screen.splitlines() if text in line)

    async def sees(self, *texts, gone=None):
        """Waits for the screen, and fails with it."""
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while True:
            await self.pilot.pause(0.03)
            words = " ".join(self.screen.split())
            if all(text in words for text in texts) and not (gone and gone in words):
                return
            assert time.monotonic() < deadline, f"Wanted {texts}, without {gone}:\n{self.screen}"

    async def press(self, *keys):
        """Not the pilot's own, which sleeps after each key until the whole process is idle."""
        for key in keys:
            self.app.post_message(Key(key, key if len(key) == 1 else None))
            for _ in range(2):
                await self.pilot.pause(0.005)

    async def type(self, text):
        self.app.post_message(Paste(text))
        await self.pilot.pause(0.005)

    async def open(self, name):
        await self.sees(name, gone="Checking")
        for _ in range(self.app.screen.table.row_count):
            if name in self.reversed:
                break
            await self.press("down")
        await self.press("enter")
        await self.sees(name, "1 To do", gone="Checking")


@asynccontextmanager
async def dashboard(workspace, as_of=None, size=(80, 24)):
    app = Dashboard(workspace, as_of, poll_seconds=0.3)
    async with app.run_test(size=size, notifications=True) as pilot:
        yield User(pilot)

"""Air-permit compliance tracker. The public library is `Tracker` and the two errors that it raises."""

from typing import TYPE_CHECKING

from tracker.errors import InputError, TrackerError

if TYPE_CHECKING:
    from tracker.api import Tracker

__all__ = ["InputError", "Tracker", "TrackerError"]


def __getattr__(name: str) -> object:
    # Loaded on first use, so that `tracker --help` does not pay for it.
    if name == "Tracker":
        from tracker.api import Tracker

        return Tracker
    raise AttributeError(f"module 'tracker' has no attribute {name!r}")

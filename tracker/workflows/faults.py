"""Any error as a sentence, for work that must go on without it."""

import os

from tracker.errors import TrackerError
from tracker.store.codec import storable


def in_words(error: Exception) -> str:
    """An error as it is reported. With TRACKER_DEBUG set, one that was not foreseen is raised instead."""
    if isinstance(error, TrackerError):
        return storable(str(error))
    if isinstance(error, OSError):
        return storable(f"{error.filename}: {error.strerror}." if error.filename else str(error))
    if os.environ.get("TRACKER_DEBUG"):
        raise error
    return storable(f"The tracker met a fault of its own ({type(error).__name__}: {error}). Please report it.")

"""For work that goes on after an error: what to tell the user of it."""

from tracker.errors import TrackerError


def in_words(error: Exception) -> str:
    if isinstance(error, TrackerError | OSError):
        return str(error)
    return f"The tracker has a fault ({type(error).__name__}: {error}). Please report it."

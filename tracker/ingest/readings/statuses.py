"""Statuses as the tracker, a historian or the site itself writes them."""

from collections.abc import Callable
from typing import get_args

import numpy as np
import polars as pl

from tracker.ingest.names import fold
from tracker.monitoring.codes import CODES, OFF, OK
from tracker.monitoring.readings import Codes
from tracker.records.facility import Facility
from tracker.records.monitors import Status

UNKNOWN = 0xFF
_OWN = {fold(status): CODES[status] for status in get_args(Status)}
_QUALITIES = dict.fromkeys(("", "good", "valid", "normal"), OK) | dict.fromkeys(
    ("bad", "invalid", "badinput", "i/otimeout", "nodata", "calcfailed", "commfail"), CODES["monitor_fault"]
)
_RUN_STATES = dict.fromkeys(
    ("on", "run", "running", "true", "yes", "active", "operating", "online"), OK
) | dict.fromkeys(("off", "stop", "stopped", "false", "no", "inactive", "down", "notrunning", "offline"), OFF)


def _key(text: str) -> str:
    """Folded, but a code of -1 is not 1, and Excel's 1.0 is."""
    text = text.strip()
    return text.removesuffix(".0") if text.lstrip("-").replace(".", "", 1).isdigit() else fold(text)


def coded(column: pl.Series, code_of: Callable[[str], int]) -> Codes:
    """A code for each cell, asking once for each distinct text."""
    if column.null_count() == len(column):
        return np.full(len(column), code_of(""), np.uint8)
    texts = column.fill_null("")
    distinct = texts.unique()
    table = np.array([code_of(text) for text in distinct.to_list()], np.uint8)
    return table[texts.cast(pl.Enum(distinct)).to_physical().to_numpy()]


class StatusWords:
    """Each method gives a code, or UNKNOWN."""

    def __init__(self, facility: Facility) -> None:
        self._site = {_key(row.code): CODES[row.status] for row in facility.status_codes}

    def named(self, text: str) -> int:
        """One of the tracker's own statuses, or of the site's codes."""
        return self._site.get(_key(text), _OWN.get(_key(text), UNKNOWN))

    def status(self, text: str) -> int:
        """For a cell of a status column."""
        code = self.named(text)
        return _QUALITIES.get(_key(text), UNKNOWN) if code == UNKNOWN else code

    def in_place_of_value(self, text: str) -> int:
        # Only the site's own: a historian's `Shutdown` or `Off` says that the historian was, not the unit.
        return self._site.get(_key(text), UNKNOWN)

    def run_state(self, text: str) -> int:
        """For a word in the column of a run tag."""
        return self._site.get(_key(text), _RUN_STATES.get(_key(text), UNKNOWN))

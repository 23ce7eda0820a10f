"""What all of the dashboard's screens share."""

import datetime as dt
from dataclasses import dataclass

from textual.message import Message

from tracker.workspace import Workspace


@dataclass
class Session:
    workspace: Workspace
    as_of: dt.date | None  # None: today, whichever day that is


class Changed(Message):
    """The user has recorded something, or chosen another date."""

"""What the parts of `Tracker` share."""

from pathlib import Path
from typing import Self

from tracker.workspace import Workspace


class Commands:
    def __init__(self, db: str | Path | None = None, *, config: str | Path | None = None) -> None:
        self._workspace = Workspace(db, config)

    def close(self) -> None:
        """Let go of the database. It is opened again if it is needed."""
        self._workspace.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

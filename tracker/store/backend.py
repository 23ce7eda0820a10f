"""What SQLite and PostgreSQL must each provide, and the transactions built on that."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal

from sqlalchemy import Connection, Engine
from sqlalchemy.exc import DBAPIError

from tracker.errors import InputError, TrackerError

Mode = Literal["read", "write", "write if free", "migrate"]

PATIENCE_SECONDS = 600
BUSY = "is held by another program. Nothing was stored. Close that program and try again"
DISK_FULL = "cannot grow: the disk is full. Nothing was stored. Free some space and try again"
DAMAGED = "is damaged, or is not a database. Keep it, and bring back your latest backup with: tracker restore BACKUP"


class Backend(ABC):
    name: str  # for messages, so without a password
    engine: Engine
    backup_stem: Path  # where its backups go, and how their names begin

    @abstractmethod
    def exists(self) -> bool: ...

    @abstractmethod
    def prepare(self) -> None:
        """Make a place for the tables, where there is none yet."""

    @abstractmethod
    def user(self, connection: Connection) -> str:
        """The name under which entries are recorded."""

    @abstractmethod
    def _begin(self, connection: Connection, mode: Mode) -> None:
        """Give a reader one unchanging view, or make a writer wait for its turn."""

    @abstractmethod
    def _explain(self, error: BaseException) -> str | None:
        """What a driver's error means to a user: the rest of a sentence that begins with the database's name."""

    @abstractmethod
    def refuse_damage(self, connection: Connection) -> None:
        """Raise an error if the storage itself is at fault."""

    @contextmanager
    def transaction(self, mode: Mode) -> Iterator[Connection]:
        """Commits at the end, unless it was rolled back or an exception ends it."""
        with self.explaining(), self.engine.connect() as connection:
            self._begin(connection, mode)
            yield connection
            connection.commit()

    @contextmanager
    def explaining(self) -> Iterator[None]:
        """Turn the driver's errors into plain words."""
        try:
            yield
        except (DBAPIError, self.engine.dialect.loaded_dbapi.Error) as error:
            cause = getattr(error, "orig", None) or error
            meaning = self._explain(cause) or f"reported an error: {str(cause).strip().partition(chr(10))[0]}"
            raise TrackerError(f"The database {self.name} {meaning}") from error

    def close(self) -> None:
        self.engine.dispose()


def backend_for(location: str | Path) -> Backend:
    scheme, is_url, rest = str(location).partition("://")
    if is_url and scheme in ("postgres", "postgresql", "postgresql+psycopg"):
        from tracker.store.postgres import Postgres

        return Postgres(f"postgresql+psycopg://{rest}")
    if is_url and scheme != "sqlite":
        raise InputError(f"'{scheme}' databases are not supported. Give a file, or postgresql://USER@HOST/DATABASE.")
    from tracker.store.sqlite import Sqlite

    return Sqlite(Path(rest.removeprefix("/") if is_url else location))

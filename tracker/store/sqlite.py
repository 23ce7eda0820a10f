"""The database as one SQLite file."""

import getpass
import os
import sqlite3
from pathlib import Path
from urllib.parse import quote

from sqlalchemy import Connection, QueuePool, create_engine

from tracker.errors import InputError
from tracker.store.backend import BUSY, DAMAGED, DISK_FULL, PATIENCE_SECONDS, Backend, Mode
from tracker.store.shares import is_on_network_share

_MEANINGS = {
    sqlite3.SQLITE_BUSY: f"{BUSY}.",
    sqlite3.SQLITE_FULL: f"{DISK_FULL}.",
    sqlite3.SQLITE_CORRUPT: DAMAGED,
    sqlite3.SQLITE_NOTADB: DAMAGED,
    sqlite3.SQLITE_READONLY: "is read-only. Nothing was stored. You need the right to change the file and its folder.",
    sqlite3.SQLITE_CANTOPEN: "cannot be opened. Check that you have the right to use the file and its folder.",
    sqlite3.SQLITE_IOERR: "could not be read or written. Check that its disk is connected and not full, and try again.",
}


class Sqlite(Backend):
    def __init__(self, path: Path) -> None:
        self.name = str(path)
        self.path = Path(os.path.realpath(path.expanduser()))
        if self.path.is_dir():
            raise InputError(f"{path} is a folder. Name the database's file, such as {path / 'tracker.db'}.")
        self.backup_stem = self.path.with_suffix("")
        self.engine = create_engine("sqlite://", creator=self._connect, poolclass=QueuePool, max_overflow=-1)

    def exists(self) -> bool:
        return self.path.exists()

    def journals(self) -> list[Path]:
        """The files beside the database that may hold a part of it."""
        return [path for suffix in ("-wal", "-journal") if (path := Path(f"{self.path}{suffix}")).exists()]

    def prepare(self) -> None:
        if self.exists():
            return
        if left := self.journals():
            raise InputError(f"{left[0]} is part of an earlier database. Move it to where that one is, and try again.")
        self.path.parent.mkdir(parents=True, exist_ok=True)
        self.path.touch()

    def user(self, connection: Connection) -> str:
        try:
            return getpass.getuser()
        except (OSError, KeyError, ImportError):  # an account without a name, as in some containers
            return "unknown"

    def _connect(self) -> sqlite3.Connection:
        # A reader of a write-ahead log needs a helper file, for which a read-only folder has no room.
        frozen = not os.access(self.path.parent, os.W_OK) and not self.journals()
        uri = f"file:{quote(os.fsencode(self.path))}?{'immutable=1' if frozen else 'mode=rw'}"
        # No isolation level: the driver's own BEGIN comes too late for readers, and never for schema changes.
        connection = sqlite3.connect(uri, PATIENCE_SECONDS, isolation_level=None, check_same_thread=False, uri=True)
        try:
            connection.execute("PRAGMA synchronous = FULL")
            self._choose_journal(connection)
        except sqlite3.Error:
            connection.close()
            raise
        return connection

    def _choose_journal(self, connection: sqlite3.Connection) -> None:
        """A write-ahead log lets readers and a writer work at once, but needs memory that one machine shares.

        A file that was ever opened over a network stays without one, since other machines may be using it.
        """
        if is_on_network_share(self.path):
            connection.execute("PRAGMA journal_mode = DELETE")
        elif connection.execute("PRAGMA page_count").fetchone() == (0,):
            connection.execute("PRAGMA journal_mode = WAL")

    def _begin(self, connection: Connection, mode: Mode) -> None:
        # A migration that rebuilds a table would set off the foreign keys' actions.
        connection.exec_driver_sql(f"PRAGMA foreign_keys = {mode != 'migrate'}")
        connection.exec_driver_sql("BEGIN" if mode == "read" else "BEGIN IMMEDIATE")

    def _explain(self, error: BaseException) -> str | None:
        return _MEANINGS.get(getattr(error, "sqlite_errorcode", 0) & 0xFF)

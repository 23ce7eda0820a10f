"""The database as one SQLite file."""

import getpass
import logging
import os
import sqlite3
from contextlib import closing
from functools import cached_property
from pathlib import Path
from urllib.parse import quote

from sqlalchemy import Connection, QueuePool, create_engine
from sqlalchemy.exc import OperationalError

from tracker.errors import InputError, TrackerError
from tracker.store.backend import BUSY, DAMAGED, DISK_FULL, PATIENCE_SECONDS, Backend, Mode
from tracker.store.shares import is_on_network_share

_MODE_BYTE = 18  # in the file's header
_TURN_SECONDS = 1
_TURNS_BEFORE_A_NOTICE = 5
_MEANINGS = {
    sqlite3.SQLITE_BUSY: f"{BUSY}.",
    sqlite3.SQLITE_FULL: f"{DISK_FULL}.",
    sqlite3.SQLITE_CORRUPT: DAMAGED,
    sqlite3.SQLITE_NOTADB: DAMAGED,
    sqlite3.SQLITE_READONLY: "is read-only. Nothing was stored. You need the right to change the file and its folder.",
    sqlite3.SQLITE_CANTOPEN: "cannot be opened. Check that you have the right to use the file and its folder.",
    sqlite3.SQLITE_IOERR: "could not be read or written. Check that its disk is connected and not full, and try again.",
}


def _code(error: BaseException | None) -> int:
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


class Sqlite(Backend):
    def __init__(self, path: Path) -> None:
        self.name = str(path)
        self.path = Path(os.path.realpath(path.expanduser()))
        if self.path.is_dir():
            raise InputError(f"{path} is a folder. Name the database's file, such as {path / 'tracker.db'}.")
        self.backup_stem = self.path.with_suffix("")
        self._read_without_locks = False
        self.engine = create_engine("sqlite://", creator=self._connect, poolclass=QueuePool, max_overflow=-1)

    def exists(self) -> bool:
        return self.path.exists()

    def journals(self) -> list[Path]:
        """The files beside the database that may hold a part of it."""
        return [path for suffix in ("-wal", "-journal") if (path := Path(f"{self.path}{suffix}")).exists()]

    def prepare(self) -> None:
        if not self.exists():
            self.refuse_stray_journals()
            self.path.parent.mkdir(parents=True, exist_ok=True)
            self.path.touch()

    def refuse_stray_journals(self) -> None:
        # In this order: a journal may be that of another process, which has just made the file.
        if (left := self.journals()) and not self.exists():
            raise InputError(f"{left[0]} is part of an earlier database. Move it to where that one is, and try again.")

    def user(self, connection: Connection) -> str:
        try:
            return getpass.getuser()
        except (OSError, KeyError, ImportError):  # an account without a name, as in some containers
            return "unknown"

    def _connect(self) -> sqlite3.Connection:
        """A write-ahead log needs helper files, so a read-only database that nobody has open is read without them.

        A read-only folder has no room for them, and those of a read-only file would stay and shut out later writers.
        """
        try:
            if os.access(self.path, os.W_OK) or self.journals() or not self._has_write_ahead_log:
                return self._open("mode=rw")
        except sqlite3.OperationalError as error:
            if _code(error) not in (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN) or self.journals():
                raise
        self._read_without_locks = True
        return self._open("mode=ro&immutable=1")

    @cached_property
    def _has_write_ahead_log(self) -> bool:
        with self.path.open("rb") as file:
            return file.read(_MODE_BYTE + 1)[_MODE_BYTE:] == b"\2"

    def _open(self, options: str) -> sqlite3.Connection:
        uri = f"file:{quote(os.fsencode(self.path))}?{options}"
        # No isolation level: the driver's own BEGIN comes too late for readers, and never for schema changes.
        connection = sqlite3.connect(
            uri, timeout=PATIENCE_SECONDS, isolation_level=None, check_same_thread=False, uri=True
        )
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
        if self._read_without_locks:
            connection.detach()  # Not to be used again: it would not notice another user's writes.
        # A migration that rebuilds a table would set off the foreign keys' actions.
        connection.exec_driver_sql(f"PRAGMA foreign_keys = {mode != 'migrate'}")
        if mode == "read":
            connection.exec_driver_sql("BEGIN")
            return
        # Many short waits, since SQLite's own is deaf to Ctrl-C.
        turns = 0 if mode == "write if free" else PATIENCE_SECONDS // _TURN_SECONDS
        connection.exec_driver_sql(f"PRAGMA busy_timeout = {_TURN_SECONDS * 1000 if turns else 0}")
        try:
            self._wait_for_a_turn(connection, turns)
        finally:
            connection.exec_driver_sql(f"PRAGMA busy_timeout = {PATIENCE_SECONDS * 1000}")

    def _wait_for_a_turn(self, connection: Connection, turns: int) -> None:
        for turn in range(1, turns):
            try:
                connection.exec_driver_sql("BEGIN IMMEDIATE")
                return
            except OperationalError as error:
                if _code(error.orig) != sqlite3.SQLITE_BUSY:
                    raise
            if turn == _TURNS_BEFORE_A_NOTICE:
                logging.getLogger(__name__).warning("Waiting for another program to finish writing to %s", self.name)
        connection.exec_driver_sql("BEGIN IMMEDIATE")

    def _explain(self, error: BaseException) -> str | None:
        return _MEANINGS.get(_code(error))

    def refuse_damage(self, connection: Connection) -> None:
        if connection.exec_driver_sql("PRAGMA integrity_check(1)").scalar() != "ok":
            raise TrackerError(f"The database {self.name} {DAMAGED}")

    def copy_pages(self, source: Connection) -> None:
        """Become an exact copy of what a reader of another SQLite file sees."""
        pages = source.connection.driver_connection
        assert isinstance(pages, sqlite3.Connection)
        with self.explaining(), closing(self._connect()) as target:
            pages.backup(target)

    def settle(self, *, live: bool) -> None:
        """Close a finished copy as one file. Only one that is to be worked in gets a write-ahead log."""
        self.close()
        with self.explaining(), closing(self._connect()) as connection:
            logged = live and not is_on_network_share(self.path)
            connection.execute(f"PRAGMA journal_mode = {'WAL' if logged else 'DELETE'}")

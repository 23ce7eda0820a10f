"""The database on a PostgreSQL server."""

import re
from pathlib import Path

from sqlalchemy import URL, Connection, create_engine, make_url
from sqlalchemy.exc import ArgumentError

from tracker.errors import InputError
from tracker.store.backend import BUSY, DISK_FULL, PATIENCE_SECONDS, Backend, Mode

_WRITERS_LOCK = int.from_bytes(b"tracker")
_CONNECT_SECONDS = 15
_MEANINGS = {
    "25006": "is read-only. Nothing was stored.",
    "42501": "does not allow this to your login. Nothing was stored. Ask its administrator for the right.",
    "53100": f"{DISK_FULL}.",
    "55P03": f"{BUSY}.",
}


def _parsed(url: str) -> URL:
    try:
        parsed = make_url(url)
    except (ArgumentError, ValueError):
        parsed = None
    # An @ in the host is the rest of a password, which no message may show.
    if parsed is None or "@" in (parsed.host or ""):
        raise InputError(
            "The database's URL cannot be read. Write postgresql://USER@HOST:PORT/NAME, any other @ as %40."
        )
    return parsed


class Postgres(Backend):
    def __init__(self, url: str) -> None:
        parsed = _parsed(url)
        self.name = str(URL.create("postgresql", parsed.username, None, parsed.host, parsed.port, parsed.database))
        self.backup_stem = Path(re.sub(r"\W", "_", parsed.database or "tracker"))
        parsed = parsed.set(query={"connect_timeout": str(_CONNECT_SECONDS), **parsed.query})
        try:
            self.engine = create_engine(parsed, pool_pre_ping=True, max_overflow=-1, client_encoding="utf8")
        except ImportError:
            raise InputError(
                "PostgreSQL needs a driver. Install the tracker again with its extra: air-permit-tracker[postgres]"
            ) from None

    def exists(self) -> bool:
        return True  # If not, the server says so on connecting.

    def prepare(self) -> None:
        """The server's administrator creates the database."""

    def refuse_damage(self, connection: Connection) -> None:
        """The server reports a damaged page when it reads one."""

    def user(self, connection: Connection) -> str:
        return str(connection.exec_driver_sql("SELECT session_user").scalar_one())

    def _begin(self, connection: Connection, mode: Mode) -> None:
        if mode == "read":
            connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            return
        # Whatever the server's default, a writer must see what was committed while it waited.
        connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL READ COMMITTED")
        milliseconds = 1 if mode == "write if free" else PATIENCE_SECONDS * 1000
        connection.exec_driver_sql(f"SET LOCAL lock_timeout = {milliseconds}")
        connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_WRITERS_LOCK})")

    def _explain(self, error: BaseException) -> str | None:
        state = getattr(error, "sqlstate", None)
        if state is None and isinstance(error, self.engine.dialect.loaded_dbapi.OperationalError):
            return f"cannot be reached. Check the URL, your login and the server. ({str(error).splitlines()[0]})"
        return _MEANINGS.get(state or "")

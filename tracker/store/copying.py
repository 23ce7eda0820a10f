"""Verified copies of a whole database: backups, restoring, and the move to a server."""

import datetime as dt
import secrets
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

from sqlalchemy import Connection, MetaData, Table

from tracker.errors import InputError, TrackerError
from tracker.store.backend import Backend
from tracker.store.revisions import migrate, revision_of
from tracker.store.schema import write_counter
from tracker.store.sqlite import Sqlite
from tracker.store.streaming import in_parts
from tracker.store.verifying import Verification, verify_chain


@dataclass(frozen=True)
class Copy:
    source: str
    to: str
    verification: Verification  # of the copy

    def to_json(self) -> dict[str, Any]:
        return {"from": self.source, "to": self.to, **self.verification.to_json()}


def back_up(source: Backend, to: Path | None, now: dt.datetime, word: str = "backup") -> Copy:
    """Copy into a new file. Given a folder, or nothing, the file is named for the database and the time."""
    if to is None or to.is_dir():
        stem = f"{source.backup_stem.name}-{word}-{now:%Y%m%d-%H%M%S}"
        names = (f"{stem}.db" if number == 1 else f"{stem}-{number}.db" for number in count(1))
        folder = to or source.backup_stem.parent
        to = next(folder / name for name in names if not (folder / name).exists())
    return copy_database(source, Sqlite(to), live=False)


def copy_database(source: Backend, target: Backend, *, live: bool) -> Copy:
    """Copy one view of the source, in the format that it has. The target gets all of it or nothing."""
    if not source.exists():
        raise InputError(f"There is no file {source.name}. Check the name.")
    with source.transaction("read") as reader:
        revision = revision_of(reader, source.name)
        if revision is None:
            raise InputError(f"{source.name} is empty, so there is nothing to copy. Check the name.")
        source.refuse_damage(reader)
        if not isinstance(target, Sqlite):
            return Copy(source.name, target.name, _copy_rows(source, reader, revision, target))
        with _draft_of(target, live=live) as draft:
            if isinstance(source, Sqlite):
                return Copy(source.name, target.name, _copy_pages(source, reader, draft))
            return Copy(source.name, target.name, _copy_rows(source, reader, revision, draft))


@contextmanager
def _draft_of(target: Sqlite, *, live: bool) -> Iterator[Sqlite]:
    """A file that takes the target's name only once it is whole."""
    if target.exists():
        remedy = "Rename it, or give another name (to restore, with --db)."
        raise InputError(f"{target.name} already exists, and is never overwritten. {remedy}")
    target.refuse_stray_journals()
    draft = Sqlite(Path(f"{target.path}.{secrets.token_hex(4)}.partial"))
    draft.name = target.name
    try:
        with closing(draft):
            draft.prepare()
            yield draft
            draft.settle(live=live)
        draft.path.rename(target.path)
    finally:
        for path in (draft.path, Path(f"{draft.path}-shm"), *draft.journals()):
            if path.exists():
                path.unlink()


def _verified(source: Backend, reader: Connection, target: Backend, copy: Connection) -> Verification:
    """Faults of the source are carried over and reported; one that only the copy has ends the work."""
    verification = verify_chain(target, copy)
    if not verification.intact and verify_chain(source, reader).intact:
        raise TrackerError(f"The copy in {target.name} differs from {source.name} and was not kept. Check its disk.")
    return verification


def _copy_pages(source: Sqlite, reader: Connection, target: Sqlite) -> Verification:
    target.copy_pages(reader)
    with target.transaction("read") as copy:
        return _verified(source, reader, target, copy)


def _copy_rows(source: Backend, reader: Connection, revision: str, target: Backend) -> Verification:
    with target.transaction("migrate") as writer:
        if revision_of(writer, target.name):
            raise InputError(f"{target.name} is already in use. Name an empty database, without tracker init.")
        migrate(writer, revision)
        writer.execute(write_counter.delete())
        # Reflected, since the models describe only the newest format.
        tables = MetaData()
        tables.reflect(writer, only=lambda name, _: name != "alembic_version")
        for table in tables.sorted_tables:
            for rows in _explained_parts(source, reader, table):
                writer.execute(table.insert(), [row._asdict() for row in rows])
        return _verified(source, reader, target, writer)


def _explained_parts(source: Backend, reader: Connection, table: Table) -> Iterator[Any]:
    # So that the source's errors are not told as the target's.
    with source.explaining():
        yield from in_parts(reader, table)

"""One write to the record: all of it is stored, as one link of the hash chain, or none."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice
from typing import Any

from sqlalchemy import Connection, Table, func, select

from tracker.errors import InputError
from tracker.records.base import Record
from tracker.store import chain
from tracker.store.codec import body_text, key_text, storable
from tracker.store.schema import batches, documents, files, instant_text, records, retractions, segments
from tracker.store.snapshot import Document, Recorded, Snapshot

_ROWS_AT_ONCE = 5000


class Batch(Snapshot):
    """A snapshot that also sees what is added to it. Its `head` is the batch before it."""

    def __init__(self, connection: Connection, action: str, recorded: Recorded) -> None:
        super().__init__(connection)
        self.id = self.horizon = self.horizon + 1
        self._action = action
        self._recorded = recorded
        self._sealers: dict[str, chain.Sealer] = {}
        self._discarded = False

    def recorded(self, batch_id: int) -> Recorded:
        return self._recorded if batch_id == self.id else super().recorded(batch_id)

    def add_file(self, name: str, sha256: str, size: int) -> None:
        self._append(files, [(storable(name), sha256, size)])

    def add_records(self, facility_id: str | None, rows: Iterable[Record]) -> None:
        """Each row is stored, as the new version if its key is known. EPA's postings have no facility."""
        self._append(records, _record_values(facility_id, rows))
        self._forget()

    def add_segment(
        self, facility: str, channel: str, first: int, last: int, count: int, payload: bytes, file: str
    ) -> int:
        values = (facility, storable(channel), int(first), int(last), int(count), storable(file), bytes(payload))
        return self._append(segments, [values])

    def add_document(self, facility: str, kind: str, name: str, content: bytes, details: dict[str, Any]) -> Document:
        name, sha256, text = storable(name), hashlib.sha256(content).hexdigest(), json.dumps(details, default=str)
        document_id = self._append(documents, [(facility, kind, name, text, sha256, len(content), content)])
        return Document(document_id, self.id, facility, kind, name, sha256, len(content), json.loads(text))

    def add_retraction(self, table: str, target_id: int) -> None:
        self._append(retractions, [(str(table), target_id)])  # SQLAlchemy's names are a subclass of str
        self._forget()

    def discard(self) -> None:
        """Store nothing of this batch. Until it ends, it still sees its own rows."""
        self._discarded = True

    def _append(self, table: Table, rows: Iterable[tuple[object, ...]]) -> int:
        """Store rows, each the values of the columns after `batch_id`. Returns the last id."""
        if table.name not in self._sealers:
            self._sealers[table.name] = chain.Sealer((self.connection.scalar(select(func.max(table.c.id))) or 0) + 1)
        sealer = self._sealers[table.name]
        numbered = ((row_id, self.id, *row) for row_id, row in enumerate(rows, sealer.first + sealer.count))
        marker = "?" if self.connection.dialect.positional else "%s"
        insert = f"INSERT INTO {table.name} ({', '.join(table.c.keys())}) VALUES ({', '.join([marker] * len(table.c))})"
        while some := [(sealer.add(row), *row) for row in islice(numbered, _ROWS_AT_ONCE)]:
            self.connection.exec_driver_sql(insert, some)
        return sealer.first + sealer.count - 1

    def seal(self) -> bool:
        """Write the batch's link of the chain. False if there is nothing to keep."""
        seals = {name: sealer.seal() for name, sealer in self._sealers.items() if sealer.count}
        if self._discarded or not seals:
            return False
        user, time, reason = self._recorded
        previous = self.head.hash if self.head else chain.NO_HASH
        link = (self.id, instant_text(time), user, self._action, reason, chain.encode_seals(seals), previous)
        self.connection.execute(batches.insert().values((*link, chain.link_hash(link))))
        return True


def _record_values(facility_id: str | None, rows: Iterable[Record]) -> Iterator[tuple[object, ...]]:
    name = cache(storable)
    for row in rows:
        origin = row.origin
        try:
            key, body = key_text(row), body_text(row)
        except UnicodeEncodeError:
            raise InputError(f"A row of {row.table} holds a character that is not valid text. Type it again.") from None
        yield facility_id, row.table, key, body, name(origin.file), name(origin.sheet), origin.line

"""The tables of the record. Only the migrations create them; a test holds the two equal.

Decimals are text inside a record's JSON and instants are UTC text, since SQLite would round the one and drop the
other's offset.
"""

import datetime as dt
from typing import Any

from sqlalchemy import BigInteger, Column, ForeignKey, Index, Integer, LargeBinary, MetaData, Table, Text

metadata = MetaData()


def instant_text(instant: dt.datetime) -> str:
    """An instant as it is stored: UTC and of fixed width, so that the texts sort by time."""
    return instant.astimezone(dt.UTC).isoformat(timespec="microseconds")


# One row for each link of the hash chain.
batches = Table(
    "batches",
    metadata,
    Column("id", Integer, primary_key=True, autoincrement=False),
    Column("recorded_at", Text, nullable=False),
    Column("recorded_by", Text, nullable=False),
    Column("action", Text, nullable=False),
    Column("reason", Text),
    Column("seals", Text, nullable=False),
    Column("previous_hash", Text, nullable=False),
    Column("hash", Text, nullable=False),
)


def _sealed_table(name: str, *parts: Column[Any] | Index) -> Table:
    # The key is deferred because a batch's own row is written last, once its hash is known.
    batch = ForeignKey("batches.id", deferrable=True, initially="DEFERRED")
    return Table(
        name,
        metadata,
        Column("checksum", BigInteger, nullable=False),
        Column("id", Integer, primary_key=True, autoincrement=False),
        Column("batch_id", Integer, batch, nullable=False, index=True),
        *parts,
    )


files = _sealed_table(
    "files",
    Column("name", Text, nullable=False),
    Column("sha256", Text, nullable=False),
    Column("size", BigInteger, nullable=False),
)

# Every version of every input row. Of the rows with one key, the last that is not retracted holds.
records = _sealed_table(
    "records",
    Column("facility", Text),
    Column("table_name", Text, nullable=False),
    Column("key", Text, nullable=False),
    Column("body", Text, nullable=False),
    Column("file", Text, nullable=False),
    Column("sheet", Text, nullable=False),
    Column("line", Integer, nullable=False),
    Index("ix_records_table_facility", "table_name", "facility"),
)

# Large values stand last, so that SQLite reads the other columns without them.
segments = _sealed_table(
    "segments",
    Column("facility", Text, nullable=False),
    Column("channel", Text, nullable=False),
    Column("first", BigInteger, nullable=False),
    Column("last", BigInteger, nullable=False),
    Column("count", Integer, nullable=False),
    Column("file", Text, nullable=False),
    Column("payload", LargeBinary, nullable=False),
    Index("ix_segments_channel", "facility", "channel", "last"),
)

documents = _sealed_table(
    "documents",
    Column("facility", Text, nullable=False, index=True),
    Column("kind", Text, nullable=False),
    Column("name", Text, nullable=False),
    Column("details", Text, nullable=False),
    Column("sha256", Text, nullable=False),
    Column("size", BigInteger, nullable=False),
    Column("content", LargeBinary, nullable=False),
)

retractions = _sealed_table(
    "retractions",
    Column("target_table", Text, nullable=False),
    Column("target_id", Integer, nullable=False),
)

SEALED = (files, records, segments, documents, retractions)
APPEND_ONLY = (batches, *SEALED)
_LABELS = {
    batches.name: "entry ",
    files.name: "file ",
    records.name: "R",
    segments.name: "segment ",
    documents.name: "D",
}


def label(table_name: str, row_id: int) -> str:
    """A row's id as users see it."""
    return f"{_LABELS.get(table_name, 'retraction ')}{row_id}"


# One row, raised by every write: the cheap way for a dashboard to tell that something has changed.
write_counter = Table("write_counter", metadata, Column("writes", BigInteger, nullable=False))

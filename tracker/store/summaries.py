"""Each facility's latest verdict in brief. Derived, and outside the hash chain: any row may be dropped."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sqlalchemy import BigInteger, Column, Connection, Integer, Table, Text, func, select

from tracker.store.schema import documents, metadata, records, retractions, segments
from tracker.store.snapshot import Snapshot

facility_summaries = Table(
    "facility_summaries",
    metadata,
    Column("facility", Text, primary_key=True),
    Column("through_batch", Integer, nullable=False),
    Column("basis", Text, nullable=False),
    Column("starts", BigInteger, nullable=False),
    Column("ends", BigInteger, nullable=False),
    Column("body", Text, nullable=False),
)


class Kept(NamedTuple):
    """A summary, with all that it rests on."""

    facility: str
    through_batch: int  # the last batch that was taken into account
    basis: str  # the day, the rule packs and the release
    starts: int  # the time in which it holds, in epoch seconds
    ends: int
    body: str  # JSON


def load(connection: Connection) -> list[Kept]:
    return [Kept(*row) for row in connection.execute(select(facility_summaries))]


def save(connection: Connection, summaries: Sequence[Kept]) -> None:
    names = [each.facility for each in summaries]
    connection.execute(facility_summaries.delete().where(facility_summaries.c.facility.in_(names)))
    connection.execute(facility_summaries.insert(), [each._asdict() for each in summaries])


def touched_since(connection: Connection, batch_id: int) -> dict[str | None, int]:
    """The last of the later batches that bears on each facility. Under None: on all, as a posting or retraction may."""
    retraction = connection.scalar(select(func.max(retractions.c.batch_id))) or 0
    touched: dict[str | None, int] = {None: retraction} if retraction > batch_id else {}
    for table in (records, segments, documents):
        # Not grouped in SQL: that makes SQLite read the whole of another index.
        later = select(table.c.batch_id, table.c.facility).where(table.c.batch_id > batch_id).distinct()
        for batch, facility in connection.execute(later):
            touched[facility] = max(batch, touched.get(facility, 0))
    return touched


def untouched(snapshot: Snapshot, summaries: Iterable[Kept]) -> list[Kept]:
    """Those on which nothing that was recorded after them bears."""
    possible = [each for each in summaries if each.through_batch <= snapshot.horizon]
    oldest = min((each.through_batch for each in possible), default=snapshot.horizon)
    touched = touched_since(snapshot.connection, oldest)
    return [each for each in possible if max(touched.get(each.facility, 0), touched.get(None, 0)) <= each.through_batch]

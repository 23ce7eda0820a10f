"""What was recorded after a given entry, found without reading what came before."""

from sqlalchemy import or_, select

from tracker.store.schema import batches, documents, records, retractions, segments
from tracker.store.snapshot import Snapshot


def any_retraction(snapshot: Snapshot, entry: int, facility: str) -> bool:
    """Whether something of a facility's, or a posting, that counted at an entry has been retracted since."""
    later = select(retractions.c.target_id).where(retractions.c.batch_id.between(entry + 1, snapshot.horizon))
    if snapshot.connection.scalar(later.limit(1)) is None:
        return False
    for table in (records, segments, documents):
        alone = table.c.id.in_(later.where(retractions.c.target_table == table.name))
        with_its_entry = table.c.batch_id.in_(later.where(retractions.c.target_table == batches.name))
        concerns_it = or_(table.c.facility == facility, table.c.facility.is_(None))
        query = select(table.c.id).where(or_(alone, with_its_entry), concerns_it, table.c.batch_id <= entry)
        if snapshot.connection.scalar(query.limit(1)) is not None:
            return True
    return False


def any_readings(snapshot: Snapshot, entry: int, facility: str, before: int) -> bool:
    """Whether a later entry brought readings from before an instant, in epoch seconds."""
    later = segments.c.batch_id.between(entry + 1, snapshot.horizon)
    query = select(segments.c.id).where(later, segments.c.facility == facility, segments.c.first < before)
    return snapshot.connection.scalar(query.limit(1)) is not None

"""What was recorded after a given entry, found without reading what came before."""

from sqlalchemy import select

from tracker.store.schema import retractions, segments
from tracker.store.snapshot import Snapshot


def any_retraction(snapshot: Snapshot, entry: int) -> bool:
    later = retractions.c.batch_id.between(entry + 1, snapshot.horizon)
    return snapshot.connection.scalar(select(retractions.c.id).where(later).limit(1)) is not None


def any_readings(snapshot: Snapshot, entry: int, facility: str, before: int) -> bool:
    """Whether a later entry brought readings from before an instant, in epoch seconds."""
    later = segments.c.batch_id.between(entry + 1, snapshot.horizon)
    query = select(segments.c.id).where(later, segments.c.facility == facility, segments.c.first < before)
    return snapshot.connection.scalar(query.limit(1)) is not None

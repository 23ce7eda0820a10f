import msgspec
import pytest

from tracker.records.base import NO_ORIGIN
from tracker.workspace import Workspace


@pytest.fixture
def run(cli):
    """A command that must succeed."""

    def succeed(*arguments):
        outcome = cli(*arguments)
        assert outcome.status == 0, outcome.err
        return outcome

    return succeed


@pytest.fixture
def stored():
    """A database's last batch, and the rows of its one facility."""

    def read(db="tracker.db"):
        workspace = Workspace(db)
        with workspace.store.reading() as snapshot:
            (facility,) = snapshot.facility_ids()
            rows = {msgspec.structs.replace(row, origin=NO_ORIGIN) for row in snapshot.facility(facility).records}
            head = snapshot.head
        workspace.close()
        return head, rows

    return read

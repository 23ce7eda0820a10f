"""With TRACKER_TEST_POSTGRES set, as .ci/postgres does, the tests that take `location` run on that server instead."""

import os
import uuid
from contextlib import closing

import pytest

from tests.store.support import import_mill, run_sql
from tracker.store.database import Store

SERVER = os.environ.get("TRACKER_TEST_POSTGRES")


@pytest.fixture
def server():
    """The URL of a new, empty PostgreSQL database."""
    if not SERVER:
        pytest.skip("needs a PostgreSQL server: run .ci/postgres")
    name = f"test_{uuid.uuid4().hex}"
    run_sql(SERVER, f"CREATE DATABASE {name}")
    yield f"{SERVER.rpartition('/')[0]}/{name}"
    run_sql(SERVER, f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def location(request, tmp_path, monkeypatch):
    """Where the commands' database is. It has not been created."""
    location = request.getfixturevalue("server") if SERVER else str(tmp_path / "tracker.db")
    monkeypatch.setenv("TRACKER_DB", location)
    return location


@pytest.fixture
def store(location):
    with closing(Store.create(location)) as store:
        yield store


@pytest.fixture
def mill(cli, location):
    """Entry 1 holds the mill's tables, entry 2 its readings."""
    import_mill(cli)


@pytest.fixture
def mill_file(cli, tmp_path):
    """The same in a SQLite file, whichever database the other tests use."""
    import_mill(cli)
    return tmp_path / "tracker.db"

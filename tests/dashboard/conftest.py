import shutil
from contextlib import closing

import pytest

from tests.dashboard.plants import Plants, build
from tests.store.conftest import SERVER, server  # noqa: F401


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    path = tmp_path_factory.mktemp("plants") / "tracker.db"
    build(path, path.parent)
    return path


@pytest.fixture
def plants(request, tmp_path, monkeypatch):
    """On PostgreSQL if TRACKER_TEST_POSTGRES names a server."""
    if SERVER:
        location = request.getfixturevalue("server")
        build(location, tmp_path)
    else:
        location = shutil.copy(request.getfixturevalue("built"), tmp_path / "tracker.db")
    monkeypatch.setenv("TRACKER_DB", str(location))
    with closing(Plants(location)) as plants:
        yield plants

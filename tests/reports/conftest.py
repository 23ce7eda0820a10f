import shutil

import pytest

from tests.reports.mill import MONITORS, PLANT, add, done, year_of_readings
from tracker import Tracker
from tracker.workspace import Workspace


@pytest.fixture(scope="session")
def _rulebook():
    return Workspace().rulebook


@pytest.fixture(autouse=True)
def _packs_read_once(_rulebook, monkeypatch):
    """Reading them for each command would take half of these tests' time."""
    monkeypatch.setattr(Workspace, "rulebook", _rulebook)


@pytest.fixture(scope="session")
def _monitored_database(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mill")
    (folder / "mill.yaml").write_text(PLANT + MONITORS, encoding="utf-8")
    (folder / "readings.csv").write_text(year_of_readings(), encoding="utf-8")
    with Tracker(folder / "tracker.db") as tracker:
        tracker.init(bare=True)
        tracker.import_files(folder / "mill.yaml", folder / "readings.csv")
    return folder / "tracker.db"


@pytest.fixture
def mill(cli, _monitored_database):
    """The command line, on the mill with its year of readings."""
    shutil.copy(_monitored_database, "tracker.db")
    return cli


@pytest.fixture
def empty(cli):
    done(cli("init", "--bare"))
    return cli


@pytest.fixture
def plant(empty):
    """The command line, on the mill without monitors."""
    add(empty, PLANT)
    return empty

import shutil

import pytest

from tests.ingest.mill import PLANT, write
from tracker import Tracker
from tracker.workspace import Workspace


@pytest.fixture(scope="session")
def _templates(tmp_path_factory):
    """Made once, because loading the rule packs and creating a database take longer than most tests."""
    folder = tmp_path_factory.mktemp("databases")
    for name in ("empty", "mill"):
        with Tracker(folder / name) as tracker:
            tracker.init(bare=True)
            if name == "mill":
                tracker.import_files(write(folder / "plant.yaml", PLANT))
    return folder, Workspace().rulebook


@pytest.fixture
def empty(_templates, monkeypatch):
    """A bare database in the working folder."""
    folder, rulebook = _templates
    monkeypatch.setattr(Workspace, "rulebook", rulebook)
    shutil.copy(folder / "empty", "tracker.db")


@pytest.fixture
def mill(_templates, empty):
    """That database with `PLANT` in it."""
    shutil.copy(_templates[0] / "mill", "tracker.db")

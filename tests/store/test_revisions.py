import importlib
import pkgutil
import shutil
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

import tracker.store
from tests.store.support import contents, copy_in_first_format, fill, run_sql, verified
from tracker import resources
from tracker.errors import TrackerError
from tracker.store.database import Store
from tracker.store.revisions import known_revisions
from tracker.store.schema import APPEND_ONLY, metadata


@pytest.fixture
def older(location):
    with closing(Store.create("current.db")) as current:
        fill(current)
    copy_in_first_format("current.db", location)
    return contents(location)


def test_the_migrations_make_exactly_the_models(store, location):
    for module in pkgutil.iter_modules(tracker.store.__path__, "tracker.store."):
        importlib.import_module(module.name)
    with store.reading() as snapshot:
        assert compare_metadata(MigrationContext.configure(snapshot.connection), metadata) == []
    # Writers take turns and number rows themselves, so a move has no sequences to carry over.
    assert [table.name for table in metadata.tables.values() if table.autoincrement_column is not None] == []
    assert run_sql(location, "SELECT version_num FROM alembic_version") == [(known_revisions()[-1],)]


def test_opening_a_current_database_does_not_load_alembic(store, location):
    code = (
        "import sys; from tracker.store.database import Store; Store.open(sys.argv[1]); print('alembic' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code, location], text=True).strip() == "False"


def test_an_older_database_is_backed_up_and_migrated_once(older, location, caplog):
    for _ in range(2):
        with closing(Store.open(location)) as store:
            assert verified(store).intact
    (backup,) = Path().glob("*-format-0001-*")
    assert backup.name in caplog.text
    assert contents(backup) == older
    migrated = contents(location)
    assert migrated.keys() == contents("current.db").keys()
    assert all(migrated[table.name] == older[table.name] for table in APPEND_ONLY)


def test_a_migration_that_fails_half_way_changes_nothing(older, location, tmp_path, monkeypatch):
    folder = shutil.copytree(resources.MIGRATIONS, tmp_path / "migrations")
    (folder / "versions" / "9999_faulty.py").write_text(
        f"from alembic import op\nrevision, down_revision = '9999', '{known_revisions()[-1]}'\n"
        "def upgrade():\n    op.drop_table('documents')\n    op.drop_table('no_such_table')\n"
    )
    monkeypatch.setattr(resources, "MIGRATIONS", folder)
    with pytest.raises(TrackerError, match="no_such_table"):
        Store.open(location)
    assert contents(location) == older


def test_a_newer_database_is_refused_and_left_alone(cli, store, location):
    run_sql(location, "UPDATE alembic_version SET version_num = '9999'")
    before = contents(location)
    for command in ("log", "init"):
        outcome = cli(command)
        assert (outcome.status, "newer release" in outcome.err) == (1, True)
    assert contents(location) == before

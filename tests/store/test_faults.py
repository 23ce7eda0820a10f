import os
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing, contextmanager
from pathlib import Path, PurePosixPath

import pytest
from sqlalchemy import event

from tests.store.support import contents, fill, production, run_sql, verified
from tracker.errors import TrackerError
from tracker.store import shares, sqlite
from tracker.store.database import Store

posix_only = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's permissions and limits")
NOBODY = 65534


@pytest.fixture
def file():
    with closing(Store.create("tracker.db")) as store:
        fill(store)
    return Path("tracker.db")


def add_much(store):
    with store.writing("import") as batch:
        batch.add_records("Mill", map(production, range(10, 3000)))


@contextmanager
def files_no_larger_than(size):
    import resource

    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)


@contextmanager
def folder_of_an_ordinary_user():
    """Root may write to anything, so it steps down for a while."""
    root = os.getuid() == 0
    if root:
        os.setresuid(NOBODY, NOBODY, 0)
    try:
        with tempfile.TemporaryDirectory() as folder:
            yield Path(folder)
    finally:
        if root:
            os.setresuid(0, 0, 0)


def test_a_full_disk_stores_nothing_and_says_so(file):
    before = contents(file)
    with closing(Store.open(file)) as store:
        store.close()
        event.listen(store.backend.engine, "connect", lambda raw, _: raw.execute("PRAGMA max_page_count = 1"))
        with pytest.raises(TrackerError, match="the disk is full"):
            add_much(store)
    assert contents(file) == before


@posix_only
def test_a_disk_that_stops_taking_writes_leaves_all_as_it_was(cli, file):
    before = contents(file)
    with closing(Store.open(file)) as store:
        with files_no_larger_than(40_000):
            with pytest.raises(TrackerError, match="not full"):
                add_much(store)
            outcome = cli("backup", "copy.db")
        assert (outcome.status, "copy.db" in outcome.err, list(Path().glob("copy*"))) == (1, True, [])
        assert contents(file) == before
        add_much(store)
        assert verified(store).intact


@posix_only
@pytest.mark.parametrize("folder_mode", [0o700, 0o500])
def test_a_read_only_database_can_be_read_and_later_written_again(file, folder_mode):
    content = file.read_bytes()
    with folder_of_an_ordinary_user() as folder:
        copy = folder / "tracker.db"
        copy.write_bytes(content)
        copy.chmod(0o400)
        folder.chmod(folder_mode)
        with closing(Store.open(copy)) as store:
            assert verified(store).entries == 3
            with pytest.raises(TrackerError, match="is read-only"):
                add_much(store)
        folder.chmod(0o700)
        copy.chmod(0o600)
        with closing(Store.open(copy)) as store:
            add_much(store)
            assert verified(store).entries == 4


@pytest.mark.parametrize("damage", ["not a database", "cut short", "page of records", "page of an index"])
def test_a_damaged_file_gets_a_plain_message_and_no_backup(cli, file, damage):
    content = bytearray(file.read_bytes())
    if damage.startswith("page"):
        name = "records" if damage.endswith("records") else "ix_records_table_facility"
        ((page,),) = run_sql(file, f"SELECT rootpage FROM sqlite_master WHERE name = '{name}'")
        content[(page - 1) * 4096 : page * 4096] = b"\xff" * 4096
    else:
        content = content[:10_000] if damage == "cut short" else b"id,height\nS1,30 m\n" * 50
    file.write_bytes(content)
    for command in (["verify"], ["backup"], ["log", "1"]):
        outcome = cli(*command)
        assert (outcome.status, "is damaged" in outcome.err, "tracker restore" in outcome.err) == (1, True, True)
    assert file.read_bytes() == content
    assert list(Path().glob("*backup*")) == []


def test_a_writer_says_that_it_waits_and_at_last_gives_up(file, monkeypatch, caplog):
    monkeypatch.setattr(sqlite, "PATIENCE_SECONDS", 2)
    monkeypatch.setattr(sqlite, "_TURNS_BEFORE_A_NOTICE", 1)
    with closing(sqlite3.connect(file)) as other, closing(Store.open(file)) as store:
        other.execute("BEGIN IMMEDIATE")
        with pytest.raises(TrackerError, match="held by another program"):
            add_much(store)
    assert "Waiting for another program" in caplog.text


def test_a_database_taken_to_a_network_share_leaves_the_write_ahead_log_for_good(file, monkeypatch):
    assert run_sql(file, "PRAGMA journal_mode") == [("wal",)]
    for on_a_share in (True, False):
        monkeypatch.setattr(sqlite, "is_on_network_share", lambda path, answer=on_a_share: answer)
        Store.open(file).close()
        assert run_sql(file, "PRAGMA journal_mode") == [("delete",)]


LINUX = r"""/dev/sda1 / ext4 rw 0 0
//files/ehs /mnt/air\040permits cifs rw 0 0
/dev/sdb1 /mnt/air\040permits/usb vfat rw 0 0
files:/export /srv nfs4 rw 0 0
"""
MAC = """/dev/disk3s1 on / (apfs, sealed, local)
//me@files/ehs on /mnt/air permits (smbfs, nodev)
/dev/disk4s1 on /mnt/air permits/usb (msdos, local)
files:/export on /srv (nfs)
"""


@pytest.mark.parametrize("mounts", [shares.linux_mounts(LINUX), shares.bsd_mounts(MAC)])
def test_the_nearest_mount_decides_what_is_a_share(mounts):
    paths = ["/home/t.db", "/mnt/air permits/2025/t.db", "/mnt/air permits/usb/t.db", "/srv/t.db", "/srv2/t.db"]
    assert [shares.is_network_path(PurePosixPath(path), mounts) for path in paths] == [False, True, False, True, False]


@posix_only
def test_a_few_kills_lose_nothing():
    script = Path(__file__).resolve().parents[2] / "benchmarks" / "kills.py"
    run = subprocess.run([sys.executable, script, "--kills", "3", "--only", "import", "migration"], capture_output=True)
    assert run.returncode == 0, (run.stdout + run.stderr).decode()

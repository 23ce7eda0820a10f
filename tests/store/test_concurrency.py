"""Separate processes, as separate users and the nightly pass are."""

import datetime as dt
import multiprocessing
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

from tests.store.support import FACILITY, copy_in_first_format, fill, production, run_sql, verified
from tracker.errors import TrackerError
from tracker.store import sqlite
from tracker.store.copying import back_up
from tracker.store.database import Store

WRITERS, READERS, WRITES = 4, 2, 15
SPAWN = multiprocessing.get_context("spawn" if sys.platform == "win32" else "forkserver")
SPAWN.set_forkserver_preload(["pytest", "tracker.store.database", "sqlalchemy.dialects.sqlite"])


def write(store):
    """Each write depends on what it reads, so that two at once would overwrite each other."""
    for _ in range(WRITES):
        with store.writing("import") as batch:
            day = len(batch.facility("Mill").operations)
            batch.add_records("Mill", [production(day)])
            batch.add_segment("Mill", "firebox", day, day, 1, b"x", "readings.csv")


def read(store):
    """Returns how many different states it saw, each of which must be whole."""
    seen = set()
    while WRITERS * WRITES not in seen:
        with store.reading() as snapshot:
            rows = len(snapshot.facility("Mill").operations)
            assert rows == len(snapshot.segments("Mill")) == snapshot.head.id - 1
            assert verified(store).intact
        seen.add(rows)
        time.sleep(0.01)
    return len(seen)


def work(job, location, barrier):
    with closing(Store.open(location)) as store:
        barrier.wait(60)
        return job(store)


def together(jobs, location):
    with SPAWN.Manager() as manager:
        barrier = manager.Barrier(len(jobs))
        with SPAWN.Pool(len(jobs)) as pool:
            return pool.starmap_async(work, [(job, location, barrier) for job in jobs], chunksize=1).get(240)


@pytest.mark.parametrize("on_a_share", [False, True])
def test_four_writers_and_two_readers_lose_nothing(location, on_a_share, monkeypatch):
    monkeypatch.setattr(sqlite, "is_on_network_share", lambda path: on_a_share)
    with closing(Store.create(location)) as store:
        with store.writing("import") as batch:
            batch.add_records("Mill", [FACILITY])
        states_seen = together([write] * WRITERS + [read] * READERS, location)[WRITERS:]
        with store.reading() as snapshot:
            assert len(snapshot.facility("Mill").operations) == WRITERS * WRITES
        assert verified(store).intact
    assert max(states_seen) > 1


def test_threads_may_share_a_store(store):
    with store.writing("import") as batch:
        batch.add_records("Mill", [FACILITY])
    with ThreadPoolExecutor(WRITERS) as pool:
        list(pool.map(write, [store] * WRITERS))
    assert read(store) == 1


def test_a_writer_that_will_not_wait_is_turned_away(store, location):
    with closing(Store.open(location)) as other:
        with other.writing("import"), pytest.raises(TrackerError, match="held by"), store.transaction(wait=False):
            pass
        with store.transaction(wait=False):
            pass
    assert store.change_token() == 1


def at_once(job, location):
    barrier = threading.Barrier(4)

    def run(_):
        barrier.wait(60)
        job(location).close()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(run, range(4)))


def test_of_several_that_create_the_database_one_does(location):
    at_once(Store.create, location)
    assert run_sql(location, "SELECT count(*) FROM write_counter") == [(1,)]


def test_of_several_that_open_an_older_database_one_migrates_it(location):
    Store.create("current.db").close()
    copy_in_first_format("current.db", location)
    at_once(Store.open, location)
    assert len(list(Path().glob("*-format-0001-*"))) == 1


def hold_a_batch(location, holding):
    with Store.open(location).writing("import") as batch:
        batch.add_records("Mill", map(production, range(10, 20_000)))
        holding.set()
        threading.Event().wait(120)


def test_a_backup_does_not_wait_for_a_writer_and_a_killed_writer_leaves_nothing(store, location):
    fill(store)
    before = verified(store)
    holding = SPAWN.Event()
    writer = SPAWN.Process(target=hold_a_batch, args=(location, holding))
    writer.start()
    try:
        assert holding.wait(60)
        assert back_up(store.backend, Path("copy.db"), dt.datetime.now()).verification == before
    finally:
        writer.kill()
        writer.join()
    assert verified(store) == before
    write(store)
    assert verified(store).entries == before.entries + WRITES

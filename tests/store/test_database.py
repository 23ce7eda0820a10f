import datetime as dt
from contextlib import closing
from decimal import Decimal
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.store.support import FACILITY, contents, fill, production, run_sql, verified
from tracker.errors import InputError
from tracker.records.base import Origin
from tracker.records.demonstration import DoseResponse
from tracker.records.monitors import Period
from tracker.records.plant import EmissionTest, Run, Stack
from tracker.records.quantity import Quantity
from tracker.store.database import Store
from tracker.store.schema import APPEND_ONLY


def values(store, known_at=None):
    with store.reading(known_at) as snapshot:
        return [row.value for row in snapshot.facility("Mill").operations]


def noon(day):
    return dt.datetime(2025, 3, day, 12, tzinfo=dt.UTC)


def test_rows_come_back_exactly_and_know_their_origin(store):
    start = dt.datetime(2025, 11, 2, 1, 30, fold=1, tzinfo=ZoneInfo("America/Chicago"))
    runs = (Run(Decimal("0.210")), Run(Decimal("0.04"), nondetect=True))
    test = EmissionTest(date=start.date(), unit=("press",), pollutant="mdi", method="320", runs=runs, rate_unit="lb/hr")
    stack = Stack(id="S'1; --%s", height=Quantity(Decimal("98.0"), "ft"), origin=Origin("mühle.xlsx", 7, "stacks"))
    period = Period(unit="press", start=start, end=start, status="off", note="NUL \0 and µ")
    with store.writing("import") as batch:
        batch.add_records("Mill", [FACILITY, stack, test, period])
        batch.add_records(None, [DoseResponse(pollutant="mdi", ure=Decimal("3.2E-12"), posted=start.date())])

    with store.reading() as snapshot:
        mill = snapshot.facility("mILL")
    (stored,) = mill.stacks.rows[stack.id]
    assert stored.origin == Origin("mühle.xlsx", 7, "stacks", record=2, batch=1)
    assert str(stored.height) == "98.0 ft"
    assert mill.tests[0].says_the_same(test)
    assert (mill.periods[0].start.isoformat(), mill.periods[0].note) == ("2025-11-02T01:30:00-06:00", period.note)
    assert str(mill.dose_response[0].ure) == "3.2E-12"


def test_one_instant_is_one_key_whatever_its_offset(store):
    elsewhere = noon(1).astimezone(ZoneInfo("Asia/Tokyo"))
    with store.writing("import") as batch:
        periods = [Period(unit="press", start=start, end=noon(2), status="off") for start in (noon(1), elsewhere)]
        batch.add_records("Mill", [FACILITY, *periods])
        assert len(batch.facility("Mill").periods) == 1


def test_a_file_name_that_is_not_unicode_is_stored_and_such_a_value_refused(store):
    with store.writing("import", "a\0b") as batch:
        batch.add_file("m\udcfchle.csv", "0" * 64, 1)
        with pytest.raises(InputError, match="not valid text"):
            batch.add_records("Mill", [Stack(id="\udcfc")])
    assert verified(store).checked["files"] == 1


def test_an_unknown_facility_gets_a_suggestion(store):
    fill(store)
    with store.reading() as snapshot, pytest.raises(InputError, match="Did you mean 'Mill'"):
        snapshot.facility("mil")


def test_a_batch_sees_its_own_rows_but_a_failed_discarded_or_empty_one_leaves_nothing(store, location):
    before = contents(location)
    with pytest.raises(KeyboardInterrupt), store.writing("import") as batch:
        batch.add_records("Mill", [FACILITY])
        raise KeyboardInterrupt
    with store.writing("import") as batch:
        assert batch.facility_ids() == []
        batch.add_records("Mill", [FACILITY])
        assert batch.facility_ids() == ["Mill"]
        batch.discard()
    with store.writing("import") as batch:
        batch.add_records("Mill", [])
    assert contents(location) == before


def test_known_at_shows_what_had_been_recorded_even_if_the_clock_was_set_back(location):
    times = iter([noon(10), noon(20), noon(25), noon(5)])
    with closing(Store.create(location, clock=lambda: next(times))) as store:
        for rows in ([FACILITY, production(0, 1)], [production(0, 2)]):
            with store.writing("import") as batch:
                batch.add_records("Mill", rows)
        with store.writing("retract") as batch:
            batch.add_retraction("batches", 2)
        with store.writing("import") as batch:
            batch.add_records("Mill", [production(0, 3)])

        just_before = noon(20).astimezone(ZoneInfo("Asia/Tokyo")) - dt.timedelta(microseconds=1)
        assert [values(store, time) for time in (just_before, noon(20), noon(24), noon(25))] == [[1], [2], [2], [3]]
        with pytest.raises(InputError, match="no facility 'Mill' as known at 2025-03-09"):
            values(store, noon(9))


@settings(max_examples=15, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(versions=st.lists(st.tuples(st.integers(0, 2), st.booleans()), min_size=1, max_size=8))
def test_the_last_version_that_is_not_retracted_holds(store, versions):
    with store.writing("import") as batch:
        batch.add_records("Mill", [FACILITY])
        for number, (day, retracted) in enumerate(versions, 2):
            batch.add_records("Mill", [production(day, number)])
            if retracted:
                batch.add_retraction("records", number)
        held = [row.value for row in batch.facility("Mill").operations]
        batch.discard()
    expected = {day: number for number, (day, retracted) in enumerate(versions, 2) if not retracted}
    assert held == [expected[day] for day in sorted(expected)]


def test_segments_are_found_by_channel_and_time_and_documents_by_kind(store):
    fill(store)
    with store.reading() as snapshot:
        spans = [(900, None), (901, None), (None, 1), (None, 0)]
        assert [len(snapshot.segments("Mill", "firebox", *span)) for span in spans] == [1, 0, 1, 0]
        assert snapshot.segments("Mill", "other") == snapshot.documents("Mill", "report") == []
        assert snapshot.payload(1) == b"\x00readings\xff"
        (document,) = snapshot.documents("Mill", "attachment")
        assert (document.details, snapshot.content(document.id)) == ({"note": "Approval"}, b"%PDF")
        assert snapshot.recorded(2).reason == "A late file"


def test_a_reader_keeps_its_view_and_the_token_tells_of_every_write(store, location):
    fill(store)
    tokens = [store.change_token(), store.change_token()]
    with store.reading() as snapshot, closing(Store.open(location)) as other:
        with other.writing("import") as batch:
            batch.add_records("Mill", [production(9)])
        assert snapshot.connection.exec_driver_sql("SELECT count(*) FROM records").scalar() == 5
    tokens.append(store.change_token())
    with store.transaction():
        pass
    assert tokens[0] == tokens[1] < tokens[2] < store.change_token()


def test_a_write_inside_another_transaction_fails_instead_of_hanging(store):
    with store.reading(), pytest.raises(RuntimeError), store.writing("import"):
        pass


def test_the_database_refuses_to_change_or_remove_anything(store, location):
    fill(store)
    before = contents(location)
    for table in APPEND_ONLY:
        sweeping = "TRUNCATE {0} CASCADE" if "://" in location else "INSERT OR REPLACE INTO {0} SELECT * FROM {0}"
        for statement in ("UPDATE {0} SET id = id + 100", "DELETE FROM {0}", sweeping):
            with pytest.raises(Exception, match="append-only"):
                run_sql(location, statement.format(table.name))
    assert contents(location) == before


def test_creating_again_is_harmless(store, location):
    fill(store)
    before = contents(location)
    Store.create(location).close()
    assert contents(location) == before


def test_opening_makes_no_database(location):
    with pytest.raises(InputError, match="run tracker init"):
        Store.open(location)
    assert list(Path().iterdir()) == []


def test_the_database_of_another_program_is_left_alone(location):
    run_sql(location, "CREATE TABLE payroll (id INTEGER)")
    with pytest.raises(InputError, match="some other program"):
        Store.create(location)
    assert list(contents(location)) == ["payroll"]


@pytest.mark.parametrize("name", ["new folder/50% #1.db", "sqlite:///by-url.db"])
def test_odd_names_are_taken_as_they_are(name):
    Store.create(name).close()
    assert Path(name.removeprefix("sqlite:///")).stat().st_size > 0


@pytest.mark.parametrize(("name", "message"), [(".", "is a folder"), ("mysql://me:secret@/x", "not supported")])
def test_what_cannot_be_a_database_is_refused(name, message):
    with pytest.raises(InputError, match=message):
        Store.create(name)

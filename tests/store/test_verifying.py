import hashlib
import json

import pytest
from sqlalchemy import Integer, LargeBinary

from tests.store.support import contents, fill, run_sql, tamper, verified
from tracker.store import chain
from tracker.store.schema import APPEND_ONLY

_COPY_OF_R2 = """INSERT INTO records SELECT checksum, 9, {}, facility, table_name, key, body, file, sheet, line
FROM records WHERE id = 2"""


def messages(store, head=None):
    return [fault.message for fault in verified(store, head).faults]


def compact(values):
    return json.dumps(values, separators=(",", ":"), ensure_ascii=False).encode()


def test_the_chain_can_be_recomputed_as_the_manual_says(store, location):
    fill(store)
    previous = "0" * 64
    for *link, stored in run_sql(location, "SELECT * FROM batches ORDER BY id"):
        assert (link[-1], hashlib.sha256(compact(link)).hexdigest()) == (previous, stored)
        for table, seal in json.loads(link[5]).items():
            lines = b""
            for _, *row in run_sql(location, f"SELECT * FROM {table} WHERE batch_id = {link[0]} ORDER BY id"):
                row = [
                    {"sha256": hashlib.sha256(cell).hexdigest()} if isinstance(cell, bytes) else cell for cell in row
                ]
                lines += compact(row) + b"\n"
            assert hashlib.sha256(lines).hexdigest() == seal["sha256"]
        previous = stored
    assert verified(store).to_json() == {
        "intact": True,
        "entries": 3,
        "head": previous,
        "checked": {"files": 1, "records": 5, "segments": 1, "documents": 1, "retractions": 1},
        "faults": (),
    }


def test_a_change_to_any_column_of_any_table_is_found(store, location):
    fill(store)
    for table in APPEND_ONLY:
        for column in table.c:
            row_id = 2 if column.name == "reason" else 1
            run_sql(location, f"CREATE TABLE kept AS SELECT * FROM {table.name}")
            value = "77" if isinstance(column.type, Integer) else "'77'"
            if isinstance(column.type, LargeBinary) and "://" not in location:
                value = "x'77'"
            tamper(location, f"UPDATE {table.name} SET {column.name} = {value} WHERE id = {row_id}")
            assert messages(store), column
            tamper(
                location, f"DELETE FROM {table.name}", f"INSERT INTO {table.name} SELECT * FROM kept", "DROP TABLE kept"
            )
    assert messages(store) == []


@pytest.mark.parametrize(
    ("statement", "expected"),
    [
        ("UPDATE records SET body = replace(body, '1', '2') WHERE id = 2", ["R2 of entry 1 was changed."]),
        ("DELETE FROM records WHERE id IN (2, 4)", ["R2, R4 of entry 1 were removed."]),
        ("DELETE FROM segments", ["Segment 1 of entry 2 was removed."]),
        ("DELETE FROM documents", ["D1 of entry 2 was removed."]),
        ("DELETE FROM retractions", ["Retraction 1 of entry 3 was removed."]),
        (_COPY_OF_R2.format(1), ["R9 was inserted, not by the tracker."]),
        (_COPY_OF_R2.format(4), ["R9 was inserted, not by the tracker."]),
        ("UPDATE batches SET recorded_by = 'someone else' WHERE id = 3", ["Entry 3 was changed."]),
        ("DELETE FROM batches WHERE id = 3", ["Retraction 1 was inserted, not by the tracker."]),
    ],
)
def test_the_fault_names_the_row(store, location, statement, expected):
    fill(store)
    tamper(location, statement)
    assert messages(store) == expected


def test_an_entry_removed_with_all_its_rows_is_found(store, location):
    fill(store)
    tamper(
        location,
        *(f"DELETE FROM {table} WHERE batch_id = 2" for table in ("records", "segments", "documents")),
        "DELETE FROM batches WHERE id = 2",
    )
    assert messages(store) == ["Entry 2 was removed."]


def test_a_change_with_a_mended_checksum_is_found(store, location):
    fill(store)
    ((_, *values, _),) = run_sql(location, "SELECT * FROM records WHERE id = 2")
    tamper(location, f"UPDATE records SET line = 99, checksum = {chain.Sealer(2).add([*values, 99])} WHERE id = 2")
    assert messages(store) == ["One or more of the records of entry 1 were changed."]


def test_an_entry_with_a_mended_hash_is_found_by_the_next(store, location):
    fill(store)
    (link,) = run_sql(location, "SELECT * FROM batches WHERE id = 2")
    mended = chain.link_hash([*link[:4], "Another reason", *link[5:-1]])
    tamper(location, f"UPDATE batches SET reason = 'Another reason', hash = '{mended}' WHERE id = 2")
    assert [(fault.kind, fault.entry) for fault in verified(store).faults] == [("changed", 3)]


def test_a_cut_off_end_is_found_only_with_a_head_noted_earlier(store, location):
    fill(store)
    (first,), _, (last,) = run_sql(location, "SELECT hash FROM batches ORDER BY id")
    tamper(location, "DELETE FROM retractions", "DELETE FROM batches WHERE id = 3")
    assert messages(store) == messages(store, first[:12]) == []
    assert [fault.kind for fault in verified(store, last).faults] == ["head_not_found"]


def test_a_lifted_trigger_is_found(store, location):
    lift = "ALTER TABLE records DISABLE" if "://" in location else "DROP"
    run_sql(location, f"{lift} TRIGGER records_no_update")
    assert messages(store) == ["Triggers that refuse changes were removed or disabled: records_no_update."]


def test_the_command_exits_3_on_a_fault_and_reading_names_the_row(cli, mill, location):
    head = cli("verify", "--json").json["head"]
    assert cli("verify", "--head", f"{head[:32]} {head[32:].upper()}").status == 0
    assert cli("verify", "--head", "abc").status == 2
    tamper(location, "UPDATE records SET body = '{' WHERE id = 2")
    outcome = cli("verify")
    assert (outcome.status, "R2 of entry 1 was changed" in outcome.out) == (3, True)
    outcome = cli("log", 1)
    assert (outcome.status, "R2 in the database cannot be read" in outcome.err) == (1, True)


def test_a_changed_average_is_found(cli, mill, location):
    assert contents(location)["monitor_averages"]
    run_sql(location, "UPDATE monitor_averages SET value = value + 1")
    outcome = cli("verify", "--json")
    assert (outcome.status, {fault["kind"] for fault in outcome.json["faults"]}) == (3, {"averages"})

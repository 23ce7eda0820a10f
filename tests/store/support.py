"""A small mill, and a way into the database that goes around the tracker."""

import datetime as dt
import sqlite3
from contextlib import closing
from decimal import Decimal
from pathlib import Path

from sqlalchemy import MetaData, select

from tracker.records.base import Origin
from tracker.records.permit import Operation
from tracker.records.plant import FacilityRow
from tracker.store.backend import backend_for
from tracker.store.revisions import migrate
from tracker.store.schema import APPEND_ONLY
from tracker.store.verifying import verify_chain

FACILITY = FacilityRow(id="Mill", name="Panel Mill", timezone="America/Chicago", origin=Origin("mill.yaml", 1))
MILL = """\
facility: {id: mill, name: Panel Mill, timezone: America/Chicago}
stacks:
  - {id: S1, height: 30 m, boundary_distance: 260 m}
  - {id: S1, from: 2025-04-01, height: 25 m}
units:
  - {id: press, subpart: DDDD, type: press, stacks: [S1], control: thermal oxidizer}
tests:
  - {date: 2023-05-02, unit: press, pollutant: formaldehyde, method: "320", runs: [0.21, 0.19, "<0.04"],
     rate_unit: lb/hr}
monitors:
  - {id: firebox, unit: press, units: degF, min: 1525, average: 3-hour block}
"""


def production(day, value=1):
    date = dt.date(2024, 1, 1) + dt.timedelta(day)
    return Operation(date=date, unit="press", parameter="production", value=Decimal(value))


def readings(value, first_hour=0, hours=6):
    start = dt.datetime(2025, 1, 6, first_hour)
    rows = (f"{start + dt.timedelta(minutes=15 * n):%Y-%m-%d %H:%M},firebox,{value}\n" for n in range(hours * 4))
    return "timestamp,monitor,value\n" + "".join(rows)


def import_text(cli, name, text, *options):
    Path(name).write_text(text, encoding="utf-8")
    outcome = cli("import", name, *options)
    assert outcome.status == 0, outcome.err


def import_mill(cli):
    assert cli("init", "--bare").status == 0
    import_text(cli, "mill.yaml", MILL)
    import_text(cli, "january.csv", readings(1550))


def fill(store):
    """Three entries, with something in each sealed table."""
    with store.writing("import") as batch:
        batch.add_file("mill.yaml", "ab" * 32, 100)
        batch.add_records("Mill", [FACILITY, production(0), production(1), production(2)])
    with store.writing("import", "A late file") as batch:
        batch.add_records("Mill", [production(3)])
        batch.add_segment("Mill", "firebox", 0, 900, 2, b"\x00readings\xff", "january.csv")
        batch.add_document("Mill", "attachment", "letter.pdf", b"%PDF", {"note": "Approval"})
    with store.writing("retract", "Entered twice") as batch:
        batch.add_retraction("records", 3)


def verified(store, head=None):
    with store.reading() as snapshot:
        return verify_chain(store.backend, snapshot.connection, head)


def run_sql(location, *statements):
    """Returns the last statement's rows."""
    if "://" in str(location):
        import psycopg

        connection = psycopg.connect(location, autocommit=True)
    else:
        connection = sqlite3.connect(location, isolation_level=None)
    with closing(connection):
        for statement in statements:
            cursor = connection.execute(statement)
        return cursor.fetchall() if cursor.description else None


def tamper(location, *statements):
    """As the database's owner could: lift the triggers, change the rows, and put the triggers back."""
    if "://" in str(location):
        run_sql(location, "SET session_replication_role = replica", *statements)
    else:
        triggers = dict(run_sql(location, "SELECT name, sql FROM sqlite_master WHERE type = 'trigger'"))
        run_sql(location, *(f"DROP TRIGGER {name}" for name in triggers), *statements, *triggers.values())


def contents(location):
    """Every row of every table that is there, whoever defines it."""
    with closing(backend_for(location)) as backend, backend.transaction("read") as connection:
        found = MetaData()
        found.reflect(connection)
        return {name: sorted(map(repr, connection.execute(select(table)))) for name, table in found.tables.items()}


def copy_in_first_format(source, target):
    """Make the database that the first migration alone would have held."""
    with closing(backend_for(source)) as current, closing(backend_for(target)) as old:
        old.prepare()
        with current.transaction("read") as reader, old.transaction("migrate") as writer:
            migrate(writer, "0001")
            for table in APPEND_ONLY:
                if rows := reader.execute(select(table)).mappings().all():
                    writer.execute(table.insert(), rows)

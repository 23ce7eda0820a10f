"""A small mill in a database, and ways to hand it files."""

from pathlib import Path

import openpyxl
import pytest

from tracker import InputError, Tracker
from tracker.workspace import Workspace

PLANT = """\
facility: {id: mill, name: Example Mill, timezone: America/Chicago}
stacks:
  - {id: S1, height: 30 m, boundary_distance: 260 m}
  - {id: S2, height: 20 m, boundary_distance: 300 m}
units:
  - {id: press, subpart: DDDD, stacks: [S1], control: thermal oxidizer}
  - {id: dryer, subpart: DDDD, stacks: [S1, S2]}
demonstrations:
  - {id: LR-1, program: pcwp-2004, method: lookup}
"""


def write(name, content):
    """Text, bytes, or a workbook's rows by sheet."""
    path = Path(name)
    if isinstance(content, dict):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in content.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(path)
    else:
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def load(name, content, **options):
    """Import one file, and return the report on it."""
    with Tracker() as tracker:
        return tracker.import_files(write(name, content), **options).files[0]


def refusal(name, content, **options):
    """The error for one file, of which nothing may have been stored."""
    before = entries()
    with pytest.raises(InputError) as error:
        load(name, content, **options)
    assert entries() == before
    return str(error.value)


def _read(ask):
    workspace = Workspace()
    try:
        with workspace.store.reading() as snapshot:
            return ask(snapshot)
    finally:
        workspace.close()


def entries():
    return _read(lambda snapshot: snapshot.horizon)


def stored(facility="mill"):
    return _read(lambda snapshot: snapshot.facility(facility))


def postings():
    return _read(lambda snapshot: snapshot.postings())

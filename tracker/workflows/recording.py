"""Adding one event without a file."""

import datetime as dt
from collections.abc import Mapping
from typing import cast

from tracker.errors import InputError
from tracker.ingest import yaml_text
from tracker.ingest.cells import Style
from tracker.ingest.report import ImportReport
from tracker.ingest.rows import parse_table
from tracker.ingest.yaml_tables import table_from_yaml
from tracker.records.permit import Event
from tracker.workflows.importing import add_rows
from tracker.workspace import Workspace

_ACTION = "record"


def _event(columns: Mapping[str, object]) -> tuple[Event, list[str]]:
    """Read as the same row in a file would be."""
    cells: dict[str, yaml_text.Node] = {
        name: yaml_text.Scalar(0, str(value)) for name, value in columns.items() if value is not None
    }
    parsed = parse_table(table_from_yaml(Event, yaml_text.Mapping(0, cells, dict.fromkeys(cells, 0)), _ACTION), Style())
    if parsed.problems:
        raise InputError(parsed.problems)
    return cast(Event, parsed.rows[0]), parsed.notes


def record(
    workspace: Workspace, facility_id: str, event_type: str, date: dt.date | str | None, columns: Mapping[str, object]
) -> ImportReport:
    with workspace.store.reading() as snapshot:
        facility = snapshot.facility(facility_id)
    event, notes = _event({"date": date or facility.day_of(workspace.now()), "type": event_type, **columns})
    events = [event]
    if event.type == "reviewed":
        from tracker.workflows.reviews import checked

        events = checked(workspace, facility.id, event)
    report = add_rows(workspace, facility.id, events, action=_ACTION)
    report.files[0].notes += notes
    return report

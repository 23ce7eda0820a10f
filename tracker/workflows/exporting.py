"""Export a facility's records, or its readings and results for a monitor and a range of days."""

import datetime as dt
from dataclasses import dataclass
from pathlib import Path

from tracker.errors import InputError, Problem
from tracker.exchange import results
from tracker.exchange.output import RECORD_FORMATS, RESULT_FORMATS, check_target, names_a_workbook
from tracker.exchange.spreadsheet import Table, write_csv, write_xlsx
from tracker.exchange.workbook import write_workbook
from tracker.exchange.yaml_file import write_yaml_export
from tracker.ingest.names import Names
from tracker.monitoring.plan import clock_of
from tracker.monitoring.timeline import seconds
from tracker.records.facility import Facility
from tracker.store.snapshot import Snapshot
from tracker.workflows import monitoring
from tracker.workflows.averaging import plans
from tracker.workflows.checking import check_facility
from tracker.workspace import Workspace

_RECORDS = "records"
# What can be exported, and the options that narrow it.
_OPTIONS = {
    _RECORDS: (),
    "readings": ("--monitor", "--from", "--to"),
    "averages": ("--monitor", "--from", "--to"),
    "deviations": ("--monitor", "--from", "--to", "--as-of"),
    "obligations": ("--from", "--to", "--as-of"),
}


@dataclass(frozen=True, slots=True)
class Selection:
    monitor: str | None
    first_day: dt.date | None
    last_day: dt.date | None
    as_of: dt.date | None


def export(workspace: Workspace, facility_id: str, typed: str, path: Path, selection: Selection, *, force: bool) -> int:
    what = _checked_kind(typed, selection)
    check_target(path, RECORD_FORMATS if what == _RECORDS else RESULT_FORMATS, force=force)
    with workspace.store.reading() as snapshot:
        facility = snapshot.facility(facility_id)
        if what != _RECORDS:
            table = _results(workspace, snapshot, facility, what, selection)
            return write_xlsx(path, [table]) if names_a_workbook(path) else write_csv(path, table)
    if names_a_workbook(path):
        write_workbook(path, facility.records, workspace.rulebook.vocabulary)
    else:
        write_yaml_export(path, facility.records)
    return len(facility.records)


def _checked_kind(typed: str, selection: Selection) -> str:
    try:
        what = Names(_OPTIONS).resolve(typed, "thing to export")
    except ValueError as error:
        raise InputError(str(error)) from None
    first, last = selection.first_day, selection.last_day
    given = {"--monitor": selection.monitor, "--from": first, "--to": last, "--as-of": selection.as_of}
    problems = [
        Problem(
            f"{option} does not apply to {what}, only to {', '.join(n for n in _OPTIONS if option in _OPTIONS[n])}."
        )
        for option, value in given.items()
        if value and option not in _OPTIONS[what]
    ]
    if first and last and first > last:
        problems.append(Problem(f"--from {first} is after --to {last}. Swap them."))
    if problems:
        raise InputError(problems)
    return what


def _results(workspace: Workspace, snapshot: Snapshot, facility: Facility, what: str, selection: Selection) -> Table:
    first, last = selection.first_day, selection.last_day
    if what == "obligations":
        obligations = check_facility(workspace, snapshot, facility, selection.as_of).obligations
        return results.obligations_table(
            each for each in obligations if each.due is None or (first or each.due) <= each.due <= (last or each.due)
        )

    clock = clock_of(facility)
    low, high = clock.day_start(first or dt.date.min), clock.day_end(last or dt.date.max)
    chosen = monitoring.plan_for(workspace, facility, selection.monitor) if selection.monitor else None
    if what == "deviations":
        return results.deviations_table(
            each
            for each in check_facility(workspace, snapshot, facility, selection.as_of).deviations
            if low < seconds(each.end) and seconds(each.start) < high and (not chosen or each.monitor == chosen.monitor)
        )

    monitors = [chosen] if chosen else list(plans(workspace, facility).values())
    if not monitors:
        raise InputError(f"{facility.id} has no monitors, and so no {what}. Import its monitors table first.")
    span = clock.moment(low) if first else None, clock.moment(high) if last else None
    if what == "readings":
        return results.readings_table(
            (plan, monitoring.readings(workspace, snapshot, facility, plan.monitor, *span)) for plan in monitors
        )
    return results.averages_table(
        (plan, monitoring.averages(workspace, snapshot, facility, plan.monitor, *span)) for plan in monitors
    )

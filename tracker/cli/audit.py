"""Commands for the audit trail, and for keeping the database safe."""

import datetime as dt
from typing import TYPE_CHECKING, Annotated

import typer

from tracker.cli.common import NEEDS_A_PERSON, Config, Db, FacilityOption, Json, day_option, open_tracker, print_json

if TYPE_CHECKING:
    from tracker.store.copying import Copy

app = typer.Typer()


@app.command()
def log(
    id: Annotated[
        str | None, typer.Argument(metavar="[ID]", help="An entry (12), a row (R345) or a document (D6) to show whole.")
    ] = None,
    facility: FacilityOption = None,
    find: Annotated[str | None, typer.Option(metavar="WORDS", help="List the rows that hold all these words.")] = None,
    start: Annotated[dt.date | None, day_option("--from", help="Only what was recorded from this day on.")] = None,
    end: Annotated[dt.date | None, day_option("--to", help="Only what was recorded up to this day.")] = None,
    everything: Annotated[bool, typer.Option("--all", help="Do not shorten long lists.")] = False,
    as_json: Json = False,
    db: Db = None,
    config: Config = None,
) -> None:
    """Show who entered what, when, from which file and why."""
    from tracker.terminal.history import print_history

    with open_tracker(db, config) as tracker:
        history = tracker.log(id, facility=facility, find=find, start=start, end=end)
    if as_json:
        print_json(history.to_json())
    else:
        print_history(history, whole=id is not None, everything=everything)


@app.command()
def retract(
    ids: Annotated[
        list[str], typer.Argument(metavar="ID", help="Entries (12), rows (R345) or documents (D6): see tracker log.")
    ],
    reason: Annotated[str, typer.Option(metavar="TEXT", help="Why. It is kept in the log.")],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would happen, and store nothing.")] = False,
    as_json: Json = False,
    db: Db = None,
    config: Config = None,
) -> None:
    """Withdraw an import, a row or a document. Nothing is deleted."""
    from tracker.terminal.audit import print_retraction

    with open_tracker(db, config) as tracker:
        retraction = tracker.retract(*ids, reason=reason, dry_run=dry_run)
    if as_json:
        print_json(retraction.to_json())
    else:
        print_retraction(retraction)


@app.command()
def verify(
    head: Annotated[
        str | None, typer.Option(metavar="HASH", help="A hash from a final report, which must still be in the record.")
    ] = None,
    as_json: Json = False,
    db: Db = None,
    config: Config = None,
) -> None:
    """Check that nothing was changed, removed or inserted. Exits 3 if something was."""
    from tracker.terminal.audit import print_verification

    with open_tracker(db, config) as tracker:
        verification = tracker.verify(head=head)
    if as_json:
        print_json(verification.to_json())
    else:
        print_verification(verification)
    if not verification.intact:
        raise typer.Exit(NEEDS_A_PERSON)


def _report_copy(copy: "Copy", as_json: bool, done: str, advice: str = "") -> None:
    from tracker.terminal.audit import print_copy

    if as_json:
        print_json(copy.to_json())
    else:
        print_copy(copy, done, advice)
    if not copy.verification.intact:
        raise typer.Exit(NEEDS_A_PERSON)


@app.command()
def backup(
    to: Annotated[
        str | None, typer.Argument(metavar="[FILE_OR_FOLDER]", help="Where to put it. By default, beside the database.")
    ] = None,
    as_json: Json = False,
    db: Db = None,
    config: Config = None,
) -> None:
    """Make a verified copy of the database, even while it is in use."""
    with open_tracker(db, config) as tracker:
        _report_copy(tracker.backup(to), as_json, "Backed up")


@app.command()
def restore(
    file: Annotated[str, typer.Argument(metavar="BACKUP", help="A file made by tracker backup.")],
    as_json: Json = False,
    db: Db = None,
    config: Config = None,
) -> None:
    """Make the database again from a backup. An existing one is never overwritten."""
    with open_tracker(db, config) as tracker:
        _report_copy(tracker.restore(file), as_json, "Restored", "Import again whatever was entered after that backup.")


@app.command()
def move(
    to: Annotated[str, typer.Argument(metavar="URL", help="An empty database: postgresql://USER@HOST/NAME.")],
    as_json: Json = False,
    db: Db = None,
    config: Config = None,
) -> None:
    """Copy the database to a PostgreSQL server, with its history intact."""
    advice = "Now set `database` in everyone's tracker.toml to the new one, and put the old one away."
    with open_tracker(db, config) as tracker:
        _report_copy(tracker.move(to), as_json, "Copied", advice)

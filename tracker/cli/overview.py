"""status and dashboard."""

from typing import Annotated

import typer

from tracker.cli.common import AsOf, Config, Db, Json, open_tracker, print_json

app = typer.Typer()


@app.command()
def status(
    as_of: AsOf = None,
    everything: Annotated[bool, typer.Option("--all", help="Show everything, not only what fits the screen.")] = False,
    as_json: Json = False,
    db: Db = None,
    config: Config = None,
) -> None:
    """Show all facilities on one screen, worst first."""
    from tracker.terminal.status import show_status, while_checking

    with open_tracker(db, config) as tracker, while_checking():
        overview = tracker.status(as_of=as_of)
    if as_json:
        print_json(overview.to_json())
    else:
        show_status(overview, everything=everything)


@app.command()
def dashboard(as_of: AsOf = None, db: Db = None, config: Config = None) -> None:
    """Browse the facilities, review deviations and mark duties done."""
    with open_tracker(db, config) as tracker:
        tracker.dashboard(as_of=as_of)

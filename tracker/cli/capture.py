from pathlib import Path
from typing import Annotated

import typer

from tracker.cli.common import Config, Db, Json, open_tracker, print_json

app = typer.Typer()


def _quantity(help: str) -> object:
    return typer.Option(metavar="QUANTITY", help=help)


@app.command()
def capture(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The test, as YAML.")],
    json: Json = False,
    db: Db = None,
    config: Config = None,
) -> None:
    """Work out the capture efficiency from a tracer-gas test.

    Nothing is stored. To store the result, name the unit and date in the file and run: tracker import FILE
    """
    from tracker.terminal.capture import print_verdict

    with open_tracker(db, config) as tracker:
        verdict = tracker.capture(file)
    if json:
        print_json(verdict.to_json())
    else:
        print_verdict(verdict)


@app.command()
def capture_plan(
    exhaust: Annotated[str, _quantity('The flow from the enclosure, such as "60000 scfm".')],
    tracer_percent: Annotated[str, typer.Option(metavar="PERCENT", help="The tracer's share of the blend, such as 2.")],
    detection_limit: Annotated[str | None, _quantity('The analyzer\'s, such as "0.01 ppmv".')] = None,
    mml: Annotated[str | None, _quantity("The minimum measurement level, if you have chosen one.")] = None,
    span: Annotated[str | None, _quantity("The analyzer's span, if you have chosen one.")] = None,
    volume: Annotated[str | None, _quantity('The enclosure\'s, such as "90000 ft3".')] = None,
    actual_exhaust: Annotated[str | None, _quantity("The flow in acfm, for the time to equilibrium.")] = None,
    json: Json = False,
    db: Db = None,
    config: Config = None,
) -> None:
    """Plan a tracer-gas test: calibration gases, span and injection rate."""
    from tracker.terminal.capture import print_plan

    with open_tracker(db, config) as tracker:
        plan = tracker.capture_plan(
            exhaust=exhaust,
            tracer_percent=tracer_percent,
            detection_limit=detection_limit,
            mml=mml,
            span=span,
            volume=volume,
            actual_exhaust=actual_exhaust,
        )
    if json:
        print_json(plan.to_json())
    else:
        print_plan(plan)

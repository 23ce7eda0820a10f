"""A fleet of mills with ten years of records each, stored without the file readers to save time."""

import calendar
import datetime as dt
import random
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

from tracker import Tracker
from tracker.records.base import Record
from tracker.records.demonstration import Demonstration, DoseResponse
from tracker.records.permit import Event, Operation, PermitTerm
from tracker.records.plant import EmissionTest, FacilityRow, Run, Stack, Unit
from tracker.records.quantity import Quantity
from tracker.workspace import Workspace

YEARS = range(2016, 2026)
UNITS = ("dryer-1", "dryer-2", "press", "cooler")
ORGANICS = {"formaldehyde": 0.06, "acetaldehyde": 0.05, "acrolein": 0.002, "phenol": 0.04, "benzene": 0.005}
METALS = dict.fromkeys(("arsenic", "beryllium", "cadmium", "lead", "manganese", "nickel"), 0.00004) | {
    "chromium": 0.001
}


def metres(value: float) -> Quantity:
    return Quantity(Decimal(value), "m")


def stack_test(day: dt.date, unit: str, pollutant: str, level: float, chance: random.Random) -> EmissionTest:
    runs = tuple(Run(Decimal(f"{level * chance.uniform(0.8, 1.2):.3g}")) for _ in range(3))
    method = "29" if pollutant in METALS else "320"
    return EmissionTest(date=day, unit=(unit,), pollutant=pollutant, method=method, runs=runs, rate_unit="lb/hr")


def mill(name: str, chance: random.Random) -> Iterator[Record]:
    """Four units, each tested every year and reporting production every month: about 790 rows."""
    yield FacilityRow(id=name, name=f"Example {name}", timezone="America/Chicago")
    first = dt.date(YEARS[0], 6, 1)
    dates = {"submitted": first, "approved": first.replace(month=8), "permit_incorporated": first.replace(month=10)}
    yield Demonstration(id="LR-1", program="pcwp-2004", method="lookup", **dates)
    for unit in UNITS:
        yield Stack(id=unit, height=metres(chance.randint(28, 45)), boundary_distance=metres(chance.randint(200, 900)))
        yield Unit(id=unit, subpart="DDDD", stacks=(unit,), direct_fired=unit == UNITS[0])
        limit = {"parameter": "production", "max": Decimal(126_000), "period": "12-month"}
        yield PermitTerm(id=f"T-{unit}", demonstration="LR-1", unit=unit, **limit)
    for year in YEARS:
        yield Event(date=dt.date(year + 1, 2, 20), type="done", obligation="annual_certification")
        for unit in UNITS:
            for pollutant, level in (ORGANICS | METALS if unit == UNITS[0] else ORGANICS).items():
                yield stack_test(dt.date(year, 4, 12), unit, pollutant, level, chance)
            for month in range(1, 13):
                day = dt.date(year, month, calendar.monthrange(year, month)[1])
                yield Operation(date=day, unit=unit, parameter="production", value=Decimal(chance.randint(9000, 11000)))


def build_fleet(database: Path, count: int) -> None:
    with Tracker(database) as tracker:
        tracker.init()
    workspace, chance = Workspace(database), random.Random(1)
    with workspace.store.writing("import") as batch:
        earliest = min(row.posted for row in batch.postings() if row.posted)
        carried_back = [
            DoseResponse(pollutant=row.pollutant, ure=row.ure, rfc=row.rfc, acute=row.acute, posted=dt.date(2015, 1, 1))
            for row in batch.postings()
            if row.posted == earliest
        ]
        batch.add_records(None, carried_back)
        for number in range(count):
            batch.add_records(f"mill-{number:03}", list(mill(f"mill-{number:03}", chance)))
    workspace.close()

import csv
import datetime as dt
from pathlib import Path

import openpyxl
import pytest

MILL = """
facility: {id: mill, name: Mill, timezone: America/Chicago, tracking_from: 2024-01-01}
units: [{id: press, subpart: DDDD}]
monitors:
  - {id: firebox, unit: press, units: degF, min: 1500, average: 3-hour block}
  - {id: thc, unit: press, units: ppmv, max: 20, average: 3-hour block}
"""
CENTRAL_SUMMER = dt.timezone(dt.timedelta(hours=-5))
FIRST = dt.datetime(2024, 11, 2, 1, tzinfo=CENTRAL_SUMMER)  # standard midnight, a day before the clocks go back
QUARTERS = 2 * 96


@pytest.fixture(autouse=True)
def mill(run):
    lines = ["timestamp,firebox,thc"]
    for index in range(QUARTERS):
        time = FIRST + index * dt.timedelta(minutes=15)
        lines.append(f"{time.isoformat()},{1400 if index < 12 else 1550.5},{'Bad Input' if index == 20 else 7}")
    Path("readings.csv").write_text("\n".join(lines), encoding="utf-8")
    Path("mill.yaml").write_text(MILL, encoding="utf-8")
    run("init", "--bare")
    run("import", "mill.yaml", "readings.csv")


@pytest.fixture
def exported(run):
    def export(*arguments):
        run("export", "mill", *arguments, "--out", "out.csv", "--force")
        with Path("out.csv").open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    return export


def test_readings_keep_the_repeated_hour_and_their_flaws(exported):
    rows = exported("readings")
    assert len(rows) == 2 * QUARTERS
    (flawed,) = (row for row in rows if not row["value"])
    assert (flawed["monitor"], flawed["units"], flawed["source"]) == ("thc", "ppmv", "readings.csv:22")
    rows = exported("readings", "--monitor", "FIREBOX", "--from", "2024-11-03", "--to", "2024-11-03")
    assert len(rows) == 25 * 4
    assert [row["utc_offset"] for row in rows if row["timestamp"] == "2024-11-03 01:30:00"] == ["-5", "-6"]


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_exported_readings_give_the_same_averages_elsewhere(run, name):
    run("export", "mill", "readings", "--out", name)
    run("init", "--bare", "--db", "other.db")
    run("import", "mill.yaml", name, "--db", "other.db")
    for monitor in ("firebox", "thc"):
        here = run("averages", "mill", monitor, "--json").json
        assert here
        assert run("averages", "mill", monitor, "--json", "--db", "other.db").json == here


def test_averages_are_numbers_and_times_in_a_workbook(run):
    assert "Wrote 16 rows" in run("export", "mill", "averages", "--monitor", "firebox", "--out", "out.xlsx").out
    headers, *rows = openpyxl.load_workbook("out.xlsx")["averages"].values
    first, second = (dict(zip(headers, row, strict=True)) for row in rows[:2])
    assert (first["start"], first["value"], first["min"]) == (dt.datetime(2024, 11, 2, 1), 1400, 1500)
    assert (first["result"], second["result"], second["value"]) == ("deviation", "ok", 1550.5)


def test_deviations_carry_their_review(run, exported):
    (row,) = exported("deviations")
    assert (row["monitor"], float(row["worst"]), float(row["hours"]), row["cause"]) == ("firebox", 1400, 3, "")
    run("record", "mill", "reviewed", "--date", "2024-11-05", "--deviation", row["id"], "--cause", "=burner trip")
    assert exported("deviations", "--to", "2024-11-02")[0]["cause"] == "'=burner trip"
    assert exported("deviations", "--as-of", "2024-11-04")[0]["cause"] == ""
    assert exported("deviations", "--from", "2024-11-03") == exported("deviations", "--monitor", "thc") == []


def test_obligations_are_those_of_the_check(cli, exported):
    checked = cli("check", "--as-of", "2025-02-15", "--json").json["obligations"]
    rows = exported("obligations", "--as-of", "2025-02-15")
    assert [(row["id"], row["state"]) for row in rows] == [(each["id"], each["state"]) for each in checked]
    rows = exported("obligations", "--as-of", "2025-02-15", "--from", "2025-03-01", "--to", "2025-03-01")
    assert [row["kind"] for row in rows if row["due"]] == ["annual_certification"]


def test_refusals_write_nothing(cli):
    for arguments, says in {
        "mil --out out.xlsx": "Did you mean 'mill'",
        "mill reading --out out.csv": "Did you mean 'readings'",
        "mill --out out.csv": ".xlsx or .yaml",
        "mill averages --out out.yaml": ".xlsx or .csv",
        "mill --out out.xlsx --monitor thc": "--monitor does not apply",
        "mill readings --out out.csv --monitor firbox": "Did you mean 'firebox'",
        "mill readings --out out.csv --from 2024-02-01 --to 2024-01-01": "Swap them",
        "mill readings --out readings.csv": "--force",
    }.items():
        outcome = cli("export", *arguments.split())
        assert (outcome.status, says in outcome.err) == (2, True), outcome.err
    assert not list(Path().glob("out.*"))

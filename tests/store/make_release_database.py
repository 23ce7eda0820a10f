"""Freeze a small database of the current format, with what it answered, for all later releases to open.

Run `python -m tests.store.make_release_database` once for each released format, and commit the two files.
"""

import gzip
import json
import os
import subprocess
import sys
import tempfile
from contextlib import chdir
from pathlib import Path

from tests.store.support import MILL, readings
from tracker.store.revisions import known_revisions

RELEASES = Path(__file__).resolve().with_name("releases")
PERMIT = """\
demonstrations: [{id: LR-1, program: pcwp-2004, method: lookup, submitted: 2023-08-01}]
permit_terms: [{id: T1, unit: press, parameter: production, max: 400000, period: 12-month}]
operations: [{date: 2025-01-31, unit: press, parameter: production, value: 31000}]
periods: [{unit: press, start: 2025-01-06 09:00, end: 2025-01-06 09:30, status: calibration}]
"""
INPUTS = {
    "mill.yaml": MILL + PERMIT,
    "morning.csv": readings(1550, hours=12),
    "afternoon.csv": readings(1500, first_hour=12),
    "wrong.csv": readings(900, first_hour=18),
    "plot-plan.txt": "The press stands north of the log yard.\n",
    "survey.yaml": "stacks: [{id: S1, height: 98 ft, boundary_distance: 260 m}]",
}


def tracker(*arguments):
    environment = os.environ | {"LOGNAME": "example", "TZ": "UTC"}
    command = [sys.executable, "-m", "tracker", *arguments, "--db", "tracker.db"]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, env=environment).stdout


def enter_records():
    for name, text in INPUTS.items():
        Path(name).write_text(text, encoding="utf-8")
    tracker("init")
    tracker("import", "mill.yaml", "morning.csv", "afternoon.csv")
    tracker("import", "survey.yaml", "--correct", "The stack was surveyed")
    entry = json.loads(tracker("import", "wrong.csv", "--json"))["entry"]
    tracker("retract", str(entry), "--reason", "These readings are from another oxidizer")
    tracker("record", "mill", "process_change", "--date", "2025-02-03", "--demonstration", "LR-1")
    tracker("attach", "mill", "plot-plan.txt", "--kind", "plot-plan")


def main():
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        enter_records()
        answers = {
            "head": json.loads(tracker("verify", "--json"))["head"],
            "rows": json.loads(tracker("log", "--find", "yaml", "--json"))["rows"],
            "averages": json.loads(tracker("averages", "mill", "firebox", "--json")),
        }
        database = Path("tracker.db").read_bytes()
    RELEASES.mkdir(exist_ok=True)
    name = f"format-{known_revisions()[-1]}"
    (RELEASES / f"{name}.db.gz").write_bytes(gzip.compress(database, mtime=0))
    (RELEASES / f"{name}.json").write_text(json.dumps(answers, indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()

"""A nightly pass over a fleet, start-up included, beside a plain `check` of the same database.

python benchmarks/nightly.py
"""

import json
import tempfile
from pathlib import Path

from fleet import UNITS, YEARS, build_fleet
from harness import Measurement, show, tracker

FACILITIES = 200


def report(work: str, run: Measurement) -> None:
    show(work, run.seconds, "s")
    show("  processor time", run.cpu_seconds, "s")
    show("  peak memory", run.peak_mib, "MiB")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        build_fleet(folder / "tracker.db", FACILITIES)
        (folder / "tracker.toml").write_text("[nightly]\nsettle_seconds = 0\n", encoding="utf-8")
        report(f"Baseline: check of {FACILITIES} facilities", tracker("check", "--json", cwd=folder))
        report("The first pass", tracker("nightly", "--json", cwd=folder))

        rows = "".join(f"{YEARS[-1] + 1}-01-31,{unit},production,10000\n" for unit in UNITS)
        for inbox in (folder / "inbox").iterdir():
            (inbox / "january.csv").write_text(f"date,unit,parameter,value\n{rows}", encoding="utf-8")
        run = tracker("nightly", "--json", cwd=folder)
        imported = sum(file["outcome"] == "imported" for file in json.loads(run.output)["files"])
        report(f"A pass that imported {imported} files, one for each facility", run)


if __name__ == "__main__":
    main()

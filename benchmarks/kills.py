"""Kill commands at seeded random moments, and check that each leaves all of its work or none. Needs Linux.

    python benchmarks/kills.py [--kills 200] [--seed 1] [--only NAME ...]

The moments are spread evenly from the command's opening of the database to its end. After each kill the database
must pass `verify` and equal the state before the command or after it; running the command again must finish the job.
"""

import argparse
import logging
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from harness import TRACKER, show

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from tests.store.support import MILL, contents, copy_in_first_format, readings, run_sql
from tracker import Tracker

DATABASE = "tracker.db"


@dataclass(frozen=True)
class Scenario:
    arguments: tuple[str, ...]
    prepare: Callable[[Path], object] = lambda folder: None  # changes a folder that holds the mill's database
    compared: tuple[str, ...] = ()  # the tables that must be as before or as after; by default all
    queries: tuple[str, ...] = ()  # and answers that must be, where only a part of a table counts


def make_mill(folder: Path) -> None:
    days = (
        f"{year}-{month:02}-{day:02}" for year in range(2015, 2025) for month in range(1, 13) for day in range(1, 29)
    )
    inputs = {
        "mill.yaml": MILL,
        "first.csv": readings(1550),
        "readings.csv": readings(1560, first_hour=6, hours=24 * 60),
        "operations.csv": "date,unit,parameter,value\n" + "".join(f"{day},press,production,1000\n" for day in days),
    }
    for name, text in inputs.items():
        (folder / name).write_text(text, encoding="utf-8")
    with Tracker(folder / DATABASE) as tracker:
        tracker.init(bare=True)
        tracker.import_files(folder / "mill.yaml", folder / "first.csv")


def import_more(folder: Path) -> None:
    with Tracker(folder / DATABASE) as tracker:
        tracker.import_files(folder / "operations.csv", folder / "readings.csv")


def use_the_journal_of_a_share(folder: Path) -> None:
    run_sql(folder / DATABASE, "PRAGMA journal_mode = DELETE")


def go_back_to_the_first_format(folder: Path) -> None:
    copy_in_first_format((folder / DATABASE).rename(folder / "current.db"), folder / DATABASE)


def fill_the_inbox(folder: Path) -> None:
    (folder / "tracker.toml").write_text("[nightly]\nsettle_seconds = 0\n", encoding="utf-8")
    (folder / "inbox" / "mill").mkdir(parents=True)
    (folder / "readings.csv").rename(folder / "inbox" / "mill" / "readings.csv")


# A pass has two parts that are each whole or absent. The ledger also tells of the kill, so that is not compared.
IMPORTED = ("batches", "files", "records", "segments", "monitor_series", "monitor_averages", "monitor_stretches")
ALERTS = """SELECT body FROM alerts WHERE body NOT LIKE '{"kind":"failure"%' ORDER BY id"""

SCENARIOS = {
    "import": Scenario(("import", "operations.csv", "readings.csv")),
    "import-on-a-share": Scenario(("import", "operations.csv", "readings.csv"), use_the_journal_of_a_share),
    "retract": Scenario(("retract", "2", "--reason", "Wrong mill"), import_more),
    "nightly-import": Scenario(("nightly",), fill_the_inbox, IMPORTED),
    "nightly-results": Scenario(("nightly",), import_more, ("run_sightings",), (ALERTS,)),
    "migration": Scenario(("log",), go_back_to_the_first_format),
}


def state(folder: Path, scenario: Scenario) -> dict[str, object]:
    tables = contents(folder / DATABASE)
    # An entry's time, and so its hash, differs from run to run. Its seals cover all that it holds.
    tables["batches"] = run_sql(folder / DATABASE, "SELECT id, action, reason, seals FROM batches ORDER BY id")
    answers = {query: run_sql(folder / DATABASE, query) for query in scenario.queries}
    return {name: tables[name] for name in scenario.compared or tables} | answers


def has_the_database_open(process: subprocess.Popen) -> bool:
    with suppress(OSError):
        return any(link.readlink().name == DATABASE for link in Path(f"/proc/{process.pid}/fd").iterdir())
    return False


def run(scenario: Scenario, folder: Path, kill_after: float | None = None) -> float | None:
    """The seconds from opening the database to the end, or None if it was killed."""
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([*TRACKER, *scenario.arguments, "--db", DATABASE], cwd=folder, **quiet) as process:
        while process.poll() is None and not has_the_database_open(process):
            time.sleep(0.002)
        began = time.perf_counter()
        try:
            if process.wait(kill_after) not in (0, 3):
                raise SystemExit(f"{scenario.arguments} ended with status {process.returncode}")
        except subprocess.TimeoutExpired:
            process.kill()
            return None
        return time.perf_counter() - began


def is_intact(folder: Path) -> bool:
    # On a copy, since opening a database migrates it.
    with tempfile.TemporaryDirectory() as scratch, Tracker(Path(scratch) / DATABASE) as tracker:
        return tracker.restore(folder / DATABASE).verification.intact and tracker.verify().intact


def outcomes(scenario: Scenario, mill: Path, kills: int, chance: random.Random) -> Counter[str]:
    template, folder = mill.with_name("template"), mill.with_name("work")

    def afresh(source: Path, target: Path) -> None:
        shutil.rmtree(target, ignore_errors=True)
        shutil.copytree(source, target)

    afresh(mill, template)
    scenario.prepare(template)
    afresh(template, folder)
    before, seconds, after = state(folder, scenario), run(scenario, folder), state(folder, scenario)
    if before == after:
        raise SystemExit(f"{scenario.arguments} changes nothing, so killing it would show nothing")

    found: Counter[str] = Counter()
    while found.total() < kills:
        afresh(template, folder)
        if finished := run(scenario, folder, kill_after=chance.uniform(0, seconds)):
            seconds = finished
            continue
        intact, left = is_intact(folder), state(folder, scenario)
        if left == before:
            run(scenario, folder)
        sound = intact and state(folder, scenario) == after
        found["lost" if not sound else "all" if left == after else "nothing"] += 1
    return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", nargs="+", choices=SCENARIOS, default=list(SCENARIOS))
    options = parser.parse_args()
    logging.disable(logging.WARNING)

    chance, total = random.Random(options.seed), Counter[str]()
    with tempfile.TemporaryDirectory() as scratch:
        mill = Path(scratch) / "mill"
        mill.mkdir()
        make_mill(mill)
        for index, name in enumerate(options.only):
            found = outcomes(SCENARIOS[name], mill, len(range(index, options.kills, len(options.only))), chance)
            show(f"{name}: {found['nothing']} kills left nothing, {found['all']} left all", found["lost"], "lost")
            total += found
    show(f"All {total.total()} kills", total["lost"], "lost", target=0)
    return 1 if total["lost"] else 0


if __name__ == "__main__":
    sys.exit(main())

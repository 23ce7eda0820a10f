"""What the benchmarks share: timing a process, and printing a result beside its target."""

import compileall
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

TRACKER = [sys.executable, "-m", "tracker"]
_DONE = (0, 3)  # 3: done, and a person is needed

# An installed package has its bytecode, which a checkout may not.
compileall.compile_dir(str(files("tracker")), quiet=1)


@dataclass(frozen=True)
class Measurement:
    seconds: float
    cpu_seconds: float
    peak_mib: float
    output: str


def measure(command: list[str], cwd: Path | None = None) -> Measurement:
    """Run a command to its end, start-up included. Needs Linux, for the child's peak memory."""
    with tempfile.TemporaryFile() as output:
        began = time.perf_counter()
        process = subprocess.Popen(command, cwd=cwd, stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in _DONE:
            raise SystemExit(f"{' '.join(command)} ended with status {process.returncode}")
        output.seek(0)
        return Measurement(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, output.read().decode())


def tracker(*arguments: object, cwd: Path | None = None) -> Measurement:
    return measure([*TRACKER, *map(str, arguments)], cwd)


def median_of(runs: int, command: list[str], cwd: Path | None = None) -> Measurement:
    return sorted((measure(command, cwd) for _ in range(runs)), key=lambda run: run.seconds)[runs // 2]


def show(work: str, value: float, unit: str, target: float | None = None) -> None:
    verdict = "" if target is None else f"target {target:.3g} {unit}: {'met' if value <= target else 'MISSED'}"
    print(f"{work:<72}{value:>9.2f} {unit:<8}{verdict}", flush=True)

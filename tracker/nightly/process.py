"""Running a command in a process of its own, which can crash or hang without harm to this one."""

import subprocess
import time
from collections.abc import Mapping, Sequence
from threading import Event
from typing import Literal, NamedTuple

_LOOK_SECONDS = 0.2
_GRACE_SECONDS = 15  # for a pass to finish once the scheduler is told to stop


class Ending(NamedTuple):
    how: Literal["by_itself", "timed_out", "stopped"]
    status: int
    out: bytes
    err: bytes


def run_watched(command: Sequence[str], environment: Mapping[str, str], most_seconds: float, stop: Event) -> Ending:
    # In a group of its own, so that Ctrl-C reaches only the scheduler. Each system ignores the other's option.
    with subprocess.Popen(
        command,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    ) as process:
        deadline = time.monotonic() + most_seconds
        try:
            while time.monotonic() < deadline:
                try:
                    out, err = process.communicate(timeout=_LOOK_SECONDS)
                    return Ending("by_itself", process.returncode, out, err)
                except subprocess.TimeoutExpired:
                    deadline = min(deadline, time.monotonic() + _GRACE_SECONDS) if stop.is_set() else deadline
        finally:
            process.kill()  # Safe at any moment: each of its writes is one transaction.
        return Ending("stopped" if stop.is_set() else "timed_out", process.wait(), b"", b"")

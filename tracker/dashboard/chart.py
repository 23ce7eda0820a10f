"""Averages against their limit, drawn in characters. Each column spans its lowest to its highest average."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass

from rich.text import Text

from tracker.monitoring.results import Average
from tracker.records.trace import figure
from tracker.terminal.text import plain

LEGEND = Text.assemble(
    ("█", "cyan"), " average  ", ("─", "yellow"), " limit  ", ("X", "bold red"), " outside  ", "? too little data"
)
_HALVES = {(True, True): "█", (True, False): "▄", (False, True): "▀"}
_Cell = tuple[str, str]


@dataclass(frozen=True)
class _Scale:
    """Counts half rows, from the bottom."""

    low: float
    high: float
    rows: int

    def half(self, value: float) -> int:
        if self.high == self.low:
            return self.rows
        return round((value - self.low) / (self.high - self.low) * (2 * self.rows - 1))

    def row(self, value: float) -> int:
        return self.half(value) // 2


def _limits(averages: Sequence[Average]) -> set[float]:
    return {limit for each in averages for limit in (each.min, each.max) if limit is not None}


def _columns(averages: Sequence[Average], start: dt.datetime, end: dt.datetime, width: int) -> list[list[Average]]:
    """An average reaches back from its end to that of the one before, or to its own start if that is later."""
    columns: list[list[Average]] = [[] for _ in range(width)]
    step, second = (end - start) / width, dt.timedelta(seconds=1)
    for before, each in zip([None, *averages], averages, strict=False):
        since = max(each.start, before.end if before else each.end - dt.timedelta(days=1))
        first, last = (min(max(int((at - start) / step), 0), width - 1) for at in (since, each.end - second))
        for column in columns[min(first, last) : last + 1]:
            column.append(each)
    return columns


def _drawn(column: Sequence[Average], limits: set[float], scale: _Scale) -> list[_Cell]:
    """From the bottom up."""
    cells = [(" ", "")] * scale.rows
    for limit in limits:
        cells[scale.row(limit)] = ("─", "yellow")
    if within := [scale.half(each.value) for each in column if each.value is not None and each.result == "ok"]:
        filled = range(min(within), max(within) + 1)
        for row in range(filled[0] // 2, filled[-1] // 2 + 1):
            cells[row] = (_HALVES[2 * row in filled, 2 * row + 1 in filled], "cyan")
    for each in column:
        if each.value is not None and each.result == "deviation":
            cells[scale.row(each.value)] = ("X", "bold red")
    return cells


def _labels(scale: _Scale, latest: Average) -> dict[int, Text]:
    labels = {0: plain(figure(scale.low, 4), "dim"), scale.rows - 1: plain(figure(scale.high, 4), "dim")}
    if scale.low == scale.high:
        labels = {}
    for name, limit in (("min", latest.min), ("max", latest.max)):
        if limit is not None:
            labels[scale.row(limit)] = plain(f"{name} {figure(limit)}", "yellow")
    return labels


def chart(averages: Sequence[Average], start: dt.datetime, end: dt.datetime, width: int, height: int) -> Text:
    """The last two of its lines are the time axis. There is at least one average."""
    shown = [*_limits(averages), *(each.value for each in averages if each.value is not None)] or [0.0]
    scale = _Scale(min(shown), max(shown), max(height - 2, 2))
    labels = _labels(scale, averages[-1])
    margin = max((label.cell_len for label in labels.values()), default=0)
    columns = _columns(averages, start, end, max(width - margin - 2, 1))

    drawn, limits = [], _limits(averages[:1])
    for column in columns:
        limits = _limits(column) or limits
        drawn.append(_drawn(column, limits, scale))
    lines = []
    for row in reversed(range(scale.rows)):
        label = labels.get(row, Text())
        axis = (" ┤" if label else " │", "dim")
        lines.append(Text.assemble(" " * (margin - label.cell_len), label, axis, *(cells[row] for cells in drawn)))
    lacking = (any(each.result == "insufficient_data" for each in column) for column in columns)
    marks = (("?", "bold yellow") if lacks else ("─", "dim") for lacks in lacking)
    lines.append(Text.assemble((" " * margin + " └", "dim"), *marks))
    lines.append(plain(" " * (margin + 2) + _dates(start, end, len(columns)), "dim"))
    return Text("\n", no_wrap=True, overflow="crop").join(lines)


def _dates(start: dt.datetime, end: dt.datetime, width: int) -> str:
    first, middle, last = (str(at.date()) for at in (start, start + (end - start) / 2, end - dt.timedelta(seconds=1)))
    return f"{first}{middle if width >= 40 else ' ':^{max(width - 20, 1)}}{last}"

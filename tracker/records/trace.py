"""The tree that says why: from a conclusion down to rules, arithmetic and input rows."""

from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any

import msgspec

from tracker.records.base import Record


class Trace(msgspec.Struct, frozen=True):
    """One step. Its reasons may be a function, since most traces are never opened."""

    text: str
    because: Iterable["Trace"] | Callable[[], Iterable["Trace"]] = ()
    citation: str = ""
    source: str = ""  # file and line

    @property
    def children(self) -> list["Trace"]:
        return list(self.because() if callable(self.because) else self.because)

    def walk(self) -> Iterator["Trace"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def to_json(self) -> dict[str, Any]:
        return {
            "text": self.text,
            "citation": self.citation or None,
            "source": self.source or None,
            "because": [child.to_json() for child in self.children],
        }


def from_row(text: str, row: Record) -> Trace:
    return Trace(text, source=str(row.origin))


def figure(value: Fraction | Decimal | float, digits: int = 6) -> str:
    """A number for reading. Comparisons never use it."""
    number = float(value)
    if abs(number) >= 10**digits and abs(number) < 1e15:
        return f"{number:.0f}"
    return f"{number:.{digits}g}"


def bounds_text(low: Decimal | None, high: Decimal | None) -> str:
    """Limits as they were typed, such as "at least 78 and at most 104"."""
    return " and ".join(f"at {word} {limit:f}" for word, limit in (("least", low), ("most", high)) if limit is not None)

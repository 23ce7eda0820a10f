"""The result of holding a facility against one criterion."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from tracker.records.trace import Trace


@dataclass(frozen=True, slots=True)
class Share:
    """The part of a criterion's value that one pollutant or one stack causes, from 0 to 1."""

    name: str
    share: float


@dataclass(frozen=True, slots=True, kw_only=True)
class Criterion:
    name: str
    value: Fraction  # from what is known
    limit: Fraction | None  # None where there is no stack to look it up for
    passes: bool | None  # None: cannot be told
    units: str
    citation: str
    trace: Trace
    by_pollutant: tuple[Share, ...] = ()  # largest first
    by_stack: tuple[Share, ...] = ()
    receptor: str | None = None  # the worst one
    is_bound: bool = False  # the value is an upper bound, scaled from a reported figure
    gaps: tuple[str, ...] = ()  # why it cannot be told
    warnings: tuple[str, ...] = ()

    @property
    def headroom(self) -> float | None:
        """The share of the limit that is still free; negative above the limit, None where it cannot be told."""
        return float(1 - self.value / self.limit) if self.limit and self.passes is not None else None

    def worse_than(self, other: "Criterion") -> bool:
        lower_limit = self.limit is not None and other.limit is not None and self.limit < other.limit
        return self.value > other.value or lower_limit

    def to_json(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "value": float(self.value),
            "limit": None if self.limit is None else float(self.limit),
            "passes": self.passes,
            "units": self.units,
            "headroom": self.headroom,
            "receptor": self.receptor,
            "is_bound": self.is_bound,
            "by_pollutant": {each.name: each.share for each in self.by_pollutant},
            "by_stack": {each.name: each.share for each in self.by_stack},
            "gaps": list(self.gaps),
            "citation": self.citation,
        }

"""Numbers with units, kept as typed and converted exactly."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import msgspec

_FOOT = Fraction("0.3048")
_POUND = Fraction("453.59237")
_BTU = Fraction("1055.05585262")


class Scale(NamedTuple):
    """A unit's place in its dimension: base value = (value + offset) × factor."""

    dimension: str
    factor: Fraction
    offset: Fraction = Fraction(0)


UNITS: dict[str, Scale] = {
    "m": Scale("length", Fraction(1)),
    "km": Scale("length", Fraction(1000)),
    "ft": Scale("length", _FOOT),
    "mi": Scale("length", _FOOT * 5280),
    "m2": Scale("area", Fraction(1)),
    "ft2": Scale("area", _FOOT**2),
    "m3": Scale("volume", Fraction(1)),
    "ft3": Scale("volume", _FOOT**3),
    "m/s": Scale("velocity", Fraction(1)),
    "ft/s": Scale("velocity", _FOOT),
    "ft/min": Scale("velocity", _FOOT / 60),
    "K": Scale("temperature", Fraction(1)),
    "degC": Scale("temperature", Fraction(1), Fraction("273.15")),
    "degF": Scale("temperature", Fraction(5, 9), Fraction("459.67")),
    "g/s": Scale("mass rate", Fraction(1)),
    "lb/hr": Scale("mass rate", _POUND / 3600),
    "kg/hr": Scale("mass rate", Fraction(1000, 3600)),
    "ton/yr": Scale("mass rate", _POUND * 2000 / (8760 * 3600)),
    "lb/MMBtu": Scale("emission factor", Fraction(1)),
    "MMBtu/hr": Scale("heat input", Fraction(1)),
    "MW": Scale("heat input", 3600 / _BTU),
    "ug/m3": Scale("concentration", Fraction(1)),
    "mg/m3": Scale("concentration", Fraction(1000)),
    "ppmv": Scale("volume fraction", Fraction(1)),
    "ppbv": Scale("volume fraction", Fraction(1, 1000)),
    "scfm": Scale("gas flow", Fraction(1)),
    "acfm": Scale("actual gas flow", Fraction(1)),
    "min": Scale("duration", Fraction(1)),
    "s": Scale("duration", Fraction(1, 60)),
    "hr": Scale("duration", Fraction(60)),
}


def convertible(unit: str, other: str) -> bool:
    return unit in UNITS and other in UNITS and UNITS[unit].dimension == UNITS[other].dimension


def convert(value: Fraction, unit: str, to: str) -> Fraction:
    if unit == to:
        return value
    if not convertible(unit, to):
        raise ValueError(f"{unit} cannot be converted to {to}")
    source, target = UNITS[unit], UNITS[to]
    return (value + source.offset) * source.factor / target.factor - target.offset


def total(values: Iterable[Fraction]) -> Fraction:
    """An exact sum that reduces once, where `sum` would reduce at every step."""
    top, bottom = 0, 1
    for numerator, denominator in map(Fraction.as_integer_ratio, values):
        top, bottom = top * denominator + numerator * bottom, bottom * denominator
    return Fraction(top, bottom)


@lru_cache(maxsize=4096)
def _converted(value: Decimal, unit: str, to: str) -> Fraction:
    return convert(Fraction(value), unit, to)


class Quantity(msgspec.Struct, frozen=True, array_like=True, gc=False):
    """A number and its unit, which is a key of `UNITS`."""

    value: Decimal
    unit: str

    def to(self, unit: str) -> Fraction:
        return _converted(self.value, self.unit, unit)

    def same_as(self, other: "Quantity") -> bool:
        """Whether it is the same amount, in whatever unit."""
        return self.to(other.unit) == other.to(other.unit)

    def __str__(self) -> str:
        return f"{self.value:f} {self.unit}"

"""A tracer-gas capture test: what the tester measured, and the result that is stored for a press or a board cooler."""

import datetime as dt
from decimal import Decimal
from typing import Annotated, ClassVar, Literal

from tracker.records.base import Column, Record
from tracker.records.quantity import Quantity

_DESTRUCTION = Column("Percent of the captured emissions that the control destroys", form="percent")


class CaptureResult(Record, frozen=True, kw_only=True):
    table: ClassVar[str] = "capture_tests"
    key_fields: ClassVar[tuple[str, ...]] = ("date", "unit")

    date: Annotated[dt.date, Column("The day of the test", required=True)]
    unit: Annotated[str, Column("The press or board cooler", required=True, refers="units")]
    efficiency: Annotated[Decimal, Column("The capture efficiency, in percent", required=True, form="percent")]
    destruction_efficiency: Annotated[Decimal | None, _DESTRUCTION] = None
    method: Annotated[str | None, Column("How the result was reached, such as dqo or lcl")] = None
    note: Annotated[str | None, Column("Anything worth keeping", form="prose")] = None


class CaptureSetup(Record, frozen=True, kw_only=True):
    """What holds for all runs of a test. Like the runs it is read from the test's own file, and is not stored."""

    table: ClassVar[str] = "capture_test"

    unit: Annotated[str | None, Column("The press or board cooler")] = None
    date: Annotated[dt.date | None, Column("The day of the test")] = None
    requirement: Annotated[Decimal | None, Column("The capture efficiency required", form="percent")] = None
    overall_requirement: Annotated[Decimal | None, Column("The overall efficiency required", form="percent")] = None
    destruction_efficiency: Annotated[Decimal | None, _DESTRUCTION] = None
    tracer_percent: Annotated[Decimal | None, Column("The tracer's share of the injected gas", form="percent")] = None
    span: Annotated[Quantity | None, Column("The analyzer's span", unit="ppmv")] = None
    mml: Annotated[Quantity | None, Column("The minimum measurement level", unit="ppmv")] = None
    low_gas: Annotated[Quantity | None, Column("The low-level calibration gas", unit="ppmv")] = None
    mid_gas: Annotated[Quantity | None, Column("The mid-level calibration gas", unit="ppmv")] = None
    high_gas: Annotated[Quantity | None, Column("The high-level calibration gas", unit="ppmv")] = None
    low_response: Annotated[Quantity | None, Column("The analyzer's reading of the low gas", unit="ppmv")] = None
    mid_response: Annotated[Quantity | None, Column("The analyzer's reading of the mid gas", unit="ppmv")] = None
    flow_meter_error: Annotated[
        Decimal | None, Column("The injection meter's error against its standard, in percent", signed=True)
    ] = None
    injection_points: Annotated[Decimal | None, Column("The number of injection points")] = None
    sample_points: Annotated[Decimal | None, Column("The number of points sampled in each run")] = None
    duct: Annotated[Literal["rectangular", "circular"] | None, Column("The shape of the sampled duct")] = None
    traverse: Annotated[
        tuple[Quantity, ...] | None, Column("The concentration at each point across the duct", unit="ppmv")
    ] = None


class CaptureRun(Record, frozen=True, kw_only=True):
    table: ClassVar[str] = "runs"

    minutes: Annotated[Decimal, Column("The length of the run", required=True)]
    efficiency: Annotated[Decimal | None, Column("The run's capture efficiency, in percent")] = None
    injection: Annotated[Quantity | None, Column("The flow of injected gas", unit="scfm")] = None
    exhaust: Annotated[Quantity | None, Column("The flow at the control device's inlet", unit="scfm")] = None
    concentration: Annotated[Quantity | None, Column("The tracer's concentration there", unit="ppmv")] = None
    zero_before: Annotated[Quantity | None, Column("The zero gas before the run", unit="ppmv", signed=True)] = None
    zero_after: Annotated[Quantity | None, Column("The zero gas after the run", unit="ppmv", signed=True)] = None
    mid_before: Annotated[Quantity | None, Column("The mid-level gas before the run", unit="ppmv")] = None
    mid_after: Annotated[Quantity | None, Column("The mid-level gas after the run", unit="ppmv")] = None
    discarded: Annotated[
        str | None, Column("The testing error for which the agency lets the run be left out", form="prose")
    ] = None

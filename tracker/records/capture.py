"""A tracer-gas capture test that is stored for a press or a board cooler."""

import datetime as dt
from decimal import Decimal
from typing import Annotated, ClassVar

from tracker.records.base import Column, Record


class CaptureResult(Record, frozen=True, kw_only=True):
    table: ClassVar[str] = "capture_tests"
    key_fields: ClassVar[tuple[str, ...]] = ("date", "unit")

    date: Annotated[dt.date, Column("The day of the test", required=True)]
    unit: Annotated[str, Column("The press or board cooler", required=True, refers="units")]
    efficiency: Annotated[Decimal, Column("The capture efficiency, in percent", required=True, form="percent")]
    destruction_efficiency: Annotated[
        Decimal | None, Column("Percent of the captured emissions that the control destroys", form="percent")
    ] = None
    method: Annotated[str | None, Column("How the result was reached, such as dqo or lcl")] = None

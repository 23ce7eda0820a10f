"""Reading a whole table with little memory."""

from collections.abc import Iterator, Sequence
from typing import Any

from sqlalchemy import Connection, LargeBinary, Table, select

_ROWS_AT_ONCE = 5000
_LARGE_ROWS_AT_ONCE = 8


def in_parts(connection: Connection, table: Table) -> Iterator[Sequence[Any]]:
    """All rows, in the order of the primary key, some at a time."""
    large = any(isinstance(column.type, LargeBinary) for column in table.c)
    query = select(table).order_by(*table.primary_key)
    options = {"yield_per": _LARGE_ROWS_AT_ONCE if large else _ROWS_AT_ONCE}
    with connection.execute(query, execution_options=options) as result:
        yield from result.partitions()

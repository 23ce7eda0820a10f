"""The drop-down lists of a facility's workbook."""

import datetime as dt
from collections.abc import Mapping, Sequence
from itertools import zip_longest

from xlsxwriter.utility import xl_range_abs

from tracker.exchange.spreadsheet import EXCEL_ROWS, Book, Worksheet
from tracker.records.columns import Field

_LISTS = "lists"
_SPARE_IDS = 200
_LAST_ROW = EXCEL_ROWS - 1
_NO_TYPING = {"validate": "custom", "value": "=FALSE", "error_message": "Grey rows are not imported. Type below them."}
_A_DATE = {
    "validate": "date",
    "criteria": ">=",
    "value": dt.date(1901, 1, 1),
    "error_type": "warning",
    "error_message": "Excel does not take this for a date. Write it like 2024-01-31.",
}


class DropDowns:
    """`extents` gives each table's first row of data and its number of rows."""

    def __init__(self, extents: Mapping[str, tuple[int, int]]) -> None:
        self._extents = extents
        self._lists: list[tuple[str, ...]] = []

    def add(self, sheet: Worksheet, column: int, field: Field, headers: Sequence[str], choices: Sequence[str]) -> None:
        first, _ = self._extents[sheet.name]
        sheet.data_validation(1, column, first - 1, column, _NO_TYPING)
        if headers:
            sheet.data_validation(0, column, 0, column, {"validate": "list", "source": list(headers)})
        if field.kind is dt.date:
            sheet.data_validation(first, column, _LAST_ROW, column, _A_DATE)
        elif choices or field.column.refers:
            # Other lists only suggest: a synonym, several ids or an id that is already stored may be right too.
            closed = bool(field.choices) or field.kind is bool
            source = self._listed(choices) if choices else self._ids(field.column.refers)
            rule = {"validate": "list", "source": source, "show_error": closed, "error_message": "Pick from the list."}
            sheet.data_validation(first, column, _LAST_ROW, column, rule)

    def write_lists(self, book: Book) -> None:
        """On a hidden sheet, since a list within a rule may hold only 255 characters."""
        sheet = book.add_sheet(_LISTS)
        for row, cells in enumerate(zip_longest(*self._lists)):
            book.write_row(sheet, row, cells)
        sheet.hide()

    def _listed(self, choices: Sequence[str]) -> str:
        if tuple(choices) not in self._lists:
            self._lists.append(tuple(choices))
        column = self._lists.index(tuple(choices))
        return f"={_LISTS}!{xl_range_abs(0, column, len(choices) - 1, column)}"

    def _ids(self, table: str) -> str:
        first, count = self._extents[table]
        return f"={table}!{xl_range_abs(first, 0, min(first + count + _SPARE_IDS, _LAST_ROW), 0)}"

"""The cells of an xlsx workbook as the text that Excel shows, at full precision."""

import datetime as dt
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.utils.escape import unescape

from tracker.errors import InputError, Problem
from tracker.ingest.limits import MAX_TABLE_BYTES, MAX_UNPACKED_BYTES, MEGABYTE, check_size

Rows = Iterator[tuple[int, list[str]]]

_HALF_SECOND = dt.timedelta(milliseconds=500)
_END_OF_DAY = dt.datetime(1900, 1, 1)  # Excel's 24:00
_LITERALS = re.compile(r'"[^"]*"|\\.')
_UNCALCULATED = re.compile(rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>')
_OVERLAP_BYTES = 10_000


def _number_text(value: float, number_format: str) -> str:
    # Excel keeps 15 digits; those beyond are the noise of binary fractions.
    if "%" in number_format and "%" in _LITERALS.sub("", number_format):
        return f"{value * 100:.15g}%"
    if len(number_format) > 1 and not number_format.strip("0") and value == int(value):
        return f"{int(value):0{len(number_format)}d}"  # an id such as 010
    return f"{value:.15g}"


def _time_text(value: dt.datetime | dt.time | dt.timedelta) -> str:
    if isinstance(value, dt.datetime):
        if value == _END_OF_DAY:
            return "24:00:00"
        return (value + _HALF_SECOND).isoformat(" ", "seconds").removesuffix(" 00:00:00")
    if isinstance(value, dt.time):
        value = dt.datetime.combine(dt.date.min, value) - dt.datetime.min
    minutes, seconds = divmod(round(value.total_seconds()), 60)
    return f"{minutes // 60:02d}:{minutes % 60:02d}:{seconds:02d}"


def _cell_text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str):
        return unescape(value).replace("\r\n", "\n")
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if isinstance(value, int | float):
        return _number_text(value, cell.number_format)
    return _time_text(value) if isinstance(value, dt.datetime | dt.time | dt.timedelta) else str(value)


def _rows(sheet: Any) -> Rows:
    sheet.reset_dimensions()  # the size that a sheet states is often wrong
    for line, cells in enumerate(sheet.iter_rows(), 1):
        yield line, [_cell_text(cell) for cell in cells]


def _uncalculated_cell(archive: zipfile.ZipFile) -> str | None:
    """A formula whose result was never saved would read as a blank."""
    for name in archive.namelist():
        if name.startswith("xl/worksheets/"):
            with archive.open(name) as part:
                tail = b""
                while block := part.read(MEGABYTE):
                    if b"<f" in block and (match := _UNCALCULATED.search(tail + block)):
                        return match[1].decode()
                    tail = block[-_OVERLAP_BYTES:]
    return None


def _check_contents(path: Path) -> None:
    with zipfile.ZipFile(path) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            reason = f"this unpacks to more than {MAX_UNPACKED_BYTES // MEGABYTE} MB. Split it, or save it as CSV."
            raise InputError(Problem(reason, str(path)))
        if cell := _uncalculated_cell(archive):
            reason = f"the formula in cell {cell} has never been calculated. Open the workbook in Excel and save it."
            raise InputError(Problem(reason, str(path)))


@contextmanager
def open_sheets(path: Path) -> Iterator[Iterator[tuple[str, Rows]]]:
    """Each sheet's name and numbered rows, read as they are asked for."""
    check_size(path, MAX_TABLE_BYTES)
    try:
        _check_contents(path)
        # From a stream, because openpyxl refuses a name with another extension.
        with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
            with closing(book):
                yield ((sheet.title, _rows(sheet)) for sheet in book.worksheets)
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can fail in zipfile, zlib, the XML parser or openpyxl
        reason = "this is not an xlsx workbook, or it is damaged. Open it in Excel and save it as .xlsx or CSV."
        raise InputError(Problem(reason, str(path))) from error

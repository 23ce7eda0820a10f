"""The file that a command writes: its format, and that nobody ever finds half of it."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tracker.errors import InputError, Problem, TrackerError

_WORKBOOK = ".xlsx"
RECORD_FORMATS = (_WORKBOOK, ".yaml", ".yml")
RESULT_FORMATS = (_WORKBOOK, ".csv")


def names_a_workbook(path: Path) -> bool:
    return path.suffix.lower() == _WORKBOOK


def check_target(path: Path, formats: tuple[str, ...], *, force: bool) -> None:
    if path.suffix.lower() not in formats:
        raise InputError(
            Problem(f"the extension picks the format. End the name in {' or '.join(formats[:2])}.", str(path))
        )
    # It may hold hours of typing that were never imported.
    if path.is_file() and not force:
        raise InputError(Problem("this file exists. Choose another name, or add --force to replace it.", str(path)))


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch path to write to, which takes the place of `path` if all goes well."""
    if not path.parent.is_dir():
        raise InputError(Problem("its folder does not exist. Create the folder, or choose another.", str(path)))
    if path.is_dir():
        raise InputError(Problem("this is a folder. Give the name of a file.", str(path)))
    scratch = path.with_name(f".tracker-{secrets.token_hex(4)}.part")
    try:
        yield scratch
        scratch.replace(path)
    except PermissionError as error:
        raise TrackerError(f"{path} cannot be written. If it is open, close it; or choose another folder.") from error
    finally:
        scratch.unlink(missing_ok=True)

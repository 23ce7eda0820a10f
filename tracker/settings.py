"""Settings: the shipped defaults, overlaid with the user's TOML file."""

import os
import tomllib
from pathlib import Path

import msgspec

from tracker import resources
from tracker.errors import InputError, Problem


class Nightly(msgspec.Struct, frozen=True):
    timeout_minutes: float = 120
    old_after_hours: float = 36


class Settings(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    database: str
    rule_folders: tuple[str, ...]
    nightly: Nightly = Nightly()


def load_settings(path: Path | None = None) -> Settings:
    named = path or (Path(os.environ["TRACKER_CONFIG"]) if os.environ.get("TRACKER_CONFIG") else None)
    file = named or Path("tracker.toml")
    values = tomllib.loads((resources.CONFIG / "tracker.toml").read_text(encoding="utf-8"))
    try:
        if named or file.exists():
            values |= tomllib.loads(file.read_text(encoding="utf-8-sig"))
        settings = msgspec.convert(values, Settings)
    except (OSError, ValueError) as error:
        raise InputError(Problem(str(error), str(file))) from error
    return msgspec.structs.replace(
        settings,
        database=settings.database if "://" in settings.database else str(file.parent / settings.database),
        rule_folders=tuple(str(file.parent / folder) for folder in settings.rule_folders),
    )

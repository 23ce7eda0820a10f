"""Where the shipped folders are: inside the package when installed, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

RULES = _ROOT / "rules"
CONFIG = _ROOT / "config"
MIGRATIONS = _ROOT / "migrations"
EXAMPLES = _ROOT / "examples"

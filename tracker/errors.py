"""The errors that a user is meant to read."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

_MOST_CHOICES_LISTED = 15
_ONE_WORD = re.compile(r"[\w.:/+-]+")


@dataclass(frozen=True, slots=True)
class Problem:
    """One fault in the input. The message says what is wrong and what to do."""

    message: str
    where: str = ""

    def __str__(self) -> str:
        return f"{self.where}: {self.message}" if self.where else self.message


class TrackerError(Exception):
    """The tracker could not do the job: a full disk, say, or a damaged database."""


class InputError(TrackerError):
    """Bad input or usage. Nothing was stored."""

    def __init__(self, problems: str | Problem | Iterable[Problem]) -> None:
        if isinstance(problems, str):
            problems = Problem(problems)
        self.problems = (problems,) if isinstance(problems, Problem) else tuple(problems)
        super().__init__("\n".join(map(str, self.problems)))


def suggest(typed: str, choices: Iterable[str]) -> str:
    """The remedy for an unknown name: its nearest match, or else the choices."""
    by_folded = {choice.casefold(): choice for choice in choices}
    if near := get_close_matches(typed.casefold()[:100], by_folded, n=1, cutoff=0.7):
        return f"Did you mean '{by_folded[near[0]]}'?"
    if not by_folded:
        return "None is defined yet."
    names = sorted(by_folded.values())
    more = ", ..." if len(names) > _MOST_CHOICES_LISTED else "."
    return f"Use one of: {', '.join(names[:_MOST_CHOICES_LISTED])}{more}"


def argument(value: object) -> str:
    """An id or a path within a suggested command. Double quotes are the ones that Windows shells know too."""
    return str(value) if _ONE_WORD.fullmatch(str(value)) else f'"{value}"'

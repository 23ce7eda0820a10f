"""What a matcher does, and the plain one that needs no compiler."""

import os
from collections.abc import Mapping, Sequence
from typing import Protocol

from tracker.errors import InputError

# Short generated names and values only: see `encoding`.
Tokens = Mapping[str, str]
TokenPattern = Mapping[str, tuple[str, ...]]


class Matcher(Protocol):
    name: str

    def match(self, fact: Tokens) -> frozenset[int]:
        """The positions of the patterns that the fact satisfies."""


class PlainMatcher:
    name = "plain"

    def __init__(self, patterns: Sequence[TokenPattern]) -> None:
        self._patterns = patterns

    def match(self, fact: Tokens) -> frozenset[int]:
        return frozenset(
            position
            for position, pattern in enumerate(self._patterns)
            if all(fact.get(name) in allowed for name, allowed in pattern.items())
        )


def default_matcher(patterns: Sequence[TokenPattern]) -> Matcher:
    """durable-rules wherever it loads, unless TRACKER_MATCHER says which to use."""
    wanted = os.environ.get("TRACKER_MATCHER", "")
    if wanted == PlainMatcher.name:
        return PlainMatcher(patterns)
    if wanted not in ("", "durable-rules"):
        raise InputError(f"TRACKER_MATCHER is '{wanted}'. Use durable-rules or plain.")
    try:
        from tracker.engine.durable_adapter import DurableMatcher
    except ImportError as error:
        if wanted:
            raise InputError(f"durable-rules cannot be loaded here ({error}). Unset TRACKER_MATCHER.") from error
        return PlainMatcher(patterns)
    return DurableMatcher(patterns)

"""The only module that knows durable-rules.

It is used in the one way that has proved safe: one host a process (each leaks threads), one fact a rule (joins can
crash it), and each fact asserted, collected and retracted alone (it can mistake held facts for duplicates).
"""

import itertools
import threading
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from durable import engine

from tracker.engine.matchers import TokenPattern, Tokens
from tracker.errors import TrackerError

_lock = threading.Lock()
_ruleset_numbers = itertools.count()


@cache
def _host() -> Any:
    return engine.Host()


def _expression(pattern: TokenPattern) -> dict[str, Any]:
    def joined(operator: str, terms: list[dict[str, Any]]) -> dict[str, Any]:
        return terms[0] if len(terms) == 1 else {operator: terms}

    return joined("$and", [joined("$or", [{name: value} for value in values]) for name, values in pattern.items()])


class DurableMatcher:
    name = "durable-rules"

    def __init__(self, patterns: Sequence[TokenPattern]) -> None:
        self._fired: set[int] = set()
        self._ruleset = f"rules{next(_ruleset_numbers)}"
        # Equal patterns share one rule, and a pattern that all facts meet keeps an unmatched fact from raising.
        positions: dict[tuple[tuple[str, tuple[str, ...]], ...], list[int]] = {(("kind", ("fact",)),): []}
        for position, pattern in enumerate(patterns):
            positions.setdefault(tuple(pattern.items()), []).append(position)
        definition = {
            f"rule{number}": {"all": [{"m": _expression(dict(pattern))}], "run": self._collector(members)}
            for number, (pattern, members) in enumerate(positions.items())
        }
        with _lock:
            _host().set_rulesets({self._ruleset: definition})

    def _collector(self, positions: list[int]) -> Callable[[object], None]:
        return lambda context: self._fired.update(positions)

    def match(self, fact: Tokens) -> frozenset[int]:
        message = {"kind": "fact", **fact}
        with _lock:
            self._fired.clear()
            state = _host().assert_fact(self._ruleset, message)
            fired = frozenset(self._fired)
            _host().retract_fact(self._ruleset, message)
        if state and state.get("exception"):
            raise TrackerError(f"durable-rules failed: {state['exception']}. Set TRACKER_MATCHER=plain to go on.")
        return fired

"""What a check concludes."""

import datetime as dt
from dataclasses import dataclass, field
from typing import Any, Literal

from tracker.engine.rules import Effect, Status
from tracker.monitoring.results import Deviation, MonitorSummary
from tracker.records.facility import Facility
from tracker.records.trace import Trace
from tracker.risk.results import Criterion

State = Literal["open", "overdue", "done", "done_late"]

CHANGE_KINDS = ("process_change", "population_shift", "ure_increase", "rfc_change", "acute_change")
_QUIET_STATUSES = ("eligible", "pending", "superseded")


def _iso(day: dt.date | None) -> str | None:
    return day.isoformat() if day else None


@dataclass(frozen=True, slots=True, kw_only=True)
class Eligibility:
    facility: str
    demonstration: str
    program: str
    method: str
    alternative: str | None
    status: Status
    eligible_from: dt.date | None
    lost_on: dt.date | None
    lost_no_later_than: bool  # the loss is dated by a total or a test, and may have begun earlier
    basis_changed: bool
    history: tuple[tuple[dt.date, Status], ...]  # each status with its first day, from the basis day on
    criteria: tuple[Criterion, ...]
    legal_status: str
    trace: Trace

    @property
    def needs_attention(self) -> bool:
        return self.status not in _QUIET_STATUSES

    def to_json(self) -> dict[str, Any]:
        return {
            "facility": self.facility,
            "demonstration": self.demonstration,
            "program": self.program,
            "method": self.method,
            "alternative": self.alternative,
            "status": self.status,
            "eligible_from": _iso(self.eligible_from),
            "lost_on": _iso(self.lost_on),
            "lost_no_later_than": self.lost_no_later_than,
            "basis_changed": self.basis_changed,
            "criteria": [criterion.to_json() for criterion in self.criteria],
            "legal_status": self.legal_status,
        }


@dataclass(frozen=True, slots=True, kw_only=True)
class Finding:
    id: str
    facility: str
    demonstration: str | None
    kind: str
    date: dt.date
    effect: Effect
    citation: str
    message: str
    trace: Trace

    def to_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "facility": self.facility,
            "demonstration": self.demonstration,
            "kind": self.kind,
            "date": self.date.isoformat(),
            "effect": self.effect,
            "citation": self.citation,
            "message": self.message,
        }


@dataclass(frozen=True, slots=True, kw_only=True)
class Obligation:
    id: str
    facility: str
    demonstration: str | None
    kind: str
    subject: str | None  # the monitor, unit or deviation that it concerns
    due: dt.date | None
    due_is_default: bool  # the date rests on a default, not on the permit's own
    state: State
    done_on: dt.date | None
    citation: str
    message: str
    trace: Trace

    @property
    def closed(self) -> bool:
        return self.done_on is not None

    def to_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "facility": self.facility,
            "demonstration": self.demonstration,
            "kind": self.kind,
            "subject": self.subject,
            "due": _iso(self.due),
            "due_is_default": self.due_is_default,
            "state": self.state,
            "done_on": _iso(self.done_on),
            "citation": self.citation,
            "message": self.message,
        }


@dataclass(frozen=True, slots=True, kw_only=True)
class FacilityVerdict:
    facility: Facility = field(repr=False)
    as_of: dt.date
    eligibility: tuple[Eligibility, ...]
    findings: tuple[Finding, ...]  # by date
    obligations: tuple[Obligation, ...]  # by due date
    deviations: tuple[Deviation, ...]  # of monitors and permit terms, by start, with their reviews
    monitors: tuple[MonitorSummary, ...]

    @property
    def overdue(self) -> list[Obligation]:
        return [obligation for obligation in self.obligations if obligation.state == "overdue"]

    @property
    def unreviewed(self) -> list[Deviation]:
        return [deviation for deviation in self.deviations if deviation.review is None]

    @property
    def needs_attention(self) -> bool:
        return bool(self.overdue or self.unreviewed or any(each.needs_attention for each in self.eligibility))


@dataclass(frozen=True, slots=True, kw_only=True)
class CheckResult:
    as_of: dt.date
    facilities: tuple[FacilityVerdict, ...]
    matcher: str
    packs_hash: str

    @property
    def needs_attention(self) -> bool:
        return any(verdict.needs_attention for verdict in self.facilities)

    def to_json(self) -> dict[str, Any]:
        lists = {
            name: [item.to_json() for verdict in self.facilities for item in getattr(verdict, name)]
            for name in ("eligibility", "findings", "obligations")
        }
        return {
            "as_of": self.as_of.isoformat(),
            **lists,
            "needs_attention": self.needs_attention,
            "matcher": self.matcher,
            "packs_hash": self.packs_hash,
        }

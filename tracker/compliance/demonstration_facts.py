"""What the rules are told about one demonstration."""

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from tracker.compliance.catalog import NOTICES
from tracker.compliance.ids import digest
from tracker.compliance.shortfalls import shortfalls
from tracker.compliance.timeline import Timeline, any_fails
from tracker.engine.facts import Fact, flag
from tracker.records.demonstration import Demonstration
from tracker.records.permit import Event
from tracker.records.trace import Trace, from_row
from tracker.risk.assessor import Assessor

_MILESTONES = ("submitted", "approved", "permit_submitted", "permit_incorporated")


@dataclass(frozen=True, slots=True)
class Subject:
    """A demonstration, and what was measured about it."""

    assessor: Assessor
    timeline: Timeline

    @property
    def row(self) -> Demonstration:
        return self.assessor.demonstration

    def by_now(self, day: dt.date | None) -> dt.date | None:
        return day if day and day <= self.assessor.horizon else None

    @property
    def submitted(self) -> dt.date | None:
        return self.by_now(self.row.submitted)

    @property
    def fails_as_submitted(self) -> bool:
        return self.submitted is not None and any_fails(self.timeline.at_basis)


def submission(subject: Subject, family: Sequence[Subject], facility: Fact) -> Fact:
    """`family` holds the demonstrations that supersede one another, oldest first."""
    row, position = subject.row, next(index for index, each in enumerate(family) if each is subject)
    tested = [each for each in family if not each.row.preliminary]
    milestones = {name: subject.by_now(getattr(row, name)) for name in _MILESTONES}
    labels = {
        "demonstration": row.id,
        "program": row.program,
        "method": row.method,
        "alternative": row.alternative,
        "source": row.source,
        "preliminary": flag(row.preliminary),
        "first": flag(not any(not each.row.preliminary for each in family[:position])),
        "fails_as_submitted": flag(subject.fails_as_submitted),
    }
    dates = {
        **milestones,
        "date": subject.assessor.basis_day,
        "startup": row.startup,
        "became_major": row.became_major,
        "resubmitted": next((each.submitted for each in family[position + 1 :]), None),
        "tested_submitted": next((each.submitted for each in tested), None),
    }
    stated = ", ".join(f"{name.replace('_', ' ')} {day}" for name, day in milestones.items() if day) or "not submitted"
    failing = [each.trace for each in subject.timeline.at_basis.values() if each.passes is False]
    because = [Trace("on the day of its submission", failing)] if subject.fails_as_submitted else []
    return replace(
        facility,
        name="submission",
        labels={**facility.labels, **labels},
        dates={**facility.dates, **dates},
        trace=Trace(f"demonstration {row.id}: {stated}", because, source=str(row.origin)),
    )


def history(subject: Subject, family: Sequence[Subject], base: Fact, ended: dt.date | None) -> Iterator[Fact]:
    """What happened before `ended`, the day on which the demonstration was superseded."""
    for change in () if subject.fails_as_submitted else subject.timeline.changes:
        if ended is None or change.date < ended:
            dating = " This began no later than the date given." if change.no_later_than else ""
            yield base.derive(
                "change",
                change.date,
                Trace(change.detail + dating, change.because),
                change.subject,
                kind=change.kind,
                alters_basis=flag(change.alters_basis),
                against_permit=flag(change.against_permit),
                fails_criterion=flag(change.fails_criterion),
                no_later_than=flag(change.no_later_than),
            )
    for since, until, criteria in subject.timeline.untold():
        untold = [criterion.trace for criterion in criteria.values() if criterion.passes is None]
        yield base.derive("untold", since, Trace("A criterion cannot be told.", untold), dates={"ended": until})
    yield from _notices(subject, family, base)


def _notices(subject: Subject, family: Sequence[Subject], base: Fact) -> Iterator[Fact]:
    assessor, row = subject.assessor, subject.row
    events = [each for each in assessor.facility.events if each.demonstration == row.id and subject.by_now(each.date)]
    # A tested demonstration is of the same source as the preliminary one before it.
    origin = next((each.row for each in (subject, *family) if each.row.source), row)
    for event in (event for event in events if event.type in NOTICES):
        corrections = (each.date for each in events if each.type == "deficiency_corrected" and each.date >= event.date)
        dates = {"corrected": next(corrections, None), "agreed": event.until, "startup": row.startup or origin.startup}
        yield base.derive(
            "notice", event.date, _of_event(event), event.type, dates, kind=event.type, source=origin.source
        )


def _of_event(event: Event) -> Trace:
    note = f": {event.note}" if event.note else "."
    return from_row(f"Recorded on {event.date}, {event.type.replace('_', ' ')}{note}", event)


def present(subject: Subject, base: Fact) -> Iterator[Fact]:
    """What is lacking or doubtful today."""
    timeline = subject.timeline
    last_change = timeline.criteria[-1][0]
    since = next((since for since, until, _ in timeline.untold() if until is None), last_change)
    gaps = dict.fromkeys(gap for criterion in timeline.latest.values() for gap in criterion.gaps)
    for gap in gaps:
        affected = [criterion.trace for criterion in timeline.latest.values() if gap in criterion.gaps]
        yield base.derive("missing_data", since, Trace(gap, affected), digest(gap))
    for criterion in timeline.latest.values():
        for warning in criterion.warnings:
            yield base.derive("caution", last_change, Trace(warning, [criterion.trace]), digest(warning))
    for each in shortfalls(subject.assessor):
        trace = from_row(each.detail, each.row)
        yield base.derive("shortfall", each.date, trace, f"{each.kind}.{each.subject}".strip("."), kind=each.kind)

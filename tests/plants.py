"""Small plants as YAML, to which a test adds the rows that it is about."""

import datetime as dt
from dataclasses import dataclass
from pathlib import Path

MILL = {
    "stacks": ["id: S1, height: 30 m, boundary_distance: 260 m"],
    "units": ["id: press, subpart: DDDD, stacks: [S1], control: oxidizer, not_emitted: others"],
    "tests": [
        "date: 2020-01-10, unit: press, pollutant: formaldehyde, method: 320, runs: [0.5, 0.5, 0.5], rate_unit: lb/hr"
    ],
    "dose_response": ["pollutant: formaldehyde, posted: 2018-01-01, ure: 1.3e-5, rfc: 9.8 ug/m3, acute: 55 ug/m3"],
}
APPROVED = "submitted: 2020-03-02, approved: 2020-06-01, permit_incorporated: 2020-09-15"
LOOKUP = MILL | {"demonstrations": [f"id: LR, program: pcwp-2004, method: lookup, {APPROVED}"]}
SITE = MILL | {
    "demonstrations": [f"id: LR, program: pcwp-2004, method: site-specific, {APPROVED}"],
    "receptors": ["id: farm, kind: residence", "id: field, kind: vacant"],
    "dispersion": [
        "receptor: farm, stack: S1, annual: 0.8, hourly: 50",
        "receptor: field, stack: S1, annual: 1.5, hourly: 400",
    ],
}
GRAMS_A_SECOND = 453.59237 / 3600


def stack_test(date, pollutant, rate, more="", unit="press", method="320", per="lb/hr"):
    runs = rate if isinstance(rate, list) else [rate] * 3
    listed = ", ".join(f'"{run}"' for run in runs)
    row = f"date: {date}, unit: {unit}, pollutant: {pollutant}, method: {method}, runs: [{listed}], rate_unit: {per}"
    return f"{row}, {more}" if more else row


def boiler_test(date, pollutant, rate, more="", unit="B1", method="26A"):
    return stack_test(date, pollutant, rate, more, unit, method, "lb/MMBtu")


def boiler(edition, dates="submitted: 2006-09-01, permit_submitted: 2006-09-01", method="lookup"):
    """500 MMBtu/hr × (0.2 + 0.005 × 100) = 350 lb/hr as HCl, against 408.1."""
    return {
        "stacks": ["id: S1, height: 45 m, boundary_distance: 600 m"],
        "units": ["id: B1, subpart: DDDDD, stacks: [S1], heat_input: 500 MMBtu/hr, fuel: wood"],
        "tests": [boiler_test("2005-01-01", "hcl", 0.2), boiler_test("2005-01-01", "chlorine", 0.005)],
        "dose_response": [
            "pollutant: hcl, posted: 2004-01-01, rfc: 20 ug/m3",
            "pollutant: chlorine, posted: 2004-01-01, rfc: 0.2 ug/m3",
            "pollutant: manganese, posted: 2004-01-01, rfc: 0.05 ug/m3",
        ],
        "demonstrations": [f"id: HB, program: boiler-{edition}, alternative: hcl, method: {method}, {dates}"],
    }


def plant_yaml(base, facility="", **added):
    tables = {name: [*base.get(name, []), *added.get(name, [])] for name in {**base, **added}}
    lines = [f"facility: {{id: mill, name: Example, timezone: America/Chicago, {facility}}}"]
    for name, rows in tables.items():
        lines += [f"{name}:", *(f"  - {{{row}}}" for row in rows)]
    return "\n".join(lines) + "\n"


def monthly(first, values, more="unit: press, parameter: production"):
    """Operations rows at the ends of months in a row, from `first` as YYYY-MM."""
    year, month = map(int, first.split("-"))
    for offset, value in enumerate(values):
        following = dt.date(year + (month + offset) // 12, (month + offset) % 12 + 1, 1)
        yield f"date: {following - dt.timedelta(days=1)}, value: {value}, {more}"


@dataclass
class Seen:
    """A verdict in the terms that tests ask about. Dates are ISO text."""

    verdict: object

    def demonstration(self, name=None):
        return next(each for each in self.verdict.eligibility if name in (None, each.demonstration))

    @property
    def status(self):
        return self.demonstration().status

    @property
    def lost_on(self):
        return self.demonstration().to_json()["lost_on"]

    def criterion(self, name):
        return next(each for each in self.demonstration().criteria if each.name == name)

    def value(self, name):
        return float(self.criterion(name).value)

    def findings(self, kind):
        return [(str(each.date), each.effect) for each in self.verdict.findings if each.kind == kind]

    def messages(self, kind):
        return " ".join(each.message for each in self.verdict.findings if each.kind == kind)

    def duties(self, kind):
        return [(each.to_json()["due"], each.state) for each in self.verdict.obligations if each.kind == kind]

    @property
    def deviations(self):
        return [(str(each.start.date()), str(each.end.date()), each.worst) for each in self.verdict.deviations]


def judge_with(tracker, as_of, base, facility="", **added):
    Path("plant.yaml").write_text(plant_yaml(base, facility, **added), encoding="utf-8")
    (verdict,) = tracker.check(as_of=as_of and dt.date.fromisoformat(as_of), what_if=["plant.yaml"]).facilities
    for each in (*verdict.eligibility, *verdict.findings, *verdict.obligations):
        assert all(step.text for step in each.trace.walk())  # opens every lazy trace
    return Seen(verdict)

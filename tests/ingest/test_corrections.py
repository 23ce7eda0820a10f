"""Which changes to stored rows need a reason."""

import pytest

from tests.ingest.mill import entries, load, refusal, stored

SUBMITTED = """\
facility: {id: mill, name: Example Mill, timezone: America/Chicago}
stacks:
  - {id: S1, height: 30 m, boundary_distance: 260 m}
  - {id: S1, from: 2022-01-01, height: 35 m}
units:
  - {id: press, subpart: DDDD, stacks: [S1], control: biofilter}
  - {id: B1, subpart: DDDDD, fuel: wood}
tests:
  - {date: 2020-01-10, unit: press, pollutant: phenol, method: 320, runs: [0.5, 0.5, 0.5], rate_unit: lb/hr}
  - {date: 2023-01-10, unit: press, pollutant: phenol, method: 320, runs: [0.7, 0.7, 0.7], rate_unit: lb/hr}
capture_tests:
  - {date: 2020-01-11, unit: press, efficiency: 95}
demonstrations:
  - {id: LR-1, program: pcwp-2004, method: site-specific, submitted: 2020-03-02}
dose_response:
  - {pollutant: phenol, posted: 2018-01-01, rfc: 200 ug/m3}
  - {pollutant: phenol, posted: 2024-01-01, rfc: 150 ug/m3}
  - {pollutant: phenol, demonstration: LR-1, rfc: 100 ug/m3}
receptors:
  - {id: farm, kind: residence}
dispersion:
  - {receptor: farm, stack: S1, annual: 0.8}
risk_results:
  - {demonstration: LR-1, criterion: cancer, value: 4e-7}
permit_terms:
  - {id: T1, demonstration: LR-1, parameter: production, max: 1200, description: Output}
  - {id: T2, parameter: water, min: 3}
"""


@pytest.fixture(autouse=True)
def submitted(empty):
    load("mill.yaml", SUBMITTED)


def edited(old, new):
    assert SUBMITTED.count(old) == 1
    return SUBMITTED.replace(old, new)


def outcomes(report):
    return {name: sum(table.rows[name] for table in report.tables) for name in ("new", "corrected")}


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("30 m", "20 m"),
        (
            "from: 2022-01-01, height: 35 m",
            "from: 2022-01-01, height: 35 m}\n  - {id: S2, height: 9 m, boundary_distance: 9 m",
        ),
        ("biofilter", "none"),
        ("biofilter", "biofilter, until: 2019-12-31"),
        ("fuel: wood}", "fuel: wood}\n  - {id: saw, subpart: DDDD}"),
        ("subpart: DDDDD", "subpart: DDDD"),
        ("0.5, 0.5, 0.5", "0.5, 0.5, 0.4"),
        ("efficiency: 95", "efficiency: 99"),
        ("site-specific", "lookup"),
        ("2020-03-02", "2020-04-02"),
        (", submitted: 2020-03-02", ""),
        ("200 ug/m3", "210 ug/m3"),
        ("100 ug/m3", "110 ug/m3"),
        ("residence", "vacant"),
        ("annual: 0.8", "annual: 0.7"),
        ("annual: 0.8", "hourly: 9"),
        ("4e-7", "3e-7"),
        ("max: 1200", "max: 1300"),
        ("T1, demonstration: LR-1,", "T1,"),
    ],
)
def test_rewriting_the_basis_needs_a_reason(old, new):
    error = refusal("b.yaml", edited(old, new))
    assert "--correct" in error
    assert "LR-1" in error
    assert sum(outcomes(load("b.yaml", edited(old, new), correct="typing error")).values()) == 1


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("2020-03-02", "2020-03-02, approved: 2020-06-01, permit_incorporated: 2020-09-15"),
        ("35 m", "36 m"),
        ("from: 2022-01-01", "from: 2019-01-01"),
        ("biofilter", "biofilter, until: 2025-12-31"),
        ("fuel: wood}", "fuel: coal}"),
        ("fuel: wood}", "fuel: wood}\n  - {id: B2, subpart: DDDDD}"),
        ("fuel: wood}", "fuel: wood}\n  - {id: saw, subpart: DDDD, from: 2024-01-01}"),
        ("0.7, 0.7, 0.7", "0.7, 0.7, 0.6"),
        ("2020-01-10", "2019-01-10"),
        ("150 ug/m3", "160 ug/m3"),
        ("2018-01-01", "2017-01-01"),
        ("kind: residence}", "kind: residence}\n  - {id: school, kind: school}"),
        ("annual: 0.8", "annual: 0.8, hourly: 9"),
        ("Output", "Yearly output"),
        ("min: 3", "min: 4"),
        ("Example Mill", "Example Panel Mill"),
    ],
)
def test_other_changes_need_none(old, new):
    assert sum(outcomes(load("b.yaml", edited(old, new))).values()) == 1


@pytest.mark.parametrize(("old", "new"), [("mill,", "MILL,"), ("200 ug/m3", "0.20 mg/m³"), ("2020-03-02", "2-Mar-20")])
def test_the_same_rows_in_other_words_change_nothing(old, new):
    before = entries()
    assert outcomes(load("b.yaml", edited(old, new))) == {"new": 0, "corrected": 0}
    assert entries() == before


def test_a_correction_says_what_it_changed_and_becomes_the_current_version():
    assert "'from'" in refusal("b.yaml", edited("30 m", "20 m"))
    assert "needs a reason" in refusal("b.yaml", edited("30 m", "20 m"), correct=" ")
    (correction,) = load("b.yaml", edited("30 m", "20 m"), correct="typing error").corrections
    assert (correction.describe(), str(correction.old.origin)) == ("height from 30 m to 20 m", "mill.yaml:3")
    assert stored().stacks.rows["S1"][0].height.to("m") == 20

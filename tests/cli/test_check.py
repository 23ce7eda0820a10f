import datetime as dt
import subprocess
import sys
from pathlib import Path

import pytest

from tests.plants import LOOKUP, plant_yaml, stack_test
from tracker import InputError, Tracker

AWKWARD = "NOx [lb/hr] [/A] :smile: \\e[31m"


@pytest.fixture
def mill(cli):
    rows = {"dose_response": ["pollutant: formaldehyde, posted: 2022-01-01, ure: 2e-5"]}
    Path("mill.yaml").write_text(plant_yaml(LOOKUP, "tracking_from: 2022-01-01", **rows), encoding="utf-8")
    cli("init", "--bare")
    assert cli("import", "mill.yaml").status == 0


@pytest.mark.parametrize(("day", "status"), [("2021-12-31", 0), ("2022-01-01", 3)])
def test_the_exit_status_says_whether_a_person_is_needed(cli, mill, day, status):
    assert cli("check", "--as-of", day).status == status


@pytest.mark.parametrize("columns", [80, 120])
def test_the_screen_leads_with_what_needs_doing(cli, mill, monkeypatch, columns):
    monkeypatch.setenv("COLUMNS", str(columns))
    screen = cli("check", "--as-of", "2022-01-11").out
    words = " ".join(screen.split())
    places = [
        words.index(each) for each in ("Needs doing", "10 days late", "FAILS -29.2%", "2025-01-01 comply", "vacated")
    ]
    assert places == sorted(places)
    assert max(map(len, screen.splitlines())) <= columns


def test_an_explanation_has_all_that_is_needed_to_redo_it_on_paper(cli, mill):
    words = " ".join(cli("explain", "mill", "performance_test", "--as-of", "2022-01-11").out.replace("│", " ").split())
    for step in (
        "2025-01-01 + 180 days = 2025-06-30",
        "2022-01-01 + 3 years = 2025-01-01",
        "13(b)(2)(ii)",
        "formaldehyde: 0.5 lb/hr × 2e-05 per ug/m3 = 1e-05",
        "mean = (0.5 + 0.5 + 0.5) / 3 = 0.5 lb/hr",
        "limit 7.74e-06: row 30 m, column 250 m",
        "(mill.yaml:7)",
    ):
        assert step in words


def test_every_id_of_the_check_can_be_explained(cli, mill):
    result = cli("check", "--as-of", "2023-06-01", "--json").json
    for each in (*result["findings"], *result["obligations"]):
        (explanation,) = cli("explain", "mill", each["id"], "--as-of", "2023-06-01", "--json").json
        assert explanation["id"] == each["id"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["explain", "mill", "complie"], "Did you mean 'comply'"),
        (["explain", "mil"], "Did you mean 'mill'"),
        (["check", "--facility", "mil"], "Did you mean 'mill'"),
        (["check", "--as-of", "1/2/2023"], "YYYY-MM-DD"),
        (["check", "--with", "absent.yaml"], "absent.yaml"),
        (["check", "--db", "absent.db"], "tracker init"),
        (["rules", "show", "loss-stay"], "Did you mean 'loss-stays'"),
    ],
)
def test_bad_usage_gets_its_remedy(cli, mill, arguments, words):
    outcome = cli(*arguments)
    assert (outcome.status, outcome.out) == (2, "")
    assert words in outcome.err


def test_stored_text_is_shown_as_typed(cli, mill):
    Path("event.yaml").write_text(
        f'events: [{{date: 2021-01-01, type: process_change, demonstration: LR, note: "{AWKWARD}"}}]'
    )
    for command in (["check"], ["explain", "mill", "process_change"]):
        screen = cli(*command, "--as-of", "2021-01-01", "--with", "event.yaml").out
        assert "NOx [lb/hr] [/A] :smile:" in " ".join(screen.split())
        assert "\x1b" not in screen


def test_epas_2024_workbook_ends_a_mills_eligibility(cli, shared_data):
    tests = [stack_test("2020-01-10", "formaldehyde", 0.3), stack_test("2020-01-10", "chromium", 0.0015, method="29")]
    Path("mill.yaml").write_text(
        plant_yaml(LOOKUP | {"tests": tests, "dose_response": []}).replace("dose_response:\n", "")
    )
    cli("init", "--bare")
    cli("import", "mill.yaml")
    for path in sorted((shared_data / "dose-response").glob("*.xlsx")):
        assert cli("import", path, "--posted", path.stem[-10:]).status == 0
    result = cli("check", "--as-of", "2025-06-01", "--json").json
    (verdict,) = result["eligibility"]
    assert verdict["lost_on"] == "2024-09-19"
    assert verdict["criteria"][0]["value"] == pytest.approx(0.3 * 1.064e-5 + 0.0015 * 0.17 * 0.01839)
    assert [each["due"] for each in result["obligations"] if each["kind"] == "comply"] == ["2027-09-19"]


def test_the_library_gives_what_the_command_prints(cli, mill):
    with Tracker("tracker.db") as tracker:
        assert (
            tracker.check(as_of=dt.date(2023, 1, 1)).to_json() == cli("check", "--as-of", "2023-01-01", "--json").json
        )
        with pytest.raises(InputError, match="no facility"):
            tracker.explain("other")


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["--help"], {"sqlalchemy", "alembic", "polars", "numpy", "yaml", "textual"}),
        (["check"], {"alembic", "polars", "numpy", "typst"}),
    ],
)
def test_commands_load_only_what_they_need(mill, arguments, unwanted):
    command = [sys.executable, "-X", "importtime", "-m", "tracker", *arguments]
    loaded = {
        line.rpartition("|")[2].strip()
        for line in subprocess.run(command, capture_output=True, text=True).stderr.splitlines()
    }
    assert "typer" in loaded
    assert not loaded & unwanted

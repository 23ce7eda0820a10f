import datetime as dt
from pathlib import Path

from icalendar import Calendar

from tests.nightly.support import MILL

AS_OF = ("--as-of", "2025-06-01")


def events(cli, *options):
    return Calendar.from_ical(cli("calendar", *(options or AS_OF)).out).events


def test_a_deadline_is_an_all_day_event_with_morning_reminders(company, cli):
    (event,) = events(cli)
    assert (event["summary"], event.start, event.end) == (
        "Panel Mill: annual certification",
        dt.date(2026, 3, 1),
        dt.date(2026, 3, 2),
    )
    assert "40 CFR 70.6(c)(5)" in event["description"]
    reminders = [dt.datetime(2026, 3, 1) + alarm["trigger"].dt for alarm in event.walk("VALARM")]
    assert [f"{each:%Y-%m-%d %H}" for each in sorted(reminders)] == [
        f"{day} 09" for day in ("2025-09-02", "2025-12-01", "2026-01-30", "2026-02-22", "2026-02-28")
    ]


def test_an_event_keeps_its_id_as_it_becomes_overdue_or_done(company, cli):
    (before,) = events(cli)
    overdue = events(cli, "--as-of", "2026-03-02")[0]
    company.enter("events: [{date: 2026-02-01, type: done, obligation: annual_certification}]")
    done, following = events(cli, "--as-of", "2026-02-02")
    assert before["uid"] == overdue["uid"] == done["uid"] != following["uid"]
    assert (overdue["summary"][:8], done["summary"][:5], done.walk("VALARM")) == ("OVERDUE:", "Done:", [])
    assert done["sequence"] > before["sequence"]
    assert [event["uid"] for event in events(cli, "--as-of", "2026-03-02")] == [following["uid"]]


def test_one_facility_can_be_chosen_and_json_gives_the_same_ids(company, cli):
    company.add_mill("other")
    listed = {each["facility"]: each["uid"] for each in cli("calendar", "--json", *AS_OF).json}
    assert len(set(listed.values())) == 2
    assert [event["uid"] for event in events(cli, "--facility", "other", *AS_OF)] == [listed["other"]]


def test_the_file_follows_the_format_and_a_name_stays_text(company, cli):
    company.enter(MILL.replace("NAME", "mill").replace("Panel Mill", '"Mühle; Co, Ltd\\nEND:VEVENT"'))
    assert cli("calendar", "--out", "d.ics", *AS_OF).status == 0
    lines = Path("d.ics").read_bytes().split(b"\r\n")
    assert all(len(line) <= 75 and b"\n" not in line for line in lines)
    assert lines.count(b"END:VEVENT") == 1
    assert r"SUMMARY:Mühle\; Co\, Ltd END:VEVENT: annual certification".encode() in lines


def test_only_a_calendar_file_is_overwritten(company, cli):
    before = Path("tracker.toml").read_bytes()
    assert (cli("calendar", "--out", "tracker.toml").status, Path("tracker.toml").read_bytes()) == (2, before)

"""A manager's day, by the keyboard, at 80 × 24."""

import datetime as dt
from pathlib import Path

import pytest
from pypdf import PdfReader

from tests.dashboard.driver import dashboard, driven
from tests.dashboard.plants import DEVIATION


@driven
async def test_the_fleet_is_listed_worst_first_with_its_keys(plants):
    async with dashboard(plants.workspace) as user:
        await user.sees("2 of 3 facilities need attention", "Today, 2025-03-10", "NEVER run", "q Quit")
        rows = [line.split() for line in user.screen.splitlines() if line.startswith((" Lost", " Kiln", " Calm"))]
        assert [row[:3] for row in rows[:3]] == [
            ["Lost", "Mill", "LOST"],
            ["Kiln", "Works", "OVERDUE"],
            ["Calm", "Mill", "ok"],
        ]
        assert user.line("Quit").split("  ") == [" Enter Open", "c Certify", "/ Filter", "a Date", "? Help", "q Quit"]
        await user.press("question_mark")
        await user.sees("State is the worst thing", "tracker retract")
        await user.press("escape", "down")
        await user.sees("9 days late: Submit the annual compliance certification")
        await user.press("q")
    assert user.app.return_code == 0


@driven
async def test_enter_explains_a_row_of_each_tab_down_to_its_source(plants):
    async with dashboard(plants.workspace, size=(80, 60)) as user:
        await user.open("Lost Mill")
        for keys, row, reason in (
            (["1"], "LR-1 lost its eligibility no later than 2025-01-31", "lost.yaml:"),
            (["right", "down"], "cancer", "formaldehyde"),
            (["3", "end"], "2026-03-01 in 356 days", "rule annual-certification"),
            (["5"], "T1 permit term", "120"),
        ):
            await user.press(*keys)
            await user.sees(row)
            await user.press("enter")
            await user.sees("lost-mill: why?", reason)
            await user.press("escape")
        await user.press("escape")
        await user.sees("2 of 3 facilities")


@driven
async def test_the_timeline_opens_on_today_between_past_and_future(plants):
    async with dashboard(plants.workspace) as user:
        await user.open("Kiln Works")
        await user.press("3")
        await user.sees("NOW")
        assert "2025-03-10  ── NOW" in user.reversed
        assert user.screen.index("2025-03-01  overdue") < user.screen.index("NOW") < user.screen.index("2025-07-31")


@driven
async def test_a_monitor_is_charted_against_its_limit(plants):
    async with dashboard(plants.workspace) as user:
        await user.open("Kiln Works")
        await user.press("4")
        await user.sees("firebox: 3-hour block averages in degF, 30 days to 2025-03-09", "min 1500 ┤──")
        assert "X" in user.line("1450 ┤")
        await user.press("plus", "plus", "left_square_bracket")
        await user.sees("2 days to 2025-03-07", gone="1450")
        await user.press("right_square_bracket")
        await user.sees("2 days to 2025-03-09", "1450")
        await user.press("enter")
        await user.sees("monitor firebox", "kiln.yaml:3", "1 deviation")


@driven
async def test_a_deviation_is_reviewed_from_its_explanation(plants):
    async with dashboard(plants.workspace) as user:
        await user.open("Kiln Works")
        await user.press("5")
        await user.sees("r Review", "q Quit")
        await user.press("enter")
        await user.sees("kiln: why?", "kiln.csv")
        await user.press("r")
        await user.sees("Review a deviation at kiln")
        await user.press("up", "up", "enter")
        await user.sees("Give the probable cause")
        assert not plants.events("kiln", "reviewed")

        await user.press("down", "down", *"Gas", "enter")
        await user.type("Relit")
        await user.press("enter", "enter", "down", "enter", "enter")
        await user.sees("Recorded as entry", "operating limit 3 Gas", gone="TO REVIEW")
    (review,) = plants.events("kiln", "reviewed")
    assert (review.cause, review.corrective_action, review.category) == ("Gas", "Relit", "startup")
    assert review.date == dt.date(2025, 3, 10)
    assert review.deviation.startswith(DEVIATION)


@driven
async def test_a_review_can_be_put_right_on_the_same_day(plants):
    plants.record("kiln", "reviewed", deviation=DEVIATION, cause="Gas")
    async with dashboard(plants.workspace) as user:
        await user.open("Kiln Works")
        await user.press("5", "r")
        await user.sees("Probable cause Gas")
        await user.press(*"Ice", "up", "up", "enter")
        await user.sees("operating limit 3 Ice")
    assert [review.cause for review in plants.events("kiln", "reviewed")] == ["Ice"]


@driven
async def test_a_duty_is_marked_done_and_the_fleet_follows(plants):
    async with dashboard(plants.workspace) as user:
        await user.open("Kiln Works")
        await user.press("r", "d")
        await user.sees("Mark a duty done at kiln", "Due 2025-03-01")
        await user.press("escape", "d")
        for typed, complaint in (("3/1/25", "'3/1/25' is not a date"), ("2025-03-11", "is in the future")):
            await user.type(typed)
            await user.press("enter", "enter")
            await user.sees(complaint)
            await user.press("up")
        assert len(plants.events("kiln", "done")) == 1

        await user.type("2025-02-27")
        await user.press("enter", "enter")
        await user.sees("Kiln Works (kiln): TO REVIEW", gone="9 days late")
        await user.press("escape")
        await user.sees("Kiln Works TO REVIEW")
    done = plants.events("kiln", "done")[-1]
    assert (done.date, done.obligation) == (dt.date(2025, 2, 27), "annual_certification:kiln:2025-03-01")


@driven
async def test_the_filter_narrows_the_list_and_takes_the_letters_of_keys(plants):
    async with dashboard(plants.workspace) as user:
        await user.sees("2 of 3")
        await user.press("slash", *"calm", "enter")
        await user.sees("Calm Mill ok", gone="Lost Mill")
        await user.press("enter")
        await user.sees("Calm Mill (calm-mill): ok")
        await user.press("slash", *"qq3")
        await user.sees("Nothing matches")
        await user.press("escape", "escape", "escape")
        await user.sees("Lost Mill LOST", "Kiln Works")
        assert "Calm Mill" in user.reversed


@driven
async def test_another_date_changes_every_screen_and_backdates_nothing_by_itself(plants):
    async with dashboard(plants.workspace) as user:
        await user.open("Lost Mill")
        await user.press("a")
        await user.type("2025-01-15")
        await user.press("enter")
        await user.sees("(lost-mill): ok", "AS OF 2025-01-15")
        await user.press("d", "enter", "enter")
        await user.sees("Fill in the date")
        await user.press("escape", "escape")
        await user.sees("Lost Mill ok", "AS OF 2025-01-15")
        await user.press("a", "enter")
        await user.sees("Lost Mill LOST", "Today, 2025-03-10")


@driven
async def test_nothing_is_recorded_from_a_day_in_the_future(plants):
    async with dashboard(plants.workspace, dt.date(2030, 1, 1)) as user:
        await user.open("Calm Mill")
        await user.press("d")
        await user.sees("This is a day in the future", gone="Mark a duty")


@driven
async def test_the_certification_is_written(plants):
    async with dashboard(plants.workspace) as user:
        await user.sees("2 of 3")
        await user.press("down", "c")
        await user.sees("certification of kiln")
        await user.press(*"2025", "enter")
        await user.type("report.doc")
        await user.press("enter")
        await user.sees("extension picks")
        await user.press("ctrl+u", "enter")
        await user.sees("Written to", "DRAFT")
    (written,) = Path().glob("*.pdf")
    assert "2025" in written.name
    assert "Kiln Works" in PdfReader(written).pages[0].extract_text()


@pytest.mark.parametrize(("period_end", "year"), [("12-31", 2024), ("03-10", 2024), ("03-09", 2025)])
@driven
async def test_the_certification_is_of_the_permits_last_period_by_default(plants, period_end, year):
    row = "id: kiln, name: Kiln Works, timezone: UTC, tracking_from: 2024-12-01"
    plants.load("permit.yaml", f"facility: {{{row}, certification_period_end: {period_end}}}")
    async with dashboard(plants.workspace) as user:
        await user.sees("2 of 3")
        await user.press("down", "c")
        await user.sees("certification of kiln")
        await user.press("enter", "enter")
        await user.sees("Written to")
    assert [path.name for path in Path().glob("*.pdf")] == [f"kiln-certification-{year}.pdf"]


@driven
async def test_the_mouse_opens_a_facility_and_a_tab(plants):
    async with dashboard(plants.workspace) as user:
        await user.sees("2 of 3")
        for text in ("Kiln Works", "Kiln Works", "5 Deviations"):
            await user.sees(text)
            line = user.line(text)
            await user.pilot.click(offset=(line.index(text), user.screen.splitlines().index(line)))
        await user.sees("2025-03-08 06:00 firebox")

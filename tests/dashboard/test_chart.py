import datetime as dt

from hypothesis import given
from hypothesis import strategies as st

from tracker.dashboard.chart import chart
from tracker.monitoring.results import Average

START, BLOCK = dt.datetime(2025, 1, 1, tzinfo=dt.UTC), dt.timedelta(hours=3)


def average(number, value, low=100.0):
    result = "insufficient_data" if value is None else "deviation" if value < low else "ok"
    start = START + number * BLOCK
    return Average(start=start, end=start + BLOCK, value=value, valid=12, required=12, result=result, min=low, max=None)


def drawn(averages, blocks, width, height):
    return chart(averages, START, START + blocks * BLOCK, width, height).plain.splitlines()


def test_values_gaps_and_a_limit_that_changes_stand_where_they_belong():
    averages = [average(0, 130), average(1, 70), average(2, None), average(4, 130, 115.0), average(5, 100, 115.0)]
    assert drawn(averages, 6, 15, 7)[:6] == [
        "    130 ┤▀   ▀ ",
        "min 115 ┤    ──",
        "        │──── X",
        "        │      ",
        "     70 ┤ X    ",
        "        └──?───",
    ]


@given(
    st.lists(st.none() | st.floats(-1e9, 1e9), min_size=1, max_size=400),
    st.integers(40, 200),
    st.integers(4, 40),
)
def test_no_deviation_or_gap_is_lost_however_many_averages_share_a_column(values, width, height):
    averages = [average(number, value) for number, value in enumerate(values)]
    lines = drawn(averages, len(values), width, height)
    assert len(lines) == height
    assert max(map(len, lines)) <= width
    assert ("X" in "".join(lines)) == any(value is not None and value < 100 for value in values)
    assert ("?" in "".join(lines)) == (None in values)

import datetime as dt

import pytest

from tracker.records.history import History
from tracker.records.plant import Unit


def unit(first=None, last=None, **values):
    return Unit(id="u", valid_from=first and dt.date(first, 1, 1), until=last and dt.date(last, 12, 31), **values)


@pytest.mark.parametrize(
    ("rows", "controls"),
    [
        pytest.param([unit(control="a"), unit(2002, type="t")], "aaaaa", id="a later row keeps what it does not name"),
        pytest.param([unit(2001, 2002, control="a")], "-aa--", id="in service for a while"),
        pytest.param([unit(control="a"), unit(2001, 2002, control="b")], "abbaa", id="a temporary change"),
        pytest.param([unit(control="a"), unit(2001, 2002)], "aaa--", id="a row that names only its end retires it"),
        pytest.param([unit(None, 2002, control="a"), unit(2001, control="b")], "abb--", id="the end is kept too"),
        pytest.param([unit(None, 2000, control="a"), unit(2003, type="t")], "a--aa", id="back in service"),
        pytest.param([unit(None, 2000, control="a"), unit(2001, 2001, control="b"), unit(2002)], "abbbb", id="in turn"),
    ],
)
def test_the_state_in_each_year(rows, controls):
    history = History(reversed(rows))
    for month, day in ((1, 1), (12, 31)):
        states = [history.on(dt.date(year, month, day)).get("u") for year in range(2000, 2005)]
        assert "".join(state.control if state else "-" for state in states) == controls

import gzip
import hashlib
import json
from contextlib import closing
from pathlib import Path

import pytest

from tests.store.make_release_database import RELEASES
from tests.store.support import import_text, readings
from tracker.store.database import Store
from tracker.store.revisions import known_revisions


def still_says(answer, frozen):
    """Later releases may add keys."""
    return [{key: now[key] for key in then} for now, then in zip(answer, frozen, strict=True)] == frozen


def test_the_current_format_has_its_frozen_database():
    frozen = RELEASES / f"format-{known_revisions()[-1]}.db.gz"
    assert frozen.exists(), "Run: python -m tests.store.make_release_database"


@pytest.mark.parametrize("file", sorted(RELEASES.glob("*.db.gz")), ids=lambda file: file.name)
def test_a_database_of_a_released_format_gives_the_same_answers_and_takes_more(cli, location, file):
    frozen = json.loads(file.with_suffix("").with_suffix(".json").read_text(encoding="utf-8"))
    Path("frozen.db").write_bytes(gzip.decompress(file.read_bytes()))
    assert cli("restore", "frozen.db").status == 0

    assert cli("verify", "--head", frozen["head"]).status == 0
    assert still_says(cli("log", "--find", "yaml", "--json").json["rows"], frozen["rows"])
    assert still_says(cli("averages", "mill", "firebox", "--json").json, frozen["averages"])
    assert [verdict["demonstration"] for verdict in cli("check", "--json").json["eligibility"]] == ["LR-1"]
    with closing(Store.open(location)) as store, store.reading() as snapshot:
        (document,) = snapshot.documents("mill")
        assert hashlib.sha256(snapshot.content(document.id)).hexdigest() == document.sha256

    import_text(cli, "evening.csv", readings(1550, first_hour=18))
    assert len(cli("averages", "mill", "firebox", "--json").json) > len(frozen["averages"])
    assert cli("verify", "--head", frozen["head"]).status == 0

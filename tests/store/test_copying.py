import re
import uuid
from pathlib import Path

import pytest

from tests.store.support import contents, copy_in_first_format, import_text, readings, run_sql, tamper
from tracker.store import copying

MANUAL = Path(__file__).resolve().parents[2] / "docs" / "database.md"


def test_a_backup_is_one_file_and_restores_everything(cli, mill, location):
    backup = cli("backup", "safe/place", "--json").json
    assert (backup["intact"], backup["head"]) == (True, cli("verify", "--json").json["head"])
    assert [str(path) for path in Path("safe/place").iterdir()] == [backup["to"]]
    assert run_sql(backup["to"], "PRAGMA journal_mode") == [("delete",)]

    assert cli("restore", backup["to"], "--db", "restored.db").status == 0
    assert contents("restored.db") == contents(location)
    assert run_sql("restored.db", "PRAGMA journal_mode") == [("wal",)]
    import_text(cli, "more.csv", readings(1500, first_hour=6), "--db", "restored.db")
    assert cli("verify", "--db", "restored.db", "--head", backup["head"]).status == 0


def test_nothing_is_ever_overwritten(cli, mill, location):
    first, second = (cli("backup", "--json").json["to"] for _ in range(2))
    assert first != second
    import_text(cli, "more.csv", readings(1500, first_hour=6))
    before = contents(location), contents(first)
    for command in (("backup", first), ("restore", first), ("move", first), ("move", location)):
        outcome = cli(*command)
        assert (outcome.status, "already" in outcome.err) == (2, True)
    assert (contents(location), contents(first)) == before


def test_the_log_of_a_lost_database_is_not_mixed_into_a_new_one(cli, mill_file):
    Path("new.db-wal").write_bytes(b"the last writes")
    for command in (("restore", mill_file), ("init",)):
        outcome = cli(*command, "--db", "new.db")
        assert (outcome.status, "part of an earlier database" in outcome.err) == (2, True)
    assert not Path("new.db").exists()


@pytest.mark.parametrize(("content", "message"), [(None, "no file"), (b"", "is empty"), (b"text" * 99, "damaged")])
def test_what_is_no_backup_is_not_restored(cli, content, message):
    if content is not None:
        Path("backup.db").write_bytes(content)
    assert message in cli("restore", "backup.db").err
    assert list(Path().glob("tracker*")) == []


def test_an_older_backup_is_restored_without_being_touched(cli, mill_file, location):
    mill_file.rename("current.db")
    copy_in_first_format("current.db", "old.db")
    before = contents("old.db")
    assert cli("restore", "old.db").status == 0
    assert cli("verify").status == 0
    assert (
        cli("averages", "mill", "firebox", "--json").json
        == cli("averages", "mill", "firebox", "--json", "--db", "current.db").json
    )
    assert contents("old.db") == before


def test_a_tampered_database_is_copied_as_it_is_with_a_warning(cli, mill, location):
    tamper(location, "UPDATE records SET line = 99 WHERE id = 2")
    outcome = cli("backup", "copy.db")
    assert (outcome.status, "R2 of entry 1 was changed" in outcome.out) == (3, True)
    assert contents("copy.db") == contents(location)


def test_a_copy_that_comes_out_wrong_is_not_kept(cli, mill_file, monkeypatch):
    copy_pages = copying.Sqlite.copy_pages

    def copy_badly(target, source):
        copy_pages(target, source)
        tamper(target.path, "DELETE FROM segments")

    monkeypatch.setattr(copying.Sqlite, "copy_pages", copy_badly)
    outcome = cli("backup", "copy.db")
    assert (outcome.status, "differs" in outcome.err, list(Path().glob("copy*"))) == (1, True, [])


def test_a_move_to_postgresql_keeps_every_table_and_the_chain_goes_on(cli, mill_file, server):
    assert cli("nightly").status in (0, 3)
    head = cli("verify", "--json").json["head"]
    outcome = cli("move", server)
    password = server.split(":")[2].partition("@")[0]
    assert (outcome.status, password in outcome.out) == (0, False)
    assert contents(server) == contents(mill_file)
    assert cli("check", "--json", "--db", server).json == cli("check", "--json").json

    import_text(cli, "more.csv", readings(1500, first_hour=6), "--db", server)
    assert cli("verify", "--db", server, "--head", head).status == 0


def test_the_roles_of_the_manual_do_what_it_says(cli, mill_file, server):
    suffix = uuid.uuid4().hex[:8]
    script = re.search(r"```sql\n(CREATE ROLE.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)[1]
    script = re.sub(r"\b(tracker_\w+|pat|auditor)\b", rf"\1_{suffix}", script).replace("'...'", f"'{suffix}'")
    run_sql(server, re.sub(r"CREATE DATABASE.*\n\\connect.*\n", "", script))
    owner, pat, auditor = (
        re.sub("//.*@", f"//{login}_{suffix}:{suffix}@", server) for login in ("tracker_owner", "pat", "auditor")
    )
    assert cli("move", owner).status == 0

    import_text(cli, "more.csv", readings(1500, first_hour=6), "--db", pat)
    assert cli("log", "--json", "--db", auditor).json["entries"][-1]["user"] == f"pat_{suffix}"
    for command in (("verify",), ("backup",), ("averages", "mill", "firebox"), ("check",)):
        assert cli(*command, "--db", auditor).status in (0, 3)
    outcome = cli("retract", 2, "--reason", "Not allowed", "--db", auditor)
    assert (outcome.status, "does not allow this to your login" in outcome.err) == (1, True)
    with pytest.raises(Exception, match="must be owner"):
        run_sql(pat, "ALTER TABLE records DISABLE TRIGGER records_no_update")


@pytest.mark.parametrize("password", ["wrong-secret", "wrong@secret"])
def test_a_failed_login_is_explained_without_its_password(cli, server, password):
    outcome = cli("log", "--db", re.sub("//.*@", f"//admin:{password}@", server))
    assert (outcome.status > 0, "URL" in outcome.err, "secret" in outcome.err) == (True, True, False)

"""The triggers with which the database itself refuses to change or remove a record."""

from sqlalchemy import Connection

from tracker.store.schema import APPEND_ONLY

_REFUSAL = "The record is append-only. Import a correction, or use tracker retract."
_VERBS = {"sqlite": ("update", "delete", "replace"), "postgresql": ("update", "delete", "truncate")}
_ACTIVE_TRIGGERS = {
    "sqlite": "SELECT name FROM sqlite_master WHERE type = 'trigger'",
    "postgresql": "SELECT tgname FROM pg_trigger WHERE tgenabled IN ('O', 'A') AND pg_table_is_visible(tgrelid)",
}


def _sqlite_trigger(table: str, verb: str) -> str:
    # REPLACE deletes without firing the delete trigger, unless the connection that does it asks for that.
    replacing = f"INSERT ON {table} WHEN EXISTS (SELECT 1 FROM {table} WHERE id = NEW.id)"
    event = replacing if verb == "replace" else f"{verb} ON {table}"
    return f"BEFORE {event} BEGIN SELECT RAISE(ABORT, '{_REFUSAL}'); END"


def _postgres_trigger(table: str, verb: str) -> str:
    return f"BEFORE {verb} ON {table} FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()"


def make_append_only(connection: Connection, table: str) -> None:
    """For migrations. One that rebuilds a table on SQLite loses its triggers, and must call this again."""
    dialect = connection.dialect.name
    if dialect == "postgresql":
        connection.exec_driver_sql(
            "CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql "
            f"AS $$ BEGIN RAISE EXCEPTION '{_REFUSAL}'; END $$"
        )
    definition = _postgres_trigger if dialect == "postgresql" else _sqlite_trigger
    for verb in _VERBS[dialect]:
        connection.exec_driver_sql(f"CREATE TRIGGER {table}_no_{verb} {definition(table, verb)}")


def missing_guards(connection: Connection) -> list[str]:
    dialect = connection.dialect.name
    active = set(connection.exec_driver_sql(_ACTIVE_TRIGGERS[dialect]).scalars())
    expected = (f"{table.name}_no_{verb}" for table in APPEND_ONLY for verb in _VERBS[dialect])
    return [name for name in expected if name not in active]

"""The database's format: which one it has, and bringing it to this release's."""

from sqlalchemy import Connection, inspect

from tracker import resources
from tracker.errors import InputError, TrackerError


def known_revisions() -> list[str]:
    """Oldest first. Read from the file names, since importing Alembic would slow every command."""
    return sorted(path.name[:4] for path in (resources.MIGRATIONS / "versions").glob("[0-9][0-9][0-9][0-9]_*.py"))


def revision_of(connection: Connection, name: str) -> str | None:
    """None for an empty database. One that this release cannot use is refused."""
    tables = inspect(connection).get_table_names()
    if not tables:
        return None
    if not {"alembic_version", "batches"} <= set(tables):
        raise InputError(f"{name} is the database of some other program. Name the tracker's own with --db.")
    revision = connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()
    if revision not in known_revisions():
        raise TrackerError(
            f"The database {name} was written by a newer release of the tracker (format {revision}; this release "
            f"reads up to {known_revisions()[-1]}). It was left as it is. Upgrade the tracker to use it."
        )
    return str(revision)


def migrate(connection: Connection, revision: str = "head") -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(resources.MIGRATIONS).replace("%", "%%"))
    command.upgrade(config, revision)

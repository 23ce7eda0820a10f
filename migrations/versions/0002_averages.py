"""What is derived from the readings: each monitor's averages, and the stretches that were not plain operation."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def _index_where(table: sa.Table, name: str, condition: str) -> None:
    where = sa.text(condition)
    op.create_index(f"ix_{table.name}_{name}", table.name, table.c.keys(), sqlite_where=where, postgresql_where=where)


def upgrade() -> None:
    op.create_table(
        "monitor_series",
        sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("facility", sa.Text, nullable=False, index=True),
        sa.Column("monitor", sa.Text, nullable=False),
        sa.Column("through_batch", sa.Integer, nullable=False),
        sa.Column("first_reading", sa.BigInteger),
        sa.Column("last_reading", sa.BigInteger),
        sa.Column("basis", sa.LargeBinary, nullable=False),
    )
    averages = op.create_table(
        "monitor_averages",
        sa.Column("series", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("ends", sa.BigInteger, primary_key=True, autoincrement=False),
        sa.Column("starts", sa.BigInteger, nullable=False),
        sa.Column("number", sa.Integer, nullable=False),
        sa.Column("value", sa.Double),
        sa.Column("valid", sa.Integer, nullable=False),
        sa.Column("required", sa.Integer, nullable=False),
        sa.Column("result", sa.Text, nullable=False),
        sqlite_with_rowid=False,
    )
    stretches = op.create_table(
        "monitor_stretches",
        sa.Column("series", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("ends", sa.BigInteger, primary_key=True, autoincrement=False),
        sa.Column("starts", sa.BigInteger, nullable=False),
        sa.Column("status", sa.Text, nullable=False),
        sa.Column("valid", sa.Boolean, nullable=False),
        sqlite_with_rowid=False,
    )
    _index_where(averages, "failing", "result <> 'ok'")
    _index_where(stretches, "lapses", "status IN ('out_of_control', 'maintenance')")

"""The append-only record: batches and what they hold."""

from typing import Any

import sqlalchemy as sa
from alembic import op

from tracker.store.guards import make_append_only

revision = "0001"
down_revision = None


def _required(column_type: type[sa.types.TypeEngine[Any]], *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, column_type, nullable=False) for name in names]


def _create_sealed(name: str, *columns: sa.Column[Any]) -> None:
    batch = sa.ForeignKey("batches.id", deferrable=True, initially="DEFERRED")
    op.create_table(
        name,
        sa.Column("checksum", sa.BigInteger, nullable=False),
        sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("batch_id", sa.Integer, batch, nullable=False, index=True),
        *columns,
    )
    make_append_only(op.get_bind(), name)


def upgrade() -> None:
    op.create_table(
        "batches",
        sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
        *_required(sa.Text, "recorded_at", "recorded_by", "action"),
        sa.Column("reason", sa.Text),
        *_required(sa.Text, "seals", "previous_hash", "hash"),
    )
    make_append_only(op.get_bind(), "batches")

    _create_sealed("files", *_required(sa.Text, "name", "sha256"), *_required(sa.BigInteger, "size"))
    _create_sealed(
        "records",
        sa.Column("facility", sa.Text),
        *_required(sa.Text, "table_name", "key", "body", "file", "sheet"),
        *_required(sa.Integer, "line"),
    )
    _create_sealed(
        "segments",
        *_required(sa.Text, "facility", "channel"),
        *_required(sa.BigInteger, "first", "last"),
        *_required(sa.Integer, "count"),
        *_required(sa.Text, "file"),
        *_required(sa.LargeBinary, "payload"),
    )
    _create_sealed(
        "documents",
        *_required(sa.Text, "facility", "kind", "name", "details", "sha256"),
        *_required(sa.BigInteger, "size"),
        *_required(sa.LargeBinary, "content"),
    )
    _create_sealed("retractions", *_required(sa.Text, "target_table"), *_required(sa.Integer, "target_id"))
    op.create_index("ix_records_table_facility", "records", ["table_name", "facility"])
    op.create_index("ix_segments_channel", "segments", ["facility", "channel", "last"])
    op.create_index("ix_documents_facility", "documents", ["facility"])

    counter = op.create_table("write_counter", *_required(sa.BigInteger, "writes"))
    op.bulk_insert(counter, [{"writes": 0}])

"""The alerts that were raised, and who has been told of each."""

from sqlalchemy import Boolean, Column, ForeignKey, Integer, Table, Text

from tracker.store.schema import metadata

alerts = Table(
    "alerts",
    metadata,
    Column("id", Integer, primary_key=True, autoincrement=False),
    Column("raised_in", Integer, nullable=False),  # a run
    Column("standing", Boolean, nullable=False, index=True),
    Column("body", Text, nullable=False),
)

alert_notices = Table(
    "alert_notices",
    metadata,
    Column("alert", Integer, ForeignKey("alerts.id"), primary_key=True, autoincrement=False),
    Column("recipient", Text, primary_key=True),
    Column("sent_at", Text),
)

"""Each facility's latest verdict in brief, so that a list of facilities need not check them all again."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.create_table(
        "facility_summaries",
        sa.Column("facility", sa.Text, primary_key=True),
        sa.Column("through_batch", sa.Integer, nullable=False),
        sa.Column("basis", sa.Text, nullable=False),
        sa.Column("starts", sa.BigInteger, nullable=False),
        sa.Column("ends", sa.BigInteger, nullable=False),
        sa.Column("body", sa.Text, nullable=False),
    )

"""Format 3: types and entities get tables."""

from alembic import op
from sqlalchemy import JSON, Column, Text

revision = "3"
down_revision = "2"


def upgrade() -> None:
    op.create_table(
        "types",
        Column("name", Text(), primary_key=True),
        Column("parent", Text(), nullable=False),
        Column("members", Text(), nullable=False),
        Column("categories", JSON(), nullable=False),
        Column("inferred", JSON(), nullable=False),
    )

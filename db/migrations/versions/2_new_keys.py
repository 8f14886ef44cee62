"""Format 2: all that is kept by key gets the keys of the second text rules, and sentences get tables."""

from alembic import op
from sqlalchemy import JSON, Boolean, Column, Integer, Text

from naamkosh.db.rekeying import rekey
from naamkosh.text.rules import TEXT_RULES

revision = "2"
down_revision = "1"


def upgrade() -> None:
    op.create_table(
        "superseded",
        Column("kind", Text(), nullable=False),
        Column("key", Text(), nullable=False),
        Column("text", Text(), nullable=False),
        Column("accepted", Boolean(), nullable=False),
        Column("type", Text(), nullable=False),
        Column("made", Text(), nullable=False),
    )
    op.create_table(
        "corrections",
        Column("id", Text(), primary_key=True),
        Column("use", Text(), nullable=False),
        Column("words", JSON(), nullable=False),
        Column("spans", JSON(), nullable=False),
        Column("made", Text(), nullable=False),
    )
    op.create_table(
        "predictions",
        Column("trained_on", Integer(), primary_key=True),
        Column("spans", JSON(), nullable=False),
    )
    rekey(op.get_bind(), TEXT_RULES[1], TEXT_RULES[2])

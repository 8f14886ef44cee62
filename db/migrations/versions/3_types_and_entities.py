"""Format 3: types and entities get tables, and names get the keys of the third text rules."""

from alembic import op
from sqlalchemy import JSON, Boolean, Column, Float, Integer, Text

from naamkosh.db.rekeying import rekey
from naamkosh.text.rules import TEXT_RULES

revision = "3"
down_revision = "2"


def upgrade() -> None:
    rekey(op.get_bind(), TEXT_RULES[2], TEXT_RULES[3], arrays=False)
    op.create_table(
        "types",
        Column("name", Text(), primary_key=True),
        Column("parent", Text(), nullable=False),
        Column("members", Text(), nullable=False),
        Column("categories", JSON(), nullable=False),
        Column("inferred", JSON(), nullable=False),
    )
    op.create_table(
        "aliases",
        *(Column(name, Text(), primary_key=True) for name in ("page", "text", "kind", "language")),
        Column("times", Integer(), nullable=False),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "entities",
        Column("id", Text(), primary_key=True),
        *(Column(name, Text(), nullable=False) for name in ("name", "type", "page", "wikidata", "source", "origin")),
        Column("score", Float(), nullable=False),
        Column("mentions", Integer(), nullable=False),
        Column("checked", Boolean(), nullable=False),
        Column("successor", Text()),
    )
    op.create_table(
        "forms",
        *(Column(name, Text(), nullable=False) for name in ("entity", "text", "kind", "source", "language")),
        Column("times", Integer(), nullable=False),
        Column("score", Float(), nullable=False),
        Column("key", Text(), nullable=False),
    )
    op.create_table(
        "entity_edits",
        Column("number", Integer(), primary_key=True),
        Column("action", Text(), nullable=False),
        Column("entity", JSON(), nullable=False),
        Column("other", JSON(none_as_null=True)),
        Column("texts", JSON(), nullable=False),
        Column("made", Text(), nullable=False),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "bulk_decisions",
        Column("kind", Text(), primary_key=True),
        Column("key", Text(), primary_key=True),
        Column("made", Text(), nullable=False),
    )
    op.create_table("exclusions", Column("type", Text(), primary_key=True), Column("key", Text(), primary_key=True))

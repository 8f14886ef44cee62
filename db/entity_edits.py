"""A person's merges, splits and main names. No job changes this table, so an edit outlives them all."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from sqlalchemy import JSON, Column, Integer, Table, Text, delete, select

from .database import Database
from .entities import KnownEntity
from .schema import metadata, now

ENTITY_EDITS = Table(
    "entity_edits",
    metadata,
    Column("number", Integer, primary_key=True),
    Column("action", Text, nullable=False),
    Column("entity", JSON, nullable=False),
    Column("other", JSON(none_as_null=True)),
    Column("texts", JSON, nullable=False),
    Column("made", Text, nullable=False),
    sqlite_autoincrement=True,
)

Action = Literal["merge", "split", "rename", "apart"]


class EntityEdit(NamedTuple):
    """One edit. It holds its entities as they then were, so that they can be found again whatever jobs have done."""

    number: int
    action: Action
    entity: KnownEntity
    other: KnownEntity | None
    """The entity that was merged into `entity`, split off from it, or kept apart from it."""
    texts: Sequence[str]
    """The forms that were split off, or the new main name."""
    made: str


class EntityEdits:
    """The edits, which are applied in the order of their making each time that entities are grouped."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self) -> list[EntityEdit]:
        """The edits, the oldest first."""
        with self._database.reading() as connection:
            rows = connection.execute(select(ENTITY_EDITS).order_by(ENTITY_EDITS.c.number))
            return [
                EntityEdit(number, action, KnownEntity(**entity), other and KnownEntity(**other), texts, made)
                for number, action, entity, other, texts, made in rows
            ]

    def add(
        self, action: Action, entity: KnownEntity, other: KnownEntity | None = None, texts: Sequence[str] = ()
    ) -> EntityEdit:
        """Record an edit. Its number is one that no edit has had."""
        made = now()
        adding = ENTITY_EDITS.insert().values(
            action=action, entity=entity._asdict(), other=other and other._asdict(), texts=list(texts), made=made
        )
        with self._database.writing() as connection:
            return EntityEdit(connection.execute(adding).lastrowid, action, entity, other, list(texts), made)

    def remove(self, number: int) -> bool:
        """Drop an edit, and tell whether there was one."""
        with self._database.writing() as connection:
            return connection.execute(delete(ENTITY_EDITS).where(ENTITY_EDITS.c.number == number)).rowcount > 0

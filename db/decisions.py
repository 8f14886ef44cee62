"""A person's decisions on names and patterns. No job changes this table, so a decision outlives them all."""

from typing import Literal, NamedTuple

from sqlalchemy import Boolean, Column, Table, Text, delete, select

from ..text.keys import name_key
from .database import Database
from .schema import insert_rows, metadata, now

DECISIONS = Table(
    "decisions",
    metadata,
    Column("kind", Text, primary_key=True),
    Column("key", Text, primary_key=True),
    Column("text", Text, nullable=False),
    Column("accepted", Boolean, nullable=False),
    Column("type", Text, nullable=False),
    Column("made", Text, nullable=False),
)

Kind = Literal["name", "pattern"]


class Decision(NamedTuple):
    """An accepted name or pattern has this type and no other. A rejected one has none, and `type` is empty."""

    kind: Kind
    key: str
    text: str
    accepted: bool
    type: str
    made: str


class Decisions:
    """One decision for each name or pattern: a later one takes the place of an earlier."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def on(self, kind: Kind) -> dict[str, Decision]:
        """The decisions on names by the name's key, or those on patterns by the pattern."""
        query = select(DECISIONS).where(DECISIONS.c.kind == kind).order_by(DECISIONS.c.key)
        with self._database.reading() as connection:
            return {row.key: Decision(*row) for row in connection.execute(query)}

    def accept(self, kind: Kind, text: str, type: str) -> Decision:
        return self._record(Decision(kind, _key(kind, text), text, True, type, now()))

    def reject(self, kind: Kind, text: str) -> Decision:
        return self._record(Decision(kind, _key(kind, text), text, False, "", now()))

    def undo(self, kind: Kind, text: str) -> bool:
        """Drop a decision, and tell whether there was one."""
        statement = delete(DECISIONS).where(DECISIONS.c.kind == kind, DECISIONS.c.key == _key(kind, text))
        with self._database.writing() as connection:
            return connection.execute(statement).rowcount > 0

    def _record(self, decision: Decision) -> Decision:
        with self._database.writing() as connection:
            insert_rows(connection, DECISIONS, [decision._asdict()])
        return decision


def _key(kind: Kind, text: str) -> str:
    return name_key(text) if kind == "name" else text

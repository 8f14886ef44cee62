"""A person's decisions on names and patterns. No job changes this table, so a decision outlives them all."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from sqlalchemy import Boolean, Column, Table, Text, bindparam, delete, func, select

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

    def counts(self) -> tuple[int, int]:
        """How many names and patterns have been accepted, and how many rejected."""
        query = select(DECISIONS.c.accepted, func.count()).group_by(DECISIONS.c.accepted)
        with self._database.reading() as connection:
            counts = {row[0]: row[1] for row in connection.execute(query)}
        return counts.get(True, 0), counts.get(False, 0)

    def record_all(self, kind: Kind, verdicts: Iterable[tuple[str, str]]) -> None:
        """Decide on many at once. Each is a text with the type to accept it as, or with an empty type to reject it."""
        made = now()
        rows = (Decision(kind, _key(kind, text), text, bool(type), type, made)._asdict() for text, type in verdicts)
        with self._database.writing() as connection:
            insert_rows(connection, DECISIONS, rows)

    def undo_all(self, kind: Kind, texts: Iterable[str]) -> None:
        """Drop whatever decisions there are on these."""
        statement = delete(DECISIONS).where(DECISIONS.c.kind == kind, DECISIONS.c.key == bindparam("wanted"))
        if keys := [{"wanted": _key(kind, text)} for text in texts]:
            with self._database.writing() as connection:
                connection.execute(statement, keys)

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

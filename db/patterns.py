"""The Pattern Table."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from sqlalchemy import JSON, Boolean, Column, Float, Integer, Table, Text, delete, func, select

from .database import Database
from .decisions import Decisions
from .schema import insert_rows, metadata

PATTERNS = Table(
    "patterns",
    metadata,
    Column("pattern", Text, nullable=False, index=True),
    Column("type", Text, nullable=False),
    Column("example", Text, nullable=False),
    Column("relative_frequency", Float, nullable=False),
    Column("positive", Integer, nullable=False),
    Column("negative", Integer, nullable=False),
    Column("error", Integer, nullable=False),
    Column("precision", Float),
    Column("estimated", Boolean, nullable=False),
    Column("accepted", Boolean, nullable=False),
    Column("round", Integer, nullable=False),
    Column("source", Text, nullable=False),
    Column("evidence", JSON(none_as_null=True)),
    Column("id", Integer, primary_key=True),
)


class Pattern(NamedTuple):
    """A context in which names of one type occur."""

    pattern: str
    type: str
    example: str = ""
    """A stretch of the corpus that it matches."""
    relative_frequency: float = 0.0
    positive: int = 0
    """Distinct names of its own type that it finds."""
    negative: int = 0
    """Distinct names of other types that it finds."""
    error: int = 0
    """Distinct phrases that it finds and that are no names."""
    precision: float | None = None
    """From 0 to 1; `None` where there was nothing to judge it by."""
    estimated: bool = True
    """False where the precision was measured on labelled data."""
    accepted: bool = False
    round: int = 0
    source: str = ""
    """The method that induced it, or `decision` for an accepted pattern that no job has found."""
    evidence: dict[str, Any] | None = None
    """What it found."""
    id: int = 0
    """Its row in the table. The store fills this in."""


class Patterns:
    """The patterns of the last bootstrapping run."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self) -> Iterator[Pattern]:
        """The table in order, as decisions leave it: a person's decision overrules the job's on what is accepted."""
        decisions = Decisions(self._database).on("pattern")
        missing = {(made.key, made.type) for made in decisions.values() if made.accepted}
        with self._database.reading() as connection:
            for pattern in map(Pattern._make, connection.execute(select(PATTERNS).order_by(PATTERNS.c.id))):
                missing.discard((pattern.pattern, pattern.type))
                decision = decisions.get(pattern.pattern)
                yield pattern._replace(accepted=decision.type == pattern.type) if decision else pattern
        for text, kind in sorted(missing):
            yield Pattern(text, kind, accepted=True, source="decision")

    def stored(self) -> Iterator[Pattern]:
        """The table in order, as the job stored it, whatever has been decided since."""
        with self._database.reading() as connection:
            yield from map(Pattern._make, connection.execute(select(PATTERNS).order_by(PATTERNS.c.id)))

    def accepted(self) -> list[Pattern]:
        """The Accept Pattern set."""
        return [pattern for pattern in self.all() if pattern.accepted]

    def find(self, pattern: str | int) -> list[Pattern]:
        """The rows with this text or this id, as the job stored them."""
        column = PATTERNS.c.id if isinstance(pattern, int) else PATTERNS.c.pattern
        with self._database.reading() as connection:
            return [Pattern(*row) for row in connection.execute(select(PATTERNS).where(column == pattern))]

    def counts(self) -> dict[tuple[str, bool], int]:
        """The number of patterns for each type, accepted and not, before decisions."""
        group = PATTERNS.c.type, PATTERNS.c.accepted
        with self._database.reading() as connection:
            rows = connection.execute(select(*group, func.count()).group_by(*group))
            return {(kind, accepted): count for kind, accepted, count in rows}

    def replace(self, patterns: Iterable[Pattern]) -> None:
        """Make these the table, numbered in the order given."""
        with self._database.writing() as connection:
            connection.execute(delete(PATTERNS))
            insert_rows(connection, PATTERNS, (row._asdict() | {"id": n} for n, row in enumerate(patterns, 1)))

"""Which decisions covered many entries at once. Nobody looked at those one by one, so no random sample counts them."""

from collections.abc import Iterable

from sqlalchemy import Column, Table, Text, bindparam, delete, select

from .database import Database
from .decisions import DECISIONS, Kind
from .schema import metadata

BULK_DECISIONS = Table(
    "bulk_decisions",
    metadata,
    Column("kind", Text, primary_key=True),
    Column("key", Text, primary_key=True),
    Column("made", Text, nullable=False),
)


class BulkDecisions:
    """A mark holds for one decision, and not for a later one on the same entry."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def keys(self, kind: Kind) -> set[str]:
        """The entries whose present decision is marked."""
        marks = BULK_DECISIONS.c
        is_same = (marks.kind == DECISIONS.c.kind) & (marks.key == DECISIONS.c.key) & (marks.made == DECISIONS.c.made)
        with self._database.reading() as connection:
            return set(connection.scalars(select(marks.key).join(DECISIONS, is_same).where(marks.kind == kind)))

    def mark(self, kind: Kind, keys: Iterable[str], *, in_bulk: bool) -> None:
        """Say whether the present decisions on these entries were made in bulk."""
        decided = select(DECISIONS.c.kind, DECISIONS.c.key, DECISIONS.c.made)
        decided = decided.where(DECISIONS.c.kind == kind, DECISIONS.c.key == bindparam("wanted"))
        marking = BULK_DECISIONS.insert().prefix_with("OR REPLACE").from_select(["kind", "key", "made"], decided)
        clearing = delete(BULK_DECISIONS).where(
            BULK_DECISIONS.c.kind == kind, BULK_DECISIONS.c.key == bindparam("wanted")
        )
        if wanted := [{"wanted": key} for key in keys]:
            with self._database.writing() as connection:
                connection.execute(marking if in_bulk else clearing, wanted)

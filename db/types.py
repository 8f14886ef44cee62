"""The types that a store's names can have."""

from sqlalchemy import JSON, Column, Table, Text, delete, select

from ..text.types import NameType
from .database import Database
from .schema import insert_rows, metadata

__all__ = ["TYPES", "NameType", "Types"]

TYPES = Table(
    "types",
    metadata,
    Column("name", Text, primary_key=True),
    Column("parent", Text, nullable=False),
    Column("members", Text, nullable=False),
    Column("categories", JSON, nullable=False),
    Column("inferred", JSON, nullable=False),
)


class Types:
    """The types that a person has added, or that a job has described. `StoreView.hierarchy` has the others too."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self) -> list[NameType]:
        """The types, by name."""
        with self._database.reading() as connection:
            rows = connection.execute(select(TYPES).order_by(TYPES.c.name))
            return [
                NameType(row.name, row.parent, row.members, tuple(row.categories), tuple(row.inferred)) for row in rows
            ]

    def put(self, kind: NameType) -> None:
        """Add a type, or replace the one of that name."""
        with self._database.writing() as connection:
            insert_rows(connection, TYPES, [kind._asdict()])

    def remove(self, name: str) -> None:
        """Drop a type's description. Whatever has the type keeps it."""
        with self._database.writing() as connection:
            connection.execute(delete(TYPES).where(TYPES.c.name == name))

"""The types that a store's names can have."""

from typing import NamedTuple

from sqlalchemy import JSON, Column, Table, Text, select

from .database import Database
from .schema import insert_rows, metadata

TYPES = Table(
    "types",
    metadata,
    Column("name", Text, primary_key=True),
    Column("parent", Text, nullable=False),
    Column("members", Text, nullable=False),
    Column("categories", JSON, nullable=False),
    Column("inferred", JSON, nullable=False),
)


class NameType(NamedTuple):
    """A type, such as `PER` or `DISEASE`."""

    name: str
    parent: str = ""
    """The type that this one refines, as `RIVER` refines `LOC`."""
    members: str = ""
    """`names` for proper names, `terms` for common terms, and empty until a person or a job has said which."""
    categories: tuple[str, ...] = ()
    """Wikipedia categories whose articles have this type."""
    inferred: tuple[str, ...] = ()
    """The fields that a job worked out from the seeds. A later job may change these, and no others."""


class Types:
    """The types that a person has added, or that a job has described."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self) -> list[NameType]:
        """The types, by name."""
        with self._database.reading() as connection:
            rows = connection.execute(select(TYPES).order_by(TYPES.c.name))
            return [NameType(*row[:3], tuple(row.categories), tuple(row.inferred)) for row in rows]

    def put(self, kind: NameType) -> None:
        """Add a type, or replace the one of that name."""
        with self._database.writing() as connection:
            insert_rows(connection, TYPES, [kind._asdict()])

"""Phrases that a person has ruled out for one type. Unlike a rejected name, such a phrase may have another type."""

from collections.abc import Iterable

from sqlalchemy import Column, Table, Text, bindparam, delete, select

from .database import Database
from .schema import insert_rows, metadata

EXCLUSIONS = Table(
    "exclusions", metadata, Column("type", Text, primary_key=True), Column("key", Text, primary_key=True)
)


class Exclusions:
    """No job changes this table."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def keys(self, type: str | None = None) -> set[str]:
        """The keys of the phrases that are ruled out for this type, or for any."""
        query = select(EXCLUSIONS.c.key)
        with self._database.reading() as connection:
            return set(connection.scalars(query.where(EXCLUSIONS.c.type == type) if type else query))

    def add(self, type: str, keys: Iterable[str]) -> None:
        with self._database.writing() as connection:
            insert_rows(connection, EXCLUSIONS, ({"type": type, "key": key} for key in keys))

    def remove(self, type: str, keys: Iterable[str]) -> None:
        statement = delete(EXCLUSIONS).where(EXCLUSIONS.c.type == type, EXCLUSIONS.c.key == bindparam("wanted"))
        if wanted := [{"wanted": key} for key in keys]:
            with self._database.writing() as connection:
                connection.execute(statement, wanted)

"""What a store remembers between jobs: its language, how that was chosen, and the user's own pack."""

from sqlalchemy import Column, Table, Text, delete, select

from .database import Database
from .schema import insert_rows, metadata

SETTINGS = Table("settings", metadata, Column("name", Text, primary_key=True), Column("value", Text, nullable=False))


class Settings:
    """Named strings. One that was never set is empty."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def __getitem__(self, name: str) -> str:
        with self._database.reading() as connection:
            return connection.scalar(select(SETTINGS.c.value).where(SETTINGS.c.name == name)) or ""

    def __setitem__(self, name: str, value: str) -> None:
        with self._database.writing() as connection:
            connection.execute(delete(SETTINGS).where(SETTINGS.c.name == name))
            if value:
                insert_rows(connection, SETTINGS, [{"name": name, "value": value}])

"""What the tables share. Each table stands in the module that reads and writes it."""

from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from itertools import islice
from typing import Any

from sqlalchemy import Connection, MetaData, Table

APPLICATION_ID = int.from_bytes(b"naam")
"""Marks an SQLite file as a store."""
FORMAT_VERSION = 3
"""The newest migration's revision."""
ROWS_PER_INSERT = 10_000
"""Enough to make a statement's own cost small, and few enough to keep memory flat."""

metadata = MetaData(naming_convention={"ix": "ix_%(table_name)s_%(column_0_N_name)s"})


def insert_rows(connection: Connection, table: Table, rows: Iterable[Mapping[str, Any]]) -> None:
    """Insert rows in batches, in flat memory. A row takes the place of one with the same unique columns."""
    remaining = iter(rows)
    while batch := list(islice(remaining, ROWS_PER_INSERT)):
        connection.execute(table.insert().prefix_with("OR REPLACE"), batch)


def now() -> str:
    """The time as the store records it: ISO 8601, in UTC."""
    return datetime.now(UTC).isoformat(timespec="seconds")

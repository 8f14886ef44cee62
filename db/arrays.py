"""Learned resources that are read whole, such as word vectors, clusters, the lexicon and checkpoints."""

import io
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from sqlalchemy import Column, LargeBinary, Table, Text, delete, select

from ..runtime.archive import ArchiveError, read_archive, write_archive
from ..runtime.errors import file_error
from .database import Database
from .schema import insert_rows, metadata

ARRAYS = Table(
    "arrays",
    metadata,
    Column("name", Text, primary_key=True),
    Column("source", Text, nullable=False),
    Column("contents", LargeBinary, nullable=False),
)


class Arrays:
    """Named resources. Each is a mapping of NumPy arrays and of values that JSON can hold."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def names(self) -> list[str]:
        with self._database.reading() as connection:
            return list(connection.scalars(select(ARRAYS.c.name).order_by(ARRAYS.c.name)))

    def get(self, name: str) -> dict[str, Any] | None:
        with self._database.reading() as connection:
            blob = connection.scalar(select(ARRAYS.c.contents).where(ARRAYS.c.name == name))
        return None if blob is None else unpack(blob, self._database.path)

    def put(self, name: str, contents: Mapping[str, Any], source: str) -> None:
        row = {"name": name, "source": source, "contents": pack(contents)}
        with self._database.writing() as connection:
            insert_rows(connection, ARRAYS, [row])

    def remove(self, name: str) -> None:
        with self._database.writing() as connection:
            connection.execute(delete(ARRAYS).where(ARRAYS.c.name == name))


def pack(contents: Mapping[str, Any]) -> bytes:
    blob = io.BytesIO()
    write_archive(blob, contents)
    return blob.getvalue()


def unpack(blob: bytes, store: Path) -> dict[str, Any]:
    try:
        return read_archive(io.BytesIO(blob))
    except ArchiveError as error:
        raise file_error(store, f"the store is damaged ({error}). Restore a copy, or build a new store.") from None

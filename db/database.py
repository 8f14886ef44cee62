"""The SQLite file behind a store: connections, transactions, and faults put into plain words."""

import json
import os
import shutil
import sqlite3
import threading
import time
import weakref
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import cached_property, partial
from pathlib import Path
from tempfile import mkdtemp
from typing import Any

from sqlalchemy import Connection, Engine, NullPool, create_engine
from sqlalchemy.exc import DBAPIError

from ..runtime.errors import NaamkoshError, file_error
from ..runtime.progress import note
from ..runtime.writing import check_writable
from .schema import FORMAT_VERSION, metadata
from .versions import back_up, create_tables, format_version, migrate

LOCK_TIMEOUT = 120
"""Seconds to wait for another job's write to end."""
RETRY_PAUSE = 0.02
"""Seconds between two tries for a lock that another job holds."""

_FAULTS = {
    "SQLITE_NOTADB": "this is not a naamkosh store. Give --db a store, or a new file's name.",
    "SQLITE_CORRUPT": "the store is damaged. Restore a copy, or build a new store under another name.",
    "SQLITE_BUSY": "another job has kept the store locked. Try again when it has ended.",
    "SQLITE_FULL": "the disk is full. The store is as it was: free some space and run the job again.",
    "SQLITE_IOERR": "the disk could not be read or written. The store is as it was: check for free space.",
    "SQLITE_READONLY": "the store or its folder is read-only. Change the permissions, or work on a copy.",
    "SQLITE_CANTOPEN": "the store cannot be opened. Check that it is a file, in a folder that you may write to.",
}


class Database:
    """A store's file. It is created by the first write; until then it reads as an empty store.

    Each use opens its own connection, so threads can share the object and there is nothing to close. A store that
    may not be written, or lies in a folder that may not, is only read, and so is one that is opened `read_only`.
    """

    def __init__(self, path: Path, *, read_only: bool = False) -> None:
        self.path = path
        is_writable = not read_only and all(os.access(each, os.W_OK) for each in (path, path.resolve().parent))
        self.is_read_only = path.is_file() and not is_writable
        self._engine = _engine_for(path.absolute(), self.is_read_only)
        self._open_write = threading.local()
        self._is_checked = False
        self._version = self._stored_version()
        if 0 < self._version < FORMAT_VERSION:
            if self.is_read_only:
                self._read_from_migrated_copy()
            else:
                self._prepare()

    @property
    def exists(self) -> bool:
        self._version = self._version or self._stored_version()
        return self._version > 0

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """A connection that sees one state of the store, or this thread's unfinished write."""
        if connection := getattr(self._open_write, "connection", None):
            yield connection
        elif self.exists:
            with self._transaction("BEGIN") as connection:
                yield connection
        else:
            with self._empty_engine.connect() as connection:
                metadata.create_all(connection)
                yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """A connection whose changes are all kept or all dropped. A block within another is part of the outer one."""
        if connection := getattr(self._open_write, "connection", None):
            yield connection
            return
        self._prepare()
        # A transaction that reads first fails at once when it comes to write, if another writer has been quicker.
        with self._transaction("BEGIN IMMEDIATE") as connection:
            self._open_write.connection = connection
            try:
                yield connection
            finally:
                self._open_write.connection = None

    @cached_property
    def _empty_engine(self) -> Engine:
        return _engine_for(":memory:")

    def _stored_version(self) -> int:
        if not self.path.exists():
            return 0
        with self._transaction("BEGIN") as connection:
            return format_version(connection, self.path)

    def _prepare(self) -> None:
        """Before the first write: refuse a damaged file, and create or migrate the tables."""
        if self._is_checked:
            return
        if self.is_read_only:
            raise file_error(self.path, _FAULTS["SQLITE_READONLY"])
        check_writable(self.path, is_store=True)
        with self._transaction("BEGIN") as connection:
            if connection.exec_driver_sql("PRAGMA quick_check(1)").scalar() != "ok":
                raise file_error(self.path, _FAULTS["SQLITE_CORRUPT"])
        if self._version < FORMAT_VERSION:
            with self._transaction("BEGIN IMMEDIATE") as connection:
                if version := format_version(connection, self.path):
                    back_up(self.path, version)
                    migrate(connection)
                else:
                    create_tables(connection)
        self._start_log()
        self._version, self._is_checked = FORMAT_VERSION, True

    def _read_from_migrated_copy(self) -> None:
        """An older store that cannot be migrated where it lies is read from a copy, which goes with this object."""
        note(f"{self.path} is read-only and has format {self._version}, so a temporary copy of it is read.")
        folder = Path(mkdtemp(prefix="naamkosh-"))
        weakref.finalize(self, _remove_copy, folder, os.getpid())
        with self._connection() as connection, closing(sqlite3.connect(folder / "store.db")) as copy:
            source: Any = connection.connection.driver_connection
            source.backup(copy)
        self._engine = _engine_for(folder / "store.db")
        with self._transaction("BEGIN IMMEDIATE") as connection:
            migrate(connection)
        self._version = FORMAT_VERSION

    def _start_log(self) -> None:
        """With a write-ahead log, the review page can read while a job writes.

        SQLite does not wait for the lock that starting one needs, so the waiting is done here.
        """
        deadline = time.monotonic() + LOCK_TIMEOUT
        with self._connection() as connection:
            while True:
                try:
                    connection.exec_driver_sql("PRAGMA journal_mode = WAL").close()
                    return
                except DBAPIError as error:
                    if not _code_of(error).startswith("SQLITE_BUSY") or time.monotonic() > deadline:
                        raise
                time.sleep(RETRY_PAUSE)

    @contextmanager
    def _transaction(self, opening: str) -> Iterator[Connection]:
        with self._connection() as connection:
            connection.exec_driver_sql(opening).close()
            yield connection
            connection.commit()

    @contextmanager
    def _connection(self) -> Iterator[Connection]:
        try:
            with self._engine.connect() as connection:
                yield connection
        except (DBAPIError, sqlite3.Error) as error:
            raise self._explained(error) or error from None

    def _explained(self, error: Exception) -> NaamkoshError | None:
        code = _code_of(error)
        return next((file_error(self.path, text) for name, text in _FAULTS.items() if code.startswith(name)), None)


def _code_of(error: Exception) -> str:
    return getattr(getattr(error, "orig", error), "sqlite_errorname", "")


def _remove_copy(folder: Path, owner: int) -> None:
    if os.getpid() == owner:  # A forked worker must leave it to the process that made it.
        shutil.rmtree(folder, ignore_errors=True)


def _read_only_address(path: Path) -> str:
    """SQLite cannot start a write-ahead log in a read-only folder. Where there is none, nobody is writing either."""
    may_change = path.with_name(f"{path.name}-wal").exists() or all(
        os.access(each, os.W_OK) for each in (path, path.parent)
    )
    return f"{path.as_uri()}?mode=ro{'' if may_change else '&immutable=1'}"


def _engine_for(path: Path | str, is_read_only: bool = False) -> Engine:
    def connect() -> Any:
        address = _read_only_address(Path(path).resolve()) if is_read_only else path
        connection = sqlite3.connect(address, timeout=LOCK_TIMEOUT, isolation_level=None, uri=is_read_only)
        connection.execute("PRAGMA foreign_keys = ON")
        return connection

    return create_engine(
        "sqlite://", creator=connect, poolclass=NullPool, json_serializer=partial(json.dumps, ensure_ascii=False)
    )

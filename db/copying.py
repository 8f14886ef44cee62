"""A copy of a store, for experiments that must leave the store itself alone."""

import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any

from .store import Store


def copy_store(store: Store, path: Path) -> Store:
    """One state of the store as a new file, also while another job writes to it."""
    if store.database.exists:
        with store.database.reading() as connection, closing(sqlite3.connect(path)) as copy:
            source: Any = connection.connection.driver_connection
            source.backup(copy)
    return Store(path)

"""A store's format version, and the way from an older one to today's."""

import sqlite3
from contextlib import closing
from pathlib import Path

from sqlalchemy import Boolean, Column, Connection, Table, Text

from ..runtime.errors import file_error
from ..runtime.progress import note
from .schema import APPLICATION_ID, FORMAT_VERSION, metadata

MIGRATIONS = Path(__file__).with_name("migrations")

SUPERSEDED = Table(
    "superseded",
    metadata,
    Column("kind", Text, nullable=False),
    Column("key", Text, nullable=False),
    Column("text", Text, nullable=False),
    Column("accepted", Boolean, nullable=False),
    Column("type", Text, nullable=False),
    Column("made", Text, nullable=False),
)
"""Decisions and seeds that a later decision overruled when a migration gave two spellings one key."""


def format_version(connection: Connection, path: Path) -> int:
    """The file's format version, or 0 if it holds nothing yet. Another program's file and a newer store are refused."""
    ask = connection.exec_driver_sql
    if not ask("SELECT count(*) FROM sqlite_master").scalar():
        return 0
    if ask("PRAGMA application_id").scalar() != APPLICATION_ID:
        raise file_error(path, "this is another program's database. Give --db a store, or a new file's name.")
    version = int(ask("SELECT version_num FROM alembic_version").scalar_one())
    if version > FORMAT_VERSION:
        problem = f"the store has format {version}, and this naamkosh reads up to {FORMAT_VERSION}. Upgrade naamkosh."
        raise file_error(path, problem)
    return version


def back_up(path: Path, version: int) -> None:
    """Keep a copy of a store that is about to be migrated. A store of today's format needs none."""
    if version == FORMAT_VERSION:
        return
    copy = path.with_name(f"{path.name}.format-{version}.backup")
    with closing(sqlite3.connect(path)) as source, closing(sqlite3.connect(copy)) as target:
        source.backup(target)
    note(f"Bringing {path} from format {version} to {FORMAT_VERSION}. The store as it was is kept in {copy}.")


def create_tables(connection: Connection) -> None:
    """Make an empty file a store of today's format. Migrations give the same tables, but Alembic is slow to load."""
    metadata.create_all(connection)
    ask = connection.exec_driver_sql
    ask(f"PRAGMA application_id = {APPLICATION_ID}")
    ask("CREATE TABLE alembic_version (version_num VARCHAR(32) NOT NULL PRIMARY KEY)")
    ask(f"INSERT INTO alembic_version VALUES ('{FORMAT_VERSION}')")


def migrate(connection: Connection) -> None:
    """Run the migrations that the file lacks, within the connection's transaction."""
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    command.upgrade(config, str(FORMAT_VERSION))

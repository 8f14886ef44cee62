import shutil
import sqlite3
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import NullPool, create_engine

from naamkosh.db import Name, Store, database, versions
from naamkosh.db.schema import metadata
from naamkosh.runtime import NaamkoshError


def execute(path, statement):
    with closing(sqlite3.connect(path)) as connection, connection:
        return connection.execute(statement).fetchall()


def filled(path):
    Store(path).names.replace("wiki", [Name(f"name {number}", "PER", 0.5, "wiki") for number in range(3000)])
    return path.read_bytes()


def newer(path):
    filled(path)
    execute(path, "UPDATE alembic_version SET version_num = '99'")


def overwritten(path):
    content = filled(path)
    path.write_bytes(content[:-20000] + b"\xff" * 20000)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda path: path.write_text("just some words\n" * 20), "not a naamkosh store"),
        (lambda path: execute(path, "CREATE TABLE names (name)"), "another program's database"),
        (lambda path: path.write_bytes(filled(path)[:50000]), "damaged"),
        (overwritten, "damaged"),
        (newer, "format 99.*Upgrade naamkosh"),
    ],
)
def test_a_foreign_damaged_or_newer_file_is_refused_and_left_alone(tmp_path, make, cause):
    path = tmp_path / "odd.db"
    make(path)
    before = path.read_bytes()
    with pytest.raises(NaamkoshError, match=f"odd.db: .*{cause}"):
        Store(path).language = "te"
    assert path.read_bytes() == before
    assert list(tmp_path.iterdir()) == [path]


def layout(path):
    """Each table's columns in their order, its indexes and its foreign keys."""
    tables = "FROM (SELECT name FROM sqlite_master WHERE type = 'table') AS t"
    queries = (
        f"SELECT * {tables}, pragma_table_info(t.name)",
        f"SELECT i.name, i.[unique], c.* {tables}, pragma_index_list(t.name) AS i, pragma_index_info(i.name) AS c",
        f"SELECT * {tables}, pragma_foreign_key_list(t.name)",
    )
    return {row for query in queries for row in execute(path, query)}


def test_the_migrations_give_the_tables_of_a_new_store(store, tmp_path):
    migrated = tmp_path / "migrated.db"
    with create_engine(f"sqlite:///{migrated}", poolclass=NullPool).begin() as connection:
        versions.migrate(connection)
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []
    store.language = "te"
    assert layout(store.path) == layout(migrated)
    assert execute(store.path, "SELECT * FROM alembic_version") == execute(migrated, "SELECT * FROM alembic_version")


@pytest.fixture
def next_format(tmp_path, monkeypatch):
    """Pretend that a later release has added a migration with this body."""

    def add(body):
        folder = shutil.copytree(versions.MIGRATIONS, tmp_path / "migrations")
        today = versions.FORMAT_VERSION
        head = f"from alembic import op\nrevision = '{today + 1}'\ndown_revision = '{today}'\ndef upgrade():\n"
        (folder / "versions" / "next.py").write_text(head + body)
        monkeypatch.setattr(versions, "MIGRATIONS", folder)
        for module in versions, database:
            monkeypatch.setattr(module, "FORMAT_VERSION", today + 1)

    return add


def test_a_store_is_backed_up_and_then_migrated(store, next_format):
    store.language = "te"
    next_format("    op.execute(\"UPDATE settings SET value = 'bn'\")\n")
    assert Store(store.path).language == "bn"
    (backup,) = store.path.parent.glob("*.backup")
    assert execute(backup, "SELECT value FROM settings") == [("te",)]


def test_a_migration_that_fails_changes_nothing(store, next_format):
    store.language = "te"
    next_format("    op.drop_table('settings')\n    raise KeyboardInterrupt\n")
    with pytest.raises(KeyboardInterrupt):
        Store(store.path)
    assert execute(store.path, "SELECT value FROM settings") == [("te",)]

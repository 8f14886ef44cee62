"""Entities and their forms, as they were last grouped. `KnowledgeBase.of` keeps them up to date."""

import hashlib
import json
from collections.abc import Sequence
from typing import Any, NamedTuple

from sqlalchemy import (
    Boolean,
    Column,
    Connection,
    Float,
    Integer,
    LargeBinary,
    Select,
    Table,
    Text,
    cast,
    delete,
    func,
    literal_column,
    select,
)

from .database import Database
from .schema import metadata
from .settings import SETTINGS, Settings

ENTITIES = Table(
    "entities",
    metadata,
    Column("id", Text, primary_key=True),
    Column("name", Text, nullable=False),
    Column("type", Text, nullable=False),
    Column("page", Text, nullable=False),
    Column("wikidata", Text, nullable=False),
    Column("source", Text, nullable=False),
    Column("origin", Text, nullable=False),
    Column("score", Float, nullable=False),
    Column("mentions", Integer, nullable=False),
    Column("checked", Boolean, nullable=False),
    Column("successor", Text),
)
FORMS = Table(
    "forms",
    metadata,
    Column("entity", Text, nullable=False),
    Column("text", Text, nullable=False),
    Column("kind", Text, nullable=False),
    Column("source", Text, nullable=False),
    Column("language", Text, nullable=False),
    Column("times", Integer, nullable=False),
    Column("score", Float, nullable=False),
    Column("key", Text, nullable=False),
)
_SETTING = "entities"
_SCORE_STEPS = 1e9
_CACHE_KIB = 1 << 17
"""Ids come in no order, so their index must fit SQLite's cache while it is written."""
_INPUTS = {
    "seeds": "name type job source removed",
    "decisions": "kind key type",
    "exclusions": "type key",
    "types": "name parent",
    "clues": "source list word score",
    "texts": "digest",
}


class KnownEntity(NamedTuple):
    """One person, place or other thing. Whatever is not known is empty."""

    id: str
    """It lasts from run to run, and goes on leading to the entity after a merge."""
    name: str
    type: str
    """Empty for an article that was not typed as a name. A mention of no known type can still be linked to it."""
    page: str = ""
    """The title of its Wikipedia article."""
    wikidata: str = ""
    source: str = ""
    """Where its main name came from: `wiki`, `list`, `seeds`, `patterns` or `decision`."""
    origin: str = ""
    """The wiki, the file or the method, or `pack` for a language pack's seed."""
    score: float = 0.0
    """From 0 to 1: roughly the chance that it is a name of its type."""
    mentions: int = 0
    """The sum of its forms' `times`."""
    checked: bool = False
    """Whether a person has accepted its name, or has edited it."""


class Form(NamedTuple):
    """One way of writing an entity's name."""

    entity: str
    """The entity's id. It is empty for a link's text that leads to a page which the wiki lacks."""
    text: str
    kind: str
    """From a wiki: `title`, `redirect`, `link`, `lead` or `translation`. From anywhere: `name`, `spelling`,
    `inflected`, `titled` (as with `Dr`), `short` or `acronym`."""
    source: str = ""
    language: str = ""
    """That of a translation, where it is known."""
    times: int = 0
    """How often a wiki's links, and a sample of the store's text, have it for this entity."""
    score: float = 1.0
    """The share of this form's uses that mean this entity."""
    key: str = ""


class Grouping(NamedTuple):
    """A store's entities as jobs leave them, before any person's edits."""

    entities: list[KnownEntity]
    forms: list[Form]
    retired: list[tuple[KnownEntity, str]]
    """The entities that earlier groupings had, each with the id of the one that it has become part of, if any."""
    grammar: dict[str, Any]
    """The endings, titles and types that linking needs."""


class Entities:
    """The last grouping, which may be behind the store's names."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def read(self) -> tuple[str, Grouping]:
        """The stamp that the grouping was kept with, and the grouping. Both are empty if there is none."""
        with self._database.reading() as connection:
            kept = json.loads(connection.scalar(select(SETTINGS.c.value).where(SETTINGS.c.name == _SETTING)) or "{}")
            rows = connection.execute(select(ENTITIES).order_by(literal_column("rowid"))).all()
            forms = list(map(Form._make, connection.execute(select(FORMS).order_by(literal_column("rowid"))).all()))
        entities = [KnownEntity._make(row[:-1]) for row in rows if row[-1] is None]
        retired = [(KnownEntity._make(row[:-1]), row[-1]) for row in rows[len(entities) :]]
        return kept.get("stamp", ""), Grouping(entities, forms, retired, kept.get("grammar", {}))

    def keep(self, stamp: str, grouping: Grouping) -> None:
        """Put a grouping in place of the last. A store that is read-only, or has no file yet, stays as it is."""
        if self._database.is_read_only or not self._database.exists:
            return
        retired = [(*old, heir) for old, heir in grouping.retired]
        with self._database.writing() as connection:
            connection.exec_driver_sql(f"PRAGMA cache_size = -{_CACHE_KIB}")
            for table in ENTITIES, FORMS:
                connection.execute(delete(table))
            _insert(connection, ENTITIES, grouping.entities)
            _insert(connection, ENTITIES, retired)
            _insert(connection, FORMS, grouping.forms)
            Settings(self._database)[_SETTING] = json.dumps({"stamp": stamp, "grammar": grouping.grammar})

    def inputs_digest(self) -> str:
        """A digest of all that entities are grouped from. The job that read them stands for pages and aliases."""
        queries = [
            _names_by_column(),
            *(_joined(name, *columns.split()) for name, columns in _INPUTS.items()),
            _joined("settings", "name", "value").where(SETTINGS.c.name.in_(("language", "script", "pack"))),
            _joined("jobs", "inputs", "finished").where(metadata.tables["jobs"].c.name == "build-gazetteer"),
            *(select(func.count()).select_from(metadata.tables[name]) for name in ("pages", "aliases")),
        ]
        digest = hashlib.blake2b(digest_size=12)
        with self._database.reading() as connection:
            for value in (value for query in queries for value in connection.execute(query).one()):
                digest.update(value if isinstance(value, bytes) else f"{value} ".encode())
        return digest.hexdigest()


def _insert(connection: Connection, table: Table, rows: Sequence[tuple[Any, ...]]) -> None:
    """Rows that fill the table's first columns. They go straight to the driver, which is several times as quick."""
    if rows:
        statement = table.insert().compile(connection, column_keys=table.c.keys()[: len(rows[0])])
        connection.exec_driver_sql(str(statement), list(rows))


def _names_by_column() -> "Select[*tuple[Any, ...]]":
    """Each column of the names as one run of bytes. That is several times as quick as printing their rows."""
    names = metadata.tables["names"].c
    columns = names.name, names.type, cast(names.score * _SCORE_STEPS, Integer), names.source, names.origin, names.page
    return select(*(cast(func.group_concat(column, "\t"), LargeBinary) for column in columns))


def _joined(table: str, *columns: str) -> Select[Any]:
    """These columns of all rows, as one run of bytes."""
    cells = func.printf("%s\t" * len(columns), *(metadata.tables[table].c[column] for column in columns))
    return select(cast(func.group_concat(cells), LargeBinary))

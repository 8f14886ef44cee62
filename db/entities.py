"""Entities and their forms, as they were last grouped. `KnowledgeBase.of` keeps them up to date."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from sqlalchemy import Boolean, Column, Float, Integer, Table, Text, delete, literal_column, select

from .database import Database
from .schema import insert_rows, metadata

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
_IN_ORDER = literal_column("rowid")  # type: ignore[var-annotated]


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
    """How often bootstrapping found its forms, and a wiki's links show them."""
    checked: bool = False
    """Whether a person has accepted its name, or has edited it."""


class Form(NamedTuple):
    """One way of writing an entity's name."""

    entity: str
    """The entity's id. It is empty for a link's text that leads to a page which the wiki lacks."""
    text: str
    kind: str
    """`name`, `redirect`, `link`, `lead`, `spelling`, `inflected`, `titled`, `short`, `acronym` or `translation`."""
    source: str = ""
    language: str = ""
    """That of a translation, where it is known."""
    times: int = 0
    """How often bootstrapping or a wiki's links have it for this entity."""
    score: float = 1.0
    """The share of this form's uses that mean this entity."""
    key: str = ""


class Entities:
    """The tables as they stand, which may be behind the store's names."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self) -> Iterator[KnownEntity]:
        """The entities, best first."""
        return (entity for entity, _ in self._rows(are_current=True))

    def retired(self) -> Iterator[tuple[KnownEntity, str]]:
        """The entities that earlier runs had, each with the id of the one that it has become part of, if any."""
        return self._rows(are_current=False)

    def forms(self) -> Iterator[Form]:
        """The forms of all entities."""
        with self._database.reading() as connection:
            yield from map(Form._make, connection.execute(select(FORMS).order_by(_IN_ORDER)))

    def replace(
        self, entities: Iterable[KnownEntity], forms: Iterable[Form], retired: Iterable[tuple[KnownEntity, str]]
    ) -> None:
        """Put these in place of all that is stored."""
        with self._database.writing() as connection:
            connection.execute(delete(ENTITIES))
            connection.execute(delete(FORMS))
            insert_rows(connection, ENTITIES, (entity._asdict() | {"successor": None} for entity in entities))
            insert_rows(connection, ENTITIES, (entity._asdict() | {"successor": heir} for entity, heir in retired))
            insert_rows(connection, FORMS, (form._asdict() for form in forms))

    def _rows(self, *, are_current: bool) -> Iterator[tuple[KnownEntity, str]]:
        wanted = ENTITIES.c.successor.is_(None) if are_current else ENTITIES.c.successor.is_not(None)
        with self._database.reading() as connection:
            for *fields, successor in connection.execute(select(ENTITIES).where(wanted).order_by(_IN_ORDER)):
                yield KnownEntity(*fields), successor

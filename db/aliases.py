"""What a wiki calls its pages, apart from titles and redirects. It is kept so that entities need the dump only once."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from sqlalchemy import Column, Integer, Table, Text, delete, select

from .database import Database
from .schema import ROWS_PER_INSERT, metadata

ALIASES = Table(
    "aliases",
    metadata,
    Column("page", Text, primary_key=True),
    Column("text", Text, primary_key=True),
    Column("kind", Text, primary_key=True),
    Column("language", Text, primary_key=True),
    Column("times", Integer, nullable=False),
    sqlite_with_rowid=False,
)


class Alias(NamedTuple):
    """Some words that stand for a page."""

    page: str
    """A title. That of a link may be a redirect's, or that of a page which the wiki lacks."""
    text: str
    kind: str
    """`link` for a link's text, `bold` or `bracket` for a name in the lead, `language` for the title in another wiki,
    or `wikidata` for the page's item."""
    language: str = ""
    times: int = 1


class Aliases:
    """The aliases that `build-gazetteer` last read."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self, kind: str | None = None) -> Iterator[Alias]:
        """Each alias once, or each of one kind, in order of page."""
        query = select(ALIASES).order_by(*ALIASES.primary_key)
        with self._database.reading() as connection:
            yield from map(Alias._make, connection.execute(query.where(ALIASES.c.kind == kind) if kind else query))

    def replace(self, aliases: Iterable[Alias]) -> None:
        """Put these in place of all that are stored. An alias may come many times, and its `times` add up."""
        # Tuples go straight to the driver, several times as quickly as mappings are bound.
        adding = "INSERT INTO aliases VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET times = times + excluded.times"
        remaining = iter(aliases)
        with self._database.writing() as connection:
            connection.execute(delete(ALIASES))
            while batch := list(islice(remaining, ROWS_PER_INSERT)):
                connection.exec_driver_sql(adding, batch)

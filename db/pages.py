"""A wiki's pages and their categories, kept so that new seeds can type them again without the dump."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from sqlalchemy import JSON, Boolean, Column, Dialect, Integer, Table, Text, TypeDecorator, delete, func, select

from .database import Database
from .schema import insert_rows, metadata

Traits = Mapping[str, Sequence[str]]

_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":")).encode


class EncodedTraits(Traits):
    """Traits as JSON text, which is parsed when they are first read. Most steps only pass a page's traits on."""

    def __init__(self, text: str) -> None:
        self.text = text

    @classmethod
    def of(cls, traits: Traits) -> "EncodedTraits":
        return traits if isinstance(traits, EncodedTraits) else cls(_encode(traits))

    def parse(self) -> dict[str, list[str]]:
        """The traits, for a caller that reads them once. They are not kept, being far larger than the text."""
        parsed: dict[str, list[str]] = json.loads(self.text)
        return parsed

    parsed = cached_property(parse)

    def __getitem__(self, kind: str) -> Sequence[str]:
        return self.parsed[kind]

    def __iter__(self) -> Iterator[str]:
        return iter(self.parsed)

    def __len__(self) -> int:
        return len(self.parsed)


class _TraitsColumn(TypeDecorator[Traits]):
    """A JSON column that takes and gives its text as it is."""

    impl = JSON
    cache_ok = True

    def bind_processor(self, dialect: Dialect) -> Callable[[Traits | None], str | None]:
        return lambda traits: None if traits is None else EncodedTraits.of(traits).text

    def result_processor(self, dialect: Dialect, coltype: Any) -> Callable[[str | None], Traits | None]:
        return lambda text: None if text is None else EncodedTraits(text)


PAGES = Table(
    "pages",
    metadata,
    Column("namespace", Integer, primary_key=True),
    Column("title", Text, primary_key=True),
    Column("categories", JSON, nullable=False),
    Column("redirect", Text),
    Column("hidden", Boolean, nullable=False),
    Column("traits", _TraitsColumn),
)
_IS_ARTICLE = PAGES.c.namespace == 0


class StoredPage(NamedTuple):
    """An article (namespace 0), a category's own page (14), or a redirect among either or the templates (10).

    No title has a prefix.
    """

    namespace: int
    title: str
    categories: Sequence[str] = ()
    """As MediaWiki gives them, hidden ones included. Those of a category's page are its parents."""
    redirect: str | None = None
    """The page for which this title is another name. Empty if it leads to a section or to another namespace."""
    hidden: bool = False
    """A hidden category, or a page that is about no one thing: a disambiguation page, a bare list or the main page."""
    traits: Traits | None = None
    """What else tells an article's type, by kind: its templates, infobox, opening, headings, links and marks."""


class Pages:
    """The pages that `build-gazetteer` last read."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self, namespace: int) -> Iterator[StoredPage]:
        """A namespace's pages and redirects, in order of title."""
        query = select(PAGES).where(PAGES.c.namespace == namespace).order_by(PAGES.c.title)
        with self._database.reading() as connection:
            yield from map(StoredPage._make, connection.execute(query))

    def find(self, title: str) -> StoredPage | None:
        """The article or redirect with exactly this title."""
        with self._database.reading() as connection:
            row = connection.execute(select(PAGES).where(_IS_ARTICLE, PAGES.c.title == title)).first()
            return None if row is None else StoredPage(*row)

    def categories(self) -> Iterator[tuple[str, str]]:
        """Each title among the articles, redirects included, with each of its categories. In order of title."""
        query = select(PAGES.c.title, PAGES.c.categories).where(_IS_ARTICLE).order_by(PAGES.c.title)
        with self._database.reading() as connection:
            yield from ((title, category) for title, names in connection.execute(query) for category in names)

    def redirects(self) -> dict[str, str]:
        """The target of each redirect that is another name for an article. A target may itself be a redirect."""
        query = select(PAGES.c.title, PAGES.c.redirect).where(_IS_ARTICLE, PAGES.c.redirect != "")
        with self._database.reading() as connection:
            return {row.title: row.redirect for row in connection.execute(query)}

    def count(self) -> int:
        """The number of articles, without redirects."""
        with self._database.reading() as connection:
            return connection.scalar(select(func.count()).where(_IS_ARTICLE, PAGES.c.redirect.is_(None))) or 0

    def replace(self, pages: Iterable[StoredPage]) -> None:
        """Put these pages in place of all that are stored."""
        with self._database.writing() as connection:
            connection.execute(delete(PAGES))
            insert_rows(connection, PAGES, (page._asdict() for page in pages))

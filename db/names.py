"""The gazetteers: every name, with its type, its score and where it came from."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from sqlalchemy import JSON, Column, Float, Index, Integer, Table, Text, delete, func, null, select

from ..text.keys import name_key
from .database import Database
from .decisions import DECISIONS, Decisions
from .schema import insert_rows, metadata

NAMES = Table(
    "names",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("name", Text, nullable=False),
    Column("type", Text, nullable=False),
    Column("score", Float, nullable=False),
    Column("source", Text, nullable=False),
    Column("origin", Text, nullable=False),
    Column("page", Text, nullable=False),
    Column("round", Integer, nullable=False),
    Column("mentions", Integer, nullable=False),
    Column("evidence", JSON(none_as_null=True)),
    Column("key", Text, nullable=False, index=True),
    Index(None, "source", "origin"),
)


class Name(NamedTuple):
    """A gazetteer's entry. A name with several types, or from several pages, has an entry for each."""

    name: str
    type: str
    score: float
    """From 0 to 1: roughly the chance that the entry is right."""
    source: str
    """`wiki`, `patterns`, `list`, or `decision` for an accepted name that no job has found."""
    origin: str = ""
    """The wiki, the method or the list's file."""
    page: str = ""
    """The title of the article that gave the name."""
    round: int = 0
    """The round of bootstrapping that found it."""
    mentions: int = 0
    """How often the corpus has it."""
    evidence: dict[str, Any] | None = None
    """Why it has its type. Only `Names.find` reads this back."""
    key: str = ""
    """What it is matched on. The store fills this in."""


class Names:
    """The names that jobs and imports have stored."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self, source: str | None = None) -> Iterator[Name]:
        """Entries best first, as decisions leave them: accepted names lead with a score of 1; rejected ones are out."""
        yield from (name for name in self._accepted() if source in (None, name.source))
        columns = [null() if field == "evidence" else NAMES.c[field] for field in Name._fields]
        decided = select(DECISIONS.c.key).where(DECISIONS.c.kind == "name")
        query = select(*columns).where(NAMES.c.key.not_in(decided)).order_by(NAMES.c.score.desc(), NAMES.c.id)
        with self._database.reading() as connection:
            for rows in connection.execute(query.where(NAMES.c.source == source) if source else query).partitions(1000):
                yield from map(Name._make, rows)

    def stored(self) -> Iterator[Name]:
        """Entries best first, as the jobs stored them, whatever has been decided since. They have no evidence."""
        columns = [null() if field == "evidence" else NAMES.c[field] for field in Name._fields]
        with self._database.reading() as connection:
            yield from map(Name._make, connection.execute(select(*columns).order_by(NAMES.c.score.desc(), NAMES.c.id)))

    def find(self, name: str) -> list[Name]:
        """A name's entries as the jobs stored them, with their evidence, best first."""
        query = select(*(NAMES.c[field] for field in Name._fields)).where(NAMES.c.key == name_key(name))
        with self._database.reading() as connection:
            return [Name(*row) for row in connection.execute(query.order_by(NAMES.c.score.desc(), NAMES.c.id))]

    def counts(self) -> dict[tuple[str, str], int]:
        """The number of distinct names for each source and type, before decisions."""
        group = NAMES.c.source, NAMES.c.type
        query = select(*group, func.count(NAMES.c.key.distinct())).group_by(*group)
        with self._database.reading() as connection:
            return {(source, kind): count for source, kind, count in connection.execute(query)}

    def types(self) -> set[str]:
        """The types of the names, before decisions."""
        with self._database.reading() as connection:
            return set(connection.scalars(select(NAMES.c.type).distinct()))

    def origins(self, source: str) -> list[str]:
        """The wikis, methods or files that a source's names came from."""
        query = select(NAMES.c.origin).where(NAMES.c.source == source).distinct().order_by(NAMES.c.origin)
        with self._database.reading() as connection:
            return list(connection.scalars(query))

    def replace(self, source: str, names: Iterable[Name], *, origin: str | None = None) -> None:
        """Put these names in place of all that a source gave, or of those from one of its origins."""
        old = delete(NAMES).where(NAMES.c.source == source)
        with self._database.writing() as connection:
            first_id = (connection.scalar(select(func.max(NAMES.c.id))) or 0) + 1
            connection.execute(old if origin is None else old.where(NAMES.c.origin == origin))
            rows = (
                name._asdict() | {"key": name.key or name_key(name.name), "id": number}
                for number, name in enumerate(names, first_id)
            )
            insert_rows(connection, NAMES, rows)

    def stamp(self) -> tuple[int, int]:
        """The highest id and the number of entries. `replace` gives new ids, so these tell that it has been called."""
        with self._database.reading() as connection:
            highest = connection.scalar(select(func.max(NAMES.c.id)))
            return highest or 0, connection.scalar(select(func.count()).select_from(NAMES)) or 0

    def _accepted(self) -> Iterator[Name]:
        """One entry for each source that has an accepted name."""
        accepted = {key: made for key, made in Decisions(self._database).on("name").items() if made.accepted}
        keys = select(DECISIONS.c.key).where(DECISIONS.c.kind == "name", DECISIONS.c.accepted)
        query = select(*(NAMES.c[field] for field in Name._fields)).where(NAMES.c.key.in_(keys))
        found: dict[str, dict[str, Name]] = {}
        with self._database.reading() as connection:
            for name in map(Name._make, connection.execute(query.order_by(NAMES.c.score.desc(), NAMES.c.id))):
                found.setdefault(name.key, {}).setdefault(name.source, name)
        for key, decision in accepted.items():
            entries = list(found.get(key, {}).values()) or [Name(decision.text, "", 0, "decision", key=key)]
            yield from (entry._replace(type=decision.type, score=1.0, evidence=None) for entry in entries)

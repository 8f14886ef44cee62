"""Learned clue lists: surnames, suffixes, trigger words and the like."""

from collections.abc import Mapping

from sqlalchemy import Column, Float, Table, Text, delete, select

from .database import Database
from .schema import insert_rows, metadata

CLUES = Table(
    "clues",
    metadata,
    Column("source", Text, primary_key=True),
    Column("list", Text, primary_key=True),
    Column("word", Text, primary_key=True),
    Column("score", Float, nullable=False),
)


class Clues:
    """Named lists of words, each word with a score."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self, source: str | None = None) -> dict[str, dict[str, float]]:
        """Each list's words and their scores, best first."""
        query = select(CLUES).order_by(CLUES.c.list, CLUES.c.score.desc(), CLUES.c.word)
        lists: dict[str, dict[str, float]] = {}
        with self._database.reading() as connection:
            for row in connection.execute(query.where(CLUES.c.source == source) if source else query):
                lists.setdefault(row.list, {}).setdefault(row.word, row.score)
        return lists

    def sources(self) -> list[str]:
        with self._database.reading() as connection:
            return list(connection.scalars(select(CLUES.c.source).distinct().order_by(CLUES.c.source)))

    def replace(self, source: str, lists: Mapping[str, Mapping[str, float]]) -> None:
        """Put these lists in place of all that a source gave."""
        rows = (
            {"source": source, "list": name, "word": word, "score": score}
            for name, words in lists.items()
            for word, score in words.items()
        )
        with self._database.writing() as connection:
            connection.execute(delete(CLUES).where(CLUES.c.source == source))
            insert_rows(connection, CLUES, rows)

"""The sentences that a person has corrected or skipped. No job changes this table, so an answer outlives them all."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Literal, NamedTuple

from sqlalchemy import JSON, Column, Table, Text, delete, func, literal_column, select

from ..text.spans import Sentence, Span
from .database import Database
from .schema import insert_rows, metadata, now

CORRECTIONS = Table(
    "corrections",
    metadata,
    Column("id", Text, primary_key=True),
    Column("use", Text, nullable=False),
    Column("words", JSON, nullable=False),
    Column("spans", JSON, nullable=False),
    Column("made", Text, nullable=False),
)

Use = Literal["training", "testing", "skipped"]


class Correction(NamedTuple):
    """A sentence with all its names, and what it is kept for. It holds its own words, so it needs no corpus."""

    sentence: Sentence
    use: Use
    made: str


class Corrections:
    """One answer for each sentence, by `Sentence.id`: a later one takes the place of an earlier."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self, use: Use | None = None) -> list[Correction]:
        """The answers of one use, or all, oldest first."""
        query = select(CORRECTIONS).order_by(literal_column("rowid"))
        with self._database.reading() as connection:
            rows = connection.execute(query.where(CORRECTIONS.c.use == use) if use else query)
            return [_correction(row.words, row.spans, row.use, row.made) for row in rows]

    def latest(self, count: int) -> list[Correction]:
        """The last answers, newest first."""
        return list(islice(self.newest_first(), count))

    def newest_first(self) -> Iterator[Correction]:
        """The answers, each read only when it is asked for."""
        query = select(CORRECTIONS).order_by(literal_column("rowid").desc())
        with self._database.reading() as connection, connection.execute(query) as rows:
            yield from (_correction(row.words, row.spans, row.use, row.made) for row in rows)

    def find(self, sentence_id: str) -> Correction | None:
        """The answer to a sentence, if there is one."""
        with self._database.reading() as connection:
            row = connection.execute(select(CORRECTIONS).where(CORRECTIONS.c.id == sentence_id)).first()
        return None if row is None else _correction(row.words, row.spans, row.use, row.made)

    def sentences(self, use: Use) -> list[Sentence]:
        """The labelled sentences that are kept for `training` or for `testing`, oldest first."""
        return [correction.sentence for correction in self.all(use)]

    def uses(self) -> dict[str, Use]:
        """What each answered sentence is kept for, by its id."""
        with self._database.reading() as connection:
            return {row.id: row.use for row in connection.execute(select(CORRECTIONS.c.id, CORRECTIONS.c.use))}

    def counts(self) -> dict[Use, int]:
        """The number of sentences of each use that has any."""
        query = select(CORRECTIONS.c.use, func.count()).group_by(CORRECTIONS.c.use)
        with self._database.reading() as connection:
            return {row[0]: row[1] for row in connection.execute(query)}

    def record(self, sentences: Iterable[Sentence], use: Use) -> None:
        """Keep these sentences, in place of earlier answers to them."""
        made = now()
        rows = (
            {"id": each.id, "use": use, "words": each.words, "spans": each.spans, "made": made} for each in sentences
        )
        with self._database.writing() as connection:
            insert_rows(connection, CORRECTIONS, rows)

    def remove(self, sentence_id: str) -> bool:
        """Drop the answer to a sentence, and tell whether there was one."""
        with self._database.writing() as connection:
            return connection.execute(delete(CORRECTIONS).where(CORRECTIONS.c.id == sentence_id)).rowcount > 0


def _correction(words: list[str], spans: list[tuple[int, int, str]], use: Use, made: str) -> Correction:
    return Correction(Sentence(words, [Span(*span) for span in spans]), use, made)

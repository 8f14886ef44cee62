"""The corpus itself, so that training and explanations work after its files have moved."""

import math
from collections.abc import Iterable, Iterator, Set
from functools import partial

from sqlalchemy import Column, Integer, LargeBinary, Table, Text, delete, select

from ..runtime.errors import file_error
from ..runtime.progress import note
from ..text.corpus import Corpus
from .database import Database
from .editions import Edition, replaced_origins
from .schema import insert_rows, metadata
from .spool import Spool
from .text_parts import StoredText, TextSummary, cut_to_size, digest_of, digest_of_letters, pack_text, unpack_text

__all__ = ["WIKI", "MergedTexts", "StoredText", "TextSummary", "Texts", "digest_of"]

WIKI = "wiki"
SIZE_STEP = 1.05
"""Two versions of the tokeniser give one text numbers of tokens that differ by less than this factor."""

TEXTS = Table(
    "texts",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("source", Text, nullable=False),
    Column("origin", Text, nullable=False),
    Column("digest", Text, nullable=False, unique=True),
    Column("sentences", Integer, nullable=False),
    Column("tokens", Integer, nullable=False),
    Column("contents", LargeBinary, nullable=False),
)


class Texts:
    """Every text that a job has read, in parts and in the order of adding."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self, source: str | None = None) -> Iterator[StoredText]:
        """The texts of one source, or all, with one part in memory at a time."""
        query = select(TEXTS.c.source, TEXTS.c.origin, TEXTS.c.contents).order_by(TEXTS.c.id)
        with self._database.reading() as connection:
            for row in connection.execute(query.where(TEXTS.c.source == source) if source else query):
                yield from unpack_text(row.source, row.origin, row.contents, self._database.path)

    def corpus(self) -> Corpus:
        """All the texts as one, in memory. For text of any size, go through `all` or take a sample."""
        return Corpus.joined(text.corpus for text in self.all())

    def summaries(self) -> list[TextSummary]:
        query = select(*(TEXTS.c[field] for field in TextSummary._fields)).order_by(TEXTS.c.id)
        with self._database.reading() as connection:
            return [TextSummary(*row) for row in connection.execute(query)]

    def merged_with(self, new: Iterable[StoredText], given_again: Set[str] = frozenset()) -> "MergedTexts":
        """What `all` would give after `add(new)`, so that a job can work on it before it writes anything.

        `given_again` are the origins of stored texts that were given beside the new ones, and not read again.
        """
        return MergedTexts(self._database, new, given_again)

    def add(self, texts: Iterable[StoredText]) -> None:
        """Keep these texts. Each takes the place of those from the same origin, and of one with the same tokens.

        A wiki's dump takes the place of another dump of that wiki, while the parts of one dump add up.
        """
        self.merged_with(texts).save()

    def clear(self, source: str | None = None) -> None:
        """Forget the texts of one source, or all."""
        with self._database.writing() as connection:
            connection.execute(delete(TEXTS).where(TEXTS.c.source == source) if source else delete(TEXTS))


class MergedTexts:
    """The store's texts and some new ones, which wait on disk until `save`. They can be gone through many times."""

    def __init__(self, database: Database, new: Iterable[StoredText], given_again: Set[str]) -> None:
        self._database, self._spool, self._given_again = database, Spool(database.path), given_again
        self._new: list[TextSummary] = []
        for text in new:
            for part in cut_to_size(text):
                self._new.append(TextSummary.of(part))
                self._spool[self._new[-1].digest] = pack_text(part)
        self._merge(Texts(database).summaries())

    def __len__(self) -> int:
        return len(self.summaries)

    def __iter__(self) -> Iterator[StoredText]:
        return self.read(self.summaries)

    def read(self, summaries: Iterable[TextSummary]) -> Iterator[StoredText]:
        """These parts, one in memory at a time."""
        for summary in summaries:
            yield from unpack_text(summary.source, summary.origin, self._blob(summary), self._database.path)

    def save(self) -> list[TextSummary]:
        """Put the new texts into the store, and take out those that they replace.

        Returns the parts that another job has stored since these texts were merged.
        """
        known = {summary.digest for summary in self.summaries}
        with self._database.writing() as connection:
            if (stored := Texts(self._database).summaries()) != self._stored:
                self._merge(stored)
            for origin in self._replaced | self._copies | {summary.origin for summary in self._new}:
                connection.execute(delete(TEXTS).where(TEXTS.c.origin == origin))
            for summary in self._added:
                insert_rows(connection, TEXTS, [summary._asdict() | {"contents": self._spool[summary.digest]}])
        for origin in sorted(self._replaced):
            note(f"Leaving out the text of {origin}: another dump of that wiki has taken its place.")
        return [summary for summary in self.summaries if summary.digest not in known]

    def _merge(self, stored: list[TextSummary]) -> None:
        origins = {summary.origin for summary in self._new}
        kept = [summary for summary in stored if summary.origin not in origins]
        self._copies, self._replaced = self._copies_among(kept), set[str]()
        kept = [summary for summary in kept if summary.origin not in self._copies]
        if new := self._editions(self._new):
            old = self._editions(kept)
            new += (edition for edition in old if edition.origin in self._given_again)
            self._replaced = replaced_origins([edition for edition in old if edition not in new], new)
        added = {summary.digest: summary for summary in self._new if summary.origin not in self._replaced}
        kept = [summary for summary in kept if summary.origin not in self._replaced and summary.digest not in added]
        self._stored, self._added, self.summaries = stored, list(added.values()), [*kept, *added.values()]

    def _editions(self, summaries: Iterable[TextSummary]) -> list[Edition]:
        return [
            Edition(origin, partial(self.read, parts)) for origin, parts in _by_origin(summaries, wiki=True).items()
        ]

    def _copies_among(self, stored: list[TextSummary]) -> set[str]:
        """The origins of the stored texts that a new one repeats, though they were cut into other parts or tokens."""
        old, new = _by_origin(stored, wiki=False).items(), _by_origin(self._new, wiki=False).values()
        old_sizes, new_sizes = [_size_class(parts) for _, parts in old], list(map(_size_class, new))
        near_old, near_new = (
            {size + step for size in sizes for step in (-1, 0, 1)} for sizes in (old_sizes, new_sizes)
        )
        given = {digest_of_letters(self.read(parts)) for parts in new if _size_class(parts) in near_old}
        alike = ((origin, parts) for origin, parts in old if _size_class(parts) in near_new)
        return {origin for origin, parts in alike if digest_of_letters(self.read(parts)) in given}

    def _blob(self, summary: TextSummary) -> bytes:
        if summary.digest in self._spool:
            return self._spool[summary.digest]
        with self._database.reading() as connection:
            blob: bytes | None = connection.scalar(select(TEXTS.c.contents).where(TEXTS.c.digest == summary.digest))
        if blob is None:
            problem = f"another job has just replaced the text of {summary.origin}. Run this one again."
            raise file_error(self._database.path, problem)
        return blob


def _by_origin(summaries: Iterable[TextSummary], *, wiki: bool) -> dict[str, list[TextSummary]]:
    """The parts of each wiki's dump, or of each other text."""
    parts: dict[str, list[TextSummary]] = {}
    for summary in summaries:
        if (summary.source == WIKI) == wiki:
            parts.setdefault(summary.origin, []).append(summary)
    return parts


def _size_class(parts: Iterable[TextSummary]) -> int:
    return int(math.log(1 + sum(part.tokens for part in parts), SIZE_STEP))

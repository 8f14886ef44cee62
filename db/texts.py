"""The corpus itself, so that training and explanations work after its files have moved."""

import hashlib
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from sqlalchemy import Column, Integer, LargeBinary, Table, Text, delete, select

from ..text.corpus import Corpus
from ..text.mentions import Mentions
from .arrays import pack, unpack
from .database import Database
from .schema import insert_rows, metadata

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


class StoredText(NamedTuple):
    """A file's sentences, or a part of them. `links` are the names that a wiki's links mark in them."""

    source: str
    """`corpus` or `wiki`."""
    origin: str
    """The file's path. The parts of one file share it."""
    corpus: Corpus
    links: Mentions | None = None


class TextSummary(NamedTuple):
    source: str
    origin: str
    digest: str
    sentences: int
    tokens: int


class Texts:
    """Every text that a job has read, in the order of adding."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self) -> Iterator[StoredText]:
        query = select(TEXTS.c.source, TEXTS.c.origin, TEXTS.c.contents).order_by(TEXTS.c.id)
        with self._database.reading() as connection:
            for source, origin, blob in connection.execute(query):
                parts = unpack(blob, self._database.path)
                links = None
                if "types" in parts:
                    links = Mentions(parts["starts"], parts["ends"], parts["type_ids"], parts["types"])
                yield StoredText(source, origin, Corpus(parts["words"], parts["ids"], parts["bounds"]), links)

    def corpus(self) -> Corpus:
        """All the texts as one."""
        return Corpus.joined(text.corpus for text in self.all())

    def summaries(self) -> list[TextSummary]:
        query = select(*(TEXTS.c[field] for field in TextSummary._fields)).order_by(TEXTS.c.id)
        with self._database.reading() as connection:
            return [TextSummary(*row) for row in connection.execute(query)]

    def merged_with(self, new: Iterable[StoredText]) -> list[StoredText]:
        """What `all` would give after `add(new)`, so that a job can work on it before it writes anything."""
        added = {digest_of(text.corpus): text for text in new}
        origins = {text.origin for text in added.values()}
        kept = [text for text in self.all() if text.origin not in origins and digest_of(text.corpus) not in added]
        return [*kept, *added.values()]

    def add(self, texts: Iterable[StoredText]) -> None:
        """Keep these texts. Each takes the place of those from the same origin, and of one with the same tokens."""
        cleared: set[str] = set()
        with self._database.writing() as connection:
            for text in texts:
                if text.origin not in cleared:
                    connection.execute(delete(TEXTS).where(TEXTS.c.origin == text.origin))
                    cleared.add(text.origin)
                insert_rows(connection, TEXTS, [_row(text)])

    def clear(self, source: str | None = None) -> None:
        """Forget the texts of one source, or all."""
        with self._database.writing() as connection:
            connection.execute(delete(TEXTS).where(TEXTS.c.source == source) if source else delete(TEXTS))


def digest_of(corpus: Corpus) -> str:
    """A digest of the tokens, by which a text is known again under another name."""
    digest = hashlib.sha256("\n".join(corpus.words).encode())
    digest.update(corpus.ids.tobytes())
    return digest.hexdigest()


def _row(text: StoredText) -> dict[str, object]:
    corpus = text.corpus
    contents = {"words": corpus.words, "ids": corpus.ids, "bounds": corpus.bounds}
    summary = TextSummary(text.source, text.origin, digest_of(corpus), corpus.sentence_count, len(corpus))
    return summary._asdict() | {"contents": pack(contents if text.links is None else contents | vars(text.links))}

"""The corpus itself, so that training and explanations work after its files have moved."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from sqlalchemy import Column, Integer, LargeBinary, Table, Text, delete, select

from ..runtime.progress import note
from ..text.corpus import Corpus
from ..text.mentions import Mentions
from .arrays import pack, unpack
from .database import Database
from .editions import Edition, replaced_origins
from .schema import insert_rows, metadata

WIKI = "wiki"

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
    titles: Sequence[str] = ()
    """Those of a wiki's articles. With `revised`, they tell a newer dump from another part of the same one."""
    revised: str = ""
    """The time of a late edit in the dump."""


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

    def all(self, source: str | None = None) -> Iterator[StoredText]:
        """The texts of one source, or all."""
        query = select(TEXTS.c.source, TEXTS.c.origin, TEXTS.c.contents).order_by(TEXTS.c.id)
        with self._database.reading() as connection:
            for row in connection.execute(query.where(TEXTS.c.source == source) if source else query):
                yield _text(row.source, row.origin, unpack(row.contents, self._database.path))

    def corpus(self) -> Corpus:
        """All the texts as one."""
        return Corpus.joined(text.corpus for text in self.all())

    def summaries(self) -> list[TextSummary]:
        query = select(*(TEXTS.c[field] for field in TextSummary._fields)).order_by(TEXTS.c.id)
        with self._database.reading() as connection:
            return [TextSummary(*row) for row in connection.execute(query)]

    def merged_with(self, new: Iterable[StoredText]) -> list[StoredText]:
        """What `all` would give after `add(new)`, so that a job can work on it before it writes anything."""
        new = list(new)
        replaced = self._replaced_by(new)
        added = {digest_of(text.corpus): text for text in new if text.origin not in replaced}
        gone = replaced | {text.origin for text in new}
        kept = [text for text in self.all() if text.origin not in gone and digest_of(text.corpus) not in added]
        return [*kept, *added.values()]

    def add(self, texts: Iterable[StoredText]) -> None:
        """Keep these texts. Each takes the place of those from the same origin, and of one with the same tokens.

        A wiki's dump takes the place of another dump of that wiki, while the parts of one dump add up.
        """
        new = list(texts)
        with self._database.writing() as connection:
            replaced = self._replaced_by(new)
            for origin in replaced | {text.origin for text in new}:
                connection.execute(delete(TEXTS).where(TEXTS.c.origin == origin))
            for text in new:
                if text.origin not in replaced:
                    insert_rows(connection, TEXTS, [_row(text)])
        for origin in sorted(replaced):
            note(f"Leaving out the text of {origin}: another dump of that wiki has taken its place.")

    def _replaced_by(self, new: list[StoredText]) -> set[str]:
        if not (editions := _editions(text for text in new if text.source == WIKI)):
            return set()
        origins = {edition.origin for edition in editions}
        return replaced_origins(_editions(text for text in self.all(WIKI) if text.origin not in origins), editions)

    def clear(self, source: str | None = None) -> None:
        """Forget the texts of one source, or all."""
        with self._database.writing() as connection:
            connection.execute(delete(TEXTS).where(TEXTS.c.source == source) if source else delete(TEXTS))


def digest_of(corpus: Corpus) -> str:
    """A digest of the tokens, by which a text is known again under another name."""
    digest = hashlib.sha256("\n".join(corpus.words).encode())
    digest.update(corpus.ids.tobytes())
    return digest.hexdigest()


def _editions(texts: Iterable[StoredText]) -> list[Edition]:
    editions: dict[str, Edition] = {}
    for text in texts:
        editions.setdefault(text.origin, Edition(text.origin)).add(text.corpus, text.titles, text.revised)
    return list(editions.values())


def _row(text: StoredText) -> dict[str, object]:
    corpus = text.corpus
    contents: dict[str, object] = {"words": corpus.words, "ids": corpus.ids, "bounds": corpus.bounds}
    if corpus.document_starts is not None:
        contents["document_starts"] = corpus.document_starts
    if text.links is not None:
        contents |= {field: getattr(text.links, field) for field in ("starts", "ends", "type_ids", "types")}
    if text.titles:
        contents |= {"titles": list(text.titles), "revised": text.revised}
    summary = TextSummary(text.source, text.origin, digest_of(corpus), corpus.sentence_count, len(corpus))
    return summary._asdict() | {"contents": pack(contents)}


def _text(source: str, origin: str, contents: dict[str, Any]) -> StoredText:
    corpus = Corpus(contents["words"], contents["ids"], contents["bounds"], contents.get("document_starts"))
    links = None
    if "types" in contents:
        links = Mentions(contents["starts"], contents["ends"], contents["type_ids"], contents["types"])
    return StoredText(source, origin, corpus, links, contents.get("titles", ()), contents.get("revised", ""))

"""A part of a text, and the form in which the store keeps it."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import regex

from ..text.corpus import Corpus, Integers
from ..text.mentions import Mentions, moved
from .arrays import pack, unpack

LARGEST_PART = 2_000_000
"""Tokens. A longer text is cut, so that a part takes some megabytes and stays far from SQLite's limit of a gigabyte."""

_NO_LETTER = regex.compile(r"[^\p{L}\p{M}\p{N}]")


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

    def select(self, sentences: Integers) -> "StoredText":
        """These sentences alone, with their links."""
        links = None if self.links is None else moved(self.links, self.corpus, sentences)
        return self._replace(corpus=self.corpus.select(sentences), links=links)


class TextSummary(NamedTuple):
    source: str
    origin: str
    digest: str
    sentences: int
    tokens: int

    @classmethod
    def of(cls, text: StoredText) -> "TextSummary":
        return cls(text.source, text.origin, digest_of(text.corpus), text.corpus.sentence_count, len(text.corpus))


def digest_of(corpus: Corpus) -> str:
    """A digest of the tokens, by which a text is known again under another name."""
    digest = hashlib.sha256("\n".join(corpus.words).encode())
    digest.update(corpus.ids.tobytes())
    return digest.hexdigest()


def digest_of_letters(parts: Iterable[StoredText]) -> str:
    """A digest of a text's letters and digits, which is the same however the text was cut into parts and tokens."""
    digest = hashlib.sha256()
    for part in parts:
        letters = np.array([_NO_LETTER.sub("", word).encode() for word in part.corpus.words], object)
        digest.update(b"".join(letters[part.corpus.ids]))
    return digest.hexdigest()


def cut_to_size(text: StoredText) -> Iterator[StoredText]:
    """The text in parts of whole sentences and at most about `LARGEST_PART` tokens. The first keeps the titles."""
    if len(text.corpus) <= LARGEST_PART:
        yield text
        return
    parts = text.corpus.bounds[:-1] // LARGEST_PART
    for part in np.unique(parts):
        yield text.select(np.flatnonzero(parts == part))._replace(titles=() if part else text.titles)


def pack_text(text: StoredText) -> bytes:
    corpus = text.corpus
    contents: dict[str, object] = {"words": corpus.words, "ids": corpus.ids, "bounds": corpus.bounds}
    if corpus.document_starts is not None:
        contents["document_starts"] = corpus.document_starts
    if text.links is not None:
        contents |= {field: getattr(text.links, field) for field in ("starts", "ends", "type_ids", "types")}
    if text.titles:
        contents |= {"titles": list(text.titles), "revised": text.revised}
    return pack(contents)


def unpack_text(source: str, origin: str, blob: bytes, store: Path) -> Iterator[StoredText]:
    """The part in a blob. Format 1 kept each file whole, and a long one comes as several parts."""
    contents, links = unpack(blob, store), None
    corpus = Corpus(contents["words"], contents["ids"], contents["bounds"], contents.get("document_starts"))
    if "types" in contents:
        links = Mentions(contents["starts"], contents["ends"], contents["type_ids"], contents["types"])
    text = StoredText(source, origin, corpus, links, contents.get("titles", ()), contents.get("revised", ""))
    # A part ends with a whole sentence, and so may be a little over the size.
    return cut_to_size(text) if len(corpus) > 2 * LARGEST_PART else iter([text])

"""Raw text files as corpora, tokenised a batch at a time."""

from collections.abc import Iterable, Iterator, Set
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..runtime.errors import StrPath, display_name, file_error
from ..runtime.progress import progress
from ..runtime.workers import IN_PROCESS, Workers
from .corpus import Corpus
from .documents.reading import BATCH_SIZE, Batch, read_batches
from .documents.settings import BY_CONTENT, TextSettings
from .sentences import sentence_words
from .tokens import is_word

PART_TOKENS = 1_000_000
"""The size of a stored part of text, which is what a job holds in memory at a time."""


class _Tokenised(NamedTuple):
    corpus: Corpus
    documents: list[int] | None
    """For each sentence, its document's place in the file. Plain text has no documents."""


def corpus_of_text(text: str, abbreviations: Set[str] = frozenset()) -> Corpus:
    """The sentences of `text`."""
    return Corpus.of(sentence_words(text, abbreviations))


def read_corpus(
    path: StrPath,
    abbreviations: Set[str] = frozenset(),
    workers: Workers = IN_PROCESS,
    settings: TextSettings = BY_CONTENT,
) -> Corpus:
    """The sentences of a raw text file, with its documents' bounds if it marks any. One without words is refused."""
    return _joined(_read_tokenised(path, abbreviations, workers, settings))


def read_corpus_parts(
    path: StrPath,
    abbreviations: Set[str] = frozenset(),
    workers: Workers = IN_PROCESS,
    settings: TextSettings = BY_CONTENT,
    tokens: int = PART_TOKENS,
) -> Iterator[Corpus]:
    """`read_corpus` in parts of about `tokens` tokens, one in memory at a time. A part's end may divide a document."""
    held: list[_Tokenised] = []
    for batch in _read_tokenised(path, abbreviations, workers, settings, min(BATCH_SIZE, 2 * tokens)):
        held += [batch] if len(batch.corpus) else []
        if sum(len(corpus) for corpus, _ in held) >= tokens:
            yield _joined(held)
            held = []
    if held:
        yield _joined(held)


def _read_tokenised(
    path: StrPath, abbreviations: Set[str], workers: Workers, settings: TextSettings, size: int = BATCH_SIZE
) -> Iterator[_Tokenised]:
    has_words = False
    with progress(f"Reading {display_name(path)}", unit="tokens") as advance:
        for batch in workers.map(_tokenise, read_batches(path, settings, abbreviations, size), abbreviations):
            advance(len(batch.corpus))
            has_words = has_words or any(map(is_word, batch.corpus.words))
            yield batch
    if not has_words:
        raise file_error(path, "there are no words in it. Give a file of plain text.")


def _tokenise(batch: Batch, abbreviations: Set[str]) -> _Tokenised:
    documents: list[int] = []

    def sentences() -> Iterator[list[str]]:
        for block in batch.blocks:
            for words in sentence_words(block.text, abbreviations):
                documents.append(block.document)
                yield words

    corpus = Corpus.of(sentences())
    return _Tokenised(corpus, documents if any(block.id is not None for block in batch.blocks) else None)


def _joined(batches: Iterable[_Tokenised]) -> Corpus:
    """One corpus, in which a document that spans two batches is still one."""
    starts, sentence_count, last_document = list[int](), 0, -1

    def corpora() -> Iterator[Corpus]:
        nonlocal sentence_count, last_document
        for corpus, documents in batches:
            if documents:
                starts.extend((sentence_count + np.flatnonzero(np.diff(documents, prepend=last_document))).tolist())
                last_document = documents[-1]
            sentence_count += corpus.sentence_count
            yield corpus

    whole = Corpus.joined(corpora())
    return replace(whole, document_starts=np.unique([0, *starts]).astype(np.int64)) if starts else whole

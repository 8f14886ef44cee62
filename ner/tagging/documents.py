"""The way from documents in memory to a corpus, and back from its labelling to names at character offsets."""

from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from itertools import compress
from typing import NamedTuple

import numpy as np

from ...text.corpus import Corpus
from ...text.positions import token_offsets
from ...text.rules import TextRules
from ...text.spans import Span
from ...text.tokens import Token
from ..decoding.labelling import Labelling


class Entity(NamedTuple):
    """A name at `text[start:end]` of the tagged string. Its confidence is from 0 to 1."""

    start: int
    end: int
    type: str
    text: str
    confidence: float


def in_batches(texts: Iterable[str], size: int, see: Callable[[str], None]) -> Iterator[list[str]]:
    """The texts in lists of about `size` characters. `see` is called with each as it is read."""
    held, length = list[str](), 0
    for text in texts:
        see(text)
        held.append(text)
        if (length := length + len(text) + 1) >= size:
            yield held
            held, length = [], 0
    if held:
        yield held


def corpus_of_texts(
    texts: Sequence[str], opens_document: Sequence[bool], rules: TextRules, abbreviations: Set[str]
) -> tuple[Corpus, list[int]]:
    """The texts' sentences as one corpus, and the number of sentences in each text."""
    counts = [0] * len(texts)

    def sentences() -> Iterator[list[str]]:
        for number, text in enumerate(texts):
            for words in rules.sentence_words(text, abbreviations):
                counts[number] += 1
                yield words

    def document_starts() -> Iterator[int]:  # `Corpus.of` asks for them once it has read the sentences.
        yield from compress(np.cumsum([0, *counts]).tolist(), opens_document)

    return Corpus.of(sentences(), document_starts()), counts


def entities_by_text(texts: Sequence[str], labelling: Labelling) -> list[list[Entity]]:
    """The names in each text, given the labelling of the corpus that `corpus_of_texts` made of them."""
    entities: list[list[Entity]] = [[] for _ in texts]
    names, (starts, ends) = labelling.mentions, token_offsets("".join(texts), labelling.corpus)
    origins = np.cumsum([0, *map(len, texts)])
    owners = np.searchsorted(origins, starts[names.starts], side="right") - 1
    columns = owners, starts[names.starts] - origins[owners], ends[names.ends - 1] - origins[owners], names.type_ids
    rows = np.column_stack(columns).tolist()
    for (owner, start, end, kind), confidence in zip(rows, labelling.confidences().tolist(), strict=True):
        entities[owner].append(Entity(start, end, names.types[kind], texts[owner][start:end], round(confidence, 4)))
    return entities


def entities_by_sentence(
    text: str, sentences: Sequence[Sequence[Token]], label: Callable[[Corpus], Labelling]
) -> list[list[Entity]]:
    """The names that `label` finds in each sentence of a text that the caller has tokenised."""
    corpus = Corpus.of([token.text for token in tokens] for tokens in sentences)
    if not len(corpus):
        return [[] for _ in sentences]
    labelling = label(corpus)
    confidences = iter(labelling.confidences().tolist())

    def entity(tokens: Sequence[Token], span: Span) -> Entity:
        start, end = tokens[span.start].start, tokens[span.end - 1].end
        return Entity(start, end, span.type, text[start:end], round(next(confidences), 4))

    spans = labelling.mentions.by_sentence(corpus)
    return [[entity(tokens, span) for span in found] for tokens, found in zip(sentences, spans, strict=True)]

"""Tagging files of any size, a block at a time."""

import json
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple

import numpy as np

from ..runtime.errors import StrPath
from ..text.corpus import Corpus
from ..text.documents.settings import BY_CONTENT, TextSettings
from ..text.formats.token_lists import corpus_of_tokens, read_token_blocks
from ..text.raw import read_blocks
from ..text.schemes import encode
from ..text.spans import Span
from ..text.tokens import Token
from .labelling import Labelling
from .tagger import Entity, Tagger
from .tags import PLAIN, TagSet

InputFormat = Literal["text", "conll"]
BLOCK_SIZE = 1 << 21
"""Characters."""


class TaggedSentence(NamedTuple):
    """Its tokens and its names have offsets in its own `text`."""

    text: str
    tokens: list[Token]
    entities: list[Entity]


class Tagging(NamedTuple):
    """What a worker needs to tag a block."""

    tagger: Tagger
    input_format: InputFormat


def read_input(path: StrPath, tagging: Tagging, settings: TextSettings = BY_CONTENT) -> Iterator[str]:
    """The file in blocks of whole sentences."""
    if tagging.input_format == "conll":
        return read_token_blocks(path, BLOCK_SIZE)
    return read_blocks(path, tagging.tagger.abbreviations, BLOCK_SIZE, settings)


def as_conll(block: str, tagging: Tagging) -> str:
    """A line for each token with its BIO tag, and an empty line after each sentence."""
    tagger = tagging.tagger
    if tagging.input_format == "conll":
        corpus = corpus_of_tokens(block)
    else:
        corpus = Corpus.of(tagger.rules.sentence_words(block, tagger.abbreviations))
    return _columns(corpus, tagger.label(corpus)) if len(corpus) else ""


def _columns(corpus: Corpus, labelling: Labelling) -> str:
    names, tags = labelling.tag_set.names, labelling.tags
    if labelling.tag_set.scheme != PLAIN:
        in_bio = TagSet.for_types(labelling.tag_set.types, "BIO")
        names, tags = in_bio.names, in_bio.encode(labelling.mentions, len(corpus))
    pieces = np.array([*corpus.words, *(f"\t{name}{end}" for name in names for end in ("\n", "\n\n"))], object)
    order = np.column_stack([corpus.ids, len(corpus.words) + 2 * tags + corpus.starts_sentence[1:]])
    return "".join(pieces[order.ravel()].tolist())


def as_sentences(block: str, tagging: Tagging) -> list[TaggedSentence]:
    """Given tokens are joined by single spaces to make their sentence's text."""
    if tagging.input_format == "conll":
        block, sentences = _spelt_out(corpus_of_tokens(block))
    else:
        sentences = list(tagging.tagger.rules.sentence_tokens(block, tagging.tagger.abbreviations))
    tagged = []
    for tokens, entities in zip(sentences, tagging.tagger.entities_of(block, sentences), strict=True):
        first = tokens[0].start
        own_tokens = [Token(word, start - first, end - first) for word, start, end in tokens]
        own_entities = [entity._replace(start=entity.start - first, end=entity.end - first) for entity in entities]
        tagged.append(TaggedSentence(block[first : tokens[-1].end], own_tokens, own_entities))
    return tagged


def _spelt_out(corpus: Corpus) -> tuple[str, list[list[Token]]]:
    words = corpus.words_between(0, len(corpus))
    starts = accumulate((len(word) + 1 for word in words), initial=0)
    tokens = [Token(word, start, start + len(word)) for word, start in zip(words, starts, strict=False)]
    return " ".join(words), [tokens[start:end] for start, end in pairwise(corpus.bounds.tolist())]


def as_json_lines(block: str, tagging: Tagging) -> str:
    """An object for each sentence, with its `text`, its `tokens`, their `tags`, and `spans` by character offsets."""
    is_plain = tagging.tagger.model.tag_set.scheme == PLAIN
    lines = []
    for text, tokens, entities in as_sentences(block, tagging):
        tags = [entity.type for entity in entities] if is_plain else encode(len(tokens), _spans(tokens, entities))
        words, spans = [token.text for token in tokens], [entity._asdict() for entity in entities]
        lines.append(json.dumps({"text": text, "tokens": words, "tags": tags, "spans": spans}, ensure_ascii=False))
    return "".join(f"{line}\n" for line in lines)


def _spans(tokens: Sequence[Token], entities: Sequence[Entity]) -> list[Span]:
    starts = [token.start for token in tokens]
    return [Span(bisect_left(starts, start), bisect_left(starts, end), kind) for start, end, kind, *_ in entities]

"""What is worth knowing about labelled files before anyone trains on them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .keys import key
from .spans import Sentence, Span

RARE_TYPE_SHARE = 0.002
"""A type with a smaller share of the names is likely to be a slip of the pen."""


class Survey(NamedTuple):
    """Counts over one file. Sentences and names are compared by their matching keys."""

    sentences: int
    tokens: int
    longest_sentence: int
    names: dict[str, int]
    """Each type's mentions, the commonest type first."""
    distinct_names: dict[str, int]
    rare_types: list[str]
    repeated_sentences: int
    """Sentences that have the same words as an earlier one."""
    contradicted_sentences: int
    """Distinct sentences that occur with different labels."""
    names_with_several_types: list[str]


class Overlap(NamedTuple):
    """How much of a test file its training file gives away."""

    sentences: int
    names: int
    """Mentions whose words are a name of the same type in training."""
    unknown_types: list[str]


def survey(sentences: Sequence[Sentence]) -> Survey:
    """Count a file's tokens, names, duplicates and contradictions."""
    labellings: defaultdict[tuple[str, ...], set[tuple[Span, ...]]] = defaultdict(set)
    for sentence in sentences:
        labellings[_keys(sentence)].add(tuple(sentence.spans))
    mentions = Counter(_mentions(sentences))
    by_type = Counter(kind for _, kind in mentions.elements())
    return Survey(
        sentences=len(sentences),
        tokens=sum(len(sentence.words) for sentence in sentences),
        longest_sentence=max(map(len, labellings), default=0),
        names=dict(by_type.most_common()),
        distinct_names=dict(Counter(kind for _, kind in mentions)),
        rare_types=sorted(kind for kind, count in by_type.items() if count < RARE_TYPE_SHARE * by_type.total()),
        repeated_sentences=len(sentences) - len(labellings),
        contradicted_sentences=sum(len(found) > 1 for found in labellings.values()),
        names_with_several_types=[name for name, types in Counter(name for name, _ in mentions).items() if types > 1],
    )


def overlap(train: Sequence[Sentence], test: Sequence[Sentence]) -> Overlap:
    """Count the sentences and names of `test` that `train` also has."""
    seen_sentences, seen_names = set(map(_keys, train)), set(_mentions(train))
    mentions = list(_mentions(test))
    return Overlap(
        sentences=sum(_keys(sentence) in seen_sentences for sentence in test),
        names=sum(mention in seen_names for mention in mentions),
        unknown_types=sorted({kind for _, kind in mentions} - {kind for _, kind in seen_names}),
    )


def _keys(sentence: Sentence) -> tuple[str, ...]:
    return tuple(map(key, sentence.words))


def _mentions(sentences: Sequence[Sentence]) -> Iterator[tuple[str, str]]:
    return ((key(" ".join(words[start:end])), kind) for words, spans in sentences for start, end, kind in spans)

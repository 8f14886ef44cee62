"""Exact-span scores: a found name is right only if its first word, its last word and its type all are."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence, Set
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...runtime.errors import NaamkoshError
from ...text.keys import name_key
from ...text.spans import Sentence, Span
from ...text.types import COARSE, canonical_type, check_level
from ..tagger import Tagger
from ..training.type_mapping import mapped
from .mistakes import Mistake, mistakes
from .scores import Scores, f1_interval

NO_NAME = "none"
"""In the confusion table, the other side of a name whose exact words only one side marks."""


@dataclass(frozen=True)
class Evaluation:
    """Figures are micro-averaged and in percent. Types are spelt as the labelled text spells them."""

    overall: Scores
    interval: tuple[float, float]
    """The 95% bootstrap interval of F1, over sentences."""
    by_type: dict[str, Scores]
    seen: Scores
    """For the names whose words are a labelled name in the training data."""
    unseen: Scores
    confusion: dict[str, dict[str, int]]
    """Names by labelled type, then by the type found over exactly the same words."""
    errors: list[Mistake]
    missing_types: Sequence[str] = ()
    """The labelled types that the tagger never learned. Every name of these counts as missed."""

    @property
    def precision(self) -> float:
        return self.overall.precision

    @property
    def recall(self) -> float:
        return self.overall.recall

    @property
    def f1(self) -> float:
        return self.overall.f1

    def as_json(self) -> dict[str, Any]:
        """All but the list of errors, of which it has the counts."""
        return self.overall.as_json() | {
            "f1_interval": [round(end, 2) for end in self.interval],
            "by_type": {kind: scores.as_json() for kind, scores in self.by_type.items()},
            "seen": self.seen.as_json(),
            "unseen": self.unseen.as_json(),
            "confusion": self.confusion,
            "missing_types": list(self.missing_types),
            "errors": dict(Counter(error.kind for error in self.errors).most_common()),
        }


def evaluate(
    tagger: Tagger, sentences: Sequence[Sentence], *, types: Iterable[str] = (), level: str | None = None
) -> Evaluation:
    """Score a tagger that is given the sentences' words alone. The labels are mapped as its training data's were.

    Args:
        tagger: a tagger of names.
        sentences: labelled sentences.
        types: the types to score. All others are ignored on both sides.
        level: `fine` tells a subtype from its parent, and `coarse` puts both sides at the top of the tagger's
            hierarchy. By default a found subtype that the sentences never label counts as its labelled ancestor.

    Returns:
        The scores, overall and by type, and every mistake.

    Raises:
        NaamkoshError: if the tagger tags parts of speech, or no name has any of `types`.

    Example:
        >>> sorted(evaluate(tagger, read_sentences("examples/labelled.conll")).by_type)
        ['LOC', 'ORG', 'PER']
    """
    if not tagger.types:
        raise NaamkoshError("This model tags parts of speech, not names. Give one that train-ner wrote.")
    if level is not None:
        check_level(level)
    hierarchy, gold = tagger.hierarchy, mapped(sentences, tagger.type_mapping)
    labelled = {span.type for sentence in gold for span in sentence.spans}
    if level == COARSE:
        gold = mapped(gold, {kind: hierarchy.root(kind) for kind in labelled})
    scored_as = {
        kind: hierarchy.at_level(kind, level) if level else hierarchy.nearest(kind, labelled) for kind in tagger.types
    }
    found = [
        [span._replace(type=scored_as[span.type]) for span in spans]
        for spans in tagger.tag_words(sentence.words for sentence in sentences)
    ]
    scores = score_spans(gold, found, tagger.training_names, types=types, key=tagger.rules.name_key)
    learned = set(map(canonical_type, scored_as.values()))
    return replace(scores, missing_types=[kind for kind in scores.by_type if canonical_type(kind) not in learned])


def score_spans(
    sentences: Sequence[Sentence],
    found: Sequence[Sequence[Span]],
    training_names: Set[str] = frozenset(),
    *,
    types: Iterable[str] = (),
    key: Callable[[str], str] = name_key,
) -> Evaluation:
    """Score the names found in each sentence. Spellings of one type, such as `NEP` and `PER`, count as equal."""
    wanted = [sentence.spans for sentence in sentences]
    spelling = {canonical_type(span.type): span.type for side in (found, wanted) for spans in side for span in spans}
    kept = set(map(canonical_type, types)) or set(spelling)
    if spelling and kept.isdisjoint(spelling):
        raise NaamkoshError(f"No name is of the types asked for. Choose from: {', '.join(sorted(spelling.values()))}.")

    def respelt(spans: Sequence[Span]) -> list[Span]:
        return [span._replace(type=spelling[kind]) for span in spans if (kind := canonical_type(span.type)) in kept]

    pairs: Counter[tuple[str, str, bool]] = Counter()
    counts = np.zeros((len(sentences), 3), np.int64)
    errors: list[Mistake] = []
    for number, ((words, spans), guesses) in enumerate(zip(sentences, found, strict=True)):
        gold, guessed = respelt(spans), respelt(guesses)
        gold_at, guessed_at = ({span[:2]: span.type for span in side} for side in (gold, guessed))
        for start, end in gold_at.keys() | guessed_at.keys():
            seen = key(" ".join(words[start:end])) in training_names
            pairs[gold_at.get((start, end), NO_NAME), guessed_at.get((start, end), NO_NAME), seen] += 1
        counts[number] = len(set(gold) & set(guessed)), len(guessed), len(gold)
        errors += mistakes(number + 1, words, gold, guessed)

    kinds = sorted(spelling[kind] for kind in kept & spelling.keys())
    sides = [*kinds, NO_NAME]
    table = {row: {column: pairs[row, column, True] + pairs[row, column, False] for column in sides} for row in sides}
    return Evaluation(
        overall=Scores(*counts.sum(axis=0).tolist()),
        interval=f1_interval(counts),
        by_type={
            kind: Scores(table[kind][kind], sum(row[kind] for row in table.values()), sum(table[kind].values()))
            for kind in kinds
        },
        seen=_among(pairs, seen=True),
        unseen=_among(pairs, seen=False),
        confusion=table,
        errors=errors,
    )


def _among(pairs: Counter[tuple[str, str, bool]], *, seen: bool) -> Scores:
    chosen = [(gold, guess, count) for (gold, guess, was_seen), count in pairs.items() if was_seen == seen]
    return Scores(
        right=sum(count for gold, guess, count in chosen if gold == guess),
        found=sum(count for _, guess, count in chosen if guess != NO_NAME),
        wanted=sum(count for gold, _, count in chosen if gold != NO_NAME),
    )

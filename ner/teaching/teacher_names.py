"""A teacher as a source of names: what it tags in the store's text becomes a gazetteer."""

from collections import Counter

import numpy as np

from ...db.names import Name
from ...db.pending_names import TEACHER
from ...db.store import Store
from ...db.texts import MergedTexts
from ...resources.exchange.imports import SOURCE
from ...resources.sampling import Sampler
from ...runtime.errors import StrPath
from ...text.corpus import Corpus
from ...text.mentions import Mentions
from ...text.types import canonical_type
from ..encoder.cache import keeping_vectors
from ..encoder.sample import draw_sentences
from .distillation import POOL_TOKENS, Teacher, load_teacher, tagged_by, text_pool, tokens_for

UNSEEN_MISSES = 0.25
"""Added to a phrase's count, so that a name which was tagged once scores less than one which was tagged often."""
LEAST_SCORE = 0.3
"""A phrase that the teacher tags less often than this share of its occurrences is not listed."""


def import_teacher_names(
    store: Store, teacher: StrPath | Teacher, *, sample_tokens: int | None = None, seed: int = 0
) -> Counter[str]:
    """Store the names that the teacher tags in a sample of the store's text as a list, and count them by type.

    The list is called `teacher`, and takes the place of an earlier teacher's.

    Args:
        store: the store whose text is tagged, and which keeps the list.
        teacher: a tagger, its file, or a Hugging Face token classifier's folder or name.
        sample_tokens: how much of the text the teacher reads.
        seed: the random seed of the sample.

    Returns:
        The number of listed names of each type.

    Raises:
        NaamkoshError: when the store has no text, or the teacher cannot be loaded or finds no name.

    Example:
        >>> "LOC" in import_teacher_names(store, tagger)
        True
    """
    teacher = load_teacher(teacher)
    tokens = sample_tokens or tokens_for(teacher)
    names = _tagged_names(text_pool(store, tokens), teacher, tokens, seed)
    store.names.replace(SOURCE, names, origin=TEACHER)
    return Counter(name.type for name in names)


def teacher_names(texts: MergedTexts, teacher: Teacher, sample_tokens: int | None = None, seed: int = 0) -> list[Name]:
    """The names that `import_teacher_names` would store, for a job that has not yet stored its texts."""
    tokens = sample_tokens or tokens_for(teacher)
    pool, _ = Sampler.of(texts.summaries, max(POOL_TOKENS, tokens)).sample(texts)
    return _tagged_names(pool, teacher, tokens, seed)


def _tagged_names(pool: Corpus, teacher: Teacher, tokens: int, seed: int) -> list[Name]:
    corpus = pool.select(draw_sentences(pool, np.ones(pool.sentence_count), tokens, seed))
    with keeping_vectors():
        labelling = tagged_by(teacher, corpus)
        return scored_names(corpus, labelling.mentions.scored(labelling.confidences()))


def scored_names(corpus: Corpus, mentions: Mentions) -> list[Name]:
    """The tagged phrases, best first. A score is the share of a phrase's occurrences that were tagged with the type.

    Each counts by its confidence. An occurrence inside a longer name says nothing either way.
    """
    phrases = list(map(tuple, map(corpus.words_between, mentions.starts, mentions.ends)))
    confidences: dict[tuple[tuple[str, ...], str], float] = {}
    for phrase, number, score in zip(phrases, mentions.type_ids.tolist(), mentions.scores.tolist(), strict=True):
        entry = phrase, canonical_type(mentions.types[number])
        confidences[entry] = confidences.get(entry, 0) + score

    counts, words = Counter(phrases), corpus.words_between(0, len(corpus))
    lengths: dict[str, set[int]] = {}
    for phrase in counts:
        lengths.setdefault(phrase[0], set()).add(len(phrase))
    for start in np.setdiff1d(np.arange(len(corpus)), mentions.positions).tolist():
        untagged = {tuple(words[start : start + length]) for length in lengths.get(words[start], ())}
        counts.update(untagged & counts.keys())

    names = (
        Name(" ".join(phrase), kind, round(total / (counts[phrase] + UNSEEN_MISSES), 4), SOURCE, TEACHER)
        for (phrase, kind), total in confidences.items()
    )
    return sorted((name for name in names if name.score >= LEAST_SCORE), key=lambda name: -name.score)

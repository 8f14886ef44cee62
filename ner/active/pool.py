"""The unlabelled sentences that a person may be asked about, and `suggest`, which picks among them."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...resources.curation.view import StoreView
from ...resources.sampling import stored_sample
from ...runtime.errors import NaamkoshError, file_error
from ...text.corpus import Corpus
from ...text.spans import Sentence, sentence_id
from ..model.pipeline import Pipeline
from ..tagger import Tagger
from .doubts import find_doubts, listed_names
from .reserve import Reserve
from .selection import ranked_sentences

if TYPE_CHECKING:
    from ...db.store import Store

STORE_TOKENS, GIVEN_TOKENS = 400_000, 2_000_000
"""Of a longer text, an even sample of about this size is the pool."""
ENCODER_TOKENS = 30_000
"""The pool of the store's text for a tagger with a pretrained encoder, which reads far more slowly."""


class Question(NamedTuple):
    """A sentence with the names that are proposed for it, and the places of the words that deserve a second look."""

    sentence: Sentence
    doubtful: list[int]


class Questions(NamedTuple):
    for_training: list[Question]
    """Those that teach most come first."""
    for_testing: list[Question]
    """In a random order, which is the same whatever the tagger."""


class Pool:
    """The `given` sentences, or else those of the store's text. Only the store's have a reserve for testing.

    `tagger` is the one that will read them, and sets the size of the sample.
    """

    def __init__(self, store: "Store | None", given: Corpus | None = None, tagger: Tagger | None = None) -> None:
        self._store, self._is_given = store, given is not None
        self.corpus = _sample_of(store, tagger) if given is None else _thinned(given, -(-len(given) // GIVEN_TOKENS))
        self._ids = [sentence_id(words) for words in self.corpus.sentences()]
        self._listed = listed_names(StoreView(store), self.corpus)

    def questions(self, tagger: Tagger | None, for_training: int, for_testing: int) -> Questions:
        """At most so many sentences of each kind, none of which the store has an answer to."""
        corpus, answers = self.corpus, self._store.corrections.all() if self._store else []
        answered = {answer.sentence.id for answer in answers}
        unanswered = {each: number for number, each in enumerate(self._ids) if each not in answered}
        reserve = Reserve(self._store) if self._store and not self._is_given else None
        reserved = {each: unanswered.pop(each) for each in sorted(unanswered) if reserve and reserve.has(each)}
        doubts = find_doubts(corpus, tagger, self._listed)
        spans = doubts.proposed.by_sentence(corpus)

        def question(number: int) -> Question:
            doubtful = np.flatnonzero(doubts.is_doubtful[corpus.bounds[number] : corpus.bounds[number + 1]])
            return Question(Sentence(corpus.sentence(number), spans[number]), doubtful.tolist())

        candidates = np.array(list(unanswered.values()), np.intp)
        ranked = ranked_sentences(corpus, doubts.errors, candidates, (answer.sentence.words for answer in answers))
        return Questions(
            list(map(question, islice(ranked, for_training))),
            list(map(question, islice(reserved.values(), for_testing))),
        )


def suggest(
    tagger: Tagger,
    count: int,
    sentences: Iterable[Sequence[str]] | Corpus | None = None,
    *,
    store: "Store | None" = None,
    for_testing: bool = False,
) -> list[Sentence]:
    """Choose the sentences that are most worth labelling.

    Args:
        tagger: the tagger whose doubts choose them.
        count: the most to choose.
        sentences: those to choose from, each a list of words. By default they are the store's text.
        store: a store whose answered sentences are left out, and whose names are compared with the tagger's.
        for_testing: whether to draw them at random from those that the store keeps out of all training.

    Returns:
        The sentences, best first, with the names that the tagger finds in them. There are fewer than `count` where the
        rest are near-repeats or have been answered.

    Raises:
        NaamkoshError: if the tagger finds no names, or there is no text to choose from.

    Example:
        >>> len(suggest(tagger, 3, store=store))
        3
    """
    if not tagger.types:
        raise NaamkoshError("This model tags parts of speech, not names. Give one that train-ner wrote.")
    if for_testing and sentences is not None:
        raise NaamkoshError("Sentences for testing are drawn from the store's text. Give no file with --for-testing.")
    given = sentences if sentences is None or isinstance(sentences, Corpus) else Corpus.of(sentences)
    questions = Pool(store, given, tagger).questions(tagger, 0 if for_testing else count, count if for_testing else 0)
    return [question.sentence for question in questions.for_training + questions.for_testing]


def _sample_of(store: "Store | None", tagger: Tagger | None) -> Corpus:
    if store is None:
        raise NaamkoshError("There are no sentences to choose from. Give a file, or a store with text in it.")
    if not any(text.tokens for text in store.texts.summaries()):
        raise file_error(store.path, "it holds no text to choose sentences from. Run induce-patterns on some first.")
    has_encoder = tagger and isinstance(tagger.model, Pipeline) and "encoder" in tagger.model.space.groups
    return stored_sample(store, ENCODER_TOKENS if has_encoder else STORE_TOKENS)


def _thinned(corpus: Corpus, stride: int) -> Corpus:
    return corpus.select(np.arange(0, corpus.sentence_count, stride)) if stride > 1 else corpus

"""The learning curve: F1 against the sentences labelled, with every stage scored on the same test sentences.

Each tagger's names are stored also for test sentences that nobody has labelled yet. So when one is labelled, the whole
curve is scored again, and its rise is never an effect of a changed test set.
"""

from collections.abc import Iterable
from typing import NamedTuple

from ...db.predictions import Stage
from ...db.store import Store
from ...text.spans import Sentence
from ..evaluation.names import score_spans
from ..evaluation.scores import Scores

LEAST_TEST_SENTENCES = 10
"""With fewer, even the interval would mislead."""
MOST_POINTS = 12
"""The stages that the learning curve shows. Each is scored anew whenever the curve is drawn."""


class Point(NamedTuple):
    trained_on: int
    """Corrected sentences."""
    scores: Scores
    interval: tuple[float, float]
    """The 95% bootstrap interval of F1, over the test sentences."""
    tested_on: int


def record_stage(store: Store, trained_on: int, tagged: Iterable[Sentence]) -> None:
    """Keep the names that a tagger, trained on so many corrected sentences, has found in these test sentences."""
    store.predictions.record(Stage(trained_on, {each.id: _by_character(each).spans for each in tagged}))


def learning_curve(store: Store) -> list[Point]:
    """Score each stage of labelling on the store's test sentences.

    Args:
        store: a store in which sentences have been corrected on the review page.

    Returns:
        A point for the first stage, the last and some between. There is none until enough test sentences are labelled.

    Raises:
        NaamkoshError: if the store cannot be read.

    Example:
        >>> [(point.trained_on, point.scores.f1) for point in learning_curve(store)]
        []
    """
    if not (stages := store.predictions.all()):
        return []
    labelled = {sentence.id: sentence for sentence in store.corrections.sentences("testing")}
    test = {each: _by_character(sentence) for each, sentence in labelled.items() if each in stages[-1].spans}
    if len(test) < LEAST_TEST_SENTENCES or not any(sentence.spans for sentence in test.values()):
        return []
    stages = [stage for stage in stages if test.keys() <= stage.spans.keys()]
    points = []
    for stage in [*stages[: -1 : len(stages) // MOST_POINTS + 1], stages[-1]]:
        scored = score_spans(list(test.values()), [stage.spans[each] for each in test])
        points.append(Point(stage.trained_on, scored.overall, scored.interval, len(test)))
    return points


def _by_character(sentence: Sentence) -> Sentence:
    characters = list("".join("".join(sentence.words).split()))
    return Sentence(characters, sentence.spans_over(characters))

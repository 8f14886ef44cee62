from dataclasses import replace

import numpy as np
import pytest
from scipy.special import logsumexp

from naamkosh.ner.features.space import FeatureSpace
from naamkosh.ner.features.spelling import Words
from naamkosh.ner.lattice import only_admissible
from naamkosh.ner.network import backpropagation
from naamkosh.ner.network.learning import fit_network
from naamkosh.ner.packing import Packing
from naamkosh.ner.sources import Sources
from naamkosh.ner.training_set import Lesson
from naamkosh.text.spans import Sentence, Span

SENTENCES = [
    Sentence(["to", "old", "Goa", "we", "go"], [Span(1, 3, "LOC")]),
    Sentence(["Goa", "said", "so"], [Span(0, 1, "PER")]),
    Sentence(["go"], []),
]


def log_sum_of_paths(scores, transitions):
    sums = transitions[-1, :-1] + scores[0]
    for row in scores[1:]:
        sums = logsumexp(sums[:, None] + transitions[:-1, :-1], axis=0) + row
    return logsumexp(sums + transitions[:-1, -1])


def loss(network, features, lesson):
    """Worked out from the tagging pass, sentence by sentence, so that it shares nothing with the training pass."""
    scores = network.scores(features).astype(float)
    transitions = only_admissible(network.transitions, lesson.tag_set.admissible).astype(float)
    weights = np.eye(len(lesson.tag_set))[lesson.tags] if lesson.tag_weights is None else lesson.tag_weights
    labelled = scores + np.log(weights.clip(1e-30))
    parts = (np.split(table, lesson.corpus.bounds[1:-1]) for table in (scores, labelled))
    return sum(log_sum_of_paths(a, transitions) - log_sum_of_paths(b, transitions) for a, b in zip(*parts, strict=True))


@pytest.mark.parametrize("partial", [False, True])
def test_gradients_agree_with_finite_differences(partial):
    random, lesson = np.random.default_rng(0), Lesson.of(SENTENCES, Sources())
    if partial:
        lesson = replace(lesson, tag_weights=random.random((len(lesson.tags), len(lesson.tag_set)), np.float32))
    _, features = FeatureSpace.learn(lesson, {"words": Words()}, {})
    (network,) = fit_network(features, lesson, size=4, epochs=1, members=1).members
    for array in vars(network).values():
        array[:] = random.normal(0, 0.4, array.shape)
    batch = Packing(lesson.corpus.bounds[:-1], np.diff(lesson.corpus.bounds))
    found = backpropagation.gradients(network, features, lesson, batch, 0, random)
    for name, gradient in (found.dense | {"embeddings": found.embeddings}).items():
        step = (0.003 * random.standard_normal(gradient.shape)).astype(np.float32)
        up, down = (replace(network, **{name: getattr(network, name) + change}) for change in (step, -step))
        slope = (loss(up, features, lesson) - loss(down, features, lesson)) / 2
        assert slope == pytest.approx((gradient * step).sum(), rel=0.03, abs=2e-5), name


def test_context_tells_one_word_apart():
    lesson = Lesson.of(SENTENCES * 20, Sources())
    _, features = FeatureSpace.learn(lesson, {"words": Words()}, {})
    labelling = fit_network(features, lesson, members=1).label(features, lesson.tag_set)
    assert labelling.tags.tolist() == lesson.tags.tolist()

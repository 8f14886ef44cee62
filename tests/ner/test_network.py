from dataclasses import replace

import numpy as np
import pytest
from scipy.special import logsumexp

from naamkosh.ner.decoding.lattice import only_admissible
from naamkosh.ner.decoding.packing import Packing
from naamkosh.ner.features.space import FeatureSpace
from naamkosh.ner.features.spelling import Words
from naamkosh.ner.network import backpropagation
from naamkosh.ner.network.learning import fit_network
from naamkosh.ner.training.resources import Resources
from naamkosh.ner.training.training_set import TrainingSet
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


def loss(network, features, training):
    """Worked out from the tagging pass, sentence by sentence, so that it shares nothing with the training pass."""
    scores = network.scores(features).astype(float)
    transitions = only_admissible(network.transitions, training.tag_set.admissible).astype(float)
    weights = np.eye(len(training.tag_set))[training.tags] if training.tag_weights is None else training.tag_weights
    labelled = scores + np.log(weights.clip(1e-30))
    parts = (np.split(table, training.corpus.bounds[1:-1]) for table in (scores, labelled))
    return sum(log_sum_of_paths(a, transitions) - log_sum_of_paths(b, transitions) for a, b in zip(*parts, strict=True))


@pytest.mark.parametrize("partial", [False, True])
def test_gradients_agree_with_finite_differences(partial):
    random, training = np.random.default_rng(0), TrainingSet.of(SENTENCES, Resources())
    if partial:
        training = replace(training, tag_weights=random.random((len(training.tags), len(training.tag_set)), np.float32))
    _, features = FeatureSpace.learn(training, {"words": Words()}, {})
    (network,) = fit_network(features, training, size=4, epochs=1, members=1).members
    for array in vars(network).values():
        array[:] = random.normal(0, 0.4, array.shape)
    batch = Packing(training.corpus.bounds[:-1], np.diff(training.corpus.bounds))
    found = backpropagation.gradients(network, features, training, batch, 0, random)
    for name, gradient in (found.dense | {"embeddings": found.embeddings}).items():
        step = (0.003 * random.standard_normal(gradient.shape)).astype(np.float32)
        up, down = (replace(network, **{name: getattr(network, name) + change}) for change in (step, -step))
        slope = (loss(up, features, training) - loss(down, features, training)) / 2
        assert slope == pytest.approx((gradient * step).sum(), rel=0.03, abs=2e-5), name


def test_context_tells_one_word_apart():
    training = TrainingSet.of(SENTENCES * 20, Resources())
    _, features = FeatureSpace.learn(training, {"words": Words()}, {})
    labelling = fit_network(features, training, members=1).label(features, training.tag_set)
    assert labelling.tags.tolist() == training.tags.tolist()

"""A maximum-entropy classifier of each token, with the tags before it as features (Saha et al., 2008)."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ....runtime.arrays import Floats
from ....text.corpus import Integers
from ...decoding.labelling import Labelling
from ...decoding.lattice import FAINTEST
from ...decoding.tags import TagSet
from ...features.table import FeatureTable
from ...model.serialisation import storable
from ...training.training_set import TrainingSet
from .convergence import fixed_iterations
from .history import beam_search, history_matrix, log_softmax, previous_tags


@storable("maximum entropy")
@dataclass(frozen=True, eq=False)
class MaxEnt:
    weights: Floats
    history_weights: Floats
    bias: Floats
    previous: int
    beam: int

    def label(self, features: FeatureTable, tag_set: TagSet) -> Labelling:
        static = features.matrix() @ self.weights + self.bias

        def classify(positions: Integers, history: Integers) -> Floats:
            return log_softmax(static[positions] + history_matrix(history, len(tag_set)) @ self.history_weights)

        return beam_search(classify, features.corpus, tag_set, self.previous, self.beam)


def fit_maxent(
    features: FeatureTable,
    training: TrainingSet,
    *,
    previous: int = 1,
    beam: int = 5,
    c: float = 10.0,
    epochs: int = 30,
) -> MaxEnt:
    """Multinomial logistic regression, with `previous` tags as features and a prior of variance `c`."""
    from sklearn.linear_model import LogisticRegression

    static, tag_count = features.matrix(), len(training.tag_set)
    history = history_matrix(previous_tags(training.tags, training.corpus, previous, tag_count), tag_count)
    matrix = sparse.hstack([static, history], "csr")
    weights, bias = np.zeros((matrix.shape[1], tag_count), np.float32), np.full(tag_count, FAINTEST, np.float32)
    seen = np.unique(training.tags)
    bias[seen] = 0
    if len(seen) > 1:
        with fixed_iterations():
            model = LogisticRegression(C=c, solver="saga", max_iter=epochs, random_state=training.seed)
            model.fit(matrix, training.tags)
        scored = seen[-len(model.coef_) :]  # Of two classes, scikit-learn scores only the second.
        weights[:, scored], bias[scored] = model.coef_.T, model.intercept_
    return MaxEnt(weights[: static.shape[1]], weights[static.shape[1] :], bias, previous, beam)

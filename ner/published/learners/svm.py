"""Support vector machines that tag from left to right, as YamCha does (Ekbal and Bandyopadhyay, 2010)."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np
from scipy import sparse

from ....runtime.arrays import Floats
from ....runtime.errors import NaamkoshError
from ....runtime.progress import progress
from ....text.corpus import Integers
from ...decoding.labelling import Labelling
from ...decoding.lattice import FAINTEST
from ...decoding.tags import TagSet
from ...features.table import FeatureTable
from ...model.serialisation import storable
from ...training.training_set import TrainingSet
from .convergence import fixed_iterations
from .history import beam_search, history_matrix, log_softmax, previous_tags
from .pairs import Pairs

PAIRWISE, ONE_AGAINST_REST = DECISIONS = "pairwise", "one-vs-rest"
SHARPNESS = 4.0
"""Log-odds for each unit of margin. It is fixed, not fitted, so confidences rank names but are not calibrated."""
SMALLEST_WEIGHT = 1e-4
"""Smaller weights are dropped, since pairs of features would make the model very large."""
PASSES = 30
"""The solver's limit for one machine. There is a machine for each pair of tags, so it is kept low."""
_REST = -1


@storable("support vector machines")
@dataclass(frozen=True, eq=False)
class SupportVectorMachines:
    """Binary classifier `m` separates the tag `sides[m, 0]` from `sides[m, 1]`, or from all the others.

    `values`, `machines` and `edges` are the CSR arrays of the (features, classifiers) weight matrix.
    """

    pairs: Pairs
    sides: Integers
    values: Floats
    machines: Integers
    edges: Integers
    bias: Floats
    previous: int
    beam: int

    def label(self, features: FeatureTable, tag_set: TagSet) -> Labelling:
        static = features.matrix()

        def classify(positions: Integers, history: Integers) -> Floats:
            rows = sparse.hstack([static[positions], history_matrix(history, len(tag_set))], "csr")
            margins = (self.pairs.expand(rows) @ self._weights).toarray() + self.bias
            return log_softmax(self._scores(SHARPNESS * margins, len(tag_set)))

        return beam_search(classify, features.corpus, tag_set, self.previous, self.beam)

    def _scores(self, odds: Floats, tag_count: int) -> Floats:
        """Each tag's log-probability in its worst pairwise contest. A tag that wins them all comes first."""
        scores = np.full((len(odds), tag_count), FAINTEST, np.float32)
        for tag in np.unique(self.sides[self.sides != _REST]).tolist():
            contests = np.hstack([odds[:, self.sides[:, 0] == tag], -odds[:, self.sides[:, 1] == tag]])
            scores[:, tag] = -np.logaddexp(0, -contests.min(axis=1))
        return scores

    @cached_property
    def _weights(self) -> sparse.csr_array:
        return sparse.csr_array((self.values, self.machines, self.edges), (len(self.edges) - 1, len(self.sides)))


def fit_svm(
    features: FeatureTable,
    training: TrainingSet,
    *,
    degree: int = 2,
    decision: str = PAIRWISE,
    previous: int = 2,
    beam: int = 3,
    c: float = 0.1,
    least_pair_count: int = 2,
) -> SupportVectorMachines:
    """Soft-margin machines with a polynomial kernel of degree 1 or 2, and the `previous` tags as features."""
    if degree not in (1, 2) or decision not in DECISIONS:
        choices = f"degree = 1 or 2, and decision = {' or '.join(map(repr, DECISIONS))}"
        raise NaamkoshError(f"The svm learner cannot take degree {degree} with decision '{decision}'. Give {choices}.")
    tags, tag_count = training.tags, len(training.tag_set)
    history = history_matrix(previous_tags(tags, training.corpus, previous, tag_count), tag_count)
    plain = sparse.hstack([features.matrix(), history], "csr")
    pairs = Pairs.learn(plain, degree, least_pair_count)
    matrix, seen = pairs.expand(plain), np.unique(tags).tolist()
    sides = list(combinations(seen, 2)) if decision == PAIRWISE and len(seen) > 1 else [(tag, _REST) for tag in seen]
    columns, bias = [], np.empty(len(sides), np.float32)
    with progress("Training support vector machines", len(sides)) as advance:
        for number, (tag, other) in enumerate(sides):
            rows = np.flatnonzero((tags == tag) | (tags == other) | (other == _REST))
            column, bias[number] = _machine(matrix[rows], tags[rows] == tag, c, training.seed)
            columns.append(column)
            advance(1)
    weights = sparse.hstack(columns, "csc").tocsr()
    return SupportVectorMachines(
        pairs, np.array(sides), weights.data, weights.indices, weights.indptr, bias, previous, beam
    )


def _machine(matrix: sparse.csr_array, inside: Integers, c: float, seed: int) -> tuple[sparse.csc_array, float]:
    from sklearn.svm import LinearSVC

    if inside.all():
        return sparse.csc_array((matrix.shape[1], 1), dtype=np.float32), 1.0
    # liblinear takes only 32-bit indices.
    matrix.indices, matrix.indptr = matrix.indices.astype(np.int32, copy=False), matrix.indptr.astype(np.int32)
    with fixed_iterations():
        machine = LinearSVC(C=c, loss="hinge", tol=0.1, max_iter=PASSES, random_state=seed).fit(matrix, inside)
    weights = machine.coef_[0].astype(np.float32)
    kept = np.flatnonzero(np.abs(weights) >= SMALLEST_WEIGHT).astype(np.int32)
    column = sparse.csc_array((weights[kept], kept, np.array([0, len(kept)], np.int32)), (len(weights), 1))
    return column, float(machine.intercept_[0])

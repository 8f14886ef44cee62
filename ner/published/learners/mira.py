"""Single-best structured MIRA, as in CRF++ (Gorla et al., 2020, section 3.4.3)."""

from itertools import pairwise

import numpy as np
from scipy import sparse

from ....runtime.arrays import Floats
from ....runtime.progress import progress
from ....text.corpus import Integers
from ...decoding.lattice import only_admissible
from ...features.table import FeatureTable
from ...learners.scorer import LinearChain
from ...training.training_set import TrainingSet

SHARPNESS = 4.0
"""Log-odds for each unit of margin. It is fixed, not fitted, so confidences rank names but are not calibrated."""


def fit_mira(features: FeatureTable, training: TrainingSet, *, c: float = 1.0, epochs: int = 10) -> LinearChain:
    """For each sentence, the smallest update that makes the gold path beat the best other by that one's errors.

    A step is at most `c`. The weights are averaged over all steps, and the seed sets the order of the sentences.
    """
    matrix, tag_count = features.matrix(), len(training.tag_set)
    split = matrix.shape[1]
    sentences = [(matrix[a:b], training.tags[a:b]) for a, b in pairwise(training.corpus.bounds.tolist()) if b > a]
    weights = np.zeros(split * tag_count + (tag_count + 1) ** 2, np.float32)
    lagged, steps = np.zeros(len(weights)), 0
    barred = only_admissible(0, training.tag_set.admissible)
    states, transitions = _tables(weights, tag_count)
    random = np.random.default_rng(training.seed)
    with progress("Training MIRA", epochs) as advance:
        for _ in range(epochs):
            for rows, gold in map(sentences.__getitem__, random.permutation(len(sentences))):
                costs = gold[:, None] != np.arange(tag_count)
                rival = _best_path(rows @ states + costs, transitions + barred)
                if errors := np.count_nonzero(rival != gold):
                    places, change = _difference(rows, gold, rival, tag_count)
                    shortfall = float(errors - weights[places] @ change)
                    step = min(max(shortfall, 0) / max(float(change @ change), 1), c)
                    weights[places] += step * change
                    lagged[places] += steps * step * change
                steps += 1
            advance(1)
    states, transitions = _tables((SHARPNESS * (weights - lagged / max(steps, 1))).astype(np.float32), tag_count)
    return LinearChain(states, only_admissible(transitions, training.tag_set.admissible))


def _tables(weights: Floats, tag_count: int) -> tuple[Floats, Floats]:
    """Views of one vector: the weights of each column for each tag, and then those of the transitions."""
    size = (tag_count + 1) ** 2
    return weights[:-size].reshape(-1, tag_count), weights[-size:].reshape(tag_count + 1, -1)


def _difference(rows: sparse.csr_array, gold: Integers, rival: Integers, tag_count: int) -> tuple[Integers, Floats]:
    """The indices of the weights that either path uses, and the gold path's counts less the rival's."""
    counts = np.diff(rows.indptr)
    wrong = (gold != rival).repeat(counts)
    used = []
    for tags in gold, rival:
        path = np.concatenate([[tag_count], tags, [tag_count]])
        used.append(rows.indices[wrong].astype(np.intp) * tag_count + tags.repeat(counts)[wrong])
        used.append(rows.shape[1] * tag_count + path[:-1] * (tag_count + 1) + path[1:])
    places, which = np.unique(np.concatenate(used), return_inverse=True)
    return places, np.bincount(which, np.repeat([1, -1], len(which) // 2)).astype(np.float32)


def _best_path(scores: Floats, transitions: Floats) -> Integers:
    """Viterbi for one sentence, without the batched decoder's cost of packing."""
    into = np.ascontiguousarray(transitions[:-1, :-1].T)
    scores[0] += transitions[-1, :-1]
    for before, now in pairwise(scores):
        now += (into + before).max(axis=1)
    path = [(scores[-1] + transitions[:-1, -1]).argmax()]
    for before in scores[-2::-1]:
        path.append((before + into[path[-1]]).argmax())
    return np.array(path[::-1])

"""A linear-chain conditional random field, trained by CRFsuite and exported to the project's own decoder."""

from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from scipy import sparse

from ...runtime.errors import NaamkoshError
from ...text.corpus import Integers
from ..decoding.lattice import IMPOSSIBLE, only_admissible
from ..features.table import FeatureTable
from ..training.training_set import TrainingSet
from .scorer import LinearChain


def fit_crf(
    features: FeatureTable, training: TrainingSet, *, c1: float = 0.1, c2: float = 0.1, iterations: int = 100
) -> LinearChain:
    """L-BFGS with the L1 penalty `c1` and the L2 penalty `c2`."""
    from sklearn_crfsuite import CRF

    matrix, bounds = features.matrix(), training.corpus.bounds
    labels = ([str(tag) for tag in training.tags[start:end].tolist()] for start, end in pairwise(bounds))
    with TemporaryDirectory(prefix="naamkosh-") as folder:
        path = Path(folder, "crf")
        crf = CRF(c1=c1, c2=c2, max_iterations=iterations, all_possible_transitions=True, model_filename=str(path))
        crf.fit(crfsuite_items(matrix, bounds), labels)
        _check_whole(path)
        chain = exported(crf, matrix.shape[1], len(training.tag_set))
        crf.tagger_.close()
    return LinearChain(chain.weights, only_admissible(chain.transitions, training.tag_set.admissible))


def crfsuite_items(matrix: sparse.csr_array, bounds: Integers) -> Iterator[list[list[str]]]:
    """Each sentence's rows as CRFsuite takes them, with columns' numbers for names."""
    names = np.array([str(column) for column in range(matrix.shape[1])], object)
    for first, last in pairwise(bounds):
        yield [names[matrix.indices[start:end]].tolist() for start, end in pairwise(matrix.indptr[first : last + 1])]


def exported(crf: Any, columns: int, tags: int) -> LinearChain:
    """A fitted CRF's weights. A tag that it never saw is never chosen while another can be."""
    weights, transitions = np.zeros((columns, tags), np.float32), np.zeros((tags + 1, tags + 1), np.float32)
    for (column, tag), weight in crf.state_features_.items():
        weights[int(column), int(tag)] = weight
    for (before, tag), weight in crf.transition_features_.items():
        transitions[int(before), int(tag)] = weight
    transitions[:, sorted(set(range(tags)) - set(map(int, crf.classes_)))] = IMPOSSIBLE / 1e6
    return LinearChain(weights, transitions)


def _check_whole(path: Path) -> None:
    """CRFsuite says nothing when it cannot write its file, and crashes on reading a part of one."""
    written = path.read_bytes() if path.exists() else b""
    if not written or int.from_bytes(written[4:8], "little") != len(written):
        raise NaamkoshError(f"CRFsuite could not write to {path.parent.parent}. Free some space there, or set TMPDIR.")

"""scikit-learn's k-means from random seeds, by distance or by cosine."""

import warnings

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ..regression import Matrix

STEPS = 6
"""Later steps move few words, and the taggers gain nothing from them."""


def k_means(rows: Matrix, count: int, seed: int, *, cosine: bool, fit_on: int | None = None) -> NDArray[np.int16]:
    """Each row's cluster, of at most `count`. The first `fit_on` rows place the centres, and all join the nearest."""
    from sklearn.cluster import KMeans
    from sklearn.exceptions import ConvergenceWarning
    from sklearn.preprocessing import normalize
    from threadpoolctl import threadpool_limits

    if not rows.shape[0]:
        return np.zeros(0, np.int16)
    if not isinstance(rows, np.ndarray):
        rows = sparse.csr_array((rows.data, rows.indices.astype(np.int32), rows.indptr.astype(np.int32)), rows.shape)
    rows = normalize(rows) if cosine else rows
    fitted = rows[:fit_on]
    model = KMeans(min(count, fitted.shape[0]), init="random", n_init=1, max_iter=STEPS, random_state=abs(seed) % 2**32)
    # One thread gives the same sums whatever the cores. Equal rows may leave fewer clusters, which is no fault.
    with threadpool_limits(1), warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        return np.asarray(model.fit(fitted).predict(rows), np.int16)

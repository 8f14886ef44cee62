"""Stopping scikit-learn's solvers after a set number of passes, as the papers' tools do."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def fixed_iterations() -> Iterator[None]:
    """Reaching the limit is meant, and so is a tag with few examples: neither is worth a warning."""
    from sklearn.exceptions import ConvergenceWarning

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)
        warnings.filterwarnings("ignore", "The number of unique classes")
        yield

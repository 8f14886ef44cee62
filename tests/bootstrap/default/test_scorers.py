import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse
from sklearn.linear_model import LogisticRegression

from naamkosh.bootstrap.default.evidence import Evidence
from naamkosh.bootstrap.default.scorer import load_scorers
from naamkosh.resources.regression import fit_softmax

SCORERS = load_scorers()


@given(st.sampled_from(sorted(SCORERS)), st.permutations(range(4)), st.integers(0, 100))
def test_the_order_of_the_types_does_not_matter(stage, order, seed):
    scorer, random, types = SCORERS[stage], np.random.default_rng(seed), np.array(["LOC", "ORG", "PER", "EVENT"])
    shared, typed = len(scorer.from_shared), len(scorer.from_typed)
    names, values = scorer.features.tolist(), random.normal(size=(5, shared + 4 * typed)).astype(np.float32)

    def scored(chosen):
        by_type = values[:, shared:].reshape(5, 4, typed)[:, chosen]
        evidence = Evidence(names[:shared], values[:, :shared], names[shared:], by_type)
        return scorer.probabilities(evidence.rows, np.arange(5), types[chosen].tolist())

    plain = scored([0, 1, 2, 3])
    assert scored(list(order)) == pytest.approx(plain[:, order], abs=1e-5)
    assert (plain.sum(axis=1) <= 1 + 1e-6).all()


def test_softmax_regression_agrees_with_scikit_learn():
    random = np.random.default_rng(0)
    dense, flags = random.normal(size=(400, 3)).astype(np.float32), (random.random((400, 4)) < 0.3).astype(np.float32)
    labels = dense[:, 0] + 2 * flags[:, 1] + random.logistic(size=400) > 1
    targets, weights = labels[:, None].astype(np.float32), np.ones(400, np.float32)
    *parts, _ = fit_softmax([dense, sparse.csr_array(flags)], targets, weights, penalty=1, steps=50)
    expected = LogisticRegression(C=1).fit(np.hstack([dense, flags]), labels).coef_[0]
    assert np.vstack(parts)[:, 0] == pytest.approx(expected, abs=0.02)

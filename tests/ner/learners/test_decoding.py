from itertools import pairwise, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse
from sklearn_crfsuite import CRF

from naamkosh.ner.decoding.lattice import Lattice
from naamkosh.ner.decoding.tags import TagSet
from naamkosh.ner.learners.crf import crfsuite_items, exported
from naamkosh.ner.published.learners.history import beam_search, log_softmax
from naamkosh.ner.published.learners.pairs import Pairs
from naamkosh.text.corpus import Corpus

COLUMNS, TAGS = 12, 5
seeds = st.integers(0, 2**32 - 1)


def random_rows(count, random):
    return sparse.csr_array((random.random((count, COLUMNS)) < 0.4).astype(np.float32))


@pytest.fixture(scope="module")
def crf(tmp_path_factory):
    random, bounds = np.random.default_rng(0), np.arange(0, 301, 6)
    labels = random.integers(TAGS, size=(50, 6)).astype(str).tolist()
    model = CRF(c2=0.1, all_possible_transitions=True, model_filename=str(tmp_path_factory.mktemp("crf") / "model"))
    return model.fit(crfsuite_items(random_rows(300, random), bounds), labels)


@given(st.lists(st.integers(1, 12), min_size=1, max_size=12), seeds)
def test_batched_viterbi_agrees_with_crfsuite(crf, lengths, seed):
    bounds = np.cumsum([0, *lengths])
    matrix, chain = random_rows(bounds[-1], np.random.default_rng(seed)), exported(crf, COLUMNS, TAGS)
    lattice = Lattice(matrix @ chain.weights, chain.transitions, bounds)
    path, marginals = lattice.best_path().astype(str), lattice.marginals()
    for items, (start, end) in zip(crfsuite_items(matrix, bounds), pairwise(bounds), strict=True):
        best = crf.predict_single(items)
        # Two paths can tie, so it is their probabilities that must agree.
        assert crf.tagger_.probability(path[start:end].tolist()) == pytest.approx(crf.tagger_.probability(best), 1e-4)
        theirs = [[row[str(tag)] for tag in range(TAGS)] for row in crf.predict_marginals_single(items)]
        assert marginals[start:end] == pytest.approx(np.array(theirs), abs=1e-4)


@given(st.lists(st.integers(0, 3), min_size=1, max_size=4), seeds)
def test_a_wide_beam_finds_the_best_admissible_path(lengths, seed):
    tag_set, corpus = TagSet.for_types(["PER"]), Corpus.of(["w"] * length for length in lengths)
    logs = log_softmax(np.random.default_rng(seed).normal(size=(len(corpus), TAGS + 1, TAGS + 1, TAGS)))
    found = beam_search(lambda at, before: logs[at, before[:, 0], before[:, 1]], corpus, tag_set, 2, 25).tags
    for start, end in pairwise(corpus.bounds):

        def score(tags, start=start):
            padded = [TAGS, TAGS, *tags]
            allowed = all(tag_set.admissible[pair] for pair in pairwise([TAGS, *tags, TAGS]))
            return allowed, sum(logs[start + n, padded[n + 1], padded[n], tag] for n, tag in enumerate(tags))

        assert tuple(found[start:end]) == max(product(range(TAGS), repeat=end - start), key=score)


@given(seeds)
def test_feature_pairs_give_the_polynomial_kernel(seed):
    rows = random_rows(8, np.random.default_rng(seed))
    expanded = Pairs.learn(rows, degree=2, least=1).expand(rows)
    assert (expanded @ expanded.T).toarray() + 1 == pytest.approx(((rows @ rows.T).toarray() + 1) ** 2, 1e-5)

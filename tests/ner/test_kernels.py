"""The compiled kernels give what NumPy gives, and refuse arrays that do not fit."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.ner import kernels
from naamkosh.ner.decoding.lattice import Lattice, forward_backward
from naamkosh.ner.decoding.packing import Packing
from naamkosh.ner.features.table import FeatureTable
from naamkosh.ner.network import lstm
from naamkosh.ner.network.model import BiLSTM
from naamkosh.resources.embeddings.bags import Bags
from naamkosh.text.corpus import Corpus

pytestmark = pytest.mark.skipif(not kernels.ARE_AVAILABLE, reason="needs a C compiler at install, and AVX2 on x86")

LENGTHS = st.lists(st.integers(0, 12), min_size=1, max_size=20).filter(any)
TAGS = st.sampled_from([1, 2, 7, 8, 13, 24, 25, 40, 49])


def by_both(compute):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(kernels, "ARE_AVAILABLE", False)
        by_numpy = compute()
    return compute(), by_numpy


@given(LENGTHS, TAGS, st.sampled_from([2, 1000]))
def test_viterbi_finds_the_same_path_also_among_ties(lengths, tags, levels):
    random = np.random.default_rng(lengths)
    scores = random.integers(levels, size=(sum(lengths), tags)).astype(np.float32)
    transitions = random.integers(levels, size=(tags + 1, tags + 1)).astype(np.float32)
    compiled, by_numpy = by_both(Lattice(scores, transitions, np.cumsum([0, *lengths])).best_path)
    assert compiled.tolist() == by_numpy.tolist()


@given(LENGTHS, TAGS, st.sampled_from([1, 5, 8, 20, 64]), st.sampled_from([1, 300]))
def test_the_lstm_gives_the_same_scores_also_where_its_gates_saturate(lengths, tags, size, input_scale):
    random, width, distinct = np.random.default_rng(lengths), 3, 6

    def drawn(*shape):
        return random.standard_normal(shape, np.float32) / np.float32(np.sqrt(size))

    network = BiLSTM(
        embeddings=drawn(0, 0),
        to_gates=input_scale * drawn(2, width, 3 * size),
        gate_bias=drawn(2, 1, 3 * size),
        recurrent=drawn(2, size, 3 * size),
        to_tags=drawn(2 * size + width, tags),
        tag_bias=drawn(tags),
        transitions=drawn(tags + 1, tags + 1),
    )
    corpus, none = Corpus.of(["word"] * length for length in lengths), np.zeros(0, np.int32)
    rows = random.integers(distinct, size=len(corpus))
    features = FeatureTable(corpus, rows, Bags.of(none, none, distinct), 0, drawn(distinct, width), none.copy)
    compiled, by_numpy = by_both(lambda: network.scores(features))
    assert compiled == pytest.approx(by_numpy, abs=1e-3)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("naamkosh.ner.kernels.calls.LSTM_WIDTH", 8)  # as on a processor without AVX-512
        assert network.scores(features) == pytest.approx(by_numpy, abs=1e-3)


def packing_of(lengths):
    return Packing(np.cumsum([0, *lengths[:-1]]), np.array(lengths))


@given(LENGTHS, st.sampled_from([16, 64]), st.sampled_from([1, 30]))
def test_the_lstm_gives_the_same_states_and_gradients_in_training(lengths, size, input_scale):
    random, packing = np.random.default_rng(lengths), packing_of(lengths)
    gates = input_scale * random.standard_normal((2, len(packing), 3 * size), np.float32)
    recurrent = random.standard_normal((2, size, 3 * size), np.float32) / size
    of_states = random.standard_normal((2, len(packing), size), np.float32)

    def passes():
        trace = lstm.run(gates.copy(), recurrent, packing)
        return trace.states, *lstm.gradients(trace, of_states.copy(), recurrent, packing)

    for compiled, by_numpy in zip(*by_both(passes), strict=True):
        np.testing.assert_allclose(compiled, by_numpy, atol=1e-4)


@given(LENGTHS, TAGS, st.sampled_from([1, 10]))
def test_forward_backward_gives_the_same_expectations(lengths, tags, scale):
    random, packing = np.random.default_rng(lengths), packing_of(lengths)
    scores = scale * random.standard_normal((len(packing), tags), np.float32)
    transitions = random.standard_normal((tags + 1, tags + 1), np.float32)
    for compiled, by_numpy in zip(*by_both(lambda: forward_backward(scores, transitions, packing)), strict=True):
        np.testing.assert_allclose(compiled, by_numpy, atol=1e-4)


@pytest.mark.parametrize("edges", [[], [0], [1, 3], [0, 1, 3], [0, 4, 3], [0, 2, 4], [0, 2]])
def test_training_refuses_what_would_reach_outside_its_arrays(edges):
    from naamkosh.ner.kernels.calls import both_passes, lstm_backwards, lstm_forwards

    gates, cells, recurrent = (np.zeros(shape, np.float32) for shape in [(2, 3, 48), (2, 3, 16), (2, 16, 48)])
    for call in (
        lambda edges: lstm_forwards(gates, recurrent, edges),
        lambda edges: lstm_backwards(gates, cells, cells.copy(), recurrent, edges),
        lambda edges: both_passes(np.ones((3, 5), np.float32), np.ones((5, 5), np.float32), edges),
    ):
        call(np.array([0, 2, 3]))
        with pytest.raises(ValueError, match="do not fit"):
            call(np.array(edges))


@pytest.mark.parametrize(("bounds", "edge"), [([0, 9], 3), ([1, 4], 3), ([0, 5, 4], 3), ([], 3), ([0, 4], 2)])
def test_viterbi_refuses_what_would_reach_outside_its_arrays(bounds, edge):
    from naamkosh.ner.kernels.calls import best_path

    with pytest.raises(ValueError, match="do not fit"):
        best_path(np.zeros((4, 2), np.float32), np.zeros((edge, edge), np.float32), np.array(bounds))


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize(("rows", "bounds"), [([0, 2], [0, 2]), ([0, -1], [0, 2]), ([0], [0, 1]), ([0, 1], [0, 3])])
def test_the_lstm_refuses_what_would_reach_outside_its_arrays(rows, bounds, backwards):
    from naamkosh.ner.kernels.calls import add_lstm_scores

    scores, gates, recurrent, to_tags = (np.zeros(shape, np.float32) for shape in [(2, 5), (2, 48), (16, 48), (16, 5)])
    add_lstm_scores(scores, gates, np.array([0, 1]), recurrent, to_tags, np.array([0, 2]), backwards)
    with pytest.raises(ValueError, match="do not fit"):
        add_lstm_scores(scores, gates, np.array(rows), recurrent, to_tags, np.array(bounds), backwards)

"""Laying arrays out as the compiled kernels read them. Import this module only if they `ARE_AVAILABLE`."""

import numpy as np
from numpy.typing import NDArray

from ...text.corpus import Integers
from . import compiled

VITERBI_WIDTH, LSTM_WIDTH = 8, compiled.widest_vector()
"""The numbers in each kernel's vectors. A panel of the LSTM's weights has the columns of three vectors."""


def best_path(scores: NDArray[np.float32], transitions: NDArray[np.float32], bounds: Integers) -> Integers:
    """What `Lattice.best_path` gives."""
    path, padded = np.empty(len(scores), np.int64), _padded(transitions, VITERBI_WIDTH, axis=1)
    compiled.find_best_path(path, _floats(scores), _floats(padded), _integers(bounds), scores.shape[1])
    return path


def in_panel_order(gate_weights: NDArray[np.float32]) -> NDArray[np.float32]:
    """Weights with the shape (rows, 3 size), with the three gates of a vector of units side by side, to give -2 z."""
    by_gate = _padded(gate_weights.reshape(len(gate_weights), 3, -1), LSTM_WIDTH, axis=2)
    by_panel = by_gate.reshape(len(gate_weights), 3, -1, LSTM_WIDTH).swapaxes(1, 2)  # (rows, panels, 3, width)
    return -2 * by_panel.reshape(len(gate_weights), -1)


def add_lstm_scores(
    scores: NDArray[np.float32],
    gates: NDArray[np.float32],
    rows: Integers,
    recurrent: NDArray[np.float32],
    to_tags: NDArray[np.float32],
    bounds: Integers,
    backwards: bool,
) -> None:
    """Add h V of one direction to `scores`, in place. Token `t` has x W + b in `gates[rows[t]]`, in panel order."""
    lengths = np.diff(bounds)
    longest_first = np.argsort(-lengths, kind="stable")[: np.count_nonzero(lengths)]
    firsts = bounds[1:] - 1 if backwards else bounds[:-1]
    weights = _panels(in_panel_order(recurrent)), _panels(to_tags)
    places = _integers(rows), _integers(firsts[longest_first]), _integers(lengths[longest_first])
    size, tags = weights[0].shape[1], scores.shape[1]
    compiled.add_lstm_scores(scores, _floats(gates), *weights, *places, size, tags, backwards, LSTM_WIDTH)


def _panels(matrix: NDArray[np.float32]) -> NDArray[np.float32]:
    """A (size, columns) matrix as (panels, size, 3 width). Units that are added to fill a vector stay at 0."""
    whole = _padded(_padded(matrix, LSTM_WIDTH, axis=0), 3 * LSTM_WIDTH, axis=1)
    return _floats(whole.reshape(len(whole), -1, 3 * LSTM_WIDTH).swapaxes(0, 1))


def _padded(array: NDArray[np.float32], multiple: int, axis: int) -> NDArray[np.float32]:
    return np.pad(array, [(0, -length % multiple if at == axis else 0) for at, length in enumerate(array.shape)])


def _floats(array: NDArray[np.floating]) -> NDArray[np.float32]:
    return np.ascontiguousarray(array, np.float32)


def _integers(array: Integers) -> NDArray[np.int64]:
    return np.ascontiguousarray(array, np.int64)

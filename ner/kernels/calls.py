"""Laying arrays out as the compiled kernels read them. Import this module only if they `ARE_AVAILABLE`."""

import numpy as np
from numpy.typing import NDArray

from ...runtime.arrays import Floats
from ...text.corpus import Integers
from . import TRAINING_WIDTH, compiled

VITERBI_WIDTH, LSTM_WIDTH = 8, compiled.widest_vector()
"""The numbers that each kernel takes at a time. A panel of the LSTM's weights has the columns of three vectors."""


def best_path(scores: Floats, transitions: Floats, bounds: Integers) -> Integers:
    """What `Lattice.best_path` gives."""
    path, padded = np.empty(len(scores), np.int64), _padded(transitions, VITERBI_WIDTH, axis=1)
    compiled.find_best_path(path, _floats(scores), _floats(padded), _integers(bounds), scores.shape[1])
    return path


def in_panel_order(gate_weights: Floats) -> Floats:
    """Weights with the shape (rows, 3 size), with the three gates of a vector of units side by side, to give -2 z."""
    by_gate = _padded(gate_weights.reshape(len(gate_weights), 3, -1), LSTM_WIDTH, axis=2)
    by_panel = by_gate.reshape(len(gate_weights), 3, -1, LSTM_WIDTH).swapaxes(1, 2)  # (rows, panels, 3, width)
    return -2 * by_panel.reshape(len(gate_weights), -1)


def add_lstm_scores(
    scores: Floats,
    gates: Floats,
    rows: Integers,
    recurrent: Floats,
    to_tags: Floats,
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


def lstm_forwards(gates: Floats, recurrent: Floats, edges: Integers) -> tuple[Floats, Floats]:
    """The cells and states of `lstm.run`, which also overwrites `gates` as that does."""
    cells, states = np.empty((2, *gates.shape[:2], recurrent.shape[1]), np.float32)
    for arrays in zip(gates, cells, states, _floats(recurrent), strict=True):
        compiled.lstm_forwards(*arrays, _integers(edges), recurrent.shape[1])
    return cells, states


def lstm_backwards(gates: Floats, cells: Floats, of_states: Floats, recurrent: Floats, edges: Integers) -> Floats:
    """The gradients of z that `lstm.gradients` gives. They take the place of `gates`."""
    for arrays in zip(gates, of_states, cells, _floats(recurrent.transpose(0, 2, 1)), strict=True):
        compiled.lstm_backwards(*arrays, _integers(edges), recurrent.shape[1])
    return gates


def both_passes(odds: Floats, moves: Floats, edges: Integers) -> tuple[Floats, Floats, Floats]:
    """What `lattice.scaled_passes` gives. Tags that are added to fill a vector have no odds."""
    tags, odds = odds.shape[1], _padded(odds, TRAINING_WIDTH, axis=1)
    moves = _padded(_padded(moves, TRAINING_WIDTH, axis=0), TRAINING_WIDTH, axis=1)
    forward, backward = np.zeros_like(odds), np.ones_like(odds)
    compiled.both_passes(odds, forward, backward, _floats(np.stack([moves, moves.T])), _integers(edges), len(moves))
    return forward[:, :tags], backward[:, :tags], odds[:, :tags]


def _panels(matrix: Floats) -> Floats:
    """A (size, columns) matrix as (panels, size, 3 width). Units that are added to fill a vector stay at 0."""
    whole = _padded(_padded(matrix, LSTM_WIDTH, axis=0), 3 * LSTM_WIDTH, axis=1)
    return _floats(whole.reshape(len(whole), -1, 3 * LSTM_WIDTH).swapaxes(0, 1))


def _padded(array: Floats, multiple: int, axis: int) -> Floats:
    """A copy with zeros at the end of one axis. `np.pad` would take longer than the kernel on a short text."""
    shape = [length + (-length % multiple if at == axis else 0) for at, length in enumerate(array.shape)]
    padded = np.zeros(shape, np.float32)
    padded[tuple(map(slice, array.shape))] = array
    return padded


def _floats(array: NDArray[np.floating]) -> Floats:
    return np.ascontiguousarray(array, np.float32)


def _integers(array: Integers) -> NDArray[np.int64]:
    return np.ascontiguousarray(array, np.int64)

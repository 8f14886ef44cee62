"""A bidirectional LSTM whose input gate is coupled to its forget gate (CIFG), run over a packing of sentences.

For the input x[t], the state h and the cell c, which are 0 before a sentence's first token:

    z_f, z_o, z_g = x[t] W + b + h[t-1] U
    f = sigmoid(2 z_f)                  the forget gate, computed as (tanh(z_f) + 1) / 2
    o = sigmoid(2 z_o)                  the output gate
    g = tanh(z_g)                       the new content
    c[t] = f * c[t-1] + (1 - f) * g
    h[t] = o * tanh(c[t])

In shapes, `size` is that of h, and a leading 2 is the direction. The second direction's rows are those of the reversed
sentences.
"""

from typing import NamedTuple

import numpy as np

from ...runtime.arrays import Floats
from ...text.corpus import Integers
from .. import kernels
from ..decoding.packing import Packing

GATES = 3
"""The forget gate, the output gate and the new content, side by side."""


class Trace(NamedTuple):
    """What backpropagation needs: f, o and g as (2, tokens, 3 size), and c and h as (2, tokens, size)."""

    gates: Floats
    cells: Floats
    states: Floats


def run(gates: Floats, weights: Floats, packing: Packing) -> Trace:
    """The forward pass in both directions.

    `gates` is x W + b, with the shape (2, tokens, 3 size), and is overwritten. `weights` is U: (2, size, 3 size).
    """
    if _suits_kernels(weights):
        from ..kernels.calls import lstm_forwards

        return Trace(gates, *lstm_forwards(gates, weights, packing.edges))
    size = weights.shape[1]
    cells, states = np.empty((2, 2, len(packing), size), np.float32)
    for before, step in [(None, packing.steps[0]), *packing.links]:
        now = gates[:, step]
        if before:
            now += states[:, before] @ weights
        np.tanh(now, out=now)
        sigmoids, content, cell = now[..., : 2 * size], now[..., 2 * size :], cells[:, step]
        sigmoids *= 0.5
        sigmoids += 0.5
        # c = f * (c_before - g) + g, in place
        np.subtract(cells[:, before] if before else 0, content, out=cell)
        cell *= now[..., :size]
        cell += content
        np.multiply(np.tanh(cell), now[..., size : 2 * size], out=states[:, step])
    return Trace(gates, cells, states)


def gradients(trace: Trace, of_states: Floats, weights: Floats, packing: Packing) -> tuple[Floats, Floats]:
    """Backpropagation through time. A name that starts with `of_` holds a gradient of the loss.

    `of_states` has the shape (2, tokens, size). It and the trace's gates are overwritten. The results are the gradients
    of z, with the shape (2, tokens, 3 size), and of U, with the shape (2, size, 3 size).
    """
    if _suits_kernels(weights):
        from ..kernels.calls import lstm_backwards

        of_gates = lstm_backwards(trace.gates, trace.cells, of_states, weights, packing.edges)
    else:
        of_gates = _gradients_of_gates(trace, of_states, weights, packing)
    return of_gates, trace.states[:, packing.previous].transpose(0, 2, 1) @ of_gates[:, packing.width :]


def _suits_kernels(weights: Floats) -> bool:
    return kernels.ARE_AVAILABLE and weights.dtype == np.float32 and weights.shape[1] % kernels.TRAINING_WIDTH == 0


def _gradients_of_gates(trace: Trace, of_states: Floats, weights: Floats, packing: Packing) -> Floats:
    size, later = weights.shape[1], slice(packing.width, None)
    forget, output, content = np.split(trace.gates, GATES, axis=2)
    squashed, kept = np.tanh(trace.cells), -content
    kept[:, later] += trace.cells[:, packing.previous]  # dc/df = c_before - g
    by_cell = output * (1 - squashed * squashed)  # dh/dc
    slopes = (
        2 * kept * forget * (1 - forget),  # dc/dz_f
        2 * squashed * output * (1 - output),  # dh/dz_o
        (1 - forget) * (1 - content**2),  # dc/dz_g
    )
    of_gates, of_cells = np.concatenate(slopes, axis=2), np.zeros_like(of_states)
    transposed = np.ascontiguousarray(weights.transpose(0, 2, 1))
    for before, step in reversed([(None, packing.steps[0]), *packing.links]):
        of_cell, now = of_cells[:, step], of_gates[:, step]
        of_cell += of_states[:, step] * by_cell[:, step]
        now[..., :size] *= of_cell
        now[..., size : 2 * size] *= of_states[:, step]
        now[..., 2 * size :] *= of_cell
        if before:
            np.multiply(of_cell, forget[:, step], out=of_cells[:, before])
            of_states[:, before] += now @ transposed
    return of_gates


def states_of(gates: Floats, rows: Integers, weights: Floats, packing: Packing) -> Floats:
    """The forward pass in one direction, for tagging without the kernels: the states h, with the shape (tokens, size).

    Token `t` has the inputs `gates[:, rows[t]]`. `gates` has the shape (3, distinct tokens, size) and `weights` the
    shape (3, size, size), and both are made from weights that went through `for_tagging`.

    Every gate is a quotient of 1 + exp(-2 z), since NumPy's exp takes half the time of its tanh on most processors:
    sigmoid(2 z) is 1 over that, and tanh(z) is 2 over that, less 1. An exp that overflows gives the right limit.
    """
    states = np.empty((len(packing), weights.shape[1]), np.float32)
    cells = np.zeros((packing.width, weights.shape[1]), np.float32)  # -2 c
    with np.errstate(over="ignore", under="ignore"):
        for before, step in [(None, packing.steps[0]), *packing.links]:
            now = gates.take(rows[step], axis=1)
            if before:
                now += states[before] @ weights
            np.exp(now, out=now)
            now += 1
            over_forget, over_output, work = now  # 1 / f, 1 / o and 2 / (g + 1)
            content = np.subtract(2, np.divide(4, work, out=work), out=work)  # -2 g
            cell = cells[: len(content)]
            cell -= content
            cell /= over_forget
            cell += content
            np.add(np.exp(cell, out=work), 1, out=work)
            squashed = np.subtract(np.divide(2, work, out=work), 1, out=work)  # tanh(c)
            np.divide(squashed, over_output, out=states[step])
    return states


def for_tagging(weights: Floats) -> Floats:
    """Weights with the shape (rows, 3 size) as (3, rows, size), and scaled to give -2 z in the place of z.

    With the gate first, each operation of `states_of` runs over contiguous memory.
    """
    by_gate = weights.reshape(len(weights), GATES, -1).swapaxes(0, 1)
    return np.multiply(by_gate, -2, order="C", dtype=np.float32)

"""An LSTM with coupled input and forget gates, run in both directions at once over a packing.

Arrays have the direction as their first axis, and the second direction's rows are those of reversed sentences.
"""

from typing import NamedTuple

import numpy as np

from ...text.corpus import Integers
from ..lattice import Floats
from ..packing import Packing

GATES = 3
"""The forget gate, the output gate and the new content, side by side."""


class Trace(NamedTuple):
    gates: Floats
    cells: Floats
    states: Floats


def run(gates: Floats, weights: Floats, packing: Packing) -> Trace:
    """The states for these inputs to the gates, which are overwritten with the gates' values."""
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
        np.subtract(cells[:, before] if before else 0, content, out=cell)
        cell *= now[..., :size]
        cell += content
        np.multiply(np.tanh(cell), now[..., size : 2 * size], out=states[:, step])
    return Trace(gates, cells, states)


def gradients(trace: Trace, of_states: Floats, weights: Floats, packing: Packing) -> tuple[Floats, Floats]:
    """The gradients of the gates' inputs and of the weights, from that of the states, which is overwritten."""
    size, later = weights.shape[1], slice(packing.width, None)
    forget, output, content = np.split(trace.gates, GATES, axis=2)
    squashed, kept = np.tanh(trace.cells), -content
    kept[:, later] += trace.cells[:, packing.previous]
    by_cell = output * (1 - squashed * squashed)
    slopes = 2 * kept * forget * (1 - forget), 2 * squashed * output * (1 - output), (1 - forget) * (1 - content**2)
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
    return of_gates, trace.states[:, packing.previous].transpose(0, 2, 1) @ of_gates[:, later]


def states_of(gates: Floats, rows: Integers, weights: Floats, packing: Packing) -> Floats:
    """One direction's states, as `run` gives them, for tokens whose inputs are `gates[:, rows]`.

    Tagging keeps no trace, and has the gate as the first axis so that each pass is over one stretch of memory.
    """
    states = np.empty((len(packing), weights.shape[1]), np.float32)
    cells = np.zeros((packing.width, weights.shape[1]), np.float32)
    for before, step in [(None, packing.steps[0]), *packing.links]:
        now = gates.take(rows[step], axis=1)
        if before:
            now += states[before] @ weights
        forget, output, content = np.tanh(now, out=now)
        now[:2] *= 0.5
        now[:2] += 0.5
        cell = cells[: len(content)]
        cell -= content
        cell *= forget
        cell += content
        np.multiply(np.tanh(cell, out=content), output, out=states[step])
    return states


def by_gate(weights: Floats) -> Floats:
    """Columns that have the gates side by side, with the gate as the first axis instead."""
    return np.stack(np.split(weights, GATES, axis=1))

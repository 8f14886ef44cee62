"""Softmax regression on soft labels, with dense and sparse features side by side.

scikit-learn's takes neither soft labels nor a mix of blocks, and works in double precision.
"""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
from scipy import sparse

from ...runtime.arrays import Floats

Matrix: TypeAlias = Floats | sparse.csr_array
MEMORY = 5
"""The steps from which L-BFGS estimates the curvature."""


def fit_softmax(blocks: Sequence[Matrix], targets: Floats, weights: Floats, penalty: float, steps: int) -> list[Floats]:
    """The weights of each block, (columns, types), and then the bias, (1, types). "No name" always scores 0.

    `targets` is (rows, types) and `weights` is (rows,). The loss is the weighed cross-entropy plus
    `penalty / 2` times the sum of the squared weights.
    """
    types, total = targets.shape[1], weights.sum()
    prior = (weights @ targets + 0.5) / (total + 1)
    start = np.log(prior / max(1 - prior.sum(), 1e-3)).astype(np.float32)[:, None]
    blocks = [*blocks, np.full((len(targets), 1), 3, np.float32)]
    cuts = np.cumsum([block.shape[1] for block in blocks])
    wanted = np.ascontiguousarray(targets.T)  # (types, rows), so that sums over the types are quick
    # Each weight is scaled by its curvature at the start, which makes the first steps nearly Newton's.
    curvature = np.concatenate([weights @ (block * block) for block in blocks])[:, None] * prior + penalty
    scale = (curvature**-0.5).astype(np.float32)

    def loss_and_gradient(point: Floats) -> tuple[float, Floats]:
        values = point * scale
        by_block = [block @ part for block, part in zip(blocks, np.split(values, cuts[:-1]), strict=True)]
        scores = (np.ascontiguousarray(np.add.reduce(by_block).T) + start).clip(-30, 30)
        odds = np.exp(scores)
        totals = 1 + odds.sum(axis=0)
        loss = weights @ (np.log(totals) - (scores * wanted).sum(axis=0)) + penalty / 2 * np.vdot(values, values)
        errors = np.ascontiguousarray(((odds / totals - wanted) * weights).T)
        return float(loss), (np.vstack([block.T @ errors for block in blocks]) + penalty * values) * scale

    *parts, bias = np.split(
        _minimise(loss_and_gradient, np.zeros((cuts[-1], types), np.float32), steps) * scale, cuts[:-1]
    )
    return [*parts, 3 * bias + start.T]


def _minimise(function: Callable[[Floats], tuple[float, Floats]], point: Floats, steps: int) -> Floats:
    """L-BFGS with backtracking, for at most `steps` evaluations of the function."""
    loss, gradient = function(point)
    history: list[tuple[Floats, Floats, float]] = []
    direction, length = gradient, 0.1
    for _ in range(steps):
        trial = point - np.float32(length) * direction
        trial_loss, trial_gradient = function(trial)
        if not trial_loss < loss:
            length /= 4
            continue
        moved, changed = trial - point, trial_gradient - gradient
        if (curvature := float(np.vdot(moved, changed))) > 1e-10:
            history = [*history, (moved, changed, curvature)][-MEMORY:]
        point, loss, gradient = trial, trial_loss, trial_gradient
        direction, length = _newton_direction(gradient, history), 1
    return point


def _newton_direction(gradient: Floats, history: Sequence[tuple[Floats, Floats, float]]) -> Floats:
    direction, shares = gradient.copy(), []
    for moved, changed, curvature in reversed(history):
        shares.append(np.vdot(moved, direction) / curvature)
        direction -= shares[-1] * changed
    if history:
        direction *= history[-1][2] / np.vdot(history[-1][1], history[-1][1])
    for (moved, changed, curvature), share in zip(history, reversed(shares), strict=True):
        direction += (share - np.vdot(changed, direction) / curvature) * moved
    return direction

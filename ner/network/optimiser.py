"""AdamW for the dense weights, and Adagrad by rows for the embeddings, of which a batch touches few."""

import numpy as np

from ...runtime.arrays import Floats
from .backpropagation import Gradients
from .model import BiLSTM

EMBEDDING_RATE = 0.07
"""Adagrad's rate. It is far above the dense weights', since a row is updated only where its attribute occurs."""
PACES = {"transitions": 3}
"""Factors of the learning rate. The transitions must grow large, and are too few to overfit."""
DECAY = 0.1
"""AdamW's weight decay, for the matrices in `DECAYED`."""
DECAYED = "to_gates", "recurrent", "to_tags"
MEAN_MEMORY, SQUARE_MEMORY = 0.9, 0.99
"""Adam's two betas. The second is below the usual 0.999, since a run may have only a few hundred steps."""
WARM_UP_STEPS = 30
"""The rate rises over these, while Adam's estimates are still poor."""


class Optimiser:
    """Changes a network's arrays in place."""

    def __init__(self, network: BiLSTM, rate: float) -> None:
        self._network, self._rate, self._steps = network, rate, 0
        self._moments: dict[str, Floats] = {}
        self._embedding_squares = np.full(len(network.embeddings), 1e-3, np.float32)

    def step(self, gradients: Gradients, remaining: float) -> None:
        """Apply one batch's gradients. The learning rate falls with the share of training that is `remaining`."""
        self._steps += 1
        pace = min(1, self._steps / WARM_UP_STEPS) * (remaining + 0.01)
        rows, change = gradients.attributes, gradients.embeddings
        self._embedding_squares[rows] += np.einsum("ij,ij->i", change, change) / max(change.shape[1], 1)
        change *= (EMBEDDING_RATE * pace / np.sqrt(self._embedding_squares[rows]))[:, None]
        self._network.embeddings[rows] -= change

        rate = self._rate * pace * (1 - SQUARE_MEMORY**self._steps) ** 0.5 / (1 - MEAN_MEMORY**self._steps)
        for name, gradient in gradients.dense.items():
            if name not in self._moments:
                self._moments[name] = np.zeros((2, *gradient.shape), np.float32)
            mean, square = self._moments[name]
            mean += (1 - MEAN_MEMORY) * (gradient - mean)
            square += (1 - SQUARE_MEMORY) * (gradient * gradient - square)
            weights = getattr(self._network, name)
            weights -= rate * PACES.get(name, 1) * mean / (np.sqrt(square) + 1e-6)
            if name in DECAYED:
                weights *= 1 - self._rate * pace * DECAY

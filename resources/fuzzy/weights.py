"""What was learned about spellings: the edit scores, and the ranker. `python -m benchmarks fit_matcher` fits both."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...runtime.arrays import Floats
from .alignment import EditScores

WEIGHTS = Path(__file__).with_name("weights.npz")
STEPS = 16
"""Edit scores are saved in sixteenths, as bytes, which makes the file small."""


class Ranker(NamedTuple):
    """A network with one hidden layer. It gives the log of a candidate's odds against the name being absent."""

    hidden: Floats
    """(features, units)"""
    bias: Floats
    output: Floats
    direct: Floats
    """From the features straight to the output."""

    def log_odds(self, features: Floats) -> Floats:
        odds: Floats = np.tanh(features @ self.hidden + self.bias) @ self.output + features @ self.direct
        return odds


class Weights(NamedTuple):
    edits: EditScores
    ranker: Ranker

    def save(self, path: Path = WEIGHTS) -> None:
        edits = {name: np.round(STEPS * table).clip(-127, 127) for name, table in self.edits._asdict().items()}
        arrays = {name: table.astype(np.int8) for name, table in edits.items()} | self.ranker._asdict()
        np.savez_compressed(path, **arrays)


@cache
def shipped_weights() -> Weights:
    with np.load(WEIGHTS) as saved:
        edits = EditScores(*(saved[name].astype(np.float32) / STEPS for name in EditScores._fields))
        return Weights(edits, Ranker(*(saved[name] for name in Ranker._fields)))

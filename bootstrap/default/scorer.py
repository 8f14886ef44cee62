"""The scorers: small networks that turn evidence into a probability of each type, in any language.

`python -m benchmarks fit_scorers` fits them on the open sets that `NOTICE` names, and writes `scorers.npz`. Every type
is scored with the same weights, so there may be any number of types. For a row's features `shared` and `typed[t]`:

    hidden[t] = relu(shared @ from_shared + typed[t] @ from_typed + kinds[any] + kinds[t])
    rivals    = the maximum of hidden[t] over the types
    score[t]  = relu(hidden[t] @ from_own + rivals @ from_rivals + bias) @ to_score + score_bias

The probabilities are the softmax of the scores and of a 0 for "no name".
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ...runtime.arrays import Floats
from ...text.corpus import Integers
from ...text.types import NAME_TYPES
from .evidence import Evidence

SCORERS = Path(__file__).with_name("scorers.npz")
KINDS = (*NAME_TYPES, "a user's own type")
BLOCK = 1 << 12
"""Rows that are scored at a time, few enough for their features to stay in the processor's cache."""


@dataclass(frozen=True, eq=False)
class EvidenceScorer:
    """One network. `kinds` has a row for each of `KINDS`, and a last row that is added for any type."""

    features: NDArray[np.str_]
    """The names of the shared features, and then those of the typed ones."""
    from_shared: Floats
    from_typed: Floats
    kinds: Floats
    from_own: Floats
    from_rivals: Floats
    bias: Floats
    to_score: Floats
    score_bias: Floats

    def probabilities(
        self, evidence_of: Callable[[Integers], Evidence], rows: Integers, types: Sequence[str]
    ) -> Floats:
        """The probability of each type for these rows, with the shape (rows, types)."""
        starts = self.kinds[kind_numbers(types)] + self.kinds[-1]
        blocks = [self._score(evidence_of(rows[at : at + BLOCK]), starts) for at in range(0, len(rows), BLOCK)]
        return np.vstack([np.zeros((0, len(types)), np.float32), *blocks])

    def _score(self, evidence: Evidence, starts: Floats) -> Floats:
        assert self.features.tolist() == evidence.shared_names + evidence.typed_names, "the scorers need fitting again"
        rows, types, width = evidence.typed.shape
        hidden = (evidence.typed.reshape(-1, width) @ self.from_typed).reshape(rows, types, -1)
        hidden += (evidence.shared @ self.from_shared)[:, None]
        hidden += starts
        np.maximum(hidden, 0, out=hidden)
        upper = (hidden.reshape(rows * types, -1) @ self.from_own).reshape(rows, types, -1)
        upper += (hidden.max(axis=1) @ self.from_rivals + self.bias)[:, None]
        np.maximum(upper, 0, out=upper)
        scores = (upper.reshape(rows * types, -1) @ self.to_score).reshape(rows, types) + self.score_bias
        odds = np.exp(scores.clip(-30, 30))
        probabilities: Floats = odds / (1 + odds.sum(axis=1, keepdims=True))
        return probabilities


Scorers = Mapping[str, EvidenceScorer]
"""By stage: `known words`, `words 1`, `words 2`, `spans`, `mentions` and `names`."""


def kind_numbers(types: Sequence[str]) -> list[int]:
    """Each type's place in `KINDS`."""
    return [KINDS.index(kind) if kind in NAME_TYPES else len(NAME_TYPES) for kind in types]


def load_scorers(path: Path | None = None) -> Scorers:
    """The scorers in a file, by default the package's own."""
    with np.load(path or SCORERS) as arrays:
        stages = dict.fromkeys(name.partition("/")[0] for name in arrays)
        return {
            stage: EvidenceScorer(*(arrays[f"{stage}/{field.name}"] for field in fields(EvidenceScorer)))
            for stage in stages
        }


def save_scorers(path: Path, scorers: Scorers) -> None:
    arrays = {f"{stage}/{name}": array for stage, scorer in scorers.items() for name, array in vars(scorer).items()}
    np.savez_compressed(path, **arrays)

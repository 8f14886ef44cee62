"""Fitting one of bootstrapping's scorers by gradient descent. This needs PyTorch; the product runs them in NumPy."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import torch

from naamkosh.bootstrap.default.evidence import Evidence
from naamkosh.bootstrap.default.scorer import KINDS, EvidenceScorer, kind_numbers

BATCH, RATE, WARM_UP_STEPS = 512, 6e-3, 20
OWN_TYPE_SHARE = 0.1
"""In this share of the batches every type passes for a user's own, so that those are learned from all the data."""


class Examples(NamedTuple):
    """The rows of one episode. `targets` is (rows, types), and `weights` is (rows,)."""

    types: list[str]
    evidence: Evidence
    targets: np.ndarray
    weights: np.ndarray


class ScorerShape(NamedTuple):
    """A scorer's two layers, and how it is trained. `dropout` is the share of the shared features that are hidden."""

    hidden: int
    upper: int
    epochs: int
    dropout: float
    decay: float = 0.4


def fit_scorer(examples: Sequence[Examples], shape: ScorerShape) -> EvidenceScorer:
    """Minimise the weighed cross-entropy with AdamW. The forward pass is the one of `EvidenceScorer`."""
    torch.manual_seed(0)
    torch.set_num_threads(1)
    first, random = examples[0].evidence, np.random.default_rng(0)
    sizes = {
        "from_shared": (len(first.shared_names), shape.hidden),
        "from_typed": (len(first.typed_names), shape.hidden),
        "kinds": (len(KINDS) + 1, shape.hidden),
        "from_own": (shape.hidden, shape.upper),
        "from_rivals": (shape.hidden, shape.upper),
        "bias": (1, shape.upper),
        "to_score": (shape.upper, 1),
    }
    net = {name: torch.randn(size) * 0.6 / max(size[0], 30) ** 0.5 for name, size in sizes.items()}
    net["score_bias"] = torch.full((1,), -2.0)
    optimiser = torch.optim.AdamW(
        [each.requires_grad_() for each in net.values()], weight_decay=shape.decay, fused=True
    )
    groups = _by_type_count(examples)
    mean_weight = float(np.concatenate([each.weights for each in examples]).mean())
    batches = [
        (group, rows)
        for _ in range(shape.epochs)
        for group in groups
        for rows in torch.randperm(len(group[0])).split(BATCH)
    ]
    for step, number in enumerate(random.permutation(len(batches))):
        optimiser.param_groups[0]["lr"] = RATE * min(1, (step + 1) / WARM_UP_STEPS) * (1 - step / len(batches))
        group, rows = batches[number]
        shared, typed, kinds, targets, weights = (column.index_select(0, rows) for column in group)
        kept = (torch.rand(16, shared.shape[1]) > shape.dropout) / (1 - shape.dropout)
        shared = shared * kept[rows % len(kept)]
        kinds = kinds.clamp(min=len(KINDS) - 1) if random.random() < OWN_TYPE_SHARE else kinds
        starts = torch.nn.functional.one_hot(kinds, len(KINDS)).float() @ net["kinds"][:-1]
        hidden = torch.relu(
            (shared @ net["from_shared"] + net["kinds"][-1])[:, None] + typed @ net["from_typed"] + starts
        )
        upper = torch.relu(hidden @ net["from_own"] + (hidden.amax(1) @ net["from_rivals"] + net["bias"])[:, None])
        scores = torch.nn.functional.pad((upper @ net["to_score"])[..., 0] + net["score_bias"], (0, 1))
        loss = -(scores.log_softmax(1) * targets).sum(1) @ weights / (BATCH * mean_weight)
        optimiser.zero_grad()
        loss.backward()
        optimiser.step()
    features = np.array(first.shared_names + first.typed_names)
    return EvidenceScorer(features, **{name: weights.detach().numpy() for name, weights in net.items()})


def _by_type_count(examples: Sequence[Examples]) -> list[list[torch.Tensor]]:
    """The episodes with equally many types, as one table: features, kinds, targets with "no name" last, and weights."""
    groups: dict[int, list[list[np.ndarray]]] = {}
    for types, evidence, targets, weights in examples:
        targets = np.column_stack([targets, (1 - targets.sum(axis=1)).clip(0)]).astype(np.float32)
        kinds = np.tile(kind_numbers(types), (len(targets), 1))
        groups.setdefault(len(types), []).append(
            [evidence.shared, evidence.typed, kinds, targets, weights.astype(np.float32)]
        )
    return [
        [torch.from_numpy(np.concatenate(column)) for column in zip(*rows, strict=True)] for rows in groups.values()
    ]

"""How much each source of labels says, and how often others agree with it."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..training.resources import Resources
from .sample import labelled_sample

if TYPE_CHECKING:
    from ...db.store import Store

LEAST_CONFIDENCE = 0.2
"""A source's fainter spans are left out of the figures that training reports."""


class SourceStatistics(NamedTuple):
    """Counted on the sample of the store's text that training reads. The shares are from 0 to 1."""

    name: str
    mentions: int
    coverage: float
    """Of all tokens, the share that it labels."""
    overlap: float
    """Of the tokens that it labels, the share that another source labels too."""
    conflicts: float
    """Of the tokens that it labels, the share that another source labels otherwise."""


def source_statistics(store: "Store") -> list[SourceStatistics]:
    """A row for each source, or none where the store holds no text."""
    if not store.texts.summaries():
        return []
    corpus, _, sources = labelled_sample(Resources(store))
    confident = [found[found.scores >= LEAST_CONFIDENCE] for _, found, _ in sources]
    labels = np.full((len(sources), len(corpus)), -1, np.int16)  # each source's likeliest type at each token
    for own, found in zip(labels, confident, strict=True):
        own[found.positions] = found.by_token(len(corpus))[found.positions].argmax(axis=1)
    rows = []
    for source, found, own in zip(sources, confident, labels, strict=True):
        others, covered = labels[:, own >= 0], max(int((own >= 0).sum()), 1)
        overlap, conflicts = (others >= 0).sum(axis=0) > 1, ((others >= 0) & (others != own[own >= 0])).any(axis=0)
        shares = others.shape[1] / len(corpus), int(overlap.sum()) / covered, int(conflicts.sum()) / covered
        rows.append(SourceStatistics(source.name, len(found), *shares))
    return rows

"""How much each source of labels says, and how often others agree with it."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...resources.packs.pack import load_pack
from ..sources import Sources
from .sample import poll

if TYPE_CHECKING:
    from ...db.store import Store

LEAST_CONFIDENCE = 0.2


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
    corpus, types, votes = poll(Sources(store, load_pack(store.language)))
    cast = [(source.name, found[found.confidences >= LEAST_CONFIDENCE]) for source, found in votes]
    surest = (found.by_token(len(corpus), len(types) + 1) for _, found in cast)
    labels = np.stack([np.where(table.any(axis=1), table.argmax(axis=1), -1).astype(np.int16) for table in surest])
    rows = []
    for (name, found), own in zip(cast, labels, strict=True):
        others, covered = labels[:, own >= 0], max(int((own >= 0).sum()), 1)
        overlap, conflicts = (others >= 0).sum(axis=0) > 1, ((others >= 0) & (others != own[own >= 0])).any(axis=0)
        shares = others.shape[1] / len(corpus), int(overlap.sum()) / covered, int(conflicts.sum()) / covered
        rows.append(SourceStatistics(name, len(found), *shares))
    return rows

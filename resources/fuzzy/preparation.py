"""Indexing an imported list at once, where that is cheap, so that even the first `match` starts quickly."""

from ...db.store import Store

MOST_NAMES = 100_000
"""Grouping and indexing so many take a few seconds. More must wait for a command that needs them."""


def prepare_matching(store: Store) -> None:
    """A store with text or a wiki is left alone: grouping reads those too, and its next job would undo the work."""
    if store.names.stamp()[1] <= MOST_NAMES and not store.texts.summaries() and not store.pages.count():
        from .entities import EntityMatcher

        EntityMatcher.of(store)

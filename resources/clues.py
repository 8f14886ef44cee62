"""Clue lists: the pack's, joined with those that jobs have learned."""

from typing import TYPE_CHECKING

from ..text.keys import name_key
from .packs import Pack

if TYPE_CHECKING:
    from ..db.store import Store


def clue_lists(store: "Store", pack: Pack) -> dict[str, frozenset[str]]:
    """The keys in each list. A learned list with the name of one of the pack's adds to it."""
    lists = dict(pack.clues)
    for name, words in store.clues.all().items():
        lists[name] = lists.get(name, frozenset()) | {name_key(word) for word in words}
    return dict(sorted(lists.items()))

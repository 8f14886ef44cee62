"""The titles that a list or a wiki has, and that are no names: films, dishes, diseases and the like.

They count against a phrase without ruling it out, as a person's rejection does. They are in no gazetteer or export.
"""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ...text.keys import name_key

if TYPE_CHECKING:
    from ...db.store import Store

_STORED_AS = "non-names"


def non_names(store: "Store | None") -> dict[str, list[str]]:
    """Their keys, for each wiki and each list's file."""
    return (store.arrays.get(_STORED_AS) if store else None) or {}


def keep_non_names(store: "Store", origin: str, titles: Iterable[str]) -> None:
    """Put these titles in place of those that a wiki or a list's file gave before."""
    with store.writing():
        every = non_names(store) | {origin: sorted(set(map(name_key, titles)))}
        if every := {name: keys for name, keys in every.items() if keys}:
            store.arrays.put(_STORED_AS, every, _STORED_AS)
        else:
            store.arrays.remove(_STORED_AS)

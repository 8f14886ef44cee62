"""Name lists from elsewhere, kept in the store as gazetteers."""

import re
from collections import Counter
from collections.abc import Iterable

from ...db.names import Name
from ...db.store import Store
from ...runtime.errors import NaamkoshError, StrPath
from ...runtime.reading import list_files
from .name_lists import read_seeds, source_name

SOURCE = "list"
DEFAULT_SCORE = 0.8

_QUALIFIER = re.compile(r"(?<=\S) ?\([^()]*\)$")


def import_gazetteers(
    store: Store, paths: Iterable[StrPath], *, type: str | None = None, score: float = DEFAULT_SCORE
) -> dict[str, Counter[str]]:
    """Store each list in place of an earlier one of its file's name, and count its names by type.

    A closing qualifier in brackets, as Wikipedia's titles have, is dropped: running text never has it.
    """
    lists: dict[str, dict[tuple[str, str], None]] = {}
    for path in list_files(paths):
        names = ((_QUALIFIER.sub("", seed.name), seed.type) for seed in read_seeds(path, type))
        lists.setdefault(source_name(path), {}).update(dict.fromkeys(names))
    with store.writing():
        for origin, entries in lists.items():
            store.names.replace(SOURCE, (Name(*entry, score, SOURCE, origin) for entry in entries), origin=origin)
    return {origin: Counter(kind for _, kind in entries) for origin, entries in lists.items()}


def remove_gazetteer(store: Store, path: StrPath) -> None:
    """Drop the names that were imported from a file of this name."""
    origins = store.names.origins(SOURCE)
    if source_name(path) not in origins:
        raise NaamkoshError(
            f"No list '{source_name(path)}' was imported. The store has: {', '.join(origins) or 'none'}."
        )
    store.names.replace(SOURCE, (), origin=source_name(path))

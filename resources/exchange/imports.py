"""Name lists from elsewhere, kept in the store as gazetteers."""

import re
from collections import Counter
from collections.abc import Iterable

from ...db.names import Name
from ...db.store import Store
from ...runtime.errors import NaamkoshError, StrPath, display_name, file_error
from ...runtime.progress import note
from ...runtime.reading import list_files
from ...text.types import NOT_A_NAME
from .name_lists import read_seeds, source_name

SOURCE = "list"
DEFAULT_SCORE = 0.8

_QUALIFIER = re.compile(r"(?<=\S) ?[(（][^()（）]*[)）]$")


def import_gazetteers(
    store: Store,
    paths: Iterable[StrPath],
    *,
    type: str | None = None,
    score: float = DEFAULT_SCORE,
    column: str | None = None,
    type_column: str | None = None,
    language: str | None = None,
) -> dict[str, Counter[str]]:
    """Store each list in place of an earlier one of its file's name, and count its names by type.

    A closing qualifier in brackets, as Wikipedia's titles have, is dropped: running text never has it. The lists are
    read as `read_seeds` reads them, in the store's language unless another is given.
    """
    lists: dict[str, dict[tuple[str, str], None]] = {}
    for path in list_files(paths):
        seeds = read_seeds(path, type, column=column, type_column=type_column, language=language or store.language)
        names = [(_QUALIFIER.sub("", seed.name), seed.type) for seed in seeds if seed.type != NOT_A_NAME]
        if len(names) < len(seeds):
            note(f"{display_name(path)}: rows marked as no names, left out: {len(seeds) - len(names):,}")
        if not names:
            raise file_error(path, "every row is marked as no name. Import it without --gazetteer.")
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

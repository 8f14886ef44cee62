"""Name lists from elsewhere, kept in the store as gazetteers."""

from collections import Counter
from collections.abc import Iterable

from ...db.names import Name
from ...db.store import Store
from ...runtime.errors import NaamkoshError, StrPath, display_name, file_error
from ...runtime.progress import note
from ...runtime.reading import list_files
from ...text.titles import without_qualifier
from ...text.types import NOT_A_NAME
from ..gazetteers.non_names import keep_non_names
from .name_lists import read_seeds, source_name

SOURCE = "list"
DEFAULT_SCORE = 0.8
"""A list's entries are taken to be mostly right. Jobs work out from the text how far to trust each list."""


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
    r"""Keep lists of names as gazetteers, each in place of an earlier one of its file's name.

    A closing qualifier in brackets, as Wikipedia's titles have, is dropped: running text never has it. Rows of the
    type `OTHER` or `NONE` are in no gazetteer, and count against their phrases when the text is searched for names.

    Args:
        store: the store that keeps them.
        paths: the lists' files or folders, which are read as `read_seeds` reads them.
        type: the type of the names in a file that gives none.
        score: the entries' score. A job works out how far to trust each list, so this need not be given.
        column: the column that holds the names.
        type_column: the column that holds their types.
        language: the language whose column is wanted, if that is not the store's.

    Returns:
        For each file, the number of its names of each type.

    Raises:
        NaamkoshError: where a file cannot be read as a list, or has no names.

    Example:
        >>> _ = Path("rivers.txt").write_text("గోదావరి\nకృష్ణా (నది)\n", "utf-8")
        >>> import_gazetteers(store, ["rivers.txt"], type="LOC")
        {'rivers.txt': Counter({'LOC': 2})}
    """
    lists: dict[str, dict[tuple[str, str, str], None]] = {}
    for path in list_files(paths):
        seeds = read_seeds(path, type, column=column, type_column=type_column, language=language or store.language)
        if (others := sum(seed.type == NOT_A_NAME for seed in seeds)) == len(seeds):
            raise file_error(path, "every row is marked as no name. Import it without --gazetteer.")
        if others:
            note(f"{display_name(path)}: rows marked as no names, which count against their phrases: {others:,}")
        rows = ((without_qualifier(seed.name, after_comma=False), seed.type, seed.name) for seed in seeds)
        lists.setdefault(source_name(path), {}).update(dict.fromkeys(rows))
    counts = {}
    with store.writing():
        for origin, entries in lists.items():
            names = [
                Name(name, kind, score, SOURCE, origin, title if title != name else "")
                for name, kind, title in entries
                if kind != NOT_A_NAME
            ]
            store.names.replace(SOURCE, names, origin=origin)
            keep_non_names(store, origin, (name for name, kind, _ in entries if kind == NOT_A_NAME))
            counts[origin] = Counter(kind for _, kind in dict.fromkeys(name[:2] for name in names))
    return counts


def remove_gazetteer(store: Store, path: StrPath) -> None:
    """Drop the names that were imported from a file of this name."""
    origins = store.names.origins(SOURCE)
    if source_name(path) not in origins:
        raise NaamkoshError(
            f"No list '{source_name(path)}' was imported. The store has: {', '.join(origins) or 'none'}."
        )
    with store.writing():
        store.names.replace(SOURCE, (), origin=source_name(path))
        keep_non_names(store, source_name(path), ())

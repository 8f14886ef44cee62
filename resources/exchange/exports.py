"""The store's resources as lines that spreadsheets, spaCy and GATE read."""

import json
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import TextIO

from ...db.names import Name
from ...db.patterns import Pattern
from ...db.store import Store
from ...db.texts import WIKI
from ...runtime.errors import StrPath, file_error
from ...runtime.progress import note
from ...runtime.tables import Rows, tsv_lines
from ...runtime.writing import atomic_write_text
from ...text.corpus import Corpus
from ...text.keys import name_key
from ...text.types import facts_of
from .spellings import spellings_of

ATTRIBUTION = (
    "Names, categories and text from Wikipedia ({wikis}) are the work of its contributors, under the licence "
    "CC BY-SA 4.0 (https://creativecommons.org/licenses/by-sa/4.0/). Each page's history names its authors."
)
NAME_COLUMNS = "name", "type", "score", "source", "page"
PATTERN_COLUMNS = (
    *("id", "pattern", "type", "relative_frequency", "precision", "accepted"),
    *("positive", "negative", "error", "estimated", "round", "source", "example"),
)
GATE_COLON_FOLDER = "with-colons"


def distinct_names(names: Iterable[Name]) -> Iterator[Name]:
    """The first entry of each name and type, whatever its source, and a later one only if it has another article."""
    pages: dict[tuple[str, str], set[str]] = {}
    for name in names:
        known = pages.setdefault((name.key or name_key(name.name), name.type), set())
        if not known or (name.page and name.page not in known):
            known.add(name.page)
            yield name


def name_rows(names: Iterable[Name]) -> Rows:
    return ([getattr(name, column) for column in NAME_COLUMNS] for name in distinct_names(names))


def pattern_rows(patterns: Iterable[Pattern]) -> Rows:
    return ([getattr(pattern, column) for column in PATTERN_COLUMNS] for pattern in patterns)


def name_table(names: Iterable[Name]) -> Iterator[str]:
    """Write names as a table, with no name and type twice unless it has two articles.

    Args:
        names: a gazetteer's entries, best first.

    Returns:
        The lines of a TSV file, with its header.

    Example:
        >>> list(name_table([Name("గోవా", "LOC", 0.9, "list")]))[1].split()
        ['గోవా', 'LOC', '0.9', 'list']
    """
    return tsv_lines(NAME_COLUMNS, name_rows(names))


def pattern_table(patterns: Iterable[Pattern]) -> Iterator[str]:
    """Write the Pattern Table.

    Args:
        patterns: its rows.

    Returns:
        The lines of a TSV file, with its header.

    Example:
        >>> next(pattern_table(store.patterns.all())).split()[:3]
        ['id', 'pattern', 'type']
    """
    return tsv_lines(PATTERN_COLUMNS, pattern_rows(patterns))


def spacy_patterns(names: Iterable[Name], texts: Iterable[Corpus] = ()) -> Iterator[str]:
    """Write patterns for spaCy's EntityRuler. A Wikipedia name's `id` is its article's title.

    spaCy compares characters, so a name has a pattern for each of its usual encodings, and each that the `texts` have.

    Args:
        names: a gazetteer's entries, best first.
        texts: the texts in which other encodings are looked for.

    Yields:
        A line of JSON for each pattern.

    Example:
        >>> print(*spacy_patterns([Name("గోవా", "LOC", 0.9, "list")]))
        {"label": "LOC", "pattern": "గోవా"}
    """
    for name in _in_every_spelling(names, texts):
        pattern = {"label": name.type, "pattern": name.name} | ({"id": name.page} if name.page else {})
        yield json.dumps(pattern, ensure_ascii=False) + "\n"


def write_gate_lists(names: Iterable[Name], folder: StrPath, texts: Iterable[Corpus] = ()) -> Path:
    """Write GATE's lists, one for each type and source. No file changes unless all are written.

    GATE takes a colon for the start of an entry's features, and has no escape for it. So names with one are listed in
    the subfolder `with-colons`, for a gazetteer with another separator. Where the colon was typed for a visarga, the
    main lists have the name with the visarga.

    Args:
        names: a gazetteer's entries, best first.
        folder: where the lists go. It is made if it is not there.
        texts: the texts in which other encodings of the names are looked for.

    Returns:
        The path of `lists.def`, which GATE loads.

    Raises:
        NaamkoshError: when the folder is a file, or cannot be written.

    Example:
        >>> write_gate_lists(store.names.all(), "gate").name
        'lists.def'
    """
    if Path(folder).is_file():
        raise file_error(folder, "this is a file, and GATE's lists need a folder. Give a folder's name.")
    main, with_colons = Path(folder), Path(folder, GATE_COLON_FOLDER)
    files: dict[Path, TextIO] = {}
    with ExitStack() as stack:

        def opened(path: Path) -> TextIO:
            if path not in files:
                path.parent.mkdir(parents=True, exist_ok=True)
                files[path] = stack.enter_context(atomic_write_text(path))
            return files[path]

        def add(place: Path, name: Name, entry: str) -> None:
            major = facts_of(name.type).noun or re.sub(r"\W", "_", name.type.lower())
            if (path := place / f"{major}_{name.source}.lst") not in files:
                opened(place / "lists.def").write(f"{path.name}:{major}:{name.source}\n")
            opened(path).write(" ".join(entry.split()) + "\n")

        opened(main / "lists.def")
        for name in _in_every_spelling(names, texts):
            if ":" in name.name:
                add(with_colons, name, name.name)
            if ":" not in (entry := re.sub(r"(?<=(.)):", _visarga, name.name)):
                add(main, name, entry)
        for file in files.values():
            file.flush()
    if with_colons / "lists.def" in files:
        note(f"Names with a colon are in {with_colons}. Load those lists with gazetteerFeatureSeparator set to \\t.")
    return main / "lists.def"


def _visarga(colon: re.Match[str]) -> str:
    """The visarga of the script of the letter before a colon, or the colon itself if that script has none."""
    script = unicodedata.name(colon[1], "").partition(" ")[0]
    try:
        return colon[0] if colon[1].isdigit() else unicodedata.lookup(f"{script} SIGN VISARGA")
    except KeyError:
        return colon[0]


def attribution(store: Store) -> str | None:
    """Give the credit that Wikipedia's licence asks for.

    Args:
        store: the store that something is exported from.

    Returns:
        The credit, or `None` if the store has no names, pages or text from Wikipedia.

    Raises:
        NaamkoshError: when the store is damaged.

    Example:
        >>> "CC BY-SA 4.0" in attribution(store)
        True
    """
    wikis = store.names.origins("wiki")
    if not wikis and not store.pages.count() and not has_wiki_text(store):
        return None
    return ATTRIBUTION.format(wikis=", ".join(filter(None, wikis)) or f"language {store.language or 'not known'}")


def has_wiki_text(store: Store) -> bool:
    """Whether some of the store's text is Wikipedia's, and with it some of what was learned from that text."""
    return any(text.source == WIKI for text in store.texts.summaries())


def own_folder(folder: StrPath, mark: str) -> Path:
    """A folder for an export: new, empty, or one whose README has this mark, as an earlier export's has."""
    place = Path(folder)
    try:
        place.mkdir(parents=True, exist_ok=True)
        is_own = (place / "README.md").is_file() and mark in (place / "README.md").read_text("utf-8", "replace")
        if not is_own and any(place.iterdir()):
            raise file_error(place, "this folder has other files in it. Give a new or an empty one.")
    except OSError as error:
        raise file_error(place, f"cannot be used as a folder ({error.strerror}). Choose another place.") from None
    return place


def _in_every_spelling(names: Iterable[Name], texts: Iterable[Corpus]) -> Iterable[Name]:
    """Each spelling once. Names come best first, and a plain lookup cannot choose between types."""
    listed, best = list(names), dict[str, Name]()
    for name, spellings in zip(listed, spellings_of([name.name for name in listed], texts), strict=True):
        for spelling in spellings:
            best.setdefault(spelling, name._replace(name=spelling))
    return best.values()

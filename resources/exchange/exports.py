"""The store's resources as lines that spreadsheets, spaCy and GATE read. Every export streams."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import TextIO

from ...db.names import Name
from ...db.patterns import Pattern
from ...db.store import Store
from ...runtime.errors import StrPath, file_error
from ...runtime.sheets import as_text
from ...runtime.writing import atomic_write_text

ATTRIBUTION = (
    "Names and categories from Wikipedia ({wikis}) are the work of its contributors, under the licence "
    "CC BY-SA 4.0 (https://creativecommons.org/licenses/by-sa/4.0/). Each page's history names its authors."
)
PATTERN_COLUMNS = (
    *("id", "pattern", "type", "relative_frequency", "precision", "accepted"),
    *("positive", "negative", "error", "estimated", "round", "source", "example"),
)
_GATE_MAJOR_TYPES = {"PER": "person", "LOC": "location", "ORG": "organization"}


def tsv_lines(header: Sequence[str], rows: Iterable[Iterable[object]]) -> Iterator[str]:
    """A table in which text stays text: no cell holds a tab or a line end, and none opens as a formula."""
    yield "\t".join(header) + "\n"
    yield from ("\t".join(map(_cell, row)) + "\n" for row in rows)


def name_table(names: Iterable[Name]) -> Iterator[str]:
    """The lines of a TSV file of names."""
    rows = ((name.name, name.type, name.score, name.source, name.page) for name in names)
    return tsv_lines(("name", "type", "score", "source", "page"), rows)


def pattern_table(patterns: Iterable[Pattern]) -> Iterator[str]:
    """The lines of the Pattern Table as a TSV file."""
    return tsv_lines(PATTERN_COLUMNS, ([getattr(row, column) for column in PATTERN_COLUMNS] for row in patterns))


def spacy_patterns(names: Iterable[Name]) -> Iterator[str]:
    """JSON Lines for spaCy's EntityRuler. A Wikipedia name's `id` is its article's title."""
    for name in _with_best_type(names):
        pattern = {"label": name.type, "pattern": name.name} | ({"id": name.page} if name.page else {})
        yield json.dumps(pattern, ensure_ascii=False) + "\n"


def write_gate_lists(names: Iterable[Name], folder: StrPath) -> Path:
    """Write a list for each type and source, and return their `lists.def`. No file changes unless all are written."""
    if Path(folder).is_file():
        raise file_error(folder, "this is a file, and GATE's lists need a folder. Give a folder's name.")
    Path(folder).mkdir(parents=True, exist_ok=True)
    index_path = Path(folder, "lists.def")
    lists: dict[tuple[str, str], TextIO] = {}
    with ExitStack() as stack:
        index = stack.enter_context(atomic_write_text(index_path))
        for name in _with_best_type(names):
            major = _GATE_MAJOR_TYPES.get(name.type) or re.sub(r"\W", "_", name.type.lower())
            if (major, name.source) not in lists:
                file_name = f"{major}_{name.source}.lst"
                lists[major, name.source] = stack.enter_context(atomic_write_text(Path(folder, file_name)))
                index.write(f"{file_name}:{major}:{name.source}\n")
            lists[major, name.source].write(" ".join(name.name.split()) + "\n")
        for file in index, *lists.values():
            file.flush()
    return index_path


def attribution(store: Store) -> str | None:
    """The credit that Wikipedia's licence asks for, if the store holds anything of Wikipedia's."""
    wikis = store.names.origins("wiki")
    if not wikis and not store.pages.count():
        return None
    return ATTRIBUTION.format(wikis=", ".join(filter(None, wikis)) or f"language {store.language or 'not known'}")


def _with_best_type(names: Iterable[Name]) -> Iterator[Name]:
    """Each spelling once. Names come best first, and a plain lookup cannot choose between types."""
    seen: set[str] = set()
    for name in names:
        if name.name not in seen:
            seen.add(name.name)
            yield name


def _cell(value: object) -> str:
    if isinstance(value, str):
        return as_text(value)
    if isinstance(value, float):
        return f"{value:.6g}"
    return "" if value is None else str(int(value) if isinstance(value, bool) else value)

"""What bootstrapping starts from: the texts, and all that the store knows of names."""

import hashlib
import json
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from pathlib import Path

from ..db.texts import StoredText
from ..resources.curation.view import LIKELY, StoreView
from ..runtime.errors import NaamkoshError
from ..text.documents.reading import opening_text
from ..text.documents.settings import TextSettings
from ..text.keys import name_key
from .known import Known
from .method import SOURCE

DumpReader = Callable[[Path], Iterable[StoredText] | None]
"""Gives the articles of a file that is a Wikipedia dump, and `None` for any other."""


def sample_of(files: Sequence[Path], settings: TextSettings) -> str:
    """The start of the first file that can be read twice, by which to know the script."""
    for path in islice(filter(Path.is_file, files), 1):
        return opening_text(path, settings)
    return ""


def known_names(view: StoreView) -> Known:
    """The seeds that have one type, and as hints the names from Wikipedia and lists, each under its best type."""
    types: dict[str, set[str]] = {}
    for seed in view.seeds:
        types.setdefault(name_key(seed.name), set()).add(seed.type)
    sure = {key: kinds.pop() for key, kinds in types.items() if len(kinds) == 1}
    hints: dict[str, str] = {}
    lower_case = {name_key(seed.name) for seed in view.seeds if seed.name.islower()}
    for name in view.names():
        if name.source != SOURCE and name.score >= LIKELY and name.type in view.types and name.key not in types:
            hints.setdefault(name.key, name.type)
            if name.name.islower():
                lower_case.add(name.key)
    if not sure and not hints:
        raise NaamkoshError(
            "There are no seed names for this language. Give --seeds a file of 'name<TAB>type' lines, "
            "with a few dozen names of each type that are common in the text."
        )
    return Known(sure, hints, view.not_names, view.not_names and view.not_names & view.name_parts, lower_case)


def fingerprint(*parts: object) -> str:
    """A digest of plain values, by which a run knows its own checkpoint."""
    return hashlib.sha256(json.dumps(parts, sort_keys=True, default=sorted).encode()).hexdigest()

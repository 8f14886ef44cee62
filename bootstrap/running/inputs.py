"""What bootstrapping starts from: the texts, and all that the store knows of names."""

import hashlib
import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from statistics import median

from ...db.texts import StoredText, digest_of
from ...resources.curation.view import LIKELY, SEED_SOURCE, StoreView
from ...resources.gazetteers.non_names import non_names
from ...resources.gazetteers.short_forms import whole_and_short
from ...resources.packs.pack import Pack
from ...runtime.errors import NaamkoshError, display_name
from ...runtime.workers import Workers
from ...text.documents.reading import opening_text
from ...text.documents.settings import TextSettings
from ...text.keys import name_key
from ...text.raw import read_corpus_parts
from ...text.types import NOT_A_NAME, TypeHierarchy
from ..known import Known, NameList
from ..method import SOURCE

DumpReader = Callable[[Path], Iterable[StoredText] | None]
"""Gives the articles of a file that is a Wikipedia dump, and `None` for any other."""


def sample_of(files: Sequence[Path], settings: TextSettings) -> str:
    """The start of the first file that can be read twice, by which to know the script."""
    for path in islice(filter(Path.is_file, files), 1):
        return opening_text(path, settings)
    return ""


def read_texts(
    files: Sequence[Path], pack: Pack, read_dump: DumpReader | None, workers: Workers, settings: TextSettings
) -> Iterator[StoredText]:
    """The text of these files and dumps, a part at a time."""
    for path in files:
        if (articles := read_dump(path) if read_dump and path.is_file() else None) is not None:
            yield from articles
            continue
        origin = display_name(path.resolve()) if path.is_file() else ""
        for corpus in read_corpus_parts(path, pack.abbreviations, workers, settings):
            # Text from a pipe has no name by which a later text could take its place, so its first part names it.
            origin = origin or f"{display_name(path)} {digest_of(corpus)[:8]}"
            yield StoredText("corpus", origin, corpus)


def known_names(view: StoreView) -> Known:
    """The seeds that have one type, and the names and non-names of each wiki and each imported list."""
    types: dict[str, set[str]] = {}
    for seed in view.seeds:
        types.setdefault(name_key(seed.name), set()).add(seed.type)
    sure = {key: kinds.pop() for key, kinds in types.items() if len(kinds) == 1}
    given: dict[str, dict[str, dict[str, float]]] = {}
    lower_case = {name_key(seed.name) for seed in view.seeds if seed.name.islower()}
    for name in view.names():
        if name.source not in (SOURCE, SEED_SOURCE, "decision") and name.score >= LIKELY and name.type in view.types:
            if name.type == sure.get(name.key, name.type):
                given.setdefault(name.origin, {}).setdefault(name.type, {}).setdefault(name.key, name.score)
            if name.name.islower():
                lower_case.add(name.key)
    if not sure and not given:
        raise NaamkoshError(
            "There are no seed names for this language. Give --seeds a file of 'name<TAB>type' lines, "
            "with a few dozen names of each type that are common in the text."
        )
    lists = with_short_forms(given, view.hierarchy)
    for origin, keys in non_names(view.store).items():
        lists.setdefault(origin, {})[NOT_A_NAME] = dict.fromkeys(keys, 1.0)
    parts = view.not_names and view.not_names & view.name_parts
    return with_hierarchy(Known(sure, dict(sorted(lists.items())), view.not_names, parts, lower_case), view.hierarchy)


def with_short_forms(
    lists: Mapping[str, NameList], hierarchy: TypeHierarchy
) -> dict[str, dict[str, Mapping[str, float]]]:
    """The lists as text has their names. A list's short forms make another list, which earns its own trust."""
    found: dict[str, dict[str, Mapping[str, float]]] = {}
    for origin, entries in lists.items():
        for kind, scores in entries.items():
            whole, short = whole_and_short(scores.keys(), hierarchy.facts(kind))
            found.setdefault(origin, {})[kind] = {key: scores[key] for key in whole}
            if short:
                found.setdefault(f"{origin}, shortened", {})[kind] = dict.fromkeys(short, median(scores.values()))
    return found


def with_hierarchy(known: Known, hierarchy: TypeHierarchy) -> Known:
    """The known names, with what this hierarchy says of their types."""
    return replace(known, parents=hierarchy.parents, terms=frozenset(filter(hierarchy.holds_terms, known.types)))


def fingerprint(*parts: object) -> str:
    """A digest of plain values, by which a run knows its own checkpoint."""
    return hashlib.sha256(json.dumps(parts, sort_keys=True, default=sorted).encode()).hexdigest()

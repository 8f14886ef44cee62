"""Seed files and name lists, as people keep them: a name a row, with its type in a column or in the file's name."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from ...db.seeds import Seed
from ...runtime.errors import StrPath, display_name, file_error
from ...runtime.progress import note, warn
from ...runtime.reading import list_files
from ...runtime.sheets import read_sheets
from ...text.keys import name_key
from ...text.types import NAME_TYPES, PER, canonical_type
from .list_layout import TYPE_SHAPE, Entry, entries_of

MAX_NAME_LENGTH = 200
"""Characters. A longer row is a paragraph."""
CONFLICTS_SHOWN = 5

_NOT_A_NAME = frozenset({"O", "OTHER", "NONE"})
_PARTS_OF_PEOPLES_NAMES = frozenset({"GIVEN", "SURNAME", "SURNAMES", "FORENAMES"})


def read_seeds(paths: Iterable[StrPath] | StrPath, type: str | None = None) -> list[Seed]:
    """The names in TSV, CSV, xlsx or plain lists, each name and type once. A name with two types is reported.

    A row without a type gets `type`, or else the type that its sheet or its file is named after.
    """
    seeds: dict[tuple[str, str], Seed] = {}
    for path in list_files(paths):
        for seed in _read_file(path, type):
            seeds.setdefault((name_key(seed.name), seed.type), seed)
    _report_conflicts(seeds)
    return list(seeds.values())


def source_name(path: StrPath) -> str:
    """How the store refers to a list's file."""
    return display_name(Path(path).name)


def _read_file(path: Path, given_type: str | None) -> list[Seed]:
    source, left_out, seeds = source_name(path), 0, []
    for entry in _typed_entries(path, given_type):
        if (kind := canonical_type(entry.type)) in _NOT_A_NAME:
            left_out += 1
        else:
            seeds.append(Seed(entry.name, kind, source))
    if left_out:
        note(f"{display_name(path)}: rows marked as no names, left out: {left_out:,}")
    if not seeds:
        raise file_error(path, "there are no names in it. Each line needs a name, a tab and a type, such as PER.")
    return seeds


def _typed_entries(path: Path, given_type: str | None) -> Iterator[Entry]:
    """A workbook's sheet without any type holds notes, if another sheet has types."""
    sheets = {}
    for sheet in read_sheets(path):
        default = given_type or _type_named_in(sheet.title) or _type_named_in(path.name.partition(".")[0])
        sheets[sheet.title] = [Entry(line, name, kind or default) for line, name, kind in entries_of(sheet, path)]
    typed = [title for title, entries in sheets.items() if any(entry.type for entry in entries)]
    for title, entries in sheets.items():
        if typed and entries and title not in typed:
            warn(f"{display_name(path)}: the sheet '{title}' gives no types, and is left out.")
            continue
        for entry in entries:
            if problem := fault_of(entry.name, entry.type):
                raise file_error(path, problem + (title and f" (Sheet '{title}')"), line=entry.line)
            yield entry


def fault_of(name: str, kind: str) -> str | None:
    """Why a name and a type cannot be a seed, or `None` if they can."""
    if not name_key(name):
        return "the name is empty. Give a name with each type."
    if len(name) > MAX_NAME_LENGTH:
        return f"{len(name):,} characters are too many for a name. Give a list with one name on each line."
    if not kind:
        ways = "Add a tab and a type such as PER to each line, or name the file after its type, as in per.txt."
        return f"no type for '{name[:60]}'. {ways}"
    if kind.startswith(("B-", "I-")):
        return f"'{kind[:60]}' is a tag: this is labelled text, not a list of names. Give it to train-ner --train."
    if not TYPE_SHAPE.fullmatch(kind):
        return f"'{kind[:60]}' is not a type. Give {', '.join(NAME_TYPES)}, or a word of your own in Latin letters."
    return None


def _type_named_in(title: str) -> str:
    """The one type that a title such as `te_loc_villages` names. A title in capitals is a type of the user's own."""
    words = {canonical_type(word) for word in re.findall("[A-Za-z]+", title)}
    types = {PER if word in _PARTS_OF_PEOPLES_NAMES else word for word in words}.intersection(NAME_TYPES)
    return types.pop() if len(types) == 1 else title if re.fullmatch("[A-Z]+", title) else ""


def _report_conflicts(seeds: dict[tuple[str, str], Seed]) -> None:
    torn = [key for key, count in Counter(key for key, _ in seeds).items() if count > 1]
    if torn:
        kinds = sorted({kind for _, kind in seeds})
        shown = ([seeds[key, kind] for kind in kinds if (key, kind) in seeds] for key in torn[:CONFLICTS_SHOWN])
        examples = ", ".join(f"{same[0].name} ({' and '.join(seed.type for seed in same)})" for same in shown)
        warn(f"names with more than one type, kept under each: {len(torn):,}, such as {examples}.")

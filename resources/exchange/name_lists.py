"""Seed files and name lists, as people keep them: a name a row, with its type in a column or in the file's name."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from ...db.seeds import Seed
from ...runtime.errors import StrPath, display_name, file_error
from ...runtime.progress import warn
from ...runtime.reading import list_files
from ...runtime.sheets import read_sheets
from ...text.keys import name_key
from ...text.types import BUILT_IN, NAME_TYPES, canonical_type, seed_type
from ..packs.language import code_of
from ..packs.pack import pack_codes, pack_settings
from .list_cells import TYPE_SHAPE, script_of
from .list_columns import ListSettings
from .list_layout import Entry, entries_of

MAX_NAME_LENGTH = 200
"""Characters. A longer row is a paragraph."""
CONFLICTS_SHOWN = 5
SAMPLE_NAMES = 1000
"""The names from which a list's script is told."""

_PERSON = next(kind for kind, facts in BUILT_IN.items() if facts.is_personal)
_PARTS_OF_PEOPLES_NAMES = frozenset({"GIVEN", "SURNAME", "SURNAMES", "FORENAMES"})


def read_seeds(
    paths: Iterable[StrPath] | StrPath,
    type: str | None = None,
    *,
    column: str | None = None,
    type_column: str | None = None,
    language: str | None = None,
) -> list[Seed]:
    """The names in plain lists or in tables, each name and type once. A name with two types is reported.

    Args:
        paths: lists, tables in TSV, CSV, xlsx, JSON or Parquet, or folders of them.
        type: the type of rows that have none, by default the one that their sheet or file is named after.
        column: the names' column, by title or by number from 1. By default it is found by its script and content.
        type_column: the types' column, likewise.
        language: the code of the language whose script the names are in.

    Returns:
        The seeds. A row of the type `NONE`, `O` or `OTHER` is a word that is no name, and has the type `NONE`.

    Raises:
        NaamkoshError: when a file cannot be read, has no names, or leaves a name's column or type in doubt.

    Example:
        >>> _ = Path("places.txt").write_text("Goa\\nPuri\\n")
        >>> [(seed.name, seed.type) for seed in read_seeds("places.txt")]
        [('Goa', 'LOC'), ('Puri', 'LOC')]
    """
    language = language and code_of(language)
    script = str(pack_settings(language).get("script", "")) if language and language in pack_codes() else ""
    settings = ListSettings(type or "", column, type_column, language, script.upper().partition("_")[0])
    seeds: dict[tuple[str, str], Seed] = {}
    for path in list_files(paths):
        for seed in _read_file(path, settings):
            seeds.setdefault((name_key(seed.name), seed.type), seed)
    _report_conflicts(seeds)
    return list(seeds.values())


def source_name(path: StrPath) -> str:
    """How the store refers to a list's file."""
    return display_name(Path(path).name)


def _read_file(path: Path, settings: ListSettings) -> list[Seed]:
    source = source_name(path)
    seeds = [Seed(entry.name, seed_type(entry.type), source) for entry in _typed_entries(path, settings)]
    if not seeds:
        raise file_error(path, "there are no names in it. Each line needs a name, a tab and a type, such as PER.")
    script = script_of(seed.name for seed in seeds[:: max(len(seeds) // SAMPLE_NAMES, 1)])
    if settings.script and script != settings.script:
        problem = f"most of its names are in {script.title() or 'no'} script, not {settings.script.title()}"
        warn(f"{display_name(path)}: {problem}, and will seldom occur in the text. --column chooses another column.")
    return seeds


def _typed_entries(path: Path, settings: ListSettings) -> Iterator[Entry]:
    """A workbook's sheet without any type holds notes, if another sheet has types."""
    sheets = {}
    for sheet in read_sheets(path):
        default = settings.type or _type_named_in(sheet.title) or _type_named_in(path.name.partition(".")[0])
        entries = entries_of(sheet, path, settings)
        sheets[sheet.title] = [Entry(line, name, kind or default) for line, name, kind in entries]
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
        ways = "Add a tab and a type such as PER to each line, or give seeds import --type or --type-column."
        return f"no type for '{name[:60]}'. {ways}"
    if kind.startswith(("B-", "I-")):
        return f"'{kind[:60]}' is a tag: this is labelled text, not a list of names. Give it to train-ner --train."
    if not TYPE_SHAPE.fullmatch(kind):
        return f"'{kind[:60]}' is not a type. Give {', '.join(NAME_TYPES)}, or a word of your own in Latin letters."
    return None


def _type_named_in(title: str) -> str:
    """The one type that a title such as `te_loc_villages` names. A title in capitals is a type of the user's own."""
    words = {canonical_type(word) for word in re.findall("[A-Za-z]+", title)}
    types = {_PERSON if word in _PARTS_OF_PEOPLES_NAMES else word for word in words}.intersection(NAME_TYPES)
    return types.pop() if len(types) == 1 else title if re.fullmatch("[A-Z]+", title) else ""


def _report_conflicts(seeds: dict[tuple[str, str], Seed]) -> None:
    torn = [key for key, count in Counter(key for key, _ in seeds).items() if count > 1]
    if torn:
        kinds = sorted({kind for _, kind in seeds})
        shown = ([seeds[key, kind] for kind in kinds if (key, kind) in seeds] for key in torn[:CONFLICTS_SHOWN])
        examples = ", ".join(f"{same[0].name} ({' and '.join(seed.type for seed in same)})" for same in shown)
        warn(f"names with more than one type, kept under each: {len(torn):,}, such as {examples}.")

"""The entries of a pack that a store's text never has, which may be misspelt."""

from collections.abc import Iterable, Set
from typing import NamedTuple

import numpy as np

from ...db.store import Store
from ...runtime.errors import StrPath, file_error
from ...text.corpus import Corpus
from ...text.endings import Endings
from ...text.keys import name_key
from ..matching.matcher import NameMatcher
from .files import ABBREVIATIONS, CATEGORY_WORDS, ENDINGS, SETTINGS, SUFFIX_LISTS, PackFiles, clue_file
from .pack import LANGUAGES, pack_codes, parse_pack
from .stored import own_pack_files


class UnseenEntry(NamedTuple):
    """An entry, with its file inside the pack and its line there."""

    file: str
    line: int
    entry: str


def unseen_entries(store: Store, folder: StrPath | None = None) -> list[UnseenEntry]:
    """Find the entries of a pack that the store's text never has, which may be misspelt.

    A name counts with any of the pack's endings. Category words are sought among the store's categories, if it has any.

    Args:
        store: the store whose text is searched.
        folder: the pack to check. The default is the store's pack.

    Returns:
        Each such entry, with its file and line.

    Raises:
        NaamkoshError: the pack is missing or malformed, or the store has no text.

    Example:
        >>> unseen_entries(store)[0]
        UnseenEntry(file='seeds.tsv', line=..., entry=...)
    """
    if folder is not None:
        files = PackFiles.read(folder)
        files.check_folder()
    elif own := own_pack_files(store):
        files = own
    elif (language := store.language) and language in pack_codes():
        files = PackFiles.read(LANGUAGES / language)
    else:
        raise file_error(store.path, "the store's language has no pack. Give the folder of the pack to check.")
    endings = parse_pack(files, "").endings
    if not store.texts.summaries():
        raise file_error(store.path, "the store has no text to check a pack against. Run induce-patterns first.")
    return unseen_in(store, files, endings)


def unseen_in(store: Store, files: PackFiles, endings: Endings) -> list[UnseenEntry]:
    """`unseen_entries` for files that have been read."""
    categories = {category for page in store.pages.all(0) for category in page.categories}
    passed_over = {SETTINGS} if categories else {SETTINGS, CATEGORY_WORDS}
    rows = (
        (name, line, cells[0]) for name in files.texts if name not in passed_over for line, cells in files.rows(name)
    )
    keys = {UnseenEntry(*row): name_key(row[2]) for row in rows}
    # The full stops of an abbreviation may or may not be written.
    keys |= {entry: key.strip(" .") for entry, key in keys.items() if entry.file == ABBREVIATIONS}
    wanted = set(keys.values())

    in_text, word_ends = set[str](), set[str]()
    for text in store.texts.all():
        in_text |= _matched(wanted, text.corpus, endings)
        word_ends |= _word_ends(wanted, text.corpus.keys)
    found = dict.fromkeys((ENDINGS, *map(clue_file, SUFFIX_LISTS)), word_ends)
    if categories:
        found[CATEGORY_WORDS] = _matched(wanted, Corpus.of(name_key(name).split() for name in categories), endings)
    return [entry for entry, key in keys.items() if key not in found.get(entry.file, in_text)]


def _matched(keys: Iterable[str], corpus: Corpus, endings: Endings) -> set[str]:
    matcher = NameMatcher(keys, endings)
    found = {matcher.keys[place] for place in np.unique(matcher.find_all(corpus).type_ids).tolist()}
    # The matcher gives a word one reading, though it may also be another entry with an ending.
    return found | {stem for key in found for stem, _ in endings.readings(key)}


def _word_ends(wanted: Set[str], words: Iterable[str]) -> set[str]:
    return {end for word in words for start in range(len(word)) if (end := word[start:]) in wanted}

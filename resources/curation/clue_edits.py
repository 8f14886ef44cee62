"""A person's corrections to the clue lists. Later jobs and taggers follow them."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...db.store import Store
from ...runtime.errors import NaamkoshError
from ...text.keys import name_key
from .clue_kinds import ENDINGS, LISTS, USER
from .view import StoreView


class Clue(NamedTuple):
    """An entry of a clue list. Its source is `pack`, `wiki`, `patterns` for a learned one, or `user`."""

    list: str
    word: str
    source: str
    score: float


def list_clues(store: Store, name: str | None = None) -> Iterator[Clue]:
    """The entries of one list, or of all, as a person's corrections leave them."""
    view = StoreView(store)
    entries = [Clue(its, key, "pack", 1.0) for its, keys in view.pack.clues.items() for key in sorted(keys)]
    entries += [Clue(ENDINGS, rule.written, "pack", 1.0) for rule in view.pack.endings.rules]
    for source in store.clues.sources():
        entries += [
            Clue(its, word, source, score)
            for its, words in store.clues.all(source).items()
            for word, score in words.items()
        ]
    _check(name, {entry.list for entry in entries})
    for entry in sorted(dict.fromkeys(entries), key=lambda entry: entry.list):
        if name in (None, entry.list) and view.clue_edits.get(entry.list, {}).get(name_key(entry.word), True):
            yield entry


def edit_clues(store: Store, name: str, words: Iterable[str], *, keep: bool = True) -> None:
    """Add words to a list, or with `keep=False` take them out of it for good, whoever put them there."""
    _check(name, store.clues.all().keys() | StoreView(store).pack.clues.keys())
    if not all(keys := [name_key(word) for word in words]):
        raise NaamkoshError(f"An empty word cannot be in the list '{name}'. Put an entry of several words in quotes.")
    with store.writing():
        edits = store.clues.all(USER)
        edits.setdefault(name, {}).update(dict.fromkeys(keys, float(keep)))
        store.clues.replace(USER, edits)


def _check(name: str | None, stored: Iterable[str]) -> None:
    if name is not None and name not in (known := sorted({*LISTS, ENDINGS, *stored})):
        raise NaamkoshError(f"There is no clue list '{name}'. Choose from: {', '.join(known)}.")

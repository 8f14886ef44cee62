"""Clue lists: the pack's, joined with those that jobs have learned."""

import re
from collections.abc import Callable, Iterable, Mapping, Set
from typing import TYPE_CHECKING

from ...text.keys import name_key
from ..packs.pack import Pack

if TYPE_CHECKING:
    from ...db.store import Store

NAME_PARTS = "first_names", "middle_names", "surnames", "person_suffixes"
"""The lists of words that people's names are made of."""
GRAMMAR = "function_words", "postpositions", "action_verbs", "honorifics"
NOT_NAMES = (
    *GRAMMAR,
    *("person_prefixes", "designations", "location_words", "organisation_words", "directions", "peoples"),
    *("months", "weekdays", "time_words", "number_words", "units", "currencies"),
)
"""The lists of words that are no names by themselves."""


def words_in(clues: Mapping[str, Set[str]], lists: Iterable[str]) -> frozenset[str]:
    """The keys that are in any of these lists."""
    return frozenset().union(*(clues.get(name, ()) for name in lists))


def acronym_test(clues: Mapping[str, Set[str]], least_letters: int = 2) -> Callable[[str], object]:
    """A test of whether a key spells out Latin letters, as బీజేపీ does."""
    letters = "|".join(map(re.escape, sorted(clues.get("initials", ()))))
    return re.compile(f"(?:{letters or '(?!)'}){{{least_letters},12}}").fullmatch


def clue_lists(store: "Store", pack: Pack) -> dict[str, frozenset[str]]:
    """The keys in each list. A learned list with the name of one of the pack's adds to it."""
    lists = dict(pack.clues)
    for name, words in store.clues.all().items():
        lists[name] = lists.get(name, frozenset()) | {name_key(word) for word in words}
    return dict(sorted(lists.items()))

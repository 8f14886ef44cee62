"""The kinds of clue list, and tests that are made from them."""

import re
from collections.abc import Callable, Iterable, Mapping, Set

from ...text.types import BUILT_IN

PACK_NAMES = {facts.name_list: kind for kind, facts in BUILT_IN.items() if facts.name_list}
"""The lists of whole names, with their types."""
NAME_PARTS = "first_names", "middle_names", "surnames", "person_suffixes"
"""The lists of words that people's names are made of."""
GRAMMAR = "function_words", "postpositions", "action_verbs", "honorifics"
TITLES = "person_prefixes", "designations"
TIMES_AND_MEASURES = "months", "weekdays", "time_words", "number_words", "units", "currencies"
NOT_NAMES = *GRAMMAR, *TITLES, *TIMES_AND_MEASURES, "location_words", "organisation_words", "directions", "peoples"
"""The lists of words that are no names by themselves."""
LISTS = *NAME_PARTS, *NOT_NAMES, "ordinary_words", "common_words", "initials", "location_names", "organisation_names"
"""The lists of whole words that bootstrapping reads."""
ENDINGS = "endings"
"""The list in which the store shows the learned case endings."""
USER, LEARNED = "user", "patterns"
"""The source of a person's corrections, among which a score of 0 takes a word out, and that of the learned lists."""


def words_in(clues: Mapping[str, Set[str]], lists: Iterable[str]) -> frozenset[str]:
    """The keys that are in any of these lists."""
    return frozenset().union(*(clues.get(name, ()) for name in lists))


def acronym_test(clues: Mapping[str, Set[str]], least_letters: int = 2) -> Callable[[str], object]:
    """A test of whether a key spells out Latin letters, as బీజేపీ does."""
    letters = "|".join(map(re.escape, sorted(clues.get("initials", ()))))
    return re.compile(f"(?:{letters or '(?!)'}){{{least_letters},12}}").fullmatch

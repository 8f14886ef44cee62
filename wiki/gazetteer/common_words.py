"""Words and phrases that a wiki shows to be no names, as negative examples for the jobs that follow."""

from collections.abc import Iterable, Mapping

from ...db.names import Name
from ...text.keys import name_key
from ..titles import without_qualifier
from .catalogue import Catalogue
from .usage import Usage

COMMON_WORDS = "common_words"
"""The clue list's name."""
LEAST_PROBABILITY = 0.9
MAX_WORDS = 3
PRIOR = 0.9
"""That a link's text in lower case is no name, before its other spellings are counted. Some editors drop capitals."""


def common_words(no_names: Mapping[str, float], usage: Usage, catalogue: Catalogue) -> dict[str, float]:
    """Each key's probability of being no name, from the titles in `no_names` and from link texts in lower case.

    Titles with a qualifier and those of disambiguation pages are left out: they have other meanings, often names.
    """
    found = {
        text: (count + PRIOR) / (count + usage.capitalised_texts[text] + 1)
        for text, count in usage.lower_case_texts.items()
    }
    for title, probability in no_names.items():
        if title not in catalogue.hidden_articles and without_qualifier(title) == title:
            found[title] = probability
    words: dict[str, float] = {}
    for text, probability in found.items():
        if probability >= LEAST_PROBABILITY and _is_plain(key := name_key(text)):
            words[key] = max(round(probability, 4), words.get(key, 0))
    return dict(sorted(words.items()))


def without_names(words: Mapping[str, float], names: Iterable[Name]) -> dict[str, float]:
    """The words that the gazetteer lacks. Keys have no capitals, so `turkey` cannot be listed beside Turkey."""
    keys = {name.key for name in names}
    return {word: probability for word, probability in words.items() if word not in keys}


def _is_plain(key: str) -> bool:
    words = key.split()
    return 0 < len(words) <= MAX_WORDS and all(word[0].isalpha() for word in words)

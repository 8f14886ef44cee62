"""Words and phrases that a wiki shows to be no names, as negative examples for the jobs that follow."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np
from numpy.typing import NDArray

from ....db.names import Name
from ....text.keys import name_key
from ....text.titles import without_qualifier
from ..catalogue import Catalogue
from ..evidence.features import MARK_KIND, ArticleFeatures, Feature

ORDINARY_WORDS = "ordinary_words"
"""The clue list's name."""
LEAST_PROBABILITY = 0.8
"""Of being no name, from which a word is listed. Later jobs trust the list, so it is kept high."""
SURE = 0.9
"""From this probability, a title counts against its phrase in text. Names that lack signs mostly stay below it."""
MAX_WORDS = 3
"""In a listed phrase. A longer one seldom recurs in text."""
PRIOR = 0.9
"""The chance that a link's text in lower case is no name. It is below 1, since some editors drop capitals."""
COMMON_NOUN_MARKS = "own title in lower case", "linked in lower case", "written in lower case", "species name"
NAMED_THING_MARKS = "own title capitalised", "linked with a capital", "title ends with a capital", "title in italics"
VOCABULARY_KINDS = "category word", "heading", "field"


def ordinary_words(no_names: Mapping[str, float], features: ArticleFeatures, catalogue: Catalogue) -> dict[str, float]:
    """Each key's probability of being no name, from link texts in lower case and from the titles in `no_names`."""
    usage = features.usage
    found = {
        text: (count + PRIOR) / (count + usage.capitalised_texts[text] + 1)
        for text, count in usage.lower_case_texts.items()
    }
    found |= {title: no_names[title] for title in _common_nouns(features, catalogue) if title in no_names}
    words: dict[str, float] = {}
    for text, probability in found.items():
        if probability >= LEAST_PROBABILITY and _is_plain(key := name_key(text)):
            words[key] = max(round(probability, 4), words.get(key, 0))
    return dict(sorted(words.items()))


def without_names(words: Mapping[str, float], names: Iterable[Name]) -> dict[str, float]:
    """The words that the gazetteer lacks. Keys have no capitals, so `turkey` cannot be listed beside Turkey."""
    keys = {name.key for name in names}
    return {word: probability for word, probability in words.items() if word not in keys}


def sure_non_names(no_names: Mapping[str, float], catalogue: Catalogue, names: Iterable[Name]) -> list[str]:
    """The keys of the titles that are surely no names. That of a disambiguation page often is one, and is left out."""
    sure = {
        name_key(without_qualifier(title)): probability
        for title, probability in no_names.items()
        if probability >= SURE and title not in catalogue.hidden_articles
    }
    return list(without_names(sure, names))


def _common_nouns(features: ArticleFeatures, catalogue: Catalogue) -> Iterator[str]:
    """The titles that the wiki uses as ordinary words. A film or a god is no person either, but has a name.

    Such a title is in lower case or names a species. Or else it has no infobox and no capitals, and its words are
    among those of the wiki's categories, headings and fields.
    """
    is_common = _has_mark(features, COMMON_NOUN_MARKS)
    is_named = _has_mark(features, NAMED_THING_MARKS) | (features.matrix @ features.is_of("infobox") > 0)
    vocabulary = {features.columns[column].value for column in np.flatnonzero(features.is_of(*VOCABULARY_KINDS))}
    for title, common, named in zip(catalogue.categories, is_common.tolist(), is_named.tolist(), strict=True):
        is_ordinary = common or (not named and vocabulary.issuperset(name_key(title).split()))
        if is_ordinary and title not in catalogue.hidden_articles and without_qualifier(title) == title:
            yield title


def _has_mark(features: ArticleFeatures, marks: Iterable[str]) -> NDArray[np.bool_]:
    wanted = {Feature(MARK_KIND, mark) for mark in marks}
    columns = [column for column in np.flatnonzero(features.is_of(MARK_KIND)) if features.columns[column] in wanted]
    has_one: NDArray[np.bool_] = np.diff(features.matrix[:, columns].indptr) > 0
    return has_one


def _is_plain(key: str) -> bool:
    words = key.split()
    return 0 < len(words) <= MAX_WORDS and all(word[0].isalpha() for word in words)

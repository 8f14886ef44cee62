"""What is known of articles before any learning: the pack's category words, and pages that can be no names."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache

from ...text.tokens import is_word
from ..titles import without_qualifier
from .catalogue import Catalogue
from .features import shape_of

NOT_A_NAME = "NONE"
SERIES_LENGTH = 10
"""Titles that differ only in a number, such as the days of a month, are dates and events once there are this many."""
LONGEST_MARK = 3
"""Words."""


def never_names(catalogue: Catalogue) -> set[str]:
    """Disambiguation pages, bare lists, numbers and dates."""
    names = {title: without_qualifier(title) for title in catalogue.categories}
    shapes = {name: shape_of(name) for name in set(names.values())}
    series = Counter(shapes.values())
    numbered = {
        name
        for name, shape in shapes.items()
        if "0" in shape and (series[shape] >= SERIES_LENGTH or not any(map(is_word, shape.split())))
    }
    return {title for title, name in names.items() if name in numbered} | catalogue.hidden_articles


def marked_by_words(catalogue: Catalogue, category_words: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    """Each article with the type that the words of at least half of its categories mark. A tie is no name."""

    @cache
    def mark(category: str) -> str | None:
        """Of a category's marking phrases the last decides, so that `university alumni` are people."""
        words = shape_of(category).split()
        ends = range(len(words), 0, -1)
        phrases = (" ".join(words[start:end]) for end in ends for start in range(max(end - LONGEST_MARK, 0), end))
        return next(filter(None, map(category_words.get, phrases)), None)

    for title, own in catalogue.categories.items() if category_words else ():
        shown = catalogue.shown(own)
        votes = Counter(filter(None, map(mark, shown))).most_common(2)
        if votes and 2 * votes[0][1] >= len(shown):
            yield title, votes[0][0] if len(votes) == 1 or votes[0][1] > votes[1][1] else NOT_A_NAME

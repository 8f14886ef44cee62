"""Pages that can be no names, whatever they resemble."""

from collections import Counter

from ....text.titles import without_qualifier
from ....text.tokens import is_word
from ..catalogue import Catalogue
from .features import shape_of

SERIES_LENGTH = 10
"""Titles that differ only in a number, such as the days of a month, are dates and events once there are this many."""


def never_names(catalogue: Catalogue) -> set[str]:
    """Disambiguation pages, bare lists, numbers and dates."""
    names = {title: without_qualifier(title) for title in catalogue.categories if any(map(str.isdecimal, title))}
    shapes = {name: shape_of(name) for name in set(names.values())}
    series = Counter(shapes.values())
    numbered = {
        name
        for name, shape in shapes.items()
        if "0" in shape and (series[shape] >= SERIES_LENGTH or not any(map(is_word, shape.split())))
    }
    return {title for title, name in names.items() if name in numbered} | catalogue.hidden_articles

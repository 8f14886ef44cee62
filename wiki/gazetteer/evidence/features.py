"""Articles as rows of a sparse matrix, with a column for each feature, made in one pass over the pages."""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import count, islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ....db.pages import EncodedTraits, StoredPage
from ....runtime.workers import IN_PROCESS, Workers
from ....text.keys import name_key
from ....text.titles import starts_in_lower_case, without_qualifier
from ....text.tokens import is_word
from ...site import ARTICLE
from ..catalogue import Catalogue
from ..pages.marks import YEAR
from ..pages.traits import trait_key
from .lifespans import Lifespans, Slot
from .usage import Usage

CATEGORY_KIND = "category"
SERIES_KIND = "category series"
CATEGORY_KINDS = CATEGORY_KIND, SERIES_KIND, "category word", "parent category"
MARK_KIND = "mark"
SIGN_KINDS = CATEGORY_KIND, MARK_KIND, "infobox", "field", "template", "qualifier", "picture"
"""Features that can tell a type though only one article has them. Others need two articles to be kept."""
STEM_LENGTH = 5
"""Characters of a word that stand for all its inflected forms."""
ENDING_LENGTHS = 2, 3, 4
"""Characters at a title's end, which often show a place: -పురం, -পুর."""
SMALLEST_PART, LARGEST_PART = 1_500, 5_000
"""Articles that a worker takes at a time."""

_NUMBER = re.compile(r"\d+")
_NO_FEATURES = frozenset(["year", "link", "english title", "capitalised"])
"""The traits from which features are derived, and which are none themselves."""


class Feature(NamedTuple):
    kind: str
    value: str


@dataclass(frozen=True)
class ArticleFeatures:
    """What typing knows of a wiki's articles."""

    matrix: sparse.csr_array
    """`matrix[a, f]` is 1 if article `a`, in the catalogue's order, has `columns[f]`."""
    columns: list[Feature]
    kinds: list[str]
    kind_numbers: NDArray[np.int8]
    """The place of each column's kind in `kinds`."""
    life_slots: frozenset[Slot]
    """The fields and the series of categories that hold years of birth and death."""
    usage: Usage

    def is_of(self, *kinds: str) -> NDArray[np.bool_]:
        """For each column, whether it is of one of these kinds."""
        return np.array([kind in kinds for kind in self.kinds], np.bool_)[self.kind_numbers]


class _Tally(NamedTuple):
    """What some articles show. `rows` has each one's features, by the `numbers` of their kinds and values."""

    rows: dict[str, "array[int]"]
    numbers: dict[str, dict[str, int]]
    usage: Usage
    lifespans: Lifespans


def features_of(pages: Iterable[StoredPage], catalogue: Catalogue, workers: Workers = IN_PROCESS) -> ArticleFeatures:
    """Read the articles' traits and categories, and what the links to each article show."""
    next_number = count().__next__
    numbers: dict[str, dict[str, int]] = defaultdict(lambda: defaultdict(next_number))
    usage, lifespans = Usage(), Lifespans()
    rows = dict.fromkeys(catalogue.categories, np.zeros(0, np.int32))

    def numbered(features: Iterable[tuple[str, str]]) -> list[int]:
        return [numbers[kind][value] for kind, value in features]

    for tally in workers.map(_tally, _in_parts(pages, catalogue, workers.jobs), catalogue):
        renumbered = np.empty(sum(map(len, tally.numbers.values())), np.int32)
        for kind, own in tally.numbers.items():
            renumbered[list(own.values())] = list(map(numbers[kind].__getitem__, own))
        rows |= {title: renumbered.take(row) for title, row in tally.rows.items()}
        usage.merge(tally.usage)
        lifespans.merge(tally.lifespans)
    for title, row in rows.items():
        if linked := numbered([*usage.contexts(title), *((MARK_KIND, mark) for mark in usage.marks(title))]):
            rows[title] = np.concatenate([row, linked], dtype=np.int32)

    indices = np.concatenate([np.zeros(0, np.int32), *rows.values()])
    bounds = np.cumsum([0, *map(len, rows.values())], dtype=np.int32)
    matrix = sparse.csr_array((np.ones(len(indices), np.float32), indices, bounds), (len(rows), next_number()))
    is_shared = (np.bincount(indices, minlength=matrix.shape[1]) > 1).tolist()
    kinds = sorted(numbers)
    kept = [
        sorted(value for value, number in numbers[kind].items() if kind in SIGN_KINDS or is_shared[number])
        for kind in kinds
    ]
    columns = [Feature(kind, value) for kind, values in zip(kinds, kept, strict=True) for value in values]
    matrix = matrix[:, numbered(columns)]
    matrix.sort_indices()
    kind_numbers = np.arange(len(kinds), dtype=np.int8).repeat(list(map(len, kept)))
    return ArticleFeatures(matrix, columns, kinds, kind_numbers, frozenset(lifespans.slots()), usage)


def _in_parts(pages: Iterable[StoredPage], catalogue: Catalogue, jobs: int) -> Iterator[list[StoredPage]]:
    """The articles, in equal parts for the workers. The features are the same however they are parted."""
    articles = (page for page in pages if page.namespace == ARTICLE and page.title in catalogue.categories)
    size = min(max(len(catalogue.categories) // jobs + 1, SMALLEST_PART), LARGEST_PART)
    while part := list(islice(articles, size)):
        yield part


def _tally(articles: list[StoredPage], catalogue: Catalogue) -> _Tally:
    next_number = count().__next__
    numbers: dict[str, dict[str, int]] = defaultdict(lambda: defaultdict(next_number))
    rows, usage, lifespans = {}, Usage(), Lifespans()

    def numbered(features: Iterable[tuple[str, str]]) -> list[int]:
        return [numbers[kind][value] for kind, value in features]

    of_category = cache(lambda category: numbered(_category_features(category, catalogue)))
    category_years, other_names = cache(_category_years), _other_names(catalogue.template_redirects)
    for page in articles:
        traits = {} if page.traits is None else EncodedTraits.of(page.traits).parse()
        categories = catalogue.shown(page.categories)
        found = set(numbered(_title_features(page.title)))
        for kind, values in traits.items():
            if kind not in _NO_FEATURES:
                found.update(map(numbers[kind].__getitem__, values))
        found.update([numbers["definition"][word[:STEM_LENGTH]] for word in traits.get("definition", ())])
        found.update(
            numbers["infobox"][other] for name in traits.get("infobox", ()) for other in other_names.get(name, ())
        )
        found.update(*(numbered(_english_features(title)) for title in traits.get("english title", ())))
        found.update(*map(of_category, categories))
        rows[page.title] = array("i", found)
        usage.add(traits, catalogue)
        lifespans.add([year for category in categories for year in category_years(category)])
        lifespans.add(list(map(_field_year, traits.get("year", ()))))
    return _Tally(rows, {kind: dict(own) for kind, own in numbers.items()}, usage, lifespans)


def shape_of(title: str) -> str:
    """A title's key with every number as 0, which `1947 births` and `1950 births` share."""
    return _NUMBER.sub("0", name_key(title))


def _other_names(redirects: Mapping[str, str]) -> dict[str, list[str]]:
    """For each name of a template that has redirects, its own title and one English name that calls it an infobox.

    Wikis that translate an infobox mostly keep its English name as a redirect, so that pasted articles work.
    """
    english = {
        target: [source]
        for source, target in sorted(redirects.items())
        if source.isascii() and "infobox " in source.lower()
    }
    return {
        trait_key(name): list(map(trait_key, [target, *english.get(target, ())]))
        for source, target in sorted(redirects.items())
        for name in (source, target)
    }


def _category_features(category: str, catalogue: Catalogue) -> Iterator[tuple[str, str]]:
    """A category of a year gives no words and no parents: those would liken the year's films to its births."""
    yield CATEGORY_KIND, category
    if years := _category_years(category):
        yield from (slot for slot, _ in years)
        return
    for word in filter(is_word, shape_of(category).split()):
        yield from (("category word", word), ("category word", word[:STEM_LENGTH]))
    for parent in catalogue.shown(catalogue.parents.get(category, ())):
        yield "parent category", parent
        yield from (("parent category", above) for above in catalogue.shown(catalogue.parents.get(parent, ())))


def _category_years(category: str) -> list[tuple[Slot, int]]:
    year = YEAR.search(category)
    return [((SERIES_KIND, shape_of(category)), int(year[0]))] if year else []


def _field_year(trait: str) -> tuple[Slot, int]:
    field, _, year = trait.rpartition("=")
    return ("field", field), int(year)


def _title_features(title: str) -> Iterator[tuple[str, str]]:
    name = without_qualifier(title)
    if words := shape_of(name).split():
        yield from (("title word", word) for word in words)
        yield from (("title ending", words[-1][-length:]) for length in ENDING_LENGTHS)
    yield from _qualifier_features(title, name)


def _english_features(title: str) -> Iterator[tuple[str, str]]:
    """English writes each word of a name with a capital, and qualifies titles by what they are."""
    name = without_qualifier(title)
    yield from _qualifier_features(title, name)
    words = name.split()
    if words and (starts_in_lower_case(words[0]) or starts_in_lower_case(words[-1])):
        yield MARK_KIND, "English title in lower case"
    elif len(words) > 1:
        yield MARK_KIND, "English title capitalised"


def _qualifier_features(title: str, name: str) -> Iterator[tuple[str, str]]:
    if name != title:
        yield from (("qualifier", word) for word in shape_of(title[len(name) :]).split() if is_word(word))

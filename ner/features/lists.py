"""Features from lists: gazetteers, the training data's own names, clue words and suffixes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...resources.matching.matcher import NameMatcher
from ...text.corpus import Corpus, Integers, ranges
from ...text.endings import Endings
from ...text.keys import name_key
from ...text.mentions import Mentions
from ..model.serialisation import storable
from ..training.training_set import TrainingSet
from .group import Column, FeatureGroup, TokenColumn, WordColumn, WordGroup
from .normalisation import normalised

SUFFIX_LISTS = "person_endings", "location_suffixes", "noun_inflections", "verb_inflections", "adjective_inflections"
"""The clue lists whose entries are ends of words."""
SURE_SCORE = 0.8
"""Names that a job scored lower than this make a list of their own, so that the learner can trust them less."""
FOLDS = 10
"""A training sentence sees only the lists made from the other folds, as a new sentence will."""

_PLACES = "BIES"


@storable("phrase lists")
@dataclass(frozen=True, eq=False)
class PhraseLists(FeatureGroup):
    """Marks each token of a listed phrase with its lists and its BIES position, as in `B-LOC`."""

    lists: dict[str, list[str]]
    endings: Endings
    nested: bool
    noun: str

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        """Where phrases may nest, one of a single word matches wherever that word stands, and so is marked once."""
        matches = self._matches(corpus)
        if self.nested:
            is_single = matches.lengths == 1
            examples = np.full(len(corpus.words), -1)  # for each word, one of its matches
            examples[corpus.ids[matches.starts[is_single]]] = np.flatnonzero(is_single)
            name, values, positions, codes = self._column(matches[examples[examples >= 0]])
            yield WordColumn(name, [values[code] for code in codes.tolist()], corpus.ids[positions])
            matches = matches[~is_single]
        yield self._column(matches)

    def training_columns(self, corpus: Corpus, training: TrainingSet) -> Iterator[Column]:
        """The same features in one column, so that they are numbered in the order of the lists."""
        yield self._column(self._matches(corpus))

    def _matches(self, corpus: Corpus) -> Mentions:
        return self._matcher.find_all(corpus) if self.nested else self._matcher.find(corpus)

    def _column(self, matches: Mentions) -> TokenColumn:
        entries, entry_of_match = np.unique(matches.type_ids, return_inverse=True)
        memberships = [self._memberships[matches.types[entry]] for entry in entries.tolist()]
        edges = np.cumsum([0, *map(len, memberships)])
        all_lists = np.array([number for member in memberships for number in member], np.intp)
        # A match is repeated once for each list that has its phrase.
        lists = all_lists[ranges(edges[entry_of_match], edges[entry_of_match + 1])]
        matches = matches[_repeats(np.diff(edges)[entry_of_match])]
        positions, owners = matches.positions, _repeats(matches.lengths)  # one of each for every matched token
        first, last = positions == matches.starts[owners], positions == matches.ends[owners] - 1
        places = np.where(last, 2 + first, 1 - first)  # the token's place in `_PLACES`
        return TokenColumn("list", self._values, positions, lists[owners] * len(_PLACES) + places)

    def positions(self, corpus: Corpus) -> Integers:
        """The tokens that are in any listed phrase."""
        return np.unique(self._matcher.find_all(corpus).positions)

    def summary(self) -> str:
        return f"{len(self._memberships):,} {self.noun}"

    @cached_property
    def _values(self) -> list[str]:
        return [f"{place}-{name}" for name in self.lists for place in _PLACES]

    @cached_property
    def _memberships(self) -> dict[str, tuple[int, ...]]:
        memberships: dict[str, tuple[int, ...]] = {}
        for number, keys in enumerate(self.lists.values()):
            shared = {key: (*memberships[key], number) for key in memberships.keys() & keys}
            memberships |= dict.fromkeys(keys, (number,)) | shared
        return memberships

    @cached_property
    def _matcher(self) -> NameMatcher:
        return NameMatcher(self._memberships, self.endings)


def _repeats(counts: Integers) -> Integers:
    return np.repeat(np.arange(len(counts)), counts)


def gazetteers(training: TrainingSet, *, sources: Sequence[str] = (), by_source: bool = False) -> PhraseLists | None:
    """The store's names from `seeds`, `wiki`, `patterns` and `list`: one list a type, or one for each source."""
    lists: dict[str, dict[str, None]] = {}
    for (source, kind), scores in training.resources.gazetteers.items():
        for key, score in scores.items() if not sources or source in sources else ():
            name = f"{kind} {source}{'' if score >= SURE_SCORE else ' unsure'}" if by_source else kind
            lists.setdefault(name, {})[key] = None
    return phrase_lists(lists, training, "names from the store")


def clue_words(training: TrainingSet, *, lists: Sequence[str] = ()) -> PhraseLists | None:
    """The clue lists of whole words and phrases, or those named."""
    clues = training.resources.clues
    names = lists or [name for name in clues if name not in SUFFIX_LISTS and "." not in name]
    return phrase_lists({name: clues.get(name, ()) for name in names}, training, "clue words", nested=True)


def phrase_lists(
    lists: Mapping[str, Iterable[str]], training: TrainingSet, noun: str, nested: bool = False
) -> PhraseLists | None:
    """The group for the lists that have any keys, if one has."""
    kept = {name: sorted(_with_and_without_dots(keys)) for name, keys in lists.items() if keys}
    return PhraseLists(kept, training.resources.endings, nested, noun) if kept else None


def _with_and_without_dots(keys: Iterable[str]) -> set[str]:
    """A labelled file may keep an initial's dot on it, and `normalised` then drops the dot."""
    return {spelling for key in keys for spelling in (key, key.replace(" .", ""))}


@storable("training names")
@dataclass(frozen=True, eq=False)
class TrainingNames(PhraseLists):
    def training_columns(self, corpus: Corpus, training: TrainingSet) -> Iterator[Column]:
        """Each fold is matched against the other folds' names, so that the list misses names as it will on new text."""
        folds = training.folds(FOLDS)
        for fold in np.unique(folds).tolist():
            own = np.flatnonzero(folds == fold)
            others = _names_in(training.select(np.flatnonzero(folds != fold)))
            for column in PhraseLists(others, self.endings, self.nested, "").columns(normalised(corpus.select(own))):
                assert isinstance(column, TokenColumn)
                yield column._replace(positions=corpus.positions_in(own)[column.positions])


def training_names(training: TrainingSet) -> TrainingNames | None:
    """The names that the training data labels, inflected or not. In training they are learned out of fold."""
    if training.tag_weights is not None:
        return None
    return TrainingNames(_names_in(training), training.resources.endings, False, "names from the training data")


def _names_in(training: TrainingSet) -> dict[str, list[str]]:
    mentions, keyed = training.mentions, normalised(training.corpus).keyed()
    names: dict[str, set[str]] = {kind: set() for kind in mentions.types}
    for start, end, kind in zip(mentions.starts, mentions.ends, mentions.type_ids, strict=True):
        names[mentions.types[kind]].add(name_key(" ".join(keyed.words_between(start, end))))
    return {kind: sorted(keys) for kind, keys in names.items()}


@storable("suffix lists")
@dataclass(frozen=True, eq=False)
class SuffixLists(WordGroup):
    lists: dict[str, list[str]]

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        for name, listed in self.lists.items():
            ends = tuple(listed)
            yield WordColumn(name, ["yes" if key.endswith(ends) else "" for key in corpus.keys])


def suffix_lists(training: TrainingSet, *, lists: Sequence[str] = SUFFIX_LISTS[:2]) -> SuffixLists | None:
    """Whether the word ends in an entry of each of these clue lists."""
    found = {name: sorted(training.resources.clues[name]) for name in lists if training.resources.clues.get(name)}
    return SuffixLists(found) if found else None

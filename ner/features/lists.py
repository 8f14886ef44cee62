"""Features from lists: gazetteers, the training data's own names, clue words and suffixes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...resources.matching.matcher import NameMatcher
from ...text.corpus import Corpus, Integers, ranges
from ...text.endings import Endings
from ...text.keys import name_key
from ..serialisation import storable
from ..training_set import Lesson
from .group import Column, FeatureGroup, TokenColumn, WordColumn
from .normalisation import bare

SUFFIX_LISTS = "person_endings", "location_suffixes", "noun_inflections", "verb_inflections", "adjective_inflections"
"""The clue lists whose entries are ends of words."""
SURE_SCORE = 0.8
"""Names that a job scored lower than this make a list of their own, so that the learner can trust them less."""
FOLDS = 10

_PLACES = "BIES"


@storable("phrase lists")
@dataclass(frozen=True, eq=False)
class PhraseLists(FeatureGroup):
    """Tells each token of a listed phrase its lists, and whether it begins, continues, ends or is the whole phrase."""

    lists: dict[str, list[str]]
    endings: Endings
    nested: bool
    noun: str

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        matches = self._matcher.find_all(corpus) if self.nested else self._matcher.find(corpus)
        entries, found = np.unique(matches.entries, return_inverse=True)
        memberships = [self._memberships[self._matcher.keys[entry]] for entry in entries.tolist()]
        edges = np.cumsum([0, *map(len, memberships)])
        lists = np.array([number for member in memberships for number in member], np.intp)
        lists, matches = lists[ranges(edges[found], edges[found + 1])], matches[_repeats(np.diff(edges)[found])]
        positions, owners = ranges(matches.starts, matches.ends), _repeats(matches.ends - matches.starts)
        first, last = positions == matches.starts[owners], positions == matches.ends[owners] - 1
        places = np.where(last, 2 + first, 1 - first)
        values = [f"{place}-{name}" for name in self.lists for place in _PLACES]
        yield TokenColumn("list", values, positions, lists[owners] * len(_PLACES) + places)

    def positions(self, corpus: Corpus) -> Integers:
        """The tokens that are in any listed phrase."""
        matches = self._matcher.find_all(corpus)
        return np.unique(ranges(matches.starts, matches.ends))

    def summary(self) -> str:
        return f"{len(self._memberships):,} {self.noun}"

    @cached_property
    def _memberships(self) -> dict[str, tuple[int, ...]]:
        memberships: dict[str, tuple[int, ...]] = {}
        for number, keys in enumerate(self.lists.values()):
            memberships |= {key: (*memberships.get(key, ()), number) for key in keys}
        return memberships

    @cached_property
    def _matcher(self) -> NameMatcher:
        return NameMatcher(self._memberships, self.endings)


def _repeats(counts: Integers) -> Integers:
    return np.repeat(np.arange(len(counts)), counts)


def gazetteers(lesson: Lesson, *, sources: Sequence[str] = (), by_source: bool = False) -> PhraseLists | None:
    """The store's names from `seeds`, `wiki`, `patterns` and `list`: one list a type, or one for each source."""
    lists: dict[str, dict[str, None]] = {}
    for (source, kind), scores in lesson.sources.names.items():
        for key, score in scores.items() if not sources or source in sources else ():
            name = f"{kind} {source}{'' if score >= SURE_SCORE else ' unsure'}" if by_source else kind
            lists.setdefault(name, {})[key] = None
    return _phrase_lists(lists, lesson, "names from the store")


def clue_words(lesson: Lesson, *, lists: Sequence[str] = ()) -> PhraseLists | None:
    """The clue lists of whole words and phrases, or those named."""
    clues = lesson.sources.clues
    names = lists or [name for name in clues if name not in SUFFIX_LISTS and "." not in name]
    return _phrase_lists({name: clues.get(name, ()) for name in names}, lesson, "clue words", nested=True)


def _phrase_lists(
    lists: Mapping[str, Iterable[str]], lesson: Lesson, noun: str, nested: bool = False
) -> PhraseLists | None:
    kept = {name: sorted(_with_and_without_dots(keys)) for name, keys in lists.items() if keys}
    return PhraseLists(kept, lesson.sources.pack.endings, nested, noun) if kept else None


def _with_and_without_dots(keys: Iterable[str]) -> set[str]:
    """A labelled file may keep an initial's dot on it, and `bare` then drops the dot."""
    return {spelling for key in keys for spelling in (key, key.replace(" .", ""))}


@storable("training names")
@dataclass(frozen=True, eq=False)
class TrainingNames(PhraseLists):
    def training_columns(self, corpus: Corpus, lesson: Lesson) -> Iterator[Column]:
        """Each fold is matched against the other folds' names, so the list is as patchy as it will be on new text."""
        folds = lesson.folds(FOLDS)
        for fold in np.unique(folds).tolist():
            own = np.flatnonzero(folds == fold)
            others = _names_in(lesson.select(np.flatnonzero(folds != fold)))
            for column in PhraseLists(others, self.endings, self.nested, "").columns(bare(corpus.select(own))):
                assert isinstance(column, TokenColumn)
                yield column._replace(positions=corpus.positions_in(own)[column.positions])


def training_names(lesson: Lesson) -> TrainingNames | None:
    """The names that the training data labels, inflected or not. In training they are learned out of fold."""
    if lesson.tag_weights is not None:
        return None
    return TrainingNames(_names_in(lesson), lesson.sources.pack.endings, False, "names from the training data")


def _names_in(lesson: Lesson) -> dict[str, list[str]]:
    mentions, keyed = lesson.mentions, bare(lesson.corpus).keyed()
    names: dict[str, set[str]] = {kind: set() for kind in mentions.types}
    for start, end, kind in zip(mentions.starts, mentions.ends, mentions.type_ids, strict=True):
        names[mentions.types[kind]].add(name_key(" ".join(keyed.words_between(start, end))))
    return {kind: sorted(keys) for kind, keys in names.items()}


@storable("suffix lists")
@dataclass(frozen=True, eq=False)
class SuffixLists(FeatureGroup):
    lists: dict[str, list[str]]

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        for name, listed in self.lists.items():
            ends = tuple(listed)
            yield WordColumn(name, ["yes" if key.endswith(ends) else "" for key in corpus.keys])


def suffix_lists(lesson: Lesson, *, lists: Sequence[str] = SUFFIX_LISTS[:2]) -> SuffixLists | None:
    """Whether the word ends in an entry of each of these clue lists."""
    found = {name: sorted(lesson.sources.clues[name]) for name in lists if lesson.sources.clues.get(name)}
    return SuffixLists(found) if found else None

"""Features from the lexicon that raw text gives: whether it has a word, and the class of the word's root."""

from collections import Counter
from collections.abc import Iterator, Mapping, Set
from dataclasses import dataclass

from ...resources.curation.clue_kinds import words_in
from ...text.corpus import Corpus
from ...text.endings import Endings
from ...text.tokens import is_word
from ..model.serialisation import storable
from ..training.training_set import TrainingSet
from .group import Column, WordColumn, WordGroup, flag

INFLECTIONS = {"noun": "noun_inflections", "verb": "verb_inflections", "adjective": "adjective_inflections"}
CLOSED_LISTS = "function_words", "postpositions"
CLOSED = "indeclinable"
SHORTEST_ROOT = 2
"""Characters. One letter before an inflection is chance."""


@storable("lexicon")
@dataclass(frozen=True, eq=False)
class InLexicon(WordGroup):
    words: frozenset[str]
    endings: Endings

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        forms = ([key, *(stem for stem, _ in self.endings.readings(key))] for key in corpus.keys)
        yield flag("outside", map(self.words.isdisjoint, forms))

    def summary(self) -> str:
        return f"a lexicon of {len(self.words):,} words"


def lexicon(training: TrainingSet, *, least: int = 10) -> InLexicon | None:
    """Whether the store's text has neither the word nor its stem `least` times: LEX (Ekbal and Bandyopadhyay, 2008)."""
    if (known := training.resources.lexicon) is None:
        return None
    return InLexicon(frozenset(word for word, count in known.counts.items() if count >= least), known.endings)


@storable("root classes")
@dataclass(frozen=True, eq=False)
class RootClasses(WordGroup):
    inflections: dict[str, frozenset[str]]
    roots: dict[str, dict[str, int]]
    """For each class, how many of its inflections each root is found with."""
    closed: frozenset[str]

    def class_of(self, key: str) -> str:
        """The class whose inflections the word's root takes most of, or nothing."""
        if key in self.closed:
            return CLOSED
        evidence = [
            (known[root], kind)
            for kind, known in self.roots.items()
            for root in (key, *_roots(key, self.inflections[kind]))
            if root in known
        ]
        return max(evidence)[1] if evidence else ""

    def columns(self, corpus: Corpus) -> Iterator[Column]:
        yield WordColumn("class", [self.class_of(key) for key in corpus.keys])

    def summary(self) -> str:
        return f"a lexicon of {sum(map(len, self.roots.values())):,} roots"


def lexicon_class(training: TrainingSet, *, least: int = 2) -> RootClasses | None:
    """Noun, verb, adjective or indeclinable (Ekbal et al., 2007), for roots with `least` inflections in the store."""
    clues: Mapping[str, frozenset[str]] = training.resources.clues
    inflections = {kind: clues[name] for kind, name in INFLECTIONS.items() if clues.get(name)}
    if not inflections or (known := training.resources.lexicon) is None:
        return None
    roots = {}
    for kind, ends in inflections.items():
        counts = Counter(root for word in filter(is_word, known.counts) for root in _roots(word, ends))
        roots[kind] = {root: count for root, count in counts.items() if count >= least}
    return RootClasses(inflections, roots, words_in(clues, CLOSED_LISTS))


def _roots(word: str, inflections: Set[str]) -> list[str]:
    return [word[:cut] for cut in range(SHORTEST_ROOT, len(word)) if word[cut:] in inflections]

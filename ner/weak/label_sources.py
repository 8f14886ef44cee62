"""The sources of labels: links, gazetteers, word types, patterns, clue lists and expressions."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ...db.patterns import Pattern
from ...resources.curation.clues import GRAMMAR, NOT_NAMES, words_in
from ...resources.embeddings.type_priors import Beliefs
from ...resources.matching.expressions import find_expressions
from ...resources.matching.matcher import NameMatcher
from ...resources.matching.patterns import Contexts, word_classes
from ...text.corpus import Corpus
from ...text.endings import Endings
from ...text.tokens import is_word
from ...text.types import LOC, ORG
from ..sources import SEED_SOURCE, Sources
from .votes import NO_NAME, LabelSource, Votes

TRUST = {SEED_SOURCE: 0.97, "wiki": 0.9, "list": 0.6, "patterns": 0.9, "pack": 0.85}
"""How often a match of a source's surest name is that name."""
LINK_TRUST, PATTERN_TRUST, GRAMMAR_TRUST, ORDINARY_TRUST = 0.97, 0.3, 0.95, 0.7
SINGLE_WORD_DOUBT = 0.6
"""A listed word that bootstrapping does not take for a name is often a common word too, and loses this much trust."""
PACK_NAMES = {"location_names": LOC, "organisation_names": ORG}
SOURCE_TITLES = {
    "wiki": "Wikipedia names",
    "list": "imported lists",
    "patterns": "bootstrapped names",
    "pack": "pack names",
}


@dataclass(frozen=True, eq=False)
class Links:
    """The names that an article's links mark. They belong to the one corpus that they were read with."""

    found: Votes
    name: ClassVar[str] = "links"
    knows_bounds: ClassVar[bool] = True

    def votes(self, corpus: Corpus) -> Votes:
        return self.found


@dataclass(frozen=True, eq=False)
class Gazetteer:
    name: str
    entries: Mapping[str, tuple[int, float]]
    """Each key's label and confidence."""
    endings: Endings
    knows_bounds: ClassVar[bool] = True

    def votes(self, corpus: Corpus) -> Votes:
        matcher = NameMatcher(self.entries, self.endings)
        matches = matcher.find_all(corpus)
        labels, confidences = np.array([self.entries[key] for key in matcher.keys])[matches.entries].T
        return Votes.of(matches.starts, matches.ends, labels, confidences)


@dataclass(frozen=True, eq=False)
class WordTypes:
    beliefs: Beliefs
    endings: Endings
    types: list[str]
    name: ClassVar[str] = "word types"
    knows_bounds: ClassVar[bool] = False

    def votes(self, corpus: Corpus) -> Votes:
        chances = self.beliefs.about(corpus.keys, self.endings)[corpus.ids]
        places, kinds = np.nonzero(chances)
        labels = np.array([self.types.index(kind) + 1 for kind in self.beliefs.types])
        return Votes.of(places, places + 1, labels[kinds], chances[places, kinds])


@dataclass(frozen=True, eq=False)
class Patterns:
    patterns: Sequence[Pattern]
    clues: Mapping[str, frozenset[str]]
    types: list[str]
    name: ClassVar[str] = "patterns"
    knows_bounds: ClassVar[bool] = False

    def votes(self, corpus: Corpus) -> Votes:
        places = np.flatnonzero(np.array([is_word(key) for key in corpus.keys], np.bool_)[corpus.ids])
        contexts = Contexts(corpus, word_classes(self.clues))
        matched, found = contexts.matches([row.pattern for row in self.patterns], places, places + 1)
        labels, precisions = np.array([(self.types.index(row.type) + 1, row.precision or 1) for row in self.patterns]).T
        return Votes.of(places[matched], places[matched] + 1, labels[found], PATTERN_TRUST * precisions[found])


@dataclass(frozen=True, eq=False)
class ClueWords:
    """Marks, function words, titles and the like are no names."""

    clues: Mapping[str, frozenset[str]]
    name: ClassVar[str] = "clue lists"
    knows_bounds: ClassVar[bool] = False

    def votes(self, corpus: Corpus) -> Votes:
        trust = dict.fromkeys(words_in(self.clues, NOT_NAMES), ORDINARY_TRUST)
        trust |= dict.fromkeys(words_in(self.clues, GRAMMAR), GRAMMAR_TRUST)
        by_word = np.array([trust.get(key, 0) if is_word(key) else GRAMMAR_TRUST for key in corpus.keys], np.float32)
        places = np.flatnonzero(by_word[corpus.ids])
        return Votes.of(places, places + 1, NO_NAME, by_word[corpus.ids[places]])


@dataclass(frozen=True, eq=False)
class Expressions:
    """Dates, times, numbers, money and measures are no names."""

    clues: Mapping[str, frozenset[str]]
    endings: Endings
    name: ClassVar[str] = "expressions"
    knows_bounds: ClassVar[bool] = False

    def votes(self, corpus: Corpus) -> Votes:
        found = find_expressions(corpus, self.clues, self.endings)
        return Votes.of(found.starts, found.ends, NO_NAME, GRAMMAR_TRUST)


def label_sources(sources: Sources, types: list[str], links: Votes) -> Iterator[LabelSource]:
    """Those for which the store and the pack have anything."""
    if len(links):
        yield Links(links)
    yield from _gazetteers(sources, types)
    if sources.beliefs and sources.lexicon:
        yield WordTypes(sources.beliefs, sources.lexicon.endings, types)
    if sources.store and (patterns := [row for row in sources.store.patterns.accepted() if row.type in types]):
        yield Patterns(patterns, sources.clues, types)
    yield ClueWords(sources.clues)
    yield Expressions(sources.clues, sources.pack.endings)


def _gazetteers(sources: Sources, types: list[str]) -> Iterator[Gazetteer]:
    rejected = (
        {key for key, made in sources.store.decisions.on("name").items() if not made.accepted} if sources.store else ()
    )
    from_pack = {("pack", kind): dict.fromkeys(sources.clues.get(name, ()), 1.0) for name, kind in PACK_NAMES.items()}
    entries: dict[str, dict[str, tuple[int, float]]] = {}
    for (source, kind), scores in (sources.names | from_pack).items():
        if kind not in types:
            continue
        label, known = types.index(kind) + 1, entries.setdefault(source, {})
        doubts = _doubts(sources, [key for key in scores if " " not in key]) if source in ("wiki", "list") else {}
        for key, score in scores.items():
            confidence = TRUST[source] * score * (1 - doubts.get(key, 0))
            if key not in rejected and confidence > known.get(key, (0, 0))[1]:
                known[key] = label, confidence
    endings = sources.lexicon.endings if sources.lexicon else sources.pack.endings
    return (Gazetteer(SOURCE_TITLES.get(source, source), known, endings) for source, known in entries.items() if known)


def _doubts(sources: Sources, words: list[str]) -> dict[str, float]:
    if not (sources.beliefs and sources.lexicon and words):
        return {}
    namelike = sources.beliefs.about(words, sources.lexicon.endings).sum(axis=1)
    return dict(zip(words, (SINGLE_WORD_DOUBT * (1 - 2 * namelike).clip(0)).tolist(), strict=True))

"""The search for names beyond the sample, a part at a time, with what the rounds have learned from the sample."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import repeat
from typing import Any, NamedTuple, Self

import numpy as np
from threadpoolctl import threadpool_limits

from ....db.names import Name
from ....db.patterns import Pattern
from ....resources.curation.clue_kinds import LISTS, words_in
from ....resources.embeddings.vectors import WordVectors
from ....resources.gazetteers.name_words import NameWords
from ....resources.morphology.lexicon import Lexicon
from ....resources.morphology.stems import Stemmed
from ....runtime.arrays import Flags, Floats
from ....runtime.progress import progress
from ....runtime.workers import Workers
from ....text.corpus import Corpus, Integers
from ...known import Known
from ...method import SOURCE
from ..results.base_forms import inflected_forms
from ..results.name_list import PhraseTally
from ..scorer import Scorers, load_scorers
from ..words.known_names import learn_name_words
from ..words.self_training import WordLabels
from ..words.views import Views
from ..words.vocabulary import Vocabulary
from .candidates import find_candidates
from .search import ScoredSpans, score_spans, tally_phrases
from .subtypes import refined

METHOD = "default"
SEARCH = "search for names"
"""The name in the store of a `NameSearch` that more text can be added to."""
NAME_WORD = 0.5
"""A round counts a word as part of names from this probability."""
LEAST_PART = 200_000
"""Tokens. A shorter part says too little of its words, and is searched behind this much of the sample."""
LEAST_BEST_WORD = 0.2
"""Beyond the sample, a span is a candidate only if one of its words is at least this likely to be in a name."""
SHORT_LIST, DOUBTFUL = 50, 0.5
"""So many of a type's best phrases need only this share of the least score. A rare type has few that are sure, and a
person can read a short list in a minute."""
PARTS_MERGED = 6
"""The tallies of this many parts are merged at a time."""
MAX_PHRASES = 800_000
"""A merged tally keeps this many, which bounds the memory that it takes. The least likely go."""


class Given(NamedTuple):
    """What a search starts from, and the store keeps apart from it."""

    known: Known
    pattern_decisions: Mapping[str, str]
    lexicon: Lexicon
    clues: Mapping[str, frozenset[str]]
    vectors: WordVectors


@dataclass(frozen=True, eq=False)
class NameFinder:
    """All that a run has learned from its sample, in the form that a worker needs to search another part."""

    given: Given
    views: list[Views]
    words: list[str]
    probabilities: list[Floats]
    """Those of `words` after each round."""
    patterns: list[Pattern]
    classes: Mapping[str, str]
    """The class by which the patterns know each listed word."""
    padding: Corpus
    """About `LEAST_PART` tokens of the sample."""
    has_lists: bool
    name_words: NameWords

    @cached_property
    def scorers(self) -> Scorers:
        return load_scorers()

    def contents(self) -> dict[str, Any]:
        """The form in which the store keeps it, without what was given."""
        contents = {
            "words": self.words,
            "probabilities": np.stack(self.probabilities),
            "patterns": [row._replace(evidence=None) for row in self.patterns],
            "classes": self.classes,
            "has lists": self.has_lists,
        }
        contents |= {f"padding {field}": getattr(self.padding, field) for field in ("words", "ids", "bounds")}
        for number, views in enumerate(self.views):
            contents |= {f"views {number} {name}": array for name, array in views.contents().items()}
        return contents

    @classmethod
    def from_contents(cls, contents: Mapping[str, Any], given: Given) -> Self:
        def under(prefix: str) -> dict[str, Any]:
            return {name.removeprefix(prefix): value for name, value in contents.items() if name.startswith(prefix)}

        probabilities, patterns = list(contents["probabilities"]), [Pattern(*row) for row in contents["patterns"]]
        views = [Views.from_contents(under(f"views {number} ")) for number in range(len(probabilities))]
        padding = Corpus(**under("padding "))
        words, classes, has_lists = contents["words"], contents["classes"], contents["has lists"]
        name_words = learn_name_words(given.known.coarse(), given.clues, given.lexicon)
        return cls(given, views, words, probabilities, patterns, classes, padding, has_lists, name_words)


def padding_from(sample: Corpus) -> Corpus:
    """The start of the sample, behind which a short part is searched."""
    return sample.select(np.flatnonzero(sample.bounds[:-1] < LEAST_PART))


def first_rounds(probabilities: Sequence[Floats]) -> Integers:
    """The round in which each word was first taken for part of a name, or else the last."""
    is_name = np.stack([each.sum(axis=1) > NAME_WORD for each in probabilities])
    is_name[-1] = True
    rounds: Integers = is_name.argmax(axis=0) + 1
    return rounds


def search_part(part: Corpus, finder: NameFinder) -> PhraseTally:
    """The tally of one part of the text. Its sums are done on one thread, so that they are the same on any worker."""
    text = part if len(part) >= LEAST_PART else Corpus.joined([finder.padding, part])
    with threadpool_limits(1):
        labels = _labelled_words(text, finder)
        candidates = find_candidates(labels, LEAST_BEST_WORD)
        scored = score_spans(labels, finder.scorers, candidates)
        scored = refined(scored, labels.words, finder.given.known, finder.given.vectors)
    if start := len(text) - len(part):
        counts = np.bincount(candidates.phrases[candidates.starts >= start], minlength=len(candidates.phrase_counts))
        is_own = scored.spans.starts >= start
        spans = replace(scored.spans[is_own], phrase_counts=counts)
        scored = ScoredSpans(spans, scored.probabilities[is_own], scored.types)
    return tally_phrases(labels.words, scored, finder.patterns, finder.classes)


def _labelled_words(text: Corpus, finder: NameFinder) -> WordLabels:
    """The sample's words keep their labels, and the views of each round judge the new ones."""
    known, decisions, lexicon, clues, vectors = finder.given
    words = Vocabulary(Stemmed(text, lexicon, clues), vectors)
    labels = WordLabels(words, known.coarse(), finder.name_words, decisions, graph_words=0)
    labels.choose_examples(finder.scorers)
    here = np.fromiter(map(words.numbers.get, finder.words, repeat(-1)), np.intp)
    old, is_new = np.flatnonzero(here >= 0), np.ones(len(words), np.bool_)
    is_new[here[old]] = False
    new = np.flatnonzero(is_new)
    for views, probabilities in zip(finder.views, finder.probabilities, strict=True):
        labels.consult(views, new)
        labels.score(finder.scorers, new)
        labels.probabilities[here[old]] = probabilities[old]
    labels.end_rounds()
    return labels


def _are_listed(scores: Floats, kinds: Integers, least_score: float) -> Flags:
    """Which of these phrases, best first, reach the least score, or nearly do and are among their type's first few."""
    is_listed = scores >= least_score
    for kind in np.unique(kinds):
        first = np.flatnonzero(kinds == kind)[:SHORT_LIST]
        is_listed[first] = scores[first] >= DOUBTFUL * least_score
    return is_listed


@dataclass(frozen=True, eq=False)
class NameSearch:
    """A finder, and the tally of all the text that it has searched."""

    finder: NameFinder
    tally: PhraseTally

    def extended(self, parts: Iterable[Corpus], workers: Workers) -> Self:
        """The search with these parts too. They are merged in their order, wherever they were searched."""
        tallies = [self.tally]
        with progress("Searching the rest of the text", unit="parts") as advance:
            for tally in workers.map(search_part, parts, self.finder):
                tallies.append(tally)
                if len(tallies) > PARTS_MERGED:
                    tallies = [PhraseTally.merged(tallies, MAX_PHRASES)]
                advance(1)
        return replace(self, tally=PhraseTally.merged(tallies, MAX_PHRASES))

    def names(self, least_score: float) -> Iterator[Name]:
        """The new names, best first, each under its likeliest type."""
        finder, tally, known = self.finder, self.tally, self.finder.given.known
        types, evidence = known.types, tally.evidence(finder.has_lists, known.types)
        tops = list(known.tops.values())
        probabilities = finder.scorers["names"].probabilities(evidence.rows, np.arange(len(tally)), tops)
        del evidence
        scores, kinds = probabilities.max(axis=1), probabilities.argmax(axis=1)
        rounds = dict(zip(finder.words, first_rounds(finder.probabilities).tolist(), strict=True))
        old = {*known.seeds, *map(finder.given.lexicon.uninflected, known.seeds), *known.rejected}
        shown: dict[str, dict[str, Any] | None] = {"": None}
        order = np.lexsort((-tally.counts, -scores))
        rows = order[_are_listed(scores[order], kinds[order], least_score)].tolist()
        found = {tally.keys[row]: (types[kinds[row]], float(tally.counts[row])) for row in rows}
        found |= {key: (kind, np.inf) for key, kind in known.seeds.items()}
        old |= inflected_forms(found, words_in(finder.given.clues, LISTS) | known.hints.keys(), finder.given.lexicon)
        for row in rows:
            if (key := tally.keys[row]) not in old:
                yield Name(
                    tally.spellings[row],
                    types[kinds[row]],
                    round(float(scores[row]), 4),
                    SOURCE,
                    METHOD,
                    round=max(rounds.get(word, len(finder.views)) for word in key.split()),
                    mentions=int(tally.counts[row]),
                    evidence=shown.setdefault(lines := tally.patterns[row], {"patterns": lines.split("\n")}),
                    key=key,
                )

    def contents(self) -> dict[str, Any]:
        """The form in which the store keeps it."""
        return self.finder.contents() | self.tally.contents()

    @classmethod
    def from_contents(cls, contents: Mapping[str, Any], given: Given) -> Self:
        return cls(NameFinder.from_contents(contents, given), PhraseTally.from_contents(contents))

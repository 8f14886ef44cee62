"""Matching patterns against a corpus, and reading off the phrases that they point to."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...resources.matching.matcher import NameMatcher
from ...resources.matching.patterns import Contexts, is_class, sides_of, word_classes
from ...resources.morphology.stems import Stemmed, runs
from ...text.corpus import Integers, ranges
from .boundaries import Expression


class Phrase(NamedTuple):
    """A candidate name that a pattern extracts, from token `start` up to `end`. Its key has no case ending."""

    key: str
    start: int
    end: int


class Extractor:
    """Finds the candidate names beside patterns.

    A candidate starts next to the pattern and extends as far as the boundary expression allows. One of more than
    `longest` words is dropped. Where the corpus has a seed, the seed's own boundaries are used instead.
    """

    def __init__(self, text: Stemmed, expression: Expression, seeds: Iterable[str], longest: int) -> None:
        self.text, self._longest = text, longest
        self._contexts = Contexts(text.corpus, word_classes(text.clues))
        self._found: dict[str, list[Phrase]] = {}
        starts, ends = runs(expression.inside, expression.goes_on)
        # These three have one entry for each token that is inside a run.
        inside = ranges(starts, ends)
        run_start, run_end = np.repeat(starts, ends - starts), np.repeat(ends, ends - starts)
        # Shape (tokens + 1,): the length of the candidate that starts, or ends, at each position, and 0 for none.
        self._rightwards, self._leftwards = np.zeros((2, len(text.corpus) + 1), np.int32)
        self._rightwards[inside] = np.where(expression.may_end[run_end - 1], run_end - inside, 0)
        self._leftwards[inside + 1] = np.where(expression.may_end[inside], inside + 1 - run_start, 0)
        self._may_end = expression.may_end.copy()
        for lengths in self._rightwards, self._leftwards:
            lengths[lengths > longest] = 0
        tagged = NameMatcher(seeds, text.lexicon.endings).find(text.corpus)
        covered = ranges(tagged.starts, tagged.ends)
        self._rightwards[covered] = self._leftwards[covered + 1] = self._may_end[covered] = 0
        self._rightwards[tagged.starts] = self._leftwards[tagged.ends] = tagged.ends - tagged.starts
        self._may_end[tagged.ends - 1] = True

    def extract(self, patterns: Iterable[str]) -> dict[str, list[Phrase]]:
        """Each pattern's phrases. A pattern is matched once, however many rounds ask for it."""
        wanted = list(dict.fromkeys(patterns))
        new = [pattern for pattern in wanted if pattern not in self._found]
        self._found |= {pattern: [] for pattern in new}
        for group, starts, ends in self._candidates(new):
            places, numbers = self._contexts.matches(group, starts, ends)
            for number, start, end in zip(
                numbers.tolist(), starts[places].tolist(), ends[places].tolist(), strict=True
            ):
                self._found[group[number]].append(Phrase(self.text.key_of(start, end), start, end))
        return {pattern: self._found[pattern] for pattern in wanted}

    def _candidates(self, patterns: Sequence[str]) -> Iterator[tuple[list[str], Integers, Integers]]:
        """The left, the right and the two-sided patterns, each group with its candidates' starts and ends."""
        sides = {pattern: sides_of(pattern) for pattern in patterns}
        if group := [pattern for pattern, (before, after) in sides.items() if before and not after]:
            starts = self._places_of({sides[pattern][0][-1] for pattern in group}) + 1
            starts = starts[self._rightwards[starts] > 0]
            yield group, starts, starts + self._rightwards[starts]
        if group := [pattern for pattern, (before, after) in sides.items() if after and not before]:
            ends = self._places_of({sides[pattern][1][0] for pattern in group})
            ends = ends[self._leftwards[ends] > 0]
            yield group, ends - self._leftwards[ends], ends
        if group := [pattern for pattern, (before, after) in sides.items() if before and after]:
            starts = self._places_of({sides[pattern][0][-1] for pattern in group}) + 1
            lengths = self._rightwards[starts]
            ends = ranges(starts + 1, starts + 1 + lengths)
            closed = self._may_end[ends - 1]
            yield group, np.repeat(starts, lengths)[closed], ends[closed]

    def _places_of(self, tokens: set[str]) -> Integers:
        """The positions of these tokens. If one is a word class, such as `{number}`, all positions are returned."""
        anywhere = any(map(is_class, tokens))
        corpus = self.text.corpus
        return np.flatnonzero(np.array([anywhere or key in tokens for key in corpus.keys], np.bool_)[corpus.ids])

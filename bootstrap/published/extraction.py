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
    """What a pattern extracts in one place. Its key is without the case ending."""

    key: str
    start: int
    end: int


class Extractor:
    """A phrase runs from the pattern as far as the expression does. Where a seed stands there, it is the seed."""

    def __init__(self, text: Stemmed, expression: Expression, seeds: Iterable[str], longest: int) -> None:
        self.text, self._longest = text, longest
        self._contexts = Contexts(text.corpus, word_classes(text.clues))
        self._found: dict[str, list[Phrase]] = {}
        starts, ends = runs(expression.inside, expression.goes_on)
        inside = ranges(starts, ends)
        # For a name with a boundary at each place: its length in tokens, or 0 if it can have none there.
        self._rightwards, self._leftwards = np.zeros((2, len(text.corpus) + 1), np.int32)
        self._rightwards[inside] = np.repeat(ends * expression.may_end[ends - 1], ends - starts) - inside
        self._leftwards[inside + 1] = (inside + 1 - np.repeat(starts, ends - starts)) * expression.may_end[inside]
        self._may_end = expression.may_end.copy()
        for lengths in self._rightwards, self._leftwards:
            lengths[(lengths < 0) | (lengths > longest)] = 0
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
        """The patterns that stand before, after and around a name, each group with the stretches that it may match."""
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
        """Where these tokens may stand. A class, which only a person's accepted pattern has, may stand anywhere."""
        anywhere = any(map(is_class, tokens))
        corpus = self.text.corpus
        return np.flatnonzero(np.array([anywhere or key in tokens for key in corpus.keys], np.bool_)[corpus.ids])

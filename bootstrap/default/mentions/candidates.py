"""The spans that might be names. There are about half as many as tokens, and they hold 19 in 20 names."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ....resources.morphology.stems import Stemmed
from ....runtime.arrays import Flags
from ....text.corpus import Integers
from ....text.hashing import MULTIPLIER
from ..words.self_training import WordLabels
from ..words.vocabulary import Vocabulary

LONGEST = 7
"""Tokens. A longer name is found only if it is a seed or is listed."""
FAINT, POSSIBLE, LIKELY = 0.012, 0.05, 0.4
"""Steps in a token's probability of being in a name."""
LONGEST_WITH_FAINT_EDGE = 4
"""Tokens. A longer span is a candidate only if both its edges are likely, which keeps candidates few."""
_LENGTH_BITS = 20


@dataclass(frozen=True, eq=False)
class Candidates:
    """Spans in order of their start and then their end. Those with the same words, endings aside, are one phrase."""

    starts: Integers
    ends: Integers
    phrases: Integers
    phrase_counts: Integers

    @classmethod
    def at(cls, words: Vocabulary, places: Integers) -> Self:
        """One span for each distinct number among `places`."""
        ordered = np.sort(places)
        starts, lengths = np.divmod(ordered[np.diff(ordered, prepend=-1) > 0], 1 << _LENGTH_BITS)
        ends = starts + lengths
        _, phrases, counts = np.unique(phrase_hashes(words.text, starts, ends), return_inverse=True, return_counts=True)
        return cls(starts, ends, phrases, counts)

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, which: Integers | Flags) -> Self:
        """These spans, with the phrases' counts as they are among all."""
        return replace(self, starts=self.starts[which], ends=self.ends[which], phrases=self.phrases[which])

    @property
    def places(self) -> Integers:
        """Rising numbers, which are those of `Mentions.places` for the same tokens."""
        return self.starts << _LENGTH_BITS | self.ends - self.starts


def find_candidates(labels: WordLabels, least_best: float = 0) -> Candidates:
    """The known names' matches, and the runs of words that are mostly possible parts of names.

    A short span around a likely word may also have one faint word at its edge, as "College" is. One of a span's words
    must be likelier than `least_best`.
    """
    words = labels.words
    chance, is_word = labels.probabilities.sum(axis=1)[words.ids], words.is_word[words.ids]
    chance = np.where(words.capitals.capitalised, chance.clip(0.3), chance)
    places = [matches.places for matches in labels.names.sources.values()]
    for matches in labels.names.sources.values():
        inside = matches[(matches.lengths > 1) | (matches is not labels.names.listed)].positions
        chance[inside] = chance[inside].clip(2 * POSSIBLE)
    starts = np.flatnonzero(is_word & (chance > FAINT))
    best, doubtful = chance[starts], np.zeros(len(starts), np.intp)
    for length in range(1, LONGEST + 1):
        last = starts + length - 1
        best, doubtful = np.maximum(best, chance[last]), doubtful + (chance[last] < POSSIBLE)
        edge = np.minimum(chance[starts], chance[last])
        is_run = (edge > POSSIBLE) & (2 * doubtful < length) & (best > POSSIBLE * length)
        has_faint_edge = (edge > FAINT) & (best > LIKELY) & (doubtful <= 1) & (length <= LONGEST_WITH_FAINT_EDGE)
        places.append(starts[is_word[last] & (is_run | has_faint_edge) & (best > least_best)] << _LENGTH_BITS | length)
        goes_on = ~words.corpus.starts_sentence[last + 1] & (2 * doubtful < LONGEST)
        starts, best, doubtful = starts[goes_on], best[goes_on], doubtful[goes_on]
    return Candidates.at(words, np.concatenate(places))


def phrase_hashes(text: Stemmed, starts: Integers, ends: Integers) -> Integers:
    """A number for each span that is equal where their keys are, but for the last word's ending."""
    hashes, growing = np.zeros(len(starts), np.uint64), np.arange(len(starts))
    for offset in range(int((ends - starts).max(initial=0))):
        growing = growing[starts[growing] + offset < ends[growing]]
        places = starts[growing] + offset
        is_inflected_inside = text.has_ending[text.corpus.ids[places]] & (places + 1 < ends[growing])
        symbols = np.where(is_inflected_inside, len(text) + text.corpus.ids[places], text.ids[places])
        hashes[growing] = (hashes[growing] + symbols.astype(np.uint64) + np.uint64(1)) * MULTIPLIER
    return hashes

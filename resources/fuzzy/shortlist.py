"""An inverted index of n-grams, which finds the few spellings that are worth aligning with a query.

A query reads a bounded number of postings, so its cost hardly grows with the number of names.
"""

from collections.abc import Mapping, Sequence
from string import ascii_lowercase, digits
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Indel
from rapidfuzz.process import cpdist

from ...runtime.arrays import Floats
from ...text.corpus import Integers, ranges
from .alphabet import coarse
from .packing import NUMBER, numbers_in, packed_numbers, packed_spellings, spellings_in

GRAMS = ("skeleton", 4), ("outline", 3), ("outline", 5)
"""The keys and their n-grams' lengths. Short ones survive an edit, and long ones stay rare in a long list."""
POSTINGS = 4000
"""How many a query reads at most. Of a common n-gram's, it reads those whose spellings are nearest its own length."""
VOTED = 250
"""The spellings with the most n-grams in common, whose keys are then compared whole."""
LEAST_SHARE = 0.3
"""Of the first one's overlap."""
VOTE_WEIGHT = 0.5
"""Shared n-grams count beside the two keys' similarities, since they favour rare words."""
FINALISTS, MORE_IF_SHORT = 8, 300
"""The second is divided by the length of the query's outline. A short name has more rivals, and cheaper ones."""
MARGIN = 0.6
"""How far a finalist may fall behind the first."""
MOST_VOTED = 5
"""These are finalists whatever their keys' similarities, which fall when words are left out or change places."""

_LETTER_BITS = 6
_IN_SIX_BITS = bytes.maketrans(f"{digits}{ascii_lowercase}{{}}".encode(), bytes(range(1, 39)))
_ENTRY_BITS = 30


class Candidates(NamedTuple):
    """Pairs of a query's number and a spelling's, in the order of the queries."""

    queries: Integers
    entries: Integers
    overlaps: Floats
    """The share of their n-grams that they have in common, with rare ones counting for more."""


class Shortlist:
    """An index of spellings. Of two that are equally near a query, the earlier is preferred."""

    def __init__(self, spellings: Sequence[bytes]) -> None:
        keys = _keys(spellings)
        lengths = np.fromiter(map(len, keys["outline"]), np.int64, len(spellings))
        self._entries = np.argsort(lengths, kind="stable")
        self._lengths = lengths[self._entries]
        self._keys = {kind: each[self._entries] for kind, each in keys.items()}
        self._postings = _postings(self._keys)
        counts = np.diff(np.flatnonzero(_is_first(self._postings >> _ENTRY_BITS)), append=len(self._postings))
        self._masses = np.bincount(_entries_of(self._postings), np.repeat(self._rarity(counts), counts), len(lengths))

    def contents(self) -> dict[str, Any]:
        """The index as arrays, from which `restored` makes it again. Each n-gram is there once, to halve its size."""
        firsts = np.flatnonzero(_is_first(self._postings >> _ENTRY_BITS))
        return {
            "entries": packed_numbers(self._entries),
            "lengths": packed_numbers(self._lengths),
            "masses": self._masses,
            "grams": self._postings[firsts] >> _ENTRY_BITS,
            "gram counts": packed_numbers(np.diff(firsts, append=len(self._postings))),
            "postings": packed_numbers(_entries_of(self._postings)),
            **{kind: packed_spellings(keys) for kind, keys in self._keys.items()},
        }

    @classmethod
    def restored(cls, contents: Mapping[str, Any]) -> Self:
        """The index whose `contents` these are."""
        self = cls.__new__(cls)
        self._entries, self._lengths = numbers_in(contents["entries"]), numbers_in(contents["lengths"])
        self._postings = np.repeat(contents["grams"] << _ENTRY_BITS, numbers_in(contents["gram counts"]))
        self._postings |= contents["postings"].view(NUMBER)
        self._masses, self._keys = contents["masses"], {kind: spellings_in(contents[kind]) for kind in dict(GRAMS)}
        return self

    def candidates(self, queries: Sequence[bytes]) -> Candidates:
        """The finalists of each query."""
        keys = _keys(queries)
        owners, places, overlaps = self._voted(keys)
        merits = VOTE_WEIGHT * overlaps
        for kind, own in keys.items():
            merits += cpdist(own[owners], self._keys[kind][places], scorer=Indel.normalized_similarity)
        entries = self._entries[places]
        order, firsts = np.lexsort((entries, -merits, owners)), np.searchsorted(owners, owners)
        ranks = np.arange(len(order)) - firsts
        finalists = FINALISTS + MORE_IF_SHORT // np.array([len(key) + 1 for key in keys["outline"]], np.intp)
        is_near = (ranks < finalists[owners]) & (merits[order] >= merits[order[firsts]] - MARGIN)
        best = order[is_near | (ranks[order] < MOST_VOTED)]
        return Candidates(owners[best], entries[best], overlaps[best])

    def _voted(self, keys: dict[str, NDArray[np.object_]]) -> tuple[Integers, Integers, Floats]:
        """For each query, the `VOTED` places in the index whose n-grams overlap most with its own, in that order."""
        asked = _postings(keys)
        asked = asked[np.argsort(_entries_of(asked), kind="stable")]
        owners, grams = _entries_of(asked), asked >> _ENTRY_BITS << _ENTRY_BITS
        alike = np.searchsorted(self._lengths, [len(key) for key in keys["outline"]])[owners]
        first, middle, last = (np.searchsorted(self._postings, grams + at) for at in (0, alike, 1 << _ENTRY_BITS))
        rarities = self._rarity(last - first)
        bounds = np.searchsorted(owners, np.arange(len(keys["outline"]) + 1)).tolist()
        found = [(np.zeros(0, np.intp), np.zeros(0, np.intp), np.zeros(0, np.float32))]
        tallies = np.empty(len(self._entries), np.intp)
        for query, own in enumerate(map(slice, bounds, bounds[1:])):
            sizes = _shares(last[own] - first[own])
            starts = np.clip(middle[own] - sizes // 3, first[own], last[own] - sizes)
            votes = _entries_of(self._postings[ranges(starts, starts + sizes)])
            # A place's votes are summed at one of them, which spares a sort.
            tallies[votes] = np.arange(len(votes))
            sums = np.bincount(tallies[votes], np.repeat(rarities[own], sizes))
            places, shared = votes[voted := np.flatnonzero(sums)], sums[voted]
            overlaps = (2 * shared / (self._masses[places] + rarities[own].sum())).astype(np.float32)
            best = np.flatnonzero(overlaps >= LEAST_SHARE * overlaps.max(initial=0))
            if len(best) > VOTED:
                best = best[np.argpartition(-overlaps[best], VOTED)[:VOTED]]
            best = best[np.lexsort((places[best], -overlaps[best]))]
            found.append((np.full(len(best), query), places[best], overlaps[best]))
        owners, places, overlaps = map(np.concatenate, zip(*found, strict=True))
        return owners, places, overlaps

    def _rarity(self, counts: Integers) -> NDArray[np.float64]:
        """The inverse document frequency of n-grams that this many spellings have."""
        return np.log1p((len(self._entries) + 1) / (counts + 1))


def _shares(counts: Integers) -> Integers:
    """How many of each n-gram's postings to read: all of the rare ones', and equally many of the others'."""
    if counts.sum() <= POSTINGS:
        return counts
    rising = np.sort(counts)
    most = ((POSTINGS - np.cumsum(rising) + rising) // np.arange(len(rising), 0, -1)).max()
    shares: Integers = np.minimum(counts, most)
    return shares


def _keys(spellings: Sequence[bytes]) -> dict[str, NDArray[np.object_]]:
    return {kind: np.array(coarse(spellings, kind), object) for kind in dict(GRAMS)}


def _postings(keys: dict[str, NDArray[np.object_]]) -> NDArray[np.int64]:
    """Each n-gram of each key, once, as a number whose low bits are the key's place. They are sorted."""
    parts = []
    for number, (kind, size) in enumerate(GRAMS):
        # A key has a mark at each end, and a short one is padded so that it still has an n-gram.
        marked = b"{" + b"}{".join([key.ljust(size - 2, b"}") for key in keys[kind].tolist()]) + b"}" + b"{" * size
        places, count = np.cumsum(np.frombuffer(marked, np.uint8) == ord("{"), dtype=np.int32) - 1, len(marked) - size
        letters = np.frombuffer(marked.translate(_IN_SIX_BITS), np.uint8)
        grams = np.zeros(count, np.uint32)
        for offset in range(size):
            grams <<= _LETTER_BITS
            grams |= letters[offset : offset + count]
        within = (places[:count] == places[size - 1 : -1]) & (places[:count] < len(keys[kind]))
        parts.append((grams[within] * len(GRAMS) + number).astype(np.int64) << _ENTRY_BITS | places[:count][within])
    postings = np.concatenate(parts)
    postings.sort()
    return postings[_is_first(postings)]


def _is_first(numbers: NDArray[np.int64]) -> NDArray[np.bool_]:
    """Where a sorted array has a new number."""
    return np.concatenate([np.ones(min(len(numbers), 1), bool), numbers[1:] != numbers[:-1]])


def _entries_of(postings: NDArray[np.int64]) -> NDArray[np.int64]:
    return postings & (1 << _ENTRY_BITS) - 1

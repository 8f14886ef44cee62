"""A list of names that can be searched in any spelling or script."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from math import log
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ...runtime.arrays import Floats
from ...text.corpus import Integers
from .alphabet import SPACE, read_out
from .evidence import Names, evidence
from .packing import PackedColumn, numbers_in, packed_numbers, packed_spellings, packed_texts, spellings_in
from .shortlist import Shortlist
from .weights import Weights, shipped_weights

QUERIES_AT_ONCE = 500
"""Enough for NumPy to do the work, and few enough to keep memory flat."""
SKIP, SKIP_BY_RARITY = -2.0, -0.5
"""The score of skipping a word falls with its inverse document frequency, so 'district' goes before a surname."""
SAME_TEXT, SAME_SPELLING = 3.0, 2.0
"""The ranker learns from respelt names, and would not always put a name itself above its other spellings."""
READ_OUT = -0.5
"""Added to the log odds where a name fits only as it may be spoken, so that one that fits as written goes first."""
LEAST_PROBABILITY = 0.0001
"""Below this, a name is not near at all."""


class Hit(NamedTuple):
    """What a query may stand for: the place of a name in the list, and the probability that it is meant."""

    place: int
    probability: float


class Pairs(NamedTuple):
    """Queries' numbers in order, each with a candidate's row and the pair's features."""

    queries: Integers
    rows: Integers
    """A name's place in the list. The rows past the list's end hold names as they may be spoken."""
    features: Floats
    bonuses: Floats
    """Added to the log odds of names that are the query itself."""


class NameIndex:
    """Names, each of which may have a qualifier after a comma or in brackets. Threads may share an index.

    Names with the same number in `owners` stand for one thing, and only the best of them is a hit. `priors` says how
    likely each is to be meant when several fit equally, from 0 to 1.
    """

    def __init__(
        self,
        names: Sequence[str],
        owners: Sequence[int] | None = None,
        priors: Sequence[float] | None = None,
        weights: Weights | None = None,
    ) -> None:
        self._places, texts = _with_readings(names)
        spelt, self._weights = Names.of(texts), weights or shipped_weights()
        columns = packed_texts(texts), packed_spellings(spelt.wholes), packed_spellings(spelt.heads)
        self._texts, self._wholes, self._heads = map(PackedColumn, columns)
        self._owners = np.arange(len(names)) if owners is None else np.array(owners, np.intp)
        self._log_priors = np.zeros(len(names)) if priors is None else np.log(priors)
        self._rows, spellings = _with_heads(spelt)
        self._shortlist = Shortlist(spellings)
        self._word_counts = Counter(SPACE.join(spelt.wholes[: len(names)]).split(SPACE))

    def contents(self) -> dict[str, Any]:
        """The index as arrays, from which `restored` makes it again. The weights are not among them."""
        return self._shortlist.contents() | {
            **{name: packed_numbers(getattr(self, f"_{name}")) for name in ("places", "owners", "rows")},
            "log priors": self._log_priors,
            "texts": self._texts.packed,
            "wholes": self._wholes.packed,
            "heads": self._heads.packed,
            "words": packed_spellings(self._word_counts),
            "word counts": packed_numbers(list(self._word_counts.values())),
        }

    @classmethod
    def restored(cls, contents: Mapping[str, Any]) -> Self:
        """The index whose `contents` these are, with the shipped weights."""
        self = cls.__new__(cls)
        self._places, self._owners, self._rows = (numbers_in(contents[name]) for name in ("places", "owners", "rows"))
        self._texts, self._wholes, self._heads = (PackedColumn(contents[name]) for name in Names._fields)
        self._log_priors, self._weights = contents["log priors"], shipped_weights()
        self._shortlist = Shortlist.restored(contents)
        counts = zip(
            spellings_in(contents["words"]).tolist(), numbers_in(contents["word counts"]).tolist(), strict=True
        )
        self._word_counts = Counter(dict(counts))
        return self

    @property
    def owners(self) -> Integers:
        """The owner of each name."""
        return self._owners

    def name_at(self, place: int) -> str:
        return self._texts.texts([place])[0]

    def search(self, queries: Sequence[str], top: int = 1, allowed: NDArray[np.bool_] | None = None) -> list[list[Hit]]:
        """Each query's `top` hits, best first, among all names or the `allowed` ones.

        The probabilities of all its hits sum to 1, less the chance that the list lacks the name.
        """
        hits: dict[str, list[Hit]] = {query: [] for query in queries}
        distinct = list(hits)
        for start in range(0, len(distinct), QUERIES_AT_ONCE):
            batch = distinct[start : start + QUERIES_AT_ONCE]
            for number, place, probability in self._ranked(batch, allowed):
                if probability >= LEAST_PROBABILITY and len(hits[batch[number]]) < top:
                    hits[batch[number]].append(Hit(place, probability))
        return [hits[query] for query in queries]

    def pairs(self, queries: Sequence[str]) -> Pairs | None:
        """The queries' candidates, if any has one."""
        asked, size = Names.of(queries), len(self._owners)
        numbers, spellings = _with_heads(asked)
        found = self._shortlist.candidates(spellings)
        if not len(found.queries):
            return None
        order = np.argsort(-found.overlaps, kind="stable")
        codes, best = np.unique((numbers[found.queries] << 32 | self._rows[found.entries])[order], return_index=True)
        groups, rows = np.divmod(codes, 1 << 32)

        @cache
        def skip(word: bytes) -> float:
            return SKIP + SKIP_BY_RARITY * log(max(size, 1000) / (self._word_counts[word] + 1) + 1)

        names = Names(
            np.array(self._texts.texts(rows), object), self._wholes.spellings(rows), self._heads.spellings(rows)
        )
        features = evidence(asked.at(groups), names, groups, self._weights.edits, skip)
        features["n-grams shared"] = found.overlaps[order][best]
        features["list's size"] = np.full(len(rows), np.log10(np.clip(size, 1e2, 1e5)) - 4)
        bonuses = SAME_TEXT * features["same text"] + SAME_SPELLING * features["same spelling"]
        return Pairs(groups, rows, np.column_stack(list(features.values())).astype(np.float32), bonuses)

    def _ranked(self, queries: list[str], allowed: NDArray[np.bool_] | None) -> Iterable[tuple[int, int, float]]:
        """Each query's candidates, best first and one for each owner, with a softmax over them and absence."""
        numbers, texts = _with_readings(queries)
        if not (pairs := self.pairs(texts)):
            return []
        numbers, places = numbers[pairs.queries], self._places[pairs.rows]
        is_read_out = (pairs.queries != numbers) | (pairs.rows != places)
        bonuses = np.where(is_read_out, READ_OUT, pairs.bonuses) + self._log_priors[places]
        odds = np.exp(self._weights.ranker.log_odds(pairs.features) + bonuses)
        odds *= 1 if allowed is None else allowed[places]
        order = np.lexsort((-odds, numbers))
        codes = numbers << 32 | self._owners[places]
        kept = order[np.sort(np.unique(codes[order], return_index=True)[1])]
        numbers, odds = numbers[kept], odds[kept]
        probabilities = odds / (1 + np.bincount(numbers, odds)[numbers])
        return zip(numbers.tolist(), places[kept].tolist(), probabilities.tolist(), strict=True)


def _with_readings(names: Sequence[str]) -> tuple[Integers, list[str]]:
    """Every name as it is written, and then those that may be spoken otherwise, each with its name's number."""
    readings = read_out(names)
    return np.array([*range(len(names)), *readings], np.intp), [*names, *readings.values()]


def _with_heads(names: Names) -> tuple[Integers, list[bytes]]:
    """Every spelling that has a symbol, and then the heads of the qualified ones, each with its name's number."""
    spelt, qualified = np.flatnonzero(names.wholes != b""), np.flatnonzero(names.is_qualified)
    return np.concatenate([spelt, qualified]), [*names.wholes[spelt], *names.heads[qualified]]

"""From the mentions in each part of the text to one list of names, each with the probability that it is right."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ....runtime.arrays import Floats
from ....text.corpus import Integers
from ..evidence import Evidence, log_odds, sums_by
from ..mentions.candidates import Candidates
from ..words.vocabulary import Vocabulary, numbered

LEAST_BEST = 0.15
"""A phrase is tallied in a part where one of its mentions is at least this likely."""
_TEXTS, _NUMBERS = ("keys", "spellings", "patterns"), ("counts", "sums", "squares", "best")
_SLICE = 50_000


@dataclass(frozen=True, eq=False)
class PhraseTally:
    """What a text's mentions add up to for each phrase. The tallies of the parts of a text merge into the whole's."""

    keys: list[str]
    spellings: list[str]
    patterns: list[str]
    """The best patterns that it stands in, a line for each."""
    counts: Integers
    sums: Floats
    """The sum of its mentions' probabilities, (phrases, types)."""
    squares: Floats
    best: Floats

    @classmethod
    def of(cls, words: Vocabulary, spans: Candidates, probabilities: Floats, patterns: dict[int, list[str]]) -> Self:
        """The tally of one text. `patterns` are by the phrase's number in `spans`."""
        size = len(spans.phrase_counts)
        best = np.zeros((size, probabilities.shape[1]), np.float32)
        np.maximum.at(best, spans.phrases, probabilities)
        # The last mention to be written for a phrase stays, and so the likeliest spells it.
        order, likeliest = np.argsort(probabilities.max(axis=1), kind="stable"), np.zeros(size, np.intp)
        likeliest[spans.phrases[order]] = order
        kept = np.flatnonzero(best.max(axis=1) >= LEAST_BEST)
        places = list(zip(spans.starts[likeliest[kept]].tolist(), spans.ends[likeliest[kept]].tolist(), strict=True))
        return cls(
            [words.text.key_of(*place) for place in places],
            [words.text.spelling_of(*place) for place in places],
            ["\n".join(patterns.get(phrase, ())) for phrase in kept.tolist()],
            spans.phrase_counts[kept],
            sums_by(spans.phrases, probabilities, size)[kept],
            sums_by(spans.phrases, probabilities**2, size)[kept],
            best[kept],
        )

    @classmethod
    def merged(cls, parts: Iterable["PhraseTally"], most: int | None = None) -> Self:
        """One row for each key, or for the `most` likeliest. The part that is surest of it gives its spelling."""
        parts = list(parts)
        keys, spellings, patterns = ([text for part in parts for text in getattr(part, name)] for name in _TEXTS)
        counts, sums, squares, bests = (np.concatenate([getattr(part, name) for part in parts]) for name in _NUMBERS)
        groups = numbered(keys)
        size = int(groups.max(initial=-1)) + 1
        best, surest = np.zeros((size, sums.shape[1]), np.float32), np.zeros(size, np.intp)
        np.maximum.at(best, groups, bests)
        order = np.argsort(sums.max(axis=1), kind="stable")
        surest[groups[order]] = order
        kept = np.sort(np.argsort(-best.max(axis=1), kind="stable")[:most])
        rows = surest[kept].tolist()
        # Equal texts share their memory: most spellings are their keys, and many phrases stand in the same patterns.
        distinct: dict[str, str] = {}
        return cls(
            [keys[row] for row in rows],
            [keys[row] if spellings[row] == keys[row] else spellings[row] for row in rows],
            [distinct.setdefault(patterns[row], patterns[row]) for row in rows],
            np.bincount(groups, counts).astype(np.int64)[kept],
            sums_by(groups, sums)[kept],
            sums_by(groups, squares)[kept],
            best[kept],
        )

    def contents(self) -> dict[str, Any]:
        """The form in which the store keeps it. Its texts are in slices, since each is written whole."""
        contents = {f"tally {name}": getattr(self, name) for name in _NUMBERS}
        contents |= {"tally patterns": numbered(self.patterns), "tally lines": list(dict.fromkeys(self.patterns))}
        for first in range(0, len(self), _SLICE):
            keys, spellings = self.keys[first : first + _SLICE], self.spellings[first : first + _SLICE]
            others = ["" if spelling == key else spelling for key, spelling in zip(keys, spellings, strict=True)]
            contents[f"tally texts {first}"] = keys, others
        return contents

    @classmethod
    def from_contents(cls, contents: Mapping[str, Any]) -> Self:
        patterns = [contents["tally lines"][number] for number in contents["tally patterns"].tolist()]
        slices = [contents[f"tally texts {first}"] for first in range(0, len(patterns), _SLICE)]
        keys = [key for own, _ in slices for key in own]
        spellings = [other or key for own, others in slices for key, other in zip(own, others, strict=True)]
        return cls(keys, spellings, patterns, *(contents[f"tally {name}"] for name in _NUMBERS))

    def __len__(self) -> int:
        return len(self.keys)

    def evidence(self, has_lists: bool, types: Sequence[str]) -> Evidence:
        """The features of each phrase, for the scorer of names."""
        counts, lengths = self.counts[:, None], np.array([key.count(" ") + 1 for key in self.keys], np.intp)
        columns = {
            "count": np.log(self.counts).clip(max=7) / 3,
            "once": self.counts == 1,
            "one word": lengths == 1,
            "words": np.log(lengths),
            "letters": np.log([len(key) + 1 for key in self.keys]) - 2,
            "has lists": np.full(len(self), has_lists),
            "mean": 2 * self.sums / counts,
            "mean's odds": log_odds((self.sums / counts).clip(max=1)),
            "mean square": 2 * self.squares / counts,
            "best": 2 * self.best,
            "best's odds": log_odds(self.best),
            "sure mentions": np.log1p(self.squares).clip(max=6) / 2,
        }
        return Evidence.of(columns, len(types))

"""What the ranker knows about a query and a candidate. No feature names a letter, a word or a language."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz import fuzz
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cpdist

from ...runtime.arrays import Floats
from ...text.corpus import Integers
from .alignment import EditScores, align
from .alphabet import FAMILIES, LATIN, SPACE, coarse, spell

REORDERED = 0.15
"""Where sorting the words makes two skeletons this much more alike, the words are aligned in that order."""
SCORE_UNIT, SCORE_LIMIT = 5, 30
"""Alignment scores are scaled to about 1, and cut off where more would tell nothing."""

_IN_LATIN = "".join(letter or " " for letter in LATIN).encode().ljust(256)
_SILENT = bytes(symbol for symbol, letter in enumerate(LATIN) if letter in " ")
_NOT_DIGITS = bytes(byte for byte in range(256) if not bytes([byte]).isdigit())


class Names(NamedTuple):
    """Names as they were written, and as `spell` gives them, in arrays of objects."""

    texts: NDArray[np.object_]
    wholes: NDArray[np.object_]
    heads: NDArray[np.object_]

    @classmethod
    def of(cls, names: Sequence[str]) -> "Names":
        wholes, heads = (np.array(each, object) for each in spell(names))
        return cls(np.array(names, object), wholes, np.where(heads == b"", wholes, heads))

    def at(self, places: Integers) -> "Names":
        return Names(self.texts[places], self.wholes[places], self.heads[places])

    @property
    def is_qualified(self) -> NDArray[np.bool_]:
        return np.asarray(self.wholes != self.heads, bool)


def evidence(
    queries: Names, names: Names, groups: Integers, edits: EditScores, skip: Callable[[bytes], float]
) -> dict[str, NDArray[Any]]:
    """Named features of each pair of a query and a name. `groups` is sorted, and equal for the pairs of one query."""
    sides = queries, names
    skeletons = [coarse(side.wholes, "skeleton", spaced=True) for side in sides]
    outlines = [coarse(side.wholes, "outline", spaced=True) for side in sides]
    in_order, in_any_order = _alike(skeletons), _alike(skeletons, fuzz.token_sort_ratio)
    is_reordered = in_any_order > in_order + REORDERED
    ones, others = (
        [_sorted_words(name) if flag else name for name, flag in zip(side.wholes, is_reordered, strict=True)]
        for side in sides
    )
    whole = align(ones, others, edits, skip)
    head, qualified = whole.copy(), np.flatnonzero(queries.is_qualified | names.is_qualified)
    head[qualified] = align(queries.heads[qualified].tolist(), names.heads[qualified].tolist(), edits, skip)
    lengths, head_lengths = ([_each(len, side[part]) for side in sides] for part in (1, 2))
    words = [np.array([name.count(SPACE) for name in side.wholes]) for side in sides]
    families = [FAMILIES[_each(max, side.wholes)] for side in sides]
    numbers = [np.array([key.translate(None, _NOT_DIGITS) for key in side], object) for side in skeletons]
    return {
        "alignment": _scaled(whole),
        "alignment for each symbol": 2 * whole / sum(lengths),
        "alignment behind the best": _scaled(whole - _best_in_group(whole, groups)),
        "heads' alignment": _scaled(head),
        "heads' alignment for each symbol": 2 * head / sum(head_lengths),
        "heads' alignment behind the best": _scaled(head - _best_in_group(head, groups)),
        "skeletons alike": np.maximum(in_order, in_any_order),
        "consonants to edit": cpdist(skeletons[0], skeletons[1], scorer=Levenshtein.distance).clip(max=4) / 2,
        "skeletons' words shared": _alike(skeletons, fuzz.token_set_ratio),
        "outlines' words shared": _alike(outlines, fuzz.token_set_ratio),
        "first words alike": _alike([[key.partition(b" ")[0] for key in side] for side in outlines]),
        "last words alike": _alike([[key.rpartition(b" ")[2] for key in side] for side in outlines]),
        "heads' outlines alike": _alike([coarse(side.heads, "outline") for side in sides]),
        "romanised alike": _alike([[name.translate(_IN_LATIN, _SILENT) for name in side.wholes] for side in sides]),
        "symbols alike": _alike([side.wholes for side in sides]),
        "same text": queries.texts == names.texts,
        "same spelling": queries.wholes == names.wholes,
        "same head": queries.heads == names.heads,
        "other numbers": numbers[0] != numbers[1],
        "reordered": is_reordered,
        "query is qualified": queries.is_qualified,
        "name is qualified": names.is_qualified,
        "both are qualified": queries.is_qualified & names.is_qualified,
        "query's length": np.log(lengths[0] / 10),
        "heads' lengths differ": np.abs(np.log(head_lengths[0] / head_lengths[1])),
        "query has more words": np.tanh((words[0] - words[1]).clip(0)),
        "name has more words": np.tanh((words[1] - words[0]).clip(0)),
        "same family of scripts": families[0] == families[1],
        "vowels are unwritten": np.maximum(*families) == FAMILIES.max(),
    }


def _each(measure: Callable[[bytes], int], spellings: NDArray[np.object_]) -> Integers:
    return np.fromiter(map(measure, spellings), np.intp, len(spellings))


def _alike(sides: Sequence[Any], scorer: Callable[..., float] = fuzz.ratio) -> Floats:
    return np.asarray(cpdist(sides[0], sides[1], scorer=scorer) / 100, np.float32)


def _sorted_words(spelling: bytes) -> bytes:
    words = spelling.split(SPACE)
    return SPACE.join(word for _, word in sorted(zip(coarse(words, "skeleton"), words, strict=True)))


def _scaled(scores: Floats) -> Floats:
    scaled: Floats = scores.clip(-SCORE_LIMIT, SCORE_LIMIT) / np.float32(SCORE_UNIT)
    return scaled


def _best_in_group(scores: Floats, groups: Integers) -> Floats:
    best = np.full(groups[-1] + 1, -np.inf, np.float32)
    np.maximum.at(best, groups, scores)
    return best[groups]

"""A weighted edit distance with learned scores, for many pairs of spellings at once.

An alignment substitutes a symbol, leaves one out, or skips a whole word. Its score is the sum of those steps', and
higher is better. Arrays have the shape (symbols, pairs).
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...runtime.arrays import Floats
from ...text.corpus import Integers
from .alphabet import FAMILIES, PADDING, SPACE

INSIDE, FIRST, LAST = PLACES = range(3)
"""Where a symbol stands in its word. A symbol and its place make a state."""
PAIRS_AT_ONCE = 1024
"""Few enough for a row of the table to stay in the processor's cache."""
_NEVER = np.float32(-1e4)


class EditScores(NamedTuple):
    """A gap's score depends on the family of the other spelling's script: Urdu leaves out vowels that Hindi writes."""

    substitution: Floats
    """(states, states), and symmetric."""
    gap: Floats
    """(families, states)"""
    gap_after: Floats
    """(families, the symbol before, the symbol left out)"""
    gap_before: Floats
    """(families, the symbol after, the symbol left out)"""


class Spellings(NamedTuple):
    """One side of a batch of pairs. Each word ends in a space, and each spelling is padded to the longest."""

    symbols: Integers
    before: Integers
    after: Integers
    states: Integers
    lengths: Integers
    families: Integers

    @classmethod
    def of(cls, spellings: Sequence[bytes]) -> "Spellings":
        lengths = np.array([len(spelling) + 1 for spelling in spellings])
        width = int(lengths.max()) + 2
        text = b"".join([(SPACE + spelling + SPACE).ljust(width, PADDING) for spelling in spellings])
        padded = np.ascontiguousarray(np.frombuffer(text, np.uint8).reshape(-1, width).T, np.intp)
        before, symbols, after = padded[:-2], padded[1:-1], padded[2:]
        places = np.where(before == SPACE[0], FIRST, np.where(after == SPACE[0], LAST, INSIDE))
        return cls(symbols, before, after, symbols * len(PLACES) + places, lengths, FAMILIES[symbols].max(axis=0))

    def gaps(self, scores: EditScores, other: "Spellings") -> Floats:
        """The score of leaving out each symbol."""
        gaps: Floats = (
            scores.gap[other.families, self.states]
            + scores.gap_after[other.families, self.before, self.symbols]
            + scores.gap_before[other.families, self.after, self.symbols]
        )
        return gaps

    def skips(self, word_scores: Sequence[float]) -> tuple[Floats, Floats]:
        """To skip the words between two places scores the sum of the first array at one and the second at the other."""
        is_bound = np.vstack([np.ones_like(self.lengths, bool), self.symbols == SPACE[0]])
        totals = np.zeros(is_bound.shape, np.float32)
        totals[1:].T[is_bound[1:].T] = word_scores
        totals = totals.cumsum(axis=0)
        return np.where(is_bound, -totals, _NEVER), np.where(is_bound, totals, _NEVER)


def align(ones: Sequence[bytes], others: Sequence[bytes], scores: EditScores, skip: Callable[[bytes], float]) -> Floats:
    """The score of each pair's best alignment, where `skip` gives the score of skipping a word."""
    best = np.zeros(len(ones), np.float32)
    for batch in batches(ones, others):
        sides = [ones[at] for at in batch], [others[at] for at in batch]
        one, other = map(Spellings.of, sides)
        words = [list(map(skip, SPACE.join(side).split(SPACE))) for side in sides]
        for length, row in enumerate(table_rows(one, other, scores, one.skips(words[0]), other.skips(words[1]))):
            ended = np.flatnonzero(one.lengths == length)
            best[batch[ended]] = row[other.lengths[ended], ended]
    return best


def batches(ones: Sequence[bytes], others: Sequence[bytes]) -> list[Integers]:
    """The pairs' numbers, in batches of like length, which need little padding."""
    order = np.argsort(np.maximum([*map(len, ones)], [*map(len, others)]), kind="stable")
    return [order[start : start + PAIRS_AT_ONCE] for start in range(0, len(order), PAIRS_AT_ONCE)]


def table_rows(
    one: Spellings,
    other: Spellings,
    scores: EditScores,
    skips: tuple[Floats, Floats],
    other_skips: tuple[Floats, Floats],
) -> Iterator[Floats]:
    """Row `i` has the best score of `one`'s first `i` symbols against each start of `other`.

    The steps along a row are a running maximum, once the running total of their scores is taken off.
    """
    gaps, substitution = one.gaps(scores, other), scores.substitution.ravel()
    along = np.vstack([np.zeros_like(gaps[0]), other.gaps(scores, one).cumsum(axis=0)])
    row, skipping = along.copy(), np.full_like(along, _NEVER)
    for length in range(len(gaps) + 1):
        if length:
            diagonal = row[:-1] + substitution.take(one.states[length - 1] * len(scores.substitution) + other.states)
            row = np.maximum(row + gaps[length - 1], skipping + skips[1][length])
            np.maximum(row[1:], diagonal, out=row[1:])
        row = np.maximum(row, _running_maximum(row + other_skips[0]) + other_skips[1])
        row = _running_maximum(row - along) + along
        skipping = np.maximum(skipping, row + skips[0][length])
        yield row


def _running_maximum(rows: Floats) -> Floats:
    """Down each column. NumPy's own goes one number at a time, which is slower where the rows are wide."""
    if rows.shape[1] < PAIRS_AT_ONCE // 8:
        return np.maximum.accumulate(rows)
    for above, row in pairwise(rows):
        np.maximum(above, row, out=row)
    return rows

"""The Pattern Table of a text whose names are marked: short contexts, of words and of their classes."""

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from ....resources.matching.patterns import Contexts, Shape
from ....runtime.arrays import Flags
from ....text.corpus import Integers, ranges

_SIDES = (), (False,), (True,), (False, False), (False, True), (True, False)
SHAPES = [Shape(before, after) for before, after in product(_SIDES, _SIDES) if 0 < len(before + after) <= 2]
LEAST_POSITIVES = 3
"""Distinct names that a pattern must find, where the text has `PLENTY` of mentions. With fewer, 2 will do."""
PLENTY = 5000
"""With fewer mentions than this, two distinct names are enough for a pattern. A small text would else have none."""


@dataclass(frozen=True, eq=False)
class Fillers:
    """What can stand in a pattern's slot: names, with labels from 1, and the other words, with the label 0."""

    starts: Integers
    ends: Integers
    labels: Integers
    ids: Integers
    """Equal for equal phrases."""


class Tally(NamedTuple):
    """A pattern, its commonest label, and one filler for each distinct name of that label."""

    pattern: str
    label: int
    names: Integers
    negative: int
    error: int
    occurrences: int

    @property
    def precision(self) -> float:
        """One error more than was seen, so that a pattern must find many names to come near 1."""
        return len(self.names) / (len(self.names) + self.negative + self.error + 1)


def induce(contexts: Contexts, fillers: Fillers, least_precision: float) -> list[Tally]:
    """The patterns around enough distinct names of one type, with at least this precision."""
    named = np.flatnonzero(fillers.labels > 0)
    least = LEAST_POSITIVES if len(named) >= PLENTY else 2
    tallies = []
    for shape in SHAPES:
        which, hashes = contexts.hashes(shape, fillers.starts, fillers.ends)
        around_names, counts = np.unique(hashes[fillers.labels[which] > 0], return_counts=True)
        if len(wanted := around_names[counts >= least]):
            places = np.searchsorted(wanted, hashes).clip(max=len(wanted) - 1)
            hit = wanted[places] == hashes
            for group in _groups(fillers, which[hit], places[hit], least, least_precision):
                example = group.names[0]
                pattern = contexts.pattern_at(shape, fillers.starts[example], fillers.ends[example])
                tallies.append(group._replace(pattern=pattern))
    return _without_needless_words(tallies)


def _without_needless_words(tallies: list[Tally]) -> list[Tally]:
    """A pattern is left out if it is no more precise than it would be without one of its outer words."""
    precisions = {(tally.pattern, tally.label): tally.precision for tally in tallies}

    def is_needless(tally: Tally) -> bool:
        tokens = tally.pattern.split()
        return any(
            precisions.get((" ".join(rest), tally.label), 0) >= tally.precision for rest in (tokens[1:], tokens[:-1])
        )

    return [tally for tally in tallies if not is_needless(tally)]


def _groups(fillers: Fillers, which: Integers, patterns: Integers, least: int, least_precision: float) -> list[Tally]:
    width = int(fillers.labels.max()) + 1
    slots = patterns.astype(np.int64) * width + fillers.labels[which]
    occurrences = np.bincount(slots)
    _, firsts = np.unique(slots << 32 | fillers.ids[which], return_index=True)
    distinct = np.bincount(slots[firsts], minlength=(int(patterns.max()) + 1) * width)
    edges, table = np.concatenate([[0], np.cumsum(distinct)]), distinct.reshape(-1, width)
    labels, positives, totals = table[:, 1:].argmax(axis=1) + 1, table[:, 1:].max(axis=1), table.sum(axis=1)
    tallies = []
    for row in np.flatnonzero((positives >= least) & (positives >= least_precision * (totals + 1))).tolist():
        slot, errors = row * width + labels[row], int(table[row, 0])
        names = which[firsts[edges[slot] : edges[slot + 1]]]
        negative = int(totals[row]) - len(names) - errors
        tallies.append(Tally("", int(labels[row]), names, negative, errors, int(occurrences[slot])))
    return tallies


def fillers_of(names: Fillers, word_ids: Integers, can_fill: Flags) -> Fillers:
    """These names, and each token outside them that `can_fill` a slot. `word_ids` and `can_fill` are by token."""
    free = can_fill.copy()
    free[ranges(names.starts, names.ends)] = False
    others = np.flatnonzero(free)
    columns = (
        (names.starts, others),
        (names.ends, others + 1),
        (names.labels, 0 * others),
        (names.ids, word_ids[others]),
    )
    return Fillers(*map(np.concatenate, columns))

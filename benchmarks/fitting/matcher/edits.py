"""Fitting the edit scores, so that a word's other spelling aligns better than its rivals in a vocabulary do.

The alignments are found with the scores so far, the scores are refitted by a softmax over each word's candidates, and
so on in turn. A score is a prior plus the weights of its symbols' classes, so a rare symbol borrows from its kin.
"""

import random
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import minimize

from naamkosh.resources.fuzzy.alignment import PLACES, EditScores, Spellings, batches, table_rows
from naamkosh.resources.fuzzy.alphabet import FAMILIES, FAMILY_COUNT, LATIN, SPACE, SYMBOLS, coarse, spell
from naamkosh.resources.fuzzy.shortlist import Shortlist

from .pairs import WordPairs, sometimes_split

ROUNDS = 2
PENALTY = 3.0
"""Of the weights' squares."""
NOISE = 0.01
"""Added to the right word's probability, so that a pair that was mined in error stops pulling."""
SOFT_LETTERS = "aeiouyw"

_COUNT = len(SYMBOLS)
_STATES = _COUNT * len(PLACES)
_SHAPES = (_STATES, _STATES), (FAMILY_COUNT, _STATES), *[(FAMILY_COUNT, _COUNT, _COUNT)] * 2
_OFFSETS = np.cumsum([0, *map(np.prod, _SHAPES)])
_LETTERS = np.unique(LATIN, return_inverse=True)[1]
_SOUNDS = np.array([coarse([bytes([symbol])], "skeleton")[0] for symbol in range(_COUNT)])
_IS_VOWEL = np.array([bool(letter) and letter in SOFT_LETTERS for letter in LATIN])
_IS_DIGIT = np.array([letter.isdigit() for letter in LATIN])
_KINDS = np.select([_IS_VOWEL, _SOUNDS != b"", np.arange(_COUNT) <= SPACE[0]], [0, 1, 2], 3)
"""Vowels, consonants, spaces, and what is weak: h, v and the marks."""


class Contest(NamedTuple):
    """Words, each with its candidates, of which the first is right."""

    words: list[bytes]
    candidates: list[bytes]
    starts: np.ndarray

    @classmethod
    def of(cls, kinds: Iterable[WordPairs]) -> "Contest":
        words, candidates, starts, chance = [], [], [], random.Random(0)
        for kind in kinds:
            pairs = [(sometimes_split(word, chance), right) for word, right in kind.pairs]
            asked, wanted, vocabulary = (spell(each)[0] for each in (*zip(*pairs, strict=True), kind.vocabulary))
            vocabulary = sorted(set(vocabulary))
            found = Shortlist(vocabulary).candidates(asked)
            rivals = np.split(found.entries, np.searchsorted(found.queries, np.arange(1, len(asked))))
            for word, right, entries in zip(asked, wanted, rivals, strict=True):
                own = [
                    right,
                    *(
                        vocabulary[entry]
                        for entry in entries
                        if vocabulary[entry] not in (word.replace(SPACE, b""), right)
                    ),
                ]
                starts.append(len(words))
                words += [word] * len(own)
                candidates += own
        return cls(words, candidates, np.array(starts))

    def shares(self, scores: np.ndarray) -> np.ndarray:
        """The softmax of each word's candidates' scores."""
        sizes = np.diff(self.starts, append=len(scores))
        odds = np.exp(scores - np.repeat(np.maximum.reduceat(scores, self.starts), sizes))
        return odds / np.repeat(np.add.reduceat(odds, self.starts), sizes)


def fit_edits(contest: Contest, rounds: int = ROUNDS) -> EditScores:
    prior, design = prior_scores(), _design()
    cells, weights = prior, np.zeros(design.shape[1])
    for _ in range(rounds):
        steps = best_steps(contest, tables(cells))
        counts = steps @ design
        used = np.flatnonzero(counts.sum(axis=0))
        arguments, start = (contest, counts[:, used], steps @ prior), weights[used]
        weights[:] = 0
        weights[used] = minimize(_loss, start, arguments, "L-BFGS-B", jac=True, options={"maxiter": 30}).x
        cells = prior + design @ weights
    return tables(cells)


def _loss(
    weights: np.ndarray, contest: Contest, counts: sparse.csr_array, base: np.ndarray
) -> tuple[float, np.ndarray]:
    shares = contest.shares(base + counts @ weights)
    right = shares[contest.starts]
    shares[contest.starts] -= 1
    pull = shares * np.repeat(right / (right + NOISE), np.diff(contest.starts, append=len(shares)))
    return PENALTY * weights @ weights - np.log(right + NOISE).sum(), 2 * PENALTY * weights + counts.T @ pull


def tables(cells: np.ndarray) -> EditScores:
    parts = np.split(cells.astype(np.float32), _OFFSETS[1:-1])
    return EditScores(*(part.reshape(shape) for part, shape in zip(parts, _SHAPES, strict=True)))


def prior_scores() -> np.ndarray:
    """What the romanisation alone suggests: like letters match, and vowels come and go more easily than consonants."""
    one, other = np.indices(_SHAPES[0]) // len(PLACES)
    likenesses = {
        0.3: one == other,
        0.1: _LETTERS[one] == _LETTERS[other],
        -1.0: (_IS_VOWEL[one] & _IS_VOWEL[other]),
        -1.5: (_SOUNDS[one] == _SOUNDS[other]) & (_KINDS[one] == 1),
    }
    substitution = np.select(list(likenesses.values()), list(likenesses), -4.0)
    gap = np.select([_IS_DIGIT, _KINDS == 1, np.isin(LATIN, ["", " "])], [-4.0, -3.0, -0.3], -1.0).repeat(len(PLACES))
    doubled = 2.0 * ((_LETTERS[:, None] == _LETTERS) & (_KINDS == 1) & ~_IS_DIGIT)
    parts = substitution, gap, doubled, 0.0
    return np.concatenate([np.broadcast_to(part, shape).ravel() for part, shape in zip(parts, _SHAPES, strict=True)])


@cache
def _design() -> sparse.csr_array:
    """For each score, a 1 for each weight that adds to it."""
    symbols = np.arange(_COUNT)
    in_script, kind_in_script = _LETTERS * FAMILY_COUNT + FAMILIES, _KINDS * FAMILY_COUNT + FAMILIES
    states, places = np.divmod(np.indices(_SHAPES[0]), len(PLACES))
    classes = [each[states] for each in (symbols, _LETTERS, in_script, kind_in_script)]
    classes += [each[states] * len(PLACES) + places for each in (in_script, kind_in_script)]
    substitution = [np.sort(each, axis=0) for each in classes]
    family, state = np.indices(_SHAPES[1])
    symbol, place = np.divmod(state, len(PLACES))
    gap = [
        (symbol,),
        (_LETTERS[symbol],),
        (family, symbol),
        (family, symbol, place),
        (family, kind_in_script[symbol], place),
    ]
    family, beside, symbol = np.indices(_SHAPES[2])
    context = [
        (beside, symbol),
        (_LETTERS[beside], _LETTERS[symbol]),
        (family, in_script[beside], in_script[symbol]),
        (family, _KINDS[beside], symbol),
        (family, FAMILIES[symbol], _KINDS[symbol], _LETTERS[beside] == _LETTERS[symbol]),
    ]
    blocks = (sparse.hstack([*map(_one_hot, each)]) for each in (substitution, gap, context, context))
    return sparse.csr_array(sparse.block_diag(list(blocks)))


def _one_hot(columns: Iterable[np.ndarray]) -> sparse.csr_array:
    codes = sum(column.ravel().astype(np.int64) << 10 * number for number, column in enumerate(columns))
    classes = np.unique(codes, return_inverse=True)[1]
    return sparse.csr_array((np.ones(len(classes)), classes, np.arange(len(classes) + 1)))


def best_steps(contest: Contest, scores: EditScores) -> sparse.csr_array:
    """How often each pair's best alignment uses each score."""
    used: list[tuple[np.ndarray, np.ndarray]] = []
    for batch in batches(contest.words, contest.candidates):
        one, other = (Spellings.of([side[at] for at in batch]) for side in (contest.words, contest.candidates))
        never = [(np.full((len(side.symbols) + 1, len(batch)), -1e4, np.float32),) * 2 for side in (one, other)]
        table = np.stack(list(table_rows(one, other, scores, *never)))
        gaps, other_gaps = one.gaps(scores, other), other.gaps(scores, one)
        pairs, i, j = np.arange(len(batch)), one.lengths, other.lengths
        while len(pairs):
            states = one.states[i - 1, pairs], other.states[j - 1, pairs]
            step = np.argmax(
                [
                    np.where((i > 0) & (j > 0), table[i - 1, j - 1, pairs] + scores.substitution[states], -np.inf),
                    np.where(i > 0, table[i - 1, j, pairs] + gaps[i - 1, pairs], -np.inf),
                    np.where(j > 0, table[i, j - 1, pairs] + other_gaps[j - 1, pairs], -np.inf),
                ],
                axis=0,
            )
            used.append((batch[pairs[step == 0]], np.ravel_multi_index(states, _SHAPES[0])[step == 0]))
            for side, facing, at, taken in (one, other, i, step == 1), (other, one, j, step == 2):
                cell, family = (at[taken] - 1, pairs[taken]), facing.families[pairs[taken]]
                places = [
                    (side.states[cell],),
                    *((each[cell], side.symbols[cell]) for each in (side.before, side.after)),
                ]
                for offset, shape, place in zip(_OFFSETS[1:], _SHAPES[1:], places, strict=False):
                    used.append((batch[pairs[taken]], offset + np.ravel_multi_index((family, *place), shape)))
            i, j = i - (step != 2), j - (step != 1)
            pairs, i, j = (each[i + j > 0] for each in (pairs, i, j))
    rows, columns = map(np.concatenate, zip(*used, strict=True))
    return sparse.csr_array((np.ones(len(rows)), (rows, columns)), (len(contest.words), _OFFSETS[-1]))

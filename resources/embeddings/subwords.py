"""Character n-grams of many words at once, and vectors for them that add up to the words' vectors."""

from __future__ import annotations

import zlib
from collections.abc import Sequence

import numpy as np
import scipy
from numpy.typing import NDArray

from ...runtime.arrays import Floats, code_points
from .bags import Bags
from .products import product

Hashes = NDArray[np.uint32]

LONGEST_GRAM = 5
"""Characters, counting the word's two edges as one each. The shortest n-gram has two."""
MAX_GRAMS = 60_000
"""The commonest character n-grams get a vector. Each goes into every model, so this bounds its size."""
LEAST_WORDS_WITH_GRAM = 3
"""A rarer n-gram could only learn its few words by heart."""
SHARED_LETTERS = 4
"""The forms of a word nearly always agree in this many first characters."""
RIDGE = 0.3
"""The L2 penalty of the regression from a word's n-grams to its vector."""
SOLVER_STEPS = 8
"""Conjugate-gradient steps. Later ones fit only the rarest n-grams' noise."""

_EDGE = "\n"
_MULTIPLIER = np.uint32(0x9E3779B1)


def common_grams(words: Sequence[str]) -> Hashes:
    """The sorted hashes of the n-grams that most of these words have."""
    hashes, counts = np.unique(_grams(words)[1], return_counts=True)
    commonest = np.argsort(-counts, kind="stable")[:MAX_GRAMS]
    return np.sort(hashes[commonest[counts[commonest] >= LEAST_WORDS_WITH_GRAM]])


def gram_bags(words: Sequence[str], grams: Hashes) -> Bags:
    """For each word, the places in `grams` of its n-grams."""
    return Bags.of(*_known_grams(words, grams), len(words), repeats=True)


def gram_matrix(words: Sequence[str], grams: Hashes) -> scipy.sparse.csr_array:
    """A row of length 1 for each word, over those of `grams` that it has."""
    rows, columns = _known_grams(words, grams)
    weights = np.bincount(rows)[rows].astype(np.float32) ** -0.5
    return scipy.sparse.csr_array((weights, (rows, columns)), (len(words), len(grams)))


def hashed_grams(words: Sequence[str], bits: int) -> scipy.sparse.csr_array:
    """A row of length 1 for each word, over `2 ** bits` columns that mean the same n-grams for any words."""
    rows, columns = _hashed_cells(words, bits)
    weights = np.bincount(rows)[rows].astype(np.float32) ** -0.5
    return scipy.sparse.csr_array((weights, (rows, columns)), (len(words), 1 << bits))


def hashed_gram_sums(words: Sequence[str], table: NDArray[np.float16]) -> Floats:
    """The product of `hashed_grams` and a table with `2 ** bits` rows. Tagging uses this, since SciPy loads slowly."""
    rows, columns = _hashed_cells(words, len(table).bit_length() - 1)
    sums = [np.bincount(rows, column[columns], len(words)) for column in table.T.astype(np.float32)]
    scaled = np.array(sums) / np.sqrt(np.bincount(rows, minlength=len(words)).clip(1))
    return np.asarray(scaled.T, np.float32)


def halves_of(words: Sequence[str]) -> NDArray[np.intp]:
    """0 or 1 for each word, the same in every text and for all forms of a word. Cross-fitting splits words by it."""
    starts = (word[:SHARED_LETTERS].encode(errors="surrogatepass") for word in words)
    return np.array([zlib.crc32(start) >> 5 & 1 for start in starts], np.intp)


def _hashed_cells(words: Sequence[str], bits: int) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    rows, hashes = _grams(words)
    return rows, ((hashes * _MULTIPLIER) >> (32 - bits)).astype(np.int32)


def fit_gram_vectors(matrix: scipy.sparse.csr_array, targets: Floats, trust: Floats, threads: int = 1) -> Floats:
    """Ridge regression from the words' n-grams to their vectors, each word weighed by its `trust`."""
    weighed = (scipy.sparse.diags_array(np.sqrt(trust)) @ matrix).tocsr()
    transposed = weighed.T.tocsr()
    scale = 1 / (transposed.power(2).sum(axis=1)[:, None] + RIDGE)
    residual = product(transposed, targets * np.sqrt(trust)[:, None], threads)
    solution: Floats = np.zeros_like(residual)
    direction = residual * scale
    error = np.vdot(residual, direction)
    for _ in range(SOLVER_STEPS):
        if error < 1e-12:
            break
        change = product(transposed, product(weighed, direction, threads), threads) + RIDGE * direction
        step = error / np.vdot(direction, change)
        solution += step * direction
        residual -= step * change
        scaled = residual * scale
        error, earlier = np.vdot(residual, scaled), error
        direction = scaled + error / earlier * direction
    return solution


def _known_grams(words: Sequence[str], grams: Hashes) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    """The word's number and the place in `grams` of each n-gram that is there."""
    if not len(grams) or not len(words):
        return np.zeros(0, np.int32), np.zeros(0, np.int32)
    rows, hashes = _grams(words)
    order = np.argsort(hashes)
    rows, hashes = rows[order], hashes[order]
    columns = np.searchsorted(grams, hashes).clip(max=len(grams) - 1)
    known = grams[columns] == hashes
    return rows[known], columns[known].astype(np.int32)


def _grams(words: Sequence[str]) -> tuple[NDArray[np.int32], Hashes]:
    """The word's number and the hash of each n-gram, from one pass over the words written in a row."""
    text = "".join([f"{_EDGE}{word}{_EDGE}" for word in words])
    characters = code_points(text)
    owners = np.repeat(np.arange(len(words), dtype=np.int32), [len(word) + 2 for word in words])
    rows, hashes, running = [], [], characters
    for extra in range(1, LONGEST_GRAM):
        running = (running[:-1] * _MULTIPLIER) ^ characters[extra:]
        inside = owners[:-extra] == owners[extra:]
        rows.append(owners[extra:][inside])
        hashes.append(running[inside])
    return np.concatenate(rows), np.concatenate(hashes)

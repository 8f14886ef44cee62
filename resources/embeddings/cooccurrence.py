"""Word vectors from co-occurrence counts: PPMI over positional contexts, reduced by a randomised SVD."""

from __future__ import annotations

import numpy as np
import scipy
from numpy.typing import NDArray

from ...runtime.arrays import Floats
from ...runtime.threads import map_on_threads
from ...text.corpus import Corpus
from .products import product

OFFSET_WEIGHTS = {-2: 0.7, -1: 1.0, 1: 1.0, 2: 0.7}
CONTEXT_WORDS = 5_000
"""The commonest words are contexts themselves. A rarer one is known by its last letters, which show its case."""
CONTEXT_SUFFIX = 2
"""The letters by which a rare context word is known."""
SMOOTHING = 0.75
"""The power of a context's count, which keeps rare contexts from having the largest PMI (Levy et al., 2015)."""
BASIS_WORDS = 20_000
"""The SVD is of the commonest words' rows. The others are projected onto it."""
SPARE_DIMENSIONS = 16
POWER_STEPS = 2
"""With `SPARE_DIMENSIONS`, these sharpen the randomised SVD, whose last dimensions are the least exact."""
BLOCK = 1 << 21
"""Tokens counted at a time, to bound memory."""


def context_vectors(corpus: Corpus, word_count: int, dimensions: int, seed: int, threads: int = 1) -> Floats:
    """Vectors of length 1 for the first `word_count` words of a corpus whose words are in order of frequency."""
    blocks = _ppmi_blocks(corpus, word_count, threads)
    lengths = np.sqrt(sum(block.power(2).sum(axis=1) for block in blocks)).clip(1e-6)
    basis_rows = scipy.sparse.hstack([block[:BASIS_WORDS] for block in blocks], "csr")
    basis_rows.data /= np.repeat(lengths[:BASIS_WORDS], np.diff(basis_rows.indptr))
    basis = _singular_directions(basis_rows, dimensions, np.random.default_rng(seed), threads)
    vectors = np.zeros((word_count, dimensions), np.float32)
    for block, directions in zip(blocks, np.split(basis, len(blocks)), strict=True):
        vectors[:, : basis.shape[1]] += product(block, directions, threads)
    vectors = unit_rows(vectors)
    return unit_rows(vectors - vectors[:BASIS_WORDS].mean(axis=0))


def unit_rows(matrix: Floats) -> Floats:
    """Each row scaled to length 1. A row of zeros stays one."""
    scaled: Floats = matrix / np.sqrt(np.einsum("ij,ij->i", matrix, matrix)).clip(1e-6)[:, None]
    return scaled


def _ppmi_blocks(corpus: Corpus, word_count: int, threads: int) -> list[scipy.sparse.csr_array]:
    """For each offset, the weighed PPMI of each word with each context there. Context 0 is the sentence's edge."""
    suffixes: dict[str, int] = {}
    frequent = min(CONTEXT_WORDS, word_count)
    rare = [frequent + suffixes.setdefault(word[-CONTEXT_SUFFIX:], len(suffixes)) for word in corpus.words[frequent:]]
    context_of = np.array([*range(frequent), *rare], np.int32) + 1
    shape = word_count, 1 + frequent + len(suffixes)
    sentences = np.cumsum(corpus.starts_sentence[:-1], dtype=np.int32)

    def block(offset: int) -> scipy.sparse.csr_array:
        counts = scipy.sparse.csr_array(shape, dtype=np.float32)
        for start in range(0, len(corpus), BLOCK):
            here = start + np.flatnonzero(corpus.ids[start : start + BLOCK] < word_count)
            there = (here + offset).clip(0, len(corpus) - 1)
            contexts = context_of[corpus.ids[there]] * (sentences[here] == sentences[there])
            counts += _count_pairs(corpus.ids[here], contexts, shape)
        return _ppmi(counts) * np.float32(OFFSET_WEIGHTS[offset])

    return map_on_threads(block, OFFSET_WEIGHTS, min(threads, 2))


def _count_pairs(rows: NDArray[np.int32], columns: NDArray[np.int32], shape: tuple[int, int]) -> scipy.sparse.csr_array:
    pairs, counts = np.unique(rows.astype(np.int64) << 32 | columns, return_counts=True)
    return scipy.sparse.csr_array(
        (counts.astype(np.float32), ((pairs >> 32).astype(np.int32), pairs.astype(np.int32))), shape
    )


def _ppmi(counts: scipy.sparse.csr_array) -> scipy.sparse.csr_array:
    chance = counts.sum(axis=0) ** SMOOTHING
    expected = np.repeat(counts.sum(axis=1), np.diff(counts.indptr)) * (chance / chance.sum())[counts.indices]
    counts.data = np.log(counts.data / expected).clip(0)
    counts.eliminate_zeros()
    return counts


def _singular_directions(
    matrix: scipy.sparse.csr_array, dimensions: int, random: np.random.Generator, threads: int
) -> Floats:
    """The leading right singular vectors, scaled so that a row's projection is weighed by the values' square roots."""
    sample = random.standard_normal((matrix.shape[0], dimensions + SPARE_DIMENSIONS), np.float32)
    for _ in range(POWER_STEPS):
        sample, _ = _orthonormal(product(matrix, product(matrix.T, sample, threads), threads))
    directions, values = _orthonormal(product(matrix.T, sample, threads))
    return (directions / np.sqrt(values))[:, :dimensions].astype(np.float32)


def _orthonormal(tall: Floats) -> tuple[Floats, Floats]:
    """The left singular vectors and the singular values of a tall matrix, largest first, as far as its rank goes."""
    squares, rotation = np.linalg.eigh((tall.T @ tall).astype(np.float64))
    kept = np.flatnonzero(squares > max(squares.max(initial=0) * 1e-8, 1e-12))[::-1]
    values = np.sqrt(squares[kept])
    return tall @ (rotation[:, kept] / values).astype(np.float32), values.astype(np.float32)

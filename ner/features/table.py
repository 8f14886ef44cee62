"""A text's features as matrices, with one row for all the tokens that are alike."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy import sparse

from ...text.corpus import Corpus, Integers
from ..lattice import Floats


@dataclass(frozen=True, eq=False)
class FeatureTable:
    """Tokens with equal features share a row: token `t` has `attributes[rows[t]]` and `vectors[rows[t]]`.

    `attributes` is a binary (rows, attributes) matrix, and `vectors` a dense (rows, dimensions) one.
    """

    corpus: Corpus
    rows: Integers
    attributes: sparse.csr_array
    vectors: Floats
    windows: Callable[[], Integers]
    """Gives the first and last offset of each attribute."""

    @classmethod
    def of(
        cls,
        corpus: Corpus,
        by_word: sparse.csr_array,
        by_token: sparse.csr_array,
        vectors: Floats,
        windows: Callable[[], Integers],
    ) -> Self:
        """Join the (words, attributes) matrix and the (tokens, attributes) one, and merge the equal rows."""
        marked = np.flatnonzero(np.diff(by_token.indptr))
        salts = np.random.default_rng(0).integers(1 << 64, size=by_token.shape[1], dtype=np.uint64)
        # Tokens with attributes of their own are equal if their words and the sums of their attributes' salts are.
        sums = np.add.reduceat(salts[by_token.indices], by_token.indptr[marked])
        hashes = sums + corpus.ids[marked].astype(np.uint64)
        distinct, alike = np.unique(hashes, return_inverse=True)
        examples = np.empty(len(distinct), np.intp)
        examples[alike] = marked
        rows = corpus.ids.astype(np.intp)
        rows[marked] = len(corpus.words) + alike
        used = np.bincount(rows, minlength=len(corpus.words))[: len(corpus.words)] > 0
        renumbered = np.cumsum(np.concatenate([used, np.ones(len(examples), np.bool_)])) - 1
        plain, words = np.flatnonzero(used), corpus.ids[examples]
        attributes = sparse.vstack([by_word[plain], by_word[words] + by_token[examples]], "csr")
        return cls(corpus, renumbered[rows], attributes, vectors[np.concatenate([plain, words])], windows)

    def matrix(self) -> sparse.csr_array:
        """A row for each token, and a column for each attribute at each offset of its window, for linear learners.

        The columns are the same for every text of one feature space, and the indices have 32 bits.
        """
        first, last = self.windows().T
        sentences = np.cumsum(self.corpus.starts_sentence[:-1])
        blocks = []
        for offset in range(first.min(initial=0), last.max(initial=0) + 1):
            kept = self.attributes[:, np.flatnonzero((first <= offset) & (offset <= last))]
            padded = sparse.vstack([kept, sparse.csr_array((1, kept.shape[1]), dtype=np.float32)], "csr")
            there = np.arange(len(sentences)) + offset
            clipped = there.clip(0, len(sentences) - 1)
            inside = (there == clipped) & (sentences[clipped] == sentences)
            blocks.append(padded[np.where(inside, self.rows[clipped], kept.shape[0])])
        whole = sparse.hstack(blocks, "csr")
        return sparse.csr_array(
            (whole.data, whole.indices.astype(np.int32), whole.indptr.astype(np.int32)), whole.shape
        )

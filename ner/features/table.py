"""A text's features as matrices, with one row for all the tokens that are alike."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Self

import numpy as np

from ...resources.embeddings.bags import Bags
from ...runtime.arrays import Floats
from ...text.corpus import Corpus, Integers
from ...text.hashing import scrambled

if TYPE_CHECKING:
    from scipy import sparse


@dataclass(frozen=True, eq=False)
class FeatureTable:
    """Tokens with equal features share a row: token `t` has the attributes in bag `rows[t]`, and `vectors[rows[t]]`.

    `vectors` is a dense (rows, dimensions) matrix.
    """

    corpus: Corpus
    rows: Integers
    bags: Bags
    attribute_count: int
    vectors: Floats
    windows: Callable[[], Integers]
    """Gives the first and last offset of each attribute."""

    @classmethod
    def of(
        cls,
        corpus: Corpus,
        by_word: Bags,
        by_token: Bags,
        attribute_count: int,
        vectors: Floats,
        windows: Callable[[], Integers],
    ) -> Self:
        """Join the attributes of each distinct word and those of each token, and merge the equal rows."""
        marked = np.flatnonzero(by_token.sizes)
        # Tokens with attributes of their own are equal if their words and the sums of their attributes' hashes are.
        sums = np.add.reduceat(scrambled(by_token.members), by_token.edges[marked])
        distinct, alike = np.unique(sums + corpus.ids[marked].astype(np.uint64), return_inverse=True)
        examples = np.empty(len(distinct), np.intp)  # a token for each of their rows
        examples[alike] = marked
        rows = corpus.ids.astype(np.intp)
        rows[marked] = len(corpus.words) + alike
        used = np.bincount(rows, minlength=len(corpus.words))[: len(corpus.words)] > 0
        renumbered = np.cumsum(np.concatenate([used, np.ones(len(examples), np.bool_)])) - 1
        words = np.concatenate([np.flatnonzero(used), corpus.ids[examples]])  # the word of each row
        (word_rows, of_words), (token_rows, of_tokens) = by_word.contents(words), by_token.contents(examples)
        owners = np.concatenate([word_rows, np.count_nonzero(used) + token_rows])
        bags = Bags.of(owners, np.concatenate([of_words, of_tokens]), len(words))
        return cls(corpus, renumbered[rows], bags, attribute_count, vectors[words], windows)

    @cached_property
    def attributes(self) -> "sparse.csr_array":
        """The bags as a binary (rows, attributes) matrix."""
        return self.bags.matrix(self.attribute_count)

    def matrix(self) -> "sparse.csr_array":
        """A row for each token, and a column for each attribute at each offset of its window, for linear learners.

        The columns are the same for every text of one feature space, and the indices have 32 bits.
        """
        from scipy import sparse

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

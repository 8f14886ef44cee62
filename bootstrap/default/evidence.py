"""All that speaks for a stem's type: its vector, its spelling and its contexts. One classifier weighs them."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse, special

from ...resources.curation.clues import NOT_NAMES, acronym_test
from ...resources.embeddings.cooccurrence import unit_rows
from ...resources.embeddings.subwords import Floats
from ...resources.embeddings.vectors import WordVectors
from ...resources.morphology.stems import Flags, Stemmed
from ...text.corpus import Integers
from .company import Company

VECTOR, SPELLING, CLUE, NEIGHBOUR, PATTERN = 4, 3, 2, 3, 3
"""The scale of each kind of feature, and so how freely the classifier may lean on it."""
REGULARISATION = 0.01
"""scikit-learn's `C`. It is strong because unlabelled names are among the examples of "not a name"."""
MANY_EXAMPLES = 3000
"""With fewer, it is eased, since the few would otherwise never outweigh it."""
INFLECTED_WEIGHT = 0.3
"""Of an inflected form's vector in its stem's."""
BLOCK = 1 << 15

_SUFFIX_LISTS = "person_endings", "location_suffixes", "organisation_words", "verb_inflections", "adjective_inflections"


@dataclass(frozen=True, eq=False)
class Examples:
    stems: Integers
    labels: Integers
    weights: Floats


class Evidence:
    """The features of every stem."""

    def __init__(self, text: Stemmed, vectors: WordVectors) -> None:
        self.company = Company.of_stems(text)
        self._vectors = _stem_vectors(text, vectors) * np.float32(VECTOR)
        spelling = [*map(text.ends_in, _SUFFIX_LISTS), text.where(acronym_test(text.clues)), text.where(str.isascii)]
        capitalised = np.bincount(text.stem_of, _capitalised(text) * text.corpus.counts, len(text)) / text.counts
        self._spelling = np.column_stack([*spelling, capitalised]).astype(np.float32) * SPELLING
        self._clues = np.stack([*map(text.listed, (*NOT_NAMES, "initials")), ~text.is_word], axis=1).astype(np.float32)
        self._clue_contexts = CLUE * np.sqrt(self.company.means(self._clues))
        self._distinct = [(side > 0).astype(np.float32) for side in (self.company.before, self.company.after)]

    def classify(self, examples: Examples, beliefs: Floats, trusted: Floats) -> Floats:
        """Each stem's probability of each label, given the last round's `beliefs` about its neighbours."""
        changing = np.hstack([self._name_contexts(self.company, beliefs), self._pattern_evidence(beliefs, trusted)])
        blocks = self._vectors, self._spelling, self._clue_contexts, changing
        rows = [self.company[examples.stems].means(self._vectors), *(block[examples.stems] for block in blocks)]
        weights, bias = _fit(np.hstack(rows), examples, beliefs.shape[1])
        for_neighbours, *own = np.split(weights, np.cumsum([row.shape[1] for row in rows[:-1]]))
        scores = self.company.weighed_means(self._vectors, for_neighbours) + bias
        probabilities: Floats = special.softmax(scores + sum(map(np.matmul, blocks, own)), axis=1)
        return probabilities

    def context_classifier(self, examples: Examples, beliefs: Floats) -> Callable[[Company], Floats]:
        """Gives each phrase's probability of each label, as stems with such neighbours have it."""

        def features(company: Company) -> Floats:
            clues = CLUE * np.sqrt(company.means(self._clues))
            return np.hstack([company.means(self._vectors), clues, self._name_contexts(company, beliefs)])

        weights, bias = _fit(features(self.company[examples.stems]), examples, beliefs.shape[1])
        return lambda phrases: special.softmax(features(phrases) @ weights + bias, axis=1)

    def precise_patterns(self, is_name: Flags) -> Flags:
        """For each side and stem, whether at least two, and most, of the distinct stems beside it are these."""
        found = np.stack([distinct.T @ is_name for distinct in self._distinct])
        precise: Flags = (found > 1) & (2 * found >= np.stack([distinct.sum(axis=0) for distinct in self._distinct]))
        return precise

    def _name_contexts(self, company: Company, beliefs: Floats) -> Floats:
        return NEIGHBOUR * np.sqrt(company.means(beliefs[:, 1:]))

    def _pattern_evidence(self, beliefs: Floats, trusted: Floats) -> Floats:
        """The mean precision of the one-word patterns around each stem. A stem has no say in its own patterns'."""
        names, sides = beliefs[:, 1:], []
        for distinct, trust in zip(self._distinct, trusted, strict=True):
            weights = (trust / (distinct.sum(axis=0) + 1))[:, None]
            sums = distinct @ (distinct.T @ names * weights) - (distinct @ weights) * names
            sides.append(sums.clip(0) / (distinct.sum(axis=1)[:, None] + 1))
        evidence: Floats = PATTERN * np.sqrt(np.hstack(sides), dtype=np.float32)
        return evidence


def _fit(features: Floats, examples: Examples, label_count: int) -> tuple[Floats, Floats]:
    """Multinomial logistic regression. A label without examples is never chosen."""
    from sklearn.exceptions import ConvergenceWarning
    from sklearn.linear_model import LogisticRegression

    weights, bias = np.zeros((features.shape[1], label_count), np.float32), np.full(label_count, -30, np.float32)
    present = np.unique(examples.labels)
    bias[present] = 0
    if len(present) > 1:
        with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
            model = LogisticRegression(C=REGULARISATION * np.clip(MANY_EXAMPLES / len(features), 1, 10), tol=1e-3).fit(
                features, examples.labels, examples.weights
            )
        scored = present[-len(model.coef_) :]
        weights[:, scored], bias[scored] = model.coef_.T, model.intercept_
    return weights, bias


def _stem_vectors(text: Stemmed, vectors: WordVectors) -> Floats:
    corpus = text.corpus
    shares = (np.sqrt(corpus.counts) * np.where(text.has_ending, INFLECTED_WEIGHT, 1)).astype(np.float32)
    sums = np.zeros((len(text), vectors.word_vectors.shape[1]), np.float32)
    for start in range(0, len(corpus.words), BLOCK):
        part = slice(start, start + BLOCK)
        stems, rows = np.unique(text.stem_of[part], return_inverse=True)
        sums[stems] += sparse.csr_array((shares[part], (rows, np.arange(len(rows))))) @ vectors.of(corpus.keys[part])
    return unit_rows(sums)


def _capitalised(text: Stemmed) -> Floats:
    """Where a script has capitals, they are the best evidence there is."""
    return np.array([word[:1].isupper() for word in text.corpus.words], np.float32)

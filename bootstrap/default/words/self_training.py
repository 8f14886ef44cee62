"""Self-training on words. In each round the views learn from the last round's labels, and a scorer weighs them."""

from collections.abc import Mapping

import numpy as np

from ....resources.matching.patterns import sides_of
from ....runtime.arrays import Floats
from ....text.corpus import Integers
from ....text.types import NOT_A_NAME
from ...known import Known
from ..evidence import Evidence, log_odds
from ..scorer import Scorers
from .known_words import find_known, first_guess, known_word_features
from .propagation import GRAPH_WORDS, SimilarityGraph, propagated
from .statistics import word_statistics
from .views import Views, inputs_of
from .vocabulary import Vocabulary

FITTED_ROUNDS = 2
"""The rounds that have a scorer of their own. Later ones use the last."""


class WordLabels:
    """The probability that a token of each word is in a name of each type, as it stands after each round.

    `pattern_decisions` has the type of each pattern that a person has decided on, and `NONE` for a rejected one.
    """

    def __init__(
        self, words: Vocabulary, known: Known, pattern_decisions: Mapping[str, str], graph_words: int = GRAPH_WORDS
    ) -> None:
        self.words, self.known, self.types = words, known, known.types
        self.sources = find_known(words, known, pattern_decisions)
        self._graph = SimilarityGraph(words, graph_words)
        columns = word_statistics(words) | self._graph.features | known_word_features(words, self.sources, self.types)
        self.statistics = Evidence.of(columns, len(self.types))
        self.has_lists = bool(columns["has lists"].any())
        self._may_be_name = ~words.with_endings(words.among(known.rejected - known.rejected_parts))
        self._muted: list[list[int]] = [[], []]
        """For the left and the right, the words that make a rejected pattern by themselves."""
        for before, after in (sides_of(pattern) for pattern, kind in pattern_decisions.items() if kind == NOT_A_NAME):
            if len(before + after) == 1 and (before + after)[0] in words.numbers:
                self._muted[len(after)].append(words.numbers[(before + after)[0]])
        self.probabilities = first_guess(columns, self.types) * self._may_be_name[:, None]
        """(words, types). Before the first round, these are the weights of the seeds."""
        self._inputs = inputs_of(words)
        self.rounds = 0
        self.opinions: list[Evidence] = []
        """The views' features in the first round and the latest. The first are kept as an anchor against drift."""
        self.context_weights: Floats = np.zeros(0, np.float32)

    def fit_views(self, seed: int) -> Views:
        """The views of the next round."""
        return Views.fit(
            self.words,
            self._inputs,
            self.probabilities,
            not self.rounds,
            np.random.default_rng([abs(seed), self.rounds]),
        )

    def consult(self, views: Views, rows: Integers | None = None) -> None:
        """Start a round, by taking down what each word's neighbours say, and what the views say of these or all."""
        self.rounds += 1
        self.context_weights = views.context_weights(self.words)
        for side, muted in enumerate(self._muted):
            self.context_weights[side, :, muted] = 0
        columns = views.opinions(self.words, self._inputs, self._muted, rows)
        columns |= propagated(self.words, self._graph, self.probabilities)
        columns["label"] = log_odds(self.probabilities)
        self.opinions = [*self.opinions[:1], Evidence.of(columns, len(self.types))]

    def end_rounds(self) -> None:
        """Free the tables that only the rounds need, which are the largest."""
        self.opinions, self._inputs = self.opinions[-1:], {}
        self.words.end_rounds()

    def evidence(self, rows: Integers) -> Evidence:
        """All that is known of these words in this round."""
        opinions = (each.rows(rows, prefix) for each, prefix in zip(self.opinions, ("first ", "latest "), strict=False))
        return Evidence.side_by_side([self.statistics.rows(rows), *opinions])

    def score(self, scorers: Scorers, rows: Integers | None = None) -> None:
        """End a round, by giving new probabilities to these words, or to all."""
        rows = np.arange(len(self.words)) if rows is None else rows
        scorer = scorers[f"words {min(self.rounds, FITTED_ROUNDS)}"]
        self.probabilities = self.probabilities.copy()
        self.probabilities[rows] = scorer.probabilities(self.evidence, rows, self.types) * self._may_be_name[rows, None]

"""Self-training on words. In each round the views learn from the last round's labels, and a scorer weighs them."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ....resources.gazetteers.name_words import NameWords
from ....resources.matching.patterns import sides_of
from ....runtime.arrays import Floats
from ....text.corpus import Integers
from ....text.mentions import Mentions
from ....text.types import NOT_A_NAME
from ...known import Known
from ..evidence import Columns, Evidence, log_odds
from ..scorer import Scorers
from .known_names import KnownNames, mean_over_words
from .known_words import first_examples, known_word_features, share_covered
from .propagation import GRAPH_WORDS, SimilarityGraph, propagated
from .statistics import word_statistics
from .views import Views, inputs_of, probabilities_of
from .vocabulary import Vocabulary

FITTED_ROUNDS = 2
"""The rounds that have a scorer of their own. Later ones use the last."""
TESTED_VIEWS = "spelling view", "context view", "joint view"


class WordLabels:
    """The probability that a token of each word is in a name of each type, as it stands after each round.

    `pattern_decisions` has the type of each pattern that a person has decided on, and `NONE` for a rejected one.
    `links` are the names that a wiki's links mark in the text.
    """

    def __init__(
        self,
        words: Vocabulary,
        known: Known,
        name_words: NameWords,
        pattern_decisions: Mapping[str, str],
        links: Mentions | None = None,
        graph_words: int = GRAPH_WORDS,
    ) -> None:
        self.words, self.known, self.types = words, known, known.types
        self.names = KnownNames.find(words, known, pattern_decisions, links)
        self._graph = SimilarityGraph(words, graph_words)
        columns = word_statistics(words) | self._graph.features
        columns |= known_word_features(words, self.names, known, name_words)
        self.statistics = Evidence.of(columns, len(self.types))
        self.has_lists = bool(columns["has lists"].any())
        self._may_be_name = ~words.with_endings(words.among(known.rejected - known.rejected_parts))
        self._muted: list[list[int]] = [[], []]
        """For the left and the right, the words that make a rejected pattern by themselves."""
        for before, after in (sides_of(pattern) for pattern, kind in pattern_decisions.items() if kind == NOT_A_NAME):
            if len(before + after) == 1 and (before + after)[0] in words.numbers:
                self._muted[len(after)].append(words.numbers[(before + after)[0]])
        self.probabilities: Floats = np.zeros((len(words), len(self.types)), np.float32)
        """(words, types). Before the first round, these are the weights of its examples."""
        self._inputs = inputs_of(words)
        self.rounds = 0
        self.opinions: list[Evidence] = []
        """The views' features in the first round and the latest. The first are kept as an anchor against drift."""
        self.context_weights: Floats = np.zeros(0, np.float32)
        self.trusted = self.names.listed
        """The listed names, each scored by how far the latest views bear its list out."""

    def choose_examples(self, scorers: Scorers) -> None:
        """Weigh each known word by how the text uses it, so that a listed "Friday" teaches the first round nothing."""
        chances = scorers["known words"].probabilities(self.statistics.rows, np.arange(len(self.words)), self.types)
        self.probabilities = first_examples(self.statistics, chances, self.types) * self._may_be_name[:, None]

    def next_views(self, seed: int) -> Views:
        """Start a round with views that are fitted to the last round's labels, and return them."""
        random = np.random.default_rng([abs(seed), self.rounds])
        is_seed = np.bincount(self.words.ids[self.names.seeds.positions], minlength=len(self.words)) > 0
        views, for_seeds = Views.fit(self.words, self._inputs, self.probabilities, not self.rounds, random, is_seed)
        opinions = views.opinions(self.words, self._inputs, self._muted, None)
        for name, values in for_seeds.opinions(self.words, self._inputs, self._muted, np.flatnonzero(is_seed)).items():
            opinions[name][is_seed] = values[is_seed]
        # No view has seen the words that it judges, so its opinion of the seeds and of the lists is a fair test.
        joint = probabilities_of(opinions["joint view"])
        views = replace(views, agreement=self.names.agreement(self.words, joint), on_seeds=self._on_seeds(opinions))
        self._consult(views, opinions)
        return views

    def consult(self, views: Views, rows: Integers) -> None:
        """Start a round with views that were fitted to another text, and that judge only these words."""
        self._consult(views, views.opinions(self.words, self._inputs, self._muted, rows))

    def _consult(self, views: Views, columns: Columns) -> None:
        self.rounds += 1
        self.context_weights = views.context_weights(self.words)
        for side, muted in enumerate(self._muted):
            self.context_weights[side, :, muted] = 0
        self.trusted = self.names.trusted(views.agreement)
        columns |= propagated(self.words, self._graph, self.probabilities)
        columns["label"] = log_odds(self.probabilities)
        columns["trust in its list"] = 2 * share_covered(self.words, self.trusted) ** 2
        for view, usual in zip(TESTED_VIEWS, views.on_seeds, strict=True):
            columns[f"{view} on seeds"] = np.broadcast_to(usual, self.probabilities.shape)
        self.opinions = [*self.opinions[:1], Evidence.of(columns, len(self.types))]

    def _on_seeds(self, opinions: Columns) -> Floats:
        """Each tested view's mean opinion of each type's seeds, or without seeds of its listed names."""
        known = self.names.seeds if len(self.names.seeds) else self.names.listed
        known = known[np.unique(self.words.stem_of[self.words.ids[known.starts]], return_index=True)[1]]
        counts = np.bincount(known.type_ids, minlength=len(self.types)) + 1
        sums = (
            np.bincount(known.type_ids, mean_over_words(known, self.words, opinions[view]), len(self.types))
            for view in TESTED_VIEWS
        )
        return np.array([each / counts for each in sums], np.float32)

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

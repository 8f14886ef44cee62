"""The default method's settings, and a run of it: rounds on words, then the search for names and patterns."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from ...db.patterns import Pattern
from ...db.rounds import Round
from ...resources.embeddings.type_priors import TYPE_PRIORS
from ...resources.matching.patterns import word_classes
from ...resources.sampling import LABELLED_SAMPLE, BootstrappedSample
from ...runtime.arrays import Flags, Floats
from ...text.mentions import Mentions
from ...text.types import NOT_A_NAME
from ..method import Harvest, Task
from .mentions.finder import METHOD, NAME_WORD, SEARCH, Given, NameFinder, NameSearch, first_rounds, padding_from
from .mentions.search import score_spans, tally_phrases
from .mentions.subtypes import refined
from .results.learned_lists import learn_lists
from .results.pattern_rows import measured, pattern_rows
from .results.priors import type_priors
from .scorer import load_scorers
from .words.known_names import learn_name_words
from .words.self_training import FITTED_ROUNDS, WordLabels
from .words.views import Views
from .words.vocabulary import Vocabulary


@dataclass(frozen=True)
class DefaultMethod:
    """Learns which words are parts of names from their spelling and contexts, and then which spans are whole names."""

    name: ClassVar[str] = METHOD
    finds: ClassVar[str] = "name words"

    max_rounds: int = FITTED_ROUNDS
    """The most rounds to run. More than two tend to drift."""
    stop_precision: float = 0.5
    """A type stops growing when the words that a round adds to it are less often right than this."""
    accept_precision: float = 0.6
    """A pattern is accepted from this precision."""
    least_score: float = 0.5
    """A name is stored from this probability of being right. A type's first fifty need only half of it."""
    sample_tokens: int = 2_200_000
    """The rounds learn from a sample of this size. Names are found in all of the text."""

    def start(self, task: Task, checkpoint: Mapping[str, Any] | None = None) -> "DefaultRun":
        """Begin a run on this task, or go on from a checkpoint."""
        return DefaultRun(self, task, checkpoint)


class DefaultRun:
    """A round takes seconds and always comes out the same, so a run goes on from a checkpoint by repeating them."""

    def __init__(self, method: DefaultMethod, task: Task, checkpoint: Mapping[str, Any] | None) -> None:
        self._method, self._task, self._scorers = method, task, load_scorers()
        self._decisions = dict.fromkeys(task.rejected_patterns, NOT_A_NAME) | dict(task.accepted_patterns)
        self._words = Vocabulary(task.text, task.vectors)
        known = task.known.coarse()
        self._name_words = learn_name_words(known, task.text.clues, task.text.lexicon)
        self._labels = WordLabels(self._words, known, self._name_words, self._decisions, task.links)
        self._labels.choose_examples(self._scorers)
        self._views: list[Views] = []
        self._history: list[Floats] = []
        """The words' probabilities after each round."""
        self._is_growing = np.ones(len(known.types), np.bool_)
        for _ in range(checkpoint["rounds"] if checkpoint else 0):
            self._round()

    def next_round(self) -> list[Round]:
        return self._round() if len(self._views) < self._method.max_rounds and self._is_growing.any() else []

    def checkpoint(self) -> dict[str, Any]:
        return {"rounds": len(self._views)}

    def harvest(self) -> Harvest:
        """The run's results. It can be called once, since the sample's tables are freed before the rest is searched."""
        harvest, search = self._search_sample()
        del self._labels, self._words
        if self._task.rest:
            search = search.extended(self._task.rest, self._task.workers)
            harvest = harvest._replace(arrays={**harvest.arrays, SEARCH: search.contents()})
        return harvest._replace(names=list(search.names(self._method.least_score)))

    def _search_sample(self) -> tuple[Harvest, NameSearch]:
        """All the results but the names, and the search that gives those."""
        task, labels, words = self._task, self._labels, self._words
        labels.end_rounds()
        scored = score_spans(labels, self._scorers)
        if task.second_opinion:
            scored = scored.revised(words, task.second_opinion(task.text.corpus, scored.mentions()))
        lists = learn_lists(labels, scored.likely_mentions())
        scored = refined(scored, words, task.known, task.vectors)
        likely = scored.likely_mentions()
        clues = {
            **task.text.clues,
            **{name: task.text.clues.get(name, frozenset()) | set(found) for name, found in lists.items()},
        }
        classes = word_classes(clues)
        patterns = self._patterns(likely, classes)
        tally = tally_phrases(words, scored, patterns, classes)
        weighed = labels.names.found
        sample = BootstrappedSample(task.text.corpus, task.links or Mentions.joined([], []), scored.mentions(), weighed)
        arrays = {TYPE_PRIORS: vars(type_priors(labels)), LABELLED_SAMPLE: sample.contents()}
        given = Given(task.known, self._decisions, task.text.lexicon, task.text.clues, task.vectors)
        padding = padding_from(task.text.corpus)
        finder = NameFinder(
            given,
            self._views,
            words.words,
            self._history,
            patterns,
            classes,
            padding,
            labels.has_lists,
            self._name_words,
        )
        return Harvest([], patterns, likely, arrays, lists), NameSearch(finder, tally)

    def _round(self) -> list[Round]:
        labels, before = self._labels, self._labels.probabilities
        self._views.append(labels.next_views(self._task.seed))
        labels.score(self._scorers)
        after = labels.probabilities = np.where(
            self._is_growing, labels.probabilities, np.minimum(labels.probabilities, before)
        )
        self._history.append(after)
        added = []
        for number, kind in enumerate(labels.types):
            old, new = before[:, number] > NAME_WORD, after[:, number] > NAME_WORD
            precision = round(float(after[new & ~old, number].mean()), 4) if (new & ~old).any() else None
            patterns = self._precise_patterns(new) & ~self._precise_patterns(old)
            added.append(Round(labels.rounds, kind, int((new & ~old).sum()), int(patterns.sum()), precision))
            self._is_growing[number] &= precision is None or precision >= self._method.stop_precision
        self._is_growing &= any(row.names for row in added)
        return added

    def _precise_patterns(self, is_name: Flags) -> Flags:
        """For each side and word, whether at least two, and most, of the distinct words beside it are these."""
        distinct = [(counts > 0).astype(np.float32) for counts in self._words.context_counts]
        found, totals = (
            np.stack([is_name @ side for side in distinct]),
            np.stack([side.sum(axis=0) for side in distinct]),
        )
        precise: Flags = (found > 1) & (2 * found >= totals)
        return precise

    def _patterns(self, names: Mentions, classes: Mapping[str, str]) -> list[Pattern]:
        task, ids, found_in = self._task, self._words.ids, first_rounds(self._history)
        rows = pattern_rows(
            task.text, classes, names, np.maximum(found_in[ids[names.starts]], found_in[ids[names.ends - 1]])
        )
        least = self._method.accept_precision
        return [
            row._replace(
                source=METHOD, accepted=(row.precision or 0) >= least and row.pattern not in task.rejected_patterns
            )
            for row in (measured(rows, task.gold, classes) if task.gold else rows)
        ]

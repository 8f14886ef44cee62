"""The default method's settings, and a run of it: rounds on words, then the search for names and patterns."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from ...db.names import Name
from ...db.patterns import Pattern
from ...db.rounds import Round
from ...resources.embeddings.subwords import Floats
from ...resources.embeddings.type_priors import TYPE_PRIORS
from ...resources.matching.patterns import word_classes
from ...resources.morphology.stems import Flags
from ...resources.sampling import LABELLED_SAMPLE, BootstrappedSample
from ...runtime.progress import progress
from ...text.corpus import Integers
from ...text.mentions import Mentions
from ...text.types import NOT_A_NAME
from ..method import SOURCE, Harvest, Task
from .learned_lists import learn_lists
from .name_list import PhraseTally
from .pattern_rows import measured, pattern_rows
from .priors import type_priors
from .scorer import load_scorers
from .search import NameFinder, score_spans, search_part, tally_phrases
from .self_training import FITTED_ROUNDS, WordLabels
from .views import Views
from .vocabulary import Vocabulary

METHOD = "default"
NAME_WORD = 0.5
"""A round counts a word as part of names from this probability."""
PARTS_MERGED = 8
"""The tallies of this many parts are merged at a time, which bounds the memory that they take."""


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
    least_score: float = 0.45
    """A name is stored from this probability of being right."""
    sample_tokens: int = 2_200_000
    """The rounds learn from a sample of this size. Names are found in all of the text."""

    def start(self, task: Task, checkpoint: Mapping[str, Any] | None = None) -> "DefaultRun":
        return DefaultRun(self, task, checkpoint)


class DefaultRun:
    """A round takes seconds and always comes out the same, so a run goes on from a checkpoint by repeating them."""

    def __init__(self, method: DefaultMethod, task: Task, checkpoint: Mapping[str, Any] | None) -> None:
        self._method, self._task, self._scorers = method, task, load_scorers()
        self._decisions = dict.fromkeys(task.rejected_patterns, NOT_A_NAME) | dict(task.accepted_patterns)
        self._words = Vocabulary(task.text, task.vectors)
        self._labels = WordLabels(self._words, task.known, self._decisions)
        self._views: list[Views] = []
        self._history: list[Floats] = []
        """The words' probabilities after each round."""
        self._is_growing = np.ones(len(task.known.types), np.bool_)
        for _ in range(checkpoint["rounds"] if checkpoint else 0):
            self._round()

    def next_round(self) -> list[Round]:
        return self._round() if len(self._views) < self._method.max_rounds and self._is_growing.any() else []

    def checkpoint(self) -> dict[str, Any]:
        return {"rounds": len(self._views)}

    def harvest(self) -> Harvest:
        task, labels, words = self._task, self._labels, self._words
        scored = score_spans(labels, self._scorers)
        if task.second_opinion:
            scored = scored.revised(words, task.second_opinion(task.text.corpus, scored.mentions()))
        likely = scored.likely_mentions()
        lists = learn_lists(labels, likely)
        clues = {
            **task.text.clues,
            **{name: task.text.clues.get(name, frozenset()) | set(found) for name, found in lists.items()},
        }
        classes = word_classes(clues)
        patterns = self._patterns(likely, classes)
        tally = self._with_the_rest(tally_phrases(words, scored, patterns, classes), patterns, classes)
        weighed = [f"{kind} {key}" for source in labels.sources for key, kind in source.found.items()]
        sample = BootstrappedSample(task.text.corpus, task.links or Mentions.joined([], []), scored.mentions(), weighed)
        arrays = {TYPE_PRIORS: vars(type_priors(labels)), LABELLED_SAMPLE: sample.contents()}
        return Harvest(list(self._names(tally)), patterns, likely, arrays, lists)

    def _round(self) -> list[Round]:
        labels, before = self._labels, self._labels.probabilities
        self._views.append(labels.fit_views(self._task.seed))
        labels.consult(self._views[-1])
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

    def _found_in(self) -> Integers:
        """The round in which each word was first taken for part of a name, or else the last."""
        is_name = np.stack([probabilities.sum(axis=1) > NAME_WORD for probabilities in self._history])
        is_name[-1] = True
        rounds: Integers = is_name.argmax(axis=0) + 1
        return rounds

    def _patterns(self, names: Mentions, classes: Mapping[str, str]) -> list[Pattern]:
        task, ids, found_in = self._task, self._words.ids, self._found_in()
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

    def _with_the_rest(self, tally: PhraseTally, patterns: list[Pattern], classes: Mapping[str, str]) -> PhraseTally:
        """The sample's tally, merged with those of the parts of the text that it left out."""
        task, tallies = self._task, [tally]
        if task.rest:
            text = task.text
            finder = NameFinder(
                *(task.known, self._decisions, text.lexicon, text.clues, classes, task.vectors),
                *(self._scorers, self._views, self._words.words, self._history, patterns),
            )
            with progress("Searching the rest of the text", unit="parts") as advance:
                for found in task.workers.map(search_part, task.rest, finder):
                    tallies = (
                        [*tallies, found] if len(tallies) < PARTS_MERGED else [PhraseTally.merged([*tallies, found])]
                    )
                    advance(1)
        return PhraseTally.merged(tallies)

    def _names(self, tally: PhraseTally) -> Iterator[Name]:
        """The new names, best first, each under its likeliest type."""
        known, types, numbers = self._task.known, self._labels.types, self._words.numbers
        evidence = tally.evidence(self._labels.has_lists, types)
        probabilities = self._scorers["names"].probabilities(evidence.rows, np.arange(len(tally)), types)
        scores, found_in = probabilities.max(axis=1), [*self._found_in().tolist(), len(self._history)]
        old = {*known.seeds, *map(self._task.text.uninflected, known.seeds), *known.rejected}
        for row in np.lexsort((-tally.counts, -scores)).tolist():
            if scores[row] >= self._method.least_score and (key := tally.keys[row]) not in old:
                yield Name(
                    tally.spellings[row],
                    types[probabilities[row].argmax()],
                    round(float(scores[row]), 4),
                    SOURCE,
                    METHOD,
                    round=max(found_in[numbers.get(word, -1)] for word in key.split()),
                    mentions=int(tally.counts[row]),
                    evidence={"patterns": tally.patterns[row].split("\n")} if tally.patterns[row] else None,
                    key=key,
                )

"""The default method's settings, and a run of it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from ...db.rounds import Round
from ...resources.embeddings.subwords import Floats
from ...resources.embeddings.type_priors import TYPE_PRIORS, TypePriors
from ...resources.matching.patterns import Contexts, sides_of, word_classes
from ...text.mentions import Mentions
from ..known import UNKNOWN, Labels, stem_labels
from ..method import Harvest, Task
from .evidence import Evidence
from .harvest import METHOD, name_rows, pattern_rows
from .phrases import Found
from .reading import LEAST_SCORE, candidates, seed_mentions, trusted
from .rounds import Progress, SelfTraining
from .wholeness import discount_parts


@dataclass(frozen=True)
class DefaultMethod:
    """Learns which words are parts of names from all their contexts, and reads names and patterns off the text."""

    name: ClassVar[str] = METHOD
    finds: ClassVar[str] = "name words"

    max_rounds: int = 5
    """The most rounds to run."""
    stop_precision: float = 0.7
    """A type stops growing when its precision on held-out seeds falls below this."""
    accept_precision: float = 0.6
    """A pattern is accepted from this precision."""

    def start(self, task: Task, checkpoint: Mapping[str, Any] | None = None) -> "DefaultRun":
        return DefaultRun(self, task, checkpoint)


class DefaultRun:
    def __init__(self, method: DefaultMethod, task: Task, checkpoint: Mapping[str, Any] | None) -> None:
        self._method, self._task = method, task
        self._evidence = Evidence(task.text, task.vectors)
        types = len(task.known.types)
        self._rounds = SelfTraining(task.text, self._evidence, self._labels(), types, self._trust(), task.seed)
        self._progress = Progress(**checkpoint) if checkpoint else self._rounds.start()

    def next_round(self) -> list[Round]:
        before, least = self._progress, self._method.stop_precision
        if before.rounds >= self._method.max_rounds or not any(self._rounds.growing(before, least)):
            return []
        self._progress = after = self._rounds.run(before, least)
        added = []
        for label, (kind, precision) in enumerate(zip(self._task.known.types, after.precisions[-1], strict=True), 1):
            old, new = (self._rounds.beliefs(progress)[:, label] > 0.5 for progress in (before, after))
            patterns = self._evidence.precise_patterns(new) & ~self._evidence.precise_patterns(old)
            added.append(Round(after.rounds, kind, int((new & ~old).sum()), int(patterns.sum()), precision))
        return added

    def checkpoint(self) -> dict[str, Any]:
        return vars(self._progress)

    def harvest(self) -> Harvest:
        task, text, rounds = self._task, self._task.text, self._progress.found_in
        beliefs = self._rounds.beliefs(self._progress)
        by_context = self._evidence.context_classifier(self._rounds.examples(self._progress), beliefs)
        found = candidates(text, task.known, self._evidence, beliefs, by_context)
        sure = trusted(Found.joined([seed_mentions(text, task.known), found]))
        patterns = pattern_rows(task, self._contexts, sure, rounds, self._method.accept_precision)
        found = discount_parts(text, found, sure)
        names = name_rows(task, self._contexts, found[found.scores > LEAST_SCORE], rounds, patterns)
        mentions = Mentions(sure.starts, sure.ends, sure.labels - 1, task.known.types)
        return Harvest(
            names, patterns, mentions, {TYPE_PRIORS: vars(TypePriors.of(text.stems, task.known.types, beliefs))}
        )

    @cached_property
    def _contexts(self) -> Contexts:
        return Contexts(self._task.text.corpus, word_classes(self._task.text.clues))

    def _labels(self) -> Labels:
        """What the seeds say of each stem. The words that a person's accepted patterns find are hints too."""
        text, known = self._task.text, self._task.known
        labels = stem_labels(text, known)
        if accepted := {pattern: kind for pattern, kind in self._task.accepted_patterns.items() if kind in known.types}:
            places = np.flatnonzero(((labels.sure == UNKNOWN) & text.is_word)[text.ids])
            matched, patterns = self._contexts.matches(list(accepted), places, places + 1)
            theirs = np.array([known.types.index(kind) + 1 for kind in accepted.values()])
            labels.hinted[text.ids[places[matched]]] = theirs[patterns]
        return labels

    def _trust(self) -> Floats:
        """For each side and stem, 1, or 0 where a person has rejected the pattern of that one word."""
        text = self._task.text
        trust = np.ones((2, len(text)), np.float32)
        for before, after in map(sides_of, self._task.rejected_patterns):
            if len(before + after) == 1 and (stem := text.number_of((before + after)[0])) is not None:
                trust[len(after), stem] = 0
        return trust

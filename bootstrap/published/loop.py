"""The loop that both papers share: tag the corpus, generate patterns, extract names, until no pattern is new.

In the papers a person gives each extracted phrase its type, and a `Reviewer` can play that part. An unattended run has
only the seeds and the recorded decisions, so any other phrase takes the type of most of the patterns that extract it.
"""

import math
from abc import ABC, abstractmethod
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np

from ...db.names import Name
from ...db.patterns import Pattern
from ...db.rounds import Round
from ...resources.matching.matcher import NameMatcher
from ...text.mentions import Mentions
from ...text.spans import Sentence
from ..method import SOURCE, Harvest, Task
from .boundaries import BoundaryRule
from .examples import NO_NAME, GoldCorpus, Reviewer, with_examples
from .extraction import Extractor, Phrase
from .windows import Generated, Windows

SHOWN = 12
"""How many patterns are stored as a name's evidence, and how many names as a pattern's."""


class LoopSettings(Protocol):
    """The settings that both methods have."""

    @property
    def name(self) -> str: ...
    @property
    def window(self) -> int: ...
    @property
    def whole_windows(self) -> bool: ...
    @property
    def longest_name(self) -> int: ...
    @property
    def max_rounds(self) -> int: ...


class Learned(NamedTuple):
    """A new name, and the patterns that first extracted it."""

    spelling: str
    type: str
    round: int
    patterns: list[str]


class Loop(ABC):
    """A run of either method. Each paper says which patterns enter the table, extract names and are accepted."""

    least_count = 1
    """A pattern that is generated fewer times cannot enter the table, so its text is never built."""

    def __init__(
        self,
        settings: LoopSettings,
        task: Task,
        boundaries: BoundaryRule,
        checkpoint: Mapping[str, Any] | None,
        reviewer: Reviewer | None,
    ) -> None:
        self._settings, self.task = settings, task
        self._boundaries, self._reviewer = boundaries, reviewer
        self._asked: set[str] = set()
        self.seeds = {task.text.uninflected(name): kind for name, kind in task.known.seeds.items()}
        self.types = sorted({*self.seeds.values(), *task.accepted_patterns.values()})
        rejected = {form: NO_NAME for name in task.known.rejected for form in (name, task.text.uninflected(name))}
        self.checked = rejected | self.seeds
        """The type of each phrase that the seeds, the decisions, labels or the reviewer have settled."""
        self._windows = Windows(task.text.corpus, settings.window, settings.whole_windows)
        self._extractor = Extractor(task.text, boundaries(task.text, task.pos), self.seeds, settings.longest_name)
        state = checkpoint or {"rounds": 0, "learned": {}, "table": []}
        self.rounds: int = state["rounds"]
        self._learned = {key: Learned(*fields) for key, fields in state["learned"].items()}
        self._table = {(row.pattern, row.type): row for row in map(Pattern._make, state["table"])}

    @abstractmethod
    def candidates(self, generated: Generated) -> list[Pattern]:
        """The generated patterns that enter the table, with their relative frequencies."""

    @abstractmethod
    def extracting(self, rows: list[Pattern]) -> list[Pattern]:
        """The rows whose phrases join the seed lists in an unattended run."""

    @abstractmethod
    def final_table(self, rows: list[Pattern]) -> list[Pattern]:
        """The rows as they are stored, with the Accept Pattern set marked."""

    def next_round(self) -> list[Round]:
        if self.rounds >= self._settings.max_rounds:
            return []
        generated = self._windows.around(self._tag()[0], self.least_count)
        rows = {(row.pattern, row.type): row for row in self.candidates(generated)}
        for pattern, kind in self.task.accepted_patterns.items():
            rows.setdefault((pattern, kind), Pattern(pattern, kind))
        rows = {pair: row for pair, row in rows.items() if self._is_allowed(row)}
        new_patterns = Counter(kind for _, kind in rows.keys() - self._table.keys())
        if not new_patterns:
            return []
        self.rounds += 1
        for pair, row in rows.items():
            first = self._table[pair].round if pair in self._table else self.rounds
            self._table[pair] = row._replace(round=first, source=self._settings.name)
        current = self._estimated(self._table[pair] for pair in rows)
        # In both papers, every name that the person confirms joins the lists, whichever pattern extracted it.
        new_names = self._learn(current if self._reviewer else self._or_accepted(self.extracting(current), current))
        return [Round(self.rounds, kind, new_names[kind], new_patterns[kind]) for kind in self.types]

    def checkpoint(self) -> dict[str, Any]:
        return {"rounds": self.rounds, "learned": dict(self._learned), "table": list(self._table.values())}

    def harvest(self) -> Harvest:
        rows = self.final_table(self._estimated(self._table.values()))
        # An estimate counts the run's own guesses as right, and stays near 1 however far the run drifts.
        rows = [row._replace(precision=None) if row.estimated else row for row in rows]
        rows = [row._replace(accepted=row.accepted or row.pattern in self.task.accepted_patterns) for row in rows]
        rows.sort(key=lambda row: (not row.accepted, -row.relative_frequency, row.pattern, row.type))
        mentions, matches = self._tag()
        return Harvest(self._names(rows, matches), [self._with_evidence(row) for row in rows], mentions)

    def measured(self, rows: Sequence[Pattern], sentences: Sequence[Sentence]) -> list[Pattern]:
        """The rows with their examples and precision counted on labelled sentences."""
        gold = GoldCorpus(sentences, self.task.text, self.types)
        expression = self._boundaries(gold.text, self.task.pos)
        extractor = Extractor(gold.text, expression, self.seeds, self._settings.longest_name)
        examples = {
            pattern: {(key, gold.spans.get((start, end), NO_NAME)) for key, start, end in phrases}
            for pattern, phrases in extractor.extract(row.pattern for row in rows).items()
        }
        return [with_examples(row, (kind for _, kind in examples[row.pattern]), estimated=False) for row in rows]

    def _is_allowed(self, row: Pattern) -> bool:
        """Whether the user has neither rejected the pattern nor accepted it for another type."""
        decided = self.task.accepted_patterns.get(row.pattern, row.type)
        return row.type == decided and row.pattern not in self.task.rejected_patterns

    def _or_accepted(self, chosen: list[Pattern], rows: list[Pattern]) -> list[Pattern]:
        """The chosen rows, and those of `rows` that the user has accepted."""
        decided = self.task.accepted_patterns
        return [row for row in chosen if row.pattern not in decided] + [row for row in rows if row.pattern in decided]

    def _tag(self) -> tuple[Mentions, Mentions]:
        """The listed names in the corpus, by type and by key. The keys are the new names first, and then the seeds."""
        lists = {key: name.type for key, name in self._learned.items()} | self.seeds
        matches = NameMatcher(lists, self.task.text.lexicon.endings).find(self.task.text.corpus)
        return matches.retyped(lists, self.types), matches

    def _estimated(self, rows: Iterable[Pattern]) -> list[Pattern]:
        """The rows with their examples counted on the raw text, from the checked phrases and the learned names.

        An unchecked name does not count for the patterns that first extracted it. Unknown phrases count for none.
        """
        table = list(rows)
        found = self._extractor.extract(row.pattern for row in table)
        self._review(phrase.key for phrases in found.values() for phrase in phrases)

        def types(pattern: str) -> Iterable[str]:
            for key in {phrase.key for phrase in found[pattern]}:
                if key in self.checked:
                    yield self.checked[key]
                elif key in self._learned and pattern not in self._learned[key].patterns:
                    yield self._learned[key].type

        return [with_examples(row, types(row.pattern), estimated=True) for row in table]

    def _review(self, keys: Iterable[str]) -> None:
        """Ask the reviewer, if there is one, once about each phrase that is not yet checked."""
        if self._reviewer:
            new = sorted(set(keys) - self._asked - self.checked.keys())
            self._asked.update(new)
            self.checked |= {key: kind for key in new if (kind := self._reviewer(key)) is not None}

    def _may_learn(self, key: str) -> bool:
        """Whether the phrase is new and may be a name. With a reviewer, only confirmed names may."""
        if key in self.seeds or key in self._learned:
            return False
        return self.checked.get(key) in self.types if self._reviewer else self.checked.get(key) != NO_NAME

    def _learn(self, rows: list[Pattern]) -> Counter[str]:
        """Add the rows' new phrases to the seed lists, and count them by type."""
        found = self._extractor.extract(row.pattern for row in rows)
        voters: defaultdict[str, list[Pattern]] = defaultdict(list)
        places: dict[str, Phrase] = {}
        for row in sorted(rows, key=lambda row: (-row.relative_frequency, row.pattern, row.type)):
            for key, phrase in {phrase.key: phrase for phrase in found[row.pattern]}.items():
                if self._may_learn(key):
                    voters[key].append(row)
                    places.setdefault(key, phrase)
        for key, its in voters.items():
            kind = self.checked.get(key) or Counter(row.type for row in its).most_common(1)[0][0]
            spelling = self.task.text.spelling_of(places[key].start, places[key].end)
            self._learned[key] = Learned(spelling, kind, self.rounds, list(dict.fromkeys(row.pattern for row in its)))
        return Counter(self._learned[key].type for key in voters)

    def _names(self, rows: list[Pattern], matches: Mentions) -> list[Name]:
        """The learned names, best first. The papers rank no names, so the score is this project's.

        A pattern's reliability is the share of seeds among its phrases. A name's score is the noisy-or of the
        reliabilities of the patterns that extract it.
        """
        found = self._extractor.extract(row.pattern for row in rows)
        reliabilities: defaultdict[tuple[str, str], dict[str, float]] = defaultdict(dict)
        for row in rows:
            keys = {phrase.key for phrase in found[row.pattern]}
            share = sum(self.seeds.get(key) == row.type for key in keys) / (len(keys) + 1)
            for key in keys:
                reliabilities[key, row.type][row.pattern] = share
        counts = np.bincount(matches.type_ids, minlength=len(self._learned)).tolist()
        names = []
        for count, (key, name) in zip(counts, self._learned.items(), strict=False):
            shares = reliabilities[key, name.type]
            score = 1 - math.prod(1 - share for share in shares.values())
            evidence = {"patterns": (sorted(shares, key=lambda pattern: -shares[pattern]) or name.patterns)[:SHOWN]}
            names.append(
                Name(name.spelling, name.type, score, SOURCE, self._settings.name, "", name.round, count, evidence)
            )
        return sorted(names, key=lambda name: (-name.score, -name.mentions, name.name))

    def _with_evidence(self, row: Pattern) -> Pattern:
        """The row with the phrases that it extracts most often."""
        phrases = self._extractor.extract([row.pattern])[row.pattern]
        places = {phrase.key: phrase for phrase in phrases}
        commonest = [places[key] for key, _ in Counter(phrase.key for phrase in phrases).most_common(SHOWN)]
        return row._replace(evidence={"found": [self.task.text.spelling_of(start, end) for _, start, end in commonest]})

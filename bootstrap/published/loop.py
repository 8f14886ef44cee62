"""The loop that both papers share: tag the corpus, generate patterns, extract names, until no pattern is new.

In the papers a person gives each extracted phrase its type. Here the seeds and the recorded decisions do, and any
other phrase takes the type of most of the patterns that extract it.
"""

import math
from abc import ABC, abstractmethod
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, Protocol

import numpy as np

from ...db.names import Name
from ...db.patterns import Pattern
from ...db.rounds import Round
from ...resources.matching.matcher import Matches, NameMatcher
from ...text.mentions import Mentions
from ..method import SOURCE, Harvest, Task
from .boundaries import Expression
from .examples import NO_NAME, judged
from .extraction import Extractor, Phrase
from .windows import Generated, Windows

SHOWN = 12
"""The patterns of a name, and the names of a pattern, that are kept as its evidence."""


class Settings(Protocol):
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
    """A pattern that is generated fewer times cannot enter the table, and so is never spelt out."""

    def __init__(
        self, settings: Settings, task: Task, expression: Expression, checkpoint: Mapping[str, Any] | None
    ) -> None:
        self._settings, self.task = settings, task
        self.seeds = {task.text.uninflected(name): kind for name, kind in task.known.seeds.items()}
        self.types = sorted({*self.seeds.values(), *task.accepted_patterns.values()})
        rejected = {form: NO_NAME for name in task.known.rejected for form in (name, task.text.uninflected(name))}
        self.checked = rejected | self.seeds
        """The phrases whose type a person has given."""
        self._windows = Windows(task.text.corpus, settings.window, settings.whole_windows)
        self._extractor = Extractor(task.text, expression, self.seeds, settings.longest_name)
        state = checkpoint or {"rounds": 0, "learned": {}, "table": []}
        self.rounds: int = state["rounds"]
        self._learned = {key: Learned(*fields) for key, fields in state["learned"].items()}
        self._table = {(row.pattern, row.type): row for row in map(Pattern._make, state["table"])}

    @abstractmethod
    def candidates(self, generated: Generated) -> list[Pattern]:
        """The generated patterns that enter the table, with their relative frequencies."""

    @abstractmethod
    def extracting(self, rows: list[Pattern]) -> list[Pattern]:
        """The rows whose phrases join the seed lists."""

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
        new_names = self._learn(self._or_accepted(self.extracting(current), current))
        return [Round(self.rounds, kind, new_names[kind], new_patterns[kind]) for kind in self.types]

    def checkpoint(self) -> dict[str, Any]:
        return {"rounds": self.rounds, "learned": dict(self._learned), "table": list(self._table.values())}

    def harvest(self) -> Harvest:
        rows = self.final_table(self._estimated(self._table.values()))
        rows = [row._replace(accepted=row.accepted or row.pattern in self.task.accepted_patterns) for row in rows]
        rows.sort(key=lambda row: (not row.accepted, -row.relative_frequency, row.pattern, row.type))
        mentions, matches = self._tag()
        return Harvest(self._names(rows, matches), [self._with_evidence(row) for row in rows], mentions)

    def _is_allowed(self, row: Pattern) -> bool:
        decided = self.task.accepted_patterns.get(row.pattern, row.type)
        return row.type == decided and row.pattern not in self.task.rejected_patterns

    def _or_accepted(self, chosen: list[Pattern], rows: list[Pattern]) -> list[Pattern]:
        decided = self.task.accepted_patterns
        return [row for row in chosen if row.pattern not in decided] + [row for row in rows if row.pattern in decided]

    def _tag(self) -> tuple[Mentions, Matches]:
        """The corpus tagged with the seed lists. A match's entry is its place among the new names, then the seeds."""
        lists = {key: name.type for key, name in self._learned.items()} | self.seeds
        matches = NameMatcher(lists, self.task.text.lexicon.endings).find(self.task.text.corpus)
        numbers = np.array([self.types.index(kind) for kind in lists.values()], np.int64)
        return Mentions(matches.starts, matches.ends, numbers[matches.entries], self.types), matches

    def _estimated(self, rows: Iterable[Pattern]) -> list[Pattern]:
        """The rows judged by the seed lists. A name is no evidence for the patterns that brought it in."""
        table = list(rows)
        found = self._extractor.extract(row.pattern for row in table)

        def types(pattern: str) -> Iterable[str]:
            for key in {phrase.key for phrase in found[pattern]}:
                if key in self.checked:
                    yield self.checked[key]
                elif key in self._learned and pattern not in self._learned[key].patterns:
                    yield self._learned[key].type

        return [judged(row, types(row.pattern), estimated=True) for row in table]

    def _learn(self, rows: list[Pattern]) -> Counter[str]:
        """Add the rows' new phrases to the seed lists, and count them by type."""
        found = self._extractor.extract(row.pattern for row in rows)
        voters: defaultdict[str, list[Pattern]] = defaultdict(list)
        places: dict[str, Phrase] = {}
        for row in sorted(rows, key=lambda row: (-row.relative_frequency, row.pattern, row.type)):
            for key, phrase in {phrase.key: phrase for phrase in found[row.pattern]}.items():
                if key not in self.seeds and key not in self._learned and self.checked.get(key) != NO_NAME:
                    voters[key].append(row)
                    places.setdefault(key, phrase)
        for key, its in voters.items():
            kind = self.checked.get(key) or Counter(row.type for row in its).most_common(1)[0][0]
            spelling = self.task.text.spelling_of(places[key].start, places[key].end)
            self._learned[key] = Learned(spelling, kind, self.rounds, list(dict.fromkeys(row.pattern for row in its)))
        return Counter(self._learned[key].type for key in voters)

    def _names(self, rows: list[Pattern], matches: Matches) -> list[Name]:
        """The papers rank no names. Here each pattern vouches for a name by the share of seeds in its phrases."""
        found = self._extractor.extract(row.pattern for row in rows)
        vouching: defaultdict[tuple[str, str], dict[str, float]] = defaultdict(dict)
        for row in rows:
            keys = {phrase.key for phrase in found[row.pattern]}
            share = sum(self.seeds.get(key) == row.type for key in keys) / (len(keys) + 1)
            for key in keys:
                vouching[key, row.type][row.pattern] = share
        counts = np.bincount(matches.entries, minlength=len(self._learned)).tolist()
        names = []
        for count, (key, name) in zip(counts, self._learned.items(), strict=False):
            shares = vouching[key, name.type]
            score = 1 - math.prod(1 - share for share in shares.values())
            evidence = {"patterns": (sorted(shares, key=lambda pattern: -shares[pattern]) or name.patterns)[:SHOWN]}
            names.append(
                Name(name.spelling, name.type, score, SOURCE, self._settings.name, "", name.round, count, evidence)
            )
        return sorted(names, key=lambda name: (-name.score, -name.mentions, name.name))

    def _with_evidence(self, row: Pattern) -> Pattern:
        phrases = self._extractor.extract([row.pattern])[row.pattern]
        places = {phrase.key: phrase for phrase in phrases}
        commonest = [places[key] for key, _ in Counter(phrase.key for phrase in phrases).most_common(SHOWN)]
        return row._replace(evidence={"found": [self.task.text.spelling_of(start, end) for _, start, end in commonest]})

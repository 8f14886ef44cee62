"""Unsupervised lexical pattern learning (Ekbal and Bandyopadhyay, 2010, section III)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

from ...db.patterns import Pattern
from ..method import Task
from .boundaries import proper_nouns
from .examples import GoldCorpus, Reviewer
from .loop import Loop
from .windows import Generated, Windows


@dataclass(frozen=True)
class Ekbal2010:
    """Each round keeps the most frequent of the accurate patterns, and only those extract names.

    Labelled sentences give patterns too, and the types of the phrases that they hold. The paper gives the window's
    width and the growth, but no threshold's value.
    """

    name: ClassVar[str] = "ekbal-2010"
    finds: ClassVar[str] = "names"

    window: int = 3
    """The most tokens that a pattern has on one side of a name."""
    whole_windows: bool = False
    """Match both sides of a window together, where each would otherwise predict one boundary of a name."""
    longest_name: int = 4
    """The most words that an extracted name has."""
    least_accuracy: float = 0.7
    """The least share of positive examples, among positive, negative and error ones, of an accepted pattern."""
    least_positive: int = 2
    """The fewest distinct names of its own type that an accepted pattern finds."""
    top_patterns: int = 1000
    """How many patterns the first round accepts at most, by relative frequency."""
    growth: float = 0.05
    """The share by which that number grows in each round."""
    max_rounds: int = 20
    """The run stops after this many rounds, even if new patterns keep coming."""

    def start(self, task: Task, checkpoint: Mapping[str, Any] | None = None, reviewer: Reviewer | None = None) -> Loop:
        """Begin a run, or resume one from its checkpoint. Without a reviewer it is unattended."""
        return _Run2010(self, task, checkpoint, reviewer)


class _Run2010(Loop):
    def __init__(
        self, method: Ekbal2010, task: Task, checkpoint: Mapping[str, Any] | None, reviewer: Reviewer | None
    ) -> None:
        super().__init__(method, task, proper_nouns, checkpoint, reviewer)
        self._method, self._from_labels = method, None
        if task.gold:
            gold = GoldCorpus(task.gold, task.text, self.types)
            self._from_labels = Windows(gold.text.corpus, method.window, method.whole_windows).around(gold.mentions)
            self.checked = gold.phrase_types() | self.checked
        else:
            self.least_count = method.least_positive

    def candidates(self, generated: Generated) -> list[Pattern]:
        """Relative frequency is a pattern's share of those generated for its type.

        A pattern from the raw text that was generated fewer than `least_positive` times is left out of the table.
        """
        labelled = self._from_labels.counts if self._from_labels else {}
        generated = generated.joined(self._from_labels) if self._from_labels else generated
        return [
            Pattern(*pair, generated.examples[pair], count / generated.totals[pair[1]])
            for pair, count in generated.counts.items()
            if count >= self._method.least_positive or pair in labelled
        ]

    def extracting(self, rows: list[Pattern]) -> list[Pattern]:
        """The Accept Pattern set (section III.D)."""
        method = self._method
        accurate = [
            row
            for row in rows
            if (row.precision or 0) >= method.least_accuracy and row.positive >= method.least_positive
        ]
        accurate.sort(key=lambda row: (-row.relative_frequency, row.pattern, row.type))
        return accurate[: round(method.top_patterns * (1 + method.growth) ** max(self.rounds - 1, 0))]

    def final_table(self, rows: list[Pattern]) -> list[Pattern]:
        accepted = {(row.pattern, row.type) for row in self.extracting(rows)}
        return [row._replace(accepted=(row.pattern, row.type) in accepted) for row in rows]

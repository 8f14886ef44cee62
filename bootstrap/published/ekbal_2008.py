"""Semi-automatic context pattern induction (Ekbal and Bandyopadhyay, 2008, section 4)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

from ...db.patterns import Pattern
from ..method import Task
from .boundaries import nominals
from .examples import Reviewer
from .loop import Loop
from .windows import Generated


@dataclass(frozen=True)
class Ekbal2008:
    """Every frequent pattern extracts names, and precision on labelled text then picks the Accept Pattern set.

    The paper gives the window's width, but no threshold's value.
    """

    name: ClassVar[str] = "ekbal-2008"
    finds: ClassVar[str] = "names"

    window: int = 3
    """The most tokens that a pattern has on one side of a name."""
    whole_windows: bool = False
    """Match both sides of a window together, where each would otherwise predict one boundary of a name."""
    longest_name: int = 4
    """The most words that an extracted name has."""
    least_relative_frequency: float = 0.0001
    """The least share of all generated patterns that a pattern needs to stay in the table."""
    least_precision: float = 0.7
    """The least precision of an accepted pattern."""
    least_positive: int = 2
    """The fewest distinct names of its own type that an accepted pattern finds."""
    max_rounds: int = 20
    """The run stops after this many rounds, even if new patterns keep coming."""

    def start(self, task: Task, checkpoint: Mapping[str, Any] | None = None, reviewer: Reviewer | None = None) -> Loop:
        """Begin a run, or resume one from its checkpoint. Without a reviewer it is unattended."""
        return _Run2008(self, task, checkpoint, reviewer)


class _Run2008(Loop):
    def __init__(
        self, method: Ekbal2008, task: Task, checkpoint: Mapping[str, Any] | None, reviewer: Reviewer | None
    ) -> None:
        super().__init__(method, task, nominals, checkpoint, reviewer)
        self._method = method

    def candidates(self, generated: Generated) -> list[Pattern]:
        """Relative frequency is a pattern's share of all those generated, of whatever type."""
        total = generated.totals.total()
        return [
            Pattern(*pair, generated.examples[pair], count / total)
            for pair, count in generated.counts.items()
            if count / total >= self._method.least_relative_frequency
        ]

    def extracting(self, rows: list[Pattern]) -> list[Pattern]:
        return rows

    def final_table(self, rows: list[Pattern]) -> list[Pattern]:
        method = self._method
        return [
            row._replace(
                accepted=(row.precision or 0) >= method.least_precision and row.positive >= method.least_positive
            )
            for row in (self.measured(rows, self.task.gold) if self.task.gold else rows)
        ]

"""The interface of a bootstrapping method. The job around it reads the text, resumes a run and stores the results."""

from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple, Protocol

from ..db.names import Name
from ..db.patterns import Pattern
from ..db.rounds import Round
from ..resources.embeddings.vectors import WordVectors
from ..resources.morphology.stems import Stemmed
from ..runtime.workers import IN_PROCESS, Workers
from ..text.corpus import Corpus, Integers
from ..text.mentions import Mentions
from ..text.spans import Sentence
from .known import Known

SOURCE = "patterns"
"""The source of all that bootstrapping stores."""

PosTagger = Callable[[Corpus], tuple[Sequence[str], Integers]]
"""Gives the names of its tags, and each token's tag as a place among them."""
SecondOpinion = Callable[[Corpus, Mentions], Mentions]
"""From a corpus and the spans that may be names, each with its probability, to better ones in the same form."""


@dataclass(frozen=True, eq=False)
class Task:
    text: Stemmed
    """All the text, or a sample where the method has the setting `sample_tokens`."""
    known: Known
    vectors: WordVectors
    gold: Sequence[Sentence] = ()
    """Labelled sentences, with their types spelt as the seeds' are."""
    pos: PosTagger | None = None
    accepted_patterns: Mapping[str, str] = field(default_factory=dict)
    """A person's accepted patterns and their types. A method builds on these, and never on the rejected ones."""
    rejected_patterns: Set[str] = frozenset()
    seed: int = 0
    links: Mentions | None = None
    """The names that a wiki's links mark in `text`."""
    rest: Iterable[Corpus] | None = None
    """Where `text` is a sample, the remaining text in parts. It can be read once."""
    workers: Workers = IN_PROCESS
    second_opinion: SecondOpinion | None = None


class Harvest(NamedTuple):
    names: list[Name]
    """The new names, best first. Their source is `SOURCE`, and their origin is the method's name."""
    patterns: list[Pattern]
    """The Pattern Table, best first."""
    mentions: Mentions
    """Where the text has the seeds and the names that the method trusts, in order and without overlaps."""
    arrays: Mapping[str, Mapping[str, Any]] = {}
    """Further resources to store, by name."""
    clues: Mapping[str, Mapping[str, float]] = {}
    """Learned clue lists: each one's words and their scores."""


class Run(Protocol):
    """A method at work on one task."""

    def next_round(self) -> list[Round]:
        """Do one more round and tell what it added for each type, or nothing if the run has ended."""

    def checkpoint(self) -> dict[str, Any]:
        """NumPy arrays and values that JSON can hold, from which `Method.start` can go on."""

    def harvest(self) -> Harvest: ...


class Method(Protocol):
    """A frozen dataclass of settings, each an `int`, a `float` or a `bool` with a default and a docstring."""

    name: ClassVar[str]
    finds: ClassVar[str]
    """What a round counts, in the plural."""

    def start(self, task: Task, checkpoint: Mapping[str, Any] | None = None) -> Run: ...

"""What a run of bootstrapping has computed, and how that is written to the store."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ...db.names import Name
from ...db.rounds import Round
from ...db.store import Store
from ...resources.clustering.word_classes import WORD_CLASSES, WordClasses
from ...resources.embeddings.type_priors import TYPE_PRIORS
from ...resources.embeddings.vectors import WordVectors
from ...resources.morphology.lexicon import Lexicon
from ...resources.sampling import LABELLED_SAMPLE
from ...text.types import NameType
from ..default.mentions.finder import SEARCH, NameSearch
from ..method import SOURCE, Harvest
from .adding import Searched
from .resuming import CHECKPOINT
from .triggers import trigger_words


class InductionSummary(NamedTuple):
    """What a run left in the store. `names` counts the new ones by type."""

    tokens: int
    rounds: int
    names: dict[str, int]
    patterns: int
    accepted: int


class Learned(NamedTuple):
    """The results of a run that has learned from the text."""

    harvest: Harvest
    rounds: list[Round]
    resources: Sequence[Lexicon | WordVectors | WordClasses]
    own_types: Sequence[NameType]
    text_id: str
    searched: Searched | None

    def save(self, store: Store, tokens: int) -> InductionSummary:
        harvest = self.harvest
        accepted = Counter((pattern.round, pattern.type) for pattern in harvest.patterns if pattern.accepted)
        names = _save_names(store, harvest.names, [row._replace(patterns=accepted[row[:2]]) for row in self.rounds])
        store.patterns.replace(harvest.patterns)
        store.clues.replace(SOURCE, {**harvest.clues, **trigger_words(store.patterns.all())})
        for outdated in CHECKPOINT, TYPE_PRIORS, LABELLED_SAMPLE, SEARCH, WORD_CLASSES:
            store.arrays.remove(outdated)
        for name, contents in harvest.arrays.items():
            store.arrays.put(name, contents, SOURCE)
        for resource in self.resources:
            resource.save(store)
        for kind in self.own_types:
            store.types.put(kind)
        rounds = self.rounds[-1].round if self.rounds else 0
        return InductionSummary(tokens, rounds, names, len(harvest.patterns), accepted.total())


class Added(NamedTuple):
    """The results of a run that has searched more text with what the last one learned."""

    search: NameSearch
    names: list[Name]
    text_id: str
    searched: Searched

    def save(self, store: Store, tokens: int) -> InductionSummary:
        names, finder = _save_names(store, self.names, store.rounds.all()), self.search.finder
        store.arrays.put(SEARCH, self.search.contents(), SOURCE)
        accepted = sum(pattern.accepted for pattern in finder.patterns)
        return InductionSummary(tokens, len(finder.views), names, len(finder.patterns), accepted)


def _save_names(store: Store, names: Sequence[Name], rounds: Sequence[Round]) -> dict[str, int]:
    """Store the names, and each round with the number of them that it found. Gives their number by type."""
    by_round = Counter((name.round, name.type) for name in names)
    store.rounds.replace(row._replace(names=by_round[row[:2]]) for row in rounds)
    store.names.replace(SOURCE, names)
    return dict(sorted(Counter(name.type for name in names).items()))

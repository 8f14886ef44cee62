"""All that training may draw on besides its labelled sentences. Each resource is read once, when first needed."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from ..resources.clustering.word_classes import WordClasses
from ..resources.curation.clues import clue_lists
from ..resources.embeddings.type_priors import Beliefs
from ..resources.embeddings.vectors import WordVectors
from ..resources.morphology.lexicon import Lexicon
from ..resources.packs.pack import Pack
from ..text.keys import name_key
from .labelling import Labeller

if TYPE_CHECKING:
    from ..db.store import Store

SEED_SOURCE = "seeds"


@dataclass(frozen=True, eq=False)
class Sources:
    """A store, a language pack and a trained part-of-speech tagger. Any of them may be missing."""

    store: "Store | None" = None
    pack: Pack = field(default_factory=Pack)
    pos: Labeller | None = None
    ner: Labeller | None = None
    """A tagger of names, for a part-of-speech tagger to learn from."""

    @cached_property
    def names(self) -> dict[tuple[str, str], dict[str, float]]:
        """For each source and type, its names' keys and their scores. The seeds are one source."""
        if self.store is None:
            return {}
        from ..resources.curation.seeds import seeds_for

        names: dict[tuple[str, str], dict[str, float]] = {}
        for seed in seeds_for(self.store, self.pack):
            names.setdefault((SEED_SOURCE, seed.type), {})[name_key(seed.name)] = 1.0
        for name in self.store.names.all():
            source = SEED_SOURCE if name.source == "decision" else name.source
            names.setdefault((source, name.type), {}).setdefault(name.key, name.score)
        return dict(sorted(names.items()))

    @cached_property
    def clues(self) -> dict[str, frozenset[str]]:
        """The keys in each clue list, trigger words included."""
        return dict(self.pack.clues) if self.store is None else clue_lists(self.store, self.pack)

    @cached_property
    def vectors(self) -> WordVectors | None:
        """The store's word vectors, or else new ones from the store's text."""
        if self.store is None:
            return None
        if stored := WordVectors.load(self.store):
            return stored
        return WordVectors.learn(self.store.texts.corpus()) if self.store.texts.summaries() else None

    @cached_property
    def lexicon(self) -> Lexicon | None:
        """The store's lexicon, or else a new one from the store's text."""
        if self.store is None:
            return None
        if stored := Lexicon.load(self.store):
            return stored
        return Lexicon.learn(self.store.texts.corpus(), self.pack.endings) if self.store.texts.summaries() else None

    @cached_property
    def word_classes(self) -> WordClasses | None:
        """The store's word clusters and important words."""
        return None if self.store is None else WordClasses.load(self.store)

    @cached_property
    def beliefs(self) -> Beliefs | None:
        """What bootstrapping believes of single words."""
        return None if self.store is None else Beliefs.load(self.store)

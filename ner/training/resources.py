"""All that training may draw on besides its labelled sentences."""

from functools import cached_property
from typing import TYPE_CHECKING

from ...resources.curation.clue_kinds import TIMES_AND_MEASURES, TITLES, words_in
from ...resources.curation.view import LIKELY, StoreView
from ...resources.embeddings.type_priors import TypePriors
from ...resources.embeddings.vectors import WordVectors
from ...resources.gazetteers.non_names import non_names
from ...resources.gazetteers.short_forms import generic_words, whole_and_short
from ...resources.packs.pack import Pack
from ...resources.sampling import BootstrappedSample, likeliest_reading, stored_sample
from ...runtime.workers import IN_PROCESS, Workers
from ..decoding.labelling import Labeller

if TYPE_CHECKING:
    from ...db.store import Store
    from ...resources.clustering.word_classes import WordClasses
    from ..encoder.frozen import Encoder


class Resources(StoreView):
    """The store's view, what was learned from its text, and the taggers whose output is a feature. Any may be missing.

    `pos` tags parts of speech for a tagger of names, and `ner` tags names for a tagger of parts of speech.
    `encoder` is the pretrained one whose vectors are features. `workers` train the members of an ensemble.
    """

    def __init__(
        self,
        store: "Store | None" = None,
        pack: Pack | None = None,
        pos: Labeller | None = None,
        ner: Labeller | None = None,
        encoder: "Encoder | None" = None,
        workers: Workers = IN_PROCESS,
    ) -> None:
        super().__init__(store, pack)
        self.pos, self.ner, self.encoder, self.workers = pos, ner, encoder, workers

    @cached_property
    def vectors(self) -> WordVectors | None:
        """The store's word vectors, or else new ones from the store's text."""
        if self.store is None:
            return None
        if stored := WordVectors.load(self.store):
            return stored
        return WordVectors.learn(stored_sample(self.store)) if self.store.texts.summaries() else None

    @cached_property
    def word_classes(self) -> "WordClasses | None":
        """The store's word clusters and important words, or else new ones from the names that bootstrapping found."""
        from ...resources.clustering.word_classes import WordClasses, learn_word_classes

        if self.store is not None and (stored := WordClasses.load(self.store)):
            return stored
        sample = self.bootstrapped
        return learn_word_classes(sample.corpus, likeliest_reading(sample.mentions)) if sample else None

    @cached_property
    def type_priors(self) -> TypePriors | None:
        """The probability that bootstrapping gives each stem of being part of a name of each type."""
        return None if self.store is None else TypePriors.load(self.store)

    @cached_property
    def bootstrapped(self) -> BootstrappedSample | None:
        """The text that the default bootstrapping learned from, with the names that it found there."""
        return None if self.store is None else BootstrappedSample.load(self.store)

    @cached_property
    def listed(self) -> dict[str, list[str]]:
        """The keys of each type's likely names from Wikipedia and imported lists, with their short forms."""
        return {kind: [*whole, *short] for kind, (whole, short) in self.whole_and_short_names.items()}

    @cached_property
    def whole_and_short_names(self) -> dict[str, tuple[list[str], list[str]]]:
        """`listed`, with each type's titles apart from the short forms that were made from them."""
        return {kind: whole_and_short(keys, self.hierarchy.facts(kind)) for kind, keys in self._titles.items()}

    @cached_property
    def common_words(self) -> frozenset[str]:
        """The pack's weekdays, measures, titles and other ordinary words, and the generic words of the lists."""
        generic = (generic_words(keys, self.hierarchy.facts(kind)) for kind, keys in self._titles.items())
        return words_in(self.pack.clues, (*TIMES_AND_MEASURES, *TITLES, "ordinary_words")).union(*generic)

    @cached_property
    def _titles(self) -> dict[str, list[str]]:
        listed: dict[str, set[str]] = {}
        for (source, kind), scores in self.gazetteers.items():
            if source in ("wiki", "list"):
                listed.setdefault(kind, set()).update(key for key, score in scores.items() if score >= LIKELY)
        return {kind: sorted(keys) for kind, keys in sorted(listed.items()) if keys}

    @cached_property
    def non_names(self) -> list[str]:
        """The keys of the titles that Wikipedia or a list has as no names."""
        return sorted(set().union(*non_names(self.store).values()))

"""All the word clusters and important words that a corpus and its names give, as the store keeps them."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self

from ...text.corpus import Corpus
from ...text.mentions import Mentions
from . import clusters, important_words
from .clusters import WordClusters
from .neighbours import OFFSETS, by_frequency

if TYPE_CHECKING:
    from ...db.store import Store

WORD_CLASSES = "word classes"


@dataclass(frozen=True, eq=False)
class WordClasses:
    """Saha et al.'s (2008) clusters C1 to C3 and selections I1 to I3. Words are keys."""

    by_sentences: WordClusters
    by_proximal_words: WordClusters
    by_nearby_names: dict[int, WordClusters]
    """For the word at each offset from the one being labelled."""
    important: list[str]
    important_for_type: dict[str, list[str]]
    important_at_offset: dict[int, list[str]]

    @classmethod
    def load(cls, store: "Store") -> Self | None:
        """The store's word classes, if a job has learned any."""
        if (stored := store.arrays.get(WORD_CLASSES)) is None:
            return None

        def clustering(name: str) -> WordClusters:
            return WordClusters([stored["words"][word] for word in stored[f"{name} words"].tolist()], stored[name])

        return cls(
            clustering("sentences"),
            clustering("proximal"),
            {offset: clustering(f"names {offset}") for offset in OFFSETS},
            stored["important"],
            stored["important for type"],
            dict(zip(OFFSETS, stored["important at offset"], strict=True)),
        )

    def save(self, store: "Store", source: str = "patterns") -> None:
        """The clusterings have most words in common, so they share one list of them."""
        clusterings = {"sentences": self.by_sentences, "proximal": self.by_proximal_words}
        clusterings |= {f"names {offset}": found for offset, found in self.by_nearby_names.items()}
        contents: dict[str, Any] = {
            "important": self.important,
            "important for type": self.important_for_type,
            "important at offset": [self.important_at_offset[offset] for offset in OFFSETS],
        }
        lists = Corpus.of(found.words for found in clusterings.values())
        for number, (name, found) in enumerate(clusterings.items()):
            contents |= {name: found.ids, f"{name} words": lists.ids[lists.bounds[number] : lists.bounds[number + 1]]}
        store.arrays.put(WORD_CLASSES, contents | {"words": lists.words}, source)


def learn_word_classes(corpus: Corpus, mentions: Mentions, seed: int = 0) -> WordClasses:
    """The classes of the corpus's words. The mentions are labelled ones, or those that bootstrapping has found."""
    corpus = by_frequency(corpus)
    return WordClasses(
        clusters.by_sentences(corpus, seed=seed),
        clusters.by_proximal_words(corpus, mentions, seed=seed),
        {offset: clusters.by_nearby_names(corpus, mentions, offset, seed=seed) for offset in OFFSETS},
        important_words.for_all_types(corpus, mentions),
        important_words.for_each_type(corpus, mentions),
        important_words.for_each_position(corpus, mentions),
    )

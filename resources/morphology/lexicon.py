"""Word frequencies, and a lexicon of roots and inflections that splits a word into its stem and its case ending."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Self

from ...text.corpus import Corpus
from ...text.endings import Ending, Endings
from ...text.keys import key
from .learned_endings import productive_endings

if TYPE_CHECKING:
    from ...db.store import Store

STEM_SHARE = 0.03
"""A stem must occur alone at least this often for each occurrence of the inflected word."""
INNER_STEM_SHARE = 0.1
"""The same for the stem of a word that has two endings, against the form with only the first of them."""
MAX_WORDS = 300_000
"""The commonest words are kept, which bounds the size of a store and of a model."""


@dataclass(frozen=True, eq=False)
class Lexicon:
    """How often each key occurs, the language's endings, and the words that only look inflected."""

    counts: dict[str, int]
    endings: Endings
    whole_words: frozenset[str] = frozenset()

    @classmethod
    def learn(cls, corpus: Corpus, endings: Endings, whole_words: Iterable[str] = ()) -> Self:
        """The corpus's lexicon. Where `endings` is empty, they are learned from the corpus too."""
        counts: Counter[str] = Counter()
        for word, count in zip(corpus.keys, corpus.counts.tolist(), strict=True):
            counts[word] += count
        common = dict(counts.most_common(MAX_WORDS))
        endings = endings if endings.rules else productive_endings(common.keys())
        return cls(common, endings, frozenset(word for word in whole_words if endings.readings(word)))

    @classmethod
    def load(cls, store: "Store") -> Self | None:
        """The store's lexicon, if a job has learned one."""
        if (stored := store.arrays.get("lexicon")) is None:
            return None
        return cls(stored["counts"], Endings(map(Ending._make, stored["endings"])), frozenset(stored["whole_words"]))

    def save(self, store: "Store", source: str = "patterns") -> None:
        contents = {"counts": self.counts, "endings": self.endings.rules, "whole_words": sorted(self.whole_words)}
        store.arrays.put("lexicon", contents, source)

    def split(self, word: str) -> tuple[str, str]:
        """The restored stem and the ending, if any, as keys (Gorla et al., 2020, section 3.2)."""
        return self.split_key(key(word))

    def split_key(self, word: str) -> tuple[str, str]:
        """A key's stem and ending. A stem counts only if it also occurs alone, and not much more rarely.

        Of several such stems it is the commonest, unless that is itself another of them with an ending.
        """
        if word in self.whole_words:
            return word, ""
        count, least = self.counts.get, max(STEM_SHARE * self.counts.get(word, 0), 1)
        found = [reading for reading in reversed(self.endings.readings(word)) if count(reading[0], 0) >= least]
        if len(found) > 1:
            found.sort(key=lambda reading: -count(reading[0], 0))
            inner = {stem for stem, _ in self.endings.readings(found[0][0])}
            least = INNER_STEM_SHARE * count(found[0][0], 0)
            found = [reading for reading in found if reading[0] in inner and count(reading[0], 0) >= least] or found
        return found[0] if found else (word, "")

    def uninflected(self, name_key: str) -> str:
        """A name's key without its last word's ending."""
        head, space, last = name_key.rpartition(" ")
        return head + space + self.split_key(last)[0]

    def inflections(self) -> dict[str, list[str]]:
        """Each root that is found inflected, with its endings, the commonest first."""
        roots: dict[str, list[str]] = {}
        for stem, ending in map(self.split_key, self.counts):
            if ending and ending not in roots.setdefault(stem, []):
                roots[stem].append(ending)
        return roots

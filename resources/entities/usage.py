"""Where a text has the store's names, and in which inflected forms."""

from collections import Counter
from collections.abc import Iterable

from ...text.corpus import Corpus
from ...text.endings import Endings
from ..matching.matcher import NameMatcher


class Usage:
    """Mention `m` covers the tokens from `starts[m]` up to `ends[m]`, and is some form of the name `keys[m]`."""

    def __init__(self, corpus: Corpus, keys: Iterable[str], endings: Endings) -> None:
        found = NameMatcher(keys if len(corpus) else (), endings).find(corpus)
        self.corpus = corpus
        self.starts: list[int] = found.starts.tolist()
        self.ends: list[int] = found.ends.tolist()
        self.documents: list[int] = corpus.document_of(corpus.sentence_of(found.starts)).tolist()
        self.keys = [found.types[entry] for entry in found.type_ids.tolist()]
        self.times = Counter[str]()
        """How often each name stands without an ending."""
        self.inflected: dict[str, Counter[str]] = {}
        """For each name, its last word as it is written with each ending."""
        for (key, word), times in Counter(zip(self.keys, corpus.ids[found.ends - 1].tolist(), strict=True)).items():
            if f" {key}".endswith(f" {corpus.keys[word]}"):
                self.times[key] += times
            else:
                self.inflected.setdefault(key, Counter())[corpus.words[word]] += times

    def word_at(self, position: int) -> str:
        return self.corpus.words[self.corpus.ids[position]] if position < len(self.corpus) else ""

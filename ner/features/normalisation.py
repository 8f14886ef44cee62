"""Words without the marks that a labelled file has left on them, as in `‘সোহেল` or `డా.`."""

from functools import cached_property

import regex

from ...text.corpus import Corpus

_CORE = regex.compile(r"[\p{L}\p{M}\p{N}](?:.*[\p{L}\p{M}\p{N}])?")


class NormalisedCorpus(Corpus):
    """The corpus that feature groups see: its `keys` lack outer marks, and its `words` are as written."""

    @cached_property
    def keys(self) -> list[str]:
        pairs = zip(self.rules.keys_of(self.words), self.is_plain, strict=True)
        return [key if plain else _without_outer_marks(key) for key, plain in pairs]


def _without_outer_marks(whole: str) -> str:
    return core[0] if (core := _CORE.search(whole)) else whole


def normalised(corpus: Corpus) -> NormalisedCorpus:
    if isinstance(corpus, NormalisedCorpus):
        return corpus
    return NormalisedCorpus(corpus.words, corpus.ids, corpus.bounds, corpus.document_starts, corpus.text_rules)


def as_written(corpus: Corpus) -> Corpus:
    """The corpus that `normalised` was given, whose keys have their marks."""
    return Corpus(corpus.words, corpus.ids, corpus.bounds, corpus.document_starts, corpus.text_rules)

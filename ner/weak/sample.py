"""The store's text, or an even sample of it, with what every source of labels says of it."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...runtime.errors import NaamkoshError, file_error
from ...text.corpus import Corpus, Integers
from ...text.mentions import Mentions
from ..resources import Resources
from .label_sources import LabelSource, label_sources

MAX_TOKENS = 2_000_000


class LabelledSample(NamedTuple):
    """The sources' mentions have the types `[*types, NONE]`."""

    corpus: Corpus
    types: list[str]
    sources: list[LabelSource]


def labelled_sample(resources: Resources) -> LabelledSample:
    """Every nth sentence of the store's text, about `MAX_TOKENS` at most, labelled by all the sources."""
    store = resources.store
    if store is None:
        raise NaamkoshError("There is nothing to learn from. Give labelled sentences, or a store with text in it.")
    if not (tokens := sum(text.tokens for text in store.texts.summaries())):
        raise file_error(store.path, "it holds no text to learn from. Run induce-patterns first, or give --train.")
    stride, parts, links, offset = -(-tokens // MAX_TOKENS), [], [], 0
    for text in store.texts.all():
        sentences = np.arange(0, text.corpus.sentence_count, stride)
        parts.append(text.corpus.select(sentences))
        if text.links:
            links.append(_moved(text.links, text.corpus, sentences, offset))
        offset += len(parts[-1])
    corpus, types = Corpus.joined(parts), resources.types
    return LabelledSample(corpus, types, label_sources(resources, corpus, Mentions.joined(links, types)))


def _moved(links: Mentions, corpus: Corpus, sentences: Integers, offset: int) -> Mentions:
    """The links that lie in these sentences of the corpus, at their places in the sample."""
    kept, places = corpus.positions_in(sentences), np.full(len(corpus), -1)
    places[kept] = offset + np.arange(len(kept))
    starts = places[links.starts]
    return replace(links, starts=starts, ends=starts + links.lengths)[starts >= 0]

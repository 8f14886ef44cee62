"""The store's text, or an even sample of it, with what every source of labels says of it."""

from typing import NamedTuple

from ...resources.sampling import Sampler
from ...runtime.errors import NaamkoshError, file_error
from ...text.corpus import Corpus
from ..training.resources import Resources
from .label_sources import LabelSource, label_sources

MAX_TOKENS = 2_000_000
"""Where bootstrapping has left no sample, one of this size is labelled. Training draws from it."""


class LabelledSample(NamedTuple):
    """The sources' mentions have the types `[*types, NONE]`."""

    corpus: Corpus
    types: list[str]
    sources: list[LabelSource]


def labelled_sample(resources: Resources) -> LabelledSample:
    """The sample that bootstrapping has labelled, or else one of about `MAX_TOKENS`, with every source's labels."""
    store = resources.store
    if store is None:
        raise NaamkoshError("There is nothing to learn from. Give labelled sentences, or a store with text in it.")
    if not any(text.tokens for text in store.texts.summaries()):
        raise file_error(store.path, "it holds no text to learn from. Run induce-patterns first, or give --train.")
    learned = resources.bootstrapped
    sampler = Sampler.of(store.texts.summaries(), MAX_TOKENS)
    corpus, links = (learned.corpus, learned.links) if learned else sampler.sample(store.texts.all())
    return LabelledSample(corpus, resources.types, label_sources(resources, corpus, links, learned))

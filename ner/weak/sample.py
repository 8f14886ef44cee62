"""The store's text, or an even sample of it, with every source's votes on it."""

from typing import NamedTuple

import numpy as np

from ...db.texts import StoredText
from ...runtime.errors import NaamkoshError, file_error
from ...text.corpus import Corpus, Integers
from ..sources import Sources
from .label_sources import LINK_TRUST, label_sources
from .votes import LabelSource, Votes

MAX_TOKENS = 2_000_000


class Poll(NamedTuple):
    corpus: Corpus
    types: list[str]
    votes: list[tuple[LabelSource, Votes]]


def poll(sources: Sources) -> Poll:
    store = sources.store
    if store is None:
        raise NaamkoshError("There is nothing to learn from. Give labelled sentences, or a store with text in it.")
    if not (tokens := sum(text.tokens for text in store.texts.summaries())):
        raise file_error(store.path, "it holds no text to learn from. Run induce-patterns first, or give --train.")
    types = sorted({kind for source, kind in sources.names if source != "list"} or {kind for _, kind in sources.names})
    stride, parts, links, offset = -(-tokens // MAX_TOKENS), [], [], 0
    for text in store.texts.all():
        sentences = np.arange(0, text.corpus.sentence_count, stride)
        parts.append(text.corpus.select(sentences))
        links.append(_links_in(text, sentences, types, offset))
        offset += len(parts[-1])
    corpus = Corpus.joined(parts)
    return Poll(
        corpus, types, [(source, source.votes(corpus)) for source in label_sources(sources, types, Votes.joined(links))]
    )


def _links_in(text: StoredText, sentences: Integers, types: list[str], offset: int) -> Votes:
    """The text's links that lie in these sentences, at their places in the sample."""
    if not (links := text.links):
        return Votes.joined([])
    kept, places = text.corpus.positions_in(sentences), np.full(len(text.corpus), -1)
    places[kept] = offset + np.arange(len(kept))
    labels = np.array([types.index(kind) + 1 if kind in types else 0 for kind in links.types])[links.type_ids]
    starts = places[links.starts]
    return Votes.of(starts, starts + links.ends - links.starts, labels, LINK_TRUST)[(starts >= 0) & (labels > 0)]

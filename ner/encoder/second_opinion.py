"""Evidence for names from a pretrained encoder, pooled with the probabilities that bootstrapping gave."""

from dataclasses import replace

import numpy as np

from ...resources.sampling import moved
from ...runtime.progress import note
from ...text.corpus import Corpus, Integers
from ...text.mentions import Mentions
from ..decoding.labelling import Labelling
from ..decoding.tags import TagSet
from ..recipe import Recipe
from ..training.resources import Resources
from ..training.training_set import TrainingSet
from ..weak.training_set import draw_sentences_with_names, weights_of_spans
from .cache import keeping_vectors
from .frozen import Encoder
from .sample import SAMPLE_TOKENS
from .two_views import fit_encoder_view

WEIGHT = 0.5
"""The tagger's share in a pooled probability."""
LIKELY = 1 / 3
"""A span is taken for a name from this probability, as in bootstrapping."""


def encoder_opinion(corpus: Corpus, spans: Mentions, encoder: Encoder, tokens: int | None, seed: int) -> Mentions:
    """Tag a sample of the text by the encoder's vectors alone, and pool the names found there with the spans."""
    likely = spans[spans.scores >= LIKELY]
    if not len(likely := likely.without_overlaps(likely.scores)):
        return spans
    sentences = draw_sentences_with_names(corpus, likely, seed, tokens or SAMPLE_TOKENS)
    sample, recipe = corpus.select(sentences), Recipe.load("encoder-weak")
    if not len(sample):
        return spans
    tag_set = TagSet.for_types(spans.types, recipe.scheme)
    tags = tag_set.encode(moved(likely, corpus, sentences), len(sample))
    weights = weights_of_spans(tag_set, moved(spans, corpus, sentences), len(sample))
    with keeping_vectors():
        view = fit_encoder_view(TrainingSet(sample, tag_set, tags, Resources(encoder=encoder), seed, weights), recipe)
        return pooled(corpus, spans, sentences, view.pipeline.label(sample))


def pooled(corpus: Corpus, spans: Mentions, sentences: Integers, labelling: Labelling) -> Mentions:
    """The spans and a tagger's names, each with a weighted mean of the two probabilities.

    The tagger has read only these `sentences` of the corpus. Elsewhere a span moves as far as the other spans of its
    phrase did on average, with one more counted that did not move. A type that the tagger lacks is left as it is.
    """
    read = corpus.positions_in(sentences)
    names = labelling.mentions.scored(labelling.confidences())
    names = replace(names, starts=read[names.starts], ends=read[names.ends - 1] + 1)
    note(f"The encoder finds {len(names):,} names in {len(read):,} tokens.")
    types = list(dict.fromkeys([*spans.types, *names.types]))
    both = Mentions.joined([spans, names], types)
    _, firsts, same = np.unique(both.places * len(types) + both.type_ids, return_index=True, return_inverse=True)
    merged = both[firsts]
    before, tagged = np.zeros((2, len(merged)), np.float32)
    before[same[: len(spans)]], tagged[same[len(spans) :]] = spans.scores, names.scores

    is_judged = np.isin(merged.starts, read) & np.isin(types, names.types)[merged.type_ids]
    change = np.where(is_judged, WEIGHT * (tagged - before), 0)
    phrases = _phrase_numbers(corpus, merged)
    usual_change = np.bincount(phrases, change) / (np.bincount(phrases, is_judged) + 1)
    return merged.scored((before + np.where(is_judged, change, usual_change[phrases])).clip(0, 1))


def _phrase_numbers(corpus: Corpus, spans: Mentions) -> Integers:
    """A number for each span that is equal where two have the same keys and the same type."""
    ids, numbers = corpus.keyed().ids, dict[tuple[int, bytes], int]()
    rows = zip(spans.starts.tolist(), spans.ends.tolist(), spans.type_ids.tolist(), strict=True)
    return np.array([numbers.setdefault((kind, ids[a:b].tobytes()), len(numbers)) for a, b, kind in rows], np.intp)

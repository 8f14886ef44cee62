"""The training set that the store's own text and resources make. Its labels are soft: a doubtful word stays open."""

import numpy as np
from scipy.ndimage import maximum_filter1d

from ...resources.sampling import moved
from ...runtime.arrays import Flags, Floats
from ...runtime.errors import NaamkoshError
from ...runtime.progress import note, warn
from ...text.corpus import Corpus, Integers
from ...text.mentions import Mentions
from ...text.types import BUILT_IN
from ..active.reserve import Reserve
from ..decoding.tags import OUTSIDE, TagSet
from ..training.resources import Resources
from ..training.training_set import TrainingSet
from .aggregation import SURE, UNKNOWN, aggregate
from .label_sources import LINKS
from .sample import labelled_sample
from .substitution import pack_stand_ins, with_listed_names

MAX_TOKENS = 500_000
"""The weakly labelled text that is learned from. Training takes time in proportion."""
NAMELESS_ODDS, MOST_NAMES = 0.1, 2
"""A sentence's odds of being drawn are the first, plus the tokens that it has in names, counted up to the second."""
SHARPNESS = 4
"""Inside a sure name, the other tags keep a weight of at most `(1 - confidence)` to this power."""
WIKI_SHARE = 0.2
"""An encyclopedia's sentences are dense in names, and would crowd out the kind of text that the user will tag."""
LINK_REACH = 10
"""A sentence is taken for Wikipedia's if there is a link within this many sentences."""
REPLACEABLE = 0.75
"""A name that is this likely may be replaced by a listed one."""
NAME_ODDS, OWN_TYPE_ODDS = 1.5, 6
"""Bootstrapping's odds of each name are multiplied by these. F1 is highest where a span is taken from a probability of
half that F1, which is lower for a user's own types."""


class WeakLabels:
    """A sample of the store's text as its resources label it, from which training sets can be drawn."""

    def __init__(self, resources: Resources) -> None:
        self._resources = resources
        self._corpus, self._types, sources = sample = labelled_sample(resources)
        self._links = Mentions.joined((each.mentions for each in sources if each.name == LINKS), self._types)
        self._sure, self._odds, possible = aggregate(sample)
        names = self._sure
        if possible is not None:
            is_own = np.array([resources.hierarchy.root(kind) not in BUILT_IN for kind in possible.types])
            odds = np.where(is_own, OWN_TYPE_ODDS, NAME_ODDS)[possible.type_ids]
            possible = possible.scored(odds * possible.scores / (1 + (odds - 1) * possible.scores))
            names = Mentions.joined([self._sure, possible[possible.scores >= SURE]], self._types)
            names = names.without_overlaps(names.scores + (np.arange(len(names)) < len(self._sure)))
        if not len(names):
            raise NaamkoshError("None of the store's names occurs in its text. Add seeds that do, or give --train.")
        self._names, self._possible = names, possible
        told = ", ".join(source.name for source in sources)
        note(f"{len(names):,} names labelled in {len(self._corpus):,} tokens, by: {told}.")
        found = {self._types[number] for number in np.unique(names.type_ids)}
        seeded = {seed.type for seed in resources.seeds if seed.source != "pack"}
        for kind in sorted(seeded - found):
            warn(f"The text has no {kind}, so the tagger will find only its seeds. Add text that has some.")
        self._tagged_types = sorted(found | seeded)

    def training_set(
        self,
        scheme: str,
        seed: int,
        tag_set: TagSet | None = None,
        *,
        tokens: int = MAX_TOKENS,
        with_copies: bool = True,
    ) -> TrainingSet:
        """Up to `tokens` of the text, in the store's types or in those of `tag_set`.

        The sentences that are kept for testing are left out. `with_copies` adds sentences that have listed names in
        the place of their own.
        """
        corpus, names, store = self._corpus, self._names, self._resources.store
        tag_set = tag_set or TagSet.for_types(self._tagged_types, scheme)
        assert store is not None
        sentences = Reserve(store).others(corpus, self._drawn(seed, tokens))
        places = corpus.positions_in(sentences)
        if self._possible is None:
            weights = _weights_of_odds(tag_set, self._types, self._odds[places])
        else:
            weights = weights_of_spans(tag_set, moved(self._possible, corpus, sentences), len(places))
        _pin(weights, tag_set, moved(self._sure, corpus, sentences))
        tags = tag_set.encode(moved(names, corpus, sentences), len(places))
        training = TrainingSet(corpus.select(sentences), tag_set, tags, self._resources, seed, weights)
        if not with_copies:
            return training
        sure = moved(names[names.scores >= REPLACEABLE], corpus, sentences)
        random = np.random.default_rng(seed)
        # The pack has copies of its own, or a large list would crowd its few common names out.
        training = with_listed_names(training, sure, pack_stand_ins(self._resources), random)
        return with_listed_names(training, sure, self._resources.listed, random)

    def _drawn(self, seed: int, tokens: int) -> Integers:
        """Sentences with names, of which Wikipedia's are at most `WIKI_SHARE` where there is enough other text."""
        corpus, lengths = self._corpus, np.diff(self._corpus.bounds)
        links = np.bincount(corpus.sentence_of(self._links.starts), minlength=corpus.sentence_count)
        is_wiki = maximum_filter1d(links, 2 * LINK_REACH + 1) > 0
        own = draw_sentences_with_names(corpus, self._names, seed, tokens, ~is_wiki)
        wanted = max(int(WIKI_SHARE * tokens), tokens - lengths[own].sum())
        wiki = draw_sentences_with_names(corpus, self._names, seed, wanted, is_wiki)
        own = draw_sentences_with_names(corpus, self._names, seed, tokens - lengths[wiki].sum(), ~is_wiki)
        return np.union1d(own, wiki)


def draw_sentences_with_names(
    corpus: Corpus, names: Mentions, seed: int, tokens: int, among: Flags | None = None
) -> Integers:
    """A random sample of sentences, or of the flagged ones, with up to `tokens` in all. It favours those with names."""
    in_names = np.bincount(corpus.sentence_of(names.starts), names.lengths * names.scores, corpus.sentence_count)
    odds = NAMELESS_ODDS + in_names.clip(max=MOST_NAMES)
    order = np.argsort(np.random.default_rng(seed).exponential(size=len(odds)) / odds)
    order = order if among is None else order[among[order]]
    return np.sort(order[np.cumsum(np.diff(corpus.bounds)[order]) <= tokens])


def _weights_of_odds(tag_set: TagSet, types: list[str], odds: Floats) -> Floats:
    """How possible each tag is at each token, with the shape (tokens, tags). Types that the store lacks stay open."""
    weights = np.full((len(odds), len(tag_set)), UNKNOWN, np.float32)
    for column, kind in enumerate(types):
        if own := tag_set.type_for(kind):
            weights[:, tag_set.type_ids == tag_set.types.index(own)] = odds[:, column, None]
    weights[:, OUTSIDE] = 1
    return weights


def weights_of_spans(tag_set: TagSet, spans: Mentions, length: int) -> Floats:
    """How possible each tag is at each of `length` tokens: its probability by these spans, squared to sharpen it."""
    weights = np.zeros((length, len(tag_set)), np.float32)
    # Spans overlap, so they are encoded end to end, and each tag is then added at its own token.
    ends = np.cumsum(spans.lengths)
    tags = tag_set.encode(Mentions(ends - spans.lengths, ends, spans.type_ids, spans.types), int(spans.lengths.sum()))
    np.add.at(weights, (spans.positions, tags), np.repeat(spans.scores, spans.lengths))
    weights[:, OUTSIDE] = (1 - weights[:, OUTSIDE + 1 :].sum(axis=1)).clip(0.01)
    weights /= weights.max(axis=1, keepdims=True)
    weights *= weights
    known = [tag_set.types.index(own) for kind in spans.types if (own := tag_set.type_for(kind))]
    is_open = ~np.isin(tag_set.type_ids, [-1, *known])
    weights[:, is_open] = UNKNOWN * weights[:, OUTSIDE, None]
    return weights


def _pin(weights: Floats, tag_set: TagSet, names: Mentions) -> None:
    """Give the tags of these sure names the weight 1, and leave little to the other tags of their tokens."""
    tags, confidences = tag_set.encode(names, len(weights))[names.positions], np.repeat(names.scores, names.lengths)
    places, tags, confidences = (column[tags != OUTSIDE] for column in (names.positions, tags, confidences))
    weights[places] *= ((1 - confidences) ** SHARPNESS / weights[places].max(axis=1))[:, None]
    weights[places, tags] = 1

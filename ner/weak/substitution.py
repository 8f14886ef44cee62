"""Mention replacement: listed names stand in for the sure names of known sentences.

The store's text has few of a large list's names, and those few are the famous ones. In copies of its sentences the
tagger meets thousands more, and learns what their words and spellings have in common. It also learns to trust a pack's
name that it has never seen.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...resources.curation.clue_kinds import NAME_PARTS, words_in
from ...text.corpus import Corpus
from ...text.keys import name_key
from ...text.mentions import Mentions
from ...text.types import BUILT_IN
from ..training.resources import Resources
from ..training.training_set import TrainingSet

LEAST_LISTED = 200
"""A type with fewer listed names has too few to stand in."""
SHARE = 0.07
"""The copies for the pack, and those for the lists, each have up to this share of the training set's tokens."""
RECOMBINED = 0.4
"""This share of the names of several words take their first word from another name, so that no list has them."""


def pack_stand_ins(resources: Resources) -> dict[str, list[str]]:
    """The pack's names of each type. Its given names and surnames stand alone."""
    names = {}
    clues, ambiguous = resources.pack.clues, words_in(resources.pack.clues, ["common_words"]) | resources.common_words
    for kind, facts in BUILT_IN.items():
        own = words_in(clues, NAME_PARTS if facts.is_personal else [facts.name_list]) - ambiguous - resources.not_names
        seeds = {name_key(seed.name) for seed in resources.seeds if seed.type == kind and seed.source == "pack"}
        names[kind] = sorted(own | seeds)
    return names


def with_listed_names(
    training: TrainingSet, sure: Mentions, listed: Mapping[str, Sequence[str]], random: np.random.Generator
) -> TrainingSet:
    """The training set, and copies of some of its sentences. `sure` are its names that may be replaced, in order."""
    corpus = training.corpus
    kinds = (kind for kind in sure.types if training.tag_set.type_for(kind))
    sure = sure.among([kind for kind in kinds if len(listed.get(kind, ())) >= LEAST_LISTED])
    if not len(sure):
        return training
    assert training.tag_weights is not None
    order = random.permutation(np.unique(corpus.sentence_of(sure.starts)))
    chosen = order[np.cumsum(np.diff(corpus.bounds)[order]) <= SHARE * len(corpus)]
    spans, sentences, sources, names = sure.by_sentence(corpus), [], list[int](), []
    for sentence in chosen.tolist():
        first, last = corpus.bounds[sentence : sentence + 2].tolist()
        words, done = list[str](), first
        for start, end, kind in spans[sentence]:
            words += corpus.words_between(done, first + start)
            sources += range(done, first + start)
            name = _drawn(listed[kind], random)
            if corpus.words[corpus.ids[first + start]][:1].isupper():
                name = [word.capitalize() for word in name]
            names.append((len(sources), len(sources) + len(name), sure.types.index(kind)))
            words += name
            sources += [first] * len(name)
            done = first + end
        sentences.append(words + corpus.words_between(done, last))
        sources += range(done, last)
    starts, ends, type_ids = np.array(names, np.intp).reshape(-1, 3).T
    new = Mentions(starts, ends, type_ids, sure.types)
    tags, weights = training.tags[sources], training.tag_weights[sources]
    tags[new.positions] = training.tag_set.encode(new, len(tags))[new.positions]
    weights[new.positions] = np.eye(len(training.tag_set), dtype=np.float32)[tags[new.positions]]
    return replace(
        training,
        corpus=Corpus.joined([corpus, Corpus.of(sentences)]),
        tags=np.concatenate([training.tags, tags]),
        tag_weights=np.vstack([training.tag_weights, weights]),
    )


def _drawn(keys: Sequence[str], random: np.random.Generator) -> list[str]:
    name, other = (keys[at].split() for at in random.integers(len(keys), size=2))
    return [other[0], *name[1:]] if min(len(name), len(other)) > 1 and random.random() < RECOMBINED else name

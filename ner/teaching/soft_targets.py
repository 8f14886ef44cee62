"""Tag probabilities carried from one tag set to another, so that a pupil can learn from a teacher of any scheme."""

import numpy as np

from ...runtime.arrays import Floats
from ...text.corpus import Corpus
from ..decoding.labelling import Labelling
from ..decoding.lattice import Lattice, only_admissible
from ..decoding.packing import Packing
from ..decoding.tags import TagSet

LEAST_PROBABILITY = 1e-8
"""Keeps logarithms and quotients finite."""


def soft_targets(labelling: Labelling, tag_set: TagSet) -> Floats:
    """The labelling's probabilities over this tag set, as (tokens, tags). A type that the set lacks counts as `O`."""
    own = labelling.tag_set
    counterparts = [kind if kind in tag_set.types else tag_set.type_for(kind) for kind in own.types]
    of_tag = [counterparts[number] if number >= 0 else None for number in own.type_ids]
    is_type = np.array([[found == kind for kind in tag_set.types] for found in of_tag], np.float32)  # (tags, types)
    begins, continues = (labelling.probabilities @ (is_type * own.having(tags)[:, None]) for tags in ("BS", "IE"))
    return tag_probabilities(begins, continues, tag_set)


def tag_probabilities(begins: Floats, continues: Floats, tag_set: TagSet) -> Floats:
    """Each tag's probability, from those that a token begins and that it continues a name, both (tokens, types).

    No sentence's first token continues a name. For BIOES, a name goes on as far as the next token continues one.
    """
    inside = begins + continues
    by_prefix = [begins, continues]
    if tag_set.scheme == "BIOES":
        goes_on = (np.roll(continues, -1, axis=0) / inside.clip(LEAST_PROBABILITY)).clip(0, 1)
        by_prefix = [begins * goes_on, continues * goes_on, continues * (1 - goes_on), begins * (1 - goes_on)]
    in_names = np.stack(by_prefix, axis=2).reshape(len(inside), -1)  # (tokens, types * prefixes)
    outside = (1 - inside.sum(axis=1, keepdims=True)).clip(0)
    return np.hstack([outside, in_names], dtype=np.float32)


def expected_transitions(probabilities: Floats, tag_set: TagSet, batch: Packing) -> Floats:
    """How often each transition is taken, where the batch's rows have these probabilities, as (tags + 1, tags + 1).

    After a tag comes one of those that may follow it, in proportion to their probabilities at the next token.
    """
    admissible = tag_set.admissible[:-1, :-1].astype(np.float32)
    before, after = probabilities[batch.previous], probabilities[batch.width :]  # (pairs of tokens, tags)
    can_follow = (after @ admissible.T).clip(LEAST_PROBABILITY)
    counts = np.zeros(tag_set.admissible.shape, np.float32)
    counts[:-1, :-1] = (before / can_follow).T @ after * admissible
    counts[-1, :-1], counts[:-1, -1] = probabilities[: batch.width].sum(axis=0), probabilities[batch.last].sum(axis=0)
    return counts


def labelling_of(probabilities: Floats, tag_set: TagSet, corpus: Corpus) -> Labelling:
    """The labelling that has these probabilities, with the likeliest well-formed tags."""
    scores = np.log(probabilities.clip(LEAST_PROBABILITY), dtype=np.float32)
    lattice = Lattice(scores, only_admissible(0, tag_set.admissible), corpus.bounds)
    return Labelling(corpus, tag_set, lattice, given_probabilities=probabilities)

"""The type priors that a run leaves for the taggers."""

from itertools import islice

import numpy as np

from ....resources.curation.clue_kinds import NAME_PARTS, NOT_NAMES, words_in
from ....resources.embeddings.type_priors import TypePriors
from ....text.endings import SHORTEST_STEM
from ....text.types import PER
from ..words.self_training import WordLabels

LISTED_PRIOR = 0.75
"""The prior of a listed name word that the text has too seldom to judge."""
MAX_LISTED = 100_000


def type_priors(labels: WordLabels) -> TypePriors:
    """The labels of the words that occur twice or more, and a fixed prior for the other listed name words.

    An unlisted word that occurs once gets none, so that the tagger learns to do without, as it must on new text.
    """
    words, types, clues = labels.words, labels.types, labels.words.text.clues
    common = np.flatnonzero(words.counts > 1)
    judged = [words.words[word] for word in common.tolist()]
    listed = dict.fromkeys(sorted(words_in(clues, NAME_PARTS)) if PER in types else (), PER)
    for source in labels.sources:
        for key, kind in source.names.items():
            for word in key.split() if kind == PER or " " not in key else ():
                listed.setdefault(word, kind)
    taken = {*judged, *words_in(clues, (*NOT_NAMES, "common_words", "ordinary_words")), *labels.known.rejected}
    rare = list(islice((word for word in listed if word not in taken and len(word) >= SHORTEST_STEM), MAX_LISTED))
    fixed = LISTED_PRIOR * np.eye(len(types), dtype=np.float32)[[types.index(listed[word]) for word in rare]]
    return TypePriors.of([*judged, *rare], types, np.vstack([labels.probabilities[common], fixed]))

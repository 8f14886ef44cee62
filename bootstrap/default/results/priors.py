"""The type priors that a run leaves for the taggers."""

import numpy as np

from ....resources.curation.clue_kinds import NAME_PARTS, NOT_NAMES, words_in
from ....resources.embeddings.type_priors import TypePriors
from ....text.endings import SHORTEST_STEM
from ....text.types import facts_of
from ..words.known_names import pack_names
from ..words.self_training import WordLabels

LISTED_PRIOR = 0.75
"""The prior of a seed's or a pack's name word that the text has too seldom to judge."""


def type_priors(labels: WordLabels) -> TypePriors:
    """The labels of the words that occur twice or more, and a fixed prior for the seeds' and the pack's other words.

    Any other word that occurs once gets none, so that the tagger learns to do without, as it must on new text.
    """
    words, types, clues = labels.words, labels.types, labels.words.text.clues
    common = np.flatnonzero(words.counts > 1)
    judged = [words.words[word] for word in common.tolist()]
    listed = {
        word: kind for kind in types if facts_of(kind).is_personal for word in sorted(words_in(clues, NAME_PARTS))
    }
    from_pack = {key: kind for kind, keys in pack_names(clues, labels.known).items() for key in keys}
    for key, kind in (*labels.known.seeds.items(), *from_pack.items()):
        for word in key.split() if facts_of(kind).is_personal or " " not in key else ():
            listed.setdefault(word, kind)
    taken = {*judged, *words_in(clues, (*NOT_NAMES, "common_words", "ordinary_words")), *labels.known.rejected}
    rare = [word for word in listed if word not in taken and len(word) >= SHORTEST_STEM]
    fixed = LISTED_PRIOR * np.eye(len(types), dtype=np.float32)[[types.index(listed[word]) for word in rare]]
    return TypePriors.of([*judged, *rare], types, np.vstack([labels.probabilities[common], fixed]))

"""Acronyms all look alike, so their spelling cannot say which are names. Their long forms and contexts can."""

import numpy as np

from ...resources.curation.clues import acronym_test
from ...resources.embeddings.subwords import Floats
from ...resources.morphology.stems import Flags, Stemmed

UNDEFINED, DEFINED, DEFINED_OTHERWISE = 0.55, 0.75, 0.15


def acronym_doubts(text: Stemmed, heads: Flags, context: Floats) -> Floats:
    """A factor for each stem's score: 1 for other words, and most for "... Council (X)" where `heads` has "Council"."""
    opens, closes = (text.among([mark])[text.ids] for mark in "()")
    places = np.flatnonzero(opens[1:-2] & closes[3:]) + 2
    is_headed = heads[text.ids[places - 2]]
    headed, other = (np.bincount(text.ids[places[which]], minlength=len(text)) for which in (is_headed, ~is_headed))
    factors = np.select([headed > other, other > headed], [DEFINED, DEFINED_OTHERWISE], UNDEFINED)
    is_acronym = text.where(acronym_test(text.clues)) | text.where(str.isascii)
    return np.where(is_acronym, factors * (0.7 + 0.6 * np.sqrt(context)), 1).clip(max=1).astype(np.float32)

"""What capital letters say of each token, in a script that has them.

A capital says nothing at the start of a sentence or a quotation, or in a headline in which every word has one.
"""

from typing import NamedTuple

import numpy as np

from ....runtime.arrays import Flags
from ....text.corpus import Corpus

HEADLINE_SHARE = 0.8
"""A sentence is a headline if at least this share of its words have a capital."""
SHORTEST_HEADLINE = 4
"""Words. A shorter sentence of capitalised words is more likely a name by itself."""
OPENING_MARKS = frozenset('"“‘«„:.!?•')


class Capitals(NamedTuple):
    """Flags for each token. All are false in a text whose script has no capitals."""

    capitalised: Flags
    """It has a capital where none was needed."""
    lower_case: Flags
    all_capitals: Flags
    """It is an acronym, such as `WHO`, outside a headline in capitals."""


def has_capitals(corpus: Corpus) -> bool:
    """Whether most of the text's words are in a script with capitals, and the text uses them."""
    cased = corpus.counts[[word.lower() != word.upper() for word in corpus.words]].sum()
    capitalised = corpus.counts[[word[:1].isupper() for word in corpus.words]].sum()
    letters = corpus.counts[[word[:1].isalpha() for word in corpus.words]].sum()
    return bool(2 * cased > letters and 200 * capitalised > cased)


def read_capitals(corpus: Corpus) -> Capitals:
    """The capitals of a corpus, less those that its sentence openings and headlines explain."""
    if not has_capitals(corpus):
        return Capitals(*np.zeros((3, len(corpus)), np.bool_))
    words = corpus.words
    lower = np.array([word.islower() for word in words])[corpus.ids]
    upper = np.array([word != word.lower() for word in words])[corpus.ids]
    acronym = np.array([len(word) > 1 and word.isupper() for word in words])[corpus.ids]
    opens = corpus.starts_sentence[:-1].copy()
    opens[1:] |= np.array([word in OPENING_MARKS for word in words])[corpus.ids[:-1]]

    sentences = np.cumsum(corpus.starts_sentence[:-1]) - 1
    lettered = np.bincount(sentences, upper | lower)

    def mostly(flags: Flags) -> Flags:
        whole = (lettered >= SHORTEST_HEADLINE) & (np.bincount(sentences, flags) >= HEADLINE_SHARE * lettered)
        return np.asarray(whole[sentences], np.bool_)

    acronym &= ~mostly(acronym)
    return Capitals(upper & ~opens & ~mostly(upper) | acronym, lower, acronym)

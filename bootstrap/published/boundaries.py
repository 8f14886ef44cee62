"""A pattern predicts one boundary of a name. These expressions over parts of speech find the other."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...resources.morphology.stems import Flags, Stemmed
from ...text.pos import NOMINAL, coarse_tag, continues_proper, is_proper
from ..method import PosTagger


class Expression(NamedTuple):
    """For each token: whether a name may hold it, run on from it into the next, and end with it."""

    inside: Flags
    goes_on: Flags
    may_end: Flags


def nominals(text: Stemmed, pos: PosTagger | None) -> Expression:
    """`Nominal*` (Ekbal and Bandyopadhyay, 2008). A case ending closes a name."""
    if pos is None:
        return _unlisted_words(text)
    (inside,) = _tokens_tagged(text, pos, lambda tag: coarse_tag(tag) == NOMINAL)
    return Expression(inside, text.goes_on, inside)


def proper_nouns(text: Stemmed, pos: PosTagger | None) -> Expression:
    """`NNPC* NNP+` (Ekbal and Bandyopadhyay, 2010). A case ending closes a name."""
    if pos is None:
        return _unlisted_words(text)
    inside, early = _tokens_tagged(text, pos, is_proper, continues_proper)
    return Expression(inside, text.goes_on & (early | ~np.roll(early, -1)), inside & ~early)


def _tokens_tagged(text: Stemmed, pos: PosTagger, *tests: Callable[[str], bool]) -> list[Flags]:
    names, tags = pos(text.corpus)
    return [np.array([test(name) for name in names], np.bool_)[tags] & text.is_word[text.ids] for test in tests]


def _unlisted_words(text: Stemmed) -> Expression:
    """What stands in for both expressions without a tagger: words that no clue list marks as ordinary."""
    inside = ~text.is_ordinary[text.ids]
    return Expression(inside, text.goes_on, inside)

"""Name boundary detection. A pattern predicts one boundary, and an expression over POS tags finds the other."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...resources.morphology.stems import Stemmed
from ...runtime.arrays import Flags
from ...text.pos import NOMINAL, coarse_tag, continues_proper, is_proper
from ..method import PosTagger


class Expression(NamedTuple):
    """Where a regular expression over POS tags allows a name. Each array has one flag for each token of the corpus."""

    inside: Flags
    """The token may be part of a name."""
    goes_on: Flags
    """A name may continue from this token into the next."""
    may_end: Flags
    """The token may be a name's last."""


BoundaryRule = Callable[[Stemmed, PosTagger | None], Expression]
"""Applies a paper's expression to a text."""


def nominals(text: Stemmed, pos: PosTagger | None) -> Expression:
    """A name is a run of nouns: `Nominal*` in the 2008 paper. A word with a case ending closes it."""
    if pos is None:
        return _unlisted_words(text)
    (inside,) = _tokens_tagged(text, pos, lambda tag: coarse_tag(tag) == NOMINAL)
    return Expression(inside, text.goes_on, inside)


def proper_nouns(text: Stemmed, pos: PosTagger | None) -> Expression:
    """A name is a compound proper noun: `NNPC* NNP+` in the 2010 paper. A word with a case ending closes it."""
    if pos is None:
        return _unlisted_words(text)
    inside, is_nnpc = _tokens_tagged(text, pos, is_proper, continues_proper)
    next_starts_compound = ~is_nnpc & np.roll(is_nnpc, -1)
    return Expression(inside, text.goes_on & ~next_starts_compound, inside & ~is_nnpc)


def _tokens_tagged(text: Stemmed, pos: PosTagger, *tests: Callable[[str], bool]) -> list[Flags]:
    """For each test of a POS tag, one flag a token: whether the token is a word whose tag passes it."""
    names, tags = pos(text.corpus)
    return [np.array([test(name) for name in names], np.bool_)[tags] & text.is_word[text.ids] for test in tests]


def _unlisted_words(text: Stemmed) -> Expression:
    """Without a POS tagger, a name is a run of words that no clue list marks as ordinary."""
    inside = ~text.is_ordinary[text.ids]
    return Expression(inside, text.goes_on, inside)

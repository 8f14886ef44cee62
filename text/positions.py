"""Where a corpus's tokens stand in the text that they were cut from."""

from functools import lru_cache

import numpy as np
import regex
from numpy.typing import NDArray

from ..runtime.arrays import code_points
from .corpus import Corpus, Integers

_VISIBLE = regex.compile(r"[^\s\p{Cc}\p{Cf}]")


def token_offsets(text: str, corpus: Corpus) -> tuple[Integers, Integers]:
    """The start and the end of each token, for a corpus that has all the tokens of `text` in order.

    Every visible character is in exactly one token, and every token opens with one. So counting them places all tokens
    at once, many times quicker than asking each match for its span.
    """
    lengths = np.fromiter(map(len, corpus.words), np.intp, len(corpus.words))
    seen_by_end = np.cumsum(_is_visible("".join(corpus.words)))[np.cumsum(lengths) - 1]
    visible = np.diff(seen_by_end, prepend=0)[corpus.ids]  # in each token
    starts = np.flatnonzero(_is_visible(text))[np.cumsum(visible) - visible]
    return starts, starts + lengths[corpus.ids]


def _is_visible(text: str) -> NDArray[np.bool_]:
    codes = code_points(text)
    table = np.bincount(codes) > 0
    table[table] = list(map(_is_visible_code, np.flatnonzero(table).tolist()))
    return table[codes]


@lru_cache(1 << 12)
def _is_visible_code(code: int) -> bool:
    return bool(_VISIBLE.match(chr(code)))

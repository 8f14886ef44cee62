"""Dates, times, numbers, money and measures, in native or ASCII digits or in words.

Each token becomes one letter for its class, and regular expressions run over those letters.
"""

import re
from collections.abc import Mapping, Set

import numpy as np

from ...text.corpus import Corpus
from ...text.endings import NO_ENDINGS, Endings
from ...text.mentions import Mentions
from ...text.rules import TextRules

LIST_LETTERS = {
    "number_words": "w",
    "months": "M",
    "weekdays": "W",
    "currencies": "C",
    "units": "U",
    "time_words": "T",
}
"""The clue lists that expressions are made of. A word that is in several counts as being in the first."""

_ENDING = r"[^\d.,:/-]*"
_TOKEN = re.compile(
    rf"(?P<D>(?:\d\d?[./-]\d\d?[./-](?:\d\d){{1,2}}|\d{{4}}-\d\d-\d\d){_ENDING})"
    rf"|(?P<H>(?:[01]?\d|2[0-4])(?::[0-5]\d){{1,2}}{_ENDING})"
    rf"|(?P<y>(?:1[5-9]|20)\d\d{_ENDING})"
    rf"|(?P<d>(?:0?[1-9]|[12]\d|3[01]){_ENDING})"
    r"|(?P<n>\d.*)|(?P<C>[₹৳৲$€£])|(?P<U>[%°])"
)
"""A whole date, a time by the clock, a year, a day of the month, another number, and the signs of money and measure."""
_AMOUNT = "[ydnw]+"
_EXPRESSION = re.compile(
    r"(?P<date>D|(?:W,?)?(?:dM(?:,?y)?|Md(?:,?y)?|M,?y)|W)"
    rf"|(?P<money>(?:C\.?{_AMOUNT}|m)w*C?|{_AMOUNT}C)"
    rf"|(?P<measure>{_AMOUNT}U|u)"
    rf"|(?P<time>T?HT?|{_AMOUNT}T)"
    r"|(?P<year>y(?![dnw]))"
    rf"|(?P<number>{_AMOUNT})"
)
KINDS = list(_EXPRESSION.groupindex)
_WHOLE = {"date": "D", "money": "m", "measure": "u"}
"""The letter of a token that is an expression by itself, as a labelled file's `రూ.500` is."""


def find_expressions(corpus: Corpus, clues: Mapping[str, Set[str]], endings: Endings = NO_ENDINGS) -> Mentions:
    """The corpus's expressions, typed by `KINDS`. They do not overlap, and their words may carry case endings."""
    listed = {word: letter for name, letter in reversed(LIST_LETTERS.items()) for word in clues.get(name, ())}
    letters = np.frombuffer(
        "".join(_letter(key, listed, endings, corpus.rules) for key in corpus.keys).encode(), np.uint8
    )
    text = np.insert(letters[corpus.ids], corpus.bounds[1:], ord("\n")).tobytes().decode()
    rows = [(*found.span(), KINDS.index(found.lastgroup or "")) for found in _EXPRESSION.finditer(text)]
    starts, ends, kinds = np.array(rows, np.int64).reshape(-1, 3).T
    breaks_before = np.searchsorted(corpus.bounds[1:] + np.arange(corpus.sentence_count), starts)
    return Mentions(starts - breaks_before, ends - breaks_before, kinds, KINDS)


def _letter(key: str, listed: Mapping[str, str], endings: Endings, rules: TextRules) -> str:
    if key in (".", ","):
        return key
    if not key.isalpha() and len(parts := rules.words(key)) > 1:
        letters = "".join(_letter(part, listed, endings, rules) for part in parts).strip(".,")
        whole = _EXPRESSION.fullmatch(letters)
        return letters if len(letters) == 1 else _WHOLE.get(whole.lastgroup or "", "x") if whole else "x"
    if found := _TOKEN.fullmatch(key):
        return found.lastgroup or "x"
    return listed.get(endings.look_up(key, listed), "x")
